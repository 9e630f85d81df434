"""The fields of each kind of document, made from its schema. A new key there needs no code here or in the browser."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from msgspec import structs

from ramsfile.base.texts import Language
from ramsfile.documents.kinds import KINDS
from ramsfile.editor.labels import choice_of, hint_of, label_of
from ramsfile.reading.schemas import Schema, collection_in, shape_of

Shape = Literal["text", "number", "long", "choice", "list", "group", "either", "rows", "named", "aspects"]
"""`either` is one value or a group. `rows` is a list of groups, and `named` has values by names that the user gives."""

_NOT_OFFERED = ("kind", "id", "format", "formerly")
"""These keep what they have. Other documents and the history rest on them."""
_NODES = ("gates", "events", "common_cause", "signals", "tub", "task", "fault-tree")
_SUGGESTIONS: Mapping[str, Sequence[str]] = {
    "extends": ("profile", "tub"),
    "tubs": ("tub",),
    "bind": ("tub",),
    "hardware": ("events",),
    "members": ("tub",),
    "top": ("gates",),
    "from": ("signals",),
    "outcome": ("outcomes",),
    "language": ("language",),
    **dict.fromkeys(("and", "or", "of", "not", "xor", "fails", "detected", "undetected"), _NODES),
}
"""For a key that names things: the kinds of document, and the tables of documents, that they can come from."""
_NAMED_AFTER = {"when": "steps"}
_ONE_OF = {"gates": (("or",), ("and",), ("of", "at_least"), ("not",), ("xor",))}
"""For rows that are of one of several types: the list that each type has, with the keys that go with it."""
_SELDOM = {
    "dossier": ("fault_tree", "repository", "node_limit", "tub_error_factor", "dependencies", "report"),
    "tub": ("excluded_code", "libraries", "unforeseen_input", "quantified_by", "cross_checks"),
    "task": ("location", "effect", "uncovered_by", "extent"),
    "fault-tree": ("mission_time", "signals", "common_cause", "import", "evidence", "bind", "success_logic"),
}
"""These are folded away while they are empty."""
_ACCEPT = "accept"


@dataclass(frozen=True)
class Field:
    key: str
    shape: Shape
    label: str
    hint: str = ""
    required: bool = False
    choices: Sequence[tuple[str, str]] = ()
    default: str | None = None
    suggestions: Sequence[str] = ()
    refers: str | None = None
    """Whether it points at evidence or at a file."""
    fields: Sequence["Field"] = ()
    """Those of a group."""
    item: "Field | None" = None
    """Each entry of a collection, or the one value of an `either`."""
    named_after: str | None = None
    """The table whose names a `named` has."""
    headings: tuple[str, str] | None = None
    """Of a `named`: above the names, and above values that are no groups."""
    one_of: Sequence[Sequence[str]] = ()
    seldom: bool = False


@cache
def fields_of(kind: str, language: str) -> Sequence[Field]:
    fields = _members(Language(language), shape_of(kind), (kind,))
    seldom = (*_SELDOM.get(kind, ()), _ACCEPT)
    return [replace(field, seldom=field.key in seldom) for field in fields if field.key not in _NOT_OFFERED]


def _members(t: Language, schema: Schema, path: tuple[str, ...]) -> list[Field]:
    members = []
    for key, inner in schema["properties"].items():
        field = _field(t, inner, (*path, key))
        members.append(replace(field, required=key in schema.get("required", ())))
    return members


def _field(t: Language, schema: Schema, path: tuple[str, ...]) -> Field:
    key = path[-1]
    field = Field(
        key=key,
        shape="text",
        label=label_of(t, path),
        hint=hint_of(t, path, schema),
        suggestions=_SUGGESTIONS.get(key, ()),
        refers=schema.get("x-refers"),
    )
    if path[1:] == ("aspects",):
        return replace(field, shape="aspects")
    collection = collection_in(schema)
    if collection.get("type") == "array":
        item = _field(t, collection["items"], path)
        return replace(field, shape="rows" if item.fields else "list", item=item)
    if collection.get("type") != "object":
        return _single(t, field, schema, path)
    if collection["additionalProperties"]:
        item = _field(t, collection["additionalProperties"], path)
        return _named(t, field, item)
    members = _members(t, collection, path)
    if collection is schema:
        return replace(field, shape="group", fields=members)
    return replace(field, shape="either", fields=members, item=_field(t, schema["anyOf"][0], path))


def _named(t: Language, field: Field, item: Field) -> Field:
    headings = (t("editor.table.name"), t("editor.table.value"))
    if field.key == _ACCEPT:
        headings = (t("editor.table.rule"), t("editor.table.reason"))
    named_after = _NAMED_AFTER.get(field.key)
    one_of = _ONE_OF.get(field.key, ())
    return replace(field, shape="named", item=item, headings=headings, named_after=named_after, one_of=one_of)


def _single(t: Language, field: Field, schema: Schema, path: tuple[str, ...]) -> Field:
    if "enum" in schema:
        choices = [(str(value), choice_of(t, path, value)) for value in schema["enum"]]
        return replace(field, shape="choice", choices=choices, default=_default_of(path))
    if schema.get("type") == "boolean":
        choices = [("true", t.show(True).capitalize()), ("false", t.show(False).capitalize())]
        return replace(field, shape="choice", choices=choices, default=_default_of(path))
    if schema.get("type") in ("number", "integer"):
        return replace(field, shape="number")
    if schema.get("x-read") == "block":
        return replace(field, shape="long")
    return field


def _default_of(path: tuple[str, ...]) -> str | None:
    """What a key at the top of a document counts as when it is left out, as the document's class has that."""
    kind, *keys = path
    for attribute in structs.fields(KINDS[kind]):
        if [attribute.encode_name] == keys and isinstance(attribute.default, str | int):
            return str(attribute.default).lower()
    return None
