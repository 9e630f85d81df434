"""The comment in which a TUB that the workshop form has saved says what it started from.

`outputs/site/form/origin.js` writes it.
"""

import re
import zlib
from dataclasses import dataclass

from ramsfile.base.problems import Place
from ramsfile.documents.document import Document

NOTHING = "nothing"
"""The version of a document that does not exist."""

_COMMENT = re.compile(
    r"^# Saved from the workshop form as \w+\. Started from (?P<versions>\w+(?: or \w+)*)"
    r"(?:, at commit (?P<commit>[0-9a-f]{7,64}))?\.[ \t]*\n",
    re.MULTILINE,
)


@dataclass(frozen=True)
class FormSave:
    comment: str
    """It differs for each save."""
    started_from: frozenset[str]
    """The version that the form was opened on, and those that it has saved since. It has all that they have."""
    commit: str | None
    """The one that the form's site was built at."""
    place: Place


def form_save_of(document: Document) -> FormSave | None:
    raw = document.raw
    match = _COMMENT.search(raw.yaml)
    if match is None:
        return None
    line = raw.yaml_line + raw.yaml.count("\n", 0, match.start())
    versions = frozenset(match["versions"].split(" or "))
    return FormSave(match[0].strip(), versions, match["commit"], Place(raw.file, line))


def version_of(document: Document | None) -> str:
    """A checksum of its words. Line ends, the encoding and the form's comment do not count."""
    if document is None:
        return NOTHING
    words = f"{without_form_comment(document.raw.yaml)} {document.body.text}".split()
    return f"{zlib.crc32(' '.join(words).encode()):08x}"


def without_form_comment(text: str) -> str:
    return _COMMENT.sub("", text)
