"""What users write in Markdown, and the page would drop or change without a word."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from ramsfile.base.problems import Place, Problem, problem
from ramsfile.base.words import shorten
from ramsfile.reading.markdown import Body, parser
from ramsfile.reading.markdown_comments import CLOSING, OPENING

if TYPE_CHECKING:
    from markdown_it.token import Token

_CELL_BORDER = re.compile(r"(?<!\\)\|")
_BEFORE_A_ROW = " \t>"
_RULER = re.compile(r"[ \t>|:]*+-[ \t|:-]*+")
_BRACKETED = re.compile(r"(?<!\\)\[((?:[^\[\]\\]|\\.)++)\]")
_TITLED_LINK = re.compile(r"""\]\(\s*+(?:<|[^\s\]]*+\s++["'(])""")
_WORDY_FENCE = re.compile(r"(?<![`~])(?:`{3,}+|~{3,}+) *+[^\s`~]++ ++\S")
_FENCE_SETTING = re.compile(r"""\w=["']|^ *\{""")
_ITEM_NUMBER = re.compile(r"\n[ \t>]*+(\d{1,9})[.)](?!\S)")
_PRODUCT = re.compile(r"\d\*\*?\d")
_ESCAPE = re.compile(r"\\[!-/:-@\[-`{-~]")
_BACKSLASH_PAIR = re.compile(r"\\(.)")
_EMPHASIS = ("em_open", "strong_open")


class _Text:
    """A body, which is parsed only if a quick look finds a sign of a loss."""

    def __init__(self, body: Body, file: str) -> None:
        self.text = body.text
        self._first_line = body.line
        self._file = file
        self.found_by_parser: dict[str, Any] = {}

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def tokens(self) -> list["Token"]:
        return parser().parse(self.text, self.found_by_parser)

    @cached_property
    def lines_that_show_comments(self) -> set[int]:
        """Those on which a `<!--` stands in code, or is left as text."""
        lines = {line for line, token in self.inlines() if OPENING in token.content}
        for token in self.tokens:
            if token.type in ("fence", "code_block") and token.map:
                lines.update(range(*token.map))
        return lines

    def blocks(self, *types: str) -> Iterator[tuple[int, "Token"]]:
        """Each after its line, counted from 0."""
        for token in self.tokens:
            if token.type in types and token.map:
                yield token.map[0], token

    def inlines(self) -> Iterator[tuple[int, "Token"]]:
        """The pieces of all paragraphs, headings and cells, each after its line."""
        for line, block in self.blocks("inline"):
            for child in block.children or ():
                if child.type in ("softbreak", "hardbreak"):
                    line += 1
                yield line, child

    def loss(self, key: str, line: int, text: str) -> Problem:
        return problem(key, Place(self._file, self._first_line + line), text=shorten(text))


def losses_in(body: Body, file: str) -> Iterator[Problem]:
    """A notice for each."""
    text = _Text(body, file)
    for find in _FINDERS:
        yield from find(text)


def _surplus_cells(body: _Text) -> Iterator[Problem]:
    if "|" not in body.text or not _may_have_a_wide_row(body.lines):
        return
    for header_line, table in body.blocks("table_open"):
        assert table.map
        width = len(_cells(body.lines[header_line + 1]))
        for line in range(header_line + 2, table.map[1]):
            if surplus := _surplus(body.lines[line], width):
                yield body.loss("lost-text.cells", line, surplus)


def _may_have_a_wide_row(lines: list[str]) -> bool:
    width = None
    for line in lines:
        if not line.strip():
            width = None
        elif width is not None and _surplus(line, width):
            return True
        elif _RULER.fullmatch(line):
            width = min(len(_cells(line)), width or len(line))
    return False


def _cells(row: str) -> list[str]:
    cells = _CELL_BORDER.split(row.lstrip(_BEFORE_A_ROW).removeprefix("|"))
    if not cells[-1].strip():
        cells.pop()
    return cells


def _surplus(row: str, width: int) -> str:
    return "|".join(_cells(row)[width:]).strip(" \t|")


def _unused_definitions(body: _Text) -> Iterator[Problem]:
    """A line such as `[1]: report.pdf` only defines a link, and shows nothing."""
    if "]:" not in body.text:
        return
    from markdown_it.common.utils import normalizeReference

    used: set[str] = set()
    for _, token in body.blocks("inline"):
        used.update(map(normalizeReference, _BRACKETED.findall(token.content)))
    definitions = body.found_by_parser.get("references", {})
    unused = [each for label, each in definitions.items() if label not in used]
    for definition in (*unused, *body.found_by_parser.get("duplicate_refs", ())):
        line = definition["map"][0]
        # `[//]: # (a note)` is a well-known way to write a comment.
        if definition["href"] not in ("#", ""):
            yield body.loss("lost-text.definition", line, body.lines[line])


def _link_titles(body: _Text) -> Iterator[Problem]:
    if "]:" not in body.text and not _TITLED_LINK.search(body.text):
        return
    for line, token in body.inlines():
        if title := token.attrs.get("title"):
            yield body.loss("lost-text.title", line, str(title))


def _words_after_a_fence(body: _Text) -> Iterator[Problem]:
    """One word there names the language, and `key="value"` is a setting for other programs."""
    has_fence = "```" in body.text or "~~~" in body.text
    if not has_fence or not _WORDY_FENCE.search(body.text):
        return
    for line, token in body.blocks("fence"):
        if len(token.info.split()) > 1 and not _FENCE_SETTING.search(token.info):
            yield body.loss("lost-text.fence", line, token.info)


def _unclosed_comments(body: _Text) -> Iterator[Problem]:
    """Such a comment hides all text up to the end of the next one."""
    *closed, _ = body.text.split(CLOSING)
    line = 0
    for part in closed:
        before, _, comment = part.partition(OPENING)
        opening_line = line + before.count("\n")
        line += part.count("\n")
        hidden, second_opening, _ = comment.partition(OPENING)
        if second_opening and opening_line not in body.lines_that_show_comments:
            yield body.loss("lost-text.comment", opening_line, hidden)


def _renumbered_items(body: _Text) -> Iterator[Problem]:
    """A list counts on from its first number. To give each item that same number is usual, and loses nothing."""
    numbers = [int(number) for number in _ITEM_NUMBER.findall(f"\n{body.text}")]
    if all(after == before + 1 for before, after in pairwise(numbers)):
        return
    for items in _numbered_lists(body):
        first = int(items[0].info)
        if all(int(item.info) == first for item in items):
            continue
        for shown, item in enumerate(items, start=first):
            if int(item.info) != shown and item.map:
                yield body.loss("lost-text.number", item.map[0], item.info)
                break


def _numbered_lists(body: _Text) -> Iterator[list["Token"]]:
    open_lists: list[list[Token]] = []
    for token in body.tokens:
        if token.type == "ordered_list_open":
            open_lists.append([])
        elif token.type == "list_item_open" and token.info:
            open_lists[-1].append(token)
        elif token.type == "ordered_list_close" and (items := open_lists.pop()):
            yield items


def _eaten_asterisks(body: _Text) -> Iterator[Problem]:
    """2*3*4 would show as 234."""
    if "*" not in body.text or not _PRODUCT.search(body.text):
        return
    shown = ""
    for line, token in body.inlines():
        if token.type in _EMPHASIS and shown[-1:].isdigit():
            yield body.loss("lost-text.asterisk", line, shown.split()[-1] + token.markup)
        if token.type != "text" or token.content:
            shown = token.content


def _eaten_backslashes(body: _Text) -> Iterator[Problem]:
    """A word that has a backslash before a letter is a path, so its other backslashes are not meant as escapes."""
    if not _ESCAPE.search(body.text):
        return
    for first_line, token in body.blocks("inline"):
        in_code = " ".join(child.content for child in token.children or () if child.type == "code_inline")
        for line, text in enumerate(token.content.split("\n"), start=first_line):
            for word in text.split():
                if _is_path_with_escapes(word) and "`" not in word and word not in in_code:
                    yield body.loss("lost-text.backslash", line, word)


def _is_path_with_escapes(word: str) -> bool:
    after_backslashes = _BACKSLASH_PAIR.findall(word)
    return any(map(str.isalnum, after_backslashes)) and _ESCAPE.search(word) is not None


_FINDERS: tuple[Callable[[_Text], Iterator[Problem]], ...] = (
    _surplus_cells,
    _unused_definitions,
    _link_titles,
    _words_after_a_fence,
    _unclosed_comments,
    _renumbered_items,
    _eaten_asterisks,
    _eaten_backslashes,
)
