"""Measures the `code` entries that point at source files."""

import posixpath
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ramsfile.authoring.measuring.languages import Function, Measured, measure_file
from ramsfile.base import limits
from ramsfile.base.problems import Problem, RefusalError, problem, suggestion
from ramsfile.documents.document import Document
from ramsfile.reading.decoding import decode
from ramsfile.reading.sources import Source

_NOT_CODE = (".md", ".txt", ".pdf", ".png")


@dataclass
class Measurement:
    """One `code` entry. A figure is None unless all that the entry points at could be measured."""

    tub: Document
    index: int
    lines: int | None = None
    mccabe: int | None = None
    files: list[Measured] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    @property
    def declared(self) -> Mapping[str, Any]:
        part: Mapping[str, Any] = self.tub.raw.data["code"][self.index]
        return part

    @property
    def figures(self) -> dict[str, int]:
        return {name: figure for name in ("lines", "mccabe") if (figure := getattr(self, name))}


class Measurer:
    def __init__(self, source: Source) -> None:
        self.source = source
        self._file = cache(lambda name: measure_file(name, decode(source.read(name, limits.DATA_BYTES))))

    def entries(self, tub: Document) -> Iterator[Measurement]:
        for index, part in enumerate(tub.raw.data.get("code", ())):
            if "source" in part:
                measurement = Measurement(tub, index)
                try:
                    self._measure(measurement)
                except RefusalError as refusal:
                    measurement.problems.append(refusal.problem.about(tub.id))
                yield measurement

    def _measure(self, entry: Measurement) -> None:
        part, place = entry.declared, entry.tub.place("code", entry.index, "source")
        for name in dict.fromkeys(
            name
            for written in part["source"]
            for name in self._files(self.source.find(written, place, folders_too=True))
        ):
            measured = self._file(name)
            if measured is None:
                raise RefusalError("not-measured", place, file=name)
            entry.files.append(measured)
        functions = [function for file in entry.files for function in file.functions or ()]
        lines_only = next((file for file in entry.files if file.functions is None), None)
        if "functions" in part:
            if lines_only:
                raise RefusalError("not-measured.functions", place, file=lines_only.file)
            functions = list(
                dict.fromkeys(each for name in part["functions"] for each in _named(functions, name, entry))
            )
            entry.lines = sum(function.lines for function in functions)
        elif "part" in part:
            raise RefusalError("not-measured.part", place)
        else:
            entry.lines = sum(file.lines for file in entry.files) or None
        if lines_only or not functions:
            entry.problems.append(
                problem("not-measured.mccabe", place, file=lines_only.file if lines_only else part["source"]).about(
                    entry.tub.id
                )
            )
        else:
            entry.mccabe = max(function.mccabe for function in functions)

    def _files(self, name: str) -> Iterator[str]:
        waiting, seen = [self.source.in_repository(name)], set()
        while waiting:
            path = self.source.follow(waiting.pop())
            if path is None or path in seen:
                continue
            seen.add(path)
            if self.source.is_file(path):
                yield self.source.name_of(path)
            else:
                entries = sorted(self.source.entries(path).values(), reverse=True)
                waiting += [
                    posixpath.join(path, each)
                    for each in entries
                    if not each.startswith(".") and not each.lower().endswith(_NOT_CODE)
                ]


def _named(functions: list[Function], name: str, entry: Measurement) -> list[Function]:
    found = [
        each
        for each in functions
        if name.casefold() in (each.name.casefold(), each.name.rpartition("::")[2].casefold())
    ]
    if not found:
        place = entry.tub.place("code", entry.index, "functions")
        raise RefusalError(
            "unknown-function", place, name=name, hint=suggestion(name, (each.name for each in functions))
        )
    return found
