"""A top event or an outcome as a function of time and of the trial."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ramsfile.base.problems import Problem, problem
from ramsfile.methods.amounts import Amount, as_probability
from ramsfile.methods.expressions import Expression, Term, expressions_in, is_random, is_timed
from ramsfile.model.trees.forest import Forest

if TYPE_CHECKING:
    from ramsfile.methods.trees.solver import Solver
    from ramsfile.methods.variation.draws import Draws
    from ramsfile.methods.variation.evaluation import Values

# All arrays of one batch together have about this many cells.
_CELLS_IN_A_BATCH = 2**23
_SMALLEST_BATCH = 64
_LARGEST_BATCH = 2**15
# Below this much work, loading NumPy takes longer than going through the times one by one.
_LITTLE_WORK = 100_000
_WORK_OF_AN_EXPRESSION = 20
"""In rows of a diagram."""


@dataclass(frozen=True, eq=False)
class Part:
    """A top event; or what one event tree adds to an outcome, with the frequency of its initiator as the weight."""

    solver: "Solver"
    weight: Term = 1.0
    event_tree: str | None = None


@dataclass(frozen=True, eq=False)
class Variation:
    forest: Forest
    events: Sequence[str]
    parts: Sequence[Part]
    changed: Mapping[str, Term] = field(default_factory=dict)
    """What stands in for the forest's own figures."""

    @cached_property
    def inputs(self) -> Mapping[str, Term]:
        """Each figure that it rests on, before a common-cause group takes its share."""
        forest = self.forest
        found = {}
        for event in self.events:
            for name in (event, *forest.nodes[event].members):
                if name in forest.figures:
                    found[name] = self.changed.get(name, forest.law_of(name))
        return found

    @cached_property
    def _factors(self) -> Mapping[str, Sequence[Term]]:
        """By group, those that vary."""
        laws = self.forest.factor_laws
        groups = [group for group in self.forest.groups if group.name in laws and group.members[0] in self.inputs]
        return {group.name: laws[group.name] for group in groups}

    @cached_property
    def laws(self) -> list[Expression]:
        """All that varies."""
        terms = [term for _, term in self._named_terms()]
        terms += [part.weight for part in self.parts]
        return [term for term in terms if isinstance(term, Expression)]

    def _named_terms(self) -> Iterator[tuple[str, Term]]:
        """The factors of a group go by the name of each member."""
        for name, term in self.inputs.items():
            yield name, term
            if group := self.forest.group_of(name):
                for factor in self._factors.get(group.name, ()):
                    yield name, factor

    @property
    def timed_laws(self) -> list[Expression]:
        return list(filter(is_timed, self.laws))

    @cached_property
    def random_inputs(self) -> set[str]:
        return {name for name, term in self._named_terms() if is_random(term)}

    @cached_property
    def work(self) -> int:
        """Of one trial at one time, in rows of a diagram."""
        rows = sum(part.solver.size for part in self.parts)
        return rows + len(self.events) + _WORK_OF_AN_EXPRESSION * self._expression_count

    @cached_property
    def batch(self) -> int:
        """How many trials, or times, or pairs of those are worked out at once."""
        arrays = self._expression_count + len(self.inputs) + 2 * len(self.events) + 1
        return max(_SMALLEST_BATCH, min(_CELLS_IN_A_BATCH // arrays, _LARGEST_BATCH))

    @cached_property
    def _expression_count(self) -> int:
        return sum(1 for _ in expressions_in(self.laws))

    def at(self, times: Amount | None = None, draws: "Draws | None" = None) -> Amount:
        """Without `times`, each event has the probability that it has in the top probability."""
        from ramsfile.methods.variation.evaluation import Values

        values = Values(self.laws, times, draws)
        figures = {name: _probability(values, term) for name, term in self.inputs.items()}
        factors = {name: [_probability(values, each) for each in terms] for name, terms in self._factors.items()}
        probabilities = self.forest.probabilities(figures, factors)
        return sum(values.of(part.weight) * part.solver.probability_of_many(probabilities) for part in self.parts)

    def over(self, times: Sequence[float]) -> list[float]:
        """Its value at each of the times."""
        if len(times) * (self.work + len(self.forest.figures)) < _LITTLE_WORK:
            return [self.at(time) for time in times]
        import numpy as np

        values: list[float] = []
        with np.errstate(all="ignore"):
            for start in range(0, len(times), self.batch):
                batch = np.array(times[start : start + self.batch])
                values += np.broadcast_to(self.at(batch), batch.shape).tolist()
        return values

    def without_value(self, key: str, times: Sequence[float] | None = None, draws: "Draws | None" = None) -> Problem:
        """Names the input that is not a number at one of these times, or in one of these trials."""
        import numpy as np

        from ramsfile.methods.variation.evaluation import Values

        with np.errstate(all="ignore"):
            values = Values(self.laws, None if times is None else np.array(times), draws)
        names = [name for name, term in self._named_terms() if np.isnan(values.of(term)).any()]
        node = self.forest.nodes[next(iter(names or self.inputs))]
        return problem(key, node.place, name=node.label).about(node.document)


def _probability(values: "Values", term: Term) -> Amount:
    if values.varies(term):
        return as_probability(values.of(term))
    return values.of(term)
