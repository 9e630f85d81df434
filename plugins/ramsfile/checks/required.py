"""Keys and sections that a document must have."""

from collections.abc import Iterator
from dataclasses import dataclass

from ramsfile.base.problems import SECTION, Problem
from ramsfile.base.texts import Message, translations
from ramsfile.base.words import fold, is_placeholder
from ramsfile.documents.document import Document
from ramsfile.reading.markdown import Section


def lacks(document: Document, key: str, value: object) -> bool:
    """Whether the `value` of `key` is missing or a placeholder, and has not been reported already."""
    if document.was_rejected(key):
        return False
    if isinstance(value, str):
        return is_placeholder(value)
    return not value


@dataclass(frozen=True)
class RequiredSection:
    heading_key: str
    """The text of its heading. A document may use either language."""
    problem_key: str

    @property
    def rule(self) -> str:
        return self.problem_key.partition(".")[0]

    def find_in(self, document: Document) -> Section | None:
        return document.section(*translations(self.heading_key).values())

    def check(self, document: Document) -> Iterator[Problem]:
        section = self.find_in(document)
        if not document.readable or (section and not section.is_empty):
            return
        hint: Message | str = ""
        if section is None and self._has_heading_in(document):
            hint = Message("words.heading-level")
        found = document.problem(self.problem_key, title=Message(self.heading_key), hint=hint)
        yield found.mended_at(SECTION, self.heading_key)

    def _has_heading_in(self, document: Document) -> bool:
        titles = {fold(title) for title in translations(self.heading_key).values()}
        return any(fold(heading.title) in titles for heading in document.body.headings)
