"""Gives a YAML tree of text the keys and types of its schema.

This is the one place where values enter: spellings are evened out here, and what stays unclear is reported.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any

from ramsfile.base.problems import Place, Problem, problem, suggestion
from ramsfile.base.texts import Message
from ramsfile.base.words import fold, one_line, printable, shorten
from ramsfile.base.yaml_tree import Map, Mark, Seq
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.methods.trees.events import OPEN_PSA_MODELS
from ramsfile.reading import scalars
from ramsfile.reading.scalars import ScalarError
from ramsfile.reading.schemas import definitions, shape_validator

Path = tuple[str | int, ...]
Reader = Callable[[Any, Path, Mark, "Shaping"], Any]
"""Returns the typed value, or None for one that is empty or was reported."""

ID = re.compile(r"[\w-]{1,100}")
_CURLY_QUOTED = re.compile(r"[“„]([^“”]*)[”“]|‘([^‘’]*)’")
_OTHER_SPELLINGS = {"realization": "realisation", "organization": "organisation", "virtualized": "virtualised"}
# These may be left out, and a lower probability then follows without a word.
_NEVER_BLANK = frozenset(("test_interval", "repair_time", "unforeseen_input", "failures_per_fix", "prior_strength"))
_NO_SPACE = re.compile(r"\w+:\S")


class Shaping:
    """The problems of one document, and the paths at which they lie."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.problems: list[Problem] = []
        self.rejected: set[Path] = set()

    def report(self, key: str, path: Path, mark: Mark, /, **values: object) -> None:
        found = problem(key, Place(self.file, *mark), field=dotted(path), **values)
        self.problems.append(found.about(None, str(path[1]) if path[:1] == ("aspects",) and path[1:] else None))

    def reject(self, key: str, path: Path, mark: Mark, /, **values: object) -> None:
        self.rejected.add(path)
        self.report(key, path, mark, **values)


def shape(tree: Any, kind: str, file: str, start: Mark) -> tuple[Any, Shaping]:
    shaping = Shaping(file)
    data = _reader_for(kind)(tree, (), start, shaping)
    if data is not None:
        for error in _causes(shape_validator(kind).errors(data)):
            _report_schema_error(error, data, start, shaping)
    return data, shaping


def mark_at(data: Any, path: Sequence[str | int], default: Mark) -> Mark:
    """Where `path` stands, or else the nearest entry around it."""
    for step in path:
        if step not in getattr(data, "marks", ()):
            break
        default, data = data.marks[step], data[step]
    return default


def dotted(path: Path) -> str:
    """A path as messages name it: within an aspect from that aspect on, and with list entries counted from 1."""
    steps = path[1:] if path[:1] == ("aspects",) and path[1:] else path
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{shorten(step)}" for step in steps).lstrip(".")


@cache
def _reader_for(kind: str) -> Reader:
    return _reader(definitions(kind)["shape"])


def _reader(schema: dict[str, Any]) -> Reader:
    if "anyOf" in schema:
        return _either(*schema["anyOf"])
    if schema.get("type") == "object":
        return _mapping(schema)
    if schema.get("type") == "array":
        return _sequence(schema["items"])
    return _scalar(_choice(schema) if "enum" in schema else _SCALARS[schema.get("x-read") or schema["type"]])


def _either(single: dict[str, Any], plural: dict[str, Any]) -> Reader:
    """One value or a collection. Where the single value is a shorthand, the result is always the collection."""
    read_single, read_plural = _reader(single), _reader(plural)
    shorthand, is_list = plural.get("x-shorthand"), plural["type"] == "array"

    def read(node: Any, path: Path, mark: Mark, shaping: Shaping) -> Any:
        if not isinstance(node, str):
            return read_plural(node, path, mark, shaping)
        value = read_single(node, (*path, shorthand) if shorthand else path, mark, shaping)
        if shorthand and node.strip():
            whole = Map()
            if value is not None:
                whole[shorthand], whole.marks[shorthand] = value, mark
            return whole
        if is_list and value is not None:
            only = Seq()
            only.append(value)
            only.marks[0] = mark
            return only
        return value

    return read


