"""Gives a YAML tree of text the keys and types of its schema.

This is the one place where values enter: spellings are evened out here, and what stays unclear is reported.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

from ramsfile.base.problems import Place, suggestion
from ramsfile.base.texts import Message
from ramsfile.base.words import fold, one_line, printable, shorten
from ramsfile.base.yaml_values import Map, Mark, Seq
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.reading.converters import ID, converter_for, spellings
from ramsfile.reading.field_paths import FieldPath
from ramsfile.reading.remarks import Remarks
from ramsfile.reading.scalars import ScalarError
from ramsfile.reading.schema_errors import reject_invalid
from ramsfile.reading.schemas import OWN_KEY_PREFIX, Schema, shape_of

Reader = Callable[[Any, FieldPath, Mark, Remarks], Any]
"""Returns the typed value, or None for one that is empty or was reported."""

_CURLY_QUOTED = re.compile(r"[“„]([^“”]*)[”“]|‘([^‘’]*)’")
_NO_SPACE_AFTER_COLON = re.compile(r"\w+:\S")
# These may be left out, and a lower probability then follows without a word.
_NEVER_BLANK = frozenset(
    (
        "test_interval",
        "first_test",
        "repair_time",
        "error_factor",
        "tub_error_factor",
        "unforeseen_input",
        "failures_per_fix",
        "prior_strength",
    )
)


def with_types(tree: Any, schema_name: str, file: str, start: Mark) -> tuple[Any, Remarks]:
    """The tree's valid values, and what was wrong with the others."""
    remarks = Remarks(file)
    data = _root_reader(schema_name)(tree, (), start, remarks)
    if data is not None:
        reject_invalid(data, schema_name, start, remarks)
    return data, remarks


@cache
def _root_reader(schema_name: str) -> Reader:
    return _reader(shape_of(schema_name))


def _reader(schema: Schema) -> Reader:
    if "anyOf" in schema:
        return _OneOrMany(*schema["anyOf"]).read
    if schema.get("type") == "object":
        return _Mapping(schema).read
    if schema.get("type") == "array":
        return _List(schema["items"]).read
    return _Single(schema).read


class _Single:
    def __init__(self, schema: Schema) -> None:
        self.convert = converter_for(schema)

    def read(self, node: Any, path: FieldPath, mark: Mark, remarks: Remarks) -> Any:
        if not isinstance(node, str):
            remarks.reject("invalid-value.single", path, mark)
            return None
        text = node.strip()
        if not (text.isascii() and text.isprintable()):
            text = _without_typography(text)
        if not text:
            return None
        try:
            return self.convert(text)
        except ScalarError as error:
            remarks.reject(error.key, path, mark, value=shorten(text), **error.values)
            return None


def _without_typography(text: str) -> str:
    """Text with one spelling for each accent, and without the curly quotes that Word puts around it."""
    text = unicodedata.normalize("NFC", printable(text))
    quoted = _CURLY_QUOTED.fullmatch(text)
    if quoted is None:
        return text
    return (quoted[1] or quoted[2] or "").strip()


class _OneOrMany:
    """One value or a collection. Where the single value is a shorthand, the result is always the collection."""

    def __init__(self, single: Schema, collection: Schema) -> None:
        self.read_single = _reader(single)
        self.read_collection = _reader(collection)
        self.shorthand_key: str | None = collection.get("x-shorthand")
        self.is_list = collection["type"] == "array"

    def read(self, node: Any, path: FieldPath, mark: Mark, remarks: Remarks) -> Any:
        if not isinstance(node, str):
            return self.read_collection(node, path, mark, remarks)
        if self.shorthand_key:
            return self._as_mapping(self.shorthand_key, node, path, mark, remarks)
        value = self.read_single(node, path, mark, remarks)
        if value is None or not self.is_list:
            return value
        only = Seq()
        only.append(value)
        only.marks[0] = mark
        return only

    def _as_mapping(self, key: str, text: str, path: FieldPath, mark: Mark, remarks: Remarks) -> Map | None:
        if not text.strip():
            return None
        mapping = Map()
        value = self.read_single(text, (*path, key), mark, remarks)
        if value is not None:
            mapping[key] = value
            mapping.marks[key] = mark
        return mapping


