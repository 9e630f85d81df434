"""Reads Open-PSA expressions. In a point value, a random deviate counts as its mean."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from ramsfile.base.problems import Problem, RefusalError
from ramsfile.base.words import shorten
from ramsfile.methods import expressions
from ramsfile.methods.expressions import Expression, Term, applied, value_of
from ramsfile.methods.trees.logic import cycles, post_order
from ramsfile.methods.variation import operations
from ramsfile.reading.open_psa_names import Definition, Names, contradiction
from ramsfile.reading.xml_tree import Element

_OTHER_TIME_UNITS = ("years", "years-1", "fit")
_FULL_PERIODIC_TEST = ("periodic-test", 11)


@dataclass(frozen=True)
class _Reading:
    """Where an expression stands."""

    scope: str
    owner: str
    """Names the random numbers of its deviates, apart from where its file lies or in which order files come."""
    deviates: Iterator[int] = field(default_factory=lambda: count(1))
    is_taken: bool = True
    """False in a branch that the point value does not take, and that so needs no value there."""


class Expressions:
    """Works out expressions, with the parameters among `definitions`. It adds what it notices to `notices`.

    `origins` gives a name to each file whose definitions must not share random numbers with others of their name.
    """

    def __init__(
        self,
        definitions: Sequence[Definition],
        parameter_names: Names,
        mission_time: float | None,
        notices: list[Problem],
        origins: Mapping[str, str],
    ) -> None:
        self._definitions = {each.name: each for each in definitions if each.element.tag == "define-parameter"}
        self._names = parameter_names
        self._time = None if mission_time is None else expressions.mission_time(mission_time)
        self._origins = origins
        self._parameters: dict[str, Term | RefusalError] = {}
        """A parameter that was refused is reported only where it is used."""
        self._notices = notices
        self._work_out_parameters()

    def probability(self, element: Element, scope: str) -> float:
        """The point value of an expression that must lie from 0 to 1."""
        return value_of(self.law(element, scope, owner=""))

    def law(self, element: Element, scope: str, owner: str) -> Term:
        """The same, with how it varies. `owner` says what it is the figure of."""
        term = self._term(element, self._reading(element, scope, owner))
        value = value_of(term)
        if not 0 <= value <= 1:
            raise RefusalError("invalid-value.probability", element.place, value=f"{value:g}")
        return term

    def _reading(self, element: Element, scope: str, owner: str) -> _Reading:
        return _Reading(scope, f"{self._origins.get(element.file, '')}/{owner}")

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

    def _defined_value(self, parameter: Definition) -> Term:
        element = parameter.element
        unit = element.attributes.get("unit")
        if unit in _OTHER_TIME_UNITS:
            raise RefusalError("unsupported-construct.unit", element.place, unit=unit)
        return self._term(element.only_child(), self._reading(element, parameter.scope, f"parameter {parameter.name}"))

    def _term(self, element: Element, reading: _Reading) -> Term:
        match element.tag, element.children:
            case "float" | "int", _:
                return element.number("value")
            case "bool", _:
                return float(element.truth("value"))
            case "system-mission-time", _:
                return self._hours_of_mission(element)
            case "parameter", _:
                return self._parameter(element, reading.scope)
            case "ite", [condition, if_true, otherwise]:
                return self._choice([(condition, if_true)], otherwise, reading)
            case "switch", [*cases, otherwise]:
                return self._choice(list(map(_condition_and_value, cases)), otherwise, reading)
        return self._operation(element, reading)

    def _operation(self, element: Element, reading: _Reading) -> Term:
        function = _function_of(element)
        arguments = [self._term(child, reading) for child in element.children]
        values = list(map(value_of, arguments))
        value = operations.result_of(function, values)
        if not math.isfinite(value) or not _are_in_range(element.tag, values):
            if reading.is_taken:
                raise RefusalError("invalid-xml.expression", element.place, tag=element.tag)
            value = math.nan
        if (element.tag, len(arguments)) in operations.DEVIATE_MEANS:
            return applied(element.tag, arguments, value, draw=f"{reading.owner} {next(reading.deviates)}")
        return applied(element.tag, arguments, value)

    def _choice(self, cases: Sequence[tuple[Element, Element]], otherwise: Element, reading: _Reading) -> Term:
        """The first case whose condition holds."""
        terms = []
        for condition, value in cases:
            test = self._term(condition, reading)
            holds = bool(value_of(test))
            terms.append((test, self._term(value, replace(reading, is_taken=reading.is_taken and holds))))
            reading = replace(reading, is_taken=reading.is_taken and not holds)
        result = self._term(otherwise, reading)
        for test, if_true in reversed(terms):
            result = _if_then_else(test, if_true, result)
        return result

    def _hours_of_mission(self, element: Element) -> Term:
        if element.attributes.get("unit", "hours") != "hours":
            unit = element.required("unit")
            raise RefusalError("unsupported-construct", element.place, tag=f'{element.tag} unit="{unit}"')
        if self._time is None:
            raise RefusalError("no-figure.open-psa-time", element.place)
        return self._time

    def _parameter(self, reference: Element, scope: str) -> Term:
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


def _condition_and_value(case: Element) -> tuple[Element, Element]:
    if case.tag != "case" or len(case.children) != 2:
        raise RefusalError("invalid-xml.case", case.place)
    condition, value = case.children
    return condition, value


def _if_then_else(test: Term, if_true: Term, if_false: Term) -> Term:
    taken = if_true if value_of(test) else if_false
    if not isinstance(test, Expression):
        return taken
    return applied("ite", (test, if_true, if_false), value_of(taken))


def _function_of(element: Element) -> operations.Function:
    tag = element.tag
    if function := operations.function_for(tag, len(element.children)):
        return function
    if tag == "case":
        raise RefusalError("invalid-xml.case", element.place)
    if operations.has_fixed_arguments(tag):
        raise RefusalError("unsupported-construct.arguments", element.place, tag=tag, count=len(element.children))
    raise RefusalError("unsupported-construct", element.place, tag=tag)


def _are_in_range(tag: str, values: Sequence[float]) -> bool:
    """No argument of a failure model may be negative, and a test must fit in its interval."""
    if (tag, len(values)) not in operations.FAILURE_MODELS:
        return True
    if min(values) < 0:
        return False
    if (tag, len(values)) != _FULL_PERIODIC_TEST:
        return True
    _, _, _, interval, _, broken_by_test, duration, _, detected, broken_at_restart, _ = values
    return duration <= interval and max(broken_by_test, detected, broken_at_restart) <= 1
