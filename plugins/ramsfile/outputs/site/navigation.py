"""The site's menu, and each page's table of contents, in the form that MkDocs wants."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from mkdocs.structure.nav import Section
from mkdocs.structure.pages import Page
from mkdocs.structure.toc import TableOfContents, get_toc

from ramsfile.outputs.site.html import TOP_ANCHOR, WrittenHeading
from ramsfile.pages.outline import Group

_DEEPEST_LEVEL = 3


def menu(groups: Sequence[Group], pages: Mapping[str, Page]) -> list[Any]:
    """A section for each group that has a title, and single pages for the rest. `pages` are by address."""
    items: list[Any] = []
    for group in groups:
        listed = [pages[entry.address] for entry in group.listed]
        if group.title and listed:
            items.append(section(group.title, listed))
        else:
            items += listed
    return items


def section(title: str, children: list[Any]) -> Section:
    """A part of the menu."""
    parent = Section(escape(title), children)
    for child in children:
        child.parent = parent
    return parent


def table_of_contents(title: str, headings: Sequence[WrittenHeading]) -> TableOfContents:
    top = _token(WrittenHeading(1, TOP_ANCHOR, escape(title)))
    chapters = top["children"]
    for heading in headings:
        if heading.level == _DEEPEST_LEVEL and chapters:
            chapters[-1]["children"].append(_token(heading))
        elif heading.level <= _DEEPEST_LEVEL:
            chapters.append(_token(heading))
    return get_toc([top])


def _token(heading: WrittenHeading) -> Any:
    return {"level": heading.level, "id": heading.anchor, "name": heading.title, "children": []}
