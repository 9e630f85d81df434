"""One Markdown file, read and held against the schema of its kind."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

from ramsfile.base.problems import Place, Problem, RefusalError, suggestion
from ramsfile.base.words import fold, shorten
from ramsfile.base.yaml_values import Map
from ramsfile.reading import frontmatter
from ramsfile.reading.body_limits import checked_body
from ramsfile.reading.converters import ID
from ramsfile.reading.field_paths import FieldPath, mark_at
from ramsfile.reading.markdown import Body, read_body
from ramsfile.reading.schemas import FORMAT, OWN_KEY_PREFIX
from ramsfile.reading.typed_values import with_types

_PAGE_KEYS = {"title", "description", "author", "date", "tags"}
_ID_LINE = re.compile(r"""^id: *["']?([\w-]+)["']? *(?:#.*)?$""", re.MULTILINE)
_FORMAT_NUMBER = re.compile(r"\d{1,9}")
_LONGEST_ID = 100


@dataclass(frozen=True, eq=False)
class RawDocument:
    """A document as it is written. Later stages read the typed class of its kind instead."""

    file: str
    kind: str | None
    """None for a plain page, and for a broken file that does not tell what it is."""
    id: str
    body: Body
    data: Map = field(default_factory=Map)
    """The frontmatter, without what was empty or rejected."""
    yaml: str = ""
    """The text of the frontmatter. Of a broken file, all of its text."""
    yaml_line: int = 1
    problems: tuple[Problem, ...] = ()
    rejected: frozenset[FieldPath] = frozenset()
    has_own_keys: bool = False
    readable: bool = True

    def place(self, path: FieldPath) -> Place:
        return Place(self.file, *mark_at(self.data, path, (self.yaml_line, 1)), keys=path)


def read_raw(file: str, text: str, kinds: Sequence[str]) -> RawDocument:
    """Never raises: what is wrong with the file is in the document's problems."""
    try:
        return _read(file, text, kinds)
    except RefusalError as refusal:
        return broken(file, refusal.problem, text, kinds)


def broken(file: str, cause: Problem, text: str = "", kinds: Sequence[str] = ()) -> RawDocument:
    """What can still be told of a broken document, so that it is listed and others can refer to it."""
    kind = None
    if declared := frontmatter.declared_kind(text):
        kind = _kind_named(declared[0], kinds)
    name = _id_in(text) or default_id(file)
    return RawDocument(file, kind, name, read_body("", 1), yaml=text, problems=(cause.about(name),), readable=False)


def default_id(file: str) -> str:
    """The id of a document that gives none: its file's name."""
    return re.sub(r"[^\w-]", "-", PurePosixPath(file).stem)[:_LONGEST_ID]


def _id_in(text: str) -> str | None:
    written = _ID_LINE.search(text)
    if written and ID.fullmatch(written[1]):
        return written[1]
    return None


def _read(file: str, text: str, kinds: Sequence[str]) -> RawDocument:
    frontmatter.refuse_conflicts(text, file)
    parts = frontmatter.split(text, file)
    if parts is None:
        return _page(file, checked_body(text, 1, file))
    problems: list[Problem] = []
    tree = frontmatter.read_yaml(parts.yaml, file, parts.yaml_line, problems)
    body = checked_body(parts.body, parts.body_line, file)
    if not isinstance(tree, Map):
        # Two rules around prose are no frontmatter, and that prose must not get lost.
        _refuse_hidden_kind(text, file)
        return _page(file, checked_body(text, 1, file))
    _refuse_newer_format(tree, file)
    kind = _kind_in(tree, file, kinds)
    if kind is None:
        _refuse_hidden_kind(text, file)
        _refuse_lost_kind(tree, Place(file, parts.yaml_line), kinds)
        return _page(file, body, tree.get("title"))
    data, remarks = with_types(tree, kind, file, (parts.yaml_line, 1))
    name = data.get("id", default_id(file))
    problems += remarks.problems
    return RawDocument(
        file=file,
        kind=kind,
        id=name,
        body=body,
        data=data,
        yaml=parts.yaml,
        yaml_line=parts.yaml_line,
        problems=tuple(each.about(name) for each in problems),
        rejected=frozenset(remarks.rejected),
        has_own_keys=remarks.has_own_keys,
    )


def _key_spelled_like(name: str, tree: Map) -> str | None:
    for key in reversed(tree):
        if fold(key) == name:
            return key
    return None


def _refuse_newer_format(tree: Map, file: str) -> None:
    key = _key_spelled_like("format", tree)
    if key is None:
        return
    written = str(tree[key])
    if _FORMAT_NUMBER.fullmatch(written) and int(written) > FORMAT:
        raise RefusalError("newer-format", Place(file, *tree.marks[key]), found=written, known=FORMAT)


def _kind_in(tree: Map, file: str, kinds: Sequence[str]) -> str | None:
    """None if the frontmatter has no `kind`."""
    key = _key_spelled_like("kind", tree)
    if key is None:
        return None
    written = shorten(str(tree[key] or ""))
    if kind := _kind_named(written, kinds):
        return kind
    place = Place(file, *tree.marks[key])
    hint = suggestion(written, kinds)
    raise RefusalError("invalid-value.choice", place, field="kind", value=written, names=kinds, hint=hint)


def _kind_named(written: str, kinds: Sequence[str]) -> str | None:
    for kind in kinds:
        if fold(kind) == fold(written):
            return kind
    return None


def _refuse_hidden_kind(text: str, file: str) -> None:
    """A `kind:` outside the frontmatter's top level shows that the file is not meant as a plain page."""
    if declared := frontmatter.declared_kind(text):
        raise RefusalError("frontmatter.misplaced", Place(file, declared[1]))


def _refuse_lost_kind(tree: Map, place: Place, kinds: Sequence[str]) -> None:
    """So do keys that a plain page never has."""
    for key in tree:
        if fold(key) not in _PAGE_KEYS and not key.startswith(OWN_KEY_PREFIX):
            raise RefusalError("frontmatter.no-kind", place, kinds=kinds)


def _page(file: str, body: Body, title: Any = None) -> RawDocument:
    if not isinstance(title, str):
        title = _top_heading(body) or default_id(file)
    data = Map()
    data["title"] = title
    return RawDocument(file, None, default_id(file), body, data)


def _top_heading(body: Body) -> str | None:
    if body.headings and body.headings[0].level == 1:
        return body.headings[0].title
    return None
