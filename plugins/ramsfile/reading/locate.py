"""Finds the RAMS file that a path on the command line means."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from ramsfile.base import limits
from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.problems import RefusalError
from ramsfile.base.words import fold
from ramsfile.reading.decoding import decode
from ramsfile.reading.frontmatter import declared_kind
from ramsfile.reading.sources import Folder, is_document_name, read_file

DEFAULT_SOURCE = "assessments"


@dataclass(frozen=True)
class Location:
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
        return next((folder for folder in (self.root, *self.root.parents) if (folder / ".git").exists()), None)

    @property
    def boundary(self) -> Path:
        """The folder that cited files must stay inside: the repository, or else the project."""
        projects = (folder for folder in self.root.parents if _configured_root(folder, strict=False) == self.root)
        return self.repository or next(projects, self.root)

    @property
    def repository_url(self) -> str | None:
        """The `repo_url` of the project's `mkdocs.yml`."""
        address = _settings_in(self.config).get("repo_url") if self.config else None
        return address if isinstance(address, str) else None

    def source(self, pending: dict[str, bytes] | None = None) -> Folder:
        return Folder(self.root, self.boundary, self.focus if self.alone else None, pending)


def locate(named: Path) -> Location:
    try:
        return _locate(named)
    except OSError as error:
        raise RamsFileError(f"Cannot read {named}: {error.strerror}. Check the path and its permissions.") from None


def _locate(named: Path) -> Location:
    if not named.exists():
        raise CallError(f"{named} does not exist. Name a RAMS file's folder, a project folder or one document's file.")
    path = named.resolve() if named.is_dir() else named.parent.resolve() / named.name
    if path.name in ("mkdocs.yml", "mkdocs.yaml"):
        path = path.parent
    if path.is_dir():
        if root := _configured_root(path, strict=True):
            return Location(root, _config_in(path))
        if not has_dossier(path) and has_dossier(path / DEFAULT_SOURCE):
            return Location(path / DEFAULT_SOURCE)
    elif not is_document_name(path.name):
        raise CallError(f"{named} is no Markdown document. Name a RAMS file's folder, a project folder or a .md file.")
    for folder in (path, *path.parents):
        if has_dossier(folder):
            return Location(folder, focus=path.relative_to(folder).as_posix() if folder != path else None)
        if (folder / ".git").exists():
            break
    return Location(path) if path.is_dir() else Location(path.parent, focus=path.name, alone=True)


def is_dossier(content: bytes) -> bool:
    declared = declared_kind(decode(content))
    return declared is not None and fold(declared[0]) == "dossier"


def has_dossier(folder: Path) -> bool:
    try:
        files = [file for file in folder.iterdir() if is_document_name(file.name)]
    except OSError:
        return False
    for file in sorted(files, key=lambda file: file.stem != "index"):
        try:
            if is_dossier(read_file(file, file.name, limits.DOCUMENT_BYTES)):
                return True
        except RefusalError:
            continue
    return False


def _config_in(folder: Path) -> Path | None:
    return next((file for name in ("mkdocs.yml", "mkdocs.yaml") if (file := folder / name).is_file()), None)


def _configured_root(folder: Path, strict: bool) -> Path | None:
    """The plugin's `source`, if the folder has a `mkdocs.yml` that uses the plugin."""
    config = _config_in(folder)
    if config is None:
        return None
    try:
        settings = _plugin_settings(_settings_in(config))
    except (YAMLError, RecursionError, ValueError) as error:
        if not strict:
            return None
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", "it cannot be parsed")
        raise RamsFileError(f"{config}:{mark.line + 1 if mark else 1}: {cause}. Mend the YAML there.") from None
    if settings is None:
        return None
    root = (folder / str(settings.get("source", DEFAULT_SOURCE))).resolve()
    if strict and not root.is_dir():
        raise RamsFileError(f"{config}: the folder {root} does not exist. Set `source` of the ramsfile plugin.")
    return root


def _settings_in(config: Path) -> dict[str, Any]:
    # Round-trip mode takes the tags of MkDocs, such as !ENV, without running them.
    settings = YAML(typ="rt").load(decode(config.read_bytes()))
    return settings if isinstance(settings, dict) else {}


def _plugin_settings(config: dict[str, Any]) -> dict[str, Any] | None:
    plugins = config.get("plugins")
    for entry in plugins if isinstance(plugins, list) else [plugins]:
        if entry == "ramsfile":
            return {}
        if isinstance(entry, dict) and "ramsfile" in entry:
            return entry["ramsfile"] if isinstance(entry["ramsfile"], dict) else {}
    return None
