"""Frontmatter as the texts in a form's fields, and back. The way back is the one that a file's values take too."""

from collections.abc import Mapping
from typing import Any

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.base.texts import Language
from ramsfile.base.yaml_values import Map, Seq
from ramsfile.editor.refusals import EditorError
from ramsfile.reading.field_paths import FieldPath
from ramsfile.reading.scalars import spelled
from ramsfile.reading.schemas import Schema, collection_in, shape_of
from ramsfile.reading.typed_values import with_types

_NOWHERE = (1, 1)
_SMALLEST_IN_FULL = 0.01


def as_fields(value: Any, schema: Schema, t: Language) -> Any:
    """Values by name become a list of rows, since a browser would put names such as 1 and 2 in another order."""
    schema = collection_in(schema)
    if isinstance(value, list):
        return [as_fields(item, schema["items"], t) for item in value]
    if not isinstance(value, dict):
        return _as_text(value, t)
    if named := schema["additionalProperties"]:
        return [{"name": name, "value": as_fields(item, named, t)} for name, item in value.items()]
    known = schema["properties"]
    # The user's own keys pass through as they are.
    return {key: as_fields(item, known[key], t) if key in known else item for key, item in value.items()}


def _as_text(value: Any, t: Language) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, float):
        return str(value)
    text = _number_text(value)
    if t.code == "nl":
        return text.replace(".", ",")
    return text


def _number_text(value: float) -> str:
    if not 0 < value < _SMALLEST_IN_FULL:
        return spelled(value)
    mantissa, exponent = f"{value:.14e}".split("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"


def as_data(values: Mapping[str, Any], kind: str, file: str) -> tuple[Map, list[Problem]]:
    """The typed frontmatter, and what is wrong with the values that were left out of it."""
    reader = _TreeReader(file)
    tree = reader.read(values, shape_of(kind), ())
    data, remarks = with_types(tree, kind, file, _NOWHERE)
    return data, [*reader.problems, *remarks.problems]


def with_empty_keys(new: Any, old: Any, schema: Schema) -> Any:
    """`new`, with the keys that `old` has left empty. A template has those, with its hints beside them."""
    if not isinstance(old, dict) or not isinstance(new, dict):
        return new
    schema = collection_in(schema)
    known = schema.get("properties", {})
    kept = dict(new)
    for key, value in old.items():
        inner = known.get(key, schema["additionalProperties"])
        if inner and key in new:
            kept[key] = with_empty_keys(new[key], value, inner)
        elif key in known and _is_left_empty(value, inner):
            kept[key] = value
    return kept


def _is_left_empty(value: Any, schema: Schema) -> bool:
    """A name that the user gave counts as filled in, even with nothing under it."""
    if value in ([], {}):
        return True
    known = collection_in(schema).get("properties", {})
    return isinstance(value, dict) and all(key in known and _is_left_empty(value[key], known[key]) for key in value)


def is_blank(value: Any) -> bool:
    if isinstance(value, dict):
        return all(map(is_blank, value.values()))
    if isinstance(value, list):
        return all(map(is_blank, value))
    return not str(value or "").strip()


class _TreeReader:
    """Makes the tree that the YAML parser would, without the fields and rows that are blank."""

    def __init__(self, file: str) -> None:
        self._file = file
        self.problems: list[Problem] = []

    def read(self, value: Any, schema: Schema, path: FieldPath) -> Any:
        schema = collection_in(schema)
        if isinstance(value, str):
            return value
        if isinstance(value, dict) and "properties" in schema:
            return self._group(value, schema["properties"], path)
        if isinstance(value, list) and "items" in schema:
            return self._list(value, schema["items"], path)
        if isinstance(value, list) and schema.get("additionalProperties"):
            return self._named(value, schema["additionalProperties"], path)
        raise EditorError("editor.refused.request")

    def _group(self, values: Mapping[str, Any], known: Mapping[str, Schema], path: FieldPath) -> Map:
        group = Map()
        for key, value in values.items():
            if key not in known:
                _put(group, key, value)
            elif not is_blank(value):
                _put(group, key, self.read(value, known[key], (*path, key)))
        return group

    def _list(self, values: list[Any], schema: Schema, path: FieldPath) -> Seq:
        items = Seq()
        for value in values:
            if not is_blank(value):
                items.marks[len(items)] = _NOWHERE
                items.append(self.read(value, schema, (*path, len(items))))
        return items

    def _named(self, rows: list[Any], schema: Schema, path: FieldPath) -> Map:
        named = Map()
        for row in rows:
            if is_blank(row):
                continue
            if not isinstance(row, dict):
                raise EditorError("editor.refused.request")
            name = str(row.get("name", "")).strip()
            if name in named:
                self._report_twice(name, (*path, name))
            elif is_blank(row.get("value")):
                _put(named, name, None)
            else:
                _put(named, name, self.read(row["value"], schema, (*path, name)))
        return named

    def _report_twice(self, name: str, path: FieldPath) -> None:
        place = Place(self._file, keys=path)
        self.problems.append(problem("duplicate-key", place, key=name, other=self._file))


def _put(mapping: Map, key: str, value: Any) -> None:
    mapping[key] = value
    mapping.marks[key] = _NOWHERE
