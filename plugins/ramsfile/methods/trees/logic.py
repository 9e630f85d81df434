"""A fault tree's logic, free of where it was written down."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeVar

GateKind = Literal["and", "or", "at_least", "not", "xor"]
Node = TypeVar("Node")


@dataclass(frozen=True)
class Gate:
    kind: GateKind
    inputs: tuple[str, ...]
    at_least: int = 0
    """Of an `at_least` gate: how many inputs must fail."""


@dataclass(frozen=True)
class Logic:
    """Each name that is no gate and no house event is a basic event."""

    gates: Mapping[str, Gate]
    houses: Mapping[str, bool] = field(default_factory=dict)
    causes: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Inputs that fail through any of several causes, such as members of a common-cause group.

    A cause is an independent event, or a gate over such events.
    """

    def inputs(self, name: str) -> tuple[str, ...]:
        """The inputs of a gate; none for an event."""
        gate = self.gates.get(name)
        if gate is None:
            return ()
        return gate.inputs

    def below(self, top: str) -> list[str]:
        """All that `top` rests on, inputs before their gates and `top` last."""
        return list(post_order([top], self.inputs))

    def events_of(self, name: str) -> tuple[str, ...]:
        """The independent events that `name` stands for; none for a gate or a house event."""
        if name in self.gates or name in self.houses:
            return ()
        if name not in self.causes:
            return (name,)
        return tuple(each for each in self.behind(name) if each not in self.gates)

    def behind(self, name: str) -> list[str]:
        """The causes of an input with all that they rest on, inputs before their gates."""
        return list(post_order(self.causes.get(name, ()), self.inputs))

    def events_below(self, top: str) -> list[str]:
        """The independent events that `top` rests on, each once."""
        events: list[str] = []
        for name in self.below(top):
            events += self.events_of(name)
        return list(dict.fromkeys(events))


def post_order(tops: Iterable[Node], children: Callable[[Node], Sequence[Node]]) -> Iterator[Node]:
    """Each node once, after its children. Not recursive, since trees can be deep."""
    seen = set()
    for top in tops:
        if top in seen:
            continue
        seen.add(top)
        stack = [(top, iter(children(top)))]
        while stack:
            node, children_left = stack[-1]
            for child in children_left:
                if child not in seen:
                    seen.add(child)
                    stack.append((child, iter(children(child))))
                    break
            else:
                stack.pop()
                yield node


def cycles(nodes: Iterable[Node], children: Callable[[Node], Sequence[Node]]) -> Iterator[list[Node]]:
    """Cycles as closed paths, such as [a, b, a]. Each cycle of the graph shares a node with one of them."""
    done: set[Node] = set()
    for start in nodes:
        if start not in done:
            yield from _cycles_below(start, children, done)


def _cycles_below(start: Node, children: Callable[[Node], Sequence[Node]], done: set[Node]) -> Iterator[list[Node]]:
    """Skips the nodes in `done`, and adds those that it has dealt with."""
    # From `start` to where the walk is: each node, with the children that it has left.
    path = {start: iter(children(start))}
    while path:
        node = next(reversed(path))
        for child in path[node]:
            if child in done:
                continue
            if child not in path:
                path[child] = iter(children(child))
                break
            walked = list(path)
            cycle = walked[walked.index(child) :]
            done.update(cycle)
            yield [*cycle, child]
        else:
            path.popitem()
            done.add(node)
