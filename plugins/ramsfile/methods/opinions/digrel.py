"""DIGREL: the baseline estimate, its failure modes, the ISTec classes and the failure taxonomy."""

from collections.abc import Iterator, Mapping
from typing import Any

from ramsfile.base.resources import method_data

_COMPLEXITY_STEPS = {"high": 0, "medium": 1, "low": 2}
FAILURE_MODES = ("fatal", "no-signal", "spurious")


def baseline(verification: int, complexity: str) -> float:
    return float(f"1e-{1 + verification + _COMPLEXITY_STEPS[complexity]}")


def cells(verification: Mapping[int, float], complexity: Mapping[str, float]) -> dict[float, float]:
    """The weight of each baseline, for two independent distributions."""
    weights: dict[float, float] = {}
    scale = sum(verification.values()) * sum(complexity.values())
    for level, level_weight in verification.items():
        for name, class_weight in complexity.items():
            if weight := level_weight * class_weight / scale:
                weights[baseline(level, name)] = weights.get(baseline(level, name), 0) + weight
    return weights


def failure_modes(probability: float, fatal_fraction: float) -> dict[str, float]:
    non_fatal = probability * (1 - fatal_fraction)
    return dict(zip(FAILURE_MODES, (probability * fatal_fraction, non_fatal / 2, non_fatal / 2), strict=True))


def istec_classes(counts: Mapping[str, float]) -> dict[str, str]:
    counts = dict(counts)
    if "memories" in counts and "parameters" in counts:
        counts["variability"] = counts["memories"] + counts["parameters"]
    classes = {
        name: next(label for label, end in bounds.items() if end is None or counts[name] < float(end))
        for name, bounds in _tables()["istec"].items()
        if name in counts
    }
    for name, pair in (("signals", ("inputs", "outputs")), ("neighbours", ("upstream", "downstream"))):
        both = {classes.get(part) for part in pair}
        if None not in both:
            classes[name] = "high" if "high" in both else "few" if both == {"few"} else "medium"
    return classes


def taxonomy_values() -> dict[str, list[str]]:
    uncovered, located = _tables()["uncovered_by_effect"], _tables()["location_by_extent"]
    return {
        "location": list(dict.fromkeys(name for names in located.values() for name in names)),
        "effect": list(uncovered),
        "uncovered_by": list(dict.fromkeys(name for names in uncovered.values() for name in names)),
        "extent": list(located),
    }


def irrelevant_pairs(classes: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """The pairs of fields whose values the source's tables mark as not relevant together."""
    for row, column in (("effect", "uncovered_by"), ("extent", "location")):
        table = _tables()["uncovered_by_effect" if row == "effect" else "location_by_extent"]
        if row in classes and column in classes and classes[column] not in table[classes[row]]:
            yield row, column


def _tables() -> Any:
    return method_data("second-opinions.yaml")
