"""DIGREL: the baseline estimate, its failure modes, the ISTec classes and the failure taxonomy."""

from collections.abc import Iterator, Mapping
from itertools import chain
from typing import Any

from ramsfile.base.resources import method_data

_COMPLEXITY_STEPS = {"high": 0, "medium": 1, "low": 2}
FAILURE_MODES = ("fatal", "no-signal", "spurious")
# The ISTec classes that follow from two others.
_JOINT_CLASSES = {"signals": ("inputs", "outputs"), "neighbours": ("upstream", "downstream")}


def baseline(verification: int, complexity: str) -> float:
    """The probability of failure on demand for a level of verification and a class of complexity."""
    exponent = 1 + verification + _COMPLEXITY_STEPS[complexity]
    return float(f"1e-{exponent}")


def cells(verification: Mapping[int, float], complexity: Mapping[str, float]) -> dict[float, float]:
    """The weight of each baseline, for two independent distributions."""
    weights: dict[float, float] = {}
    scale = sum(verification.values()) * sum(complexity.values())
    for level, level_weight in verification.items():
        for name, class_weight in complexity.items():
            weight = level_weight * class_weight / scale
            if weight:
                probability = baseline(level, name)
                weights[probability] = weights.get(probability, 0) + weight
    return weights


def failure_modes(probability: float, fatal_fraction: float) -> dict[str, float]:
    """The probability of each mode. The two that are not fatal get equal shares."""
    fatal = probability * fatal_fraction
    non_fatal = probability * (1 - fatal_fraction)
    shares = fatal, non_fatal / 2, non_fatal / 2
    return dict(zip(FAILURE_MODES, shares, strict=True))


def istec_classes(counts: Mapping[str, float]) -> dict[str, str]:
    """The class of each measure of complexity that `counts` gives, or that follows from it."""
    counts = dict(counts)
    if "memories" in counts and "parameters" in counts:
        counts["variability"] = counts["memories"] + counts["parameters"]
    classes = {}
    for name, ends in _table("istec").items():
        if name in counts:
            classes[name] = _class_of(counts[name], ends)
    for name, (first, second) in _JOINT_CLASSES.items():
        if first in classes and second in classes:
            classes[name] = _joint_class(classes[first], classes[second])
    return classes


def _class_of(count: float, ends: Mapping[str, Any]) -> str:
    """`ends` has the count at which each class gives way to the next. The highest class has no end."""
    *lower, highest = ends
    for label in lower:
        if count < float(ends[label]):
            return label
    return highest


def _joint_class(first: str, second: str) -> str:
    if "high" in (first, second):
        return "high"
    if first == second == "few":
        return "few"
    return "medium"


def taxonomy_values() -> dict[str, list[str]]:
    """The values that each field of the failure taxonomy can have."""
    uncovered = _table("uncovered_by_effect")
    located = _table("location_by_extent")
    return {
        "location": _distinct_values(located),
        "effect": list(uncovered),
        "uncovered_by": _distinct_values(uncovered),
        "extent": list(located),
    }


def _distinct_values(table: Mapping[str, list[str]]) -> list[str]:
    values = chain.from_iterable(table.values())
    return list(dict.fromkeys(values))


def irrelevant_pairs(classes: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """The pairs of fields whose values the source's tables mark as not relevant together."""
    tables = {
        ("effect", "uncovered_by"): _table("uncovered_by_effect"),
        ("extent", "location"): _table("location_by_extent"),
    }
    for (row, column), relevant in tables.items():
        if row not in classes or column not in classes:
            continue
        if classes[column] not in relevant[classes[row]]:
            yield row, column


def cases() -> list[str]:
    """The names of the cases that the source models."""
    return list(_table("cases"))


def case_of(location: str | None, extent: str | None) -> str | None:
    """None for a pair that the source does not model."""
    for case, locations_by_extent in _table("cases").items():
        if location in locations_by_extent.get(extent, ()):
            return str(case)
    return None


def _table(name: str) -> Any:
    return method_data("second-opinions.yaml")[name]
