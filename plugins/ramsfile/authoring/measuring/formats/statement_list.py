"""Siemens' Statement List (STL, in German AWL), with English or German mnemonics."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ramsfile.authoring.measuring.obstacles import unreadable
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.authoring.measuring.units import TOP_LEVEL, Count, CountedFile, Unit
from ramsfile.base.words import shorten

_CONDITIONAL = frozenset(
    (
        *("JC", "JCN", "JCB", "JNB", "JBI", "JNBI", "JO", "JOS", "JZ", "JN", "JP", "JM", "JPZ", "JMZ", "JUO", "JUN"),
        *("SPB", "SPBN", "SPBB", "SPBNB", "SPBI", "SPBIN", "SPO", "SPS", "SPZ", "SPN", "SPP", "SPM", "SPPZ", "SPMZ"),
        *("SPU", "LOOP", "BEC", "BEB", "CC"),
    )
)
_JUMP_LISTS = ("JL", "SPL")
_PLAIN_JUMPS = ("JU", "SPA")

_NOT_CODE = re.compile(
    r"""(?P<title>^[ \t]*TITLE[ \t]*=.*) | (?P<name>"[^"\n]*") | (?P<text>'(?:\$.|[^'$\n])*')
        | //.* | \{(?:'[^'\n]*'|[^{}])*+\} | \(\*(?:[^*(]|\*(?!\))|\((?!\*))*+\*\)""",
    re.VERBOSE | re.MULTILINE | re.IGNORECASE,
)
_BLOCK = re.compile(
    r"""(?P<keyword>ORGANIZATION_BLOCK|FUNCTION_BLOCK|FUNCTION|DATA_BLOCK|TYPE)\b[ \t]*
        (?P<name>"[^"]*"|\w+(?:[ \t]+\d+)?)""",
    re.VERBOSE | re.IGNORECASE,
)
_WITHOUT_CODE = ("DATA_BLOCK", "TYPE")
_QUOTED = re.compile(r'"[^"]*"')
_PARAMETER = re.compile(r"[^\s:]+\s*:=|[,)]")
_INSTRUCTION = re.compile(
    r"""(?:(?P<label>\w+)\s*:\s*)?
        (?:(?P<mnemonic>[A-Z]{1,7}[12]?\b|[-+*/=<>]{1,2}[A-Z]{0,2}[12]?\b|[-+=]|\)\w*|__\w+)\s*(?P<operand>.*))?""",
    re.VERBOSE | re.IGNORECASE,
)
_NOT_IN_STATEMENT_LIST = ("IF", "ELSIF", "ELSE", "FOR", "WHILE", "REPEAT", "CASE")


@dataclass(frozen=True)
class Instruction:
    label: str
    mnemonic: str
    operand: str


@dataclass(frozen=True)
class _Line:
    row: int
    text: str


def count_decisions(instructions: Sequence[Instruction]) -> int:
    """Each conditional jump, call or end is a decision, and so is each entry of a jump list."""
    decisions = 0
    end_of_list = None
    for instruction in instructions:
        if instruction.label == end_of_list or instruction.mnemonic not in _PLAIN_JUMPS:
            end_of_list = None
        if instruction.mnemonic in _CONDITIONAL or end_of_list is not None:
            decisions += 1
        if instruction.mnemonic in _JUMP_LISTS:
            end_of_list = instruction.operand
    return decisions


def count_file(source: Passage) -> CountedFile:
    units = []
    outside = []
    lines = _lines_of_code(source)
    for line in lines:
        heading = _BLOCK.match(line.text)
        if heading:
            units.append(_read_block(heading, line, lines, source))
        else:
            outside.append(line)
    if outside:
        count = Count(len(outside), _decisions_in(outside, source))
        units.append(Unit(TOP_LEVEL, source.place(outside[0].row).line, count))
    return CountedFile.of(units)


def _lines_of_code(source: Passage) -> Iterator[_Line]:
    for row, text in enumerate(_NOT_CODE.sub(_without_free_text, source.text).split("\n")):
        if text.strip():
            yield _Line(row, text.strip())


def _without_free_text(match: re.Match[str]) -> str:
    if match["title"]:
        return "TITLE"
    if match["text"]:
        return "''"
    return match["name"] or " " + "\n" * match[0].count("\n")


def _read_block(heading: re.Match[str], first: _Line, lines: Iterator[_Line], source: Passage) -> Unit:
    keyword = heading["keyword"].upper()
    inside: list[_Line] = []
    for line in lines:
        if line.text.upper().rstrip("; ") == "END_" + keyword:
            decisions = 0 if keyword in _WITHOUT_CODE else _decisions_in(_after_begin(inside), source)
            return Unit(_name_in(heading), source.place(first.row).line, Count(len(inside) + 2, decisions))
        if _BLOCK.match(line.text):
            break
        inside.append(line)
    raise unreadable("measuring.cause.unclosed", source.place(first.row), opening=keyword)


def _name_in(heading: re.Match[str]) -> str:
    name = heading["name"]
    if name.startswith('"'):
        return name.strip('"')
    return "".join(name.split())


def _after_begin(lines: list[_Line]) -> list[_Line]:
    """Without a BEGIN, all lines must be instructions."""
    for index, line in enumerate(lines):
        if line.text.upper() == "BEGIN":
            return lines[index + 1 :]
    return lines


def _decisions_in(lines: Sequence[_Line], source: Passage) -> int:
    instructions = []
    for line in lines:
        for statement in _QUOTED.sub('""', line.text).upper().split(";"):
            instructions += _instructions_in(statement.strip(), line, source)
    return count_decisions(instructions)


def _instructions_in(statement: str, line: _Line, source: Passage) -> list[Instruction]:
    """One, or none if this is only a parameter of a call."""
    if not statement or _PARAMETER.match(statement):
        return []
    match = _INSTRUCTION.fullmatch(statement)
    if match is None or match["mnemonic"] in _NOT_IN_STATEMENT_LIST:
        raise unreadable("measuring.cause.unexpected", source.place(line.row), found=shorten(line.text))
    return [Instruction(match["label"] or "", match["mnemonic"] or "", match["operand"] or "")]
