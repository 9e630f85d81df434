"""How a TUB's answers add up to its Q, and how firm that Q is."""

from collections.abc import Iterator
from fractions import Fraction

from ramsfile.base.texts import Language, Probability, fraction, power_of_ten
from ramsfile.methods import topaas
from ramsfile.methods.margins import Margins, Slip
from ramsfile.methods.questionnaire import Aspect, Questionnaire
from ramsfile.pages import content as c
from ramsfile.pages.answers import answer_label, aspect_title
from ramsfile.pages.context import Context
from ramsfile.pages.figures.scores import dimension_chart
from ramsfile.pages.phrases import q_of_tub
from ramsfile.pages.wording import Wording
from ramsfile.results.tubs import CheckedTub


def score_blocks(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    """The sum of the values, the steps from there to Q, and the chart."""
    if tub.score is None:
        return []
    spans = tub.spans if tub.has_ranges else None
    return [
        _sum_table(ctx, tub),
        c.Paragraph(" ".join(_steps(ctx.t, tub, tub.score))),
        dimension_chart(ctx.t, ctx.method, tub.values, spans),
    ]


def _sum_table(ctx: Context, tub: CheckedTub) -> c.Block:
    t = ctx.t
    columns = [
        t.left("aspect", 27),
        t.left("answer", 30),
        t.left("inherited-from", 22),
        t.right("value", 12),
        t.right("sum", 9),
    ]
    rows = []
    running = Fraction(0)
    for key, aspect in ctx.method.aspects.items():
        value = tub.values[key]
        running += value
        title = c.Link(aspect_title(t, aspect), ctx.answer_ref(tub, key))
        origin = _inherited_from(ctx, tub, key)
        rows.append([title, _answer(t, tub, aspect), origin, fraction(value, True), fraction(running, True)])
    return c.Table(columns, rows)


def _answer(t: Wording, tub: CheckedTub, aspect: Aspect) -> c.Text:
    answer = answer_label(t, aspect, tub.resolved.answers.get(aspect.key))
    if aspect.key in tub.undocumented:
        return [answer, " ", t.badge("undocumented", "caution")]
    return answer


def _inherited_from(ctx: Context, tub: CheckedTub, aspect: str) -> c.Text:
    entry = tub.resolved.entries.get(aspect)
    if entry is None or entry.origin is tub.document:
        return ""
    return ctx.short_link(entry.origin, aspect)


def _steps(t: Language, tub: CheckedTub, score: Fraction) -> Iterator[str]:
    method = tub.resolved.method
    exponent = topaas.exponent_of(score)
    if topaas.uses_sil_column(method, tub.resolved.answers):
        yield t("pages.tub.step-sil", score=score, edition=str(method.edition))
    else:
        yield t("pages.tub.step-normal", score=score, edition=str(method.edition))
    yield t("pages.tub.step-round", exponent=exponent, lowest=method.lowest_exponent)
    yield t("pages.tub.step-q", q=power_of_ten(exponent), unrounded=Probability(tub.q_unrounded or 0))
    if tub.quantified_by != "topaas":
        yield t("pages.tub.step-other", q=q_of_tub(t, tub))


def firmness(t: Language, tub: CheckedTub) -> Iterator[str]:
    """Sentences on what it would take to move the Q."""
    margins = tub.margins
    substantiated = tub.substantiated_score
    if margins is None or substantiated is None:
        return
    method = tub.resolved.method
    yield from _distances(t, margins)
    if margins.to_worse is not None:
        yield _slips(t, method, margins)
    yield t("pages.tub.substantiated", score=substantiated, q=_q_of(substantiated))
    if margins.rests_on:
        yield t("pages.tub.rests-on", aspects=[method.aspects[key].title for key in margins.rests_on])
    if tub.has_ranges and tub.total_span:
        yield _ranges(t, tub.total_span)


def _distances(t: Language, margins: Margins) -> Iterator[str]:
    if margins.to_worse == 0:
        yield t("pages.tub.on-the-edge")
    elif margins.to_worse is not None:
        yield t("pages.tub.to-worse", room=margins.to_worse)
    if margins.to_better:
        yield t("pages.tub.to-better", step=margins.to_better)
    else:
        yield t("pages.tub.at-best")


def _slips(t: Language, method: Questionnaire, margins: Margins) -> str:
    if not margins.slips:
        return t("pages.tub.no-slips")
    slips = [_slip(t, method.aspects[slip.aspect], slip) for slip in margins.slips]
    return t("pages.tub.slips", slips="; ".join(slips))


def _slip(t: Language, aspect: Aspect, slip: Slip) -> str:
    return f"{t.show(aspect.title)} → {answer_label(t, aspect, slip.answer)} ({t.probability(slip.q)})"


def _ranges(t: Language, span: topaas.Span) -> str:
    return t("pages.tub.ranges", best=span.best, worst=span.worst, best_q=_q_of(span.best), worst_q=_q_of(span.worst))


def _q_of(score: Fraction) -> Probability:
    return Probability(topaas.q_of(score))
