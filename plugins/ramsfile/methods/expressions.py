"""A figure that varies, with time or from trial to trial, as a formula."""

import operator
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias, Union

from ramsfile.methods.trees.logic import post_order

TIME = "system-mission-time"
"""The hours since a mission began. Its point value is the length of that mission."""
UNAVAILABILITY = "unavailability"
"""Of a rate, a test interval, a repair time and a first test. Its point value is its mean over time."""
BETAS = "betas"
"""A mixture of Beta distributions: the weight, α and β of each in turn."""

Term: TypeAlias = Union[float, "Expression"]


@dataclass(frozen=True, eq=False, repr=False)
class Expression:
    """Tags are those of Open-PSA, and the ones above. Arithmetic on an expression gives another."""

    tag: str
    arguments: tuple[Term, ...]
    value: float
    """Its point value: at the end of the mission, with each deviate at its mean."""
    is_timed: bool = False
    is_random: bool = False
    draw: str = ""
    """Of a deviate: the name of its random numbers. Deviates with one name share them."""

    def __add__(self, other: Term) -> Term:
        return combined("add", operator.add, self, other)

    def __radd__(self, other: Term) -> Term:
        return combined("add", operator.add, other, self)

    def __sub__(self, other: Term) -> Term:
        return combined("sub", operator.sub, self, other)

    def __rsub__(self, other: Term) -> Term:
        return combined("sub", operator.sub, other, self)

    def __mul__(self, other: Term) -> Term:
        return combined("mul", operator.mul, self, other)

    def __rmul__(self, other: Term) -> Term:
        return combined("mul", operator.mul, other, self)

    def __truediv__(self, other: Term) -> Term:
        return combined("div", operator.truediv, self, other)

    def __rtruediv__(self, other: Term) -> Term:
        return combined("div", operator.truediv, other, self)


def value_of(term: Term) -> float:
    if isinstance(term, Expression):
        return term.value
    return term


def is_timed(term: Term) -> bool:
    return isinstance(term, Expression) and term.is_timed


def is_random(term: Term) -> bool:
    return isinstance(term, Expression) and term.is_random


def applied(tag: str, arguments: Iterable[Term], value: float, draw: str = "") -> Term:
    """An operation, or with `draw` a deviate. If nothing in it varies, it is just its `value`."""
    arguments = tuple(arguments)
    timed = any(map(is_timed, arguments))
    random = bool(draw) or any(map(is_random, arguments))
    if not timed and not random:
        return value
    return Expression(tag, arguments, value, timed, random, draw)


def combined(tag: str, function: Callable[[float, float], float], first: Term, second: Term) -> Term:
    return applied(tag, (first, second), function(value_of(first), value_of(second)))


def mission_time(hours: float) -> Expression:
    return Expression(TIME, (), hours, is_timed=True)


def expressions_in(terms: Iterable[Term]) -> Iterator[Expression]:
    """Each once, arguments first."""
    return post_order(_expressions_among(terms), lambda expression: _expressions_among(expression.arguments))


def _expressions_among(terms: Iterable[Term]) -> list[Expression]:
    return [term for term in terms if isinstance(term, Expression)]
