"""Reservations on a TUB's Q: what its own counts say of it, and how it was worked out."""

from collections.abc import Iterator

from msgspec import structs

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.checks.outcomes import meets
from ramsfile.methods import topaas
from ramsfile.methods.opinions.operation import DEFAULT_PRIOR_STRENGTH
from ramsfile.model.cross_checking import second_opinions
from ramsfile.results.tubs import CheckedTub

_OPERATION = ("cross_checks", "operation")


def check_q(tub: CheckedTub) -> Iterator[Problem]:
    if tub.q is None:
        return
    yield from _check_counts(tub, tub.q)
    yield from _check_prior(tub, tub.q)
    yield from _check_range(tub)


def _check_counts(tub: CheckedTub, q: float) -> Iterator[Problem]:
    counted = tub.opinions.demonstration
    if counted and not meets(counted.lower_95, q):
        yield tub.document.problem(
            "q-refuted",
            _OPERATION,
            failures=counted.failures,
            demands=counted.demands,
            lower=Probability(counted.lower_95),
            q=Probability(q),
        )


def _check_prior(tub: CheckedTub, q: float) -> Iterator[Problem]:
    """The strength of the prior is a free choice, and a weak one lets a single demand outweigh the whole estimate."""
    checks = tub.document.cross_checks
    if checks.operation is None or checks.prior_strength == DEFAULT_PRIOR_STRENGTH:
        return
    operation = structs.replace(checks.operation, prior_strength=DEFAULT_PRIOR_STRENGTH)
    by_default = structs.replace(checks, operation=operation, growth=None)
    opinions = second_opinions(tub.resolved, tub.topaas_q, tub.scored.library.source, by_default)
    default_q = opinions.figure(tub.quantified_by)
    if default_q is not None and not meets(default_q, q):
        path = (*_OPERATION, "prior_strength")
        yield tub.document.problem("optimistic-prior", path, q=Probability(q), default=Probability(default_q))


def _check_range(tub: CheckedTub) -> Iterator[Problem]:
    if not tub.meets_requirement or tub.requirement is None or tub.quantified_by != "topaas" or not tub.total_span:
        return
    worst = topaas.q_of(tub.total_span.worst)
    if not meets(worst, tub.requirement):
        yield tub.document.problem("range-misses-requirement", ("requirement",), name=tub.id, worst=Probability(worst))
