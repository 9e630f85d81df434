"""Text files of IEC 61131-3, in the dialects of CODESYS, Siemens (SCL) and B&R."""

from dataclasses import dataclass, field

from ramsfile.authoring.measuring.iec.bodies import read_instructions
from ramsfile.authoring.measuring.iec.dialects import Dialect
from ramsfile.authoring.measuring.iec.headers import read_heading, skip_block, skip_if_no_statement
from ramsfile.authoring.measuring.iec.keywords import (
    ACCESSORS,
    BLOCKS,
    CODESYS_DRAWINGS,
    END_OF_UNIT,
    HOLDERS,
    UNIT_ENDS,
)
from ramsfile.authoring.measuring.iec.statements import Statements
from ramsfile.authoring.measuring.iec.stream import TokenStream
from ramsfile.authoring.measuring.iec.tokens import Token
from ramsfile.authoring.measuring.obstacles import Obstacle, no_counter
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.authoring.measuring.units import TOP_LEVEL, Count, CountedFile, Unit, drawing, member_name

_FIRST_INSTRUCTIONS = ("LD", "LDN", "CAL")
_CHART_ELEMENTS = ("INITIAL_STEP", "STEP", "TRANSITION")


def count_file(source: Passage) -> CountedFile:
    """What stands outside all units, such as a bare body, is a unit too."""
    return _Reader(TokenStream(source)).read()


def count_codesys_export(source: Passage) -> CountedFile:
    """The `.EXP` file of CODESYS 2."""
    return _Reader(TokenStream(source, Dialect.CODESYS_EXPORT)).read()


@dataclass
class _OpenUnit:
    name: str
    opening: Token
    keyword: str
    statements: Statements
    rows: set[int] = field(default_factory=set)
    other_code: Count = field(default_factory=Count)
    """What is not Structured Text."""
    obstacle: Obstacle | None = None


class _Reader:
    def __init__(self, stream: TokenStream) -> None:
        self._stream = stream
        self._open: list[_OpenUnit] = []
        self._units: list[Unit] = []
        self._rows: set[int] = set()
        self._drawn_lines = 0

    def read(self) -> CountedFile:
        self._enter(TOP_LEVEL, "", self._stream.current)
        while not self._stream.is_at_end:
            self._read_next(self._open[-1])
        if len(self._open) > 1:
            raise self._stream.unclosed(self._open[-1].opening)
        self._leave()
        units = sorted(self._units, key=lambda unit: unit.line)
        return CountedFile(len(self._rows) + self._drawn_lines, units)

    def _read_next(self, unit: _OpenUnit) -> None:
        keyword = self._stream.keyword()
        if keyword in UNIT_ENDS and not unit.statements.is_inside_a_block:
            self._close(unit, keyword)
        elif unit.statements.is_inside_a_block or not keyword:
            unit.statements.read_next()
        elif self._opens_unit(keyword, unit):
            self._open_unit(keyword, unit)
        elif not skip_if_no_statement(self._stream, keyword):
            self._read_code(keyword, unit)

    def _opens_unit(self, keyword: str, owner: _OpenUnit) -> bool:
        if keyword in ACCESSORS:
            return owner.keyword == "PROPERTY" and self._stream.peek().text != "("
        return keyword in END_OF_UNIT and self._stream.is_before_a_name()

    def _open_unit(self, keyword: str, owner: _OpenUnit) -> None:
        if keyword in BLOCKS and owner.keyword not in ("", "NAMESPACE"):
            raise self._stream.unclosed(owner.opening)
        unit = self._enter("", keyword, self._stream.current)
        self._stream.take()
        name = keyword.title() if keyword in ACCESSORS else read_heading(self._stream, keyword)
        unit.name = member_name(owner.name, name)

    def _close(self, unit: _OpenUnit, keyword: str) -> None:
        if not unit.keyword:
            raise self._stream.unexpected()
        if keyword != END_OF_UNIT[unit.keyword]:
            raise self._stream.unclosed(unit.opening)
        self._stream.take()
        self._stream.take_if(";")
        self._leave()
        self._stream.rows = self._open[-1].rows

    def _enter(self, name: str, keyword: str, opening: Token) -> _OpenUnit:
        unit = _OpenUnit(name, opening, keyword, Statements(self._stream))
        self._open.append(unit)
        self._stream.rows = unit.rows
        return unit

    def _leave(self) -> None:
        unit = self._open.pop()
        count = Count(len(unit.rows), unit.statements.decisions()) + unit.other_code
        self._rows |= unit.rows
        self._drawn_lines += unit.other_code.lines
        if count.lines:
            line = self._stream.place(unit.opening).line
            self._units.append(Unit(unit.name, line, count, unit.obstacle, only_holds=unit.keyword in HOLDERS))

    def _read_code(self, keyword: str, unit: _OpenUnit) -> None:
        stream = self._stream
        if keyword in CODESYS_DRAWINGS:
            unit.obstacle = no_counter("measuring.cause.drawing", stream.place(stream.current), kind=keyword).obstacle
            self._skip_to_end_of_unit()
        elif keyword in _FIRST_INSTRUCTIONS and stream.is_before_a_name():
            unit.other_code += Count(decisions=read_instructions(stream))
        elif keyword in _CHART_ELEMENTS and stream.is_before_a_name():
            # A chart is counted by its elements, and not by the lines that describe them.
            stream.rows = set()
            unit.other_code += _read_chart_element(stream, keyword)
            stream.rows = unit.rows
        else:
            unit.statements.read_next()

    def _skip_to_end_of_unit(self) -> None:
        while self._stream.current.text not in UNIT_ENDS:
            self._stream.take()


def _read_chart_element(stream: TokenStream, keyword: str) -> Count:
    """A step with its actions, or a transition with its lines to the steps."""
    if keyword != "TRANSITION":
        actions = skip_block(stream, "END_STEP")
        return drawing(1 + actions)
    while not stream.take_if("FROM"):
        stream.take()
    links = _read_steps(stream)
    stream.expect("TO")
    links += _read_steps(stream)
    skip_block(stream, "END_TRANSITION")
    return drawing(1 + links)


def _read_steps(stream: TokenStream) -> int:
    """One step, or several between brackets."""
    steps = 1
    has_brackets = stream.take_if("(")
    stream.take()
    while stream.take_if(","):
        stream.take()
        steps += 1
    if has_brackets:
        stream.expect(")")
    return steps
