"""The workshop form's data. Its values and rules are those of `schema/`; the scripts in `form/` hold none."""

import json
import zlib
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from html import escape
from pathlib import Path
from typing import Any

from ramsfile.base.texts import catalogue
from ramsfile.base.words import PLACEHOLDER_WORDS
from ramsfile.base.yaml_tree import Map
from ramsfile.methods.questionnaire import OLD_EDITION, Aspect
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.scores import possible_spans
from ramsfile.results.tubs import CheckedTub

_SCRIPTS = ("questionnaire.js", "document.js", "fields.js", "result.js", "form.js")
_FOLDER = Path(__file__).parent / "form"


def mount(ctx: Context, url: Callable[[c.Download], str]) -> str:
    def at(name: str) -> str:
        return url(c.Download(f"form/{name}"))

    scripts = "".join(f'<script src="{at(name)}" charset="utf-8"></script>' for name in ("data.js", *_SCRIPTS))
    return (
        f'<link rel="stylesheet" href="{at("form.css")}"><div id="rf-form" class="rf" data-folder="{at("")}">'
        f"<noscript>{escape(ctx.t('form.no-script'))}</noscript></div>{scripts}"
    )


def files(ctx: Context) -> Iterator[tuple[str, bytes]]:
    """Data comes as scripts, since a page that is opened from disk may not fetch files."""
    for name in (*_SCRIPTS, "form.css"):
        yield f"form/{name}", (_FOLDER / name).read_bytes()
    tubs = [tub for tub in ctx.analysis.tubs if tub.document.is_whole]
    yield "form/data.js", _script("RamsForm = {data: ", _form_data(ctx, tubs), "}")
    for tub in tubs:
        yield f"form/{addresses.page_of('tub', tub.id).address}.js", _script("RamsForm.start(", _start(ctx, tub), ")")


def _script(before: str, data: object, after: str) -> bytes:
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return f"window.{before}{text}{after};\n".encode()


def _form_data(ctx: Context, tubs: list[CheckedTub]) -> dict[str, Any]:
    t, method, library = ctx.t, ctx.method, ctx.library
    possible = possible_spans(method)
    return {
        "title": ctx.analysis.title,
        "language": t.code,
        "texts": {name: _in_language(catalogue(name), t.code) for name in ("form", "fields")},
        "placeholder": PLACEHOLDER_WORDS,
        "mustAnswer": method.edition != OLD_EDITION,
        "silAnswers": method.sil_answers,
        "exponents": [method.lowest_exponent, method.highest_exponent],
        "linesPerFunctionPoint": method.lines_per_function_point,
        "dimensions": [
            {
                "key": key,
                "title": t.show(title),
                "best": float(possible.dimensions[key].best),
                "worst": float(possible.dimensions[key].worst),
            }
            for key, title in method.dimensions.items()
        ],
        "aspects": [_aspect(ctx, aspect) for aspect in method.aspects.values()],
        "evidence": {item.id: item.title for item in library.citations.items},
        # The form must know an uncited id when it is typed, without the site telling it.
        "uncited": sorted(
            zlib.crc32(item.id.encode()) for item in library.evidence.all if item.id not in library.citations.by_item
        ),
        "modules": ctx.analysis.usage.modules,
        "inTasks": sorted(ctx.analysis.usage.tasks),
        "tubs": [
            {"id": tub.id, "title": tub.title, "script": f"{addresses.page_of('tub', tub.id).address}.js"}
            for tub in tubs
        ],
        "takenIds": sorted(name.casefold() for name in library.documents.by_id),
    }


def _in_language(table: Mapping[str, Any], code: str) -> Any:
    return table[code] if code in table else {key: _in_language(entry, code) for key, entry in table.items()}


def _pair(value: Fraction | None) -> list[int] | None:
    return None if value is None else [value.numerator, value.denominator]


def _aspect(ctx: Context, aspect: Aspect) -> dict[str, Any]:
    show = ctx.t.show
    return {
        "key": aspect.key,
        "number": aspect.number,
        "dimension": aspect.dimension,
        "title": show(aspect.title),
        "question": show(aspect.question),
        "help": show(aspect.help),
        "hasSilColumn": aspect.has_sil_column,
        "answers": [
            {
                "name": each.name,
                "label": show(each.label),
                "text": show(each.text),
                "normal": _pair(each.normal),
                "sil": _pair(each.sil),
                "from": each.band and each.band[0],
                "to": each.band and min(each.band[1], 1e18),
                "point": each.point,
            }
            for each in aspect.answers.values()
        ],
        "fields": {
            name: {
                "type": field.type,
                "text": show(field.text),
                "parts": {key: show(text) for key, text in field.parts.items()},
            }
            for name, field in aspect.fields.items()
        },
        "slots": {name: show(text) for name, text in aspect.slots.items()},
        "needs": [
            {
                "name": need.name,
                "evidence": need.is_evidence,
                "answers": need.answers,
                "when": need.when,
                "ours": need.ours,
            }
            for need in aspect.needs
        ],
    }


def _start(ctx: Context, tub: CheckedTub) -> dict[str, Any]:
    """The document in pieces, so that the form can write back untouched whatever was not edited."""
    document = tub.document
    lines = document.raw.yaml.split("\n")[:-1]
    body = document.body.text.split("\n")
    owners = {id(sections[0]): key for key, sections in document.rationales.items()}
    aspects = document.raw.data.get("aspects", Map())
    keys = _pieces(document.raw.data, lines, document.raw.yaml_line, len(lines))
    within = next((piece for piece in keys if piece["key"] == "aspects"), None)
    return {
        "file": document.file.rpartition("/")[2],
        "id": tub.id,
        "data": document.raw.data,
        "lines": lines,
        "keys": keys,
        "aspectKeys": _pieces(aspects, lines, document.raw.yaml_line, within["end"]) if within else [],
        "sections": [
            {
                "aspect": owners.get(id(each)),
                "heading": "\n".join(body[each.line - document.body.line : each.text_line - document.body.line]),
                "text": each.text,
            }
            for each in document.body.sections
        ],
        "inherited": {
            key: {
                "origin": entry.origin.id,
                "data": entry.origin.raw.data["aspects"][key],
                "rationale": entry.rationale.text if entry.rationale else "",
            }
            for key, entry in tub.resolved.entries.items()
            if entry.origin is not document
        },
    }


def _pieces(mapping: Map, lines: list[str], first_line: int, end: int) -> list[dict[str, Any]]:
    """The lines of each key. Empty unless each key starts a line of its own, at one indentation."""
    marks = sorted((mark, key) for key, mark in mapping.marks.items())
    starts = [line - first_line for (line, _), _ in marks]
    columns = {column for (_, column), _ in marks}
    if len(columns) != 1 or any(lines[start][: min(columns) - 1].strip() for start in starts):
        return []
    indent = " " * (min(columns) - 1)
    return [
        {"key": key, "start": start, "end": _end(lines, start, stop, indent), "indent": indent}
        for (_, key), start, stop in zip(marks, starts, [*starts[1:], end], strict=True)
    ]


def _end(lines: list[str], start: int, stop: int, indent: str) -> int:
    """After the last line that belongs to the key. What follows may be a comment on the next, or a key left empty."""
    end = start + 1
    for number in range(start + 1, stop):
        text = lines[number]
        if text.strip() and not text.lstrip().startswith("#"):
            if not text.startswith((f"{indent} ", f"{indent}-", f"{indent}]", f"{indent}}}")):
                break
            end = number + 1
    return end
