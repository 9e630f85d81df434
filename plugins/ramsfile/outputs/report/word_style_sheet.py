"""The styles of one Word document. They go by name: Dutch Word keeps the English names, and translates the ids."""

import copy
from collections.abc import Iterable
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn

from ramsfile.outputs.report.word_styles import Style

_REFERENCES_TO_STYLES = (qn("w:basedOn"), qn("w:next"), qn("w:link"))
_HEADINGS = [f"heading {level}" for level in range(1, 7)]


def style_element(name: str, style: Style) -> Any:
    """With the id that English Word would give it."""
    style_id = name.replace("toc ", "TOC").replace("heading ", "Heading").replace(" ", "")
    default = ' w:default="1"' if name == "Normal" else ""
    attributes = f'{nsdecls("w")} w:type="{style.kind}"{default} w:styleId="{style_id}"'
    return parse_xml(f'<w:style {attributes}><w:name w:val="{name}"/>{style.xml}</w:style>')


class StyleSheet:
    def __init__(self, document: Any) -> None:
        self._element = document.styles.element
        self.by_name = {_name_of(style): style for style in self._element.style_lst}
        """In lower case."""

    def ids(self) -> dict[str, str]:
        """By name, in lower case."""
        return {name: style.styleId for name, style in self.by_name.items()}

    def replace(self, style: Any) -> None:
        old = self.by_name[_name_of(style)]
        style.styleId = old.styleId
        self._element.replace(old, style)
        self.by_name[_name_of(style)] = style

    def add_missing(self, styles: Iterable[Any]) -> None:
        """`styles` refer to each other by their own ids, which become the ids of this document."""
        new_ids = {}
        added = []
        for style in styles:
            name = _name_of(style)
            if name not in self.by_name:
                added.append(self._add(name, style))
            new_ids[style.styleId] = self.by_name[name].styleId
        for style in added:
            for reference in style.iter(*_REFERENCES_TO_STYLES):
                old_id = reference.get(qn("w:val"))
                reference.set(qn("w:val"), new_ids.get(old_id, old_id))

    def _add(self, name: str, original: Any) -> Any:
        style = copy.deepcopy(original)
        taken = self.ids().values()
        while style.styleId in taken:
            style.styleId += "0"
        self._element.append(style)
        self.by_name[name] = style
        return style

    def unnumber_headings(self) -> None:
        """The report's headings have their numbers in their text, so a style's own would come on top."""
        for name in _HEADINGS:
            for numbering in self.by_name[name].findall(f"{qn('w:pPr')}/{qn('w:numPr')}"):
                numbering.getparent().remove(numbering)


def _name_of(style: Any) -> str:
    return str(style.name_val).casefold()
