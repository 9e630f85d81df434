"""The places in a document's page that a link can name after `#`."""

from collections.abc import Mapping

from ramsfile.base.words import slug
from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.document import Document
from ramsfile.documents.page import Page
from ramsfile.documents.register import Register
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.reading.markdown import shown_headings

_TOP = ("", "top")
_ON_MOST_PAGES = ("findings", "reservations", "approvals", "history")
_ADDED_SECTIONS: Mapping[str, str] = {
    "tub": (
        "score margins trees code answers second-opinions methods "
        "demonstration update growth residual_defects digrel project expert dependencies tdt"
    ),
    "profile": "answers",
    "task": "scenarios",
    "fault-tree": "drawing signals software cut-sets importance events over-time uncertainty",
    "event-tree": "drawing outcomes sequences steps",
    "dossier": "method analysts dependencies revisions",
}
"""What each kind's page adds to the document's own text. A test compares this with the example's site."""


class Anchors:
    """Those of each document, worked out when a link first asks for them."""

    def __init__(self) -> None:
        self._by_document: dict[Document, list[str]] = {}

    def has(self, document: Document, fragment: str) -> bool:
        """Whether a link to this fragment of the document arrives."""
        if fragment in _TOP or _names_an_answer(document, fragment):
            return True
        # Most links name a section, and then the body need not be parsed.
        if any(slug(section.title) == slug(fragment) for section in document.body.sections):
            return True
        return slug(fragment) in self.of(document)

    def of(self, document: Document) -> list[str]:
        """Those of its headings, and of the sections that its page adds."""
        if document not in self._by_document:
            titles = [section.title for section in document.body.sections] + shown_headings(document.body.text)
            added = _ADDED_SECTIONS.get(document.kind, "").split()
            if document.kind not in (Page.kind, Register.kind):
                added += _ON_MOST_PAGES
            self._by_document[document] = [*filter(None, map(slug, titles)), *added]
        return self._by_document[document]


def _names_an_answer(document: Document, fragment: str) -> bool:
    """A TUB's page has all aspects. That of a profile has those that it answers or inherits."""
    if not isinstance(document, AnswerDocument):
        return False
    aspect = questionnaire().aspect_named(fragment)
    if aspect is None:
        return False
    return isinstance(document, Tub) or bool(document.extends) or aspect.key in document.aspects
