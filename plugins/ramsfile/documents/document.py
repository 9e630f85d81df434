"""What each kind of document has."""

from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar, Literal

from msgspec import Struct, field

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.base.words import fold, one_line
from ramsfile.documents.citations import Citation, citation_in
from ramsfile.documents.parts import Parts
from ramsfile.reading.field_paths import FieldPath
from ramsfile.reading.markdown import Body, Section
from ramsfile.reading.markdown_losses import losses_in
from ramsfile.reading.raw_documents import RawDocument

Slot = tuple[str, ...]
"""Citations of evidence, as they are written."""


class Document(Struct, frozen=True, eq=False, kw_only=True, dict=True):
    """The attributes are the keys of `schema/format.yaml`.

    Each has a default, also where the schema requires the key: a value that was rejected is left out.
    """

    kind: ClassVar[str]
    """What the frontmatter calls it."""
    folder: ClassVar[str] = ""
    """Where new documents of this kind go, and their pages. Empty for a kind that has no page for each document."""

    raw: RawDocument
    id: str
    given_title: str | None = field(name="title", default=None)
    formerly: tuple[str, ...] = ()
    status: Literal["final", "draft"] = "final"
    format: int | None = None
    accept: Mapping[str, str] = {}

    @property
    def file(self) -> str:
        return self.raw.file

    @property
    def body(self) -> Body:
        return self.raw.body

    @property
    def text(self) -> str:
        """Its frontmatter and its body, as they are written."""
        return self.raw.yaml + self.raw.body.text

    @property
    def problems(self) -> tuple[Problem, ...]:
        """What was found wrong in reading it."""
        return self.raw.problems

    @property
    def readable(self) -> bool:
        """False for a file that was refused as a whole. Its attributes then have their defaults."""
        return self.raw.readable

    @property
    def is_whole(self) -> bool:
        """Whether all of it could be read, with no value rejected."""
        return self.readable and not self.raw.rejected

    @property
    def can_be_edited(self) -> bool:
        """Whether its data hold all that is written. A required value that is missing, as in a template, is no loss."""
        empty = {each.place.keys for each in self.raw.problems if each.rule == "missing-key"}
        return self.readable and self.raw.rejected <= empty

    @property
    def title(self) -> str:
        if self.given_title is None:
            return self.id
        return one_line(self.given_title)

    @property
    def is_draft(self) -> bool:
        return self.status == "draft"

    @cached_property
    def losses(self) -> tuple[Problem, ...]:
        """Notices of text that Markdown drops."""
        return tuple(losses_in(self.body, self.file))

    @cached_property
    def parts(self) -> Parts:
        return Parts(self.raw)

    @cached_property
    def citations(self) -> tuple[Citation, ...]:
        """All evidence that the document itself cites."""
        found = (citation_in(self, each.path, each.text) for each in self.parts.references("evidence"))
        return tuple(filter(None, found))

    def citations_at(self, *path: str) -> list[Citation]:
        """The evidence that it cites at `path`, or below it."""
        return [citation for citation in self.citations if citation.path[: len(path)] == path]

    def place(self, *path: str | int) -> Place:
        """Where a value stands, or else the nearest entry around it."""
        return self.raw.place(path)

    def problem(self, key: str, path: FieldPath = (), /, **values: object) -> Problem:
        """A problem of this document, at the place of `path`."""
        return problem(key, self.raw.place(path), **values).about(self.id)

    def was_rejected(self, *path: str | int) -> bool:
        """Whether the value at `path`, or something around it, has been reported already."""
        if not self.readable:
            return True
        return any(path[: len(each)] == each for each in self.raw.rejected)

    def has_rejected(self, *path: str | int) -> bool:
        """Whether the value at `path`, or something in it, has been reported."""
        return any(each[: len(path)] == path for each in self.raw.rejected)

    def section(self, *titles: str) -> Section | None:
        """The first section that has one of these titles, with or without a number before it."""
        wanted = {fold(title) for title in titles}
        for section in self.body.sections:
            if fold(section.title).lstrip("0123456789") in wanted:
                return section
        return None
