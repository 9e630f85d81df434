"""Solves Open-PSA models that stand by themselves, outside a RAMS file."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError, problem
from ramsfile.base.texts import ENGLISH, Language
from ramsfile.model.trees.models import forest_of_model
from ramsfile.reading.open_psa import read_model
from ramsfile.reading.sources import read_file
from ramsfile.results.event_trees import CheckedEventTree
from ramsfile.results.findings import Finding, in_order, worded
from ramsfile.results.solving import solve
from ramsfile.results.trees import CheckedTree

DEFAULT_MISSION_TIME = 8760.0


@dataclass(frozen=True)
class SolvedModel:
    trees: Sequence[CheckedTree] = ()
    event_trees: Sequence[CheckedEventTree] = ()
    findings: Sequence[Finding] = ()
    ids: Sequence[str] = ()
    """Of all its top events and initiating events, solved or not."""


def solve_files(
    paths: Sequence[Path], mission_time: float, node_limit: int, only: str | None = None, t: Language = ENGLISH
) -> SolvedModel:
    """The files form one model. With `only`, just that top event or initiating event is solved."""
    try:
        files = [(str(path), read_file(path, str(path), limits.DATA_BYTES)) for path in paths]
    except RefusalError as refusal:
        return SolvedModel(findings=[worded(refusal.problem, t)])
    forest = forest_of_model(read_model(files, mission_time, event_trees=True))
    trees = [CheckedTree(solve(forest, top, node_limit)) for top in forest.tops if only in (None, top)]
    event_trees = [CheckedEventTree(each, forest, node_limit) for each in forest.event_trees if only in (None, each.id)]
    problems = list(forest.problems)
    for tree in trees:
        problems += [*tree.solution.problems, *tree.solution.over_time.problems]
    for event_tree in event_trees:
        problems += event_tree.problems_of_sequences
    if not forest.tree_ids and not problems:
        problems.append(problem("invalid-xml.no-gates", Place(str(paths[0]))))
    return SolvedModel(trees, event_trees, in_order(worded(found, t) for found in problems), forest.tree_ids)
