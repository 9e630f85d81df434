"""PLCopen XML (TC6), with the methods, properties and CFC that CODESYS adds to it."""

from collections.abc import Iterator
from dataclasses import replace

from ramsfile.authoring.measuring.iec.bodies import count_instruction_list, count_structured_text
from ramsfile.authoring.measuring.iec.dialects import Dialect
from ramsfile.authoring.measuring.obstacles import no_counter, unreadable
from ramsfile.authoring.measuring.units import (
    Count,
    CountedFile,
    Unit,
    counted_unit,
    drawing,
    member_name,
    total,
)
from ramsfile.authoring.measuring.xml_code import all_below, children, number_of, passage_of
from ramsfile.reading.xml_tree import Element

_ACCESSORS = {"GetAccessor": "Get", "SetAccessor": "Set"}
_HOLDERS = ("Property", "Interface")
_UNITS = ("pou", "Method", "action", "transition", *_HOLDERS, *_ACCESSORS)
_DECLARATIONS = ("dataType", "globalVars")
_DRAWINGS = ("LD", "FBD", "SFC", "CFC")
_NOT_CODE = ("documentation", "addData", "comment")


def count_file(root: Element) -> CountedFile:
    return CountedFile.of(list(_units_in(root, owner="")))


def _units_in(parent: Element, owner: str) -> Iterator[Unit]:
    """Tools put units in several places, so the whole file is searched."""
    for element in parent.children:
        name = member_name(owner, element.attributes.get("name") or _ACCESSORS.get(element.tag, element.tag))
        if element.tag in _DECLARATIONS:
            yield Unit(name, element.line, Count(lines=1 + number_of(element, "variable", "value")))
        elif element.tag in _UNITS or children(element, "body"):
            yield _unit(name, element)
            yield from _units_in(element, name)
        elif element.tag != "body":
            yield from _units_in(element, owner)


def _unit(name: str, element: Element) -> Unit:
    unit = counted_unit(name, element.line, lambda: _count(element))
    return replace(unit, only_holds=element.tag in _HOLDERS)


def _count(unit: Element) -> Count:
    bodies = children(unit, "body")
    if unit.tag == "pou" and not bodies:
        raise unreadable("measuring.cause.no-code", unit.place)
    variables = sum(number_of(interface, "variable") for interface in children(unit, "interface"))
    return Count(lines=variables) + total(map(_count_body, bodies))


def _count_body(body: Element) -> Count:
    languages = [child for child in body.children if child.tag not in _NOT_CODE]
    additions = children(body, "addData")
    for addition in additions:
        # CODESYS writes an empty ST body, and puts the CFC here.
        languages += [each for each in all_below(addition) if each.tag in _DRAWINGS]
    count = total(map(_count_language, languages))
    if not count.lines and any(addition.children for addition in additions):
        raise no_counter("measuring.cause.element", additions[0].place, tag="addData")
    return count


def _count_language(code: Element) -> Count:
    if code.tag == "ST":
        return count_structured_text(passage_of(code), Dialect.PLCOPEN)
    if code.tag == "IL":
        return count_instruction_list(passage_of(code))
    if code.tag in _DRAWINGS:
        return _count_drawing(code)
    raise no_counter("measuring.cause.element", code.place, tag=code.tag)


def _count_drawing(code: Element) -> Count:
    blocks = [element for element in code.children if _is_block(element)]
    count = drawing(len(blocks))
    for block in blocks:
        count += _count_inside(block)
    return count


def _is_block(element: Element) -> bool:
    if element.tag == "vendorElement":
        # Those that are not wired up are titles and settings.
        return number_of(element, "connection", "connectionPointOut") > 0
    return element.tag not in _NOT_CODE


def _count_inside(parent: Element) -> Count:
    """A block's incoming lines, and the code that is written in it."""
    count = Count()
    for element in parent.children:
        if element.tag == "connection":
            count += drawing(1)
        elif element.tag == "inline":
            count += _count_body(element)
        elif element.tag == "STCode":
            count += count_structured_text(passage_of(element))
        else:
            count += _count_inside(element)
    return count
