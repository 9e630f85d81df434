"""The page with the keys of each kind of document."""

from collections.abc import Iterator, Mapping

from ramsfile.documents.kinds import KINDS
from ramsfile.documents.tub import Tub
from ramsfile.reading.schemas import definitions
from tools.json_schemas import Schema
from tools.markdown import page, table

_INTRODUCTION = (
    "[Writing documents](../writing.md) explains how these fit together, and the [questionnaire](questionnaire.md) "
    "has the keys of each aspect. A key in bold is required."
)
_TYPES = {"string": "text", "integer": "whole number", "boolean": "true or false", "array": "list", "object": "mapping"}


def format_page() -> str:
    shapes = {kind: definitions(kind)["shape"] for kind in KINDS}
    common = _common_properties(shapes)
    parts = [_INTRODUCTION, "## Each document", _keys_table({"properties": common})]
    for kind, shape in shapes.items():
        parts += [f"## `kind: {kind}`", shape["description"], _keys_table(_own_part(shape, common))]
    approvals = definitions("approvals")["shape"]
    parts += ["## `approvals/ID.yaml`", approvals["description"], _keys_table(approvals["items"], prefix="[].")]
    return page("File format", "schema/format.yaml", *parts)


def _common_properties(shapes: Mapping[str, Schema]) -> dict[str, Schema]:
    """The keys that each kind has, as a TUB describes them."""
    common = {}
    for key, schema in shapes[Tub.kind]["properties"].items():
        if key != "kind" and all(key in shape["properties"] for shape in shapes.values()):
            common[key] = schema
    return common


def _own_part(shape: Schema, common: Mapping[str, Schema]) -> Schema:
    """Without the common keys, except those that this kind requires."""
    optional = common.keys() - shape["required"]
    left_out = {"kind", *optional}
    properties = {key: schema for key, schema in shape["properties"].items() if key not in left_out}
    return {**shape, "properties": properties}


def _keys_table(schema: Schema, prefix: str = "") -> str:
    return table(["Key", "Type", "Meaning"], _key_rows(schema, prefix))


def _key_rows(schema: Schema, prefix: str) -> Iterator[list[str]]:
    for key, inner in schema.get("properties", {}).items():
        path = prefix + key
        label = f"`{path}`"
        if key in schema.get("required", ()):
            label = f"**{label}**"
        yield [label, _type(inner), inner.get("description", "")]
        if path != "aspects":  # they have a page of their own
            yield from _rows_below(inner, path)


def _rows_below(schema: Schema, path: str) -> Iterator[list[str]]:
    yield from _key_rows(schema, f"{path}.")
    if item := schema.get("items"):
        yield from _key_rows(item, f"{path}[].")
    if entry := schema.get("additionalProperties"):
        yield from _key_rows(entry, f"{path}.ID.")


def _type(schema: Schema) -> str:
    if "anyOf" in schema:
        return " or ".join(map(_type, schema["anyOf"]))
    if "enum" in schema:
        return ", ".join(f"`{value}`" for value in schema["enum"])
    return str(schema.get("format") or _TYPES.get(schema["type"], schema["type"]))
