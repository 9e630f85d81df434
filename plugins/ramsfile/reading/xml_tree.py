"""XML as elements with positions. Entities and external definitions are refused."""

import math
import re
from dataclasses import dataclass, field
from xml.parsers import expat

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.words import one_line, shorten

_NUMBER = re.compile(r"[+-]?(?:\d++\.?\d*+|\.\d++)(?:[eE][+-]?\d++)?", re.ASCII)


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    file: str
    line: int
    column: int
    children: list["Element"] = field(default_factory=list)
    """Without `label` and `attributes`, which only describe."""
    label: str = ""

    @property
    def place(self) -> Place:
        return Place(self.file, self.line, self.column)

    def required(self, attribute: str) -> str:
        value = self.attributes.get(attribute, "").strip()
        if not value:
            raise RefusalError("invalid-xml.attribute", self.place, tag=self.tag, attribute=attribute)
        return value if value.isprintable() else one_line(value)

    def number(self, attribute: str) -> float:
        text = self.required(attribute)
        value = float(text) if _NUMBER.fullmatch(text) else math.nan
        underflows = value == 0 and text.lower().partition("e")[0].strip("+-0.")
        if not math.isfinite(value) or underflows:
            raise RefusalError("invalid-xml.number", self.place, value=shorten(text))
        return value

    def truth(self, attribute: str) -> bool:
        text = self.required(attribute)
        if text not in ("true", "false", "1", "0"):
            raise RefusalError("invalid-value.flag", self.place, field=attribute, value=shorten(text))
        return text in ("true", "1")

    def child(self, tag: str) -> "Element":
        found = [child for child in self.children if child.tag == tag]
        if len(found) != 1:
            raise RefusalError("invalid-xml.child", self.place, tag=self.tag, child=tag)
        return found[0]

    def only_child(self) -> "Element":
        if len(self.children) != 1:
            raise RefusalError("invalid-xml.one-child", self.place, tag=self.tag)
        return self.children[0]


def read_xml(file: str, content: bytes) -> Element:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    stack = [Element("", {}, file, 1, 1)]

    def here() -> Place:
        return Place(file, parser.CurrentLineNumber, parser.CurrentColumnNumber + 1)

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(stack) > limits.NESTING:
            raise RefusalError("limit-exceeded.nesting", here(), limit=limits.NESTING)
        element = Element(tag, attributes, file, parser.CurrentLineNumber, parser.CurrentColumnNumber + 1)
        if tag not in ("label", "attributes") or len(stack) == 1:
            stack[-1].children.append(element)
        stack.append(element)

    def text(data: str) -> None:
        if stack[-1].tag == "label":
            stack[-2].label += data

    def refuse_entity(*_: object) -> None:
        raise RefusalError("invalid-xml.entity", here())

    def doctype(name: str, system: str | None, public: str | None, has_subset: bool) -> None:
        # Entities of an outside definition would vanish from attribute values without a word.
        if system and re.search(rb"&(?!amp;|lt;|gt;|quot;|apos;|#)", content):
            refuse_entity()

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: stack.pop()
    parser.CharacterDataHandler = text
    parser.StartDoctypeDeclHandler = doctype
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        parser.Parse(content, True)
    except expat.ExpatError as error:
        place = Place(file, error.lineno, error.offset + 1)
        raise RefusalError("invalid-xml", place, cause=expat.ErrorString(error.code)) from None
    except (LookupError, ValueError):
        raise RefusalError("invalid-xml", Place(file), cause="unknown encoding") from None
    return stack[0].children[0]
