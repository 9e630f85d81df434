"""The files that a PDF carries: the evidence that the guide wants included (§4.2.10), the results and the record."""

import posixpath
from dataclasses import dataclass

from ramsfile.base import limits
from ramsfile.base.texts import Language
from ramsfile.model.evidence import Evidence
from ramsfile.outputs import serialising
from ramsfile.outputs.record import RECORD_FILE, Record, encoded
from ramsfile.outputs.result_files import result_files
from ramsfile.outputs.verdict_formats import verdict_data
from ramsfile.pages import addresses
from ramsfile.pages.context import Context
from ramsfile.pages.evidence import is_published

_VERDICT_JSON = "verdict.json"
# Python's own table reads the machine's settings, so it would not give the same bytes everywhere.
_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    ".jpeg": "image/jpeg",
    ".jpg": "image/jpeg",
    ".json": "application/json",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".txt": "text/plain",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@dataclass(frozen=True)
class Attachment:
    name: str
    content: bytes
    description: str
    relationship: str = "data"
    """To the report, in the terms of PDF/A-3."""

    @property
    def media_type(self) -> str:
        suffix = posixpath.splitext(self.name)[1].lower()
        return _MEDIA_TYPES.get(suffix, "application/octet-stream")


def record_attachment(t: Language, record: Record) -> Attachment:
    return Attachment(RECORD_FILE, encoded(record), t("pages.report.record"))


def result_attachments(ctx: Context) -> list[Attachment]:
    """The scores, the trees and the verdict, as JSON."""
    t = ctx.t
    descriptions = {
        addresses.RESULTS_JSON: t("pages.download.results-json"),
        addresses.TREES_JSON: t("pages.download.trees-json"),
    }
    attachments = []
    for name, content in result_files(ctx.analysis):
        if name in descriptions:
            attachments.append(Attachment(name, content, descriptions[name]))
    verdict = serialising.as_json(verdict_data(ctx.verdict))
    attachments.append(Attachment(_VERDICT_JSON, verdict.encode(), t("pages.report.verdict-json")))
    return attachments


def evidence_attachments(ctx: Context) -> list[Attachment]:
    """The compilers' certificates, safe subsets and calibration reports, unless they are confidential."""
    attachments = []
    for item in ctx.library.citations.items:
        if item.file and is_published(ctx, item) and _must_be_included(ctx, item):
            content = ctx.library.source.read(item.file, limits.EVIDENCE_BYTES)
            attachments.append(Attachment(_name_of(item), content, item.title, "supplement"))
    return attachments


def _must_be_included(ctx: Context, item: Evidence) -> bool:
    for citation in ctx.library.citations.by_item[item.id]:
        aspect = ctx.method.aspects.get(citation.aspect or "")
        if aspect is None:
            continue
        slot = citation.path[3]  # aspects.ASPECT.evidence.SLOT
        if any(need.included and need.name == slot for need in aspect.needs):
            return True
    return False


def _name_of(item: Evidence) -> str:
    """The item's id keeps two files of one name apart, and no id has a space."""
    _, item_id, file_name = addresses.evidence_file(item).split("/")
    return f"{item_id} - {file_name}"
