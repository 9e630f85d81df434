"""Reads fault trees in the Open-PSA Model Exchange Format."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count

from ramsfile.base.problems import Place, Problem, RefusalError, problem, suggestion
from ramsfile.base.words import one_line, shorten
from ramsfile.methods.trees.events import OPEN_PSA_MODELS, Group
from ramsfile.methods.trees.logic import Gate, GateKind, cycles, post_order
from ramsfile.reading.open_psa_expressions import Expressions
from ramsfile.reading.xml_tree import Element, read_xml

_CONTAINERS = ("define-fault-tree", "define-component", "model-data")
_REFERENCES = ("event", "gate", "basic-event", "house-event")
_DEFINITIONS = ("define-gate", "define-basic-event", "define-house-event", "define-parameter", "define-CCF-group")
_CONNECTIVES: dict[str, GateKind] = {"and": "and", "or": "or", "atleast": "at_least", "not": "not", "xor": "xor"}
_NEGATIONS = {"nand": "and", "nor": "or", "iff": "xor"}
_OTHER_TIME_UNITS = ("years", "years-1", "fit")
HELPER = "#"
"""In the name of a gate that stands for a nested formula."""


@dataclass
class Model:
    gates: dict[str, Gate] = field(default_factory=dict)
    houses: dict[str, bool] = field(default_factory=dict)
    probabilities: dict[str, float | None] = field(default_factory=dict)
    """None for an event with no figure. A group's members have their total probability."""
    groups: list[Group] = field(default_factory=list)
    titles: dict[str, str] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    broken: set[str] = field(default_factory=set)
    """Names whose definition was refused."""
    problems: list[Problem] = field(default_factory=list)
    complete: bool = True
    """False if something was refused that could change any of the trees."""


def read_model(files: Iterable[tuple[str, bytes]], mission_time: float | None, known: Iterable[str] = ()) -> Model:
    """One model from several files. `known` names events that get their figure elsewhere."""
    reader = _Reader(mission_time, set(known))
    for name, content in files:
        try:
            reader.declare(read_xml(name, content))
        except RefusalError as refusal:
            reader.refuse_all(refusal.problem)
    return reader.define() if reader.model.complete else reader.model


