"""The dossier: the RAMS file as a whole."""

from collections.abc import Mapping
from typing import ClassVar, Literal

from msgspec import Struct

from ramsfile.base.words import closest
from ramsfile.documents.document import Document, Slot
from ramsfile.methods.questionnaire import DEFAULT_EDITION

Phase = Literal["design", "realisation", "testing", "production"]

_KEYS_THAT_DECIDE_SCORES = ("edition", "format", "status")


class Analyst(Struct, frozen=True):
    name: str | None = None
    role: str | None = None
    organisation: str | None = None
    qualifications: str | None = None
    independent: bool = False


class ReportLook(Struct, frozen=True):
    logo: str | None = None
    reference_docx: str | None = None


class Revision(Struct, frozen=True):
    version: str | None = None
    date: str | None = None
    author: str | None = None
    description: str | None = None


class Architecture(Struct, frozen=True):
    """Where the description has each thing that §3.4.2 asks for."""

    components: Slot = ()
    cooperation: Slot = ()
    communication: Slot = ()
    redundancy: Slot = ()
    watchdogs: Slot = ()
    on_demand: Slot = ()
    source_code: Slot = ()
    failure_behaviour: Slot = ()
    hardware: Slot = ()
    resources: Slot = ()


class DependencyEntry(Struct, frozen=True):
    aspects: tuple[str, ...] = ()
    values: Mapping[str, Mapping[str, str]] = {}
    """By the two answers as they are written, a fraction as text."""
    evidence: Slot = ()


class Dossier(Document, frozen=True):
    kind: ClassVar[str] = "dossier"

    client: str | None = None
    version: str | None = None
    reference: str | None = None
    date: str | None = None
    phase: Phase | None = None
    edition: int = DEFAULT_EDITION
    language: str = "en"
    quality_assurance: bool | None = None
    fault_tree: Slot = ()
    approvals_required: int = 0
    repository: str | None = None
    node_limit: int | None = None
    dependencies: tuple[DependencyEntry, ...] = ()
    tub_error_factor: float | None = None
    checkers: tuple[str, ...] = ()
    revisions: tuple[Revision, ...] = ()
    architecture: Architecture = Architecture()
    report: ReportLook = ReportLook()
    analysts: tuple[Analyst, ...] = ()

    @property
    def is_unclear(self) -> bool:
        """Whether a key that decides how all TUBs are scored may have been misread."""
        if not self.readable:
            return True
        keys = [str(path[0]) for path in self.raw.rejected]
        keys += [str(each.message.values["key"]) for each in self.problems if each.rule == "duplicate-key"]
        return any(closest(key, _KEYS_THAT_DECIDE_SCORES) for key in keys)
