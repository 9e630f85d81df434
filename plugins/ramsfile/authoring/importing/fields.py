"""What the schema says of the field that a cell fills."""

from functools import lru_cache

from ramsfile.authoring.importing.sheets import Given, Key
from ramsfile.reading.schemas import OWN_KEY_PREFIX, Schema, collection_in, shape_of

_TEXT: Schema = {"type": "string"}


def is_list(kind: str, path: Key) -> bool:
    """Whether the cell holds several values, with semicolons between them."""
    schema = _schema_at(kind, path)
    return schema.get("type") == "array" and schema["items"].get("type") != "object"


def for_field(kind: str, path: Key, given: Given) -> Given:
    """A text field takes what the cell shows. A number or a date takes what is stored, which no format has rounded."""
    if given.cell.shown is None:
        return given
    schema = _schema_at(kind, path)
    schema = schema.get("items", schema)
    if schema.get("type") == "string" and "enum" not in schema and schema.get("format") != "date":
        return given.as_shown()
    return given


@lru_cache(maxsize=1024)
def _schema_at(kind: str, path: Key) -> Schema:
    """Empty for a path that the format does not have."""
    schema = shape_of(kind)
    for step in path:
        inner = schema.get("properties", {}).get(step) or schema.get("additionalProperties") or schema.get("items")
        if not inner:
            return _TEXT if step.startswith(OWN_KEY_PREFIX) else {}
        schema = collection_in(inner)
    return schema
