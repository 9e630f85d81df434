"""Charts of a TOPAAS score: by dimension, and over time."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache

from ramsfile.base.texts import Language, fraction
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import Questionnaire
from ramsfile.pages.content import Figure
from ramsfile.pages.figures import svg

_LEFT, _RIGHT, _ROW = 160, 500, 26


@cache
def possible_spans(method: Questionnaire) -> topaas.Spans:
    return topaas.spans(method, {key: list(aspect.answers) for key, aspect in method.aspects.items()})


def dimension_chart(
    t: Language, method: Questionnaire, values: Mapping[str, Fraction], spans: topaas.Spans | None
) -> Figure:
    """The guide's chart (§1.5): what each dimension can add, what it adds now, and where it may still end up."""
    possible, sums = possible_spans(method), topaas.by_dimension(method, values)
    rows = [
        (t.show(title), sums[name], possible.dimensions[name], spans and spans.dimensions[name])
        for name, title in method.dimensions.items()
    ]
    rows.append((t("pages.label.score"), topaas.total(sums.values()), possible.total, spans and spans.total))
    low, high = math.floor(possible.total.best), math.ceil(possible.total.worst)

    def x(value: Fraction | int) -> float:
        return _LEFT + (float(value) - low) / (high - low) * (_RIGHT - _LEFT)

    bottom = 6 + _ROW * len(rows)
    shapes = []
    for tick in range(low + low % 2, high + 1, 2):
        shapes += [
            svg.path(f"M{x(tick):.1f} 4V{bottom}", opacity=0.12 if tick else 0.7),
            svg.text(x(tick), bottom + 15, t.number(tick), "middle", 12),
        ]
    for index, (title, value, limits, span) in enumerate(rows):
        y, is_total = 6 + _ROW * index, index == len(rows) - 1
        shapes += [
            svg.text(0, y + 15, title, bold=is_total),
            svg.box(x(limits.best), y + 1, x(limits.worst) - x(limits.best), 19, opacity=0.1),
        ]
        shapes.append(svg.box(x(0), y + 5, x(value) - x(0), 11, svg.BLUE))
        label = fraction(value, True)
        if span and span.best != span.worst:
            for end, colour in ((span.best, svg.GREEN), (span.worst, svg.RED)):
                shapes.append(
                    svg.path(f"M{x(value):.1f} {y + 10.5}H{x(end):.1f}m0 -8v16", colour, 2.5) if end != value else ""
                )
            label += f" ({fraction(span.best, True)} … {fraction(span.worst, True)})"
        shapes.append(svg.text(_RIGHT + 12, y + 15, label, bold=is_total))
    shapes += [
        svg.text(_LEFT, bottom + 32, t("pages.chart.better"), size=12),
        svg.text(_RIGHT, bottom + 32, t("pages.chart.worse"), "end", 12),
    ]
    return svg.figure(
        shapes, bottom + 38, t("pages.chart.dimensions") + (" " + t("pages.chart.ranges") if spans else "")
    )


def history_chart(t: Language, points: Sequence[tuple[str, Fraction | None]]) -> Figure:
    """`points` has a date and a score for each commit. A commit with no score leaves a gap."""
    scores = [score for _, score in points if score is not None]
    low, high = math.ceil(min(scores)) - 1, math.ceil(max(scores))
    left, right, top, bottom = 40, svg.WIDTH - 20, 10, 90

    def y(score: Fraction | int) -> float:
        return top + (high - float(score)) / (high - low) * (bottom - top)

    shapes = []
    for tick in range(low, high + 1, 1 + (high - low) // 6):
        shapes += [
            svg.path(f"M{left} {y(tick):.1f}H{right}", opacity=0.15),
            svg.text(left - 10, y(tick) + 4, t.number(tick), "end", 12),
        ]
    step = (right - left) / (len(points) - 1)
    for index, (_, score) in enumerate(points):
        if score is not None:
            x = left + index * step
            shapes.append(svg.dot(x, y(score), 3.5, svg.BLUE))
            if index and (previous := points[index - 1][1]) is not None:
                shapes.append(svg.path(f"M{x - step:.1f} {y(previous):.1f}H{x:.1f}V{y(score):.1f}", svg.BLUE, 1.5))
    shapes += [
        svg.text(left, bottom + 20, points[0][0], size=12),
        svg.text(right, bottom + 20, points[-1][0], "end", 12),
    ]
    return svg.figure(shapes, bottom + 26, t("pages.chart.history"))
