"""The `.L5X` export of Rockwell's Studio 5000 Logix Designer."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ramsfile.authoring.measuring.iec.bodies import count_structured_text
from ramsfile.authoring.measuring.iec.dialects import Dialect
from ramsfile.authoring.measuring.obstacles import no_counter, unreadable
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.authoring.measuring.units import Count, CountedFile, Unit, counted_unit, drawing, member_name, total
from ramsfile.authoring.measuring.xml_code import children, text_of
from ramsfile.base.words import shorten
from ramsfile.reading.xml_tree import Element

_HOLDERS = ("Program", "AddOnInstructionDefinition", "DataType")
_SHARED = ("AddOnInstructionDefinition", "DataType")
_DECLARATIONS = ("Tag", "LocalTag", "Parameter", "Member")
_ENCRYPTED = ("EncodedData", "EncryptedContent", "EncryptedAOIContent", "EncryptedSegments")
_NOT_CODE = ("Description", "CustomProperties", "TextBox", "Attachment", "EncryptionInfo", "Labels")

_STRING = re.compile(r"'(?:\$.|[^'$])*+'")
_RUNG_TOKEN = re.compile(r"\w++(?:\s*+\()?|\S")


def count_file(root: Element) -> CountedFile:
    units = list(_units_in(root, owner=""))
    for controller in children(root, "Controller"):
        tags = _declared_in(controller)
        if tags:
            units.append(Unit(member_name("", controller.attributes.get("Name", "")), controller.line, Count(tags)))
    return CountedFile.of(units)


def _units_in(parent: Element, owner: str) -> Iterator[Unit]:
    for element in parent.children:
        name = member_name(owner, element.attributes.get("Name", element.tag))
        if element.tag in _ENCRYPTED:
            yield Unit(name, element.line, obstacle=unreadable("measuring.cause.protected", element.place).obstacle)
        elif element.tag == "Routine":
            yield _routine(name, element)
        elif element.tag in _HOLDERS:
            yield from _holder_and_members(name, element)
        elif element.tag not in _DECLARATIONS and element.tag not in _NOT_CODE:
            yield from _units_in(element, owner)


def _holder_and_members(name: str, element: Element) -> list[Unit]:
    holder = Unit(name, element.line, Count(lines=_declared_in(element)), only_holds=True)
    units = [holder, *_units_in(element, name)]
    return [replace(unit, is_shared=element.tag in _SHARED) for unit in units]


def _declared_in(holder: Element) -> int:
    declared = []
    for group in holder.children:
        declared += children(group, *_DECLARATIONS)
    # Logix adds hidden members to store the bits of a type.
    return sum(each.attributes.get("Hidden") != "true" for each in declared)


def _routine(name: str, routine: Element) -> Unit:
    contents = [child for child in routine.children if child.tag not in _NOT_CODE]
    return counted_unit(name, routine.line, lambda: total(map(_count_content, contents)))


def _count_content(content: Element) -> Count:
    if content.tag in _ENCRYPTED:
        raise unreadable("measuring.cause.protected", content.place)
    if content.tag == "STContent":
        return _count_lines(content)
    if content.tag == "RLLContent":
        return drawing(sum(map(_elements_of_rung, content.descendants("Text"))))
    if content.tag == "FBDContent":
        return drawing(sum(len(_drawn_in(sheet)) for sheet in children(content, "Sheet")))
    if content.tag == "SFCContent":
        return drawing(len(_drawn_in(content))) + total(map(_count_lines, content.descendants("STContent")))
    raise no_counter("measuring.cause.element", content.place, tag=content.tag)


def _drawn_in(sheet: Element) -> list[Element]:
    """Blocks and wires stand side by side."""
    return [element for element in sheet.children if element.tag not in _NOT_CODE]


def _count_lines(content: Element) -> Count:
    texts = []
    line_numbers = []
    for line in content.children:
        if line.tag != "Line":
            raise no_counter("measuring.cause.element", line.place, tag=line.tag)
        text = text_of(line).strip()
        texts.append(text)
        line_numbers += [line.line] * (1 + text.count("\n"))
    passage = Passage(content.file, "\n".join(texts), line_numbers or [content.line])
    return count_structured_text(passage, Dialect.ROCKWELL)


def _elements_of_rung(rung: Element) -> int:
    """Each instruction with the line to it, the line that closes each further branch, and the line to the rail.

    A rung looks like `[XIC(a),XIC(b)]OTE(c);`.
    """
    elements = 1
    depth = 0
    for token in _RUNG_TOKEN.findall(_STRING.sub("", text_of(rung))):
        if depth == 0:
            elements += _elements_for(token, rung)
        if token.endswith("("):
            depth += 1
        elif token == ")":
            depth -= 1
    if depth:
        raise unreadable("measuring.cause.unclosed", rung.place, opening="(")
    return elements


def _elements_for(token: str, rung: Element) -> int:
    if token in ("[", "]", ";"):
        return 0
    if token == ",":
        return 1
    if token.endswith("("):
        return 2
    raise unreadable("measuring.cause.unexpected", rung.place, found=shorten(text_of(rung)))
