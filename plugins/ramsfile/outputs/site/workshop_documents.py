"""A TUB's document in pieces, so that the workshop form can write back untouched whatever was not edited."""

from collections.abc import Iterator, Sequence
from typing import TypedDict

from ramsfile.base.yaml_values import Map
from ramsfile.documents.form_saves import version_of
from ramsfile.documents.tub import Tub
from ramsfile.model.resolved import ResolvedTub
from ramsfile.outputs.serialising import Json
from ramsfile.reading.typed_text import as_typed

# What the later lines of a value start with, after the indentation of its key.
_CONTINUATIONS = (" ", "-", "]", "}")


class _Piece(TypedDict):
    """The lines of one key, counted from the first line of the frontmatter. `end` is not part of them."""

    key: str
    start: int
    end: int
    indent: str


def starting_point(tub: ResolvedTub, commit: str | None) -> Json:
    """All that the form needs to edit this TUB. `commit` is the one that is checked out."""
    raw = tub.document.raw
    lines = raw.yaml.split("\n")[:-1]
    keys = _pieces(raw.data, lines, raw.yaml_line, len(lines))
    aspect_keys: list[_Piece] = []
    for piece in keys:
        if piece["key"] == "aspects":
            aspect_keys = _pieces(raw.data.get("aspects", Map()), lines, raw.yaml_line, piece["end"])
    return {
        "file": raw.file.rpartition("/")[2],
        "id": tub.id,
        "version": version_of(tub.document),
        "commit": commit,
        "data": raw.data,
        "lines": lines,
        "keys": keys,
        "aspectKeys": aspect_keys,
        "sections": list(_sections(tub.document)),
        "inherited": _inherited(tub),
    }


def _sections(tub: Tub) -> Iterator[Json]:
    """Each section as it is written, with the aspect that it is the rationale of."""
    body = tub.body
    lines = body.text.split("\n")
    aspects = {id(sections[0]): aspect for aspect, sections in tub.rationales.items()}
    for section in body.sections:
        heading = lines[section.line - body.line : section.text_line - body.line]
        yield {
            "aspect": aspects.get(id(section)),
            "heading": "\n".join(heading),
            "text": section.text,
            **_as_typed(section.text),
        }


def _inherited(tub: ResolvedTub) -> Json:
    inherited = {}
    for aspect, entry in tub.entries.items():
        if entry.origin is not tub.document:
            rationale = entry.rationale.text if entry.rationale else ""
            inherited[aspect] = {
                "origin": entry.origin.id,
                "data": entry.origin.raw.data["aspects"][aspect],
                "rationale": rationale,
                **_as_typed(rationale),
            }
    return inherited


def _as_typed(markdown: str) -> Json:
    """Empty where a field shows the Markdown itself, as it mostly does."""
    typed = as_typed(markdown)
    if typed == markdown:
        return {}
    return {"typed": typed}


def _pieces(mapping: Map, lines: Sequence[str], first_line: int, end: int) -> list[_Piece]:
    """The lines of each key. Empty unless each key starts a line of its own, at one indentation."""
    indent = _shared_indent(mapping, lines, first_line)
    if indent is None:
        return []
    starts = {key: line - first_line for key, (line, _) in mapping.marks.items()}
    pieces = []
    stop = end
    for key in sorted(starts, key=starts.__getitem__, reverse=True):
        start = starts[key]
        pieces.append(_Piece(key=key, start=start, end=_end_of_key(lines, start, stop, indent), indent=indent))
        stop = start
    return pieces[::-1]


def _shared_indent(mapping: Map, lines: Sequence[str], first_line: int) -> str | None:
    columns = {column for _, column in mapping.marks.values()}
    if len(columns) != 1:
        return None
    width = columns.pop() - 1
    for line, _ in mapping.marks.values():
        before_key = lines[line - first_line][:width]
        if before_key.strip():
            return None
    return " " * width


def _end_of_key(lines: Sequence[str], start: int, stop: int, indent: str) -> int:
    """After the last line that belongs to the key. What follows may be a comment on the next, or a key left empty."""
    end = start + 1
    for number in range(start + 1, stop):
        line = lines[number]
        if _is_blank_or_comment(line):
            continue
        if not (line.startswith(indent) and line.startswith(_CONTINUATIONS, len(indent))):
            break
        end = number + 1
    return end


def _is_blank_or_comment(line: str) -> bool:
    text = line.strip()
    return not text or text.startswith("#")
