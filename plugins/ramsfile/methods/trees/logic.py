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


@dataclass(frozen=True)
class Logic:
    """Each name that is no gate and no house event is a basic event."""

    gates: Mapping[str, Gate]
    houses: Mapping[str, bool] = field(default_factory=dict)
    causes: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Inputs that fail through any of several independent events, such as members of a common-cause group."""

    def inputs(self, name: str) -> tuple[str, ...]:
        gate = self.gates.get(name)
        return gate.inputs if gate else ()

    def below(self, top: str) -> list[str]:
        """All that `top` rests on, inputs before their gates and `top` last."""
        return list(post_order([top], self.inputs))

    def events_of(self, name: str) -> tuple[str, ...]:
        return () if name in self.gates or name in self.houses else self.causes.get(name, (name,))

    def events_below(self, top: str) -> list[str]:
        return list(dict.fromkeys(event for name in self.below(top) for event in self.events_of(name)))


def post_order(tops: Iterable[Node], children: Callable[[Node], Sequence[Node]]) -> Iterator[Node]:
    """Each node once, after its children. Not recursive, since trees can be deep."""
    seen = set()
    for top in tops:
        if top in seen:
            continue
        seen.add(top)
        stack = [(top, iter(children(top)))]
        while stack:
            for child in stack[-1][1]:
                if child not in seen:
                    seen.add(child)
                    stack.append((child, iter(children(child))))
                    break
            else:
                yield stack.pop()[0]


def cycles(nodes: Iterable[Node], children: Callable[[Node], Sequence[Node]]) -> Iterator[list[Node]]:
    """Cycles as closed paths, such as [a, b, a]. Each cycle of the graph shares a node with one of them."""
    done: set[Node] = set()
    for start in nodes:
        if start in done:
            continue
        path = {start: iter(children(start))}
        while path:
            for child in path[next(reversed(path))]:
                if child in done:
                    continue
                if child in path:
                    names = list(path)
                    cycle = names[names.index(child) :]
                    done.update(cycle)
                    yield [*cycle, child]
                else:
                    path[child] = iter(children(child))
                    break
            else:
                done.add(path.popitem()[0])
