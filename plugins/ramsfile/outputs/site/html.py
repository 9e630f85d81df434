"""Page content as HTML. All text is escaped here, and nowhere else."""

import base64
import hashlib
import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from html import escape

from ramsfile.model.links import Picture
from ramsfile.pages import content as c

_TAGS = {
    "strong": ("<strong>", "</strong>"),
    "emphasis": ("<em>", "</em>"),
    "strike": ("<del>", "</del>"),
    "muted": ('<span class="rf-muted">', "</span>"),
}
_ALIGN = {"left": "", "right": ' class="rf-right"', "center": ' class="rf-center"'}
_FIGURE_LINK = re.compile(r'<a data-link="(\d+)">')


class Html:
    """Renders one page. `url` gives the address of a page or a file as seen from it."""

    def __init__(self, url: Callable[[c.Ref | c.Download], str], pictures: dict[str, bytes]) -> None:
        self.url, self.pictures = url, pictures
        self.headings: list[tuple[int, str, str]] = []
        """Level, anchor and escaped title."""
        self._anchors: dict[str, int] = {}
        self._footnotes: list[str] = []

    def page(self, page: c.Page, banner: Sequence[c.Block] = ()) -> str:
        body = self.blocks([*banner, *page.blocks])
        notes = f'<div class="footnote"><hr><ol>{"".join(self._footnotes)}</ol></div>' if self._footnotes else ""
        return f'<div class="rf"><h1 id="rf-top">{escape(page.title)}</h1>\n{body}{notes}</div>'

    def blocks(self, blocks: Sequence[c.Block]) -> str:
        return "".join([self.block(block) for block in blocks])

    def block(self, block: c.Block) -> str:
        match block:
            case c.Paragraph():
                return f"<p>{self.text(block.content)}</p>\n"
            case c.Heading():
                return self._heading(block)
            case c.Facts():
                rows = "".join([f"<dt>{escape(label)}</dt><dd>{self.text(value)}</dd>" for label, value in block.rows])
                return f'<dl class="rf-facts">{rows}</dl>\n'
            case c.Choices():
                return _choices(block)
            case c.Table():
                return self._table(block)
            case c.Items():
                items = "".join(f"<li>{self.blocks(item)}</li>" for item in block.items)
                return f"<ul>{items}</ul>\n" if block.start is None else f'<ol start="{block.start}">{items}</ol>\n'
            case c.Figure():
                return self._figure(block)
            case c.Callout():
                title = f'<p class="rf-title">{escape(block.title)}</p>'
                return f'<div class="rf-callout rf-{block.tone}">{title}{self.blocks(block.blocks)}</div>\n'
            case c.Quote():
                return f"<blockquote>{self.blocks(block.blocks)}</blockquote>\n"
            case c.Listing():
                return f"<pre><code>{escape(block.text)}</code></pre>\n"
            case c.OnScreen():
                return self.blocks(block.blocks)
            case c.Rule():
                return "<hr>\n"

    def text(self, text: c.Text) -> str:
        match text:
            case str():
                return escape(text, quote=False)
            case list():
                return "".join([self.text(part) for part in text])
            case c.Link():
                href = text.target if isinstance(text.target, str) else self.url(text.target)
                hint = f' title="{escape(text.hint)}"' if text.hint else ""
                return f'<a href="{escape(href)}"{hint}>{self.text(text.content)}</a>'
            case c.Styled():
                return self.text(text.content).join(_TAGS[text.style])
            case c.Code():
                return f"<code>{escape(text.text)}</code>"
            case c.Badge():
                return f'<span class="rf-badge rf-{text.tone}">{escape(text.text)}</span>'
            case c.LineBreak():
                return "<br>"
            case c.Stands():
                return self.text(text.content)
            case c.Image():
                return f'<img src="{self._picture(text.picture)}" alt="{escape(text.description)}">'
            case c.Footnote():
                return self._footnote(text)
        return self.text(list(text))

    def _heading(self, heading: c.Heading) -> str:
        # The theme owns the ids that start with two underscores.
        anchor = heading.anchor.lstrip("_") or "section"
        self._anchors[anchor] = uses = self._anchors.get(anchor, 0) + 1
        anchor, title = anchor if uses == 1 else f"{anchor}.{uses}", escape(heading.text)
        self.headings.append((heading.level, anchor, title))
        return f'<h{heading.level} id="{anchor}">{title}</h{heading.level}>\n'

    def _table(self, table: c.Table) -> str:
        aligns = [_ALIGN[column.align] for column in table.columns]
        head = "".join(
            f'<th scope="col"{align}>{self.text(column.title)}</th>'
            for align, column in zip(aligns, table.columns, strict=True)
        )
        rows = [
            "".join([f"<td{align}>{self.text(cell)}</td>" for align, cell in zip(aligns, row, strict=True)])
            for row in table.rows
        ]
        body = "".join(f"<tr>{row}</tr>\n" for row in rows)
        classes = "rf-table rf-dense" if table.dense else "rf-table"
        markup = f'<table class="{classes}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
        return f'<div class="rf-scroll">{markup}</div>\n'

    def _figure(self, figure: c.Figure) -> str:
        svg = _FIGURE_LINK.sub(lambda match: f'<a href="{escape(self.url(figure.links[int(match[1])]))}">', figure.svg)
        anchor = f' id="{figure.anchor}"' if figure.anchor else ""
        caption = f"<figcaption>{escape(figure.caption)}</figcaption>"
        return f'<figure class="rf-figure"{anchor}><div class="rf-scroll">{svg}</div>{caption}</figure>\n'

    def _picture(self, picture: Picture) -> str:
        if picture.format == "svg":
            # As a file of the site, an SVG that is opened by itself could run its scripts there.
            return f"data:image/svg+xml;base64,{base64.b64encode(picture.content).decode()}"
        path = f"images/{hashlib.sha256(picture.content).hexdigest()[:16]}.{picture.format}"
        self.pictures[path] = picture.content
        return self.url(c.Download(path))

    def _footnote(self, footnote: c.Footnote) -> str:
        number = len(self._footnotes) + 1
        self._footnotes.append(f'<li id="fn:{number}">{self.blocks(footnote.blocks)}</li>')
        return f'<sup><a class="footnote-ref" href="#fn:{number}">{number}</a></sup>'


