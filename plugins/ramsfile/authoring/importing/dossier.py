"""Starts the dossier of a new RAMS file, or checks that the sheet fits the one that is there."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ramsfile.authoring.importing.draft import Draft
from ramsfile.authoring.importing.sheets import TITLE, Record
from ramsfile.authoring.importing.values import frontmatter_of
from ramsfile.authoring.yaml_text import document_text
from ramsfile.base.texts import Language
from ramsfile.checks.dossier import SECTIONS
from ramsfile.documents.dossier import Dossier
from ramsfile.methods.questionnaire import DEFAULT_EDITION, questionnaire
from ramsfile.model.settings import Settings
from ramsfile.reading.schemas import FORMAT


def start_dossier(record: Record | None, title: str, chosen: Mapping[str, Any], draft: Draft) -> Settings:
    """Returns the settings of the new RAMS file. What the user has `chosen` wins from what the sheet says."""
    defaults = {
        "kind": Dossier.kind,
        "format": FORMAT,
        "title": title,
        "status": "draft",
        "edition": DEFAULT_EDITION,
        "language": "en",
    }
    data = {**defaults, **_stated(record, title, draft), **chosen}
    t = Language(data["language"])
    body = "\n".join(f"## {t(section.heading_key)}\n" for section in SECTIONS)
    draft.add_new_file("index.md", document_text(data, body))
    return Settings(questionnaire(data["edition"]), in_doubt=False, language=t, is_draft=True)


def check_edition(record: Record | None, title: str, edition: int, draft: Draft) -> None:
    """An import never edits a dossier, so a sheet that follows another edition is refused."""
    stated = _stated(record, title, draft)
    if record and stated.get("edition", edition) != edition:
        cell = record.values[("edition",)]
        draft.problems.append(cell.problem("unreadable-cell.edition", edition=str(edition)))


def report_edits(record: Record | None, draft: Draft) -> None:
    """For a RAMS file that has its dossier."""
    if record is None:
        return
    for given in record.values.values():
        if given.stamp and not given.is_unedited:
            draft.problems.append(given.problem("unused-cell.dossier"))


def _stated(record: Record | None, title: str, draft: Draft) -> dict[str, Any]:
    """What the sheet says of the dossier. The schema requires a title, so `title` stands in for a missing one."""
    if record is None:
        return {}
    filled = {path: given for path, given in record.values.items() if given.text}
    values = {TITLE: replace(record.named_at, text=title), **filled}
    return frontmatter_of(Dossier, values, draft.problems)
