"""The RAMS file's own calibration: the TUBs that have both a TOPAAS Q and an expert's estimate."""

from collections.abc import Iterable
from math import log10

from ramsfile.methods.opinions.calibration import FEWEST_PAIRS, Calibration, Pair
from ramsfile.results.tubs import CheckedTub


def pairs_by_tub(tubs: Iterable[CheckedTub]) -> dict[CheckedTub, Pair]:
    pairs = {}
    for tub in tubs:
        if tub.opinions.expert and tub.topaas_q:
            pairs[tub] = Pair(log10(tub.opinions.expert), log10(tub.topaas_q))
    return pairs


def calibration_of(tubs: Iterable[CheckedTub]) -> Calibration | None:
    """None with too few pairs."""
    pairs = list(pairs_by_tub(tubs).values())
    if len(pairs) < FEWEST_PAIRS:
        return None
    return Calibration(pairs)
