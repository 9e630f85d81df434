"""A task: one failing task execution, and the scenarios in which it can succeed."""

from typing import ClassVar, Literal

from msgspec import Struct

from ramsfile.documents.document import Document

Flow = Literal["happy", "unhappy"]


class Scenario(Struct, frozen=True):
    title: str | None = None
    tubs: tuple[str, ...] = ()
    hardware: tuple[str, ...] = ()


class Task(Document, frozen=True):
    kind: ClassVar[str] = "task"
    folder: ClassVar[str] = "tasks"

    failure: str | None = None
    flow: Flow | None = None
    scenarios: tuple[Scenario, ...] = ()
    location: str | None = None
    effect: str | None = None
    uncovered_by: str | None = None
    extent: str | None = None

    @property
    def tubs(self) -> list[str]:
        """The ids that its scenarios name, each once."""
        names: list[str] = []
        for scenario in self.scenarios:
            names += scenario.tubs
        return list(dict.fromkeys(names))

    @property
    def taxonomy(self) -> dict[str, str]:
        """The classes of DIGREL's taxonomy that are given, by their key."""
        classes = {
            "location": self.location,
            "effect": self.effect,
            "uncovered_by": self.uncovered_by,
            "extent": self.extent,
        }
        return {key: name for key, name in classes.items() if name is not None}
