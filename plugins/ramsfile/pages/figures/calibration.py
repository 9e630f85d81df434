"""The plot of experts' estimates against the model's."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ramsfile.base.texts import Language, power_of_ten
from ramsfile.methods.opinions.calibration import Pair
from ramsfile.pages.content import Figure
from ramsfile.pages.figures import svg

_LEFT = 60
_TOP = 26
_SIDE = 330
_BOTTOM = _TOP + _SIDE
_LEGEND = _LEFT + _SIDE + 34
_MARGIN = 0.5
"""In powers of ten, so that no mark falls on the edge."""
_MOST_TICKS = 9
_DOT = 4.5
_RING = 9
_PALE = 0.1


@dataclass(frozen=True)
class _Scale:
    """Both axes run from this power of ten up to 1."""

    lowest: int

    def offset(self, exponent: float) -> float:
        return (exponent - self.lowest + _MARGIN) / (2 * _MARGIN - self.lowest) * _SIDE

    def point(self, expert: float, model: float) -> tuple[float, float]:
        return _LEFT + self.offset(expert), _BOTTOM - self.offset(model)


def calibration_chart(t: Language, own: Sequence[Pair], published: Sequence[Pair]) -> Figure:
    scale = _Scale(math.floor(min(map(min, (*own, *published)))))
    shapes = [*_band(scale), *_axes(t, scale)]
    for pair, count in Counter(published).items():
        x, y = scale.point(*pair)
        shapes += [_ring(x, y), *_count(x - _RING - 2, y - _RING + 2, count, "end")]
    for pair, count in Counter(own).items():
        x, y = scale.point(*pair)
        shapes += [svg.dot(x, y, _DOT, svg.BLUE), *_count(x + _RING + 2, y + _RING + 6, count, "start", bold=True)]
    shapes += _legend(t)
    counts = {"own": len(own), "own_near": _near(own), "published": len(published), "near": _near(published)}
    description = t("figures.calibration", **counts)
    return svg.figure(shapes, _BOTTOM + 40, t("calibration.chart.caption"), description=description)


def _near(pairs: Sequence[Pair]) -> int:
    """How many lie within the band."""
    return sum(round(abs(expert - model), 9) <= 1 for expert, model in pairs)


def _band(scale: _Scale) -> Iterator[str]:
    """The line on which both agree, and a factor of ten to either side of it."""
    low = scale.lowest - _MARGIN
    high = _MARGIN
    corners = [(low, low), (low + 1, low), (high, high - 1), (high, high), (high - 1, high), (low, low + 1)]
    outline = svg.through(scale.point(*corner) for corner in corners)
    yield f'<path d="{outline}z" fill="{svg.INK}" fill-opacity="{_PALE}" stroke="none"/>'
    yield svg.path(svg.through([scale.point(low, low), scale.point(high, high)]), dash="4 3")


def _axes(t: Language, scale: _Scale) -> Iterator[str]:
    yield svg.box(_LEFT, _TOP, _SIDE, _SIDE, opacity=0, stroke=svg.INK)
    step = 1 + abs(scale.lowest) // _MOST_TICKS
    for exponent in range(0, scale.lowest - 1, -step):
        x, y = scale.point(exponent, exponent)
        yield svg.path(f"M{x:.1f} {_TOP}v{_SIDE}M{_LEFT} {y:.1f}h{_SIDE}", opacity=0.12)
        yield svg.text(x, _BOTTOM + 17, power_of_ten(exponent), "middle")
        yield svg.text(_LEFT - 8, y + 4, power_of_ten(exponent), "end")
    yield svg.text(_LEFT - 34, _TOP - 12, t("calibration.model-q"), size=svg.SMALL)
    yield svg.text(_LEFT + _SIDE, _BOTTOM + 35, t("calibration.expert-q"), "end", svg.SMALL)
    yield svg.text(_LEFT + 8, _TOP + 16, t("calibration.chart.pessimistic"), size=svg.SMALL)
    yield svg.text(_LEFT + _SIDE - 8, _BOTTOM - 8, t("calibration.chart.optimistic"), "end", svg.SMALL)


def _ring(x: float, y: float) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{_RING}" fill="none" stroke="{svg.AMBER}" stroke-width="1.8"/>'


def _count(x: float, y: float, count: int, anchor: str, bold: bool = False) -> Iterator[str]:
    if count > 1:
        yield svg.text(x, y, str(count), anchor, svg.SMALL, bold)


def _legend(t: Language) -> Iterator[str]:
    own, published, agree, band = (_TOP + 12 + 26 * row for row in range(4))
    yield svg.dot(_LEGEND, own, _DOT, svg.BLUE)
    yield _legend_text(own, t("calibration.own"))
    yield _ring(_LEGEND, published)
    yield _legend_text(published, t("calibration.published"))
    yield svg.path(f"M{_LEGEND - 10} {agree}h20", dash="4 3")
    yield _legend_text(agree, t("calibration.chart.agree"))
    yield svg.box(_LEGEND - 10, band - 7, 20, 14, opacity=_PALE)
    yield _legend_text(band, t("calibration.chart.band"))


def _legend_text(y: float, words: str) -> str:
    return svg.text(_LEGEND + 20, y + 4, words, size=svg.SMALL)
