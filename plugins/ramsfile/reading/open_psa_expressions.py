"""The point value of an Open-PSA expression. A random deviate counts as its mean."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import reduce

from ramsfile.base.problems import Problem, RefusalError
from ramsfile.base.words import shorten
from ramsfile.methods.trees.events import failed_within
from ramsfile.methods.trees.logic import cycles, post_order
from ramsfile.reading.open_psa_names import Definition, Names, contradiction
from ramsfile.reading.xml_tree import Element

_OTHER_TIME_UNITS = ("years", "years-1", "fit")
_SAME_MOMENT = 1e-12
"""Times that differ by less than this share differ only by rounding, as 52 × (8760 / 52) and 8760 may."""


def _repairable(on_demand: float, rate: float, repair_rate: float, hours: float) -> float:
    both = rate + repair_rate
    down_from_the_start = on_demand * math.exp(-both * hours)
    failed_since = 0.0
    if both:
        failed_since = rate / both * failed_within(both, hours)
    return down_from_the_start + failed_since


def _periodic_test(rate: float, interval: float, first_test: float, hours: float) -> float:
    if hours <= first_test:
        return failed_within(rate, hours)
    intervals = round((hours - first_test) / interval)
    if not math.isclose(first_test + intervals * interval, hours, rel_tol=_SAME_MOMENT):
        return failed_within(rate, (hours - first_test) % interval)
    # At the moment of a test, that test has not yet taken place.
    if intervals == 0:
        return failed_within(rate, hours)
    return failed_within(rate, interval)


def _weibull(scale: float, shape: float, shift: float, hours: float) -> float:
    if hours <= shift:
        return 0.0
    return failed_within(1, math.pow((hours - shift) / scale, shape))


# By tag: operations on one or more arguments, from left to right.
_FOLDED: dict[str, Callable[[float, float], float]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "min": min,
    "max": max,
}
# By tag and number of arguments. No argument of a failure model may be negative.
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
    """Works out expressions, with the parameters among `definitions`. It adds what it notices to `notices`."""

    def __init__(
        self,
        definitions: Sequence[Definition],
        parameter_names: Names,
        mission_time: float | None,
        notices: list[Problem],
    ) -> None:
        self._definitions = {each.name: each for each in definitions if each.element.tag == "define-parameter"}
        self._names = parameter_names
        self._mission_time = mission_time
        self._parameters: dict[str, float | RefusalError] = {}
        """A parameter that was refused is reported only where it is used."""
        self._notices = notices
        self._work_out_parameters()

    def probability(self, element: Element, scope: str) -> float:
        """The value of an expression that must lie from 0 to 1."""
        value = self._value(element, scope)
        if not 0 <= value <= 1:
            raise RefusalError("invalid-value.probability", element.place, value=f"{value:g}")
        return value

    def _work_out_parameters(self) -> None:
        """In the order of their use, so that a long chain of them needs no recursion."""
        for cycle in cycles(self._definitions, self._parameters_used_by):
            place = self._definitions[cycle[0]].element.place
            refusal = RefusalError("cycle", place, path=" → ".join(cycle))
            self._parameters.update(dict.fromkeys(cycle, refusal))
        for name in post_order(self._definitions, self._parameters_used_by):
            if name in self._parameters:
                continue
            try:
                self._parameters[name] = self._defined_value(self._definitions[name])
            except RefusalError as refusal:
                self._parameters[name] = refusal

    def _parameters_used_by(self, name: str) -> list[str]:
        definition = self._definitions[name]
        used = []
        for reference in definition.element.descendants("parameter"):
            written = reference.attributes.get("name", "")
            if found := self._names.find(written, definition.scope):
                used.append(found)
        return used

    def _defined_value(self, parameter: Definition) -> float:
        element = parameter.element
        unit = element.attributes.get("unit")
        if unit in _OTHER_TIME_UNITS:
            raise RefusalError("unsupported-construct.unit", element.place, unit=unit)
        return self._value(element.only_child(), parameter.scope)

    def _value(self, element: Element, scope: str) -> float:
        match element.tag:
            case "float" | "int":
                return element.number("value")
            case "bool":
                return float(element.truth("value"))
            case "system-mission-time":
                return self._hours_of_mission(element)
            case "parameter":
                return self._parameter(element, scope)
        function = _function_of(element)
        arguments = [self._value(child, scope) for child in element.children]
        return _checked_result(element, function, arguments)

    def _hours_of_mission(self, element: Element) -> float:
        if element.attributes.get("unit", "hours") != "hours":
            unit = element.required("unit")
            raise RefusalError("unsupported-construct", element.place, tag=f'{element.tag} unit="{unit}"')
        if self._mission_time is None:
            raise RefusalError("no-figure.open-psa-time", element.place)
        return self._mission_time

    def _parameter(self, reference: Element, scope: str) -> float:
        name = self._names.resolve(reference, scope)
        value = self._parameters.get(name)
        if value is None:
            raise RefusalError("cycle", reference.place, path=name)
        if isinstance(value, RefusalError):
            raise value
        self._check_unit(reference, self._definitions[name].element)
        return value

    def _check_unit(self, reference: Element, definition: Element) -> None:
        """The definition's unit counts. If it has none, a reference may be the only sign of another unit than ours."""
        written = reference.attributes.get("unit")
        defined = definition.attributes.get("unit")
        if defined is None and written in _OTHER_TIME_UNITS:
            raise RefusalError("unsupported-construct.unit", reference.place, unit=written)
        if written and defined and written != defined:
            self._notices.append(contradiction(reference, shorten(written), definition, shorten(defined)))


def _function_of(element: Element) -> Callable[..., float]:
    tag = element.tag
    count = len(element.children)
    if (tag, count) in _FUNCTIONS:
        return _FUNCTIONS[tag, count]
    if tag in _FOLDED and count:
        return lambda *arguments: reduce(_FOLDED[tag], arguments)
    if any(tag == known for known, _ in _FUNCTIONS):
        raise RefusalError("unsupported-construct.arguments", element.place, tag=tag, count=count)
    raise RefusalError("unsupported-construct", element.place, tag=tag)


def _checked_result(element: Element, function: Callable[..., float], arguments: list[float]) -> float:
    try:
        result = function(*arguments)
    except (ArithmeticError, ValueError):
        result = math.nan
    is_model = (element.tag, len(arguments)) in _MODELS
    if not math.isfinite(result) or (is_model and min(arguments) < 0):
        raise RefusalError("invalid-xml.expression", element.place, tag=element.tag)
    return result
