"""All fault trees of a RAMS file or an Open-PSA model, as one graph: trees share events and cite each other."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from ramsfile.base.problems import Place, Problem
from ramsfile.documents.fault_tree import CommonCauseEntry, EventEntry
from ramsfile.methods.amounts import Amount, greatest, least
from ramsfile.methods.expressions import Expression, Term
from ramsfile.methods.trees.events import Group
from ramsfile.methods.trees.logic import Gate, Logic, post_order
from ramsfile.methods.trees.signals import Signal

if TYPE_CHECKING:
    from ramsfile.model.event_trees.structure import EventTreeGates, Outcome

EventTreeRole = Literal["step", "success", "sequence", "outcome"]
"""The gates of an event tree. A step stands for its failure, and its success is the negation of that."""
Role = Literal["gate", "task", "scenario", "event", "house", "tub", "mode", "unforeseen", "common", EventTreeRole]
SOFTWARE_ROLES = ("tub", "mode", "unforeseen")
"""A TUB, one of its failure modes, or its failure on input that was not foreseen."""
SpecificationPart = Literal["faulty", "sound", "if-faulty", "if-sound", "by-faulty", "by-sound"]
"""The state of a shared specification, a member's failure if it is in that state, and those two together."""
SignalPart = Literal["fails", "spurious", "too-few", "enough-spurious"]
"""The two gates of a signal, and the vote below each of them."""


@dataclass(frozen=True)
class Node:
    role: Role
    label: str
    """Its name as its own document writes it."""
    title: str
    place: Place
    document: str | None = None
    entry: EventEntry | CommonCauseEntry | None = None
    """What a tree's document says of this event or common cause."""
    path: tuple[str, ...] = ()
    """Where that entry stands in its document."""
    members: tuple[str, ...] = ()
    """For a common cause: the events that it fails."""
    part: SpecificationPart | None = None
    signal_part: SignalPart | None = None


@dataclass(frozen=True)
class ModeCause:
    """The common cause of a group of TUBs, where trees cite failure modes of its members."""

    name: str
    inputs: tuple[str, ...]
    beta: float


@dataclass(frozen=True, eq=False)
class Forest:
    nodes: Mapping[str, Node]
    gates: Mapping[str, Gate]
    houses: Mapping[str, bool]
    figures: Mapping[str, float]
    """Each event's whole probability, before a common-cause group takes its share."""
    groups: tuple[Group, ...]
    mode_causes: tuple[ModeCause, ...]
    extra_causes: Mapping[str, tuple[str, ...]]
    """What else fails an input: its common causes, and a TUB's unforeseen input."""
    broken: frozenset[str]
    """Nodes that leave each tree above them without a number."""
    tops: tuple[str, ...]
    """A tree in a RAMS file has a top gate that is named by the tree's id."""
    problems: tuple[Problem, ...]
    signals: Mapping[str, Signal]
    """By the name of the gate for its failure to actuate."""
    event_trees: tuple["EventTreeGates", ...] = ()
    outcomes: tuple["Outcome", ...] = ()
    laws: Mapping[str, Expression] = field(default_factory=dict)
    """How each of the `figures` varies that does, with time or from trial to trial."""
    factor_laws: Mapping[str, tuple[Term, ...]] = field(default_factory=dict)
    """The same for the factors of a group."""

    @cached_property
    def logic(self) -> Logic:
        causes = {name: (name, *extra) for name, extra in self.extra_causes.items()}
        return Logic(self.gates, self.houses, causes)

    @property
    def tree_ids(self) -> list[str]:
        """Of the fault trees and the event trees."""
        return [*self.tops, *(tree.id for tree in self.event_trees)]

    def names_below(self, tops: Iterable[str]) -> list[str]:
        """The `tops` and all nodes that they rest on, inputs before their gates."""
        return [name for name in post_order(tops, self.logic.inputs) if name in self.nodes]

    def group_of(self, member: str) -> Group | None:
        """A failure mode is in the group of its TUB, if that has an effect on it."""
        node = self.nodes.get(member)
        if node and node.role == "mode" and member in self.extra_causes:
            member = node.document or member
        return self._groups_by_member.get(member)

    @cached_property
    def _groups_by_member(self) -> Mapping[str, Group]:
        found: dict[str, Group] = {}
        for group in self.groups:
            found |= dict.fromkeys(group.members, group)
        return found

    def is_sound(self, top: str) -> bool:
        """Whether all that `top` rests on is defined, and has a figure."""
        if not self.broken.isdisjoint(self.logic.below(top)):
            return False
        return all(event in self._probabilities for event in self.logic.events_below(top))

    def law_of(self, event: str) -> Term:
        """Just its figure, if that does not vary."""
        return self.laws.get(event, self.figures[event])

    def probabilities(
        self, changed: Mapping[str, Amount] | None = None, factors: Mapping[str, Sequence[Amount]] | None = None
    ) -> Mapping[str, float]:
        """Each independent event's probability, with some figures `changed`, and other `factors` for some groups."""
        if not changed:
            return self._probabilities
        return self._split({**self.figures, **changed}, factors or {})

    @cached_property
    def _probabilities(self) -> Mapping[str, float]:
        return self._split(self.figures, {})

    def _split(self, figures: Mapping[str, Amount], factors: Mapping[str, Sequence[Amount]]) -> dict[str, Amount]:
        result = dict(figures)
        for group in self.groups:
            if group.name in factors:
                group = replace(group, factors=tuple(factors[group.name]))
            if all(member in figures for member in group.members):
                result |= group.split(figures)
        for cause in self.mode_causes:
            if all(name in figures for name in cause.inputs):
                result[cause.name] = cause.beta * least(*[figures[name] for name in cause.inputs])
                for name in cause.inputs:
                    result[name] = greatest(result[name] - result[cause.name], 0.0)
        return result

    def tubs_behind(self, event: str) -> list[str]:
        """The TUBs whose software this event is a failure of."""
        node = self.nodes[event]
        if node.role in SOFTWARE_ROLES and node.document:
            return [node.document]
        members = [self.nodes[member] for member in node.members]
        return [each.document for each in members if each.role in SOFTWARE_ROLES and each.document]


NO_TREES = Forest({}, {}, {}, {}, (), (), {}, frozenset(), (), (), {})
