"""The published JSON Schemas, and validation against them."""

import json
from collections.abc import Iterator
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

import jsonschema_rs

from ramsfile.base.resources import SCHEMA

if TYPE_CHECKING:
    from jsonschema import Draft202012Validator, ValidationError

FORMAT = 1
OWN_KEY_PREFIX = "x_"
"""Starts a key that users add for their own purposes."""

Schema = dict[str, Any]


@cache
def definitions(kind: str) -> Any:
    return json.loads((SCHEMA / "json" / f"{kind}.schema.json").read_text(encoding="utf-8"))["$defs"]


def shape_of(kind: str) -> Schema:
    """The keys and types of a kind of file, without the rules on documentation."""
    shape: Schema = definitions(kind)["shape"]
    return shape


def collection_in(schema: Schema) -> Schema:
    """Of a schema that takes one value or a collection, the branch for the collection. Any other stays as it is."""
    branches: list[Schema] = schema.get("anyOf", [schema])
    return branches[-1]


def without_own_keys(value: Any, schema: Schema) -> Any:
    """A copy without the keys that users added for themselves. An id may start with `x_` too, and it stays."""
    schema = collection_in(schema)
    if isinstance(value, list):
        return [without_own_keys(item, schema["items"]) for item in value]
    if not isinstance(value, dict):
        return value
    kept = {}
    for key, item in value.items():
        if inner := schema.get("properties", {}).get(key, schema["additionalProperties"]):
            kept[key] = without_own_keys(item, inner)
    return kept


class Validator:
    """`jsonschema` says what is wrong. A much faster validator first screens out the data with which nothing is."""

    def __init__(self, schema: Schema) -> None:
        self.schema = schema
        self._screen = jsonschema_rs.Draft202012Validator(schema, validate_formats=False)

    def accepts(self, data: Any) -> bool:
        return self._screen.is_valid(data)

    def errors(self, data: Any) -> Iterator["ValidationError"]:
        if not self.accepts(data):
            yield from self._explainer.iter_errors(data)

    @cached_property
    def _explainer(self) -> "Draft202012Validator":
        from jsonschema import Draft202012Validator

        return Draft202012Validator(self.schema)


@cache
def shape_validator(kind: str) -> Validator:
    return Validator(shape_of(kind))
