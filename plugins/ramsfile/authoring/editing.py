"""Edits a user's document: only what differs, saved the way it was, and read back before it counts."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ramsfile.authoring.yaml_comments import with_comments_of
from ramsfile.authoring.yaml_edits import rewritten
from ramsfile.authoring.yaml_moves import Origins, rearranged
from ramsfile.authoring.yaml_rows import in_order, origins_of, renamed
from ramsfile.base import limits
from ramsfile.base.errors import RamsFileError
from ramsfile.documents.comparing import canonical, unwrapped
from ramsfile.documents.document import Document
from ramsfile.documents.kinds import read_document
from ramsfile.reading import frontmatter
from ramsfile.reading.decoding import decode_exactly
from ramsfile.reading.markdown import Section, read_body
from ramsfile.reading.schemas import shape_of
from ramsfile.reading.sources import Source

_SECTION_LEVEL = 2
_FENCE = re.compile(r"```+|~~~+")
_END_OF_COMMENT = "-->"


@dataclass(frozen=True)
class SectionEdit:
    old: Section | None
    """The section to replace, or None for a new one."""
    title: str
    text: str | None
    """None removes the section."""


def contained(text: str) -> str:
    """`text` kept inside one section: its own `##` headings go a level down, and an open code block is closed."""
    return _closed(_with_lowered_headings(text.strip("\n")))


def _with_lowered_headings(text: str) -> str:
    lines = text.split("\n")
    for heading in reversed(read_body(text, 1).headings):
        if heading.level == _SECTION_LEVEL:
            lines[heading.first : heading.end] = [f"### {heading.title}"]
    return "\n".join(lines)


def _closed(text: str) -> str:
    """With the line that ends an open code block or comment."""
    if _lets_a_section_follow(text):
        return text
    for closing in (*_FENCE.findall(text), _END_OF_COMMENT):
        if _lets_a_section_follow(f"{text}\n{closing}"):
            return f"{text}\n{closing}"
    return text


def _lets_a_section_follow(text: str) -> bool:
    body = read_body(f"{text}\n\n## next\n{_END_OF_COMMENT}", 1)
    return body.sections[-1].title == "next"


def section_text(title: str, text: str) -> str:
    """A section as Markdown. With no title, it is the text before the first section."""
    if not title:
        return f"{contained(text)}\n"
    return f"## {title}\n{contained(text)}\n"


def edited(
    source: Source,
    document: Document,
    data: Mapping[str, Any],
    sections: Sequence[SectionEdit],
    code_origins: Origins = (),
) -> bytes:
    """The document's file with this frontmatter and these sections. `code_origins` tells how `code` was rearranged."""
    if not document.can_be_edited:
        raise RamsFileError.saying("messages.documents.has-errors", file=document.file)
    text, saved = decode_exactly(source.read(document.file, limits.DOCUMENT_BYTES))
    parts = frontmatter.split(text, document.file)
    if parts is None:
        raise _cannot_edit(document.file)
    lines = text.split("\n")
    _edit_sections(lines, sections)
    yaml = _edited_yaml(parts.yaml, document, data, code_origins)
    lines[parts.yaml_line - 1 : parts.body_line - 2] = yaml.split("\n")[:-1]
    content = saved.encode("\n".join(lines))
    result = read_document(document.file, content)
    if not document.is_whole and not result.is_whole:
        raise RamsFileError.saying("messages.documents.has-errors", file=document.file)
    if not _reads_as_meant(result, data, sections):
        raise _cannot_edit(document.file)
    return content


def _edited_yaml(yaml: str, document: Document, data: Mapping[str, Any], code_origins: Origins) -> str:
    old: Mapping[str, Any] = document.raw.data
    keys = shape_of(document.kind)["properties"]
    changed = [key for key in keys if old.get(key) and data.get(key) and repr(old[key]) != repr(data[key])]
    by_name = [key for key in changed if keys[key].get("additionalProperties")]
    for key in changed:
        if key in by_name:
            yaml, old = renamed(yaml, old, data, key)
        elif key == "code" and code_origins:
            yaml, old = rearranged(yaml, old, data, key, code_origins)
        elif isinstance(data[key], list):
            yaml, old = rearranged(yaml, old, data, key, origins_of(old[key], data[key]))
    yaml = with_comments_of(yaml, rewritten(yaml, old, data))
    for key in by_name:
        yaml = in_order(yaml, key, list(data[key]))
    return yaml


def _cannot_edit(file: str) -> RamsFileError:
    return RamsFileError.saying("messages.documents.odd-layout", file=file)


def _edit_sections(lines: list[str], edits: Sequence[SectionEdit]) -> None:
    """Works from the end of the file to its start, so that the line numbers of earlier sections stay true."""
    replacements = []
    for edit in edits:
        if edit.old is not None:
            replacements.append((edit.old, edit.text))
        elif edit.text is not None:
            _append_section(lines, edit.title, edit.text)
    for old, text in sorted(replacements, key=lambda pair: pair[0].text_line, reverse=True):
        if text is None:
            _remove_section(lines, old)
        else:
            _replace_text(lines, old, text)


def _remove_section(lines: list[str], old: Section) -> None:
    end = old.text_line - 1 + _line_count(old)
    # The last line is what follows the file's last line end.
    while end < len(lines) - 1 and not lines[end].strip():
        end += 1
    del lines[old.line - 1 : end]


def _line_count(section: Section) -> int:
    if not section.text:
        return 0
    return section.text.count("\n") + 1


def _append_section(lines: list[str], title: str, text: str) -> None:
    if lines[-1]:
        lines.append("")
    lines += section_text(title, text).split("\n")


def _replace_text(lines: list[str], old: Section, text: str) -> None:
    """The heading stays, and so do the blank lines under it."""
    start = old.text_line - 1
    blank_lines = len(old.text) - len(old.text.lstrip("\n"))
    lines[start + blank_lines : start + _line_count(old)] = contained(text).split("\n")


def _reads_as_meant(result: Document, data: Mapping[str, Any], edits: Sequence[SectionEdit]) -> bool:
    texts = {unwrapped(section.text) for section in result.body.sections}
    if any(unwrapped(contained(edit.text)) not in texts for edit in edits if edit.text is not None):
        return False
    return result.is_whole and canonical(result.raw.data) == canonical(dict(data))
