"""Edits a user's document: only what differs, saved the way it was, and read back before it counts."""

import re
from collections.abc import Mapping
from typing import Any

from ramsfile.authoring.yaml_edits import rewritten
from ramsfile.base import limits
from ramsfile.base.errors import RamsFileError
from ramsfile.documents.comparing import canonical, unwrapped
from ramsfile.documents.document import Document
from ramsfile.documents.kinds import read_document
from ramsfile.reading import frontmatter
from ramsfile.reading.decoding import decode_exactly
from ramsfile.reading.markdown import Section, read_body
from ramsfile.reading.sources import Source

SectionEdit = tuple[Section | None, str, str]
"""The section to replace or None for a new one, its title, and its text."""


def contained(text: str) -> str:
    """`text` kept inside one section: its own `##` headings go a level down, and an open code block is closed."""
    lines = text.strip("\n").split("\n")
    for heading in reversed(read_body("\n".join(lines), 1).headings):
        if heading.level == 2:
            lines[heading.first : heading.end] = [f"### {heading.title}"]
    text = "\n".join(lines)
    closings = ["", *(f"\n{fence}" for fence in re.findall(r"```+|~~~+", text)), "\n-->"]
    return text + next(
        (end for end in closings if read_body(f"{text}{end}\n\n## next\n-->", 1).sections[-1].title == "next"), ""
    )


def section_text(title: str, text: str) -> str:
    return f"## {title}\n{contained(text)}\n" if title else f"{contained(text)}\n"


def edited(source: Source, document: Document, data: Mapping[str, Any], sections: list[SectionEdit]) -> bytes:
    """The document's file with this frontmatter and these sections."""
    if not document.is_whole:
        raise RamsFileError(
            f"{document.file} has errors, so it is not edited. Run `ramsfile check`, and mend them first."
        )
    text, saved = decode_exactly(source.read(document.file, limits.DOCUMENT_BYTES))
    parts = frontmatter.split(text, document.file)
    refusal = RamsFileError(
        f"{document.file} is laid out in a way that ramsfile cannot edit safely. Make this change by hand."
    )
    if parts is None:
        raise refusal
    lines = text.split("\n")
    for old, title, new in sorted(sections, key=lambda edit: (edit[0] is not None, -edit[0].line if edit[0] else 0)):
        if old is None:
            lines[len(lines) - (not lines[-1]) :] = ["", *section_text(title, new).split("\n")]
        else:
            first = old.text_line - 1 + len(old.text) - len(old.text.lstrip("\n"))
            lines[first : old.text_line + old.text.count("\n") - (not old.text)] = contained(new).split("\n")
    yaml = rewritten(parts.yaml, document.raw.data, data)
    lines[parts.yaml_line - 1 : parts.body_line - 2] = yaml.split("\n")[:-1]
    content = saved.encode("\n".join(lines))
    result = read_document(document.file, content)
    texts = {unwrapped(section.text) for section in result.body.sections}
    lost = any(unwrapped(contained(new)) not in texts for _, _, new in sections)
    if lost or not result.is_whole or canonical(result.raw.data) != canonical(dict(data)):
        raise refusal
    return content
