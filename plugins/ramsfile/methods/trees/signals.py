"""A signal with a fail-safe default, as two gates: it fails to actuate, or it actuates with no demand."""

from dataclasses import dataclass, replace

from ramsfile.methods.trees.logic import Gate

SPURIOUS = ".spurious"
"""Follows a signal's name in the name of its second gate."""


@dataclass(frozen=True)
class Signal:
    name: str
    default: int
    """The value that it takes when a failure is detected: 1 actuates."""
    detected: tuple[str, ...] = ()
    undetected: tuple[str, ...] = ()
    too_few: tuple[str, ...] = ()
    """Each of these means that too few of the signals before it actuate."""
    enough_spurious: tuple[str, ...] = ()
    """Each of these means that enough of the signals before it are spurious."""

    @property
    def spurious(self) -> str:
        return self.name + SPURIOUS

    def with_other_default(self) -> "Signal":
        return replace(self, default=1 - self.default)

    def gates(self) -> dict[str, Gate]:
        """Both, by name. One with no inputs never happens."""
        fails = [*self.too_few, *self.undetected]
        spurious = list(self.enough_spurious)
        if self.default == 1:
            spurious += self.detected
        else:
            fails += self.detected
        return {self.name: _any_of(fails), self.spurious: _any_of(spurious)}


def _any_of(inputs: list[str]) -> Gate:
    return Gate("or", tuple(dict.fromkeys(inputs)))


def vote(inputs: tuple[str, ...], at_least: int) -> Gate:
    """The plainest gate that fails when `at_least` of the inputs do."""
    if at_least == 1:
        return Gate("or", inputs)
    if at_least == len(inputs):
        return Gate("and", inputs)
    return Gate("at_least", inputs, at_least)
