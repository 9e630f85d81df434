"""What TUBs and profiles share: answers to the aspects, each with a rationale in the body."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from msgspec import Struct, structs

from ramsfile.documents.citations import Citation
from ramsfile.documents.document import Document, Slot
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.reading.markdown import Section


class AspectEntry(Struct, frozen=True):
    """One aspect as one document fills it in. `schema/topaas.yaml` says which aspect has which of the fields."""

    answer: str | None = None
    range: tuple[str, str] | None = None
    evidence: Mapping[str, Slot] = {}
    why_not_scored: str | None = None
    why_not_worse: str | None = None
    # process
    assessor: str | None = None
    certified_version: str | None = None
    # changes
    count: int | None = None
    # culture
    features: Mapping[str, str] | None = None
    # experience
    last_domain_project: int | None = None
    # client
    roles: str | None = None
    # complexity and size
    mccabe: int | None = None
    lines: int | None = None
    function_points: float | None = None
    language: str | None = None
    lines_per_function_point: float | None = None
    generated: bool | None = None
    basis: str | None = None
    distribution: str | None = None
    # traceability
    method: str | None = None
    # testing
    coverage: int | float | str | None = None
    coverage_of: str | None = None
    shown_by: str | None = None
    # field_data
    collection: str | None = None
    representative: str | None = None
    demands_per_month: float | None = None
    # monitoring
    organisation: str | None = None
    runs_per_year: float | None = None
    demands_per_year: float | None = None

    def filled_in(self) -> dict[str, Any]:
        """The keys that have a value, for code that follows the questionnaire from field to field."""
        return {name: value for name, value in structs.asdict(self).items() if value is not None}


class AnswerDocument(Document, frozen=True):
    """A TUB or a profile."""

    extends: tuple[str, ...] = ()
    supplier: str | None = None
    aspects: Mapping[str, AspectEntry] = {}

    def leaves_blank(self, aspect: str) -> bool:
        """Whether the aspect is written with nothing filled in, as a template leaves it."""
        return all(value == {} for value in self.raw.data["aspects"][aspect].values())

    @cached_property
    def rationales(self) -> Mapping[str, list[Section]]:
        """The sections that are named after an aspect, by that aspect."""
        found: dict[str, list[Section]] = {}
        for section in self.body.sections[1:]:
            if aspect := questionnaire().aspect_named(section.title):
                found.setdefault(aspect.key, []).append(section)
        return found

    @cached_property
    def citations_by_aspect(self) -> Mapping[str, Mapping[str, list[Citation]]]:
        """For each aspect, what it cites in each of its slots."""
        found: dict[str, dict[str, list[Citation]]] = {}
        for citation in self.citations:
            if aspect := citation.aspect:
                slot = str(citation.path[3])
                found.setdefault(aspect, {}).setdefault(slot, []).append(citation)
        return found
