"""What each signal's default does: its two figures, and those that the other default would give."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ramsfile.methods.trees.signals import Signal
from ramsfile.model.trees.forest import Forest
from ramsfile.results.solving import Solution, solve


@dataclass(frozen=True)
class SignalFigures:
    """A figure is None if something that it rests on has none."""

    default: int
    fails: float | None
    spurious: float | None
    top: float | None
    """The probability of the tree's top event."""


@dataclass(frozen=True)
class DefaultEffect:
    signal: Signal
    present: SignalFigures
    other: SignalFigures
    """With this signal's default turned round, and all others as they are."""


def default_effects(solution: Solution) -> Iterator[DefaultEffect]:
    """Of the signals that the tree defines, and of those in other trees that it uses."""
    if solution.probability is None:
        return
    forest = solution.forest
    used = set(solution.names)
    for signal in forest.signals.values():
        is_used = signal.name in used or signal.spurious in used
        if is_used or forest.nodes[signal.name].document == solution.top:
            yield _effect(signal, solution)


def _effect(signal: Signal, solution: Solution) -> DefaultEffect:
    forest = solution.forest
    present = _figures(signal, forest, solution.node_limit, solution.probability)
    other = signal.with_other_default()
    if not signal.detected:
        return DefaultEffect(signal, present, replace(present, default=other.default))
    turned = replace(forest, gates={**forest.gates, **other.gates()})
    top = solve(turned, solution.top, solution.node_limit).probability
    return DefaultEffect(signal, present, _figures(other, turned, solution.node_limit, top))


def _figures(signal: Signal, forest: Forest, node_limit: int, top: float | None) -> SignalFigures:
    fails = solve(forest, signal.name, node_limit).probability
    spurious = solve(forest, signal.spurious, node_limit).probability
    return SignalFigures(signal.default, fails, spurious, top)
