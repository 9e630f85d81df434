"""Collects the nodes of a forest, refuses gates and groups that cannot be right, and freezes the result."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from ramsfile.base import limits
from ramsfile.base.problems import Problem, RefusalError, problem
from ramsfile.methods.expressions import Expression, Term, value_of
from ramsfile.methods.trees.events import Group
from ramsfile.methods.trees.logic import Gate, Logic, cycles
from ramsfile.methods.trees.signals import SPURIOUS, Signal
from ramsfile.model.trees.forest import Forest, ModeCause, Node
from ramsfile.reading.open_psa import HELPER

if TYPE_CHECKING:
    from ramsfile.model.event_trees.structure import EventTreeGates, Outcome

_FIXED_INPUTS = {"not": 1, "xor": 2}


class ForestBuilder:
    """Its attributes are those of `Forest`, which explains them."""

    def __init__(self) -> None:
        self.nodes: dict[str, Node] = {}
        self.gates: dict[str, Gate] = {}
        self.houses: dict[str, bool] = {}
        self.figures: dict[str, float] = {}
        self.laws: dict[str, Expression] = {}
        self.factor_laws: dict[str, tuple[Term, ...]] = {}
        self.groups: list[Group] = []
        self.mode_causes: list[ModeCause] = []
        self.groups_by_member: dict[str, Group] = {}
        self.extra_causes: dict[str, tuple[str, ...]] = {}
        self.signals: dict[str, Signal] = {}
        self.importers: dict[str, str] = {}
        """By file, the first tree that imports it. Trees that import one file share its draws."""
        self.broken: set[str] = set()
        self.problems: list[Problem] = []
        self.event_trees: list[EventTreeGates] = []
        self.outcomes: list[Outcome] = []

    def build(self, tops: Iterable[str]) -> Forest:
        self._refuse_cycles()
        return Forest(
            nodes=self.nodes,
            gates=self.gates,
            houses=self.houses,
            figures=self.figures,
            laws=self.laws,
            factor_laws=self.factor_laws,
            groups=tuple(self.groups),
            mode_causes=tuple(self.mode_causes),
            extra_causes=self.extra_causes,
            broken=frozenset(self.broken),
            tops=tuple(tops),
            problems=tuple(self.problems),
            event_trees=tuple(self.event_trees),
            outcomes=tuple(self.outcomes),
            signals=self.signals,
        )

    def refuse(self, name: str, key: str, /, **values: object) -> None:
        """Report a node, and leave each tree above it without a number."""
        node = self.nodes[name]
        self.problems.append(problem(key, node.place, **values).about(node.document))
        self.broken.add(name)

    def give_figure(self, name: str, figure: Term) -> None:
        self.figures[name] = value_of(figure)
        if isinstance(figure, Expression):
            self.laws[name] = figure

    def inputs_in_use(self) -> set[str]:
        used: set[str] = set()
        for gate in self.gates.values():
            used.update(gate.inputs)
        return used

    def add_gate(self, name: str, node: Node, gate: Gate) -> None:
        self.nodes[name] = node
        self.gates[name] = gate
        label = node.label.partition(HELPER)[0]
        size = len(gate.inputs)
        if size == 0:
            self.refuse(name, "invalid-gate.empty", gate=label)
        elif size != _FIXED_INPUTS.get(gate.kind, size):
            self.refuse(name, "invalid-gate.inputs", gate=label, kind=gate.kind, count=_FIXED_INPUTS[gate.kind])
        elif gate.kind == "at_least" and not 1 <= gate.at_least <= size:
            self.refuse(name, "invalid-gate.at-least", gate=label, needed=gate.at_least, count=size)
        elif gate.kind in ("at_least", "xor") and len(set(gate.inputs)) < size:
            repeated, _ = Counter(gate.inputs).most_common(1)[0]
            self.refuse(name, "invalid-gate.repeated", gate=label, name=repeated)

    def add_cause(self, name: str, event: str) -> None:
        """Let `event` fail the input `name` too."""
        self.extra_causes[name] = (*self.extra_causes.get(name, ()), event)

    def add_group(self, group: Group, node: Node) -> None:
        if not self.admit_group(group, node):
            return
        for event, members in group.common_events().items():
            self.nodes[event] = replace(node, label=event, members=members)
            for member in members:
                self.add_cause(member, event)

    def admit_group(self, group: Group, node: Node) -> bool:
        """Lists the group, without its events. False if it is refused."""
        try:
            self._check_members(group, node)
            _check_factors(group, node)
        except RefusalError as refusal:
            self.problems.append(refusal.problem.about(node.document))
            self.broken.update(group.members)
            return False
        self.groups.append(group)
        self.groups_by_member |= dict.fromkeys(group.members, group)
        return True

    def _check_members(self, group: Group, node: Node) -> None:
        if len(group.members) < 2 or len(set(group.members)) < len(group.members):
            raise _refusal("invalid-common-cause.members", node)
        for member in group.members:
            if other := self.groups_by_member.get(member):
                raise _refusal("invalid-common-cause.twice", node, name=member, other=other.name)
        if any(group.name == other.name for other in self.groups):
            raise _refusal("invalid-common-cause.name", node)

    def _refuse_cycles(self) -> None:
        reported: set[frozenset[str]] = set()
        for cycle in cycles(self.gates, Logic(self._gates_with_either_default()).inputs):
            names = [name for name in cycle[:-1] if HELPER not in name] or cycle[:-1]
            # A cycle of signals runs through their spurious gates too.
            owners = frozenset(name.removesuffix(SPURIOUS) for name in names)
            if owners not in reported:
                reported.add(owners)
                labels = [self.nodes[name].label for name in (*names, names[0])]
                self.refuse(names[0], "cycle", path=" → ".join(labels))
            self.broken.update(cycle)

    def _gates_with_either_default(self) -> Mapping[str, Gate]:
        """A signal that is among its own detected failures is a cycle, whichever default it has."""
        if not self.signals:
            return self.gates
        gates = dict(self.gates)
        for signal in self.signals.values():
            for name, gate in signal.gates().items():
                gates[name] = Gate("or", (*gate.inputs, *signal.detected))
        return gates


def _check_factors(group: Group, node: Node) -> None:
    if group.model not in ("beta", "specification") and len(group.members) > limits.COMMON_CAUSE_MEMBERS:
        raise _refusal("limit-exceeded.members", node, limit=limits.COMMON_CAUSE_MEMBERS)
    if len(group.factors) != group.factors_needed:
        raise _refusal("invalid-common-cause.factors", node, model=group.model, count=group.factors_needed)
    total = sum(group.factors)
    if group.model in ("alpha", "phi") and not math.isclose(total, 1, abs_tol=1e-3):
        raise _refusal("invalid-common-cause.sum", node, total=f"{total:g}")


def _refusal(key: str, group: Node, /, **values: object) -> RefusalError:
    return RefusalError(key, group.place, group=group.label, **values)
