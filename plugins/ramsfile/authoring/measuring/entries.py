"""Measures the `code` entries that point at source files."""

import posixpath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from ramsfile.authoring.measuring.files import MeasuredFile, link_to_outside, measure_file
from ramsfile.authoring.measuring.formats.not_code import is_not_code
from ramsfile.authoring.measuring.obstacles import Obstacle
from ramsfile.authoring.measuring.selection import repeated_units, units_named
from ramsfile.authoring.measuring.units import Unit
from ramsfile.base import limits
from ramsfile.base.problems import Place, Problem, RefusalError, problem
from ramsfile.base.texts import Message
from ramsfile.documents.tub import CodeEntry, Tub
from ramsfile.model.source_code import files_left_out, files_named
from ramsfile.reading.decoding import decode
from ramsfile.reading.sources import Source, is_left_behind

_MOST_NAMES = 5


@dataclass(frozen=True)
class Measurement:
    """One `code` entry. A figure is None unless all that the entry points at could be counted."""

    tub: Tub
    index: int
    files: Sequence[MeasuredFile] = ()
    passed_over: Sequence[str] = ()
    units: Sequence[Unit] = ()
    """Those that the figures are of."""
    lines: int | None = None
    mccabe: int | None = None
    problems: Sequence[Problem] = ()

    @property
    def declared(self) -> CodeEntry:
        return self.tub.code[self.index]

    @property
    def figures(self) -> dict[str, int]:
        """Those that were measured, by their key in the document."""
        both = {"lines": self.lines, "mccabe": self.mccabe}
        return {name: figure for name, figure in both.items() if figure is not None}

    @property
    def declared_figures(self) -> dict[str, int | None]:
        return {"lines": self.declared.lines, "mccabe": self.declared.mccabe}

    def differs(self, name: str) -> bool:
        return name in self.figures and self.figures[name] != self.declared_figures[name]

    def place(self, key: str = "source") -> Place:
        return self.tub.place("code", self.index, key)

    def with_problems(self, *problems: Problem) -> "Measurement":
        return replace(self, problems=[found.about(self.tub.id) for found in problems])


class Measurer:
    """Measures each file once, however many entries name it."""

    def __init__(self, source: Source, unreadable_is_error: bool = False) -> None:
        self._source = source
        self._unreadable_is_error = unreadable_is_error
        self._measured = cache(partial(measure_file, source))

    def entries(self, tubs: Iterable[Tub]) -> list[Measurement]:
        found = []
        for tub in tubs:
            indexes = [index for index, entry in enumerate(tub.code) if entry.source is not None]
            found += [self._measure(Measurement(tub, index)) for index in indexes]
        return found

    def _measure(self, entry: Measurement) -> Measurement:
        try:
            entry = self._with_files(entry)
            return self._with_figures(entry)
        except RefusalError as refusal:
            return entry.with_problems(refusal.problem)

    def _with_files(self, entry: Measurement) -> Measurement:
        code: list[str] = []
        others: set[str] = set()
        left_out: set[str] = set()
        for written in entry.declared.source or ():
            left_out.update(files_left_out(self._source, written, entry.place()))
            for name in files_named(self._source, written, entry.place()):
                if self._is_passed_over(name, written):
                    others.add(name)
                else:
                    code.append(name)
        files = [self._measured(name) for name in dict.fromkeys(code)]
        links = set(filter(self._may_link_to_code, left_out))
        files += map(link_to_outside, sorted(links))
        return replace(entry, files=files, passed_over=sorted((others | left_out) - links - set(code)))

    def _may_link_to_code(self, left_out: str) -> bool:
        if is_left_behind(posixpath.basename(left_out)) or self._source.is_ignored(left_out):
            return False
        return not is_not_code(left_out, lambda: "")

    def _is_passed_over(self, name: str, written: str) -> bool:
        """A file that `source` names in full is meant as code."""
        if posixpath.basename(name) == posixpath.basename(written.replace("\\", "/")):
            return False
        return is_not_code(name, lambda: decode(self._source.read(name, limits.DATA_BYTES)))

    def _with_figures(self, entry: Measurement) -> Measurement:
        problems = [self._problem(entry, file.obstacle, file.name) for file in entry.files if file.obstacle]
        if problems and entry.declared.functions is not None:
            return entry.with_problems(*problems)
        units = _units_of(entry)
        problems += [self._problem(entry, unit.obstacle, unit.title) for unit in units if unit.obstacle]
        if entry.declared.part is not None and entry.declared.functions is None:
            problems.append(problem("not-measured.part", entry.place()))
        if problems:
            return entry.with_problems(*problems)
        lines = _lines_of(entry, units)
        if not lines:
            return entry.with_problems(self._unreadable(problem("not-measured.empty", entry.place())))
        return _with_index(replace(entry, units=units, lines=lines))

    def _problem(self, entry: Measurement, obstacle: Obstacle, name: str) -> Problem:
        about = {"module": entry.declared.module, "tub": entry.tub.id}
        place = obstacle.place
        if obstacle.cause.key == "measuring.cause.language":
            return problem("not-measured.file", entry.place(), file=place.file, **about)
        found = problem("not-measured", place, name=name, line=str(place.line), cause=obstacle.cause, **about)
        return self._unreadable(found) if obstacle.is_unreadable else found

    def _unreadable(self, found: Problem) -> Problem:
        return found.at_level("error") if self._unreadable_is_error else found


def _all_units(entry: Measurement) -> list[Unit]:
    units: list[Unit] = []
    for file in entry.files:
        units += file.counted.units
    return units


def _units_of(entry: Measurement) -> list[Unit]:
    repeated = repeated_units(entry.files)
    units = [unit for unit in _all_units(entry) if unit not in repeated]
    if entry.declared.functions is None:
        return units
    for file in entry.files:
        if file.counted.has_lines_only:
            raise RefusalError("not-measured.functions", entry.place(), file=file.name)
    return units_named(entry.declared.functions, units, entry.place("functions"))


def _lines_of(entry: Measurement, units: Sequence[Unit]) -> int:
    if entry.declared.functions is not None:
        return sum(unit.count.lines for unit in units)
    in_files = sum(file.counted.lines for file in entry.files)
    return in_files - sum(unit.count.lines for unit in repeated_units(entry.files))


def _with_index(entry: Measurement) -> Measurement:
    for file in entry.files:
        if file.counted.has_lines_only:
            return entry.with_problems(problem("not-measured.mccabe", entry.place(), file=file.name))
    graphical = [unit for unit in entry.units if unit.count.is_graphical]
    if graphical:
        return entry.with_problems(problem("not-measured.graphical", entry.place(), names=_some_of(graphical)))
    if not entry.units:
        return entry.with_problems(problem("not-measured.declarations", entry.place()))
    return replace(entry, mccabe=max(unit.mccabe or 1 for unit in entry.units))


def _some_of(units: Sequence[Unit]) -> Message | str:
    names = ", ".join(f'"{unit.title}"' for unit in units[:_MOST_NAMES])
    if len(units) <= _MOST_NAMES:
        return names
    return Message("measuring.more", names=names, count=len(units) - _MOST_NAMES)
