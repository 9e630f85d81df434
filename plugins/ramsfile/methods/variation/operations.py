"""What each operation of an Open-PSA expression computes."""

import math
import operator
from collections.abc import Callable
from functools import reduce

from ramsfile.methods import amounts
from ramsfile.methods.amounts import Amount, choose, exp, greatest, least, power
from ramsfile.methods.trees.events import failed_within
from ramsfile.methods.variation import periodic_tests

Function = Callable[..., Amount]


def _repairable(on_demand: Amount, rate: Amount, repair_rate: Amount, hours: Amount) -> Amount:
    both = rate + repair_rate
    down_from_the_start = on_demand * exp(-both * hours)
    failed_since = rate / choose(both == 0, 1.0, both) * failed_within(both, hours)
    return down_from_the_start + failed_since


def _weibull(scale: Amount, shape: Amount, shift: Amount, hours: Amount) -> Amount:
    has_begun = hours > shift
    age = greatest(hours - shift, 0.0) / choose(has_begun, scale, 1.0)
    return choose(has_begun, failed_within(1, power(age, shape)), 0.0)


def _folded(function: Function) -> Function:
    """An operation on one or more arguments, from left to right."""
    return lambda *arguments: reduce(function, arguments)


def _truth(test: Function) -> Function:
    return lambda *arguments: choose(test(*arguments), 1.0, 0.0)


def _all(*arguments: Amount) -> Amount:
    return least(*map(abs, arguments)) != 0


def _any(*arguments: Amount) -> Amount:
    return greatest(*map(abs, arguments)) != 0


_OF_ANY_NUMBER: dict[str, Function] = {
    "add": _folded(operator.add),
    "sub": _folded(operator.sub),
    "mul": _folded(operator.mul),
    "div": _folded(operator.truediv),
    "min": least,
    "max": greatest,
    "mean": lambda *arguments: sum(arguments) / len(arguments),
    "and": _truth(_all),
    "or": _truth(_any),
}
# The other tables go by tag and number of arguments.
FAILURE_MODELS: dict[tuple[str, int], Function] = {
    ("exponential", 2): failed_within,
    ("GLM", 4): _repairable,
    ("Weibull", 4): _weibull,
    ("periodic-test", 4): periodic_tests.with_instant_repair,
    ("periodic-test", 5): periodic_tests.with_repair,
    ("periodic-test", 11): periodic_tests.in_full,
}
COMPARISONS: dict[tuple[str, int], Function] = {
    ("eq", 2): _truth(operator.eq),
    ("df", 2): _truth(operator.ne),
    ("lt", 2): _truth(operator.lt),
    ("gt", 2): _truth(operator.gt),
    ("leq", 2): _truth(operator.le),
    ("geq", 2): _truth(operator.ge),
}
DEVIATE_MEANS: dict[tuple[str, int], Function] = {
    ("uniform-deviate", 2): lambda low, high: (low + high) / 2,
    ("normal-deviate", 2): lambda mean, deviation: mean,
    ("lognormal-deviate", 3): lambda mean, error_factor, level: mean,
    ("lognormal-deviate", 2): lambda mu, sigma: exp(mu + sigma**2 / 2),
    ("gamma-deviate", 2): operator.mul,
    ("beta-deviate", 2): lambda alpha, beta: alpha / (alpha + beta),
}
_OF_A_FIXED_NUMBER: dict[tuple[str, int], Function] = {
    **FAILURE_MODELS,
    **COMPARISONS,
    **DEVIATE_MEANS,
    ("ite", 3): choose,
    ("not", 1): _truth(lambda value: value == 0),
    ("neg", 1): operator.neg,
    ("abs", 1): abs,
    ("exp", 1): exp,
    ("log", 1): amounts.log,
    ("log10", 1): amounts.log10,
    ("sqrt", 1): amounts.sqrt,
    ("floor", 1): amounts.floor,
    ("ceil", 1): amounts.ceil,
    ("mod", 2): amounts.remainder,
    ("pow", 2): power,
    ("pi", 0): lambda: math.pi,
}


def function_for(tag: str, count: int) -> Function | None:
    """The operation with `count` arguments, if there is one. A deviate gives its mean."""
    if count and tag in _OF_ANY_NUMBER:
        return _OF_ANY_NUMBER[tag]
    return _OF_A_FIXED_NUMBER.get((tag, count))


def has_fixed_arguments(tag: str) -> bool:
    return any(tag == known for known, _ in _OF_A_FIXED_NUMBER)


def result_of(function: Function, arguments: list[Amount]) -> Amount:
    """Not a number where the operation has no value, for floats as for arrays."""
    try:
        return function(*arguments)
    except (ArithmeticError, ValueError):
        return math.nan
