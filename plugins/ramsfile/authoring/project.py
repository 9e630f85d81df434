"""Starts a project, or a document in one."""

import json
import os
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import urlsplit

from ramsfile.authoring.templates import file_for, template
from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.resources import EXAMPLE, PACKAGE, SCHEMA
from ramsfile.base.texts import Language
from ramsfile.base.words import shorten
from ramsfile.base.writing import write_files
from ramsfile.documents.kinds import KINDS
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.model.library import read_library
from ramsfile.reading.converters import ID
from ramsfile.reading.locate import DEFAULT_SOURCE, Location

TEMPLATES = PACKAGE / "templates"
REQUIREMENTS = "ramsfile-requirements.txt"
HOOK = ".githooks/pre-commit"
_SCHEMAS = ".ramsfile"
_WORKFLOWS = {"github": (".github/workflows/ramsfile.yml", "github.yml"), "gitlab": (".gitlab-ci.yml", "gitlab.yml")}


def init_project(folder: Path, example: bool, t: Language, ci: str, source: str | None) -> list[str]:
    """Returns the helper files that were there already, and were left as they are."""
    if folder.exists() and not folder.is_dir():
        raise CallError(f"{folder} is a file. Name a folder for the project.")
    essential = {"mkdocs.yml": (TEMPLATES / "mkdocs.yml").read_bytes(), **dict(_example(t) if example else _starter(t))}
    assessments = folder / DEFAULT_SOURCE
    taken = [name for name in essential if os.path.lexists(folder / name)]
    if taken or (assessments.is_dir() and any(assessments.iterdir())):
        raise RamsFileError(
            f"{folder / (taken[0] if taken else DEFAULT_SOURCE)} exists, so nothing was written. Name a new folder."
        )
    helpers = dict(_helpers(ci, source))
    kept = [name for name in helpers if os.path.lexists(folder / name)]
    write_files({folder / name: content for name, content in (essential | helpers).items() if name not in kept})
    if HOOK not in kept:
        (folder / HOOK).chmod(0o755)
    return kept


def _example(t: Language) -> Iterator[tuple[str, bytes]]:
    for path in sorted(path for path in EXAMPLE.rglob("*") if path.is_file()):
        content = path.read_bytes()
        if path == EXAMPLE / "index.md":
            content = content.replace(b"language: en", f"language: {t.code}".encode())
        yield f"{DEFAULT_SOURCE}/{path.relative_to(EXAMPLE).as_posix()}", content


def _starter(t: Language) -> Iterator[tuple[str, bytes]]:
    for kind, name in (("dossier", "index"), ("evidence", "evidence")):
        yield (
            f"{DEFAULT_SOURCE}/{name}.md",
            template(kind, name, t, questionnaire(), f"../{_SCHEMAS}/{kind}.schema.json").encode(),
        )


def _helpers(ci: str, source: str | None) -> Iterator[tuple[str, bytes]]:
    for kind in KINDS:
        yield f"{_SCHEMAS}/{kind}.schema.json", (SCHEMA / "json" / f"{kind}.schema.json").read_bytes()
    copied = {
        ".vscode/settings.json": "vscode-settings.json",
        ".gitignore": "gitignore",
        ".gitattributes": "gitattributes",
        HOOK: "pre-commit",
    }
    for name, original in (*copied.items(), *([_WORKFLOWS[ci]] if ci in _WORKFLOWS else ())):
        yield name, (TEMPLATES / original).read_bytes()
    if ci in _WORKFLOWS:
        yield REQUIREMENTS, (TEMPLATES / REQUIREMENTS).read_bytes() + f"{source or _own_source()}\n".encode()


def _own_source() -> str:
    """Where this copy came from, if a CI machine can reach that too."""
    origin = json.loads(distribution("ramsfile").read_text("direct_url.json") or "{}")
    address = urlsplit(origin.get("url", ""))
    if "vcs_info" not in origin or address.scheme != "https" or address.username:
        return ""
    return f"git+{origin['url']}@{origin['vcs_info']['commit_id']}"


def new_document(location: Location, kind: str, name: str, language: str | None) -> tuple[Path, str]:
    """Where the document belongs, and its text."""
    if not ID.fullmatch(name) or name.startswith("-"):
        raise CallError(f'"{shorten(name)}" cannot be an id. Use letters, digits, - and _, and start with no -.')
    library = read_library(location.source())
    path = location.root / (file_for(kind, name) if library.documents.dossier else f"{name}.md")
    twin = next((each for each in library.documents.by_id.values() if each.id.casefold() == name.casefold()), None)
    twin = library.documents.dossier if kind == "dossier" else twin
    if twin or os.path.lexists(path):
        raise RamsFileError(
            f"{location.root / twin.file if twin else path} exists, so nothing was written. Choose another id."
        )
    schema = location.root.parent / _SCHEMAS / f"{kind}.schema.json"
    relative = Path(os.path.relpath(schema, path.parent)).as_posix() if schema.is_file() else None
    return path, template(
        kind, name, Language(language) if language else library.settings.language, library.settings.method, relative
    )
