"""The work of the `tree` command, which imports this module only when it runs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ramsfile.base import limits
from ramsfile.base.errors import CallError
from ramsfile.base.problems import Problem, suggestion
from ramsfile.base.texts import Language
from ramsfile.base.words import shorten
from ramsfile.cli import speaking
from ramsfile.cli.options import library_to_show
from ramsfile.outputs import data, serialising, terminal
from ramsfile.outputs.event_tree_data import risk_data
from ramsfile.outputs.event_tree_text import event_tree_lines, outcome_lines
from ramsfile.outputs.variation_formats import uncertainty_data, uncertainty_lines
from ramsfile.reading.locate import locate
from ramsfile.results import open_psa
from ramsfile.results.analysing import analyse_library
from ramsfile.results.event_trees import CheckedEventTree, CheckedOutcome
from ramsfile.results.findings import Finding, in_order, worded
from ramsfile.results.selection import selected_trees, why_unsolved
from ramsfile.results.trees import CheckedTree, Judged

if TYPE_CHECKING:
    from ramsfile.results.uncertainty import Uncertainty


@dataclass(frozen=True)
class SolvedTrees:
    trees: Sequence[CheckedTree]
    errors: Sequence[Finding]
    language: Language
    is_early: bool = False
    mission_time: float | None = None
    """Only for an Open-PSA model: a tree document has its own."""
    event_trees: Sequence[CheckedEventTree] = ()
    outcomes: Sequence[CheckedOutcome] = ()
    notices: Sequence[Finding] = ()
    uncertainties: "Mapping[Judged, Uncertainty | None] | None" = None
    """None if they were not asked for."""

    def with_uncertainty(self, trials: int | None) -> "SolvedTrees":
        from ramsfile.results.uncertainty import sample

        uncertainties: dict[Judged, Uncertainty | None] = {}
        errors = list(self.errors)
        for result in self._results:
            sampled = sample(result.solution.over_time, result.requirement, trials)
            if isinstance(sampled, Problem):
                errors.append(worded(sampled, self.language))
                sampled = None
            uncertainties[result] = sampled
        return replace(self, uncertainties=uncertainties, errors=in_order(errors))

    @property
    def _results(self) -> list[Judged]:
        return [*self.trees, *self.outcomes]

    def as_json(self, cut_sets: bool) -> str:
        trees = [data.tree_data(tree, cut_sets=cut_sets) for tree in self.trees]
        remarks = {
            "findings": serialising.findings_data(self.errors),
            "notices": serialising.findings_data(self.notices),
        }
        risk = risk_data(self.event_trees, self.outcomes, cut_sets)
        if self.uncertainties is not None:
            for result, entry in zip(self._results, [*trees, *risk["outcomes"]], strict=True):
                entry["uncertainty"] = uncertainty_data(self.uncertainties[result])
        return serialising.as_json({"trees": trees, **risk, "mission_time": self.mission_time, **remarks})

    def as_text(self, cut_sets: bool) -> str:
        t = self.language
        paragraphs = []
        if self.mission_time:
            basis = t("trees.basis.mission_time", hours=f"{self.mission_time:g}")
            paragraphs.append(_paragraph([basis.capitalize()]))
        for tree in self.trees:
            lines = terminal.tree_lines(t, tree, cut_sets, self.is_early)
            paragraphs.append(_paragraph([*lines, *self._uncertainty_lines(tree)]))
        for event_tree in self.event_trees:
            paragraphs.append(_paragraph(event_tree_lines(t, event_tree)))
        for outcome in self.outcomes:
            lines = outcome_lines(t, outcome, cut_sets, self.is_early)
            paragraphs.append(_paragraph([*lines, *self._uncertainty_lines(outcome)]))
        return "\n".join(paragraphs)

    def _uncertainty_lines(self, result: Judged) -> list[str]:
        uncertainty = (self.uncertainties or {}).get(result)
        if uncertainty is None:
            return []
        return list(map(terminal.indented, uncertainty_lines(self.language, uncertainty)))


def _paragraph(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def solve_trees(
    paths: Sequence[Path], mission_time: float | None, node_limit: int | None, only: str | None = None
) -> SolvedTrees:
    """`paths` are the files of one Open-PSA model, or one RAMS file. With none, that is the current folder."""
    paths = paths or [Path()]
    if all(path.suffix.lower() == ".xml" for path in paths):
        return _solve_open_psa(
            paths, mission_time or open_psa.DEFAULT_MISSION_TIME, node_limit or limits.BDD_NODES, only
        )
    if len(paths) > 1 or mission_time:
        raise CallError.saying("messages.tree.for-open-psa")
    return _solve_documents(paths[0], node_limit, only)


def _solve_open_psa(paths: Sequence[Path], mission_time: float, node_limit: int, only: str | None) -> SolvedTrees:
    for path in paths:
        if not path.is_file():
            raise CallError.saying("messages.tree.no-file", path=path)
    t = speaking.language()
    model = open_psa.solve_files(paths, mission_time, node_limit, only, t)
    errors = [each for each in model.findings if each.severity != "notice"]
    notices = [each for each in model.findings if each.severity == "notice"]
    if not errors:
        _refuse_unknown(only, model.ids)
    return SolvedTrees(
        model.trees, errors, t, mission_time=mission_time, event_trees=model.event_trees, notices=notices
    )


def _solve_documents(path: Path, node_limit: int | None, only: str | None) -> SolvedTrees:
    location = locate(path)
    analysis = selected_trees(location, analyse_library(library_to_show(location), node_limit, only))
    errors = why_unsolved(analysis)
    if not errors:
        _refuse_unknown(only, analysis.forest.tree_ids)
    shown = {tree.id for tree in analysis.trees}
    return SolvedTrees(
        analysis.trees,
        errors,
        analysis.language,
        is_early=analysis.library.settings.is_early,
        event_trees=analysis.event_trees,
        outcomes=analysis.outcomes,
        notices=[each for each in analysis.notices if each.document in shown],
    )


def _refuse_unknown(only: str | None, ids: Sequence[str]) -> None:
    if only is not None and only not in ids:
        hint = suggestion(only, ids)
        raise CallError.saying("messages.unknown.tree", name=shorten(only), hint=hint)
