"""What the second opinions say of a TUB's Q, and whether one of them may give it."""

from collections.abc import Iterator
from typing import get_args

from ramsfile.base.problems import Problem
from ramsfile.base.resources import method_data
from ramsfile.base.texts import Message, Probability, TextKeys
from ramsfile.checks.outcomes import meets
from ramsfile.checks.required import RequiredSection
from ramsfile.documents.tub import Tub
from ramsfile.model.cross_checking import used_twice
from ramsfile.model.opinions import Estimator, Opinions, check_behind
from ramsfile.model.resolved import ResolvedTub


def _benchmarked_measures() -> Iterator[str]:
    for benchmark in method_data("second-opinions.yaml")["benchmarks"].values():
        yield from benchmark


METHOD_NAMES = TextKeys("opinions.name.{}", (*get_args(Estimator), "project", "tdt"))
MEASURE_NAMES = TextKeys("opinions.measure.{}", _benchmarked_measures)

_QUANTIFICATION = RequiredSection("words.sections.quantification", "unjustified-quantification.quantification")
_DISAGREEMENT = 10


def check_quantification(tub: Tub, opinions: Opinions) -> Iterator[Problem]:
    """Whether the method named in `quantified_by` can give the Q."""
    method = tub.quantified_by
    if method == "update" and opinions.prior_refuted:
        yield tub.problem("cannot-quantify.refuted", ("quantified_by",))
    elif method != "topaas" and opinions.figure(method) is None:
        yield tub.problem("cannot-quantify", ("quantified_by",), method=method, block=check_behind(method))


def check_opinions(tub: ResolvedTub, opinions: Opinions, q: float | None) -> Iterator[Problem]:
    document = tub.document
    if document.quantified_by != "topaas":
        yield from _check_justification(document, opinions)
        yield from _check_method(tub)
    if opinions.prior_refuted and opinions.demonstration:
        lower = Probability(opinions.demonstration.lower_95)
        yield document.problem("prior-refuted", ("cross_checks", "operation"), lower=lower)
    if q is not None:
        yield from _check_agreement(document, opinions, q)
    if opinions.project and opinions.project.flagged:
        flagged = [Message(MEASURE_NAMES[name]) for name in opinions.project.flagged]
        yield document.problem("implausible-project", ("cross_checks", "project"), measures=flagged)


def _check_justification(tub: Tub, opinions: Opinions) -> Iterator[Problem]:
    """Another method than TOPAAS needs a reason, and evidence for its input."""
    method = tub.quantified_by
    yield from _QUANTIFICATION.check(tub)
    checks = [check_behind(method)]
    if method == "digrel" and opinions.given.operation:
        checks.append("operation")  # DIGREL's figure is updated with those demands
    for check in checks:
        if not tub.citations_at("cross_checks", check):
            yield tub.problem("unjustified-quantification", ("cross_checks", check), method=method, block=check)


def _check_method(tub: ResolvedTub) -> Iterator[Problem]:
    document = tub.document
    if document.quantified_by == "digrel":
        yield document.problem("method-outside-guide", ("quantified_by",))
    if document.quantified_by == "update":
        items = used_twice(tub)
        if items:
            yield document.problem("data-used-twice", ("cross_checks", "operation"), items=items)


def _check_agreement(tub: Tub, opinions: Opinions, q: float) -> Iterator[Problem]:
    for estimate in opinions.estimates():
        if not meets(estimate.at_least, q * _DISAGREEMENT):
            yield tub.problem(
                "estimates-disagree",
                ("cross_checks", check_behind(estimate.method)),
                method=Message(METHOD_NAMES[estimate.method]),
                other=Probability(estimate.at_least),
                q=Probability(q),
            )
