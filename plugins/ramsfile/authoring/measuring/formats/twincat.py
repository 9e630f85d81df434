"""Beckhoff TwinCAT 3: one XML file for each POU, interface, data type or list of variables."""

from collections.abc import Iterator
from dataclasses import replace

from ramsfile.authoring.measuring.iec.bodies import count_declarations, count_structured_text
from ramsfile.authoring.measuring.obstacles import no_counter, unreadable
from ramsfile.authoring.measuring.units import Count, CountedFile, Unit, counted_unit, drawing, member_name, total
from ramsfile.authoring.measuring.xml_code import all_below, children, passage_of, text_of
from ramsfile.reading.xml_tree import Element

_UNITS = ("POU", "Itf", "DUT", "GVL", "Method", "Action", "Transition", "Property", "Get", "Set")
_HOLDERS = ("Itf", "Property")
_OTHER_PARTS = ("Declaration", "Implementation", "LineIds", "Folder", "ObjectProperties")

_IN_A_NETWORK = ("BoxTreeBox", "BoxTreeOperand")
_IN_A_CHART = ("SFCStep", "SFCTransition", "SFCJump")


def count_file(root: Element) -> CountedFile:
    return CountedFile.of(list(_units_in(root, owner="")))


def _units_in(parent: Element, owner: str) -> Iterator[Unit]:
    for element in parent.children:
        if element.tag in _UNITS:
            name = member_name(owner, element.attributes.get("Name", element.tag))
            yield _unit(name, element)
            yield from _units_in(element, name)
        elif element.tag not in _OTHER_PARTS:
            raise no_counter("measuring.cause.element", element.place, tag=element.tag)


def _unit(name: str, element: Element) -> Unit:
    unit = counted_unit(name, element.line, lambda: _count(element))
    return replace(unit, only_holds=element.tag in _HOLDERS)


def _count(unit: Element) -> Count:
    implementations = children(unit, "Implementation")
    if unit.tag == "POU" and not implementations:
        raise unreadable("measuring.cause.no-code", unit.place)
    counts = [count_declarations(passage_of(each)) for each in children(unit, "Declaration")]
    for implementation in implementations:
        if not implementation.children and text_of(implementation).strip():
            raise unreadable("measuring.cause.protected", implementation.place)
        counts += map(_count_body, implementation.children)
    return total(counts)


def _count_body(body: Element) -> Count:
    if body.tag == "ST" and not body.children:
        return count_structured_text(passage_of(body))
    if body.tag not in _COUNT_ELEMENTS:
        raise no_counter("measuring.cause.element", body.place, tag=body.tag)
    elements = _COUNT_ELEMENTS[body.tag](body)
    # An empty drawing looks the same as one that is stored in a way we do not know.
    if not elements or _holds_text_lines(body):
        raise no_counter("measuring.cause.drawing", body.place, kind=body.tag)
    return drawing(elements)


def _holds_text_lines(body: Element) -> bool:
    """An Execute box, or a network that is shown as Instruction List."""
    return any(each.children and each.attributes.get("n") in ("TextLines", "ILLines") for each in all_below(body))


def _count_networks(parent: Element) -> int:
    """Ladder and FBD are stored as trees. Each box or operand has one line that leads on from it."""
    elements = 0
    for element in children(parent, "XmlArchive", "Data", "o", "l2"):
        if _value(element, "OutCommented") == "true":
            continue
        is_output = parent.attributes.get("n") == "OutputItems" and _value(element, "Operand").strip('"')
        if is_output or _type_of(element, parent) in _IN_A_NETWORK:
            elements += 2
        elements += _count_networks(element)
    return elements


def _count_free_drawing(body: Element) -> int:
    """CFC stores its lines as objects of their own."""
    kinds = [kind for kind in _types_below(body) if kind != "CFCCommentElement"]
    return sum(kind.endswith("Element") or kind == "CFCConnection" for kind in kinds)


def _count_chart(body: Element) -> int:
    """Each step, transition or jump has one line that leads to it."""
    return 2 * sum(kind in _IN_A_CHART for kind in _types_below(body))


def _types_below(parent: Element) -> Iterator[str]:
    for element in parent.children:
        yield _type_of(element, parent)
        yield from _types_below(element)


def _type_of(element: Element, parent: Element) -> str:
    """In a list whose objects are all alike, the list states their type."""
    if element.tag != "o":
        return ""
    return element.attributes.get("t") or parent.attributes.get("cet", "")


def _value(element: Element, name: str) -> str:
    for value in children(element, "v"):
        if value.attributes.get("n") == name:
            return text_of(value)
    return ""


_COUNT_ELEMENTS = {"NWL": _count_networks, "CFC": _count_free_drawing, "SFC": _count_chart}
