"""All that is known of one TUB."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ramsfile.base.problems import Problem
from ramsfile.checks.outcomes import meets
from ramsfile.checks.sign_off import SignOff
from ramsfile.documents.document import Document
from ramsfile.documents.task import Task
from ramsfile.documents.tub import Method, Tub
from ramsfile.methods import topaas
from ramsfile.methods.margins import Margins, margins
from ramsfile.model.opinions import Opinions
from ramsfile.model.resolved import ResolvedTub
from ramsfile.results.findings import Finding
from ramsfile.results.scoring import ScoredTub


@dataclass(frozen=True, eq=False)
class CheckedTub:
    scored: ScoredTub
    tasks: Sequence[Task]
    sign_offs: Sequence[SignOff]
    problems: Sequence[Problem]
    findings: Sequence[Finding]
    """Also those on the answers that it inherits, and on the evidence that it cites."""

    @property
    def resolved(self) -> ResolvedTub:
        return self.scored.resolved

    @property
    def document(self) -> Tub:
        return self.scored.resolved.document

    @property
    def id(self) -> str:
        return self.document.id

    @property
    def title(self) -> str:
        return self.document.title

    @property
    def quantified_by(self) -> Method:
        return self.document.quantified_by

    @property
    def requirement(self) -> float | None:
        return self.document.requirement

    @property
    def values(self) -> Mapping[str, Fraction]:
        return self.scored.values

    @property
    def score(self) -> Fraction | None:
        return self.scored.score

    @property
    def q(self) -> float | None:
        return self.scored.q

    @property
    def figure(self) -> float | None:
        """Its Q together with the probability of unforeseen input."""
        return self.scored.figure

    @property
    def opinions(self) -> Opinions:
        return self.scored.opinions

    @property
    def is_indication(self) -> bool:
        """Whether there is no running software yet (§1.5)."""
        return self.scored.library.settings.is_early

    @cached_property
    def _gaps(self) -> set[str | None]:
        """The aspects whose documentation is incomplete, and None if something else of the TUB's is."""
        evidence = self.scored.library.evidence
        gaps = {citation.aspect for citation in self.resolved.citations if not evidence.supports(citation)}
        gaps |= {found.aspect for found in self.problems if found.level == "documentation"}
        return gaps

    @cached_property
    def undocumented(self) -> set[str]:
        """The aspects whose documentation is incomplete."""
        return {key for key in self._gaps if key}

    @property
    def provisional(self) -> bool:
        """Whether it has a Q that is not fully documented."""
        return self.q is not None and bool(self._gaps)

    @cached_property
    def draft(self) -> bool:
        """Whether it is a draft, or rests on one."""
        library = self.scored.library
        documents: set[Document] = {self.document}
        documents.update(entry.origin for entry in self.resolved.entries.values())
        for name in self.resolved.cited_items:
            if item := library.evidence.get(name):
                documents.add(item.register)
        return any(map(library.settings.counts_as_draft, documents))

    @property
    def topaas_q(self) -> float | None:
        if self.score is None:
            return None
        return topaas.q_of(self.score)

    @property
    def exponent(self) -> int | None:
        """Of the Q in use, which only TOPAAS rounds to a power of ten."""
        if self.score is None or self.quantified_by != "topaas":
            return None
        return topaas.exponent_of(self.score)

    @property
    def q_unrounded(self) -> float | None:
        if self.score is None:
            return None
        return 10 ** float(self.score)

    @property
    def meets_requirement(self) -> bool | None:
        """None without a figure or a requirement."""
        if self.figure is None or self.requirement is None:
            return None
        return meets(self.figure, self.requirement)

    @property
    def substantiated_score(self) -> Fraction | None:
        """The score if each favourable answer that lacks documentation counts 0."""
        if not self.values:
            return None
        return topaas.substantiated(self.values, self.undocumented)

    @property
    def has_ranges(self) -> bool:
        return any(entry.given.range for entry in self.resolved.entries.values())

    @cached_property
    def spans(self) -> topaas.Spans | None:
        """The best and the worst score that the ranges of its answers allow."""
        if self.score is None:
            return None
        method = self.resolved.method
        if self.has_ranges:
            return topaas.spans(method, {key: self._possible_answers(key) for key in method.aspects})
        sums = topaas.by_dimension(method, self.values)
        dimensions = {name: topaas.Span(value, value) for name, value in sums.items()}
        return topaas.Spans(dimensions, topaas.Span(self.score, self.score))

    def _possible_answers(self, aspect: str) -> Sequence[str | None]:
        given = self.resolved.given(aspect)
        if given.range:
            return self.resolved.method.aspects[aspect].between(*given.range)
        return [given.answer]

    @property
    def total_span(self) -> topaas.Span | None:
        if self.spans is None:
            return None
        return self.spans.total

    @cached_property
    def margins(self) -> Margins | None:
        """How far its score is from another Q."""
        if not self.values:
            return None
        return margins(self.resolved.method, self.resolved.answers, self.values, self.undocumented)
