"""A TUB or a profile with its inheritance resolved."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from ramsfile.base import limits
from ramsfile.base.problems import Problem, problem, suggestion
from ramsfile.methods.questionnaire import Aspect, Questionnaire
from ramsfile.model.evidence import Citation, block_citations, citations_at, item_and_place
from ramsfile.model.library import Library
from ramsfile.reading.documents import Document
from ramsfile.reading.markdown import Section


@dataclass(frozen=True)
class Entry:
    """One aspect as one document answers it."""

    aspect: Aspect
    origin: Document
    data: Mapping[str, Any]

    @property
    def answer(self) -> str | None:
        return self.data.get("answer")

    @property
    def rationale(self) -> Section | None:
        sections = self.origin.rationales.get(self.aspect.key)
        return sections[0] if sections else None

    @cached_property
    def citations(self) -> dict[str, list[Citation]]:
        return {
            name: citations_at(self.origin, ("aspects", self.aspect.key, "evidence", name), slot)
            for name, slot in self.data.get("evidence", {}).items()
            if name in self.aspect.slots
        }

    def problem(self, rule: str, at: tuple[str, ...] = (), /, **values: object) -> Problem:
        place = self.origin.place("aspects", self.aspect.key, *at)
        key = self.aspect.key
        return problem(rule, place, aspect=key, answer=self.answer, **values).about(self.origin.id, key)

    def was_rejected(self, *path: str) -> bool:
        return self.origin.was_rejected("aspects", self.aspect.key, *path)


@dataclass(frozen=True, eq=False)
class Assessment:
    document: Document
    method: Questionnaire
    entries: Mapping[str, Entry]
    lineage: tuple[Document, ...]
    """The document itself, and all that it inherits from."""
    problems: tuple[Problem, ...]
    """What is wrong with `extends`, here or further up."""
    depth: int = 0

    @property
    def id(self) -> str:
        return self.document.id

    @property
    def data(self) -> Mapping[str, Any]:
        return self.document.data

    @property
    def code(self) -> list[Mapping[str, Any]]:
        return list(self.data.get("code", ()))

    @property
    def quantified_by(self) -> str:
        return str(self.data.get("quantified_by", "topaas"))

    @cached_property
    def answers(self) -> dict[str, str]:
        return {key: entry.answer for key, entry in self.entries.items() if entry.answer}

    @cached_property
    def citations(self) -> list[Citation]:
        slots = (slot for entry in self.entries.values() for slot in entry.citations.values())
        return [*(citation for slot in slots for citation in slot), *block_citations(self.document)]

    @cached_property
    def cited_items(self) -> set[str]:
        """The ids in `citations`, found without making those."""
        slots = [
            slot
            for each in self.entries.values()
            for name, slot in each.data.get("evidence", {}).items()
            if name in each.aspect.slots
        ]
        items = {cited[0] for slot in slots for text in slot if (cited := item_and_place(text))}
        return items | {citation.item for citation in block_citations(self.document)}

    def field(self, aspect: str, name: str) -> Any:
        return self.entries[aspect].data.get(name) if aspect in self.entries else None

    def problem(self, entry: Entry, rule: str, at: tuple[str, ...] = (), /, **values: object) -> Problem:
        """A problem with an answer that only this TUB has, though the answer may stand in a profile."""
        return entry.problem(rule, at, tub=self.id, **values).about(self.id)

    def code_figure(self, name: str) -> int | None:
        """From the `code` entries: the highest McCabe index, or the sum of the lines."""
        figures: list[int] = [part[name] for part in self.code if name in part]
        return (max(figures) if name == "mccabe" else sum(figures)) if figures else None

    @property
    def declared_lines(self) -> int | None:
        """The `size` aspect's own figure: the larger of its lines and what its function points come to."""
        figures = [self.field("size", "lines")]
        listed = self.method.lines_per_function_point.get(self.field("size", "language"))
        factor = listed or self.field("size", "lines_per_function_point")
        if factor and (points := self.field("size", "function_points")):
            figures.append(math.ceil(Decimal(str(points)) * Decimal(str(factor))))
        return worst_of(*figures)

    @property
    def lines(self) -> int | None:
        return worst_of(self.declared_lines, self.code_figure("lines"))

    @property
    def mccabe(self) -> int | None:
        return worst_of(self.field("complexity", "mccabe"), self.code_figure("mccabe"))


def worst_of(*figures: int | None) -> int | None:
    return max((figure for figure in figures if figure is not None), default=None)


class Resolver:
    def __init__(self, library: Library) -> None:
        self.library = library
        self._resolved: dict[Document, Assessment] = {}

    def resolve(self, document: Document, heirs: tuple[Document, ...] = ()) -> Assessment:
        if document not in self._resolved:
            self._resolved[document] = self._resolve(document, (*heirs, document))
        return self._resolved[document]

    def _resolve(self, document: Document, chain: tuple[Document, ...]) -> Assessment:
        method = self.library.method
        entries: dict[str, Entry] = {}
        lineage = {document: None}
        problems: list[Problem] = []
        depth = 0
        for index, name in enumerate(document.data.get("extends", ())):
            at = ("extends", index)
            parent = self.library.named(name, "profile", "tub")
            if parent is None:
                hint = suggestion(name, self.library.ids("profile", "tub"))
                problems.append(document.problem("broken-extends", at, name=name, hint=hint))
            elif parent in chain:
                cycle = [each.id for each in (*chain[chain.index(parent) :], parent)]
                problems.append(document.problem("cycle", at, path=" → ".join(cycle)))
            elif (
                len(chain) > limits.INHERITANCE_DEPTH
                or (above := self.resolve(parent, chain)).depth >= limits.INHERITANCE_DEPTH
            ):
                problems.append(document.problem("limit-exceeded.inheritance", at, limit=limits.INHERITANCE_DEPTH))
            else:
                entries |= above.entries
                lineage |= dict.fromkeys(above.lineage)
                problems += above.problems
                depth = max(depth, above.depth + 1)
        for key, data in document.data.get("aspects", {}).items():
            # An entry with nothing filled in, as a template leaves it, hides no inherited answer.
            if key in method.aspects and (any(value != {} for value in data.values()) or key not in entries):
                entries[key] = Entry(method.aspects[key], document, data)
        ordered = {key: entries[key] for key in method.aspects if key in entries}
        return Assessment(document, method, ordered, tuple(lineage), tuple(dict.fromkeys(problems)), depth)
