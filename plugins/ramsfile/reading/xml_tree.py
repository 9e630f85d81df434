"""XML as elements with positions. Entities and external definitions are refused."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import one_line, shorten

_NUMBER = re.compile(r"[+-]?(?:\d++\.?\d*+|\.\d++)(?:[eE][+-]?\d++)?", re.ASCII)
_TRUTHS = {"true": True, "1": True, "false": False, "0": False}
_DESCRIPTIONS = ("label", "attributes")
_OWN_ENTITY = re.compile(rb"&(?!amp;|lt;|gt;|quot;|apos;|#)")


@dataclass(slots=True)
class Element:
    """Its methods refuse what is missing or malformed."""

    tag: str
    attributes: dict[str, str]
    file: str
    line: int
    column: int
    children: list["Element"] = field(default_factory=list)
    """Without `label` and `attributes`, which only describe."""
    label: str = ""
    content: list["Element | str"] = field(default_factory=list)
    """Its text and all its children, in order. Only `read_xml_with_text` fills this."""

    @property
    def place(self) -> Place:
        return Place(self.file, self.line, self.column)

    def required(self, attribute: str) -> str:
        """The text of an attribute that must be there."""
        value = self.attributes.get(attribute, "").strip()
        if not value:
            raise RefusalError("invalid-xml.attribute", self.place, tag=self.tag, attribute=attribute)
        if value.isprintable():
            return value
        return one_line(value)

    def number(self, attribute: str) -> float:
        """An attribute as a finite number."""
        text = self.required(attribute)
        value = _as_float(text)
        if value is None:
            raise RefusalError("invalid-xml.number", self.place, value=shorten(text))
        return value

    def whole_number(self, attribute: str) -> int:
        """An attribute as a number with no fraction."""
        value = self.number(attribute)
        if not value.is_integer():
            raise RefusalError("invalid-value.whole-number", self.place, field=attribute, value=f"{value:g}")
        return int(value)

    def truth(self, attribute: str) -> bool:
        """An attribute as true or false."""
        text = self.required(attribute)
        if text not in _TRUTHS:
            raise RefusalError("invalid-value.flag", self.place, field=attribute, value=shorten(text))
        return _TRUTHS[text]

    def child(self, tag: str) -> "Element":
        """The one child with this tag."""
        found = [child for child in self.children if child.tag == tag]
        if len(found) != 1:
            raise RefusalError("invalid-xml.child", self.place, tag=self.tag, child=tag)
        return found[0]

    def only_child(self) -> "Element":
        """The child of an element that must have exactly one."""
        if len(self.children) != 1:
            raise RefusalError("invalid-xml.one-child", self.place, tag=self.tag)
        return self.children[0]

    def descendants(self, tag: str) -> Iterator["Element"]:
        """The elements with this tag at any depth below, in the order of the file."""
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.descendants(tag)


def _as_float(text: str) -> float | None:
    """None if this is no number, or one too large or too small for a float."""
    if not _NUMBER.fullmatch(text):
        return None
    value = float(text)
    if not math.isfinite(value):
        return None
    if value == 0 and not _is_written_as_zero(text):
        return None
    return value


def _is_written_as_zero(number: str) -> bool:
    mantissa, _, _ = number.lower().partition("e")
    return not mantissa.strip("+-0.")


def read_xml(file: str, content: bytes) -> Element:
    """The root element."""
    return _root(file, _Builder(file, content))


def read_xml_with_text(file: str, content: bytes) -> Element:
    """The root element, with all elements and all text kept, and with tags that have no prefix."""
    return _root(file, _TextBuilder(file, content))


def _root(file: str, builder: "_Builder") -> Element:
    try:
        return builder.root()
    except expat.ExpatError as error:
        place = Place(file, error.lineno, error.offset + 1)
        raise RefusalError("invalid-xml", place, cause=expat.ErrorString(error.code)) from None
    except (LookupError, ValueError):
        raise RefusalError("invalid-xml", Place(file), cause="unknown encoding") from None


class _Builder:
    """Builds elements from what expat reports."""

    def __init__(self, file: str, content: bytes) -> None:
        self._file = file
        self._content = content
        self._parser = expat.ParserCreate()
        self._document = Element("", {}, file, 1, 1)
        self._open = [self._document]

    def root(self) -> Element:
        """Parse the content."""
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.StartDoctypeDeclHandler = self._doctype
        parser.EntityDeclHandler = self._refuse_entity
        parser.SkippedEntityHandler = self._refuse_entity
        parser.Parse(self._content, True)
        return self._document.children[0]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        line = self._parser.CurrentLineNumber
        column = self._parser.CurrentColumnNumber + 1
        element = Element(tag, attributes, self._file, line, column)
        if len(self._open) > limits.NESTING:
            raise RefusalError("limit-exceeded.nesting", element.place, limit=limits.NESTING)
        self._add(element, self._open[-1])
        self._open.append(element)

    def _add(self, element: Element, parent: Element) -> None:
        if element.tag not in _DESCRIPTIONS or parent is self._document:
            parent.children.append(element)

    def _end(self, tag: str) -> None:
        self._open.pop()

    def _text(self, text: str) -> None:
        if self._open[-1].tag == "label":
            self._open[-2].label += text

    def _doctype(self, name: str, system: str | None, public: str | None, has_subset: bool) -> None:
        # Entities of an outside definition would vanish from attribute values without a word.
        if system and _OWN_ENTITY.search(self._content):
            self._refuse_entity()

    def _refuse_entity(self, *_: object) -> None:
        place = Place(self._file, self._parser.CurrentLineNumber, self._parser.CurrentColumnNumber + 1)
        raise RefusalError("invalid-xml.entity", place)


class _TextBuilder(_Builder):
    def _add(self, element: Element, parent: Element) -> None:
        element.tag = element.tag.rpartition(":")[2]
        parent.children.append(element)
        parent.content.append(element)

    def _text(self, text: str) -> None:
        self._open[-1].content.append(text)
