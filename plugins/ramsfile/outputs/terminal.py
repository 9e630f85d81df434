"""Scores and trees as text for a terminal."""

from collections.abc import Iterator, Sequence

from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language, Probability, fraction
from ramsfile.base.words import shorten
from ramsfile.methods.opinions.operation import Plan
from ramsfile.methods.opinions.residual import HOURS_PER_YEAR, days_in
from ramsfile.pages.phrases import needed_text, q_text, status_text
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub

_ROWS = 10


def _labels(t: Language, *keys: str) -> list[str]:
    return [t(f"pages.label.{key}") for key in keys]


def score_lines(t: Language, tubs: Sequence[CheckedTub]) -> list[str]:
    rows = [_labels(t, "tub", "score", "q", "substantiated", "best-worst", "requirement", "status")]
    for tub in tubs:
        span = tub.total_span if tub.has_ranges else None
        rows.append(
            [
                tub.id,
                t.show(tub.score),
                q_text(t, tub.q, tub.quantified_by),
                t.show(tub.substantiated_score),
                f"{fraction(span.best)} … {fraction(span.worst)}" if span else "–",
                t.probability(tub.requirement),
                status_text(t, tub, tub.is_indication),
            ]
        )
    return aligned(rows)


def plan_text(t: Language, plan: Plan) -> str:
    confidence = t.exact(round(plan.confidence * 100, 10))
    text = t(
        "opinions.plan.needs",
        target=Probability(plan.target),
        confidence=confidence,
        demands=plan.demands_needed,
        failures=plan.failures,
    )
    if plan.hours is not None:
        unit = "years" if plan.hours > 2 * HOURS_PER_YEAR else "days" if plan.hours > 48 else "hours"
        text += " " + t("opinions.plan.takes", time=plan.hours / 24 / days_in(unit), units=t(f"opinions.units.{unit}"))
    return f"{text}\n"


def tree_lines(t: Language, tree: CheckedTree, cut_sets: bool, early: bool) -> Iterator[str]:
    yield tree.id if tree.title == tree.id else f"{tree.id}: {tree.title}"
    if tree.probability is None:
        yield f"  {t('trees.no-figure')}"
        return
    yield f"  {t('pages.label.probability')}: {t.exact(float(f'{tree.probability:.6g}'))}"
    if tree.requirement:
        yield f"  {t('pages.label.requirement')}: {t.exact(tree.requirement)}"
    if status := status_text(t, tree, early):
        yield f"  {t('pages.label.status')}: {status}"
    yield f"  {t('trees.single-points')} {shorten(', '.join(tree.solution.single_points), 400) or t('trees.none')}"
    if cut_sets:
        yield from _cut_set_lines(t, tree)
    rows = [
        [
            each.event,
            t.probability(each.probability),
            *map(t.show, (each.birnbaum, each.fussell_vesely, each.raw, each.rrw)),
        ]
        for each in tree.solution.importance[:_ROWS]
    ]
    yield from (
        "",
        *aligned([[*_labels(t, "event", "probability"), "Birnbaum", "Fussell–Vesely", "RAW", "RRW"], *rows], "  "),
        f"  {t('trees.formulas')}",
    )
    if tree.software.by_tub:
        yield from ("", f"  {t('trees.share', share=t.percent(tree.software.share))}", *_sensitivity_lines(t, tree))


def _cut_set_lines(t: Language, tree: CheckedTree) -> Iterator[str]:
    sets = tree.solution.cut_sets
    if sets is None:
        yield f"  {t('trees.past-budget', limit=tree.solution.node_limit)}"
        return
    yield from (
        "",
        f"  {t('trees.count-listed' if sets.count > _ROWS else 'trees.count', count=sets.count, listed=_ROWS)}",
    )
    yield from aligned(
        [
            [t.probability(each.probability), ", ".join(each.events) or t("trees.empty-set")]
            for each in sets.most_probable[:_ROWS]
        ],
        "    ",
    )
    if tree.solution.has_negation:
        yield f"  {t('trees.negation')}"


def _sensitivity_lines(t: Language, tree: CheckedTree) -> list[str]:
    missed = tree.meets_requirement is False
    rows = [_labels(t, "tub", "q", "share", "if-better", "if-worse", *["q-needed"] * missed)]
    for tub in tree.tubs:
        effect = tree.software.by_tub[tub.id]
        figures = [
            q_text(t, tub.q, tub.quantified_by),
            t.percent(effect.share),
            t.probability(effect.better),
            t.probability(effect.worse),
        ]
        rows.append([tub.id, *figures, *[needed_text(t, effect.needed_q)] * missed])
    band = (
        [f"  {t('trees.band', best=Probability(tree.software.band[0]), worst=Probability(tree.software.band[1]))}"]
        if tree.software.band
        else []
    )
    return [*aligned(rows, "  "), *band]
