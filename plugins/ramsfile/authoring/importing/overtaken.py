"""Cells that were left as they were exported, while the document changed."""

from collections.abc import Iterator

from ramsfile.authoring.importing.sheets import Record
from ramsfile.base.problems import Problem
from ramsfile.base.texts import Language
from ramsfile.base.words import shorten
from ramsfile.model.resolved import ResolvedAnswers
from ramsfile.outputs.workbook_rows import mark_of, tub_rows
from ramsfile.reading.git import Git
from ramsfile.reading.locate import Location


def documents_are_newer(location: Location, revision: str) -> bool:
    """Without the commit, the workbook may as well come from a newer copy of the RAMS file."""
    if not revision or location.repository is None:
        return False
    with Git(location.repository) as git:
        return git.leads_to_head(revision)


def settle_overtaken(record: Record, current: ResolvedAnswers, t: Language, keep: bool) -> Iterator[Problem]:
    """With `keep`, these cells are read as saying what the document says. Otherwise each gets a warning."""
    present = {(row.aspect, row.item): row.entry for row in tub_rows(t, current)} if record.unedited else {}
    for key, given in record.unedited.items():
        entry = present.get(key, "")
        if mark_of(given.text) == mark_of(entry):
            continue
        if keep:
            record.reread(given, entry)
        else:
            cause = "older-workbook" if given.text else "older-workbook.kept"
            yield given.problem(cause, tub=current.id, item=" ".join(key).strip(), present=shorten(entry, 200))
