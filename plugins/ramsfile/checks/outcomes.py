"""Findings on a TUB's result: its Q, and what the second opinions say of it."""

from collections.abc import Iterator
from fractions import Fraction

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message, Probability
from ramsfile.checks.structure import check_section
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import OLD_EDITION, questionnaire
from ramsfile.model.assessments import Assessment
from ramsfile.model.evidence import block_citations
from ramsfile.model.opinions import Opinions, used_twice

BEYOND_THE_METHOD = 1e-6
_DISAGREEMENT = 10
# Arithmetic leaves noise in the last digits, which must not decide whether a requirement is met.
_NOISE = 1 + 1e-12


def meets(probability: float, requirement: float) -> bool:
    return probability <= requirement * _NOISE


def check_q(tub: Assessment, q: float | None) -> Iterator[Problem]:
    document, requirement = tub.document, tub.data.get("requirement")
    if requirement and requirement <= BEYOND_THE_METHOD:
        yield document.problem("requirement-beyond-method", ("requirement",), requirement=Probability(requirement))
    if any(part.get("mode") == "continuous" for part in tub.code):
        yield document.problem("continuous-mode", ("code",))
    if q is None:
        return
    if q >= 1:
        yield document.problem("redesign-needed", ("id",), tub=tub.id)
    elif not meets(q, 10.0**tub.method.useful_exponent):
        yield document.problem("q-not-useful", ("id",), tub=tub.id, q=Probability(q))
    if requirement and not meets(q, requirement):
        yield document.problem(
            "requirement-not-met", ("requirement",), name=tub.id, q=Probability(q), requirement=Probability(requirement)
        )
    if not meets(10.0**tub.method.lowest_exponent, q):
        yield document.problem("q-below-method", ("quantified_by",), q=Probability(q))


def check_edition(tub: Assessment, score: Fraction) -> Iterator[Problem]:
    old = questionnaire(OLD_EDITION)
    then, now = topaas.values_of(old, tub.answers), topaas.values_of(tub.method, tub.answers)
    if then and now and (old_q := topaas.q_of(topaas.total(then.values()))) != topaas.q_of(score):
        for key in (key for key in now if now[key] != then[key]):
            yield tub.problem(tub.entries[key], "edition-sensitive", now=now[key], then=then[key], q=Probability(old_q))


def check_quantification(tub: Assessment, opinions: Opinions) -> Iterator[Problem]:
    """Whether the method named in `quantified_by` can give the Q."""
    method, at = tub.quantified_by, ("quantified_by",)
    if method == "update" and opinions.prior_refuted:
        yield tub.document.problem("cannot-quantify.refuted", at)
    elif method != "topaas" and opinions.figure(method) is None:
        yield tub.document.problem("cannot-quantify", at, method=method, block=_block(method))


def _block(method: str) -> str:
    return "digrel" if method == "digrel" else "operation"


def check_opinions(tub: Assessment, opinions: Opinions, q: float | None) -> Iterator[Problem]:
    document, method = tub.document, tub.quantified_by
    if method != "topaas":
        yield from check_section(document, "quantification", "unjustified-quantification")
        cited = {citation.path[1] for citation in block_citations(document)}
        # DIGREL's figure is updated with the demands of `operation`, so it rests on those too.
        for block in dict.fromkeys((_block(method), *["operation"] * ("operation" in opinions.blocks))):
            if block not in cited:
                yield document.problem(
                    "unjustified-quantification", ("cross_checks", block), method=method, block=block
                )
    if method == "update" and (items := used_twice(tub)):
        yield document.problem("data-used-twice", ("cross_checks", "operation"), items=items)
    if method == "digrel":
        yield document.problem("method-outside-guide", ("quantified_by",))
    if opinions.prior_refuted and opinions.demonstration:
        yield document.problem(
            "prior-refuted", ("cross_checks", "operation"), lower=Probability(opinions.demonstration.lower_95)
        )
    for estimate in opinions.estimates():
        if q is not None and not meets(estimate.at_least, q * _DISAGREEMENT):
            block = estimate.method if estimate.method in opinions.blocks else "operation"
            name = Message(f"opinions.name.{estimate.method}")
            yield document.problem(
                "estimates-disagree",
                ("cross_checks", block),
                method=name,
                other=Probability(estimate.at_least),
                q=Probability(q),
            )
    if opinions.project and opinions.project.flagged:
        measures = [Message(f"opinions.measure.{name}") for name in opinions.project.flagged]
        yield document.problem("implausible-project", ("cross_checks", "project"), measures=measures)
