"""Starts a project."""

import json
import os
from collections.abc import Iterable
from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import urlsplit

from ramsfile.authoring.templates import template
from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.resources import EXAMPLE, PACKAGE, SCHEMA
from ramsfile.base.texts import Language
from ramsfile.base.writing import write_files
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.kinds import KINDS
from ramsfile.documents.register import Register
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.reading.locate import DEFAULT_SOURCE

_Files = dict[str, bytes]
"""By their name in the project."""

TEMPLATES = PACKAGE / "templates"
REQUIREMENTS = "ramsfile-requirements.txt"
HOOK = ".githooks/pre-commit"
_EXECUTABLE = 0o755
_CONFIG = {"mkdocs.yml": "mkdocs.yml"}
_HELPERS = {
    ".vscode/settings.json": "vscode-settings.json",
    ".gitignore": "gitignore",
    ".gitattributes": "gitattributes",
    HOOK: "pre-commit",
}
"""For each name in a project, the file in `TEMPLATES` that it is a copy of."""
_WORKFLOWS = {
    "github": {".github/workflows/ramsfile.yml": "github.yml"},
    "gitlab": {".gitlab-ci.yml": "gitlab.yml"},
}
_FIRST_DOCUMENTS: dict[str, type[Document]] = {"index": Dossier, "evidence": Register}


def init_project(folder: Path, example: bool, t: Language, ci: str, source: str | None) -> list[str]:
    """Returns the helper files that were there already, and were left as they are."""
    documents = _example_documents(t) if example else _first_documents(t)
    return write_project(folder, documents, ci, source)


def write_project(folder: Path, documents: _Files, ci: str = "none", source: str | None = None) -> list[str]:
    """A project around these documents. Returns the helper files that were there already."""
    if folder.exists() and not folder.is_dir():
        raise CallError.saying("messages.init.is-file", path=folder)
    essential = _copies(_CONFIG) | documents
    _refuse_if_in_use(folder, essential)
    helpers = _editor_schemas() | _copies(_HELPERS) | _workflow(ci, source)
    kept = _existing(folder, helpers)
    files = essential | helpers
    write_files({folder / name: content for name, content in files.items() if name not in kept})
    if HOOK not in kept:
        (folder / HOOK).chmod(_EXECUTABLE)
    return kept


def standard_files() -> _Files:
    """What each new project gets beside its documents."""
    return _copies(_CONFIG) | _editor_schemas() | _copies(_HELPERS)


def editor_schema(kind: str) -> str:
    """Where a project keeps the JSON Schema of this kind."""
    return f".ramsfile/{kind}.schema.json"


def _existing(folder: Path, names: Iterable[str]) -> list[str]:
    return [name for name in names if os.path.lexists(folder / name)]


def _refuse_if_in_use(folder: Path, names: Iterable[str]) -> None:
    taken = _existing(folder, names)
    assessments = folder / DEFAULT_SOURCE
    if not taken and assessments.is_dir() and any(assessments.iterdir()):
        taken = [DEFAULT_SOURCE]
    if taken:
        raise RamsFileError.saying("messages.init.exists", path=folder / taken[0])


def _example_documents(t: Language) -> _Files:
    files = {}
    for path in sorted(EXAMPLE.rglob("*")):
        if path.is_file():
            files[f"{DEFAULT_SOURCE}/{path.relative_to(EXAMPLE).as_posix()}"] = path.read_bytes()
    dossier = f"{DEFAULT_SOURCE}/index.md"
    files[dossier] = files[dossier].replace(b"language: en", f"language: {t.code}".encode())
    return files


def _first_documents(t: Language) -> _Files:
    files = {}
    for name, kind in _FIRST_DOCUMENTS.items():
        text = template(kind, name, t, questionnaire(), schema=f"../{editor_schema(kind.kind)}")
        files[f"{DEFAULT_SOURCE}/{name}.md"] = text.encode()
    return files


def _editor_schemas() -> _Files:
    return {editor_schema(kind): (SCHEMA / "json" / f"{kind}.schema.json").read_bytes() for kind in KINDS}


def _copies(originals: dict[str, str]) -> _Files:
    return {name: (TEMPLATES / original).read_bytes() for name, original in originals.items()}


def _workflow(ci: str, source: str | None) -> _Files:
    if ci not in _WORKFLOWS:
        return {}
    requirement = source or _own_source()
    files = _copies(_WORKFLOWS[ci])
    files[REQUIREMENTS] = (TEMPLATES / REQUIREMENTS).read_bytes() + f"{requirement}\n".encode()
    return files


def _own_source() -> str:
    """Where this copy came from, if a CI machine can reach that too."""
    origin = json.loads(distribution("ramsfile").read_text("direct_url.json") or "{}")
    address = urlsplit(origin.get("url", ""))
    if "vcs_info" not in origin or address.scheme != "https" or address.username:
        return ""
    return f"git+{origin['url']}@{origin['vcs_info']['commit_id']}"
