"""The part of the results that a command is about: when it was given one document, or cannot give a figure."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ramsfile.documents.dossier import Dossier
from ramsfile.documents.page import Unreadable
from ramsfile.documents.profile import Profile
from ramsfile.documents.tub import Tub
from ramsfile.reading.locate import Location
from ramsfile.results.analysis import Analysis
from ramsfile.results.findings import Finding, in_order, worded
from ramsfile.results.tubs import CheckedTub


def selected_tubs(location: Location, analysis: Analysis) -> Sequence[CheckedTub]:
    """For a profile, the TUBs that inherit from it. For a task, a tree or the dossier, all."""
    named = analysis.library.documents.by_file.get(location.focus or "")
    if isinstance(named, Profile):
        return [tub for tub in analysis.tubs if named in tub.resolved.lineage]
    if named is None or isinstance(named, Tub):
        return [tub for tub in analysis.tubs if location.selects(tub.document.file)]
    return analysis.tubs


def selected_trees(location: Location, analysis: Analysis) -> Analysis:
    """With only the trees and event trees that were named, and their outcomes. All, if what was named holds none."""
    trees = [tree for tree in analysis.trees if tree.document and location.selects(tree.document.file)]
    event_trees = [each for each in analysis.event_trees if each.document and location.selects(each.document.file)]
    if not trees and not event_trees:
        return analysis
    outcomes = [
        outcome for outcome in analysis.outcomes if any(tree.gates.has_part_in(outcome.id) for tree in event_trees)
    ]
    return replace(analysis, trees=trees, event_trees=event_trees, outcomes=outcomes)


def selected_findings(location: Location, analysis: Analysis) -> Sequence[Finding]:
    """Those in what was named, and those elsewhere that bear on it."""
    if location.focus is None:
        return analysis.all_findings
    findings = [each for each in analysis.all_findings if location.selects(each.file)]
    for tub in analysis.tubs:
        if location.selects(tub.document.file):
            findings += tub.findings
    if analysis.library.settings.in_doubt:
        findings += _errors_of_the_whole(analysis)
    return in_order(findings)


def selected_notices(location: Location, analysis: Analysis) -> list[Finding]:
    return [each for each in analysis.notices if location.selects(each.file)]


def _errors_of_the_whole(analysis: Analysis) -> Sequence[Finding]:
    """Errors that may hide a whole document, or put the edition in doubt."""
    library = analysis.library
    documents = library.documents
    if not documents.by_id and documents.dossier is None:
        return analysis.errors
    files = {each.file for each in documents.of_kind(Unreadable)}
    files |= {each.place.file for each in library.source.problems}
    if library.settings.in_doubt:
        files |= {each.file for each in documents.of_kind(Dossier)}
    return [each for each in analysis.errors if each.file in files]


def why_unscored(analysis: Analysis, tubs: Iterable[CheckedTub]) -> list[Finding]:
    errors = []
    for tub in tubs:
        if tub.q is None:
            errors += [each for each in tub.findings if each.severity == "error"]
    return in_order([*errors, *_errors_of_the_whole(analysis)])


def why_unsolved(analysis: Analysis) -> Sequence[Finding]:
    """A tree can rest on any document, so without a figure all errors are shown."""
    figures = [tree.judged for tree in analysis.trees]
    figures += [outcome.judged for outcome in analysis.outcomes]
    if None not in figures and all(tree.is_solved for tree in analysis.event_trees):
        return _errors_of_the_whole(analysis)
    errors = _errors_and_unstarted_trees(analysis)
    for tree in analysis.event_trees:
        errors += [worded(each, analysis.language) for each in tree.problems_of_sequences]
    return in_order(errors)


def why_unsound(analysis: Analysis) -> Sequence[Finding]:
    """The same for the logic and its figures, which do not need a solution."""
    forest = analysis.forest
    tops = list(forest.tops)
    for tree in forest.event_trees:
        tops += [*tree.steps.values(), *(sequence.gate for sequence in tree.sequences)]
    if all(map(forest.is_sound, tops)) and all(tree.sequences for tree in forest.event_trees):
        return _errors_of_the_whole(analysis)
    return _errors_and_unstarted_trees(analysis)


def _errors_and_unstarted_trees(analysis: Analysis) -> list[Finding]:
    shown = {tree.id for tree in analysis.trees} | {tree.id for tree in analysis.event_trees}
    unstarted = [each for each in analysis.all_findings if each.rule == "unstarted-tree" and each.document in shown]
    return [*analysis.errors, *unstarted]
