"""SimaticML, the XML that Siemens' TIA Portal exports."""

from collections.abc import Iterator

from ramsfile.authoring.measuring.formats.statement_list import Instruction, count_decisions
from ramsfile.authoring.measuring.iec.bodies import count_structured_text
from ramsfile.authoring.measuring.obstacles import no_counter, unreadable
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.authoring.measuring.units import Count, CountedFile, Unit, counted_unit, drawing, total
from ramsfile.authoring.measuring.xml_code import all_below, children, text_of
from ramsfile.base.words import one_line
from ramsfile.reading.xml_tree import Element

_WITH_CODE = ("SW.Blocks.OB", "SW.Blocks.FB", "SW.Blocks.FC")
_WITH_DECLARATIONS = ("SW.Blocks.GlobalDB", "SW.Blocks.ArrayDB", "SW.Types.PlcStruct", "SW.Tags.PlcTagTable")
# An instance's members are those of its block, where they are already counted.
_NOT_CODE = ("Engineering", "DocumentInfo", "SW.Blocks.InstanceDB", "SW.WatchAndForceTables.PlcWatchTable")
_TAGS = ("SW.Tags.PlcTag", "SW.Tags.PlcUserConstant")
_FREE_TEXT = ("Comment", "LineComment", "Text")
_NO_INSTRUCTION = ("COMMENT", "EMPTY_LINE")
_IN_A_CHART = ("Step", "Transition", "Branch", "Connection", "Action")


def count_file(root: Element) -> CountedFile:
    return CountedFile.of([_unit(element) for element in root.children if element.tag not in _NOT_CODE])


def _unit(block: Element) -> Unit:
    name = one_line(_attribute(block, "Name")) or block.tag
    return counted_unit(name, block.line, lambda: _count(block))


def _attribute(block: Element, name: str) -> str:
    for attributes in children(block, "AttributeList"):
        for attribute in children(attributes, name):
            return text_of(attribute).strip()
    return ""


def _count(block: Element) -> Count:
    declarations = Count(lines=_declared_in(block))
    if block.tag in _WITH_DECLARATIONS:
        return declarations
    if block.tag not in _WITH_CODE:
        raise no_counter("measuring.cause.element", block.place, tag=block.tag)
    if _attribute(block, "IsKnowHowProtected").lower() == "true":
        raise unreadable("measuring.cause.protected", block.place)
    networks = list(block.descendants("NetworkSource"))
    if not networks:
        raise unreadable("measuring.cause.no-code", block.place)
    return declarations + total(map(_count_network, networks))


def _declared_in(parent: Element) -> int:
    """The `Sections` in a member repeat the members of its type."""
    declared = 0
    for element in parent.children:
        if element.tag == "Member" or element.tag in _TAGS:
            declared += 1
        if not (parent.tag == "Member" and element.tag == "Sections"):
            declared += _declared_in(element)
    return declared


def _count_network(network: Element) -> Count:
    if not network.children and text_of(network).strip():
        raise unreadable("measuring.cause.protected", network.place)
    return total(map(_count_language, network.children))


def _count_language(code: Element) -> Count:
    if code.tag == "StructuredText":
        return count_structured_text(_as_text(code))
    if code.tag == "StatementList":
        return _count_statement_list(code)
    if code.tag in ("FlgNet", "Graph"):
        return drawing(sum(map(_drawn_elements, all_below(code))))
    raise no_counter("measuring.cause.element", code.place, tag=code.tag)


def _drawn_elements(element: Element) -> int:
    if element.tag == "Wire":
        # One wire can lead from one pin to several.
        return max(1, len(element.children) - 1)
    return int(element.tag in ("Part", "Call", *_IN_A_CHART))


def _count_statement_list(code: Element) -> Count:
    instructions = [_instruction(statement) for statement in children(code, "StlStatement")]
    instructions = [each for each in instructions if each.mnemonic not in _NO_INSTRUCTION]
    return Count(len(instructions), count_decisions(instructions))


def _instruction(statement: Element) -> Instruction:
    mnemonic = "".join(token.attributes.get("Text", "") for token in children(statement, "StlToken"))
    return Instruction(_label_in(statement, "LabelDeclaration"), mnemonic.upper(), _label_in(statement, "Access"))


def _label_in(statement: Element, tag: str) -> str:
    for part in children(statement, tag):
        for label in children(part, "Label"):
            return label.attributes.get("Name", "")
    return ""


def _as_text(code: Element) -> Passage:
    """SCL is stored token by token. Written out again, it is counted like any other Structured Text."""
    pieces = []
    line_numbers = [code.line]
    for piece in code.content:
        if isinstance(piece, str):
            pieces.append(piece.strip())
            line_numbers += [code.line] * pieces[-1].count("\n")
            continue
        text = _written_out(piece)
        pieces.append(text)
        if text.strip():
            line_numbers[-1] = piece.line
        line_numbers += [piece.line] * text.count("\n")
    return Passage(code.file, " ".join(pieces), line_numbers)


def _written_out(element: Element) -> str:
    if element.tag == "NewLine":
        return "\n"
    if element.tag == "Token":
        return element.attributes.get("Text", "")
    if element.tag == "Blank" or element.tag in _FREE_TEXT:
        return ""
    labels = children(element, "Label")
    if labels:
        name = labels[0].attributes.get("Name", "")
        return " ".join([f'"{name}"', *map(_written_out, labels[0].children)])
    # A variable, a constant or a call holds no decision. Only the lines that it spans matter.
    # With no name before the brackets, a call can follow the instance that it belongs to.
    return "(" + "".join(_outline(element)) + ")"


def _outline(parent: Element) -> Iterator[str]:
    for element in parent.children:
        if element.tag == "NewLine":
            yield "\n"
        elif element.tag != "Blank" and element.tag not in _FREE_TEXT:
            yield "x "
            yield from _outline(element)
