"""Reads a Word text as lines that stay the same when Word or LibreOffice saves it."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree.ElementTree import Element

from ramsfile.outputs.verifying.docx_looks import Look, Looks, W, look_of, name_of

_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
_WRAPPERS = ("sdt", "sdtContent", "smartTag", "customXml")
_SHOWING_NOTHING = (
    *("pPr", "rPr", "tblPr", "tblPrEx", "tblGrid", "trPr", "tcPr", "sectPr", "sdtEndPr"),
    *("bookmarkStart", "bookmarkEnd", "proofErr", "lastRenderedPageBreak", "softHyphen"),
    *("footnoteRef", "endnoteRef", "separator", "continuationSeparator"),
)
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": " ", "cr": " ", "noBreakHyphen": "-"}
_PAGE_FIELDS = ("PAGE", "NUMPAGES")
_CHANGING_A_PICTURE = ("anchor", "srcRect", "fillRect", "xfrm", "docPr", "cNvPr")
_HARMLESS_ATTRIBUTES = ("id", "name", "title", "descr")
_EMU_PER_MM = 36_000


@dataclass
class Line:
    """A paragraph, or the start of a table, a row or a cell."""

    look: Look
    text: str = ""
    runs: list[tuple[Look, str]] = field(default_factory=list)
    """The text without its spaces, by look."""
    things: list[str] = field(default_factory=list)
    """All that is no text: pictures, links, fields, and each element that a report does not have."""
    sizes: list[float] = field(default_factory=list)
    """Of its pictures, in millimetres."""
    is_heading: bool = False
    in_contents: bool = False

    @property
    def words(self) -> str:
        return " ".join(self.text.split())

    @property
    def key(self) -> tuple[object, ...]:
        """All but the sizes, which a save may round."""
        return self.words, self.look, tuple(self.runs), tuple(self.things)


@dataclass
class _Field:
    instruction: str = ""
    shows: bool = False
    """Whether its instruction has ended, and its text has begun."""

    @property
    def kind(self) -> str:
        return self.instruction.strip().partition(" ")[0].upper()


class Story:
    """The body, a header, a footer or the notes. `part` is python-docx's, for the pictures and the links."""

    def __init__(self, part: Any, looks: Looks, note_numbers: dict[str, int]) -> None:
        self._part = part
        self._looks = looks
        self._note_numbers = note_numbers
        self._fields: list[_Field] = []

    def lines(self, holder: Element) -> Iterator[Line]:
        for child in holder:
            name = name_of(child)
            if child.tag == f"{W}p":
                yield from self._paragraph(child)
            elif child.tag == f"{W}tbl":
                yield Line(self._looks.of_table(child), things=["table"])
                yield from self.lines(child)
            elif child.tag in (f"{W}tr", f"{W}tc"):
                yield Line(look_of(child.findall(f"{W}{name}Pr/*")), things=[name])
                yield from self.lines(child)
            elif name in _WRAPPERS:
                yield from self.lines(child)
            elif _shows(child):
                yield Line(frozenset(), _text_in(child), things=[name])

    def _paragraph(self, paragraph: Element) -> Iterator[Line]:
        line = Line(self._looks.of_paragraph(paragraph), is_heading=self._looks.is_heading(paragraph))
        self._add_content(line, paragraph, paragraph, frozenset())
        if line.words or line.things or {"framePr", "label"} & dict(line.look).keys():
            yield line

    def _add_content(self, line: Line, paragraph: Element, holder: Element, look: Look) -> None:
        for child in holder:
            name = name_of(child) if child.tag.startswith(W) else child.tag
            if name == "r":
                self._add_content(line, paragraph, child, self._looks.of_run(paragraph, child))
            elif name == "hyperlink":
                self._add_link(line, self._target(child.get(f"{_RELATION}id")), child.get(f"{W}anchor", ""))
                self._add_content(line, paragraph, child, look)
            elif name == "fldSimple":
                self._fields.append(_Field(child.get(f"{W}instr", "")))
                self._begin_to_show(line, child)
                self._add_content(line, paragraph, child, look)
                self._fields.pop()
            elif name in _WRAPPERS:
                self._add_content(line, paragraph, child, look)
            else:
                self._add_leaf(line, child, name, look)

    def _add_leaf(self, line: Line, element: Element, name: str, look: Look) -> None:
        if name == "t":
            self._add_text(line, "".join(element.itertext()), look)
        elif name in _CHARACTERS:
            self._add_text(line, _CHARACTERS[name], look)
        elif name == "fldChar":
            self._mark_field(line, element)
        elif name == "instrText" and self._fields and not self._fields[-1].shows:
            self._fields[-1].instruction += element.text or ""
        elif name == "footnoteReference":
            self._add_text(line, f"[note {self._note_numbers.get(element.get(f'{W}id', ''))}]", _if_hidden(look))
        elif _shows(element):
            self._add_object(line, element, look)

    def _add_text(self, line: Line, text: str, look: Look) -> None:
        if not all(each.shows for each in self._fields):
            return
        kinds = [each.kind for each in self._fields]
        if kinds and kinds[-1] in _PAGE_FIELDS and is_page_number(text):
            return
        line.text += text
        letters = "".join(text.split())
        if not letters:
            return
        line.in_contents |= "TOC" in kinds
        if line.runs and line.runs[-1][0] == look:
            letters = line.runs.pop()[1] + letters
        line.runs.append((look, letters))

    def _mark_field(self, line: Line, mark: Element) -> None:
        kind = mark.get(f"{W}fldCharType")
        if kind == "begin":
            self._fields.append(_Field())
            line.things += ["locked field"] * (f"{W}fldLock" in mark.attrib)
            return
        if self._fields and not self._fields[-1].shows:
            self._begin_to_show(line, mark)
        if self._fields and kind == "end":
            self._fields.pop()

    def _begin_to_show(self, line: Line, mark: Element) -> None:
        latest = self._fields[-1]
        latest.shows = True
        _, *arguments = latest.instruction.replace('"', " ").split() or [""]
        if latest.kind == "HYPERLINK":
            address, _, anchor = " ".join(arguments).removesuffix(" \\h").partition("\\l")
            self._add_link(line, address.strip(), anchor.strip())
        elif latest.kind in _PAGE_FIELDS and "\\#" not in arguments and f"{W}fldLock" not in mark.attrib:
            line.things.append(latest.kind)
        elif latest.kind != "TOC" and not (latest.kind == "PAGEREF" and self._in_contents):
            line.things.append(latest.instruction)

    @property
    def _in_contents(self) -> bool:
        return any(each.kind == "TOC" for each in self._fields)

    def _add_link(self, line: Line, address: str, anchor: str) -> None:
        if self._in_contents and not address:
            return
        link = f"link {address}#{anchor}" if anchor else f"link {address}"
        # A program may cut one link into several.
        if line.things[-1:] != [link]:
            line.things.append(link)

    def _add_object(self, line: Line, element: Element, look: Look) -> None:
        """A picture, or anything else that is no plain text."""
        line.text += _text_in(element)
        is_shown = all(each.shows for each in self._fields) and not _if_hidden(look)
        line.things.append(f"{name_of(element)} {is_shown}")
        for inner in element.iter():
            name = name_of(inner)
            line.things += [self._target(key) for attribute, key in inner.items() if attribute.startswith(_RELATION)]
            if name in ("extent", "ext") and "cx" in inner.attrib:
                line.sizes += [int(inner.attrib[side]) / _EMU_PER_MM for side in ("cx", "cy")]
            elif name == "posOffset":
                line.sizes.append(int(inner.text or 0) / _EMU_PER_MM)
            elif name == "blip":
                line.things += [name_of(effect) for effect in inner if name_of(effect) != "extLst"]
            elif name == "docPr":
                line.things.append(inner.get("descr", ""))
            if name in _CHANGING_A_PICTURE:
                line.things += _changes_in(inner)

    def _target(self, key: str | None) -> str:
        """An address, or the digest of a picture."""
        relation = self._part.rels.get(key)
        if relation is None:
            return ""
        if relation.is_external:
            return str(relation.target_ref)
        return hashlib.sha256(relation.target_part.blob).hexdigest()


def is_page_number(text: str) -> bool:
    """Or the dash that stands for one until Word has worked it out."""
    return text.strip() in ("–", "") or text.strip().isdecimal()


def _shows(element: Element) -> bool:
    if element.tag == f"{W}sdtPr":
        # Word replaces the text of a control that is bound to data.
        return any(name_of(each) == "dataBinding" for each in element)
    return element.tag.removeprefix(W) not in _SHOWING_NOTHING


def _text_in(element: Element) -> str:
    return "".join(each.text or "" for each in element.iter() if name_of(each) in ("t", "delText"))


def _if_hidden(look: Look) -> Look:
    return frozenset(setting for setting in look if setting[0] == "vanish")


def _changes_in(element: Element) -> list[str]:
    """Cropping, turning, hiding or floating."""
    name = name_of(element)
    if name == "anchor":
        return [f"floating {element.get('behindDoc') in ('1', 'true')}"]
    changes = [(key, value) for key, value in sorted(element.items()) if key not in _HARMLESS_ATTRIBUTES]
    return [f"{name} {key} {value}" for key, value in changes if value not in ("0", "false")]
