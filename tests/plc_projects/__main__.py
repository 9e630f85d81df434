"""`pip install tree-sitter tree-sitter-iec61131-3-st`, then `python -m tests.plc_projects FOLDER...`.

Lists each PLC file that gets no figure with its cause, and each on which the independent count differs.
"""

import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

from ramsfile.authoring.measuring.formats.table import counter_for, source_text
from ramsfile.authoring.measuring.obstacles import ObstacleError
from ramsfile.base.texts import Language
from tests.plc_projects import peer

FORMAT_BY_SUFFIX = {
    **dict.fromkeys((".tcpou", ".tcgvl", ".tcdut", ".tcio"), "TwinCAT"),
    **dict.fromkeys((".var", ".typ", ".fun"), "B&R declarations"),
    ".st": "Structured Text",
    ".scl": "SCL",
    ".awl": "Statement List",
    ".exp": "CODESYS 2",
    ".l5x": "Rockwell",
    ".xef": "Schneider",
}
FORMAT_BY_TEXT = {"PLCopen XML": rb"plcopen\.org/xml/tc6", "SimaticML": rb"<SW\.", "Schneider": rb"ExchangeFile>"}


def format_of(path):
    if path.suffix.lower() != ".xml":
        return FORMAT_BY_SUFFIX.get(path.suffix.lower())
    content = path.read_bytes()
    return next((name for name, telling in FORMAT_BY_TEXT.items() if re.search(telling, content)), None)


def units_of(path):
    units = counter_for(path.name)(source_text(str(path), path.read_bytes())).units
    for unit in units:
        if unit.obstacle:
            raise ObstacleError(unit.obstacle)
    return units


def outcomes_of(path):
    try:
        units = units_of(path)
    except ObstacleError as error:
        print(f"{error.obstacle.place}: {Language('en').show(error.obstacle.cause)}")
        return ["tried"]
    if any(unit.mccabe is None for unit in units):
        return ["tried", "measured", "with drawings"]
    theirs = peer.indexes_above_1(path)
    if theirs is None:
        return ["tried", "measured"]
    ours = sorted(unit.mccabe for unit in units if unit.mccabe > 1)
    if ours != theirs:
        print(f"{path}: our indexes are {ours}, and the independent ones {theirs}")
        return ["tried", "measured", "compared"]
    return ["tried", "measured", "compared", "equal"]


def main():
    by_format = defaultdict(Counter)
    for folder in sys.argv[1:]:
        for path in sorted(Path(folder).rglob("*")):
            name = format_of(path) if path.is_file() else None
            if name:
                by_format[name].update(outcomes_of(path))
    for name, outcomes in sorted(by_format.items()):
        print(f"{name}: " + ", ".join(f"{number} {outcome}" for outcome, number in outcomes.items()))


main()
