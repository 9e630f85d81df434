"""A TUB or a profile with the answers that it inherits."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from ramsfile.base.problems import Problem, problem
from ramsfile.documents.answers import AnswerDocument, AspectEntry
from ramsfile.documents.citations import Citation
from ramsfile.documents.document import Document
from ramsfile.documents.tub import CodeEntry, Tub
from ramsfile.methods.questionnaire import Aspect, Questionnaire
from ramsfile.reading.markdown import Section

_NOTHING_GIVEN = AspectEntry()


@dataclass(frozen=True)
class Entry:
    """One aspect, as the document that answers it has filled it in."""

    aspect: Aspect
    origin: AnswerDocument
    given: AspectEntry

    @property
    def answer(self) -> str | None:
        return self.given.answer

    @property
    def rationale(self) -> Section | None:
        sections = self.origin.rationales.get(self.aspect.key)
        if not sections:
            return None
        return sections[0]

    @property
    def citations(self) -> Mapping[str, Sequence[Citation]]:
        """By slot. A slot with only placeholders is left out."""
        return self.origin.citations_by_aspect.get(self.aspect.key, {})

    def problem(self, key: str, at: tuple[str, ...] = (), /, **values: object) -> Problem:
        """A problem of the document that holds this entry, at the entry's key `at`."""
        aspect = self.aspect.key
        place = self.origin.place("aspects", aspect, *at)
        return problem(key, place, aspect=aspect, answer=self.answer, **values).about(self.origin.id, aspect)

    def was_rejected(self, *path: str) -> bool:
        return self.origin.was_rejected("aspects", self.aspect.key, *path)


@dataclass(frozen=True, eq=False)
class ResolvedAnswers:
    """All that holds for a profile. A TUB adds its code."""

    document: AnswerDocument
    method: Questionnaire
    entries: Mapping[str, Entry]
    """In the guide's order."""
    lineage: tuple[Document, ...]
    """The document itself, and all that it inherits from."""
    problems: tuple[Problem, ...]
    """What is wrong with `extends`, here or further up."""

    @property
    def id(self) -> str:
        return self.document.id

    @property
    def readable(self) -> bool:
        """Whether it, and all that it inherits from, could be read."""
        return all(document.readable for document in self.lineage)

    @property
    def code(self) -> Sequence[CodeEntry]:
        return ()

    @cached_property
    def answers(self) -> Mapping[str, str]:
        return {key: entry.answer for key, entry in self.entries.items() if entry.answer}

    def given(self, aspect: str) -> AspectEntry:
        """What is filled in for an aspect, here or further up."""
        if aspect not in self.entries:
            return _NOTHING_GIVEN
        return self.entries[aspect].given

    def problem(self, entry: Entry, key: str, at: tuple[str, ...] = (), /, **values: object) -> Problem:
        """A problem with an answer that only this TUB has, though the answer may stand in a profile."""
        return entry.problem(key, at, tub=self.id, **values).about(self.id)

    @property
    def own_sections(self) -> list[Section]:
        """The text of the document that is no rationale of one of its own answers."""
        used = [entry.rationale for entry in self.entries.values() if entry.origin is self.document]
        lines = {section.text_line for section in used if section}
        return [each for each in self.document.body.sections if each.text_line not in lines and not each.is_empty]

    @property
    def declared_lines(self) -> int | None:
        """The `size` aspect's own figure: the larger of its lines and what its function points come to."""
        size = self.given("size")
        factor = self.method.lines_per_function_point.get(size.language or "") or size.lines_per_function_point
        if not factor or not size.function_points:
            return size.lines
        converted = math.ceil(Decimal(str(size.function_points)) * Decimal(str(factor)))
        return _worst_of(size.lines, converted)

    @property
    def lines(self) -> int | None:
        """The larger of the `size` aspect's figure and the sum over the `code` entries."""
        counted = [entry.lines for entry in self.code if entry.lines is not None]
        if not counted:
            return self.declared_lines
        return _worst_of(self.declared_lines, sum(counted))

    @property
    def mccabe(self) -> int | None:
        """The highest index, from the `complexity` aspect or from a `code` entry."""
        return _worst_of(self.given("complexity").mccabe, *(entry.mccabe for entry in self.code))


@dataclass(frozen=True, eq=False)
class ResolvedTub(ResolvedAnswers):
    document: Tub
    displaced: tuple[Entry, ...] = ()
    """Answers of one parent that lost to what a later parent brought from their common ancestor."""

    @property
    def code(self) -> Sequence[CodeEntry]:
        return self.document.code

    @cached_property
    def citations(self) -> Sequence[Citation]:
        """What its answers cite, inherited ones too, and what its second opinions cite."""
        found: list[Citation] = []
        for entry in self.entries.values():
            for in_slot in entry.citations.values():
                found += in_slot
        return found + self.document.citations_at("cross_checks")

    @cached_property
    def cited_items(self) -> frozenset[str]:
        return frozenset(citation.item for citation in self.citations)

    @property
    def suppliers(self) -> list[str]:
        """Its own, and those of the documents that it inherits from."""
        documents = [each for each in self.lineage if isinstance(each, AnswerDocument)]
        return [each.supplier for each in documents if each.supplier]

    @property
    def supplier(self) -> str | None:
        """Its own, or else the first one that it inherits."""
        return next(iter(self.suppliers), None)


def _worst_of(*figures: int | None) -> int | None:
    known = [figure for figure in figures if figure is not None]
    return max(known, default=None)
