"""Parts of the site's pages as HTML, so that the editor shows what the report will."""

import base64
import re
from collections.abc import Iterator, Sequence

from ramsfile.documents.document import Document
from ramsfile.outputs.site.html import Html
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.event_tree import event_tree_figures
from ramsfile.pages.outline import Entry, site_outline
from ramsfile.pages.tree_sheets import tree_figures

_NO_ADDRESS = "#"
_LINK_WITHIN_SITE = re.compile(r'<a href="#[^"]*"')
_PICTURE = re.compile(r'<img src="(images/\w+\.(\w+))"')


def drawing_of(ctx: Context, document: Document) -> str | None:
    """None for a kind of document that has no drawing, and empty for a tree that has no figures yet."""
    for tree in ctx.analysis.trees:
        if tree.document is document:
            return "" if tree.probability is None else _html(_figures_first(tree_figures(ctx, tree)))
    for event_tree in ctx.analysis.event_trees:
        if event_tree.document and event_tree.document is document:
            return _html(event_tree_figures(ctx, event_tree, event_tree.document)) if event_tree.has_figures else ""
    return None


def _figures_first(blocks: Sequence[c.Block]) -> list[c.Block]:
    return sorted(blocks, key=lambda block: not isinstance(block, c.Figure))


def page_of(ctx: Context, document: Document) -> str:
    """The page that the site has for it."""
    address = ctx.ref(document).address
    for group in site_outline(ctx, downloads=()):
        for entry in _with_children([*group.listed, *group.unlisted]):
            if entry.address == address:
                return _html(entry.make().blocks)
    return ""


def _with_children(entries: Sequence[Entry]) -> Iterator[Entry]:
    for entry in entries:
        yield entry
        yield from _with_children(entry.children)


def _html(blocks: Sequence[c.Block]) -> str:
    """There is no site around it, so pictures are put in, and links to other pages lead nowhere."""
    pictures: dict[str, bytes] = {}

    def address(target: c.Ref | c.Download) -> str:
        if isinstance(target, c.Download) and target.path in pictures:
            return target.path
        return _NO_ADDRESS

    def with_content(match: re.Match[str]) -> str:
        return f'<img src="data:image/{match[2]};base64,{base64.b64encode(pictures[match[1]]).decode()}"'

    markup = Html(address, pictures).page(c.Page("", "", list(blocks)))
    return _PICTURE.sub(with_content, _LINK_WITHIN_SITE.sub("<a", markup))
