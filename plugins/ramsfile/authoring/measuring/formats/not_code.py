"""The files that are passed over in a folder. Only what is known to hold no logic is: any other file may hold some."""

import posixpath
import re
from collections.abc import Callable

_DOCUMENTS = ".md .txt .rst .pdf .doc .docx .xls .xlsx .csv .png .jpg .jpeg .gif .bmp .ico .svg .vsd .vsdx .drawio"
_SETTINGS = ".json .yml .yaml .toml .ini .cfg .config .xsd .eds .gsd .gsdml .css .po .pot .mo"
_VISUAL_STUDIO = ".sln .suo .user .csproj .vcxproj .filters .props .targets .resx"
_TWINCAT = ".tsproj .tspproj .plcproj .xti .tmc .tpy .tctto .tcvis .tcvmo .tcgtlo .tctlo .tcipo .tclrs"
_B_AND_R = ".lby .apj .hw .hwl .sw .iom .vvm .tmx"
_SUFFIXES = frozenset(" ".join((_DOCUMENTS, _SETTINGS, _VISUAL_STUDIO, _TWINCAT, _B_AND_R)).split())
_NAMES = re.compile(r"(?:\w+[-_])?(?:licen[sc]e|copying|notice|readme)(?:[-_]\w+)?|codeowners|makefile|thumbs\.db")

# Elsewhere these suffixes stand for code, so the file's root decides.
_ROOTS = {
    ".prg": ("Program",),
    ".pkg": ("Package", "Cpu", "Configuration", "Physical", "Library", "Program"),
    ".xml": (
        *("BeremizRoot", "BaseParams", "SVGHMI", "OPCUAClient", "MQTTClient", "BACnetServerNode", "MemoryArea"),
        *("ModbusRoot", "ModbusRequest", "ModbusServerNode", "ModbusTCPclient"),
        *("CanFestivalInstance", "CanFestivalNode", "CanFestivalSlaveNode"),
        *("LibraryCategories", "TcTargetDesc", "TcBootProject", "TcEventSources", "EtherCATInfo"),
    ),
}
_FIRST_TAG = re.compile(r"(?:\s*+(?:<\?[^>]*+>|<!--.*?-->))*+\s*+<(\w+)", re.DOTALL)


def is_not_code(file: str, text: Callable[[], str]) -> bool:
    """`text` is only asked for when the name does not tell."""
    name = posixpath.basename(file).lower()
    suffix = posixpath.splitext(name)[1]
    if suffix in _SUFFIXES or _NAMES.fullmatch(name):
        return True
    if suffix not in _ROOTS:
        return False
    first_tag = _FIRST_TAG.match(text())
    return first_tag is not None and first_tag[1] in _ROOTS[suffix]
