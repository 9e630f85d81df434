"""A document's body as fields of plain text, and the edits that changed fields come to."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ramsfile.authoring.editing import SectionEdit
from ramsfile.base.texts import Language, TextKeys
from ramsfile.checks import dossier, tasks
from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.task import Task
from ramsfile.editor.refusals import EditorError
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.reading.markdown import Section
from ramsfile.reading.typed_text import as_markdown, as_typed

INTRODUCTION = "introduction"
_REQUIRED = {Dossier.kind: dossier.SECTIONS, Task.kind: (tasks.DIVISION,)}
_BETWEEN_PARAGRAPHS = "\n\n"
_FENCE = re.compile(r"```|~~~")
# A list, a table, a quote, a heading, code, a comment, or a line break that the page shows.
_LINES_THAT_COUNT = re.compile(r"^(?:[\s>#|\[=]|[-*+](?:\s|[-*]{2})|\d+[.)]\s)|\||<!--|(?:  |\\)$", re.MULTILINE)
_OPENING_COMMENTS = re.compile(r"(?:\s*<!--.*?-->[ \t]*(?=\n|\Z))*", re.DOTALL)


def _last_name(key: str) -> str:
    return key.rpartition(".")[2]


_HINTS = TextKeys("editor.section.{}", [_last_name(each.heading_key) for each in (*dossier.SECTIONS, tasks.DIVISION)])


@dataclass(frozen=True)
class Passage:
    """A section that the document has, or could have."""

    key: str
    title: str
    section: Section | None
    hint: str = ""

    @property
    def comments(self) -> str:
        """Those that it starts with, such as a template's. The field leaves them out, and a save keeps them."""
        opening = _OPENING_COMMENTS.match(self._text)
        return opening[0] if opening else ""

    @property
    def markdown(self) -> str:
        """Without line wrapping, since a field wraps at its own width."""
        if _FENCE.search(self._text):
            return self._written
        return _BETWEEN_PARAGRAPHS.join(map(_on_one_line, self._paragraphs))

    def as_wrapped(self, markdown: str) -> str:
        """Each paragraph that was not edited gets its own lines back."""
        written = {_on_one_line(paragraph): paragraph for paragraph in self._paragraphs}
        return _BETWEEN_PARAGRAPHS.join(written.get(each, each) for each in markdown.split(_BETWEEN_PARAGRAPHS))

    @property
    def _paragraphs(self) -> list[str]:
        return self._written.split(_BETWEEN_PARAGRAPHS)

    @property
    def _written(self) -> str:
        return self._text.removeprefix(self.comments).strip("\n")

    @property
    def typed(self) -> str:
        return as_typed(self.markdown)

    @property
    def _text(self) -> str:
        return self.section.text if self.section else ""


def _on_one_line(paragraph: str) -> str:
    if _LINES_THAT_COUNT.search(paragraph):
        return paragraph
    return paragraph.replace("\n", " ")


def passages_of(document: Document, t: Language) -> list[Passage]:
    """The introduction, the sections that its kind asks for, and then the others that it has."""
    first, *rest = document.body.sections
    passages = [Passage(INTRODUCTION, t("editor.section.introduction"), first), *_expected(document, t)]
    placed = {id(passage.section) for passage in passages}
    for section in rest:
        if id(section) not in placed:
            passages.append(Passage(_free_key(section.title, passages), section.title, section))
    return passages


def _expected(document: Document, t: Language) -> Iterator[Passage]:
    for required in _REQUIRED.get(document.kind, ()):
        hint = t(_HINTS[_last_name(required.heading_key)])
        yield Passage(required.heading_key, t(required.heading_key), required.find_in(document), hint)
    if isinstance(document, AnswerDocument):
        for key, aspect in questionnaire().aspects.items():
            sections = document.rationales.get(key)
            yield Passage(key, t.show(aspect.title), sections[0] if sections else None)


def _free_key(title: str, passages: Sequence[Passage]) -> str:
    """By its title and not its position, so that it holds when a section is added elsewhere."""
    key = f"# {title}"
    while any(passage.key == key for passage in passages):
        key += "'"
    return key


def section_edits(passages: Sequence[Passage], typed: Mapping[str, str]) -> list[SectionEdit]:
    known = {passage.key for passage in passages}
    if any(text.strip() and key not in known for key, text in typed.items()):
        raise EditorError("editor.refused.section-gone")
    edits = []
    for passage in passages:
        text = typed.get(passage.key, "").replace("\r\n", "\n").strip()
        if text != passage.typed.strip():
            edits.append(_edit(passage, text))
    return edits


def _edit(passage: Passage, text: str) -> SectionEdit:
    markdown = as_markdown(text, passage.markdown, was_plain=passage.typed != passage.markdown)
    whole = f"{passage.comments}\n{passage.as_wrapped(markdown)}".strip("\n")
    if not whole and passage.key in questionnaire().aspects:
        return SectionEdit(passage.section, passage.title, None)
    return SectionEdit(passage.section, passage.title, whole)
