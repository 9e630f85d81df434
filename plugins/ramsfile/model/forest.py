"""All fault trees of a RAMS file or an Open-PSA model, as one graph: trees share events and cite each other."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from ramsfile.base import limits
from ramsfile.base.problems import Place, Problem, problem
from ramsfile.methods.trees.events import Group
from ramsfile.methods.trees.logic import Gate, Logic, cycles
from ramsfile.reading.open_psa import HELPER, Model

Role = Literal["gate", "task", "scenario", "event", "house", "tub", "mode", "unforeseen", "common"]


@dataclass(frozen=True)
class Node:
    role: Role
    label: str
    """Its name as its own document writes it."""
    title: str
    place: Place
    document: str | None = None
    data: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Tree:
    id: str
    top: str


class Forest:
    def __init__(self) -> None:
        self.nodes: dict[str, Node] = {}
        self.gates: dict[str, Gate] = {}
        self.houses: dict[str, bool] = {}
        self.figures: dict[str, float] = {}
        """Each event's whole probability, before a common-cause group takes its share."""
        self.groups: list[Group] = []
        self.extra_causes: dict[str, list[str]] = {}
        self.broken: set[str] = set()
        """Nodes that leave each tree above them without a number."""
        self.trees: list[Tree] = []
        self.problems: list[Problem] = []
        self._grouped: dict[str, Group] = {}

    def refuse(self, name: str, key: str, /, **values: object) -> None:
        node = self.nodes[name]
        self.problems.append(problem(key, node.place, **values).about(node.document))
        self.broken.add(name)

    def add_gate(self, name: str, node: Node, gate: Gate) -> None:
        self.nodes[name], self.gates[name] = node, gate
        size, label = len(gate.inputs), node.label.partition(HELPER)[0]
        exact = {"not": 1, "xor": 2}.get(gate.kind)
        if not size:
            self.refuse(name, "invalid-gate.empty", gate=label)
        elif exact and size != exact:
            self.refuse(name, "invalid-gate.inputs", gate=label, kind=gate.kind, count=exact)
        elif gate.kind == "at_least" and not 1 <= gate.at_least <= size:
            self.refuse(name, "invalid-gate.at-least", gate=label, needed=gate.at_least, count=size)
        elif gate.kind in ("at_least", "xor") and len(set(gate.inputs)) < size:
            self.refuse(name, "invalid-gate.repeated", gate=label, name=Counter(gate.inputs).most_common(1)[0][0])

    def add_group(self, group: Group, node: Node) -> None:
        if fault := self._fault_in(group):
            key, values = fault
            self.problems.append(problem(key, node.place, group=node.label, **values).about(node.document))
            self.broken.update(group.members)
            return
        self.groups.append(group)
        self._grouped |= dict.fromkeys(group.members, group)
        for event, members in group.common_events().items():
            self.nodes[event] = Node(
                "common", event, node.title, node.place, node.document, {**node.data, "members": members}
            )
            for member in members:
                self.extra_causes.setdefault(member, []).append(event)

    def group_of(self, member: str) -> Group | None:
        return self._grouped.get(member)

    def _fault_in(self, group: Group) -> tuple[str, dict[str, object]] | None:
        if len(set(group.members)) < max(2, len(group.members)):
            return "invalid-common-cause.members", {}
        if taken := next((member for member in group.members if member in self._grouped), None):
            return "invalid-common-cause.twice", {"name": taken, "other": self._grouped[taken].name}
        if any(group.name == other.name for other in self.groups):
            return "invalid-common-cause.name", {}
        if group.model != "beta" and len(group.members) > limits.COMMON_CAUSE_MEMBERS:
            return "limit-exceeded.members", {"limit": limits.COMMON_CAUSE_MEMBERS}
        if len(group.factors) != group.factors_needed:
            return "invalid-common-cause.factors", {"model": group.model, "count": group.factors_needed}
        if group.model in ("alpha", "phi") and not math.isclose(sum(group.factors), 1, abs_tol=1e-3):
            return "invalid-common-cause.sum", {"total": f"{sum(group.factors):g}"}
        return None

    def add_model(self, model: Model, names: Mapping[str, str], document: str | None = None) -> None:
        """Take in an Open-PSA model. `names` gives its gates their names here, and its bound events their TUBs."""

        def node(role: Role, name: str) -> Node:
            return Node(role, name, model.titles.get(name, ""), model.places[name], document)

        self.problems += [each.about(document) for each in model.problems]
        for name, gate in model.gates.items():
            inputs = tuple(names.get(each, each) for each in gate.inputs)
            self.add_gate(names.get(name, name), node("gate", name), Gate(gate.kind, inputs, gate.at_least))
        for name, state in model.houses.items():
            self.nodes[names.get(name, name)], self.houses[names.get(name, name)] = node("house", name), state
        for name, figure in model.probabilities.items():
            if name not in names:
                self.nodes[name] = node("event", name)
                if figure is None:
                    self.refuse(name, "no-figure.open-psa", name=name)
                else:
                    self.figures[name] = figure
        for group in model.groups:
            self.add_group(group, Node("common", group.name, "", model.places[f"group {group.name}"], document))
        self.broken.update(names.get(name, name) for name in model.broken)

    def refuse_cycles(self) -> None:
        for cycle in cycles(self.gates, self.logic.inputs):
            labels = [self.nodes[name].label for name in cycle if HELPER not in name]
            self.refuse(cycle[0], "cycle", path=" → ".join(labels))

    @cached_property
    def logic(self) -> Logic:
        return Logic(self.gates, self.houses, {name: (name, *extra) for name, extra in self.extra_causes.items()})

    def is_sound(self, top: str) -> bool:
        """Whether all that `top` rests on is defined, and has a figure."""
        below = self.logic.below(top)
        needed = {event for name in below for event in self.logic.events_of(name)}
        return self.broken.isdisjoint(below) and needed <= self.probabilities().keys()

    def probabilities(self, changed: Mapping[str, float] | None = None) -> Mapping[str, float]:
        """Each independent event's probability, with some figures `changed`."""
        return self._split({**self.figures, **changed}) if changed else self._unchanged

    @cached_property
    def _unchanged(self) -> Mapping[str, float]:
        return self._split(self.figures)

    def _split(self, figures: Mapping[str, float]) -> dict[str, float]:
        result = dict(figures)
        for group in self.groups:
            if all(member in figures for member in group.members):
                result |= group.split(figures)
        return result

    def tubs_behind(self, event: str) -> list[str]:
        """The TUBs whose software this event is a failure of."""
        node = self.nodes[event]
        if node.role == "common":
            return [member for member in node.data["members"] if self.nodes[member].role == "tub"]
        return [node.document or ""] if node.role in ("tub", "mode", "unforeseen") else []


def forest_of_model(model: Model) -> Forest:
    """Each gate that no other gate uses is the top of a tree."""
    forest = Forest()
    forest.add_model(model, {})
    forest.refuse_cycles()
    used = {name for gate in model.gates.values() for name in gate.inputs}
    # A refused gate hides which gates it uses, so those would pass for top events.
    forest.trees = [Tree(name, name) for name in model.gates if name not in used and HELPER not in name]
    if not model.complete or model.broken - used:
        forest.broken.update(model.gates)
    return forest
