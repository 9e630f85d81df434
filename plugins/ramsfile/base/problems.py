"""What is wrong, and where: the one type that readers and checks report."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Literal

from ramsfile.base.texts import Message, Translated, catalogue
from ramsfile.base.words import closest

Level = Literal["doubt", "error", "documentation", "warning", "reservation", "notice"]
SECTION = "##"


@dataclass(frozen=True, order=True)
class Place:
    file: str
    line: int = 1
    column: int = 1
    keys: tuple[str | int, ...] = field(default=(), compare=False)
    """The way to the value that is meant, even if the file lacks it. For a section, `SECTION` and its name."""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


@dataclass(frozen=True)
class Rule:
    """An entry of `texts/rules.toml`, which explains the levels."""

    id: str
    level: Level
    section: str | None
    ours: bool
    about: Translated
    flatters: bool
    """For a warning: whether it is a reservation too."""
    firm: bool
    """Whether, as a reservation, it cannot be accepted."""

    @property
    def gives_reservation(self) -> bool:
        if self.level == "warning":
            return self.flatters
        return self.level != "notice"


@cache
def rules() -> dict[str, Rule]:
    return {name: _rule(name, entry) for name, entry in catalogue("rules").items()}


def _rule(name: str, entry: Mapping[str, Any]) -> Rule:
    return Rule(
        id=name,
        level=entry["level"],
        section=entry.get("section"),
        ours=entry.get("ours", False),
        about=entry["about"],
        flatters=entry.get("flatters", False),
        firm=entry.get("firm", False),
    )


@dataclass(frozen=True)
class Problem:
    """A breach of a rule. It becomes a finding once the language and the document's status are known."""

    rule: str
    message: Message
    place: Place
    document: str | None = None
    aspect: str | None = None
    own_level: Level | None = None

    @property
    def level(self) -> Level:
        return self.own_level or rules()[self.rule].level

    def at_level(self, level: Level) -> "Problem":
        return replace(self, own_level=level)

    def mended_at(self, *keys: str | int) -> "Problem":
        """With the value or the section to mend, where that is not what stands at its line."""
        return replace(self, place=replace(self.place, keys=keys))

    def about(self, document: str | None, aspect: str | None = None) -> "Problem":
        return replace(self, document=document, aspect=aspect or self.aspect)


def problem(key: str, place: Place, /, **values: object) -> Problem:
    """The problem whose message is `key`: `RULE`, or `RULE.VARIANT` for a rule with several messages."""
    rule, _, variant = key.partition(".")
    return Problem(rule, Message(f"rules.{rule}.{variant or 'message'}", **values), place)


def in_doubt(problems: Iterable[Problem]) -> bool:
    return any(found.level == "doubt" for found in problems)


def suggestion(name: str, candidates: Iterable[str]) -> Message | str:
    """A sentence that offers the nearest candidate, with a space before it; or nothing."""
    match = closest(name, candidates)
    return Message("words.did-you-mean", name=match) if match else ""


class RefusalError(Exception):
    """A problem that stops the reading of one file or value."""

    def __init__(self, key: str, place: Place, /, **values: object) -> None:
        super().__init__(key)
        self.problem = problem(key, place, **values)