class _Reader:
    def __init__(self, mission_time: float | None, known: set[str]) -> None:
        self.model = Model()
        self.known = known
        self.definitions: list[tuple[str, str, Element]] = []
        # Events and parameters have separate names. Each maps a path, or a public name, to the name in the model.
        self.events: dict[str, str] = {}
        self.parameters: dict[str, str] = {}
        self.expressions = Expressions(mission_time)
        self.helpers = count(1)

    def refuse_all(self, cause: Problem) -> None:
        self.model.problems.append(cause)
        self.model.complete = False

    def declare(self, root: Element) -> None:
        if root.tag != "opsa-mef":
            raise RefusalError("invalid-xml.not-open-psa", root.place, tag=root.tag)
        self.declare_in(root, "", private=False)

    def declare_in(self, container: Element, scope: str, private: bool) -> None:
        for element in container.children:
            is_private = element.attributes.get("role", "private" if private else "public") == "private"
            if element.tag in _CONTAINERS:
                inner = scope if element.tag == "model-data" else f"{scope}{element.required('name')}."
                self.declare_in(element, inner, is_private)
            elif element.tag not in _DEFINITIONS:
                self.refuse_all(problem("unsupported-construct", element.place, tag=element.tag))
            elif element.tag == "define-CCF-group":
                for member in element.child("members").children:
                    self.register(member, scope, is_private)
                self.definitions.append(((scope if is_private else "") + element.required("name"), scope, element))
            else:
                self.definitions.append((self.register(element, scope, is_private), scope, element))

    def register(self, element: Element, scope: str, private: bool) -> str:
        written = element.required("name")
        name = scope + written if private else written
        is_parameter = element.tag == "define-parameter"
        names, key = (self.parameters, f"parameter {name}") if is_parameter else (self.events, name)
        if key in self.model.places:
            self.refuse_all(problem("duplicate-id", element.place, id=name, other=str(self.model.places[key])))
        self.model.places[key] = element.place
        names[name] = names[scope + written] = name
        if element.label and not is_parameter:
            self.model.titles[name] = one_line(element.label)
        return name

    def resolve(self, reference: Element, scope: str, names: dict[str, str]) -> str:
        written = reference.required("name")
        name = names.get(scope + written) or names.get(written)
        if name is None and names is self.events and written in self.known:
            self.model.probabilities[written] = None
            self.model.places.setdefault(written, reference.place)
            return written
        if name is None:
            raise RefusalError(
                "undefined-name.open-psa", reference.place, name=written, hint=suggestion(written, names)
            )
        return name

    def define(self) -> Model:
        self.define_parameters()
        for name, scope, element in self.definitions:
            try:
                if element.tag == "define-gate":
                    self.model.gates[name] = self.formula(element.only_child(), name, scope)
                elif element.tag == "define-house-event":
                    self.model.houses[name] = bool(element.children) and _constant(element.only_child())
                elif element.tag == "define-basic-event":
                    given = element.children and name not in self.known
                    self.model.probabilities[name] = self.probability(element.only_child(), scope) if given else None
                elif element.tag == "define-CCF-group":
                    self.group(name, scope, element)
            except RefusalError as refusal:
                self.model.problems.append(refusal.problem)
                self.model.broken.add(name)
                self.model.complete &= element.tag != "define-CCF-group"
        return self.model

    def define_parameters(self) -> None:
        """In the order of their use, so that a long chain of them needs no recursion."""
        defined = {name: (scope, each) for name, scope, each in self.definitions if each.tag == "define-parameter"}

        def used_by(name: str) -> list[str]:
            scope, element = defined[name]
            written = [each.attributes.get("name", "") for each in _descendants(element) if each.tag == "parameter"]
            return [
                found for each in written if (found := self.parameters.get(scope + each, self.parameters.get(each)))
            ]

        for cycle in cycles(defined, used_by):
            refusal = RefusalError("cycle", defined[cycle[0]][1].place, path=" → ".join(cycle))
            self.expressions.parameters |= dict.fromkeys(cycle, refusal)
        for name in post_order(defined, used_by):
            scope, element = defined[name]
            try:
                if (unit := element.attributes.get("unit")) in _OTHER_TIME_UNITS:
                    raise RefusalError("unsupported-construct.unit", element.place, unit=unit)
                self.expressions.parameters.setdefault(name, self.value(element.only_child(), scope))
            except RefusalError as refusal:
                self.expressions.parameters.setdefault(name, refusal)

    def value(self, element: Element, scope: str) -> float:
        return self.expressions.value(element, lambda reference: self.resolve(reference, scope, self.parameters))

    def probability(self, element: Element, scope: str) -> float:
        value = self.value(element, scope)
        if not 0 <= value <= 1:
            raise RefusalError("invalid-value.probability", element.place, value=f"{value:g}")
        return value

    def formula(self, element: Element, owner: str, scope: str) -> Gate:
        tag = element.tag
        if tag in _REFERENCES or tag == "constant":
            return Gate("or", (self.input(element, owner, scope),))
        if tag not in (*_CONNECTIVES, *_NEGATIONS, "imply"):
            raise RefusalError("unsupported-construct", element.place, tag=tag)
        inputs = tuple(self.input(child, owner, scope) for child in element.children)
        if tag == "imply":
            if len(inputs) != 2:
                raise RefusalError("invalid-gate.inputs", element.place, gate=owner, kind=tag, count=2)
            return Gate("or", (self.helper(Gate("not", inputs[:1]), owner, element), inputs[1]))
        gate = Gate(_CONNECTIVES[_NEGATIONS.get(tag, tag)], inputs, _whole(element, "min") if tag == "atleast" else 0)
        return Gate("not", (self.helper(gate, owner, element),)) if tag in _NEGATIONS else gate

    def input(self, element: Element, owner: str, scope: str) -> str:
        if element.tag in _REFERENCES:
            return self.resolve(element, scope, self.events)
        if element.tag == "constant":
            name = f"{owner}{HELPER}{next(self.helpers)}"
            self.model.houses[name], self.model.places[name] = _constant(element), element.place
            return name
        return self.helper(self.formula(element, owner, scope), owner, element)

    def helper(self, gate: Gate, owner: str, element: Element) -> str:
        name = f"{owner}{HELPER}{next(self.helpers)}"
        self.model.gates[name], self.model.places[name] = gate, element.place
        return name

    def group(self, name: str, scope: str, element: Element) -> None:
        written = element.required("model")
        if written not in OPEN_PSA_MODELS:
            raise RefusalError("unsupported-construct", element.place, tag=f'{element.tag} model="{shorten(written)}"')
        members = tuple(self.resolve(member, scope, self.events) for member in element.child("members").children)
        total = self.probability(element.child("distribution").only_child(), scope)
        first = level = Group(name, OPEN_PSA_MODELS[written], members, ()).first_level
        factors: list[tuple[int, float]] = []
        for factor in (each for each in _descendants(element) if each.tag == "factor"):
            level = _whole(factor, "level") if "level" in factor.attributes else level
            factors.append((level, self.probability(factor.only_child(), scope)))
            level += 1
        factors.sort()
        if [level for level, _ in factors] != list(range(first, first + len(factors))):
            raise RefusalError("invalid-common-cause.levels", element.place, group=name, first=first)
        self.model.groups.append(Group(name, OPEN_PSA_MODELS[written], members, tuple(value for _, value in factors)))
        self.model.places[f"group {name}"] = element.place
        self.model.probabilities |= dict.fromkeys(members, total)


def _descendants(element: Element) -> Iterator[Element]:
    for child in element.children:
        yield child
        yield from _descendants(child)


def _constant(element: Element) -> bool:
    if element.tag != "constant":
        raise RefusalError("unsupported-construct", element.place, tag=element.tag)
    return element.truth("value")


def _whole(element: Element, attribute: str) -> int:
    value = element.number(attribute)
    if value != math.floor(value):
        raise RefusalError("invalid-value.whole-number", element.place, field=attribute, value=f"{value:g}")
    return int(value)
