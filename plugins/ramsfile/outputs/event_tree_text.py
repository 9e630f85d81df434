"""Event trees and outcomes as text for a terminal."""

from collections.abc import Iterator

from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language, Probability
from ramsfile.outputs import terminal
from ramsfile.pages.phrases import status_text
from ramsfile.results.event_trees import CheckedEventTree, CheckedOutcome


def event_tree_lines(t: Language, tree: CheckedEventTree) -> Iterator[str]:
    yield terminal.heading(tree.id, tree.title)
    yield from map(terminal.indented, _sequence_lines(t, tree))


def _sequence_lines(t: Language, tree: CheckedEventTree) -> Iterator[str]:
    if not tree.has_figures:
        yield t("event-trees.no-figure")
        return
    header = [t("event-trees.label.sequence"), t("pages.label.probability")]
    if tree.frequency is not None:
        yield f"{t('event-trees.label.initiator')}: {_per_year(t, tree.frequency)}"
        header += [t("event-trees.label.per-year"), t("event-trees.label.outcome")]
    rows = [header]
    for sequence in tree.sequences:
        row = [sequence.id, terminal.six_digits(t, sequence.probability)]
        if tree.frequency is not None:
            row += [terminal.six_digits(t, sequence.frequency), t.show(sequence.outcome)]
        rows.append(row)
    yield from aligned(rows)


def _per_year(t: Language, frequency: float) -> str:
    return t("event-trees.per-year", frequency=terminal.six_digits(t, frequency))


def outcome_lines(t: Language, outcome: CheckedOutcome, cut_sets: bool, early: bool) -> Iterator[str]:
    """The outcome in which all goes well has no causes to list."""
    yield t("event-trees.outcome-named", name=terminal.heading(outcome.id, outcome.title))
    yield from map(terminal.indented, _result_lines(t, outcome, cut_sets, early))


def _result_lines(t: Language, outcome: CheckedOutcome, cut_sets: bool, early: bool) -> Iterator[str]:
    if outcome.frequency is None:
        yield t("event-trees.outcome-no-figure")
        return
    yield f"{t('event-trees.label.frequency')}: {_per_year(t, outcome.frequency)}"
    if outcome.solution.over_time.depends_on_time and outcome.average is not None:
        yield f"{t('variation.average')}: {_per_year(t, outcome.average)}"
    if outcome.requirement:
        yield f"{t('pages.label.requirement')}: {t('event-trees.per-year', frequency=t.exact(outcome.requirement))}"
    if status := status_text(t, outcome, early):
        yield f"{t('pages.label.status')}: {status}"
    if not outcome.is_harmless:
        yield from _cause_lines(t, outcome, cut_sets)


def _cause_lines(t: Language, outcome: CheckedOutcome, cut_sets: bool) -> Iterator[str]:
    yield terminal.single_points_line(t, outcome.solution)
    if cut_sets:
        yield from _cut_set_lines(t, outcome)
    yield from terminal.importance_lines(t, outcome.solution)
    yield t("event-trees.formulas")
    if outcome.software.by_tub:
        yield from terminal.software_lines(t, outcome)
    if outcome.software.band:
        best, worst = outcome.software.band
        yield t("event-trees.band", best=Probability(best), worst=Probability(worst))


def _cut_set_lines(t: Language, outcome: CheckedOutcome) -> Iterator[str]:
    sets = outcome.solution.cut_sets
    if sets is None:
        yield t("trees.past-budget", limit=outcome.solution.terms[0].solution.node_limit)
        return
    yield ""
    yield terminal.count_line(t, sets.count)
    rows = []
    for each in sets.most_frequent[: terminal.ROWS]:
        rows.append([t.probability(each.frequency), ", ".join((each.event_tree, *each.events))])
    yield from map(terminal.indented, aligned(rows))
    if outcome.solution.has_negation:
        yield t("event-trees.negation")
