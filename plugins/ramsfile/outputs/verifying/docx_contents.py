"""All that a Word document shows or carries."""

import io
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

import docx
from defusedxml.ElementTree import fromstring

from ramsfile.base import limits
from ramsfile.outputs.report.word_files import RECORD_ELEMENT
from ramsfile.outputs.verifying.docx_lines import Line, Story
from ramsfile.outputs.verifying.docx_looks import Looks, W, look_of, name_of

_RELATION_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
# The kinds of part that are compared, or that show nothing and that a save may add or drop.
_USUAL_RELATIONS = (
    *("officeDocument", "header", "footer", "footnotes", "endnotes", "comments", "image", "hyperlink"),
    *("styles", "stylesWithEffects", "numbering", "theme", "settings", "webSettings", "fontTable", "people"),
    *("core-properties", "extended-properties", "custom-properties", "thumbnail", "classificationlabels"),
    *("customXml", "customXmlProps", "glossaryDocument", "origin", "signature"),
)
_TWIPS_PER_MM = 56.7
_PAGE_SIZES = {"pgSz": ("w", "h"), "pgMar": ("left", "right", "top", "bottom")}


class DocxContents:
    def __init__(self, content: bytes) -> None:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            self._files = [each.filename for each in archive.infolist() if not each.is_dir()]
            if sum(each.file_size for each in archive.infolist()) > limits.REPORT_BYTES:
                raise ValueError("it is too large once unpacked")
        if len({name.lower() for name in self._files}) < len(self._files):
            raise ValueError("it has two parts of one name")
        self._document: Any = docx.Document(io.BytesIO(content))
        self._main = self._document.part

    def _parts(self, kind: str) -> list[Any]:
        relations = [each for each in self._main.rels.values() if _kind_of(each) == kind and not each.is_external]
        return [each.target_part for each in relations]

    def _only(self, kind: str) -> Element:
        """Empty if the document has no such part."""
        parts = self._parts(kind)
        if len(parts) > 1:
            raise ValueError(f"it has its {kind} twice")
        return _parsed(parts[0]) if parts else Element("none")

    def record(self) -> bytes | None:
        for part in self._parts("customXml"):
            element = _parsed(part)
            if element.tag == RECORD_ELEMENT:
                return (element.text or "").encode()
        return None

    def extras(self) -> dict[str, object]:
        """What lies outside the text: the title, the colours, and parts such as macros, fonts or stray files."""
        package = self._main.package
        colours = [each.get("lastClr", each.get("val")) for each in self._only("theme").findall("*/{*}clrScheme/*/*")]
        found: dict[str, object] = {"title": self._document.core_properties.title, "theme": str(colours).lower()}
        for relation in package.iter_rels():
            is_fetched = relation.is_external and _kind_of(relation) != "hyperlink"
            if is_fetched or _kind_of(relation) not in _USUAL_RELATIONS:
                found[relation.target_ref] = relation.is_external or relation.target_part.blob
        in_use = {part.partname.membername for part in package.iter_parts()}
        for name in self._files:
            if name not in in_use and not name.endswith((".rels", "[Content_Types].xml")):
                found[name] = True
        return found

    def stories(self) -> dict[str, list[Line]]:
        """Each text of the document, by Word's own name for it."""
        looks = Looks(self._only("styles"), self._only("numbering"))
        notes = [each for each in self._only("footnotes") if each.get(f"{W}type", "normal") == "normal"]
        numbers = {note.get(f"{W}id", ""): number for number, note in enumerate(notes, start=1)}
        root = _parsed(self._main)
        stories = {"document": _lines_below(root.findall(f"{W}body"), Story(self._main, looks, numbers))}
        stories["sectPr"] = [Line(look_of(root), things=["page"]), *map(_layout, root.iter(f"{W}sectPr"))]
        for kind in ("footnotes", "endnotes", "comments"):
            stories[kind] = []
            for part in self._parts(kind):
                stories[kind] += _notes(part, Story(part, looks, numbers))
        for name, part in self._margins(root):
            stories[name] = _lines_below([_parsed(part)], Story(part, looks, numbers))
        return {name: lines for name, lines in stories.items() if lines}

    def _margins(self, root: Element) -> Iterator[tuple[str, Any]]:
        """The headers and footers that show."""
        for number, section in enumerate(root.iter(f"{W}sectPr"), start=1):
            shown = ["default"]
            if _is_on(section.find(f"{W}titlePg")):
                shown.append("first")
            if _is_on(self._only("settings").find(f"{W}evenAndOddHeaders")):
                shown.append("even")
            for index, reference in enumerate(section):
                kind = reference.get(f"{W}type", "default")
                if name_of(reference) not in ("headerReference", "footerReference") or kind not in shown:
                    continue
                name = f"{kind} {name_of(reference).removesuffix('Reference')}"
                is_twin = any(each.tag == reference.tag and each.get(f"{W}type") == kind for each in section[:index])
                if number > 1 or is_twin:
                    name += f" {number}.{index}"
                yield name, self._main.rels[reference.get(_RELATION_ID)].target_part


def _kind_of(relation: Any) -> str:
    return str(relation.reltype).rpartition("/")[2]


def _parsed(part: Any) -> Element:
    element: Element = fromstring(part.blob, forbid_dtd=True)
    return element


def _is_on(switch: Element | None) -> bool:
    return switch is not None and switch.get(f"{W}val") not in ("0", "false", "off")


def _lines_below(holders: list[Element], story: Story) -> list[Line]:
    return [line for holder in holders for line in story.lines(holder)]


def _notes(part: Any, story: Story) -> list[Line]:
    lines = []
    for note in _parsed(part):
        if content := list(story.lines(note)):
            lines += [Line(frozenset(), things=["note"]), *content]
    return lines


def _layout(section: Element) -> Line:
    line = Line(frozenset(), things=["section"])
    for name, sides in _PAGE_SIZES.items():
        for element in section.findall(f"{W}{name}"):
            line.sizes += [float(element.get(f"{W}{side}", 0)) / _TWIPS_PER_MM for side in sides]
    return line
