"""The items of all evidence registers, with their files."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ramsfile.base.problems import Problem, RefusalError
from ramsfile.base.words import is_placeholder, one_line
from ramsfile.documents.citations import Citation
from ramsfile.documents.register import Register, RegisterEntry
from ramsfile.model.clashes import Claim, Clashes, clashes_among
from ramsfile.reading.sources import Checksum, Source


@dataclass(frozen=True)
class Evidence:
    id: str
    register: Register
    file: str | None = None
    """The name of its file, if that was found."""
    checksum: Checksum | None = None
    problems: tuple[Problem, ...] = ()

    @property
    def entry(self) -> RegisterEntry:
        return self.register.items[self.id]

    @property
    def title(self) -> str:
        return one_line(self.entry.title or self.id)

    @cached_property
    def sound(self) -> bool:
        """Whether it can support an answer."""
        return not self.problems and not self.register.has_rejected("items", self.id)

    @property
    def confidential(self) -> bool:
        # A slip in this very key must not publish the item.
        return bool(self.entry.confidential) or self.register.has_rejected("items", self.id)


class EvidenceIndex:
    """Reads an item's file only when that item is asked for."""

    def __init__(self, registers: Sequence[Register], source: Source) -> None:
        self.registers = registers
        self._source = source
        self._read: dict[str, Evidence | None] = {}

    def get(self, name: str) -> Evidence | None:
        """Of several items with this id, the first."""
        if name not in self._read:
            self._read[name] = self._first_named(name)
        return self._read[name]

    def _first_named(self, name: str) -> Evidence | None:
        for register in self.registers:
            if name in register.items:
                return _read_item(register, name, self._source)
        return None

    @cached_property
    def all(self) -> Sequence[Evidence]:
        items = []
        for register in self.registers:
            items += [_read_item(register, name, self._source) for name in register.items]
        for item in items:
            self._read.setdefault(item.id, item)
        return items

    @cached_property
    def clashes(self) -> Clashes:
        claims = []
        for register in self.registers:
            claims += [Claim(name, register, ("items", name)) for name in register.items]
        return clashes_among(claims)

    def supports(self, citation: Citation) -> bool:
        """Whether the citation leads to one sound item."""
        item = self.get(citation.item)
        return item is not None and item.sound and citation.item.casefold() not in self.clashes


def _read_item(register: Register, name: str, source: Source) -> Evidence:
    entry = register.items[name]
    problems = []
    file = None
    checksum = None
    if entry.file is not None:
        try:
            file = source.find(entry.file, register.place("items", name, "file"))
            checksum = source.checksum(file)
        except RefusalError as refusal:
            problems.append(refusal.problem.about(register.id))
    if not _says_where_it_is(entry) and not register.has_rejected("items", name):
        problems.append(register.problem("evidence-without-source", ("items", name), id=name))
    return Evidence(name, register, file, checksum, tuple(problems))


def _says_where_it_is(entry: RegisterEntry) -> bool:
    return any(text and not is_placeholder(text) for text in (entry.file, entry.url, entry.reference))
