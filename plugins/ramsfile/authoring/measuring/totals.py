"""A TUB's own figures, and which declared figures differ from the measured ones."""

from collections.abc import Sequence
from dataclasses import dataclass

from ramsfile.authoring.measuring.entries import Measurement
from ramsfile.base.problems import Place
from ramsfile.documents.tub import Tub

ASPECT_OF_FIGURE = {"mccabe": "complexity", "lines": "size"}


@dataclass(frozen=True)
class Difference:
    place: Place
    figure: str
    declared: int
    measured: int


def by_tub(measurements: Sequence[Measurement]) -> dict[Tub, list[Measurement]]:
    grouped: dict[Tub, list[Measurement]] = {}
    for measurement in measurements:
        grouped.setdefault(measurement.tub, []).append(measurement)
    return grouped


def tub_figures(tub: Tub, entries: Sequence[Measurement]) -> dict[str, int]:
    """Only the figures that were measured for each of the TUB's entries."""
    indexes = [entry.mccabe for entry in entries if entry.mccabe is not None]
    lines = [entry.lines for entry in entries if entry.lines is not None]
    figures = {}
    if len(indexes) == len(tub.code):
        figures["mccabe"] = max(indexes)
    if len(lines) == len(tub.code):
        figures["lines"] = sum(lines)
    return figures


def differences(measurements: Sequence[Measurement]) -> list[Difference]:
    found = []
    for tub, entries in by_tub(measurements).items():
        for entry in entries:
            found += _in_entry(entry)
        found += _in_aspects(tub, entries)
    return found


def _in_entry(entry: Measurement) -> list[Difference]:
    found = []
    for name, declared in entry.declared_figures.items():
        if declared is not None and entry.differs(name):
            found.append(Difference(entry.place(name), name, declared, entry.figures[name]))
    return found


def _in_aspects(tub: Tub, entries: Sequence[Measurement]) -> list[Difference]:
    """`check` holds an answer against the entries' figures. Where one has none, the aspect's own figure decides."""
    found = []
    for name, measured in tub_figures(tub, entries).items():
        aspect = tub.aspects.get(ASPECT_OF_FIGURE[name])
        if aspect is None or all(entry.declared_figures[name] is not None for entry in entries):
            continue
        declared = aspect.lines if name == "lines" else aspect.mccabe
        if declared is not None and declared != measured:
            found.append(Difference(tub.place("aspects", ASPECT_OF_FIGURE[name], name), name, declared, measured))
    return found
