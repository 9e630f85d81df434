"""A TUB's score and Q, or the reasons why it has none."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from ramsfile.base.problems import Problem, in_doubt
from ramsfile.checks import answers, figures
from ramsfile.checks.opinions import check_quantification
from ramsfile.methods import topaas
from ramsfile.methods.opinions.dependencies import rescored
from ramsfile.methods.opinions.digrel import failure_modes
from ramsfile.model import algorithm_1
from ramsfile.model.cross_checking import second_opinions
from ramsfile.model.fingerprints import fingerprints_of
from ramsfile.model.library import Library
from ramsfile.model.meaning import TUB_FIELD, Meaning, meaning_of_tub
from ramsfile.model.opinions import Opinions
from ramsfile.model.resolved import ResolvedTub


@dataclass(frozen=True, eq=False)
class ScoredTub:
    """A TUB in doubt has no values, no score and no Q."""

    resolved: ResolvedTub
    library: Library
    problems: Sequence[Problem]
    opinions: Opinions
    values: Mapping[str, Fraction] = field(default_factory=dict)
    """What each aspect adds to the score."""
    score: Fraction | None = None
    q: float | None = None
    """By the method that the TUB names."""

    @cached_property
    def meaning(self) -> Meaning:
        return meaning_of_tub(self.resolved, self.library, self.q)

    @property
    def figure(self) -> float | None:
        """What its requirement is judged on: it fails by a fault in the software, or on input that was not foreseen."""
        unforeseen = self.resolved.document.unforeseen_input
        if self.q is None or not unforeseen:
            return self.q
        return self.q + unforeseen - self.q * unforeseen

    def fingerprints(self, algorithm: int) -> dict[str, str]:
        if algorithm == 1:
            return fingerprints_of(algorithm_1.parts_of(self.resolved, self.library, self.q, self.opinions.growth_file))
        # An approval is of the answers, wherever they stand.
        parts = dict(self.meaning.parts)
        parts.pop(f"{TUB_FIELD}extends", None)
        return fingerprints_of(parts)


def score_tub(tub: ResolvedTub, library: Library) -> ScoredTub:
    """Runs only the checks that can cost a TUB its number, so the history can afford it for each commit."""
    problems = list(_problems_with_answers(tub, library))
    is_doubtful = library.settings.in_doubt or not tub.readable or in_doubt(problems)
    values: Mapping[str, Fraction] = {}
    if not is_doubtful and not _skips_questionnaire(tub):
        values = topaas.values_of(tub.method, tub.answers) or {}
    score = None
    q = None
    if values:
        score = topaas.total(values.values())
        q = topaas.q_of(score)

    opinions = second_opinions(tub, q, library.source)
    if values and library.dependencies.matrices:
        opinions = replace(opinions, dependencies=rescored(library.dependencies.matrices, tub.answers, values))
    problems += opinions.problems
    method = tub.document.quantified_by
    if method != "topaas" and not is_doubtful:
        refusals = list(check_quantification(tub.document, opinions))
        problems += refusals
        is_doubtful = bool(refusals)
        q = opinions.figure(method)

    if is_doubtful:
        return ScoredTub(tub, library, problems, Opinions(growth_file=opinions.growth_file))
    return ScoredTub(tub, library, problems, _with_modes(opinions, q), values, score, q)


def _with_modes(opinions: Opinions, q: float | None) -> Opinions:
    """The failure modes divide the Q in use, whichever method gives it."""
    check = opinions.given.digrel
    if q is None or opinions.digrel is None or check is None or check.fatal_fraction is None:
        return opinions
    return replace(opinions, digrel=replace(opinions.digrel, modes=failure_modes(q, check.fatal_fraction)))


def _skips_questionnaire(tub: ResolvedTub) -> bool:
    """A TUB whose Q is demonstrated need not answer all aspects."""
    return tub.document.quantified_by == "demonstration" and len(tub.answers) < len(tub.method.aspects)


def _problems_with_answers(tub: ResolvedTub, library: Library) -> Iterator[Problem]:
    for document in tub.lineage:
        yield from document.problems
    for document in tub.lineage:
        yield from library.documents.clashes.get(document.id.casefold(), ())
    yield from tub.problems
    yield from answers.check_entries(tub)
    if not _skips_questionnaire(tub):
        yield from answers.check_column(tub)
    yield from answers.check_complete(tub, library.settings.counts_as_draft(tub.document))
    yield from figures.contradictions(tub)
