"""Counts minimal cut sets without listing them, and lists the most probable."""

import heapq
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count, islice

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
    """`families` holds each module's minimal sets, over events and lower modules."""
    known = {FALSE: CutSets(0, []), TRUE: CutSets(1, [CutSet((), 1.0)])}
    known |= {node: CutSets(1, [CutSet((name,), probabilities[name])]) for name, node in graph.events.items()}
    for module, family in families.items():
        parts = [known[node] for node in family.variables]
        counts = [0, 1]
        for level, high, low in family.rows:
            counts.append(parts[level].count * counts[high] + counts[low])
        best = [part.most_probable[0].probability for part in parts]
        paths = islice(_best_paths(family, family.roots[module], best), listed)
        choices = [[parts[level].most_probable for level in path] for path in paths]
        known[module] = CutSets(counts[family.roots[module]], list(islice(_best_combinations(choices), listed)))
    top = known[graph.top]
    tidy = [CutSet(tuple(sorted(each.events)), each.probability) for each in top.most_probable]
    # Rounded, so that equal products stand in the order of their names whatever the order of multiplying.
    tidy.sort(key=lambda each: (-float(f"{each.probability:.10e}"), len(each.events), each.events))
    return CutSets(top.count, tidy)


def _best_paths(family: Diagram, root: int, weights: list[float]) -> Iterator[tuple[int, ...]]:
    """The family's sets by falling weight: follow the best branch, and queue each branch that was passed."""
    best = [-1.0, 1.0]
    for level, high, low in family.rows:
        best.append(max(weights[level] * best[high], best[low]))
    tie_break = count()
    queue: list[tuple[float, int, int, float, tuple[int, ...], int]] = []
    if root != FALSE:
        queue.append((-best[root], next(tie_break), root, 1.0, (), -1))
    while queue:
        _, _, row, weight, taken, pending = heapq.heappop(queue)
        taken = taken if pending < 0 else (*taken, pending)
        while row > TRUE:
            level, high, low = family.rows[row - 2]
            with_it = weight * weights[level]
            if weights[level] * best[high] >= best[low]:
                if low != FALSE:
                    heapq.heappush(queue, (-weight * best[low], next(tie_break), low, weight, taken, -1))
                row, weight, taken = high, with_it, (*taken, level)
            else:
                heapq.heappush(queue, (-with_it * best[high], next(tie_break), high, with_it, taken, level))
                row = low
        yield taken


def _best_combinations(choices: list[list[list[CutSet]]]) -> Iterator[CutSet]:
    """Each entry takes one cut set from each of its sorted lists. Yields those unions by falling probability."""

    def entry(which: int, picks: tuple[int, ...], frozen: int) -> tuple[float, int, tuple[int, ...], int]:
        sets = (options[pick] for options, pick in zip(choices[which], picks, strict=True))
        return -math.prod(each.probability for each in sets), which, picks, frozen

    queue = [entry(which, (0,) * len(lists), 0) for which, lists in enumerate(choices)]
    heapq.heapify(queue)
    while queue:
        negated, which, picks, frozen = heapq.heappop(queue)
        lists = choices[which]
        events = (event for options, pick in zip(lists, picks, strict=True) for event in options[pick].events)
        yield CutSet(tuple(events), float(-negated))
        for place in range(frozen, len(picks)):
            if picks[place] + 1 < len(lists[place]):
                heapq.heappush(queue, entry(which, (*picks[:place], picks[place] + 1, *picks[place + 1 :]), place))
