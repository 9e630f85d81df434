"""All that is known of one TUB."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from ramsfile.base.problems import Problem
from ramsfile.checks import answers, documentation, figures, outcomes, structure
from ramsfile.checks.sign_off import SignOff, check_sign_offs
from ramsfile.methods import topaas
from ramsfile.methods.margins import Margins, margins
from ramsfile.model.approvals import Approval
from ramsfile.model.fingerprints import changed_parts
from ramsfile.results.findings import Finding
from ramsfile.results.rating import Rating


class ScoredTub:
    def __init__(self, rating: Rating, used: structure.Usage, approvals: Sequence[Approval]) -> None:
        self.rating, self.assessment, self.library = rating, rating.tub, rating.library
        self.document, self.id, self.title = rating.tub.document, rating.tub.id, rating.tub.document.title
        self.score, self.q, self.opinions = rating.score, rating.q, rating.opinions
        self.quantified_by = rating.tub.quantified_by
        self.requirement: float | None = rating.tub.data.get("requirement")
        self.tasks = used.tasks.get(self.id, [])
        current = rating.meaning.fingerprints() if approvals else {}
        self.sign_offs = [SignOff(each, tuple(changed_parts(each.fingerprints, current))) for each in approvals]
        self.problems = [*rating.problems, *self._further_problems(used)]
        self.findings: list[Finding] = []
        """Filled in by the analysis: those of this TUB, and those of the answers that it inherits."""

    def _further_problems(self, used: structure.Usage) -> list[Problem]:
        tub, library = self.assessment, self.library
        if not self.document.readable:
            return []
        required = library.settings.get("approvals_required", 0)
        return [
            *documentation.check_documentation(tub, library),
            *documentation.check_unused_rationales(tub),
            *answers.check_unknowns(tub),
            *figures.weak_figures(tub, library),
            *structure.check_code(tub, used),
            *outcomes.check_q(tub, self.q),
            *(outcomes.check_edition(tub, self.score) if self.score is not None else ()),
            *outcomes.check_opinions(tub, self.opinions, self.q),
            *check_sign_offs(self.document, self.sign_offs, required, library.is_draft(self.document)),
        ]

    @cached_property
    def _gaps(self) -> set[str | None]:
        """The aspects whose documentation is incomplete, and None if something else of the TUB's is."""
        unsupported = (citation for citation in self.assessment.citations if not self.library.supports(citation))
        missing = (found for found in self.problems if found.level == "documentation")
        return {citation.aspect for citation in unsupported} | {found.aspect for found in missing}

    @cached_property
    def undocumented(self) -> set[str]:
        return {key for key in self._gaps if key}

    @property
    def provisional(self) -> bool:
        return self.q is not None and bool(self._gaps)

    @cached_property
    def draft(self) -> bool:
        items = map(self.library.evidence, self.assessment.cited_items)
        origins = {entry.origin for entry in self.assessment.entries.values()}
        return any(map(self.library.is_draft, {self.document, *origins, *(item.register for item in items if item)}))

    @property
    def topaas_q(self) -> float | None:
        return None if self.score is None else topaas.q_of(self.score)

    @property
    def exponent(self) -> int | None:
        """Of the Q in use, which only TOPAAS rounds to a power of ten."""
        return topaas.exponent_of(self.score) if self.score is not None and self.quantified_by == "topaas" else None

    @property
    def q_unrounded(self) -> float | None:
        return None if self.score is None else 10 ** float(self.score)

    @property
    def meets_requirement(self) -> bool | None:
        return None if self.q is None or self.requirement is None else outcomes.meets(self.q, self.requirement)

    @property
    def values(self) -> Mapping[str, Fraction]:
        return self.rating.values or {}

    @property
    def substantiated_score(self) -> Fraction | None:
        return topaas.substantiated(self.values, self.undocumented) if self.values else None

    @property
    def has_ranges(self) -> bool:
        return any("range" in entry.data for entry in self.assessment.entries.values())

    @cached_property
    def spans(self) -> topaas.Spans | None:
        if not self.values:
            return None
        method, entries = self.assessment.method, self.assessment.entries
        if not self.has_ranges:
            sums = topaas.by_dimension(method, self.values)
            score = topaas.total(sums.values())
            return topaas.Spans(
                {name: topaas.Span(value, value) for name, value in sums.items()}, topaas.Span(score, score)
            )
        options: dict[str, Sequence[str | None]] = {key: [self.assessment.answers.get(key)] for key in method.aspects}
        options |= {
            key: each.aspect.between(*each.data["range"]) for key, each in entries.items() if "range" in each.data
        }
        return topaas.spans(method, options)

    @property
    def total_span(self) -> topaas.Span | None:
        return self.spans.total if self.spans else None

    @cached_property
    def margins(self) -> Margins | None:
        return (
            margins(self.assessment.method, self.assessment.answers, self.values, self.undocumented)
            if self.values
            else None
        )
