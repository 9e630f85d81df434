"""Findings on a TUB's Q."""

from collections.abc import Iterator
from fractions import Fraction

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.documents.tub import Tub
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import OLD_EDITION, Questionnaire, questionnaire
from ramsfile.model.resolved import ResolvedTub

BEYOND_THE_METHOD = 1e-6
# Arithmetic leaves noise in the last digits, which must not decide whether a requirement is met.
_NOISE = 1 + 1e-12


def meets(probability: float, requirement: float) -> bool:
    return probability <= requirement * _NOISE


def check_scope(tub: Tub) -> Iterator[Problem]:
    """Whether TOPAAS is meant for this kind of software, and for this requirement."""
    if tub.requirement and tub.requirement <= BEYOND_THE_METHOD:
        yield tub.problem("requirement-beyond-method", ("requirement",), requirement=Probability(tub.requirement))
    if any(entry.mode == "continuous" for entry in tub.code):
        yield tub.problem("continuous-mode", ("code",))


def check_q(tub: Tub, q: float, method: Questionnaire) -> Iterator[Problem]:
    shown = Probability(q)
    if q >= 1:
        yield tub.problem("redesign-needed", ("id",), tub=tub.id)
    elif not meets(q, 10.0**method.useful_exponent):
        yield tub.problem("q-not-useful", ("id",), tub=tub.id, q=shown)
    if not meets(10.0**method.lowest_exponent, q):
        yield tub.problem("q-below-method", ("quantified_by",), q=shown)


def check_requirement(tub: Tub, q: float, figure: float) -> Iterator[Problem]:
    """`figure` is the Q together with the probability of unforeseen input."""
    if tub.requirement is None or meets(figure, tub.requirement):
        return
    key = "requirement-not-met.unforeseen" if meets(q, tub.requirement) else "requirement-not-met"
    requirement = Probability(tub.requirement)
    yield tub.problem(
        key, ("requirement",), name=tub.id, q=Probability(q), figure=Probability(figure), requirement=requirement
    )


def check_edition(tub: ResolvedTub, score: Fraction) -> Iterator[Problem]:
    """Names the answers for which the 2011 edition has another value, if that edition gives another Q."""
    then = topaas.values_of(questionnaire(OLD_EDITION), tub.answers)
    if not then:
        return
    old_q = topaas.q_of(topaas.total(then.values()))
    if old_q == topaas.q_of(score):
        return
    now = topaas.values_of(tub.method, tub.answers) or {}
    for key in now:
        if now[key] != then[key]:
            yield tub.problem(tub.entries[key], "edition-sensitive", now=now[key], then=then[key], q=Probability(old_q))
