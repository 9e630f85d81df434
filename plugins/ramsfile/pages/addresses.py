"""Where pages and files are in the site. Addresses follow ids, so moving a document breaks no link."""

import posixpath
import re

from ramsfile.base.file_names import is_reserved
from ramsfile.documents.kinds import NAMED_KINDS
from ramsfile.documents.page import Page
from ramsfile.documents.task import Task
from ramsfile.documents.tub import Tub
from ramsfile.model.evidence import Evidence
from ramsfile.pages.content import Ref

FRONT = "index"
DOSSIER = "dossier"
TUBS = Tub.folder
TASKS = Task.folder
EVIDENCE = "evidence"
MATRIX = "matrix"
MODULES = "modules"
FAILURE_MODES = "failure-modes"
CALIBRATION = "calibration"
IMPROVEMENTS = "improvements"
CHECKLIST = "checklist"
FINDINGS = "findings"
HISTORY = "history"
APPROVALS = "approvals"
CHANGES = "changes"
METHODS = "methods"
GLOSSARY = "glossary"
REFERENCES = "references"
WORKSHOP = "workshop"
RESULTS_JSON = "results.json"
RESULTS_CSV = "results.csv"
TREES_JSON = "trees.json"
REPORTS = {"pdf": "report.pdf", "docx": "report.docx"}

_FOLDERS = {each.kind: each.folder for each in NAMED_KINDS} | {Page.kind: Page.folder}
_SPECIAL_TO_MKDOCS = ("index", "readme")
# What a browser shows or saves without running anything as part of the site.
_INERT = re.compile(r"\.(?:pdf|png|jpe?g|gif|txt|log|csv|tsv|json|zip|docx|xlsx|pptx|odt|ods)$", re.IGNORECASE)
_TEXT = re.compile(r"\.(?:x?html?|svg|xml|md|markdown|ya?ml|js|css|st|scl|c|h|cpp|py|ini)$", re.IGNORECASE)


def page_of(kind: str, name: str, anchor: str = "") -> Ref:
    """The page of a document, for a kind that has a folder."""
    return Ref(f"{_FOLDERS[kind]}/{_safe_name(name)}", anchor)


def page_of_outcome(name: str) -> Ref:
    return Ref(f"outcomes/{_safe_name(name)}")


def page_of_item(item: Evidence) -> Ref:
    return Ref(f"{EVIDENCE}/{_safe_name(item.id)}")


def evidence_file(item: Evidence) -> str:
    """Where the copy of an item's file is published."""
    name = re.sub(r"[^\w.-]", "-", posixpath.basename(item.file or "")).lstrip(".")
    if _is_taken(name.partition(".")[0]):
        name = f"file-{name}"
    return f"files/{_safe_name(item.id)}/{_inert_name(name)}"


def _is_taken(name: str) -> bool:
    return is_reserved(name) or name.lower() in _SPECIAL_TO_MKDOCS


def _safe_name(name: str) -> str:
    if _is_taken(name):
        return f"id.{name}"
    return name


def _inert_name(name: str) -> str:
    if _INERT.search(name):
        return name
    if _TEXT.search(name):
        return f"{name}.txt"
    return f"{name}.bin"
