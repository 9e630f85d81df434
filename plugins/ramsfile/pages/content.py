"""What a page is made of. Each string in here is plain text: only the outputs know markup."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ramsfile.model.links import Picture

_BACKTICKED = re.compile("`([^`]+)`")

Tone = Literal["good", "bad", "caution", "neutral"]
Style = Literal["strong", "emphasis", "strike", "muted"]


@dataclass(frozen=True, slots=True)
class Ref:
    """A page of the RAMS file, or a place on it."""

    address: str
    anchor: str = ""


@dataclass(frozen=True, slots=True)
class Download:
    path: str


Target = Ref | Download | str
"""A string is a web address."""


@dataclass(slots=True)
class Styled:
    style: Style
    content: "Text"


@dataclass(slots=True)
class Code:
    text: str


@dataclass(slots=True)
class Link:
    content: "Text"
    target: Target
    hint: str = ""


@dataclass(slots=True)
class Badge:
    text: str
    tone: Tone = "neutral"


@dataclass(slots=True)
class Image:
    picture: Picture
    description: str


@dataclass(slots=True)
class Footnote:
    blocks: Sequence["Block"]


@dataclass(slots=True)
class Stands:
    """Content that stands in for a page which the report lacks, so that references to that page lead here."""

    address: str
    content: "Text"


class LineBreak:
    pass


Text = str | Styled | Code | Link | Badge | Image | Footnote | Stands | LineBreak | Sequence["Text"]
Row = Sequence[Text]
Fact = tuple[str, Text | None]
"""A label, and its value if it has one."""


@dataclass(slots=True)
class Heading:
    level: int
    """2 for the first level below the page's title."""
    text: str
    anchor: str = ""
    other_anchors: Sequence[str] = ()
    """Of the sections that the report joins under this heading."""


@dataclass(slots=True)
class Paragraph:
    content: Text


@dataclass(slots=True)
class Legend(Paragraph):
    """How to read a kind of table or figure. The report has it only the first time."""


@dataclass(slots=True)
class Items:
    items: Sequence[Sequence["Block"]]
    start: int | None = None
    """The first number of a numbered list."""


@dataclass(frozen=True, slots=True)
class Column:
    title: Text
    width: float = 1
    """Relative to the other columns, on paper."""
    align: Literal["left", "right", "center"] = "left"


@dataclass(slots=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Row]
    dense: bool = False


@dataclass(slots=True)
class Facts:
    rows: Sequence[tuple[str, Text]]


@dataclass(frozen=True, eq=False)
class Choices:
    """An aspect's answers as (label, description, value). On paper only the chosen one is printed."""

    options: Sequence[tuple[str, str, str]]
    chosen: int | None
    chosen_word: str


@dataclass(slots=True)
class Figure:
    svg: str
    caption: str
    width: int
    links: Sequence[Ref] = ()
    """The targets of the elements that carry `data-link`."""
    anchor: str = ""
    description: str = ""
    """What it shows, for a reader who cannot see it. Without one, the caption is read out."""


@dataclass(slots=True)
class Callout:
    tone: Tone
    title: str
    blocks: Sequence["Block"] = ()


@dataclass(slots=True)
class Quote:
    blocks: Sequence["Block"]


@dataclass(slots=True)
class Listing:
    text: str


class Rule:
    pass


@dataclass(slots=True)
class OnScreen:
    """What only the site can use, such as downloads."""

    blocks: Sequence["Block"]


Block = Heading | Paragraph | Items | Table | Facts | Choices | Figure | Callout | Quote | Listing | Rule | OnScreen


@dataclass
class Page:
    address: str
    title: str
    blocks: list[Block] = field(default_factory=list)


def bullets(texts: Iterable[Text]) -> list[Block]:
    """A list, or nothing if it would be empty."""
    items = [[Paragraph(text)] for text in texts]
    if not items:
        return []
    return [Items(items)]


def statements(texts: Sequence[Text]) -> list[Block]:
    """One as a paragraph, and more as a list."""
    if len(texts) == 1:
        return [Paragraph(texts[0])]
    return bullets(texts)


def table(columns: Sequence[Column], rows: Sequence[Row]) -> list[Block]:
    """A table, or nothing if it would be empty."""
    if not rows:
        return []
    return [Table(columns, rows)]


def facts(*rows: Fact) -> list[Block]:
    """The rows that have a value."""
    filled = [(label, value) for label, value in rows if value]
    if not filled:
        return []
    return [Facts(filled)]


def run_in(*rows: Fact) -> list[Block]:
    """The rows that have a value, as one paragraph."""
    texts = [[muted(f"{label}: "), value] for label, value in rows if value]
    if not texts:
        return []
    return [Paragraph(joined(texts, muted("\N{NO-BREAK SPACE}· ")))]


def titled(title: str, anchor: str, blocks: Sequence[Block], level: int = 2) -> list[Block]:
    """A section, or nothing if it would be empty."""
    if not blocks:
        return []
    return [Heading(level, title, anchor), *blocks]


def joined(texts: Iterable[Text], separator: Text = ", ") -> Text:
    parts: list[Text] = []
    for text in texts:
        parts += (separator, text)
    return parts[1:]


def lines(texts: Iterable[Text]) -> Text:
    """Each text on a line of its own."""
    return joined(texts, LineBreak())


def subtitled(text: Text, subtitle: Text) -> Text:
    """A text with a muted line below it."""
    return [text, LineBreak(), muted(subtitle)]


def with_code(words: str) -> Text:
    """One of our messages, with what stands between backticks as code."""
    parts: list[Text] = []
    for index, part in enumerate(_BACKTICKED.split(words)):
        parts.append(Code(part) if index % 2 else part)
    return parts


def strong(content: Text) -> Text:
    return Styled("strong", content)


def muted(content: Text) -> Text:
    return Styled("muted", content)


def note(text: Text) -> Block:
    return Paragraph(muted(text))


def legend(text: str) -> Block:
    return Legend(muted(text))


def plain(text: Text) -> str:
    """Only the words, without styles, links and footnotes."""
    match text:
        case str():
            return text
        case Styled() | Link() | Stands():
            return plain(text.content)
        case Code() | Badge():
            return text.text
        case Image():
            return text.description
        case Footnote() | LineBreak():
            return " "
    return "".join(map(plain, text))
