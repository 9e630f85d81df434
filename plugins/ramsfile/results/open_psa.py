"""Solves Open-PSA models that stand by themselves, outside a RAMS file."""

from collections.abc import Sequence
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError, problem
from ramsfile.base.texts import Language
from ramsfile.model.trees.models import forest_of_model
from ramsfile.reading.open_psa import read_model
from ramsfile.reading.sources import read_file
from ramsfile.results.findings import Finding, in_order, worded
from ramsfile.results.solving import solve
from ramsfile.results.trees import CheckedTree

DEFAULT_MISSION_TIME = 8760.0


def solve_files(paths: Sequence[Path], mission_time: float, node_limit: int) -> tuple[list[CheckedTree], list[Finding]]:
    """The files form one model."""
    try:
        files = [(str(path), read_file(path, str(path), limits.DATA_BYTES)) for path in paths]
    except RefusalError as refusal:
        return [], [worded(refusal.problem, Language())]
    forest = forest_of_model(read_model(files, mission_time))
    trees = [CheckedTree(solve(forest, top, node_limit)) for top in forest.tops]
    problems = list(forest.problems)
    for tree in trees:
        problems += tree.solution.problems
    if not trees and not problems:
        problems.append(problem("invalid-xml.no-gates", Place(str(paths[0]))))
    return trees, in_order(worded(found, Language()) for found in problems)
