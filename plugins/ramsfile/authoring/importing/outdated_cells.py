"""Cells of our own workbook that were left as they were exported, while the document changed."""

from collections.abc import Iterator
from dataclasses import dataclass

from ramsfile.authoring.importing.sheets import Given, Record
from ramsfile.base.problems import Problem
from ramsfile.base.texts import Language
from ramsfile.base.words import shorten
from ramsfile.model.resolved import ResolvedAnswers
from ramsfile.outputs.workbook_rows import mark_of, tub_rows
from ramsfile.reading.git import Git
from ramsfile.reading.locate import Location

_LONGEST_QUOTE = 200


@dataclass(frozen=True)
class OutdatedCell:
    given: Given
    tub: str
    item: str
    present: str
    """What the document says now."""

    def warning(self) -> Problem:
        """That the cell undoes a change in the document, or, if it is blank, that it does not."""
        key = "older-workbook" if self.given.text else "older-workbook.kept"
        return self.given.problem(key, tub=self.tub, item=self.item, present=shorten(self.present, _LONGEST_QUOTE))


def documents_are_newer(location: Location, revision: str) -> bool:
    """Whether the workbook's commit is in our history. If not, it may come from a newer copy of the RAMS file."""
    if not revision or location.repository is None:
        return False
    with Git(location.repository) as git:
        return git.leads_to_head(revision)


def outdated_cells(record: Record, current: ResolvedAnswers, t: Language) -> Iterator[OutdatedCell]:
    """The record's unedited cells that differ from what an export would write now."""
    if not record.unedited:
        return
    entries = {(row.aspect, row.item): row.entry for row in tub_rows(t, current)}
    for (aspect, item), given in record.unedited.items():
        present = entries.get((aspect, item), "")
        if mark_of(given.text) != mark_of(present):
            yield OutdatedCell(given, current.id, f"{aspect} {item}".strip(), present)
