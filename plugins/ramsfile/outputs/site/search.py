"""What the site's search gets to see of a page."""

from collections.abc import Iterator, Sequence
from html import escape

from ramsfile.pages import content as c


def searchable(page: c.Page, is_list: bool) -> str:
    """The page's own words under its title. Fixed texts and lists of other pages would only swell the index."""
    words = " ".join(_words(page.blocks, is_list))
    return f"<h1>{escape(page.title)}</h1><p>{escape(words, quote=False)}</p>"


def _words(blocks: Sequence[c.Block], is_list: bool) -> Iterator[str]:
    for block in blocks:
        match block:
            case c.Paragraph() if not _is_muted(block.content):
                yield c.plain(block.content)
            case c.Heading() | c.Listing():
                yield block.text
            case c.Facts():
                for _, value in block.rows:
                    yield c.plain(value)
            case c.Quote() | c.OnScreen():
                yield from _words(block.blocks, is_list)
            case c.Items() | c.Table() if not is_list:
                yield from _listed_words(block)


def _listed_words(block: c.Items | c.Table) -> Iterator[str]:
    if isinstance(block, c.Items):
        for item in block.items:
            yield from _words(item, is_list=False)
    else:
        for row in block.rows:
            yield from map(c.plain, row)


def _is_muted(text: c.Text) -> bool:
    return isinstance(text, c.Styled) and text.style == "muted"
