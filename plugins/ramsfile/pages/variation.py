"""The sections on time and on uncertainty, for a top event or an outcome."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Language
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.over_time import time_chart
from ramsfile.pages.figures.spread import spread_chart
from ramsfile.pages.remarks import remark_text
from ramsfile.pages.variation_phrases import chance_sentence, fixed_inputs, uncertainty_figures
from ramsfile.results.averaging import OverTime
from ramsfile.results.findings import worded
from ramsfile.results.trees import CheckedTree, Judged

if TYPE_CHECKING:
    from ramsfile.results.uncertainty import Uncertainty

_SMALLEST_DRAWN = 1e-300

_NARROWEST_COLUMN = 12


def variation_sections(ctx: Context, result: Judged) -> list[c.Block]:
    t = ctx.t
    return [
        *c.titled(t("variation.time.title"), "over-time", _time_blocks(t, result)),
        *c.titled(t("variation.uncertainty.title"), "uncertainty", _uncertainty_blocks(ctx, result)),
    ]


def summary_sentences(t: Language, result: Judged) -> Iterator[str]:
    """For the top of its page."""
    over_time = result.solution.over_time
    if over_time.average_is_worse:
        yield t("variation.average-decides", average=_shown(t, result, result.average))
    elif over_time.depends_on_time and result.average is not None:
        yield t("variation.average-is", average=_shown(t, result, result.average))
    uncertainty = result.uncertainty
    if uncertainty is not None and not isinstance(uncertainty, Problem) and uncertainty.is_sampled:
        yield _band_sentence(t, result, uncertainty)


def judged_cell(t: Language, result: Judged) -> c.Text:
    """The figure that counts, for a table of requirements."""
    figure = c.strong(t.probability(result.judged))
    if result.solution.over_time.average_is_worse:
        return c.subtitled(figure, t("variation.averaged"))
    return figure


def _shown(t: Language, result: Judged, figure: float | None) -> str:
    if isinstance(result, CheckedTree):
        return t.probability(figure)
    return t("variation.per-year", figure=t.probability(figure))


def _unit(t: Language, result: Judged) -> str:
    if isinstance(result, CheckedTree):
        return t("variation.chart.probability")
    return t("variation.chart.per-year")


def _time_blocks(t: Language, result: Judged) -> list[c.Block]:
    over_time = result.solution.over_time
    if result.average is None:
        return []
    if over_time.curve is None:
        return [c.Paragraph(t("variation.time.constant", figure=_shown(t, result, result.average)))]
    sentences = [t(_key_for(over_time), hours=over_time.hours, average=_shown(t, result, result.average))]
    if over_time.is_estimate:
        sentences.append(t("variation.time.estimate"))
    if t.probability(over_time.point) != t.probability(result.average):
        sentences.append(t("variation.time.worse", point=_shown(t, result, over_time.point)))
    peak = max(over_time.curve.values, default=0.0)
    if peak < _SMALLEST_DRAWN:
        return [c.Paragraph(" ".join(sentences))]
    sentences.append(t("variation.time.peak", peak=_shown(t, result, peak)))
    chart = time_chart(t, over_time.curve, result.average, result.requirement, _unit(t, result))
    return [c.Paragraph(" ".join(sentences)), chart]


def _key_for(over_time: OverTime) -> str:
    if not over_time.schedule.has_tests:
        return "variation.time.mission"
    if over_time.schedule.is_cut_short or over_time.hours < over_time.schedule.hours:
        return "variation.time.cut-short"
    return "variation.time.steady"


def _uncertainty_blocks(ctx: Context, result: Judged) -> list[c.Block]:
    t = ctx.t
    uncertainty = result.uncertainty
    if uncertainty is None:
        return []
    if isinstance(uncertainty, Problem):
        return [c.Paragraph(remark_text(ctx, worded(uncertainty, t), None))]
    if not uncertainty.is_sampled:
        return [c.Paragraph(t("variation.uncertainty.none"))]
    sentences = [_band_sentence(t, result, uncertainty)]
    if uncertainty.chance_of_meeting is not None:
        sentences.append(chance_sentence(t, uncertainty.chance_of_meeting))
    if result.requirement is not None and not result.solution.over_time.equals_point:
        sentences.append(t("variation.uncertainty.with-average"))
    figures = uncertainty_figures(t, uncertainty)
    columns = [c.Column(heading, max(_NARROWEST_COLUMN, len(heading)), "right") for heading in figures]
    table = c.Table(columns, [list(figures.values())])
    blocks: list[c.Block] = [c.Paragraph(" ".join(sentences)), table]
    if uncertainty.histogram:
        point = result.solution.figure or 0.0
        blocks.append(spread_chart(t, uncertainty, uncertainty.histogram, point, result.requirement, _unit(t, result)))
    method = " ".join(_method_sentences(ctx, result, uncertainty))
    return [*blocks, c.Paragraph(fixed_inputs(t, uncertainty)), c.legend(method)]


def _band_sentence(t: Language, result: Judged, uncertainty: "Uncertainty") -> str:
    return t("variation.uncertainty.band", low=t.probability(uncertainty.q05), high=_shown(t, result, uncertainty.q95))


def _method_sentences(ctx: Context, result: Judged, uncertainty: "Uncertainty") -> Iterator[str]:
    t = ctx.t
    yield t("variation.uncertainty.method", trials=uncertainty.trials)
    methods = {tub.quantified_by for tub in result.tubs}
    if "topaas" in methods and ctx.settings.tub_error_factor:
        yield t("variation.uncertainty.topaas", factor=t.exact(ctx.settings.tub_error_factor))
    if methods - {"topaas"}:
        yield t("variation.uncertainty.counted")