class _List:
    def __init__(self, items: Schema) -> None:
        self.read_item = _reader(items)
        self.holds_fractions = items.get("type") == "number"

    def read(self, node: Any, path: FieldPath, mark: Mark, remarks: Remarks) -> Seq | None:
        if not isinstance(node, Seq):
            remarks.reject("invalid-value.list", path, mark)
            return None
        result = Seq()
        for index, item in enumerate(node):
            if node.cuts and not self._survives_cut(node, index, path, remarks):
                return None
            if item is None:
                continue
            value = self.read_item(item, (*path, index), node.marks[index], remarks)
            if value is not None:
                result.marks[len(result)] = node.marks[index]
                result.append(value)
            elif (*path, index) in remarks.rejected:
                remarks.rejected.add(path)
        return result

    def _survives_cut(self, node: Seq, index: int, path: FieldPath, remarks: Remarks) -> bool:
        """Reports an item that YAML cut short. False if it is half of a number with a decimal comma."""
        cut = (node.cuts or {}).get(index)
        mark = node.marks[index]
        if cut == "," and self.holds_fractions:
            remarks.reject("invalid-value.decimal-comma", path, mark, value=f"{node[index]},{node[index + 1]}")
            return False
        if cut == "#":
            remarks.report("cut-at-hash", path, mark, value=shorten(node[index] or ""))
        return True


class _Mapping:
    """A mapping with fixed keys, or one whose keys are names that the user chooses."""

    def __init__(self, schema: Schema) -> None:
        self.readers = {key: _reader(value) for key, value in schema.get("properties", {}).items()}
        self.spellings = spellings(self.readers)
        self.keys_are_ids = "propertyNames" in schema
        self.read_named: Reader | None = None
        if schema["additionalProperties"]:
            self.read_named = _reader(schema["additionalProperties"])

    def read(self, node: Any, path: FieldPath, mark: Mark, remarks: Remarks) -> Map | None:
        if not isinstance(node, Map):
            remarks.reject("invalid-value.mapping", path, mark, hint=_mapping_hint(node))
            return None
        entries: Iterable[tuple[str, Any]] = node.items()
        if node.cuts:
            entries = _whole_entries(node, path, remarks)
        result = Map()
        for written, item in entries:
            key: str | None = written
            if written not in self.readers:
                key = self._key_for(written, node, path, remarks)
            if key is not None:
                self._add(result, key, item, (*path, key), node.marks[written], remarks)
        return result

    def _add(self, result: Map, key: str, item: Any, path: FieldPath, mark: Mark, remarks: Remarks) -> None:
        if key in result:
            other = Place(remarks.file, *result.marks[key])
            remarks.reject("duplicate-key", path, mark, key=key, other=str(other))
            return
        if item is None and self.keys_are_ids:
            item = Map()
        reader = self.readers.get(key, self.read_named)
        if reader is not None and item is not None:
            item = reader(item, path, mark, remarks)
        if item is not None:
            result[key] = item
            result.marks[key] = mark
        elif _is_never_blank(path) and path not in remarks.rejected:
            remarks.reject("invalid-value.blank", path, mark)

    def _key_for(self, written: str, node: Map, path: FieldPath, remarks: Remarks) -> str | None:
        """The key that `written` stands for, or None after reporting it."""
        if self.read_named is None:
            return self._fixed_key(written, node, path, remarks)
        if self.keys_are_ids and not ID.fullmatch(written):
            remarks.reject("invalid-value.id", (*path, written), node.marks[written], value=shorten(written))
            return None
        return one_line(written)

    def _fixed_key(self, written: str, node: Map, path: FieldPath, remarks: Remarks) -> str | None:
        if written.startswith(OWN_KEY_PREFIX):
            remarks.has_own_keys = True
            return written
        key: str | None = self.spellings.get(fold(written))
        if key is not None:
            return key
        if path == ("aspects",):
            aspect = questionnaire().aspect_named(written)
            if aspect:
                return aspect.key
        hint = _key_hint(written, node, list(self.readers))
        remarks.reject("unknown-key", (*path, written), node.marks[written], hint=hint)
        return None


def _is_never_blank(path: FieldPath) -> bool:
    return path[-1] in _NEVER_BLANK or path[:-1] == ("bind",)


def _whole_entries(node: Map, path: FieldPath, remarks: Remarks) -> Iterator[tuple[str, Any]]:
    """The entries, without the halves of a number that YAML split at its comma."""
    cuts = node.cuts or {}
    entries = iter(node.items())
    for key, item in entries:
        if key not in cuts or key.startswith(OWN_KEY_PREFIX):
            yield key, item
        elif cuts[key] == "#":
            remarks.report("cut-at-hash", (*path, key), node.marks[key], value=shorten(item or ""))
            yield key, item
        else:
            decimals, _ = next(entries, ("", None))
            remarks.reject("invalid-value.decimal-comma", (*path, key), node.marks[key], value=f"{item},{decimals}")


def _mapping_hint(node: Any) -> Message | str:
    if isinstance(node, str) and _NO_SPACE_AFTER_COLON.match(node):
        return Message("words.space-after-colon")
    return ""


def _key_hint(written: str, node: Map, known: list[str]) -> Message | str:
    has_no_value = node[written] is None
    if has_no_value and _NO_SPACE_AFTER_COLON.match(written):
        return Message("words.space-after-colon")
    if hint := suggestion(written, known):
        return hint
    if has_no_value and node.flow:
        return Message("words.quote-commas")
    return Message("words.known-keys", keys=known)