def _scalar(convert: Callable[[str], Any]) -> Reader:
    def read(node: Any, path: Path, mark: Mark, shaping: Shaping) -> Any:
        if not isinstance(node, str):
            return shaping.reject("invalid-value.single", path, mark)
        text = node.strip()
        if not (text.isascii() and text.isprintable()):
            text = unicodedata.normalize("NFC", printable(text))
            if quoted := _CURLY_QUOTED.fullmatch(text):
                text = (quoted[1] or quoted[2] or "").strip()
        try:
            return convert(text) if text else None
        except ScalarError as error:
            key = error.key if error.key.startswith("unknown-answer") else f"invalid-value.{error.key}"
            return shaping.reject(key, path, mark, value=shorten(text), **error.values)

    return read


def _sequence(items: dict[str, Any]) -> Reader:
    read_item = _reader(items)
    holds_fractions = items.get("type") == "number"

    def read(node: Any, path: Path, mark: Mark, shaping: Shaping) -> Any:
        if not isinstance(node, Seq):
            return shaping.reject("invalid-value.list", path, mark)
        result = Seq()
        for index, item in enumerate(node):
            cut = node.cuts and node.cuts.get(index)
            if cut == "," and holds_fractions:
                return shaping.reject(
                    "invalid-value.decimal-comma", path, node.marks[index], value=f"{item},{node[index + 1]}"
                )
            if cut == "#":
                shaping.report("cut-at-hash", path, node.marks[index], value=shorten(item or ""))
            value = None if item is None else read_item(item, (*path, index), node.marks[index], shaping)
            if value is not None:
                result.marks[len(result)] = node.marks[index]
                result.append(value)
            elif (*path, index) in shaping.rejected:
                shaping.rejected.add(path)
        return result

    return read


def _mapping(schema: dict[str, Any]) -> Reader:
    readers = {key: _reader(value) for key, value in schema.get("properties", {}).items()}
    read_other = _reader(schema["additionalProperties"]) if schema["additionalProperties"] else None
    spellings = _spellings(readers)
    keys_are_ids = "propertyNames" in schema

    def key_for(written: str, node: Map, path: Path, shaping: Shaping) -> str | None:
        mark = node.marks[written]
        if read_other is None:
            key = written if written.startswith("x_") else spellings.get(fold(written))
            if key is None and path == ("aspects",) and (aspect := questionnaire().aspect_named(written)):
                key = aspect.key
            if key is None:
                shaping.reject("unknown-key", (*path, written), mark, hint=_key_hint(written, node, readers))
            return key
        if keys_are_ids and not ID.fullmatch(written):
            shaping.reject("invalid-value.id", (*path, written), mark, value=shorten(written))
            return None
        return one_line(written)

    def read(node: Any, path: Path, mark: Mark, shaping: Shaping) -> Any:
        if not isinstance(node, Map):
            hint = Message("words.space-after-colon") if isinstance(node, str) and _NO_SPACE.match(node) else ""
            return shaping.reject("invalid-value.mapping", path, mark, hint=hint)
        result, marks = Map(), node.marks
        entries = _whole_entries(node, path, shaping) if node.cuts else node.items()
        for written, item in entries:
            key = written if written in readers else key_for(written, node, path, shaping)
            if key is None:
                continue
            if key in result:
                other = str(Place(shaping.file, *result.marks[key]))
                shaping.reject("duplicate-key", (*path, key), marks[written], key=key, other=other)
                continue
            if item is None and keys_are_ids:
                item = Map()
            reader = readers.get(key, read_other)
            value = reader(item, (*path, key), marks[written], shaping) if reader and item is not None else item
            if value is not None:
                result[key], result.marks[key] = value, marks[written]
            elif (path == ("bind",) or key in _NEVER_BLANK) and (*path, key) not in shaping.rejected:
                shaping.reject("invalid-value.blank", (*path, key), marks[written])
        return result

    return read


