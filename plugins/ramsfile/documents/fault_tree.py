"""A fault tree, as its document writes it down."""

import re
from collections.abc import Mapping
from typing import ClassVar, Literal

from msgspec import Struct, field

from ramsfile.base.problems import Place, in_doubt
from ramsfile.documents.document import Document, Slot
from ramsfile.methods.trees.events import Model
from ramsfile.methods.trees.logic import GateKind

_BLOCK_START = re.compile(r":\s*(?:&\S+\s+)?([|>])")
_GROUP_WORDS = re.compile(r"common|members|factors")
_INDENT = 2


class GateEntry(Struct, frozen=True):
    title: str | None = None
    all_of: tuple[str, ...] | None = field(name="and", default=None)
    any_of: tuple[str, ...] | None = field(name="or", default=None)
    at_least: int | None = None
    of: tuple[str, ...] | None = None
    negated: tuple[str, ...] | None = field(name="not", default=None)
    xor: tuple[str, ...] | None = None

    def kind_and_inputs(self) -> tuple[GateKind, tuple[str, ...]] | None:
        """None unless the entry is of exactly one kind."""
        if (self.at_least is None) != (self.of is None):
            return None
        inputs_by_kind: dict[GateKind, tuple[str, ...] | None] = {
            "and": self.all_of,
            "or": self.any_of,
            "at_least": self.of,
            "not": self.negated,
            "xor": self.xor,
        }
        given = [(kind, inputs) for kind, inputs in inputs_by_kind.items() if inputs is not None]
        if len(given) != 1:
            return None
        return given[0]


class EventEntry(Struct, frozen=True):
    title: str | None = None
    probability: float | None = None
    rate: float | None = None
    test_interval: float | None = None
    first_test: float | None = None
    repair_time: float | None = None
    error_factor: float | None = None
    state: bool | None = None
    evidence: Slot = ()

    @property
    def is_tested_or_repaired(self) -> bool:
        return self.test_interval is not None or self.repair_time is not None

    @property
    def varies(self) -> bool:
        """Whether it says when it is tested, or how sure its figure is."""
        return self.first_test is not None or self.error_factor is not None


class CommonCauseEntry(Struct, frozen=True):
    title: str | None = None
    model: Model = "beta"
    members: tuple[str, ...] = ()
    probability: float | None = None
    error_factor: float | None = None
    factors: float | tuple[float, ...] = ()
    evidence: Slot = ()

    @property
    def all_factors(self) -> tuple[float, ...]:
        if isinstance(self.factors, tuple):
            return self.factors
        return (self.factors,)


class SignalEntry(Struct, frozen=True):
    title: str | None = None
    default: int | None = None
    detected: tuple[str, ...] = ()
    undetected: tuple[str, ...] = ()
    sources: tuple[str, ...] = field(name="from", default=())
    needs: int | None = None
    evidence: Slot = ()

    @property
    def needed(self) -> int:
        """How many of its sources must actuate."""
        return self.needs or len(self.sources)


class FaultTree(Document, frozen=True):
    kind: ClassVar[str] = "fault-tree"
    folder: ClassVar[str] = "trees"

    top: str | None = None
    requirement: float | None = None
    mission_time: float | None = None
    gates: Mapping[str, GateEntry] = {}
    events: Mapping[str, EventEntry] = {}
    signals: Mapping[str, SignalEntry] = {}
    common_cause: Mapping[str, CommonCauseEntry] = {}
    imports: tuple[str, ...] = field(name="import", default=())
    evidence: Slot = ()
    bind: Mapping[str, str] = {}
    success_logic: str | None = None

    @property
    def is_unstarted(self) -> bool:
        """Whether it is a draft that, like the template, has only a top gate with no inputs."""
        has_more = self.events or self.common_cause or self.imports or self.success_logic
        if has_more or not self.is_draft or list(self.gates) != [self.top]:
            return False
        (gate,) = self.gates.values()
        return gate.kind_and_inputs() in (("or", ()), ("and", ()))

    def success_logic_style(self) -> Literal["inline", "literal", "folded"]:
        """How the text is written: behind its key, or below it after a `|` or a `>`."""
        block = _BLOCK_START.search(self._lines_from("success_logic")[0])
        if block is None:
            return "inline"
        if block[1] == ">":
            return "folded"
        return "literal"

    def success_logic_start(self) -> Place:
        """Where the first equation stands."""
        key = self.place("success_logic")
        if self.success_logic_style() == "inline":
            return key
        line = key.line + 1
        for text in self._lines_from("success_logic")[1:]:
            if text.strip():
                break
            line += 1
        return Place(key.file, line, key.column + _INDENT)

    def _lines_from(self, key: str) -> list[str]:
        return self.raw.yaml.split("\n")[self.place(key).line - self.raw.yaml_line :]


def words_of_lost_groups(document: Document) -> list[str]:
    """For a tree that could not be read in full: each word that may name a member of one of its common causes."""
    start = _GROUP_WORDS.search(document.raw.yaml)
    if start is None or not in_doubt(document.problems):
        return []
    return re.findall(r"[\w-]+", document.raw.yaml[start.start() :])
