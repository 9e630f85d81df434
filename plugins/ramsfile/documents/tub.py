"""A TUB: the piece of software that gets a score."""

from typing import ClassVar, Literal

from msgspec import Struct

from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.cross_checks import CrossChecks

Method = Literal["topaas", "update", "demonstration", "digrel"]
"""What gives a TUB its Q."""
RunMode = Literal["on-demand", "continuous"]


class CodeEntry(Struct, frozen=True):
    """A module, or a part of one."""

    module: str | None = None
    part: str | None = None
    lines: int | None = None
    mccabe: int | None = None
    team: str | None = None
    mode: RunMode | None = None
    libraries: tuple[str, ...] = ()
    source: tuple[str, ...] | None = None
    functions: tuple[str, ...] | None = None


class Tub(AnswerDocument, frozen=True):
    kind: ClassVar[str] = "tub"
    folder: ClassVar[str] = "tubs"

    version: str | None = None
    cots: bool = False
    legacy: bool = False
    requirement: float | None = None
    code: tuple[CodeEntry, ...] = ()
    excluded_code: str | None = None
    libraries: tuple[str, ...] = ()
    unforeseen_input: float | None = None
    quantified_by: Method = "topaas"
    cross_checks: CrossChecks = CrossChecks()

    @property
    def modules(self) -> list[str]:
        return [entry.module for entry in self.code if entry.module is not None]

    @property
    def is_custom(self) -> bool:
        """Whether it was made for this use, and its records can be had."""
        return not self.cots and not self.legacy
