"""How the figures of a RAMS file vary: the expressions for error factors, tests and counted demands."""

import math
from collections.abc import Iterable, Mapping

from ramsfile.methods.amounts import least
from ramsfile.methods.expressions import BETAS, UNAVAILABILITY, Expression, Term, applied, is_random, value_of
from ramsfile.methods.trees.events import failed_within, unavailability

LEVEL = 0.95
"""An error factor is the ratio of this quantile to the median."""
DEVIATIONS_TO_LEVEL = 1.645
DEFAULT_TUB_ERROR_FACTOR = 10.0
"""A TOPAAS Q is good to an order of magnitude."""
_ABOUT_THE_SAME = 0.8
"""A test interval that is this share of a longer one, or more."""


def around_mean(mean: float, error_factor: float | None, draw: str) -> Term:
    """A lognormal figure, or just `mean` if it has no uncertainty."""
    if not mean or error_factor is None or error_factor == 1:
        return mean
    return applied("lognormal-deviate", (mean, error_factor, LEVEL), mean, draw)


def factor_around_median(error_factor: float, draw: str) -> Term:
    """A lognormal factor whose median and point value are 1."""
    if error_factor == 1:
        return 1.0
    exponent = applied("normal-deviate", (0.0, math.log(error_factor) / DEVIATIONS_TO_LEVEL), 0.0, draw)
    return applied("exp", (exponent,), 1.0)


def scaled(probability: float, factor: Term) -> Term:
    held: Term = least(probability * factor, 1.0)
    return held


def counted(q: float, betas: Iterable[tuple[float, float, float]], draw: str) -> Term:
    """A Q with the distribution that its counts give: the weight, α and β of each part."""
    arguments: list[float] = []
    for part in betas:
        arguments += part
    return applied(BETAS, arguments, q, draw)


def over_mission(rate: Term, hours: float) -> Term:
    """It keeps this probability at all times."""
    return applied("exponential", (rate, hours), failed_within(value_of(rate), hours))


def tested_or_repaired(rate: Term, test_interval: float, repair_time: float, first_test: float) -> Term:
    """A time of 0 stands for none."""
    mean: float = unavailability(value_of(rate), test_interval, repair_time)
    arguments = (rate, test_interval, repair_time, first_test)
    if not test_interval or not value_of(rate):
        return applied(UNAVAILABILITY, arguments, mean)
    return Expression(UNAVAILABILITY, arguments, mean, is_timed=True, is_random=is_random(rate))


def tested_together(laws: Mapping[str, Term]) -> dict[str, Term]:
    """New laws that let tests at about the same interval fall together. Empty if they do already."""
    tested = {name: law for name, law in laws.items() if isinstance(law, Expression) and _interval_of(law)}
    together = {}
    shared_interval = math.inf
    for name in sorted(tested, key=lambda name: -_interval_of(tested[name])):
        rate, interval, repair_time, first_test = map(value_of, tested[name].arguments)
        if interval < shared_interval * _ABOUT_THE_SAME:
            shared_interval = interval
        if interval != shared_interval or first_test % interval:
            # The rate gives way, so that the event keeps its own mean.
            together[name] = tested_or_repaired(rate * interval / shared_interval, shared_interval, repair_time, 0.0)
    return together


def _interval_of(law: Expression) -> float:
    if law.tag != UNAVAILABILITY or not law.is_timed:
        return 0.0
    return value_of(law.arguments[1])
