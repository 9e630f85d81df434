"""The chart of a TOPAAS score by dimension."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from ramsfile.base.texts import Language, fraction
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import Questionnaire
from ramsfile.pages.content import Figure
from ramsfile.pages.figures import svg

_LEFT = 160
_RIGHT = 480
_TOP = 4
_ROW = 17


@dataclass(frozen=True)
class _Scale:
    low: int
    high: int

    def x(self, value: Fraction | int) -> float:
        return _LEFT + (float(value) - self.low) / (self.high - self.low) * (_RIGHT - _LEFT)


@dataclass(frozen=True)
class _Bar:
    title: str
    value: Fraction
    possible: topaas.Span
    """What any answers could give."""
    span: topaas.Span | None
    """What the ranges of this TUB's answers allow."""
    is_total: bool = False


@cache
def possible_spans(method: Questionnaire) -> topaas.Spans:
    """The best and the worst that any answers can give."""
    return topaas.spans(method, {key: list(aspect.answers) for key, aspect in method.aspects.items()})


def dimension_chart(
    t: Language, method: Questionnaire, values: Mapping[str, Fraction], spans: topaas.Spans | None
) -> Figure:
    """The guide's chart (§1.5): what each dimension can add, what it adds now, and where it may still end up."""
    possible = possible_spans(method).total
    scale = _Scale(math.floor(possible.best), math.ceil(possible.worst))
    bars = list(_bars(t, method, values, spans))
    bottom = _TOP + _ROW * len(bars)
    shapes = list(_grid(t, scale, bottom))
    for index, bar in enumerate(bars):
        shapes += _row(scale, bar, y=_TOP + _ROW * index)
    shapes.append(svg.text(_LEFT, bottom + 28, t("pages.chart.better"), size=svg.SMALL))
    shapes.append(svg.text(_RIGHT, bottom + 28, t("pages.chart.worse"), "end", svg.SMALL))
    caption = t("pages.chart.dimensions")
    if spans:
        caption += " " + t("pages.chart.ranges")
    values_in_words = "; ".join(f"{bar.title}: {fraction(bar.value, True)}" for bar in bars)
    return svg.figure(shapes, bottom + 33, caption, description=t("figures.dimensions", bars=values_in_words))


def _bars(
    t: Language, method: Questionnaire, values: Mapping[str, Fraction], spans: topaas.Spans | None
) -> Iterator[_Bar]:
    possible = possible_spans(method)
    sums = topaas.by_dimension(method, values)
    for name, title in method.dimensions.items():
        span = spans.dimensions[name] if spans else None
        yield _Bar(t.show(title), sums[name], possible.dimensions[name], span)
    span = spans.total if spans else None
    yield _Bar(t("pages.label.score"), topaas.total(sums.values()), possible.total, span, is_total=True)


def _grid(t: Language, scale: _Scale, bottom: int) -> Iterator[str]:
    first_even = scale.low + scale.low % 2
    for tick in range(first_even, scale.high + 1, 2):
        x = scale.x(tick)
        yield svg.path(f"M{x:.1f} 4V{bottom}", opacity=0.7 if tick == 0 else 0.12)
        yield svg.text(x, bottom + 13, t.number(tick), "middle", svg.SMALL)


def _row(scale: _Scale, bar: _Bar, y: int) -> Iterator[str]:
    best = scale.x(bar.possible.best)
    worst = scale.x(bar.possible.worst)
    zero = scale.x(0)
    yield svg.text(0, y + 12, bar.title, size=svg.SMALL, bold=bar.is_total)
    yield svg.box(best, y + 1, worst - best, 14, opacity=0.1)
    yield svg.box(zero, y + 4, scale.x(bar.value) - zero, 8, svg.BLUE)
    label = fraction(bar.value, True)
    if bar.span and bar.span.best != bar.span.worst:
        yield from _whiskers(scale, bar.value, bar.span, y + 8)
        label += f" ({fraction(bar.span.best, True)} … {fraction(bar.span.worst, True)})"
    yield svg.text(_RIGHT + 12, y + 12, label, size=svg.SMALL, bold=bar.is_total)


def _whiskers(scale: _Scale, value: Fraction, span: topaas.Span, y: float) -> Iterator[str]:
    for end, colour in ((span.best, svg.GREEN), (span.worst, svg.RED)):
        if end != value:
            yield svg.path(f"M{scale.x(value):.1f} {y}H{scale.x(end):.1f}m0 -6v12", colour, 2)
