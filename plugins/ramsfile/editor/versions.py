"""What has changed since the last commit, and the commit of that."""

import hashlib
import shutil
from collections.abc import Mapping
from pathlib import Path

from msgspec import Struct

from ramsfile.authoring import attaching, committing
from ramsfile.authoring.committing import Author, FileState
from ramsfile.authoring.project import standard_files
from ramsfile.base.words import one_line
from ramsfile.editor.meaning import changes_in_meaning
from ramsfile.editor.refusals import OUTDATED, EditorError
from ramsfile.editor.workspace import Workspace, digest_of
from ramsfile.outputs.serialising import Json
from ramsfile.reading.git import Git
from ramsfile.reading.sources import is_approval_name, is_document_name, is_left_behind

_COMMITS_LISTED = 5


class Committing(Struct):
    message: str
    name: str
    email: str
    seen: str


def changes(workspace: Workspace) -> Json:
    top = workspace.location.repository
    if shutil.which("git") is None:
        return {"state": "no-git"}
    if top is None:
        return {"state": "no-repository", "folder": str(workspace.folder)}
    paths = _own_changes(workspace, top)
    with Git(top) as git:
        head = git.head()
        commits = git.commits(head)[-_COMMITS_LISTED:] if head else []
    return {
        "state": "ready",
        # Taken before the meaning is read, so that a change in between makes the commit fail.
        "seen": _digest(top, paths),
        "files": list(paths.items()),
        "meaning": changes_in_meaning(workspace) if head and paths else [],
        "commits": [[each.date, each.author, each.subject] for each in reversed(commits)],
        "author": committing.configured_author(top),
    }


def _own_changes(workspace: Workspace, top: Path) -> dict[str, FileState]:
    """The documents, the approvals and the files that they cite. The folder may hold other work too."""
    library = workspace.fresh_context().library
    source = library.source
    in_use = {*library.names, *source.found}
    own = {}
    for path, state in committing.uncommitted(top).items():
        name = source.name_of(path)
        if name.startswith("../"):
            is_own = state == "new" and _is_standard_file(workspace, top / path)
        elif state == "removed":
            is_own = is_document_name(name) or is_approval_name(name) or _is_attachment(name)
        else:
            is_own = name in in_use or _is_attachment(name)
        if is_own:
            own[path] = state
    return own


def _is_attachment(name: str) -> bool:
    folder, _, file = name.rpartition("/")
    return folder == attaching.FOLDER and not is_left_behind(file)


def _is_standard_file(workspace: Workspace, path: Path) -> bool:
    """Whether it came with the start of this project, and is still as it was then."""
    if not path.is_relative_to(workspace.folder):
        return False
    standard = standard_files().get(path.relative_to(workspace.folder).as_posix())
    return standard is not None and path.is_file() and path.read_bytes() == standard


def _digest(top: Path, paths: Mapping[str, FileState]) -> str:
    contents = [(path, _hash_if_any(top / path)) for path in sorted(paths)]
    return digest_of(contents)


def _hash_if_any(path: Path) -> str | None:
    if not path.is_file():
        return None
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def start_repository(workspace: Workspace) -> None:
    if workspace.location.repository is None:
        committing.start_repository(workspace.folder)


def commit(workspace: Workspace, asked: Committing) -> None:
    top = workspace.location.repository
    message = asked.message.replace("\0", "").strip()
    author = Author(one_line(asked.name), one_line(asked.email))
    if top is None or not (message and author.name and author.email):
        raise EditorError("editor.changes.incomplete")
    paths = _own_changes(workspace, top)
    if not paths or _digest(top, paths) != asked.seen:
        raise EditorError("editor.changes.changed", status=OUTDATED)
    committing.commit(top, paths, message, author)
