"""Arithmetic that takes floats and NumPy arrays alike, so that a formula is written once.

Floats never load NumPy. A formula works out both sides of `choose`, so neither may divide by zero.
"""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any, TypeAlias

from ramsfile.methods.expressions import Expression, combined

Amount: TypeAlias = Any
"""A float, or an array with a row for each trial and a column for each time. `least` and `greatest` also take an
`Expression`."""


def is_plain(*amounts: Amount) -> bool:
    """Whether none is an array."""
    return all(isinstance(amount, float | int) for amount in amounts)


def _for_both(of_floats: Callable[..., float], name_in_numpy: str) -> Callable[..., Amount]:
    def function(*amounts: Amount) -> Amount:
        if is_plain(*amounts):
            return of_floats(*amounts)
        import numpy

        return getattr(numpy, name_in_numpy)(*amounts)

    return function


def _choose(condition: float, if_true: float, if_false: float) -> float:
    if condition:
        return if_true
    return if_false


exp = _for_both(math.exp, "exp")
expm1 = _for_both(math.expm1, "expm1")
log = _for_both(math.log, "log")
log10 = _for_both(math.log10, "log10")
sqrt = _for_both(math.sqrt, "sqrt")
power = _for_both(math.pow, "power")
remainder = _for_both(math.fmod, "fmod")
floor = _for_both(lambda value: float(math.floor(value)), "floor")
ceil = _for_both(lambda value: float(math.ceil(value)), "ceil")
choose = _for_both(_choose, "where")
highest = _for_both(float, "max")
"""The largest value in one amount."""
_lower = _for_both(min, "minimum")
_higher = _for_both(max, "maximum")


def least(*amounts: Amount) -> Amount:
    return reduce(lambda first, second: _pick("min", _lower, first, second), amounts)


def greatest(*amounts: Amount) -> Amount:
    return reduce(lambda first, second: _pick("max", _higher, first, second), amounts)


def as_probability(amount: Amount) -> Amount:
    """Held within 0 and 1. What is not a number stays so."""
    return least(greatest(amount, 0.0), 1.0)


def _pick(tag: str, function: Callable[..., Amount], first: Amount, second: Amount) -> Amount:
    if isinstance(first, Expression) or isinstance(second, Expression):
        return combined(tag, function, first, second)
    return function(first, second)
