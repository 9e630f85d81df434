"""What stands in a file of Structured Text, and is something else."""

import re

from ramsfile.authoring.measuring.iec.keywords import CODESYS_DRAWINGS, SECTION_ENDS

_END_OF_SETTINGS = {
    "LIBRARY": "END_LIBRARY",
    "PLC_CONFIGURATION": "PLC_END",
    "RESOURCE": "END_RESOURCE",
    "VISUALISATION": "END_VISUALISATION",
    "_ALARMCONFIG": "_END_ALARMCONFIG",
    "_WORKSPACE": "_END_WORKSPACE",
}
_REST_OF_A_VARIABLE = re.compile(r"\s*+(?:[:.,;(\[^]|[SR]=|AT\b)", re.IGNORECASE)
_END_OF_DRAWING = re.compile(r"^END_(?:PROGRAM|FUNCTION|FUNCTION_BLOCK|ACTION)\b", re.MULTILINE)

_QUOTED = re.compile(r"'[^'\n]*'|\"[^\"\n]*\"")
_VARIABLE_IN_C = re.compile(r"__[GS]ET_VAR|[GS]etFbVar")


def end_of_settings(text: str, position: int, word: str, previous: str) -> int | None:
    """Where a block of a CODESYS 2 project's settings ends, if the word before `position` opens one."""
    if word not in _END_OF_SETTINGS or _REST_OF_A_VARIABLE.match(text, position):
        return None
    if previous and previous not in SECTION_ENDS:
        return None
    end = re.compile(rf"^{_END_OF_SETTINGS[word]}\b", re.MULTILINE).search(text, position)
    return end.end() if end else None


def end_of_drawing(text: str, position: int, word: str) -> int:
    """Where a drawing of CODESYS 2 ends, if the word before `position` opens one. Otherwise `position`."""
    if word not in CODESYS_DRAWINGS:
        return position
    end = _END_OF_DRAWING.search(text, position)
    return end.start() if end else len(text)


def holds_c_code(pragma: str) -> bool:
    if _VARIABLE_IN_C.search(pragma):
        return True
    unquoted = _QUOTED.sub("", pragma)
    return ";" in unquoted and ":=" not in unquoted
