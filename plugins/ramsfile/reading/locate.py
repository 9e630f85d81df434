"""Finds the RAMS file that a path on the command line means."""

from dataclasses import dataclass
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.problems import RefusalError
from ramsfile.base.system_errors import cause_of
from ramsfile.base.words import fold
from ramsfile.reading.decoding import decode
from ramsfile.reading.folder import Folder
from ramsfile.reading.frontmatter import declared_kind
from ramsfile.reading.mkdocs_config import CONFIG_NAMES, config_in, plugin_settings, repository_url
from ramsfile.reading.sources import is_document_name, read_file

DEFAULT_SOURCE = "assessments"


@dataclass(frozen=True)
class Location:
    """Where a RAMS file is, and which part of it was named."""

    root: Path
    """The RAMS file's folder."""
    config: Path | None = None
    """The `mkdocs.yml` of the project that was named."""
    focus: str | None = None
    """The document or subfolder that was named, if not the whole."""
    alone: bool = False
    """Whether that document has no RAMS file around it."""

    @property
    def repository(self) -> Path | None:
        """The top of the git repository that holds the RAMS file."""
        for folder in (self.root, *self.root.parents):
            if _is_repository(folder):
                return folder
        return None

    @property
    def boundary(self) -> Path:
        """The folder that cited files must stay inside: the repository, or else the project."""
        if repository := self.repository:
            return repository
        for folder in self.root.parents:
            if _is_project_of(folder, self.root):
                return folder
        return self.root

    @property
    def repository_url(self) -> str | None:
        """The `repo_url` of the project's `mkdocs.yml`."""
        if self.config is None:
            return None
        return repository_url(self.config)

    def selects(self, file: str) -> bool:
        """Whether the file is the one that was named, or lies in the folder that was."""
        return self.focus is None or f"{file}/".startswith(f"{self.focus}/")

    def source(self, pending: dict[str, bytes] | None = None) -> Folder:
        """The working tree here, with the `pending` files read as if they had been written."""
        only = self.focus if self.alone else None
        return Folder(self.root, self.boundary, only, pending)


def locate(named: Path) -> Location:
    """`named` is a project folder, a RAMS file's folder, or a subfolder or a document in one."""
    try:
        return _locate(named)
    except OSError as error:
        raise RamsFileError.saying("messages.paths.unreadable", path=named, cause=cause_of(error)) from None


def _locate(named: Path) -> Location:
    if not named.exists():
        raise CallError.saying("messages.paths.missing", path=named)
    path = _absolute(named)
    if path.name in CONFIG_NAMES:
        path = path.parent
    if path.is_dir():
        return _in_project(path) or _around(path) or Location(path)
    if not is_document_name(path.name):
        raise CallError.saying("messages.paths.no-document", path=named)
    return _around(path) or Location(path.parent, focus=path.name, alone=True)


def _absolute(named: Path) -> Path:
    if named.is_dir():
        return named.resolve()
    # A document that is a symbolic link belongs to the RAMS file that has the link.
    return named.parent.resolve() / named.name


def _in_project(folder: Path) -> Location | None:
    """The RAMS file of a project folder: the one that its `mkdocs.yml` names, or the one in the usual place."""
    if root := _configured_root(folder):
        config = config_in(folder)
        if not root.is_dir():
            raise RamsFileError.saying("messages.paths.no-source", config=config, path=root)
        return Location(root, config)
    if not has_dossier(folder) and has_dossier(folder / DEFAULT_SOURCE):
        return Location(folder / DEFAULT_SOURCE)
    return None


def _around(path: Path) -> Location | None:
    """The nearest RAMS file that is `path` or holds it, within the repository."""
    for folder in (path, *path.parents):
        if has_dossier(folder):
            if folder == path:
                return Location(folder)
            return Location(folder, focus=path.relative_to(folder).as_posix())
        if _is_repository(folder):
            break
    return None


def _is_repository(folder: Path) -> bool:
    return (folder / ".git").exists()


def _configured_root(folder: Path) -> Path | None:
    """The plugin's `source`, if the folder has a `mkdocs.yml` that uses the plugin."""
    config = config_in(folder)
    if config is None:
        return None
    settings = plugin_settings(config)
    if settings is None:
        return None
    source = str(settings.get("source", DEFAULT_SOURCE))
    return (folder / source).resolve()


def _is_project_of(folder: Path, root: Path) -> bool:
    try:
        return _configured_root(folder) == root
    except RamsFileError:
        # Nobody named this folder, so its broken `mkdocs.yml` is no reason to stop.
        return False


def is_dossier(content: bytes) -> bool:
    """Whether a file says that it is a dossier, even if it cannot be parsed."""
    declared = declared_kind(decode(content))
    return declared is not None and fold(declared.name) == "dossier"


def has_dossier(folder: Path) -> bool:
    """Whether a dossier stands directly in this folder."""
    try:
        files = [file for file in folder.iterdir() if is_document_name(file.name)]
    except OSError:
        return False
    index_first = sorted(files, key=lambda file: file.stem != "index")
    return any(map(_is_dossier_file, index_first))


def _is_dossier_file(file: Path) -> bool:
    try:
        return is_dossier(read_file(file, file.name, limits.DOCUMENT_BYTES))
    except RefusalError:
        return False