@cache
def _choices(choices: c.Choices) -> str:
    rows = []
    for index, (label, description, value) in enumerate(choices.options):
        chosen = index == choices.chosen
        opening = (
            f'<li class="rf-chosen"><b><span class="rf-hidden">{escape(choices.chosen_word)}: </span>'
            if chosen
            else "<li><b>"
        )
        rows.append(f"{opening}{escape(label)}</b><span>{escape(description)}</span><i>{escape(value)}</i></li>")
    return f'<ul class="rf-choices">{"".join(rows)}</ul>\n'


def searchable(page: c.Page, is_list: bool) -> str:
    """The page's own words under its title. Fixed texts and lists of other pages would only swell the index."""
    words = " ".join(_words(page.blocks, is_list))
    return f"<h1>{escape(page.title)}</h1><p>{escape(words, quote=False)}</p>"


def _words(blocks: Sequence[c.Block], is_list: bool) -> Iterator[str]:
    for block in blocks:
        match block:
            case c.Paragraph() if not (isinstance(block.content, c.Styled) and block.content.style == "muted"):
                yield c.plain(block.content)
            case c.Heading() | c.Listing():
                yield block.text
            case c.Facts():
                yield from (c.plain(value) for _, value in block.rows)
            case c.Items() if not is_list:
                yield from (word for item in block.items for word in _words(item, is_list))
            case c.Quote() | c.OnScreen():
                yield from _words(block.blocks, is_list)
            case c.Table() if not is_list:
                yield from (c.plain(cell) for row in block.rows for cell in row)
