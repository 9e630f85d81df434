"""Scores and trees as text for a terminal."""

from collections.abc import Iterator, Sequence

from ramsfile.base.tables import aligned
from ramsfile.base.texts import NO_VALUE, Language, Probability, fraction
from ramsfile.base.words import shorten
from ramsfile.methods.opinions.operation import Plan
from ramsfile.methods.opinions.residual import HOURS_PER_YEAR, days_in
from ramsfile.pages.phrases import needed_text, q_text, signal_cells, status_text
from ramsfile.results.solving import Solution, Solved
from ramsfile.results.trees import CheckedTree, Judged
from ramsfile.results.tubs import CheckedTub

ROWS = 10
_INDENT = "  "
_SINGLE_POINTS_WIDTH = 400
_HOURS_PER_DAY = 24
_UNITS = {"hours": "opinions.units.hours", "days": "opinions.units.days", "years": "opinions.units.years"}
_SCORE_COLUMNS = (
    "pages.label.tub",
    "pages.label.score",
    "pages.label.q",
    "pages.label.substantiated",
    "pages.label.best-worst",
    "pages.label.requirement",
    "pages.label.status",
)
_SIGNAL_COLUMNS = (
    "pages.label.signal",
    "pages.label.default",
    "pages.label.fails-to-actuate",
    "pages.label.spurious",
    "pages.label.top-event",
)
_SENSITIVITY_COLUMNS = (
    "pages.label.tub",
    "pages.label.q",
    "pages.label.share",
    "pages.label.if-better",
    "pages.label.if-worse",
)


def score_lines(t: Language, tubs: Sequence[CheckedTub]) -> list[str]:
    """A table with one row for each TUB."""
    header = list(map(t, _SCORE_COLUMNS))
    rows = [_score_row(t, tub) for tub in tubs]
    return aligned([header, *rows])


def _score_row(t: Language, tub: CheckedTub) -> list[str]:
    return [
        tub.id,
        t.show(tub.score),
        q_text(t, tub.q, tub.quantified_by),
        t.show(tub.substantiated_score),
        _span_text(tub),
        t.probability(tub.requirement),
        status_text(t, tub, tub.is_indication),
    ]


def _span_text(tub: CheckedTub) -> str:
    if not tub.has_ranges or tub.total_span is None:
        return NO_VALUE
    return f"{fraction(tub.total_span.best)} … {fraction(tub.total_span.worst)}"


def plan_text(t: Language, plan: Plan) -> str:
    """How many demands a demonstration needs, and how long they take."""
    percentage = round(plan.confidence * 100, 10)
    needs = t(
        "opinions.plan.needs",
        target=Probability(plan.target),
        confidence=t.exact(percentage),
        demands=plan.demands_needed,
        failures=plan.failures,
    )
    if plan.hours is None:
        return f"{needs}\n"
    unit = _fitting_unit(plan.hours)
    takes = t("opinions.plan.takes", time=plan.hours / _HOURS_PER_DAY / days_in(unit), units=t(_UNITS[unit]))
    return f"{needs} {takes}\n"


def _fitting_unit(hours: float) -> str:
    if hours > 2 * HOURS_PER_YEAR:
        return "years"
    if hours > 2 * _HOURS_PER_DAY:
        return "days"
    return "hours"


def tree_lines(t: Language, tree: CheckedTree, cut_sets: bool, early: bool) -> Iterator[str]:
    """A tree's name, and its results below that. `early` says that there is no running software yet."""
    yield heading(tree.id, tree.title)
    for line in _result_lines(t, tree, cut_sets, early):
        yield indented(line)


def heading(name: str, title: str) -> str:
    if title == name:
        return name
    return f"{name}: {title}"


def six_digits(t: Language, figure: float | None) -> str:
    if figure is None:
        return NO_VALUE
    return t.exact(float(f"{figure:.6g}"))


def indented(line: str) -> str:
    if not line:
        return line
    return _INDENT + line


def _result_lines(t: Language, tree: CheckedTree, cut_sets: bool, early: bool) -> Iterator[str]:
    if tree.probability is None:
        yield t("trees.no-figure")
        return
    yield f"{t('pages.label.probability')}: {six_digits(t, tree.probability)}"
    if tree.solution.over_time.depends_on_time:
        yield f"{t('variation.average')}: {six_digits(t, tree.average)}"
    if tree.requirement:
        yield f"{t('pages.label.requirement')}: {t.exact(tree.requirement)}"
    if status := status_text(t, tree, early):
        yield f"{t('pages.label.status')}: {status}"
    yield single_points_line(t, tree.solution)
    if cut_sets:
        yield from _cut_set_lines(t, tree.solution)
    yield from importance_lines(t, tree.solution)
    yield t("trees.formulas")
    if tree.software.by_tub:
        yield from software_lines(t, tree)
    if tree.software.band:
        best, worst = tree.software.band
        yield t("trees.band", best=Probability(best), worst=Probability(worst))
    if tree.defaults:
        yield ""
        yield from aligned(list(_signal_rows(t, tree)))


def _signal_rows(t: Language, tree: CheckedTree) -> Iterator[list[str]]:
    yield list(map(t, _SIGNAL_COLUMNS))
    for effect in tree.defaults:
        present, other = signal_cells(t, effect)
        yield [effect.signal.name.removeprefix(f"{tree.id}."), *present]
        yield ["", *other]


def single_points_line(t: Language, solution: Solved) -> str:
    names = shorten(", ".join(solution.single_points), _SINGLE_POINTS_WIDTH)
    return f"{t('trees.single-points')} {names or t('trees.none')}"


def _cut_set_lines(t: Language, solution: Solution) -> Iterator[str]:
    sets = solution.cut_sets
    if sets is None:
        yield t("trees.past-budget", limit=solution.node_limit)
        return
    yield ""
    yield count_line(t, sets.count)
    rows = []
    for each in sets.most_probable[:ROWS]:
        events = ", ".join(each.events) or t("trees.empty-set")
        rows.append([t.probability(each.probability), events])
    yield from aligned(rows, _INDENT)
    if solution.has_negation:
        yield t("trees.negation")


def count_line(t: Language, count: int) -> str:
    if count > ROWS:
        return t("trees.count-listed", count=count, listed=ROWS)
    return t("trees.count", count=count)


def importance_lines(t: Language, solution: Solved) -> Iterator[str]:
    rows = [[t("pages.label.event"), t("pages.label.probability"), "Birnbaum", "Fussell–Vesely", "RAW", "RRW"]]
    for each in solution.importance[:ROWS]:
        measures = (each.birnbaum, each.fussell_vesely, each.raw, each.rrw)
        rows.append([each.event, t.probability(each.probability), *map(t.show, measures)])
    yield ""
    yield from aligned(rows)


def software_lines(t: Language, tree: Judged) -> Iterator[str]:
    yield ""
    yield t("trees.share", share=t.percent(tree.software.share))
    yield from aligned(list(_sensitivity_rows(t, tree)))


def _sensitivity_rows(t: Language, tree: Judged) -> Iterator[list[str]]:
    is_missed = tree.meets_requirement is False
    header = list(map(t, _SENSITIVITY_COLUMNS))
    if is_missed:
        header.append(t("pages.label.q-needed"))
    yield header
    for tub in tree.tubs:
        effect = tree.software.by_tub[tub.id]
        row = [
            tub.id,
            q_text(t, tub.q, tub.quantified_by),
            t.percent(effect.share),
            t.probability(effect.better),
            t.probability(effect.worse),
        ]
        if is_missed:
            row.append(needed_text(t, effect.needed_q))
        yield row
