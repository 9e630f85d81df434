"""Words for the keys and choices of the schema. One that has no text yet shows as the schema writes it."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from ramsfile.base.texts import Language, TextKeys, catalogue
from ramsfile.documents.kinds import KINDS
from ramsfile.reading.schemas import Schema, shape_of

_ENDINGS_TRIED = (2, 1)
_TAXONOMY = ("location", "effect", "uncovered_by", "extent")


def _names_in_use(table: str) -> list[str]:
    """The names in a table of `texts/keys.toml` that the schema has."""
    names: set[str] = set()
    for kind in KINDS:
        for path in _paths_in(shape_of(kind), (kind,)):
            names.update(_endings(path))
    return [name for name in catalogue("keys")[table] if name in names]


_LABELS = TextKeys("keys.label.{}", partial(_names_in_use, "label"))
_HINTS = TextKeys("keys.hint.{}", partial(_names_in_use, "hint"))
_CHOICES = TextKeys("keys.choice.{}", partial(_names_in_use, "choice"))


def label_of(t: Language, path: Sequence[str]) -> str:
    """`path` has the kind and the keys that lead to a value."""
    if name := _known("label", path):
        return t(_LABELS[name])
    return path[-1].replace("_", " ").capitalize()


def hint_of(t: Language, path: Sequence[str], schema: Schema) -> str:
    """The schema's own description is English, and written for those who edit the text. So it is the last resort."""
    if name := _known("hint", path):
        return t(_HINTS[name])
    if _known("label", path):
        return ""
    return str(schema.get("description", ""))


def choice_of(t: Language, path: Sequence[str], value: object) -> str:
    if path[-1] in _TAXONOMY:
        return t.show(catalogue("opinions")[path[-1]][value])
    if name := _known("choice", (*path, str(value))):
        return t(_CHOICES[name])
    return str(value)


def _known(table: str, path: Sequence[str]) -> str | None:
    for name in _endings(path):
        if name in catalogue("keys")[table]:
            return name
    return None


def _endings(path: Sequence[str]) -> list[str]:
    """A text is for a key under one parent, as in `gates/title`, or for that key anywhere."""
    return ["/".join(path[-length:]) for length in _ENDINGS_TRIED]


def _paths_in(schema: Any, path: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    if not isinstance(schema, dict):
        return
    yield path
    for value in schema.get("enum", ()):
        yield (*path, str(value))
    for inner in (*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")):
        yield from _paths_in(inner, path)
    for key, inner in schema.get("properties", {}).items():
        yield from _paths_in(inner, (*path, key))
