"""Probabilities in one BDD. `chances` has the probability of the variable at each level."""

from typing import NamedTuple

from ramsfile.methods.trees.diagrams import Diagram

# A difference this much smaller than its terms has lost too many digits, and is worked out directly.
_CANCELLATION = 1e-6


class Effect(NamedTuple):
    """How the probability of a gate depends on a node below it."""

    if_working: float
    if_failed: float
    slope: float
    """The difference of the two, worked out by itself so that it keeps its digits."""

    def through(self, module: "Effect") -> "Effect":
        """From an effect on a module, and that module's effect on the top: the effect on the top."""
        return Effect(
            self.if_working * module.if_failed + (1 - self.if_working) * module.if_working,
            self.if_failed * module.if_failed + (1 - self.if_failed) * module.if_working,
            module.slope * self.slope,
        )


def row_probabilities(diagram: Diagram, chances: list[float]) -> list[float]:
    """The probability of each row, from the terminals up."""
    values = [0.0, 1.0]
    complements = [1 - chance for chance in chances]
    for level, high, low in diagram.rows:
        values.append(chances[level] * values[high] + complements[level] * values[low])
    return values


def variable_effects(diagram: Diagram, root: int, chances: list[float], values: list[float]) -> list[Effect]:
    """The effect on `root` of the variable at each level. `values` has the probability of each row."""

    def root_given(level: int, state: float, slope: float) -> float:
        value = values[root] + (state - chances[level]) * slope
        if value >= values[root] * _CANCELLATION:
            return min(value, 1.0)
        changed = chances.copy()
        changed[level] = state
        return row_probabilities(diagram, changed)[root]

    effects = []
    for level, slope in enumerate(_slopes(diagram, root, chances, values)):
        if_working = root_given(level, 0.0, slope)
        if_failed = root_given(level, 1.0, slope)
        effects.append(Effect(if_working, if_failed, slope))
    return effects


def _slopes(diagram: Diagram, root: int, chances: list[float], values: list[float]) -> list[float]:
    """The derivative of the root's probability by each chance, in one pass from the root down."""
    # The probability that the path from the root passes each row.
    reach = [0.0] * len(values)
    reach[root] = 1.0
    slopes = [0.0] * len(chances)
    row = len(values)
    for level, high, low in reversed(diagram.rows):
        row -= 1
        mass = reach[row]
        chance = chances[level]
        reach[high] += mass * chance
        reach[low] += mass * (1 - chance)
        slopes[level] += mass * (values[high] - values[low])
    return slopes
