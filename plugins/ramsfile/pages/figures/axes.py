"""Where the marks go on a linear axis."""

import math

_MOST_STEPS = 6


def ticks(highest: float) -> list[float]:
    """From 0 up."""
    step = _round_step(highest)
    return [step * index for index in range(int(highest / step) + 1)]


def _round_step(highest: float) -> float:
    """The smallest step of 1, 2 or 5 times a power of ten that does not crowd the axis."""
    base: float = 10.0 ** math.floor(math.log10(highest / _MOST_STEPS))
    for factor in (1, 2, 5):
        if highest / (base * factor) <= _MOST_STEPS + 0.001:
            return base * factor
    return base * 10