def _whole_entries(node: Map, path: Path, shaping: Shaping) -> Iterator[tuple[str, Any]]:
    """The entries, without the halves of a number that YAML split at its comma."""
    entries = iter(node.items())
    for key, item in entries:
        cut = (node.cuts or {}).get(key)
        if cut == "#" and not key.startswith("x_"):
            shaping.report("cut-at-hash", (*path, key), node.marks[key], value=shorten(item or ""))
        if cut == "," and not key.startswith("x_"):
            rest = next(entries, ("", None))[0]
            shaping.reject("invalid-value.decimal-comma", (*path, key), node.marks[key], value=f"{item},{rest}")
        else:
            yield key, item


def _key_hint(written: str, node: Map, known: dict[str, Reader]) -> Message | str:
    if node[written] is None and _NO_SPACE.match(written):
        return Message("words.space-after-colon")
    if hint := suggestion(written, known):
        return hint
    if node[written] is None and node.flow:
        return Message("words.quote-commas")
    return Message("words.known-keys", keys=list(known))


def _spellings(names: Any) -> dict[str, Any]:
    by_fold = {fold(str(name)): name for name in names}
    return by_fold | {other: by_fold[ours] for other, ours in _OTHER_SPELLINGS.items() if ours in by_fold}


def _choice(schema: dict[str, Any]) -> Callable[[str], Any]:
    names = [str(name) for name in schema["enum"]]
    spellings = _spellings(schema["enum"])
    if schema.get("x-read") == "common-cause-model":
        spellings |= {fold(name): model for name, model in OPEN_PSA_MODELS.items()}

    def convert(text: str) -> Any:
        if (name := spellings.get(fold(text))) is not None:
            return name
        if schema.get("x-read") != "answer":
            raise ScalarError("choice", names=names, hint=suggestion(text, names))
        is_number = not any(map(str.isalpha, text))
        raise ScalarError("unknown-answer" + ".number" * is_number, names=names, hint=suggestion(text, names))

    return convert


def _matching(pattern: re.Pattern[str], key: str) -> Callable[[str], str]:
    def convert(text: str) -> str:
        if not pattern.fullmatch(text):
            raise ScalarError(key)
        return text

    return convert


def _language(text: str) -> str:
    listed: str = _spellings(questionnaire().lines_per_function_point).get(fold(text), text)
    return listed


_SCALARS: dict[str, Callable[[str], Any]] = {
    "string": str,
    "block": str,
    "integer": scalars.whole_number,
    "number": scalars.number,
    "boolean": scalars.flag,
    "coverage": scalars.coverage,
    "date": lambda text: scalars.calendar_date(text).isoformat(),
    "id": _matching(ID, "id"),
    "url": _matching(re.compile(r"https?://[^\n\t]+", re.IGNORECASE), "url"),
    "language": _language,
}


def _causes(errors: Any) -> Iterator[Any]:
    """Of an `anyOf`, only the errors of the branch that has the value's type."""
    for error in errors:
        if error.validator == "anyOf":
            branch = int(isinstance(error.instance, dict | list))
            yield from _causes(inner for inner in error.context if inner.relative_schema_path[0] == branch)
        else:
            yield error


def _report_schema_error(error: Any, data: Any, start: Mark, shaping: Shaping) -> None:
    path = tuple(error.absolute_path)
    mark = mark_at(data, path, start)
    if error.validator == "required":
        for key in error.validator_value:
            if key not in error.instance and (*path, key) not in shaping.rejected:
                shaping.reject("missing-key", (*path, key), mark)
    elif path not in shaping.rejected:
        if error.validator in ("minItems", "maxItems"):
            shaping.reject("invalid-value.length", path, mark, count=error.validator_value)
        else:
            bounds = {
                name: str(error.schema[name])
                for name in ("minimum", "exclusiveMinimum", "maximum")
                if name in error.schema
            }
            allowed = [Message(f"words.{name}", bound=bound) for name, bound in bounds.items()]
            shaping.reject("invalid-value.range", path, mark, value=f"{error.instance:g}", allowed=allowed)
        _remove(data, path)


def _remove(data: Any, path: Path) -> None:
    """Take a rejected value out, so that nothing computes with it. A list goes as a whole."""
    while isinstance(path[-1], int):
        path = path[:-1]
    try:
        for step in path[:-1]:
            data = data[step]
    except KeyError:
        return
    data.pop(path[-1], None)
    data.marks.pop(path[-1], None)
