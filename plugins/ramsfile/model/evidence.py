"""Evidence items, and the places that cite them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from ramsfile.base.problems import Place, Problem, RefusalError
from ramsfile.base.words import is_placeholder, one_line
from ramsfile.reading.documents import Document
from ramsfile.reading.field_paths import FieldPath as Path
from ramsfile.reading.sources import Checksum, Source

WHEREABOUTS = ("file", "url", "reference")


@dataclass(frozen=True)
class Evidence:
    id: str
    register: Document
    data: Mapping[str, Any]
    file: str | None
    checksum: Checksum | None
    problems: tuple[Problem, ...]
    sound: bool
    """Whether it can support an answer."""

    @property
    def title(self) -> str:
        return one_line(self.data.get("title", self.id))

    @property
    def confidential(self) -> bool:
        # A slip in this very key must not publish the item.
        return bool(self.data.get("confidential")) or _has_rejected(self.register, self.id)


def read_evidence(register: Document, name: str, source: Source) -> Evidence:
    data = register.data["items"][name]
    problems = []
    file = checksum = None
    if "file" in data:
        place = register.place("items", name, "file")
        try:
            file = source.find(data["file"], place)
            checksum = source.checksum(file)
        except RefusalError as refusal:
            problems.append(refusal.problem.about(register.id))
    rejected = _has_rejected(register, name)
    if not rejected and not any(key in data and not is_placeholder(data[key]) for key in WHEREABOUTS):
        problems.append(register.problem("evidence-without-source", ("items", name), id=name))
    return Evidence(name, register, data, file, checksum, tuple(problems), sound=not problems and not rejected)


def _has_rejected(register: Document, name: str) -> bool:
    return any(path[:2] == ("items", name) for path in register.rejected)


class Citation(NamedTuple):
    item: str
    where: str
    """The place within the item, such as "§4.2"."""
    document: Document
    path: Path

    @property
    def place(self) -> Place:
        return self.document.place(*self.path)

    @property
    def aspect(self) -> str | None:
        return str(self.path[1]) if self.path[0] == "aspects" else None


@lru_cache(maxsize=4096)
def item_and_place(citation: str) -> tuple[str, str] | None:
    """None for a placeholder."""
    item, _, where = " ".join(citation.split()).partition(" ")
    return None if is_placeholder(citation) else (item.rstrip(","), where)


def citations_at(document: Document, path: Path, slot: list[str] | None) -> list[Citation]:
    found = []
    for index, text in enumerate(slot or ()):
        if cited := item_and_place(text):
            found.append(Citation(*cited, document, (*path, index)))
    return found


def without_own_keys(data: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    return ((key, value) for key, value in data.items() if not key.startswith("x_"))


def citations_in(document: Document) -> Iterator[Citation]:
    """All that the document itself cites."""
    data = document.data
    yield from citations_at(document, ("fault_tree",), data.get("fault_tree"))
    for key, entry in without_own_keys(data.get("aspects", {})):
        for name, slot in without_own_keys(entry.get("evidence", {})):
            yield from citations_at(document, ("aspects", key, "evidence", name), slot)
    yield from block_citations(document)


def block_citations(document: Document) -> Iterator[Citation]:
    """What a TUB's second opinions cite, or a tree's events and groups."""
    for field in ("cross_checks", "events", "common_cause"):
        for name, block in document.data.get(field, {}).items():
            if isinstance(block, dict) and not (field == "cross_checks" and name.startswith("x_")):
                yield from citations_at(document, (field, name, "evidence"), block.get("evidence"))
