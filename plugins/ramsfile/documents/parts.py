"""All that a document consists of: fields, sections, images, and the files and evidence that it cites.

Nothing here knows a kind or a key. Fields are whatever the frontmatter holds, and the schema's `x-refers` tells which
of them point at something. So a key that is added to the format is a part with no further work.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Literal, NamedTuple

from ramsfile.documents.comparing import canonical
from ramsfile.reading.field_paths import FieldPath
from ramsfile.reading.markdown import Section
from ramsfile.reading.markdown_links import MarkdownLink, links_in
from ramsfile.reading.raw_documents import RawDocument
from ramsfile.reading.schemas import Schema, collection_in, shape_of

Target = Literal["evidence", "file", "source"]
"""What a text can point at: an evidence item, one file, or source code in files and folders."""

_EMPTY: tuple[object, ...] = ({}, [])
_LINK_DEFINITION = re.compile(r"^ {0,3}\[[^^\]\n]+\]:.*$", re.MULTILINE)


class Field(NamedTuple):
    path: FieldPath
    value: object
    """One value, a list of such values, or an empty collection. It is there to be compared, not to be read."""


class Reference(NamedTuple):
    path: FieldPath
    text: str


@dataclass(frozen=True)
class Parts:
    _raw: RawDocument

    @cached_property
    def fields(self) -> tuple[Field, ...]:
        """Each value of the frontmatter, in the order in which it is written."""
        return tuple(_fields_in(self._raw.data, ()))

    @cached_property
    def entries(self) -> Mapping[tuple[str, ...], Any]:
        """The fields in groups, ready to be compared: by key, and under a key such as `events` by name too.

        Paths of files are left out, since it is their content that counts.
        """
        paths = {_without_last_index(each.path) for each in (*self.files, *self.sources)}
        entries: dict[tuple[str, ...], Any] = {}
        for key, value in self._raw.data.items():
            if not _has_fields(value):
                if (key,) not in paths:
                    entries[(key,)] = _comparable(value)
                continue
            for step, inner in _steps_in(value):
                if isinstance(step, str) and (inner == {} or _has_fields(inner)):
                    _flatten(inner, (key, step), "", paths, entries.setdefault((key, step), {}))
                else:
                    _flatten(inner, (key, step), str(step), paths, entries.setdefault((key,), {}))
        return entries

    @property
    def sections(self) -> tuple[Section, ...]:
        return self._raw.body.sections

    @cached_property
    def images(self) -> tuple[MarkdownLink, ...]:
        found: list[MarkdownLink] = []
        for section in self.sections:
            found += self.images_in(section)
        return tuple(found)

    def images_in(self, section: Section) -> list[MarkdownLink]:
        if "![" not in section.text:
            return []
        # The definitions of reference-style images may stand anywhere in the body.
        definitions = "\n".join(_LINK_DEFINITION.findall(self._raw.body.text))
        links = links_in(f"{section.text}\n\n{definitions}", self._raw.file, section.text_line)
        return [link for link in links if link.is_image]

    @cached_property
    def files(self) -> list[Reference]:
        """The files that the frontmatter names, as they are written."""
        return self.references("file")

    @cached_property
    def sources(self) -> list[Reference]:
        """The source code that the frontmatter names, as it is written."""
        return self.references("source")

    def references(self, target: Target) -> list[Reference]:
        if self._raw.kind is None:
            return []
        found: list[Reference] = []
        route = _route_in_kind(self._raw.kind, target)
        # At the top level the schema's order counts, so that moving a key changes no page.
        for key, next_route in route.by_key.items():
            if key in self._raw.data:
                _collect(self._raw.data[key], next_route, (key,), found)
        return found


def _without_last_index(path: FieldPath) -> FieldPath:
    if isinstance(path[-1], int):
        return path[:-1]
    return path


def _has_fields(value: object) -> bool:
    """False for what is one field by itself."""
    if isinstance(value, dict):
        return bool(value)
    if isinstance(value, list):
        for item in value:
            if isinstance(item, dict):
                return True
    return False


def _steps_in(value: Any) -> Iterable[tuple[str | int, Any]]:
    if isinstance(value, dict):
        return value.items()
    return enumerate(value)


def _flatten(value: Any, path: FieldPath, name: str, left_out: Collection[FieldPath], entry: dict[str, Any]) -> None:
    """Add the fields of `value` to `entry`, each under its steps with dots between them."""
    if _has_fields(value):
        prefix = f"{name}." if name else ""
        for step, inner in _steps_in(value):
            if isinstance(inner, str) and not left_out:
                entry[f"{prefix}{step}"] = _comparable(inner)  # most fields, and the history reads thousands
            else:
                _flatten(inner, (*path, step), f"{prefix}{step}", left_out, entry)
    elif value not in _EMPTY and path not in left_out:
        entry[name] = _comparable(value)


def _comparable(value: object) -> object:
    """YAML has already undone line wrapping, so a line break that is left has a meaning, as in success logic."""
    if not isinstance(value, str):
        return canonical(value)
    if "\n" in value:
        return "\n".join(canonical(line) for line in value.split("\n") if line.strip())
    return " ".join(value.split())


def _fields_in(value: Any, path: FieldPath) -> Iterator[Field]:
    if _has_fields(value):
        for step, inner in _steps_in(value):
            yield from _fields_in(inner, (*path, step))
    elif path:
        yield Field(path, value)


class _Route(NamedTuple):
    """The ways from one value down to the references in it. A reference itself has no ways on."""

    by_key: dict[str, "_Route"]
    by_any: "_Route | None" = None
    """For each item of a list, or each entry of a mapping by name."""


_REFERENCE = _Route({})


@cache
def _route_in_kind(kind: str, target: Target) -> _Route:
    return _route(shape_of(kind), target) or _Route({})


def _route(schema: Schema, target: Target) -> _Route | None:
    """None if nothing in a value of this schema points at `target`."""
    if schema.get("x-refers") == target:
        return _REFERENCE
    schema = collection_in(schema)
    by_key = {}
    for key, inner in schema.get("properties", {}).items():
        if route := _route(inner, target):
            by_key[key] = route
    by_any = None
    if inner := schema.get("items") or schema.get("additionalProperties"):
        by_any = _route(inner, target)
    if by_key or by_any:
        return _Route(by_key, by_any)
    return None


def _collect(value: Any, route: _Route, path: FieldPath, found: list[Reference]) -> None:
    if isinstance(value, dict):
        for key, inner in value.items():
            if next_route := route.by_key.get(key, route.by_any):
                _collect(inner, next_route, (*path, key), found)
    elif isinstance(value, list):
        for index, item in enumerate(value):
            _collect(item, route.by_any or route, (*path, index), found)
    elif route is _REFERENCE:
        found.append(Reference(path, value))
