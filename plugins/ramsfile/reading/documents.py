"""One Markdown file as a document."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any

from ramsfile.base import limits
from ramsfile.base.problems import Place, Problem, RefusalError, problem, suggestion
from ramsfile.base.words import fold, one_line, shorten
from ramsfile.base.yaml_tree import Map
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.reading import frontmatter
from ramsfile.reading.converters import ID
from ramsfile.reading.decoding import decode
from ramsfile.reading.field_paths import FieldPath as Path
from ramsfile.reading.field_paths import mark_at
from ramsfile.reading.markdown import Body, Section, read_body
from ramsfile.reading.schemas import FORMAT, KINDS
from ramsfile.reading.typed_values import with_types

PAGE = "page"
UNREADABLE = "unreadable"
"""The kind of a document that does not tell what it is."""

_KINDS_BY_FOLD = {fold(kind): kind for kind in KINDS}
_PAGE_KEYS = {"title", "description", "author", "date", "tags"}
# The Markdown parser drops what lies deeper than its own limit, so that is refused first.
_MARKER = r"(?:>|[-+*] |\d{1,9}[.)] )"
_DEEPLY_NESTED = re.compile(rf"\n(?:(?: *+{_MARKER}){{{limits.NESTING + 1}}}| {{{2 * limits.NESTING},}}+{_MARKER})")
_ID_LINE = re.compile(r"""^id: *["']?([\w-]+)["']? *(?:#.*)?$""", re.MULTILINE)


@dataclass(frozen=True, eq=False)
class Document:
    file: str
    kind: str
    id: str
    data: Map
    """The frontmatter, without what was empty or rejected."""
    body: Body
    problems: tuple[Problem, ...] = ()
    rejected: frozenset[Path] = field(default_factory=frozenset)
    readable: bool = True
    line: int = 1
    frontmatter: str = ""

    @property
    def title(self) -> str:
        return one_line(self.data.get("title", self.id))

    def place(self, *path: str | int) -> Place:
        return Place(self.file, *mark_at(self.data, path, (self.line, 1)))

    def problem(self, key: str, path: Path = (), /, **values: object) -> Problem:
        return problem(key, self.place(*path), **values).about(self.id)

    def was_rejected(self, *path: str | int) -> bool:
        """Whether the value at `path`, or something around it, has been reported already."""
        return not self.readable or any(path[:length] in self.rejected for length in range(1, len(path) + 1))

    def section(self, *titles: str) -> Section | None:
        wanted = {fold(title) for title in titles}
        return next((each for each in self.body.sections if fold(each.title).lstrip("0123456789") in wanted), None)

    @cached_property
    def rationales(self) -> dict[str, list[Section]]:
        """The sections that are named after an aspect."""
        found: dict[str, list[Section]] = {}
        for section in self.body.sections[1:]:
            if aspect := questionnaire().aspect_named(section.title):
                found.setdefault(aspect.key, []).append(section)
        return found


def default_id(file: str) -> str:
    return re.sub(r"[^\w-]", "-", PurePosixPath(file).stem)[:100]


def read_document(file: str, content: bytes) -> Document:
    """Never raises: what is wrong with the file is in the document's problems."""
    text = decode(content)
    try:
        return _read(file, text)
    except RefusalError as refusal:
        return unreadable(file, refusal.problem, text)


def unreadable(file: str, cause: Problem, text: str = "") -> Document:
    """What can still be told of a broken document, so that it is listed and others can refer to it."""
    declared = frontmatter.declared_kind(text)
    kind = _KINDS_BY_FOLD.get(fold(declared[0]), UNREADABLE) if declared else UNREADABLE
    written_id = _ID_LINE.search(text)
    name = written_id[1] if written_id and ID.fullmatch(written_id[1]) else default_id(file)
    # The text of what may be a tree still tells which TUBs its common causes would tie.
    kept = text if kind in ("fault-tree", UNREADABLE) else ""
    return Document(file, kind, name, Map(), read_body("", 1), (cause.about(name),), readable=False, frontmatter=kept)


def _read(file: str, text: str) -> Document:
    frontmatter.refuse_conflicts(text, file)
    parts = frontmatter.split(text, file)
    if parts is None:
        return _page(file, Map(), checked_body(text, 1, file))
    problems: list[Problem] = []
    tree = frontmatter.read_yaml(parts.yaml, file, parts.yaml_line, problems)
    body = checked_body(parts.body, parts.body_line, file)
    start = Place(file, parts.yaml_line)
    kind = _kind(tree, start, text)
    if kind == PAGE:
        # Two rules around prose are no frontmatter, and that prose must not get lost.
        return _page(file, tree, body) if isinstance(tree, Map) else _page(file, Map(), checked_body(text, 1, file))
    data, remarks = with_types(tree, kind, file, (parts.yaml_line, 1))
    name = data.get("id", default_id(file))
    found = tuple(each.about(name) for each in (*problems, *remarks.problems))
    return Document(file, kind, name, data, body, found, frozenset(remarks.rejected), True, parts.yaml_line, parts.yaml)


def checked_body(text: str, line: int, file: str) -> Body:
    if deep := _DEEPLY_NESTED.search(f"\n{text}"):
        raise RefusalError(
            "limit-exceeded.nesting", Place(file, line + text.count("\n", 0, deep.start())), limit=limits.NESTING
        )
    if len(text) > limits.PARAGRAPH_CHARACTERS:
        run = 0
        for number, row in enumerate(text.split("\n")):
            run = run + len(row) + 1 if row.strip() else 0
            if run > limits.PARAGRAPH_CHARACTERS:
                raise RefusalError(
                    "limit-exceeded.paragraph", Place(file, line + number), limit=limits.PARAGRAPH_CHARACTERS
                )
    return read_body(text, line)


def _kind(tree: Any, start: Place, text: str) -> str:
    entries = {fold(key): key for key in tree} if isinstance(tree, Map) else {}
    if (
        "format" in entries
        and re.fullmatch(r"\d{1,9}", written := str(tree[entries["format"]]))
        and int(written) > FORMAT
    ):
        raise RefusalError(
            "newer-format", Place(start.file, *tree.marks[entries["format"]]), found=written, known=FORMAT
        )
    if "kind" not in entries:
        if declared := frontmatter.declared_kind(text):
            raise RefusalError("frontmatter.misplaced", Place(start.file, declared[1]))
        if all(fold(key) in _PAGE_KEYS or key.startswith("x_") for key in entries.values()):
            return PAGE
        raise RefusalError("frontmatter.no-kind", start, kinds=KINDS)
    written = shorten(str(tree[entries["kind"]] or ""))
    if fold(written) not in _KINDS_BY_FOLD:
        place = Place(start.file, *tree.marks[entries["kind"]])
        raise RefusalError(
            "invalid-value.choice", place, field="kind", value=written, names=KINDS, hint=suggestion(written, KINDS)
        )
    return _KINDS_BY_FOLD[fold(written)]


def _page(file: str, written: Map, body: Body) -> Document:
    data = Map()
    top_heading = next((heading.title for heading in body.headings[:1] if heading.level == 1), None)
    data["title"] = written["title"] if isinstance(written.get("title"), str) else top_heading or default_id(file)
    return Document(file, PAGE, default_id(file), data, body)
