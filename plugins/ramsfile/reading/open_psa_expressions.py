"""The point value of an Open-PSA expression. A random deviate counts as its mean."""

import math
import operator
from collections.abc import Callable
from functools import reduce

from ramsfile.base.problems import RefusalError
from ramsfile.methods.trees.events import failed_within
from ramsfile.reading.xml_tree import Element


def _repairable(on_demand: float, rate: float, repair_rate: float, hours: float) -> float:
    both = rate + repair_rate
    return on_demand * math.exp(-both * hours) + (rate / both * failed_within(both, hours) if both else 0)


def _periodic_test(rate: float, interval: float, first_test: float, hours: float) -> float:
    if hours <= first_test:
        return failed_within(rate, hours)
    return failed_within(rate, (hours - first_test) % interval or interval)


def _weibull(scale: float, shape: float, shift: float, hours: float) -> float:
    return failed_within(1, math.pow((hours - shift) / scale, shape)) if hours > shift else 0.0


_FOLDED: dict[str, Callable[[float, float], float]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "min": min,
    "max": max,
}
_MODELS: dict[tuple[str, int], Callable[..., float]] = {
    ("exponential", 2): failed_within,
    ("GLM", 4): _repairable,
    ("Weibull", 4): _weibull,
    ("periodic-test", 4): _periodic_test,
}
_FUNCTIONS: dict[tuple[str, int], Callable[..., float]] = {
    **_MODELS,
    ("uniform-deviate", 2): lambda low, high: (low + high) / 2,
    ("normal-deviate", 2): lambda mean, deviation: mean,
    ("lognormal-deviate", 3): lambda mean, error_factor, level: mean,
    ("lognormal-deviate", 2): lambda mu, sigma: math.exp(mu + sigma**2 / 2),
    ("gamma-deviate", 2): operator.mul,
    ("beta-deviate", 2): lambda alpha, beta: alpha / (alpha + beta),
    ("neg", 1): operator.neg,
    ("abs", 1): abs,
    ("exp", 1): math.exp,
    ("log", 1): math.log,
    ("log10", 1): math.log10,
    ("sqrt", 1): math.sqrt,
    ("pow", 2): math.pow,
    ("pi", 0): lambda: math.pi,
}


class Expressions:
    def __init__(self, mission_time: float | None) -> None:
        self.mission_time = mission_time
        self.parameters: dict[str, float | RefusalError] = {}
        """A parameter that was refused is reported only where it is used."""

    def value(self, element: Element, parameter_named: Callable[[Element], str]) -> float:
        tag = element.tag
        if tag in ("float", "int"):
            return element.number("value")
        if tag == "bool":
            return float(element.truth("value"))
        if tag == "system-mission-time":
            if element.attributes.get("unit", "hours") != "hours":
                raise RefusalError(
                    "unsupported-construct", element.place, tag=f'{tag} unit="{element.required("unit")}"'
                )
            if self.mission_time is None:
                raise RefusalError("no-figure.open-psa-time", element.place)
            return self.mission_time
        if tag == "parameter":
            name = parameter_named(element)
            value = self.parameters.get(name, RefusalError("cycle", element.place, path=name))
            if isinstance(value, RefusalError):
                raise value
            return value
        size = len(element.children)
        if (tag, size) not in _FUNCTIONS and not (tag in _FOLDED and size):
            if any(tag == name for name, _ in _FUNCTIONS):
                raise RefusalError("unsupported-construct.arguments", element.place, tag=tag, count=size)
            raise RefusalError("unsupported-construct", element.place, tag=tag)
        return _apply(element, [self.value(child, parameter_named) for child in element.children])


def _apply(element: Element, arguments: list[float]) -> float:
    key = element.tag, len(arguments)
    try:
        result: float = _FUNCTIONS[key](*arguments) if key in _FUNCTIONS else reduce(_FOLDED[element.tag], arguments)
    except (ArithmeticError, ValueError):
        result = math.nan
    if not math.isfinite(result) or (key in _MODELS and min(arguments) < 0):
        raise RefusalError("invalid-xml.expression", element.place, tag=element.tag)
    return result
