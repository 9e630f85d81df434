"""Measures one source file."""

from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import version

from ramsfile.authoring.measuring.formats.table import counter_for, source_text
from ramsfile.authoring.measuring.obstacles import Obstacle, ObstacleError, no_counter, unreadable
from ramsfile.authoring.measuring.units import CountedFile
from ramsfile.base import limits
from ramsfile.base.problems import Place
from ramsfile.reading.sources import Checksum, Source


@dataclass(frozen=True, eq=False)
class MeasuredFile:
    name: str
    counted: CountedFile = field(default_factory=lambda: CountedFile.of([]))
    obstacle: Obstacle | None = None
    """Why nothing in it could be counted."""
    sha256: str = ""

    @property
    def tool(self) -> str:
        """The counters with their versions."""
        names = [self.counted.library, "ramsfile"]
        return ", ".join(_with_version(name) for name in names if name)


def measure_file(source: Source, name: str) -> MeasuredFile:
    counter = counter_for(name)
    if counter is None:
        return MeasuredFile(name, obstacle=no_counter("measuring.cause.language", Place(name)).obstacle)
    content = source.read(name, limits.DATA_BYTES)
    sha256 = Checksum.of(content).fingerprint
    try:
        return MeasuredFile(name, counter(source_text(name, content)), sha256=sha256)
    except ObstacleError as error:
        return MeasuredFile(name, obstacle=error.obstacle, sha256=sha256)


def link_to_outside(name: str) -> MeasuredFile:
    return MeasuredFile(name, obstacle=unreadable("measuring.cause.link", Place(name)).obstacle)


@cache
def _with_version(package: str) -> str:
    return f"{package} {version(package)}"
