"""The steps that take more testing: a statistical demonstration, and a shorter time between tests."""

import math
from collections.abc import Iterable, Iterator
from functools import cache

from ramsfile.checks.outcomes import meets
from ramsfile.documents.fault_tree import EventEntry
from ramsfile.methods.opinions import operation
from ramsfile.results.analysis import Analysis
from ramsfile.results.improving.steps import Demonstration, HalvedInterval
from ramsfile.results.tubs import CheckedTub

_LEAST_GAIN = 2
"""A demonstration aims at the first power of ten that is this much better than the Q in use."""


def demonstrations(tubs: Iterable[CheckedTub]) -> Iterator[Demonstration]:
    """None that aims beyond the method, or at a figure that the counts so far refute."""
    for tub in tubs:
        if not tub.q:
            continue
        exponent = math.floor(math.log10(tub.q / _LEAST_GAIN))
        target = float(f"1e{exponent}")
        counted = tub.opinions.demonstration
        is_refuted = counted is not None and not meets(counted.lower_95, target)
        if exponent >= tub.resolved.method.lowest_exponent and not is_refuted:
            yield _demonstration(tub, target, counted)


def _demonstration(tub: CheckedTub, target: float, counted: operation.Demonstration | None) -> Demonstration:
    so_far = counted.demands if counted else 0
    demands, q = _shown(target, so_far, counted.failures if counted else 0)
    return Demonstration(tub.document, target, demands, demands - so_far, {tub.id: q})


@cache
def _shown(target: float, so_far: int, failures: int) -> tuple[int, float]:
    """The demands in all, and the Q that they show."""
    demands = max(so_far, operation.demands_needed(target, operation.CONFIDENCE, failures))
    return demands, operation.demonstrate(demands, failures, None).upper_95


def halved_intervals(analysis: Analysis) -> Iterator[HalvedInterval]:
    """Of the events that the trees' own documents define."""
    forest = analysis.forest
    for name, node in forest.nodes.items():
        entry = node.entry
        if isinstance(entry, EventEntry) and entry.test_interval and name in forest.figures:
            owner = analysis.library.documents.by_id[node.document or ""]
            yield HalvedInterval(owner, name, entry.test_interval / 2)
