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
        """The measures on which the project claims to beat the best in class."""
        return [comparison.measure for comparison in self.comparisons if comparison.beats_best]


def compare(category: str, function_points: float, figures: Mapping[str, float]) -> Plausibility:
    """Hold a project's `figures` against the benchmarks for its `category` of software."""
    data = method_data("second-opinions.yaml")
    smallest, largest = data["benchmark_range"]
    applies = float(smallest) <= function_points <= float(largest)
    measures = _measures(function_points, figures)
    comparisons = []
    for measure, best in data["benchmarks"][category].items():
        if measure in measures:
            comparisons.append(_comparison(measure, measures[measure], float(best), applies))
    return Plausibility(category, function_points, applies, tuple(comparisons))


def _measures(function_points: float, figures: Mapping[str, float]) -> dict[str, float]:
    """The figures, with the ratios that follow from them."""
    measures = dict(figures)
    if "staff" in figures:
        measures["function_points_per_person"] = function_points / figures["staff"]
    if "lines" in figures and "person_months" in figures:
        measures["lines_per_person_month"] = figures["lines"] / figures["person_months"]
    if "cost" in figures:
        measures["cost_per_function_point"] = figures["cost"] / function_points
    return measures


def _comparison(measure: str, value: float, best: float, applies: bool) -> Comparison:
    if not applies:
        return Comparison(measure, value, best, beats_best=None)
    if measure in _HIGHER_IS_BETTER:
        return Comparison(measure, value, best, beats_best=value > best)
    return Comparison(measure, value, best, beats_best=value < best)
