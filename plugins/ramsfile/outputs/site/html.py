"""Page content as HTML. All text is escaped here, and nowhere else."""

import base64
import hashlib
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from html import escape

from ramsfile.model.links import Picture
from ramsfile.pages import content as c

TOP_ANCHOR = "rf-top"

_STYLES = {
    "strong": "<strong>{}</strong>",
    "emphasis": "<em>{}</em>",
    "strike": "<del>{}</del>",
    "muted": '<span class="rf-muted">{}</span>',
}
_ALIGN = {"left": "", "right": ' class="rf-right"', "center": ' class="rf-center"'}
_FIGURE_LINK = re.compile(r'<a data-link="(\d+)">')


@dataclass(frozen=True)
class WrittenHeading:
    level: int
    anchor: str
    title: str
    """Escaped."""


class Html:
    """Renders one page.

    `url` gives the address of a page or a file as seen from it. `pictures` collects the files that it shows, by path.
    """

    def __init__(self, url: Callable[[c.Ref | c.Download], str], pictures: dict[str, bytes]) -> None:
        self.url = url
        self.headings: list[WrittenHeading] = []
        self._pictures = pictures
        self._anchor_uses: Counter[str] = Counter()
        self._footnotes: list[str] = []

    def page(self, page: c.Page, banner: Sequence[c.Block] = ()) -> str:
        """The title, the banner, the page's blocks and their footnotes."""
        body = self.blocks([*banner, *page.blocks])
        if self._footnotes:
            body += f'<div class="footnote"><hr><ol>{"".join(self._footnotes)}</ol></div>'
        return f'<div class="rf"><h1 id="{TOP_ANCHOR}">{escape(page.title)}</h1>\n{body}</div>'

    def blocks(self, blocks: Sequence[c.Block]) -> str:
        return "".join(map(self._block, blocks))

    def _block(self, block: c.Block) -> str:
        match block:
            case c.Paragraph():
                return f"<p>{self._text(block.content)}</p>\n"
            case c.Heading():
                return self._heading(block)
            case c.Facts():
                return self._facts(block)
            case c.Choices():
                return _choices(block)
            case c.Table():
                return self._table(block)
            case c.Items():
                return self._items(block)
            case c.Figure():
                return self._figure(block)
            case c.Callout():
                return self._callout(block)
            case c.Quote():
                return f"<blockquote>{self.blocks(block.blocks)}</blockquote>\n"
            case c.Listing():
                return f"<pre><code>{escape(block.text)}</code></pre>\n"
            case c.OnScreen():
                return self.blocks(block.blocks)
            case c.Rule():
                return "<hr>\n"

    def _text(self, text: c.Text) -> str:
        match text:
            case str():
                return escape(text, quote=False)
            case list():
                return "".join(map(self._text, text))
            case c.Link():
                return self._link(text)
            case c.Styled():
                return _STYLES[text.style].format(self._text(text.content))
            case c.Code():
                return f"<code>{escape(text.text)}</code>"
            case c.Badge():
                return f'<span class="rf-badge rf-{text.tone}">{escape(text.text)}</span>'
            case c.LineBreak():
                return "<br>"
            case c.Stands():
                return self._text(text.content)
            case c.Image():
                return f'<img src="{self._address_of(text.picture)}" alt="{escape(text.description)}">'
            case c.Footnote():
                return self._footnote(text)
        return self._text(list(text))

    def _heading(self, heading: c.Heading) -> str:
        anchor = self._unique_anchor(heading.anchor)
        title = escape(heading.text)
        self.headings.append(WrittenHeading(heading.level, anchor, title))
        return f'<h{heading.level} id="{anchor}">{title}</h{heading.level}>\n'

    def _unique_anchor(self, wanted: str) -> str:
        # The theme owns the ids that start with two underscores.
        anchor = wanted.lstrip("_") or "section"
        self._anchor_uses[anchor] += 1
        uses = self._anchor_uses[anchor]
        if uses == 1:
            return anchor
        return f"{anchor}.{uses}"

    def _facts(self, facts: c.Facts) -> str:
        rows = [f"<dt>{escape(label)}</dt><dd>{self._text(value)}</dd>" for label, value in facts.rows]
        return f'<dl class="rf-facts">{"".join(rows)}</dl>\n'

    def _items(self, items: c.Items) -> str:
        listed = "".join(f"<li>{self.blocks(item)}</li>" for item in items.items)
        if items.start is None:
            return f"<ul>{listed}</ul>\n"
        return f'<ol start="{items.start}">{listed}</ol>\n'

    def _callout(self, callout: c.Callout) -> str:
        title = f'<p class="rf-title">{escape(callout.title)}</p>'
        return f'<div class="rf-callout rf-{callout.tone}">{title}{self.blocks(callout.blocks)}</div>\n'

    def _table(self, table: c.Table) -> str:
        head = "".join(map(self._header_cell, table.columns))
        body = "".join(self._row(table.columns, row) for row in table.rows)
        classes = "rf-table rf-dense" if table.dense else "rf-table"
        markup = f'<table class="{classes}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
        return f'<div class="rf-scroll">{markup}</div>\n'

    def _header_cell(self, column: c.Column) -> str:
        return f'<th scope="col"{_ALIGN[column.align]}>{self._text(column.title)}</th>'

    def _row(self, columns: Sequence[c.Column], row: Sequence[c.Text]) -> str:
        cells = []
        for column, cell in zip(columns, row, strict=True):
            cells.append(f"<td{_ALIGN[column.align]}>{self._text(cell)}</td>")
        return f"<tr>{''.join(cells)}</tr>\n"

    def _figure(self, figure: c.Figure) -> str:
        def link(match: re.Match[str]) -> str:
            target = figure.links[int(match[1])]
            return f'<a href="{escape(self.url(target))}">'

        svg = _FIGURE_LINK.sub(link, figure.svg)
        anchor = _attribute("id", figure.anchor)
        caption = f"<figcaption>{escape(figure.caption)}</figcaption>"
        return f'<figure class="rf-figure"{anchor}><div class="rf-scroll">{svg}</div>{caption}</figure>\n'

    def _link(self, link: c.Link) -> str:
        address = link.target
        if not isinstance(address, str):
            address = self.url(address)
        hint = _attribute("title", link.hint)
        return f'<a href="{escape(address)}"{hint}>{self._text(link.content)}</a>'

    def _address_of(self, picture: Picture) -> str:
        if picture.format == "svg":
            # As a file of the site, an SVG that is opened by itself could run its scripts there.
            return f"data:image/svg+xml;base64,{base64.b64encode(picture.content).decode()}"
        name = hashlib.sha256(picture.content).hexdigest()[:16]
        path = f"images/{name}.{picture.format}"
        self._pictures[path] = picture.content
        return self.url(c.Download(path))

    def _footnote(self, footnote: c.Footnote) -> str:
        number = len(self._footnotes) + 1
        self._footnotes.append(f'<li id="fn:{number}">{self.blocks(footnote.blocks)}</li>')
        return f'<sup><a class="footnote-ref" href="#fn:{number}">{number}</a></sup>'


def _attribute(name: str, value: str) -> str:
    """Nothing, for an empty value."""
    if not value:
        return ""
    return f' {name}="{escape(value)}"'


@cache
def _choices(choices: c.Choices) -> str:
    rows = []
    for index, (label, description, value) in enumerate(choices.options):
        opening = "<li><b>"
        if index == choices.chosen:
            opening = f'<li class="rf-chosen"><b><span class="rf-hidden">{escape(choices.chosen_word)}: </span>'
        rows.append(f"{opening}{escape(label)}</b><span>{escape(description)}</span><i>{escape(value)}</i></li>")
    return f'<ul class="rf-choices">{"".join(rows)}</ul>\n'
