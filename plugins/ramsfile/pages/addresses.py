"""Where pages and files are in the site. Addresses follow ids, so moving a document breaks no link."""

import posixpath
import re

from ramsfile.model.evidence import Evidence
from ramsfile.pages.content import Ref

FRONT = "index"
DOSSIER = "dossier"
TUBS = "tubs"
TASKS = "tasks"
EVIDENCE = "evidence"
MATRIX = "matrix"
MODULES = "modules"
FAILURE_MODES = "failure-modes"
CHECKLIST = "checklist"
FINDINGS = "findings"
WORKSHOP = "workshop"
RESULTS_JSON, RESULTS_CSV, TREES_JSON = "results.json", "results.csv", "trees.json"
REPORTS = {"pdf": "report.pdf", "docx": "report.docx"}

_FOLDERS = {
    "tub": TUBS,
    "task": TASKS,
    "profile": "profiles",
    "fault-tree": "trees",
    "item": EVIDENCE,
    "page": "appendices",
}
# Names that mean something else to MkDocs or to Windows.
_RESERVED = re.compile(r"index|readme|con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)
# What a browser shows or saves without running anything as part of the site.
_INERT = re.compile(r"\.(?:pdf|png|jpe?g|gif|txt|log|csv|tsv|json|zip|docx|xlsx|pptx|odt|ods)$", re.IGNORECASE)
_TEXT = re.compile(r"\.(?:x?html?|svg|xml|md|markdown|ya?ml|js|css|st|scl|c|h|cpp|py|ini)$", re.IGNORECASE)


def safe_name(name: str) -> str:
    return f"id.{name}" if _RESERVED.fullmatch(name) else name


def page_of(kind: str, name: str, anchor: str = "") -> Ref:
    return Ref(f"{_FOLDERS[kind]}/{safe_name(name)}", anchor)


def evidence_file(item: Evidence) -> str:
    name = re.sub(r"[^\w.-]", "-", posixpath.basename(item.file or "")).lstrip(".")
    name = f"file-{name}" if _RESERVED.fullmatch(name.partition(".")[0]) else name
    suffix = "" if _INERT.search(name) else ".txt" if _TEXT.search(name) else ".bin"
    return f"files/{safe_name(item.id)}/{name}{suffix}"


def slug(title: str) -> str:
    return re.sub(r"[\s-]+", "-", re.sub(r"[^\w\s-]", "", title.lower()).strip())[:80]
