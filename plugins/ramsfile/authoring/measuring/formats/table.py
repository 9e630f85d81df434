"""Which counter reads which file. The manual's table of formats follows this one."""

import posixpath
import re
from collections.abc import Callable

from ramsfile.authoring.measuring.formats import (
    general,
    lines_only,
    plcopen,
    rockwell,
    schneider,
    simatic_ml,
    statement_list,
    structured_text,
    twincat,
)
from ramsfile.authoring.measuring.obstacles import no_counter, unreadable
from ramsfile.authoring.measuring.passages import Passage
from ramsfile.authoring.measuring.units import CountedFile
from ramsfile.authoring.measuring.xml_code import root_of
from ramsfile.reading.decoding import decode, decode_exactly
from ramsfile.reading.xml_tree import Element

Counter = Callable[[Passage], CountedFile]

_BY_ROOT: dict[str, Callable[[Element], CountedFile]] = {
    "TcPlcObject": twincat.count_file,
    "project": plcopen.count_file,
    "Document": simatic_ml.count_file,
    "RSLogix5000Content": rockwell.count_file,
    **dict.fromkeys(schneider.ROOTS, schneider.count_file),
}
# Other tools use these roots too. One of these children tells that the format is the one we mean.
_TELLING_CHILDREN = {"project": ("fileHeader", "types"), "Document": ("Engineering", "DocumentInfo", "SW.")}


def _count_xml(source: Passage) -> CountedFile:
    root = root_of(source)
    telling = _TELLING_CHILDREN.get(root.tag)
    is_another_format = telling and not any(child.tag.startswith(telling) for child in root.children)
    if root.tag not in _BY_ROOT or is_another_format:
        raise no_counter("measuring.cause.element", root.place, tag=root.tag)
    return _BY_ROOT[root.tag](root)


def _each(suffixes: str, counter: Counter) -> dict[str, Counter]:
    return dict.fromkeys(suffixes.split(), counter)


_BY_SUFFIX = {
    **_each(".st .iecst .scl .udt .db .il .fun .var .typ", structured_text.count_file),
    **_each(".exp", structured_text.count_codesys_export),
    **_each(".awl", statement_list.count_file),
    **_each(".xml .tcpou .tcgvl .tcdut .tcio .l5x .xef .xst .xil .xld .xbd .xsf .xdb", _count_xml),
    **_each(".ada .adb .ads .pas .dpr .vb .bas .asm .s", lines_only.count_file),
}

_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_MERGE_CONFLICT = re.compile(r"^<{7} ", re.MULTILINE)


def counter_for(file: str) -> Counter | None:
    suffix = posixpath.splitext(file)[1].lower()
    if suffix in _BY_SUFFIX:
        return _BY_SUFFIX[suffix]
    if general.reads(file):
        return general.count_file
    return None


def source_text(file: str, content: bytes) -> Passage:
    """Refuses what is not the text of a program."""
    exact, _ = decode_exactly(content)
    control = _CONTROL_CHARACTER.search(exact)
    if control:
        raise unreadable("measuring.cause.binary", Passage.of(file, exact).place_at(control.start()))
    source = Passage.of(file, decode(content))
    conflict = _MERGE_CONFLICT.search(source.text)
    if conflict:
        raise unreadable("measuring.cause.conflict", source.place_at(conflict.start()))
    return source
