"""A project's figures beside the best-in-class benchmarks that Verhoef quotes."""

from collections.abc import Mapping
from dataclasses import dataclass

from ramsfile.base.resources import method_data

_HIGHER_IS_BETTER = ("function_points_per_person", "lines_per_person_month")


@dataclass(frozen=True)
class Comparison:
    measure: str
    value: float
    best_in_class: float
    beats_best: bool | None
    """None if the project is too small or too large for the benchmark."""


@dataclass(frozen=True)
class Plausibility:
    category: str
    function_points: float
    applies: bool
    comparisons: tuple[Comparison, ...]

    @property
    def flagged(self) -> list[str]:
        return [comparison.measure for comparison in self.comparisons if comparison.beats_best]


def compare(category: str, function_points: float, figures: Mapping[str, float]) -> Plausibility:
    data = method_data("second-opinions.yaml")
    smallest, largest = map(float, data["benchmark_range"])
    applies = smallest <= function_points <= largest
    measures = dict(figures)
    if "staff" in figures:
        measures["function_points_per_person"] = function_points / figures["staff"]
    if "lines" in figures and "person_months" in figures:
        measures["lines_per_person_month"] = figures["lines"] / figures["person_months"]
    if "cost" in figures:
        measures["cost_per_function_point"] = figures["cost"] / function_points
    comparisons = []
    for measure, text in data["benchmarks"][category].items():
        if measure in measures:
            value, best = measures[measure], float(text)
            beats = value > best if measure in _HIGHER_IS_BETTER else value < best
            comparisons.append(Comparison(measure, value, best, beats if applies else None))
    return Plausibility(category, function_points, applies, tuple(comparisons))
