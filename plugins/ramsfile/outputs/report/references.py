"""How the report refers to its own parts: heading numbers, labels and cross-references."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_uppercase

from ramsfile.outputs.report.pandoc_nodes import Node, link, redirect, unlink

ELSEWHERE = "ramsfile:"
"""Before a label, as the address of a link into another part. Users' links cannot have this scheme."""

_NUMBERED_LEVELS = 3


@dataclass(frozen=True)
class Listed:
    """A heading in the table of contents."""

    level: int
    title: str
    label: str


class Numbering:
    """Numbers headings as 1, 1.1 and 1.1.1; or with `letters` as A, A.1 and A.1.1."""

    def __init__(self, letters: bool, skipped: tuple[int, int] = (0, 0)) -> None:
        """`skipped` counts the chapters, and the sections of the first chapter, that another volume has."""
        self._letters = letters
        self._skipped = list(skipped)
        self._counts: list[int] = []

    def next_at(self, level: int) -> str | None:
        """The number of the next heading. None if it lies too deep, or skips a level."""
        if level > min(_NUMBERED_LEVELS, len(self._counts) + 1):
            return None
        if level > len(self._counts):
            self._counts.append(self._skipped.pop(0) if self._skipped else 0)
        del self._counts[level:]
        self._counts[-1] += 1
        steps = [str(count) for count in self._counts]
        if self._letters:
            steps[0] = _as_letters(self._counts[0])
        return ".".join(steps)


def _as_letters(number: int) -> str:
    """A to Z, then AA, BB and so on."""
    rounds, index = divmod(number - 1, len(ascii_uppercase))
    return ascii_uppercase[index] * (rounds + 1)


@dataclass(frozen=True, slots=True)
class CrossReference:
    link: Node
    label: str
    piece: int
    """The number of the piece that has the link."""


class References:
    """The report's targets and the links to them. Pieces are numbered from 0, the front matter."""

    def __init__(self) -> None:
        self.placed: dict[str, int] = {}
        """Each label, with the number of the piece that has it."""
        self.links: list[CrossReference] = []
        self._labels: dict[tuple[str, str], str] = {}
        self._joined: dict[str, str] = {}

    def place(self, address: str, anchor: str, piece: int) -> str:
        """The label for a target. A second target of the same name gets one of its own, since Typst refuses twins."""
        label = self._label(address, anchor)
        if label in self.placed:
            unused_anchor = str(len(self._labels))
            label = self._label("", unused_anchor)
        self.placed[label] = piece
        return label

    def join(self, address: str, anchor: str, others: Sequence[str]) -> None:
        """Let links to the `others` lead to `anchor`."""
        label = self._label(address, anchor)
        for other in others:
            self._joined[self._label(address, other)] = label

    def link_to(self, address: str, anchor: str, inlines: list[Node], piece: int) -> Node:
        """A link to a target that may be placed later."""
        label = self._label(address, anchor)
        made = link(inlines, f"#{label}")
        self.links.append(CrossReference(made, label, piece))
        return made

    def drop_dead_links(self) -> None:
        """Turn each link to something that the report lacks into bare text."""
        for index, reference in enumerate(self.links):
            if label := self._joined.get(reference.label):
                redirect(reference.link, f"#{label}")
                self.links[index] = CrossReference(reference.link, label, reference.piece)
            elif reference.label not in self.placed:
                unlink(reference.link)

    def _label(self, address: str, anchor: str) -> str:
        return self._labels.setdefault((address, anchor), f"s{len(self._labels)}")
