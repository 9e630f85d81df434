"""The part of the results that a command is about: when it was given one document, or cannot give a figure."""

from collections.abc import Sequence

from ramsfile.reading.documents import UNREADABLE
from ramsfile.reading.locate import Location
from ramsfile.results.analysis import Analysis
from ramsfile.results.findings import Finding, in_order
from ramsfile.results.trees import SolvedTree
from ramsfile.results.tubs import ScoredTub


def _in_focus(location: Location, file: str) -> bool:
    return location.focus is None or f"{file}/".startswith(f"{location.focus}/")


def tubs_in_focus(location: Location, analysis: Analysis) -> list[ScoredTub]:
    """For a profile, the TUBs that inherit from it. For a task, a tree or the dossier, all."""
    named = analysis.library.by_file.get(location.focus or "")
    if named and named.kind not in ("tub", "profile"):
        return analysis.tubs
    if named and named.kind == "profile":
        return [tub for tub in analysis.tubs if named in tub.assessment.lineage]
    return [tub for tub in analysis.tubs if _in_focus(location, tub.document.file)]


def trees_in_focus(location: Location, analysis: Analysis) -> list[SolvedTree]:
    return [
        tree for tree in analysis.trees if tree.document and _in_focus(location, tree.document.file)
    ] or analysis.trees


def findings_in_focus(location: Location, analysis: Analysis) -> list[Finding]:
    if location.focus is None:
        return analysis.all_findings
    inherited = (each for tub in analysis.tubs if _in_focus(location, tub.document.file) for each in tub.findings)
    own = (each for each in analysis.all_findings if _in_focus(location, each.file))
    return in_order([*own, *inherited, *(_of_the_whole(analysis) if analysis.library.in_doubt else ())])


def _of_the_whole(analysis: Analysis) -> list[Finding]:
    """Errors that may hide a whole document, or put the edition in doubt."""
    library = analysis.library
    kinds = (UNREADABLE, "dossier") if library.in_doubt else (UNREADABLE,)
    files = {each.file for kind in kinds for each in library.of_kind(kind)} | {
        each.place.file for each in library.source.problems
    }
    is_empty = not library.by_id and library.dossier is None
    return [each for each in analysis.errors if each.file in files or is_empty]


def why_unscored(analysis: Analysis, tubs: Sequence[ScoredTub]) -> list[Finding]:
    own = (each for tub in tubs if tub.q is None for each in tub.findings if each.severity == "error")
    return in_order([*own, *_of_the_whole(analysis)])


def why_unsolved(analysis: Analysis, trees: Sequence[SolvedTree]) -> list[Finding]:
    """A tree can rest on any document, so without a figure all errors are shown."""
    return analysis.errors if any(tree.probability is None for tree in trees) else _of_the_whole(analysis)
