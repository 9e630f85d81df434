"""Counts minimal cut sets without listing them, and lists the most probable.

A module's family is the zero-suppressed diagram of its minimal sets, over events and lower modules.
"""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, islice
from typing import NamedTuple

from ramsfile.methods.trees.diagrams import Diagram
from ramsfile.methods.trees.graph import FALSE, TRUE, Graph


@dataclass(frozen=True)
class CutSet:
    events: tuple[str, ...]
    probability: float


@dataclass(frozen=True)
class CutSets:
    count: int
    most_probable: list[CutSet]


def minimal_cut_sets(
    graph: Graph, families: Mapping[int, Diagram], probabilities: Mapping[str, float], listed: int
) -> CutSets:
    """The top's cut sets, of which `listed` are spelled out. `families` has lower modules first."""
    known = {FALSE: CutSets(0, []), TRUE: CutSets(1, [CutSet((), 1.0)])}
    for name, node in graph.events.items():
        known[node] = CutSets(1, [CutSet((name,), probabilities[name])])
    for module, family in families.items():
        root = family.roots[module]
        parts = [known[node] for node in family.variables]
        known[module] = CutSets(_count(family, root, parts), _most_probable(family, root, parts, listed))
    top = known[graph.top]
    return CutSets(top.count, _in_reading_order(top.most_probable))


def _count(family: Diagram, root: int, parts: Sequence[CutSets]) -> int:
    """`parts` has the cut sets of the variable at each level."""
    counts = [0, 1]
    for level, high, low in family.rows:
        counts.append(parts[level].count * counts[high] + counts[low])
    return counts[root]


def _most_probable(family: Diagram, root: int, parts: Sequence[CutSets], listed: int) -> list[CutSet]:
    weights = [part.most_probable[0].probability for part in parts]
    expansions = []
    for levels in islice(_HeaviestFirst(family, weights).sets(root), listed):
        expansions.append([parts[level].most_probable for level in levels])
    return list(islice(_best_unions(expansions), listed))


def _in_reading_order(cut_sets: Sequence[CutSet]) -> list[CutSet]:
    def rank(cut_set: CutSet) -> tuple[float, int, tuple[str, ...]]:
        # Rounded, so that equal products stand in the order of their names whatever the order of multiplying.
        rounded = float(f"{cut_set.probability:.10e}")
        return -rounded, len(cut_set.events), cut_set.events

    tidy = [CutSet(tuple(sorted(each.events)), each.probability) for each in cut_sets]
    return sorted(tidy, key=rank)


class _Branch(NamedTuple):
    """A path from the root that has yet to be followed to its end."""

    rank: float
    """The weight of its heaviest set, negated, as a heap gives the smallest first."""
    tie_break: int
    row: int
    weight: float
    levels: tuple[int, ...]
    """The variables taken before the fork. All branches of one fork share this tuple, which can be long."""
    taken_at_fork: tuple[int, ...]


class _HeaviestFirst:
    """Lists a family's sets by falling weight: follow the best branch, and queue each branch that was passed."""

    def __init__(self, family: Diagram, weights: list[float]) -> None:
        self._family = family
        self._weights = weights
        self._best = _best_weights(family, weights)
        self._queue: list[_Branch] = []
        self._tie_breaks = count()

    def sets(self, root: int) -> Iterator[tuple[int, ...]]:
        """Each set as the levels of its variables."""
        self._queue_branch(root, 1.0, ())
        while self._queue:
            yield self._follow(heapq.heappop(self._queue))

    def _follow(self, branch: _Branch) -> tuple[int, ...]:
        row = branch.row
        weight = branch.weight
        levels = branch.levels + branch.taken_at_fork
        while row > TRUE:
            level, high, low = self._family.node_at(row)
            own_weight = self._weights[level]
            if own_weight * self._best[high] >= self._best[low]:
                self._queue_branch(low, weight, levels)
                row = high
                weight *= own_weight
                levels += (level,)
            else:
                self._queue_branch(high, weight * own_weight, levels, taken_at_fork=(level,))
                row = low
        return levels

    def _queue_branch(
        self, row: int, weight: float, levels: tuple[int, ...], taken_at_fork: tuple[int, ...] = ()
    ) -> None:
        if row == FALSE:
            return
        rank = -weight * self._best[row]
        heapq.heappush(self._queue, _Branch(rank, next(self._tie_breaks), row, weight, levels, taken_at_fork))


def _best_weights(family: Diagram, weights: list[float]) -> list[float]:
    """The weight of the heaviest set below each row. `FALSE` has no set, so it loses to any other row."""
    best = [-1.0, 1.0]
    for level, high, low in family.rows:
        best.append(max(weights[level] * best[high], best[low]))
    return best


_Expansion = list[list[CutSet]]
"""For each variable in one set of a family: its own cut sets, the most probable first."""


class _Union(NamedTuple):
    """One cut set picked from each list of an expansion."""

    rank: float
    """The probability, negated."""
    expansion: int
    picks: tuple[int, ...]
    first_free: int
    """Picks before this one stay as they are in its successors, so that no union is reached twice."""


def _best_unions(expansions: Sequence[_Expansion]) -> Iterator[CutSet]:
    """The unions of all expansions, by falling probability."""

    def union_of(number: int, picks: tuple[int, ...], first_free: int) -> _Union:
        return _Union(-_probability(expansions[number], picks), number, picks, first_free)

    queue = [union_of(number, (0,) * len(expansion), 0) for number, expansion in enumerate(expansions)]
    heapq.heapify(queue)
    while queue:
        union = heapq.heappop(queue)
        expansion = expansions[union.expansion]
        yield CutSet(_events(expansion, union.picks), -union.rank)
        for place in range(union.first_free, len(expansion)):
            if union.picks[place] + 1 < len(expansion[place]):
                picks = list(union.picks)
                picks[place] += 1
                heapq.heappush(queue, union_of(union.expansion, tuple(picks), place))


def _probability(expansion: _Expansion, picks: tuple[int, ...]) -> float:
    probability = 1.0
    for cut_sets, pick in zip(expansion, picks, strict=True):
        probability *= cut_sets[pick].probability
    return probability


def _events(expansion: _Expansion, picks: tuple[int, ...]) -> tuple[str, ...]:
    events: list[str] = []
    for cut_sets, pick in zip(expansion, picks, strict=True):
        events += cut_sets[pick].events
    return tuple(events)
