"""The summary's section on the margin: how far each figure is from its requirement, and how firm that is."""

from collections.abc import Iterator, Sequence

from ramsfile.base.problems import Problem
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.requirements import Gauge, requirement_chart
from ramsfile.pages.verdict_phrases import per_year
from ramsfile.pages.wording import Wording
from ramsfile.results.headroom import Headroom, headrooms
from ramsfile.results.tubs import CheckedTub

_MOST_SENTENCES = 3
_MOST_GAUGES = 12
_SMALLEST_FACTOR = 1.5
"""A difference below this is given as a percentage."""


def margin_blocks(ctx: Context) -> list[c.Block]:
    found = headrooms(ctx.analysis)
    if not found:
        return []
    t = ctx.t
    tops = [each for each in found if each.kind != "tub"]
    tubs = [each for each in found if each.kind == "tub"]
    sentences = [_with_link(_margin(t, each), each) for each in _tightest(tops, _MOST_SENTENCES)]
    if len(tops) > _MOST_SENTENCES:
        sentences.append(t("summary.margin.others"))
    if tubs:
        sentences.append(" ".join(_margins_of_tubs(t, tubs)))
    return [*c.statements(sentences), _if_worse(ctx, found), _chart(t, tops, tubs)]


def _with_link(sentence: str, headroom: Headroom) -> c.Text:
    """The title in the sentence leads to the page of its tree or outcome."""
    result = headroom.result
    page = addresses.page_of(FaultTree.kind, result.id)
    if headroom.kind == "outcome":
        page = addresses.page_of_outcome(result.id)
    before, title, after = sentence.partition(result.title)
    return [before, c.Link(title, page), after]


def _tightest(found: Sequence[Headroom], most: int) -> list[Headroom]:
    """They keep their order."""
    kept = sorted(range(len(found)), key=lambda index: -found[index].use)[:most]
    return [found[index] for index in sorted(kept)]


def _shown(t: Wording, headroom: Headroom, value: float) -> str:
    if headroom.kind == "outcome":
        return per_year(t, value)
    return t("summary.per-demand", probability=t.probability(value))


def _margin(t: Wording, headroom: Headroom) -> str:
    values = {
        "title": headroom.result.title,
        "figure": _shown(t, headroom, headroom.figure),
        "requirement": t.probability(headroom.requirement),
    }
    if headroom.is_on_the_edge:
        return t("summary.margin.none", **values)
    if headroom.figure == 0:
        return t("summary.margin.zero", **values)
    if headroom.is_met:
        return t("summary.margin.below", distance=_distance(t, headroom), **values)
    return t("summary.margin.above", distance=_distance(t, headroom), **values)


def _distance(t: Wording, headroom: Headroom) -> str:
    factor = max(headroom.use, 1 / headroom.use)
    if factor < _SMALLEST_FACTOR:
        return t.percent(abs(1 - headroom.use), 0)
    return t("summary.margin.factor", factor=float(f"{factor:.2g}"))


def _margins_of_tubs(t: Wording, tubs: Sequence[Headroom]) -> Iterator[str]:
    missed = [each for each in tubs if not each.is_met]
    on_the_edge = [each for each in tubs if each.is_on_the_edge]
    for each in _tightest(missed, _MOST_SENTENCES):
        yield _margin(t, each)
    if len(missed) > _MOST_SENTENCES:
        yield t("summary.margin.tubs-missed", count=t.count(len(missed)))
    if len(on_the_edge) > 1:
        yield t("summary.margin.tubs-on-the-edge", count=t.count(len(on_the_edge)))
    elif on_the_edge:
        yield _margin(t, on_the_edge[0])
    elif not missed:
        if len(tubs) > 1:
            yield t("summary.margin.tightest-tub")
        yield _margin(t, *_tightest(tubs, 1))


def _if_worse(ctx: Context, found: Sequence[Headroom]) -> c.Block:
    t = ctx.t
    lost = [each for each in found if each.is_met and not each.is_met_if_worse]
    sentences = [t("summary.worse.why"), *_what_is_lost(t, lost)]
    if not lost:
        sentences.append(t("summary.worse.none-lost"))
    return c.Paragraph([c.strong(t(_answer_if_worse(ctx, found))), " ", " ".join(sentences)])


def _answer_if_worse(ctx: Context, found: Sequence[Headroom]) -> str:
    holds = all(each.is_met_if_worse for each in found)
    if ctx.verdict.outcome == "not-met":
        return "summary.worse.missed-already"
    if ctx.verdict.outcome == "met":
        return "summary.worse.survives" if holds else "summary.worse.does-not-survive"
    return "summary.worse.stays-unshown" if holds else "summary.worse.would-miss"


def _what_is_lost(t: Wording, lost: Sequence[Headroom]) -> Iterator[str]:
    tops = [each for each in lost if each.kind != "tub"]
    tubs = [each for each in lost if each.kind == "tub"]
    named = tops[:_MOST_SENTENCES]
    if len(tubs) == 1:
        named += tubs
    for each in named:
        yield t("summary.worse.lost", title=each.result.title, figure=_shown(t, each, each.worse))
    if len(tops) > _MOST_SENTENCES:
        yield t("summary.worse.tops-lost", count=t.count(len(tops)))
    if len(tubs) > 1:
        yield t("summary.worse.tubs-lost", count=t.count(len(tubs)))


def _chart(t: Wording, tops: Sequence[Headroom], tubs: Sequence[Headroom]) -> c.Block:
    """Where there are too many, a missed requirement is the last to be left out."""
    missed_tubs = min(sum(not each.is_met for each in tubs), _MOST_GAUGES // 2)
    shown = _tightest(tops, _MOST_GAUGES - missed_tubs)
    shown += _tightest(tubs, _MOST_GAUGES - len(shown))
    gauges = [_gauge(t, each) for each in shown]
    caption = [t("summary.chart.caption")]
    if any(gauge.trials for gauge in gauges):
        caption.append(t("summary.chart.trials"))
    if len(shown) < len(tops) + len(tubs):
        caption.append(t("summary.chart.tightest", shown=len(shown), total=len(tops) + len(tubs)))
    return requirement_chart(t, gauges, " ".join(caption))


def _gauge(t: Wording, headroom: Headroom) -> Gauge:
    return Gauge(
        title=headroom.result.title,
        figure=headroom.figure,
        requirement=headroom.requirement,
        is_met=headroom.is_met,
        band=(headroom.better, headroom.worse),
        trials=_trials(headroom),
        unit=t("variation.chart.per-year") if headroom.kind == "outcome" else "",
    )


def _trials(headroom: Headroom) -> tuple[float, float] | None:
    if isinstance(headroom.result, CheckedTub):
        return None
    uncertainty = headroom.result.uncertainty
    if uncertainty is None or isinstance(uncertainty, Problem) or not uncertainty.is_sampled:
        return None
    return uncertainty.q05, uncertainty.q95
