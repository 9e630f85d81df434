"""Draws an event tree: steps across the top, success upward, and each sequence's frequency and outcome at the right."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ramsfile.base.texts import Language
from ramsfile.methods.trees.cases import Branch, Fork
from ramsfile.pages.content import Figure, Ref
from ramsfile.pages.figures import svg

_ROWS_ON_A_SHEET = 20
_ROW = 32
_TREE_WIDTH = 360
_SEQUENCE = _TREE_WIDTH + 6
_FREQUENCY = 508
"""Where the frequencies end."""
_OUTCOME = _FREQUENCY + 12
_SIZE = 10.5
_LINE = 12
_LETTER = 5.9
"""About the width of a letter, in the widest font that a browser may fall back on."""
_HEADING_LINES = 4
_UPRIGHT_HEADING = 150
_NARROWEST_WITH_STATE = 34
_LONGEST_TITLE = 300


class Words(NamedTuple):
    text: str
    target: Ref | None = None
    name: str = ""
    """Goes before a text that is cut short, so that it can still be told from the others."""


@dataclass(frozen=True)
class End:
    """What stands at the right of a sequence."""

    sequence: str
    frequency: str
    outcome: Words
    is_judged: bool
    """Whether its outcome has a requirement."""


class _Way(NamedTuple):
    """A line from a fork to the next one, or to the right edge. Rows count from 0, and columns from the initiator's."""

    from_row: float
    row: float
    column: int
    until: int
    fails: bool | None
    """None for the initiator's own line."""


class Layout:
    """Each end has a row, and each fork lies midway between its two ways."""

    def __init__(self, steps: Sequence[str], start: Branch) -> None:
        self.columns = len(steps) + 1
        self.ends: list[int] = []
        """The sequence of each row."""
        self.ways: list[_Way] = []
        self._column_of = {step: number for number, step in enumerate(steps, start=1)}
        row, until = self._place(start)
        self.ways.append(_Way(row, row, 0, until, None))

    def _place(self, branch: Branch) -> tuple[float, int]:
        """The row and the column at which the branch starts."""
        if not isinstance(branch, Fork):
            self.ends.append(branch)
            return len(self.ends) - 1, self.columns
        column = self._column_of[branch.step]
        upper, upper_until = self._place(branch.works)
        lower, lower_until = self._place(branch.fails)
        row = (upper + lower) / 2
        self.ways += [_Way(row, upper, column, upper_until, False), _Way(row, lower, column, lower_until, True)]
        return row, column


@dataclass(frozen=True)
class EventTreeDrawing:
    t: Language
    title: str
    layout: Layout
    headings: Sequence[Words]
    """Of the initiator, and then of each step."""
    frequency: str
    """Of the initiator."""
    ends: Sequence[End]
    """By sequence."""

    def sheets(self) -> Iterator[Figure]:
        """A long tree is cut between its rows. Each sheet has the headings."""
        count = len(self.layout.ends)
        total = math.ceil(count / _ROWS_ON_A_SHEET)
        size = math.ceil(count / total)
        for number in range(total):
            caption = self.title
            if total > 1:
                caption = self.t("trees.sheet", number=number + 1, total=total, title=self.title)
            yield _Sheet(self, range(number * size, min(count, (number + 1) * size))).figure(caption)


