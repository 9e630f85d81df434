"""Compares the score and the Q that a sheet has worked out with ours."""

import math
from collections.abc import Iterator

from ramsfile.authoring.importing.sheets import Record
from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.reading import scalars
from ramsfile.reading.quantities import read_quantity
from ramsfile.results.tubs import CheckedTub

_Q_TOLERANCE = 0.05


def compare_totals(record: Record, tub: CheckedTub) -> Iterator[Problem]:
    """A problem for each of the sheet's own figures that is not ours."""
    if record.total and not _is_our_score(record.total.text, tub):
        yield record.total.problem("total-differs", tub=tub.id, ours=tub.score)
    if record.q and not _is_our_q(record.q.text, tub):
        yield record.q.problem("total-differs", tub=tub.id, ours=tub.q and Probability(tub.q))


def _is_our_score(text: str, tub: CheckedTub) -> bool:
    total = read_quantity(text)
    return total is not None and total.may_be(tub.score)


def _is_our_q(text: str, tub: CheckedTub) -> bool:
    """A sheet may or may not have rounded the score first."""
    try:
        stated = scalars.number(text)
    except scalars.ScalarError:
        return False
    return any(math.isclose(stated, ours, rel_tol=_Q_TOLERANCE) for ours in (tub.q, tub.q_unrounded) if ours)
