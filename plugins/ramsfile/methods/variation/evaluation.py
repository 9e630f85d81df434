"""The values of expressions at given times, in given trials."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ramsfile.methods.amounts import Amount
from ramsfile.methods.expressions import TIME, UNAVAILABILITY, Expression, Term, expressions_in
from ramsfile.methods.trees.events import unavailability, unavailability_at
from ramsfile.methods.variation.operations import function_for, result_of

if TYPE_CHECKING:
    from ramsfile.methods.variation.draws import Draws


class Values:
    """Without `times` each figure is as the top probability takes it. Without `draws` a deviate has its point value."""

    def __init__(self, terms: Iterable[Term], times: Amount | None, draws: "Draws | None") -> None:
        self._times = times
        self._draws = draws
        self._known: dict[Expression, Amount] = {}
        for expression in expressions_in(filter(self.varies, terms)):
            if self.varies(expression):
                self._known[expression] = self._work_out(expression)

    def varies(self, term: Term) -> bool:
        if not isinstance(term, Expression):
            return False
        return (term.is_timed and self._times is not None) or (term.is_random and self._draws is not None)

    def of(self, term: Term) -> Amount:
        """Of one of the `terms`."""
        if isinstance(term, Expression):
            return self._known.get(term, term.value)
        return term

    def _work_out(self, expression: Expression) -> Amount:
        arguments = list(map(self.of, expression.arguments))
        if expression.draw and self._draws is not None:
            return self._draws.of(expression, arguments)
        if expression.tag == TIME:
            return self._hours_into_mission(expression.value)
        if expression.tag == UNAVAILABILITY:
            return self._unavailability(expression, *arguments)
        function = function_for(expression.tag, len(arguments))
        assert function is not None
        return result_of(function, arguments)

    def _hours_into_mission(self, length: float) -> Amount:
        """Beside tests with a longer cycle, one mission follows another."""
        assert self._times is not None
        return self._times % length

    def _unavailability(self, law: Expression, rate: Amount, interval: float, repair: float, first: float) -> Amount:
        if self._times is None or not law.is_timed:
            return unavailability(rate, interval, repair)
        return unavailability_at(rate, (self._times - first % interval) % interval, repair)
