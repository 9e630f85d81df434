"""The work of the `tree` command, which imports this module only when it runs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.errors import CallError
from ramsfile.base.texts import Language
from ramsfile.cli.options import opened
from ramsfile.outputs import data, terminal
from ramsfile.results import open_psa
from ramsfile.results.findings import Finding
from ramsfile.results.selection import selected_trees, why_unsolved
from ramsfile.results.trees import CheckedTree


@dataclass(frozen=True)
class SolvedTrees:
    trees: Sequence[CheckedTree]
    errors: Sequence[Finding]
    language: Language
    is_early: bool = False
    mission_time: float | None = None
    """Only for an Open-PSA model: a tree document has its own."""

    def as_json(self, cut_sets: bool) -> str:
        trees = [data.tree_data(tree, cut_sets=cut_sets) for tree in self.trees]
        findings = data.findings_data(self.errors)
        return data.as_json({"trees": trees, "mission_time": self.mission_time, "findings": findings})

    def as_text(self, cut_sets: bool) -> str:
        t = self.language
        paragraphs = []
        if self.mission_time:
            basis = t("trees.basis.mission_time", hours=f"{self.mission_time:g}")
            paragraphs.append(_paragraph([basis.capitalize()]))
        for tree in self.trees:
            paragraphs.append(_paragraph(terminal.tree_lines(t, tree, cut_sets, self.is_early)))
        return "\n".join(paragraphs)


def _paragraph(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def solve_trees(paths: Sequence[Path], mission_time: float | None, node_limit: int | None) -> SolvedTrees:
    """`paths` are the files of one Open-PSA model, or one RAMS file. With none, that is the current folder."""
    paths = paths or [Path()]
    if all(path.suffix.lower() == ".xml" for path in paths):
        return _solve_open_psa(paths, mission_time or open_psa.DEFAULT_MISSION_TIME, node_limit or limits.BDD_NODES)
    if len(paths) > 1 or mission_time:
        raise CallError(
            "Several paths and --mission-time are for Open-PSA files. A tree document has its own `mission_time`."
        )
    return _solve_documents(paths[0], node_limit)


def _solve_open_psa(paths: Sequence[Path], mission_time: float, node_limit: int) -> SolvedTrees:
    for path in paths:
        if not path.is_file():
            raise CallError(f"{path} does not exist. Name the model's .xml files.")
    trees, errors = open_psa.solve_files(paths, mission_time, node_limit)
    return SolvedTrees(trees, errors, Language(), mission_time=mission_time)


def _solve_documents(path: Path, node_limit: int | None) -> SolvedTrees:
    location, analysis = opened(path, node_limit)
    trees = selected_trees(location, analysis)
    errors = why_unsolved(analysis, trees)
    return SolvedTrees(trees, errors, analysis.language, is_early=analysis.library.settings.is_early)
