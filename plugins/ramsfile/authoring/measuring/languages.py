"""Measures one source file with the tool that knows its language. What none knows gets no figure, never 0."""

import io
import posixpath
from dataclasses import dataclass
from importlib.metadata import version

import lizard
from lizard_languages import get_reader_for
from pygount import SourceAnalysis, SourceState

from ramsfile.authoring.measuring.structured_text import units_in

_STRUCTURED_TEXT = (".st", ".scl", ".iecst")
# pygount would take a guess at many other files: a PLC's XML export is not as many lines as it looks.
_LINES_ONLY = (".ada", ".adb", ".ads", ".pas", ".dpr", ".vb", ".bas", ".asm", ".s")


@dataclass(frozen=True, eq=False)
class Function:
    name: str
    lines: int
    mccabe: int


@dataclass(frozen=True)
class Measured:
    file: str
    tool: str
    lines: int
    functions: list[Function] | None
    """None if the tool counts lines only."""


def measure_file(file: str, text: str) -> Measured | None:
    suffix = posixpath.splitext(file)[1].lower()
    if suffix in _STRUCTURED_TEXT:
        units = units_in(text)
        functions = [Function(unit.name, len(unit.lines), unit.mccabe) for unit in units]
        return Measured(file, _tool("ramsfile"), len(set().union(*(unit.lines for unit in units))), functions)
    if suffix in _LINES_ONLY:
        lines = SourceAnalysis.from_file(
            f"source{suffix}", "", encoding="utf-8", file_handle=io.StringIO(text), generated_regexes=[]
        )
        return (
            Measured(file, _tool("pygount"), lines.source_count, None) if lines.state == SourceState.analyzed else None
        )
    if get_reader_for(file) is None:
        return None
    result = lizard.analyze_file.analyze_source_code(file, text)
    functions = [Function(each.name, each.nloc, each.cyclomatic_complexity) for each in result.function_list]
    return Measured(file, _tool("lizard"), result.nloc, functions)


def _tool(name: str) -> str:
    return f"{name} {version(name)}"
