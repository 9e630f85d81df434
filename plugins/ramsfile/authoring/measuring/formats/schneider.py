"""A project, a section or a derived function block, as Schneider's Control Expert (Unity Pro) exports it."""

from collections.abc import Iterator
from dataclasses import replace

from ramsfile.authoring.measuring.iec.bodies import count_instruction_list, count_structured_text
from ramsfile.authoring.measuring.obstacles import no_counter, unreadable
from ramsfile.authoring.measuring.units import (
    TOP_LEVEL,
    Count,
    CountedFile,
    Unit,
    counted_unit,
    drawing,
    member_name,
    total,
)
from ramsfile.authoring.measuring.xml_code import children, number_of, passage_of
from ramsfile.reading.xml_tree import Element

ROOTS = tuple(kind + "ExchangeFile" for kind in ("FEF", "ZEF", "ST", "IL", "LD", "FBD", "SFC", "FB"))

_SECTIONS = ("program", "SFCProgram", "FBProgram", "actionSource", "transitionSource")
_DECLARATIONS = ("dataBlock", "DDTSource")
# The last two describe the vendor's own blocks.
_NOT_CODE = ("fileHeader", "contentHeader", "identProgram", "comment", "attribute", "textBox", "EFSource", "EFBSource")
_SETTINGS = (
    *("IOConf", "logicConf", "commParameters", "settings", "NetworkManager", "DTMConfiguration", "Motion"),
    *("FMDesc", "animationTable", "IOScreen", "Documentation"),
)
_IN_LADDER = ("contact", "coil", "FFBBlock", "operateBlock", "compareBlock", "control", "HLink", "VLink")


def count_file(root: Element) -> CountedFile:
    units: list[Unit] = []
    for element in root.children:
        if element.tag in _SECTIONS:
            units += _section_and_members(element, owner="")
        elif element.tag == "FBSource":
            units += _block_and_members(element)
        elif element.tag in _DECLARATIONS:
            units.append(_declarations(element))
        elif element.tag not in _NOT_CODE and element.tag not in _SETTINGS:
            raise no_counter("measuring.cause.element", element.place, tag=element.tag)
    return CountedFile.of(units)


def _declarations(element: Element) -> Unit:
    """The project's variables, or a data type. Each export that uses a type has a copy of it."""
    name = member_name("", element.attributes.get("DDTName", TOP_LEVEL))
    return Unit(name, element.line, Count(lines=number_of(element, "variables")), is_shared=name != TOP_LEVEL)


def _block_and_members(block: Element) -> Iterator[Unit]:
    name = member_name("", block.attributes.get("nameOfFBType", block.tag))
    sections = children(block, *_SECTIONS)
    if number_of(block, "crypted"):
        yield Unit(name, block.line, obstacle=unreadable("measuring.cause.protected", block.place).obstacle)
        return
    yield Unit(name, block.line, Count(lines=number_of(block, "variables")), only_holds=True, is_shared=True)
    for section in sections:
        for unit in _section_and_members(section, name):
            yield replace(unit, is_shared=True)


def _section_and_members(section: Element, owner: str) -> Iterator[Unit]:
    headings = children(section, "identProgram")
    named = headings[0] if headings else section
    name = member_name(owner, named.attributes.get("name", section.tag))
    bodies = [child for child in section.children if child.tag not in _NOT_CODE and child.tag not in _SECTIONS]
    yield counted_unit(name, section.line, lambda: total(map(_count_body, bodies)))
    for member in children(section, *_SECTIONS):
        yield from _section_and_members(member, name)


def _count_body(body: Element) -> Count:
    if body.tag == "STSource":
        return count_structured_text(passage_of(body))
    if body.tag == "ILSource":
        return count_instruction_list(passage_of(body))
    if body.tag == "LDSource":
        return drawing(number_of(body, *_IN_LADDER))
    if body.tag == "FBDSource":
        return drawing(sum(map(_drawn_in, body.children)))
    if body.tag == "chartSource":
        # The lines between neighbours are not stored. Each element has one that leads to it.
        return drawing(2 * sum(map(_drawn_in, body.children)))
    raise no_counter("measuring.cause.element", body.place, tag=body.tag)


def _drawn_in(network: Element) -> int:
    return sum(element.tag not in _NOT_CODE for element in network.children)
