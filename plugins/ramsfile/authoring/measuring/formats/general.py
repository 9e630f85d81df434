"""C, C++, C#, Python and the other languages that lizard reads.

lizard obeys switches in comments, and reports only what it takes for a function. Here the switches are disarmed, and
each decision that it meets ends up in a unit.
"""

import re
from collections.abc import Sequence
from typing import Any

import lizard
from lizard_languages import get_reader_for

from ramsfile.authoring.measuring.formats.general_checks import check_brackets, check_python
from ramsfile.authoring.measuring.formats.general_watcher import NO_MEMBER, WITH_CLASSES, WITH_PREPROCESSOR, Watcher
from ramsfile.authoring.measuring.formats.preprocessor import without_other_text
from ramsfile.authoring.measuring.obstacles import no_counter
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.authoring.measuring.units import TOP_LEVEL, Count, CountedFile, Unit

_WITH_BRACES = (
    *WITH_CLASSES,
    *("javascript", "typescript", "go", "rust", "kotlin", "scala", "swift", "dart", "groovy", "solidity", "zig", "php"),
)

_SWITCHES = {"GENERATED CODE": "generated code", "lizard forgive": "lizard-forgive"}
_OBJECTIVE_C = re.compile(r"^\s*(?:#\s*(?:import|include)\s*[<\"]|@(?:import|interface|implementation)\b)", re.M)
_NO_FUNCTIONS = ("if", "for", "foreach", "while", "switch", "catch")


def reads(file: str) -> bool:
    return get_reader_for(file) is not None


def count_file(source: Passage) -> CountedFile:
    reader = get_reader_for(source.file)
    language = reader.language_names[0].lower()
    if language in WITH_PREPROCESSOR:
        source = Passage.of(source.file, without_other_text(source.text))
    _check(source, reader, language)
    watcher = Watcher(source, language)
    analyser = lizard.FileAnalyzer([watcher.before, *lizard.get_extensions([]), watcher.after])
    result = analyser.analyze_source_code(source.file, _disarmed(source.text))
    watcher.check_finished()
    functions = [each for each in result.function_list if not _is_statement(each, language)]
    units = [_unit_of(function) for function in functions]
    units += _units_outside(functions, watcher, result.nloc, language)
    return CountedFile(result.nloc, units + watcher.macros, library="lizard")


def _check(source: Passage, reader: Any, language: str) -> None:
    # MATLAB uses `.m` too, and Qt's translations use `.ts`.
    is_matlab = language == "objectivec" and not _OBJECTIVE_C.search(source.text)
    if is_matlab or source.text.startswith("<?xml"):
        raise no_counter("measuring.cause.language", source.place(0))
    if language == "python":
        check_python(source)
    elif language in _WITH_BRACES:
        check_brackets(source, reader.generate_tokens(source.text), language in WITH_PREPROCESSOR)


def _disarmed(text: str) -> str:
    for switch, harmless in _SWITCHES.items():
        text = text.replace(switch, harmless)
    return text


def _is_statement(function: Any, language: str) -> bool:
    """Outside a function that it knows, lizard takes `if (a) {` for a function."""
    return language in WITH_CLASSES and function.name.rpartition("::")[2] in _NO_FUNCTIONS


def _unit_of(function: Any) -> Unit:
    return Unit(function.name, function.start_line, Count(function.nloc, function.cyclomatic_complexity - 1))


def _units_outside(functions: Sequence[Any], watcher: Watcher, lines: int, language: str) -> list[Unit]:
    """The top level, and each member of a class that has decisions but is no function to lizard."""
    decisions = watcher.decisions_outside(functions)
    at_top_level = decisions.pop(NO_MEMBER, 0)
    units = []
    for start, number in decisions.items():
        if number > 0:
            units.append(Unit(f"line {start}", start, Count(len(watcher.lines_of_member[start]), number)))
    in_units = _lines_in(functions) + sum(unit.count.lines for unit in units)
    top_level = Count(max(0, lines - in_units), max(0, at_top_level))
    only_declares = language in WITH_CLASSES and not top_level.decisions
    if top_level != Count() and not only_declares:
        units.append(Unit(TOP_LEVEL, 1, top_level))
    return units


def _lines_in(functions: Sequence[Any]) -> int:
    """lizard gives the first line of a function to the function around it too."""
    lines = 0
    last_line = 0
    for function in sorted(functions, key=lambda each: each.start_line):
        lines += function.nloc
        if function.start_line <= last_line:
            lines -= 1
        last_line = max(last_line, function.end_line)
    return lines
