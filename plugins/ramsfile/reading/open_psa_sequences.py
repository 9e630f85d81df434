"""Turns the paths of Open-PSA event trees into gates of the model, one for each sequence of each initiating event."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ramsfile.base.problems import RefusalError
from ramsfile.base.words import one_line
from ramsfile.methods.trees.logic import Gate, GateKind, Logic, post_order
from ramsfile.reading.open_psa import HELPER, InitiatingEvent, Model
from ramsfile.reading.open_psa_event_trees import EventTrees
from ramsfile.reading.open_psa_names import Definition
from ramsfile.reading.open_psa_paths import Houses, Path, Walker
from ramsfile.reading.xml_tree import Element

_NOISE = 1e-9


class Readers(NamedTuple):
    """How the model's own formulas, definitions and expressions are read."""

    input: Callable[[Element, Definition], str]
    define: Callable[[Definition], None]
    probability: Callable[[Element, str], float]


def add_event_trees(readers: Readers, model: Model, definitions: Sequence[Element]) -> None:
    """An initiating event that is refused has no sequences. It does not stop the others."""
    try:
        trees = EventTrees(definitions)
    except RefusalError as refusal:
        model.problems.append(refusal.problem)
        return
    of_fault_trees = set(model.gates)
    gates = _SequenceGates(readers, model)
    for name, element in trees.initiators.items():
        sequences = {}
        try:
            sequences = gates.of_initiator(trees, element)
        except RefusalError as refusal:
            model.problems.append(refusal.problem)
        model.initiating_events.append(InitiatingEvent(name, one_line(element.label), sequences))
    model.event_tree_gates.update(model.gates.keys() - of_fault_trees)


class _SequenceGates:
    def __init__(self, readers: Readers, model: Model) -> None:
        self._readers = readers
        self._model = model
        self._numbers = count(1)
        self._formulas: dict[int, str] = {}
        """By the identity of the element, since many paths collect the same one."""
        self._variants: dict[frozenset[tuple[str, bool]], dict[str, str]] = {}
        """For each setting of house events, the name under which each gate stands with that setting."""

    def of_initiator(self, trees: EventTrees, initiator: Element) -> dict[str, str]:
        """The gate for each sequence that a path ends in, in the order in which the sequences are defined."""
        if "event-tree" not in initiator.attributes:
            return {}
        paths = list(Walker(trees, initiator, self._house_named, self._value_of).paths())
        name = initiator.required("name")
        if any(path.formulas for path in paths) and any(path.expressions for path in paths):
            raise RefusalError("invalid-event-tree.mixed", initiator.place, name=name)
        by_sequence: dict[str | None, list[Path]] = {}
        for path in paths:
            by_sequence.setdefault(path.sequence, []).append(path)
        gates = {}
        for sequence, element in trees.sequences.items():
            if sequence in by_sequence:
                owner = Definition(f"{name} {HELPER} {sequence}", "", element)
                gates[sequence] = self._add_sequence(owner, by_sequence[sequence])
        return gates

    def _add_sequence(self, owner: Definition, paths: Sequence[Path]) -> str:
        if any(path.expressions for path in paths):
            inputs = [self._add_sum(owner, paths)]
        else:
            inputs = [self._add_path(owner, path) for path in paths]
        self._add_gate(owner.name, "or", inputs, owner.element)
        return owner.name

    def _add_path(self, owner: Definition, path: Path) -> str:
        """A path that collects nothing is certain."""
        inputs = [self._with_houses(self._formula(element, owner), houses) for element, houses in path.formulas]
        if not inputs:
            return self._add_house(self._new_name(owner.name), True, owner.element)
        return self._add_gate(self._new_name(owner.name), "and", inputs, owner.element)

    def _formula(self, element: Element, owner: Definition) -> str:
        if id(element) not in self._formulas:
            self._formulas[id(element)] = self._readers.input(element, owner)
        return self._formulas[id(element)]

    def _add_sum(self, owner: Definition, paths: Sequence[Path]) -> str:
        """One basic event, whose expression adds up the product along each path."""
        at = owner.element
        one = replace(at, tag="float", attributes={"value": "1"}, children=[])
        for path in paths:
            for factor in path.expressions:
                self._value_of(factor)  # refuses one that is no probability
        products = [_operation("mul", [one, *path.expressions], at) for path in paths]
        total = sum(map(self._value_of, products))
        if total > 1 + _NOISE:
            raise RefusalError("invalid-event-tree.sum", at.place, name=at.required("name"), total=f"{total:g}")
        expression = _operation("min", [one, _operation("add", products, at)], at)
        event = Definition(self._new_name(owner.name), "", _operation("define-basic-event", [expression], at))
        self._model.places[event.name] = at.place
        self._readers.define(event)
        return event.name

    def _with_houses(self, top: str, houses: Houses) -> str:
        """Copies the gates above each house event that has been set to another state than its own."""
        changed = {name: state for name, state in houses.items() if self._model.houses.get(name, state) != state}
        if not changed:
            return top
        variants = self._variants.setdefault(frozenset(changed.items()), {})
        logic = Logic(self._model.gates)
        for name in post_order([top], lambda name: () if name in variants else logic.inputs(name)):
            if name not in variants:
                variants[name] = self._variant(name, changed, variants)
        return variants[top]

    def _variant(self, name: str, changed: Houses, variants: dict[str, str]) -> str:
        model = self._model
        gate = model.gates.get(name)
        inputs = tuple(variants.get(each, each) for each in gate.inputs) if gate else ()
        if name not in changed and (gate is None or inputs == gate.inputs):
            return name
        variant = self._new_name(name)
        model.places[variant] = model.places[name]
        if gate:
            model.gates[variant] = replace(gate, inputs=inputs)
        else:
            model.houses[variant] = changed[name]
        return variant

    def _house_named(self, instruction: Element) -> str:
        name = self._readers.input(replace(instruction, tag="house-event"), Definition("", "", instruction))
        if name not in self._model.houses:
            raise RefusalError("invalid-event-tree.house", instruction.place, name=name)
        return name

    def _value_of(self, expression: Element) -> float:
        return self._readers.probability(expression, "")

    def _add_gate(self, name: str, kind: GateKind, inputs: Sequence[str], element: Element) -> str:
        self._model.gates[name] = Gate(kind, tuple(inputs))
        self._model.places[name] = element.place
        return name

    def _add_house(self, name: str, state: bool, element: Element) -> str:
        self._model.houses[name] = state
        self._model.places[name] = element.place
        return name

    def _new_name(self, stem: str) -> str:
        return f"{stem}{HELPER}e{next(self._numbers)}"


def _operation(tag: str, children: list[Element], at: Element) -> Element:
    return replace(at, tag=tag, attributes={}, children=children)