class _Sheet:
    def __init__(self, drawing: EventTreeDrawing, rows: range) -> None:
        self._drawing = drawing
        self._rows = rows
        self._width = _TREE_WIDTH / drawing.layout.columns
        self._links: list[Ref] = []
        self._is_upright = not all(map(self._fits_across, drawing.headings))
        self._top = self._heading_height()
        self._bottom = self._top + len(rows) * _ROW + 4

    def figure(self, caption: str) -> Figure:
        shapes = list(self._headings())
        for row in self._rows:
            shapes += self._end(row)
        for way in self._drawing.layout.ways:
            shapes += self._way(way)
        return svg.figure(shapes, self._bottom + 1, caption, self._links, description=self._in_words())

    def _in_words(self) -> str:
        drawing = self._drawing
        t = drawing.t
        initiator, *steps = (heading.text for heading in drawing.headings)
        sentences = [t("figures.event-tree", initiator=initiator, frequency=drawing.frequency, steps="; ".join(steps))]
        for index in dict.fromkeys(drawing.layout.ends[row] for row in self._rows):
            end = drawing.ends[index]
            sentences.append(
                t("figures.sequence", name=end.sequence, frequency=end.frequency, outcome=end.outcome.text)
            )
        return " ".join(sentences)

    def _heading_height(self) -> float:
        if self._is_upright:
            return _UPRIGHT_HEADING
        lines = max(len(self._heading_lines(heading)) for heading in self._drawing.headings)
        return lines * _LINE + 12

    def _fits_across(self, heading: Words) -> bool:
        letters = int((self._width - 6) / _LETTER)
        words = heading.text[:_LONGEST_TITLE]
        return (
            all(len(word) <= letters for word in words.split()) and len(textwrap.wrap(words, letters)) <= _HEADING_LINES
        )

    def _heading_lines(self, heading: Words) -> list[str]:
        if not self._is_upright:
            return _wrapped(heading.text, self._width - 6, _HEADING_LINES)
        most_lines = max(1, int((self._width - 4) / _LINE))
        lines = _wrapped(heading.text, _UPRIGHT_HEADING - 8, most_lines)
        if heading.name and heading.name != heading.text and lines[-1].endswith("…"):
            return _wrapped(f"{heading.name}: {heading.text}", _UPRIGHT_HEADING - 8, most_lines)
        return lines

    def _y(self, row: float) -> float:
        return self._top + 4 + (row - self._rows.start + 0.5) * _ROW

    def _headings(self) -> Iterator[str]:
        t = self._drawing.t
        for column, heading in enumerate(self._drawing.headings):
            left = column * self._width
            box = svg.box(left + 0.5, 0.5, self._width, self._top - 0.5, svg.INK, 0.04, svg.INK)
            words = "".join(self._heading_words(heading, left + self._width / 2))
            yield self._linked(svg.tooltip(heading.text) + box + words, heading.target)
            yield svg.path(f"M{left + self._width + 0.5:.1f} {self._top}V{self._bottom}", dash="2 3", opacity=0.25)
        base = self._top - 7
        yield svg.text(_SEQUENCE, base, t("event-trees.label.sequence"), size=_SIZE, bold=True)
        yield svg.text(_FREQUENCY, base, t("event-trees.label.per-year"), "end", _SIZE, bold=True)
        yield svg.text(_OUTCOME, base, t("event-trees.label.outcome"), size=_SIZE, bold=True)
        yield svg.path(f"M{_TREE_WIDTH} {self._top}H{svg.WIDTH}")

    def _heading_words(self, heading: Words, x: float) -> Iterator[str]:
        lines = self._heading_lines(heading)
        y = self._top / 2
        words = "".join(_stacked(lines, x, y, "middle"))
        if self._is_upright:
            words = f'<g transform="rotate(-90 {x:.1f} {y:.1f})">{words}</g>'
        yield words

    def _end(self, row: int) -> Iterator[str]:
        """A sequence that has several rows gets its frequency once."""
        drawing = self._drawing
        sequence = drawing.layout.ends[row]
        end = drawing.ends[sequence]
        y = self._y(row)
        frequency = end.frequency
        if drawing.layout.ends.index(sequence) != row:
            frequency = drawing.t("event-trees.see-above")
        if end.is_judged:
            yield svg.box(_TREE_WIDTH + 1, y - _ROW / 2 + 1, svg.WIDTH - _TREE_WIDTH - 1, _ROW - 2, svg.AMBER, 0.16)
        name = "".join(_stacked(_wrapped(end.sequence, _FREQUENCY - _SEQUENCE - 60, 2), _SEQUENCE, y))
        yield f"<g>{svg.tooltip(end.sequence)}{name}</g>"
        yield svg.text(_FREQUENCY, y + 4, frequency, "end", _SIZE, bold=end.is_judged)
        outcome = "".join(_stacked(_wrapped(end.outcome.text, svg.WIDTH - _OUTCOME, 2), _OUTCOME, y))
        yield self._linked(svg.tooltip(end.outcome.text) + outcome, end.outcome.target)

    def _way(self, way: _Way) -> Iterator[str]:
        """Only the part that lies on this sheet."""
        left = way.column * self._width + 0.5
        y = self._y(way.row)
        upper, lower = sorted((self._y(way.from_row), y))
        upper, lower = max(upper, self._top), min(lower, self._bottom)
        if upper < lower:
            yield svg.path(f"M{left:.1f} {upper - 0.7:.1f}V{lower + 0.7:.1f}", width=1.4)
        if not self._rows.start - 0.5 < way.row <= self._rows.stop - 0.5:
            return
        yield svg.path(f"M{left:.1f} {y:.1f}H{way.until * self._width + 0.5:.1f}", width=1.4)
        if words := self._words_on(way):
            yield svg.text(left + 4, y - 4, words, size=_SIZE)

    def _words_on(self, way: _Way) -> str:
        if way.fails is None:
            fits = len(self._drawing.frequency) * _LETTER < way.until * self._width
            return self._drawing.frequency if fits else ""
        if self._width < _NARROWEST_WITH_STATE:
            return ""
        return self._drawing.t("event-trees.fails" if way.fails else "event-trees.works")

    def _linked(self, content: str, target: Ref | None) -> str:
        if target is None:
            return f"<g>{content}</g>"
        self._links.append(target)
        return f'<a data-link="{len(self._links) - 1}">{content}</a>'


def _wrapped(words: str, width: float, most_lines: int) -> list[str]:
    return textwrap.wrap(words[:_LONGEST_TITLE], int(width / _LETTER), max_lines=most_lines, placeholder="…")


def _stacked(lines: Sequence[str], x: float, middle: float, anchor: str = "start") -> Iterator[str]:
    first = middle + 4 - (len(lines) - 1) * _LINE / 2
    for index, line in enumerate(lines):
        yield svg.text(x, first + index * _LINE, line, anchor, _SIZE)
