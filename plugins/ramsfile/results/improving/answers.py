"""Tries better answers in a TUB or a profile, for that document and all its heirs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice

from ramsfile.checks.outcomes import meets
from ramsfile.documents.answers import AnswerDocument
from ramsfile.methods import topaas
from ramsfile.methods.better_answers import better_answers, shortest_sets
from ramsfile.methods.opinions import operation
from ramsfile.methods.questionnaire import Questionnaire
from ramsfile.model.resolved import ResolvedAnswers
from ramsfile.results.analysis import Analysis
from ramsfile.results.improving.steps import BetterAnswers
from ramsfile.results.tubs import CheckedTub

LISTED_SETS = 3
_SCORED_METHODS = ("topaas", "update")
"""With the others, the answers have no part in the Q."""


@dataclass(frozen=True)
class ShortestSets:
    """For one TUB. Each list has the mildest few."""

    tub: CheckedTub
    any_steps: Sequence[BetterAnswers]
    small_steps: Sequence[BetterAnswers]
    """With only the next better answer to each aspect."""

    @property
    def all(self) -> list[BetterAnswers]:
        """Each once, the shortest first."""
        by_answers = {tuple(each.answers.items()): each for each in (*self.any_steps, *self.small_steps)}
        return list(by_answers.values())


class AnswerTrials:
    def __init__(self, analysis: Analysis) -> None:
        self._method = analysis.library.settings.method
        self._tubs = [tub for tub in analysis.tubs if tub.q is not None and tub.score is not None]
        self._resolved = {each.id: each for each in (*analysis.profiles, *(tub.resolved for tub in analysis.tubs))}
        self._families: dict[str, list[CheckedTub]] = {}
        for tub in self._tubs:
            for document in tub.resolved.lineage:
                self._families.setdefault(document.id, []).append(tub)
        self._sets_for = cache(_sets_for)
        self._updated_q = cache(_updated_q)

    def single_steps(self) -> Iterator[BetterAnswers]:
        """Each better answer that moves a Q by itself. For each aspect, the nearest comes first."""
        for name in sorted(self._families):
            resolved = self._resolved[name]
            for key, aspect in self._method.aspects.items():
                for answer in better_answers(aspect, resolved.answers.get(key)):
                    if step := self._tried(resolved.document, {key: answer.name}):
                        yield step

    def shortest_sets(self) -> Iterator[ShortestSets]:
        """For each TUB whose Q follows from its answers."""
        for tub in self._tubs:
            if tub.quantified_by in _SCORED_METHODS:
                yield ShortestSets(tub, self._first_sets(tub, False), self._first_sets(tub, True))

    def _first_sets(self, tub: CheckedTub, small_steps: bool) -> list[BetterAnswers]:
        sets = self._sets_for(self._method, tuple(tub.resolved.answers.items()), small_steps)
        tried = (self._tried(tub.document, answers) for answers in sets)
        return list(islice((step for step in tried if step and tub.id in step.qs), LISTED_SETS))

    def _tried(self, document: AnswerDocument, answers: Mapping[str, str]) -> BetterAnswers | None:
        """None if no Q moves, or if the answers would cost a TUB its Q."""
        qs = {}
        for tub in self._families[document.id]:
            changed = {key: name for key, name in answers.items() if self._reaches(document, tub.resolved, key)}
            if not changed:
                continue
            q = self._q_with(tub, {**tub.resolved.answers, **changed})
            if q is None:
                return None
            if q != tub.q:
                qs[tub.id] = q
        if not qs:
            return None
        return BetterAnswers(document, answers, qs)

    def _reaches(self, document: AnswerDocument, heir: ResolvedAnswers, aspect: str) -> bool:
        """Whether `heir` would have the answer that `document` gave. Later parents win from earlier ones."""
        if heir.document is document:
            return True
        entry = heir.entries.get(aspect)
        if entry and entry.origin is heir.document and not heir.document.leaves_blank(aspect):
            return False
        for name in reversed(heir.document.extends):
            parent = self._resolved[name]
            if aspect in parent.entries or document in parent.lineage:
                return self._reaches(document, parent, aspect)
        return False

    def _q_with(self, tub: CheckedTub, answers: topaas.Answers) -> float | None:
        """None if the column forbids an answer, or the TUB's own counted demands refute the new Q."""
        score = topaas.score_of(self._method, answers)
        if score is None:
            return None
        q = topaas.q_of(score)
        if tub.quantified_by not in _SCORED_METHODS or q == tub.topaas_q:
            return tub.q
        counted = tub.opinions.demonstration
        if counted is None:
            return q
        if not meets(counted.lower_95, q):
            return None
        if tub.quantified_by == "topaas":
            return q
        return self._updated_q(q, counted.demands, counted.failures, tub.opinions.given.prior_strength)


def _sets_for(
    method: Questionnaire, answers: tuple[tuple[str, str], ...], small_steps: bool
) -> list[Mapping[str, str]]:
    return shortest_sets(method, dict(answers), small_steps)


def _updated_q(prior: float, demands: int, failures: int, strength: float) -> float:
    return operation.update({prior: 1}, demands, failures, strength).mean
