"""What ramsfile needs from a project's `mkdocs.yml`, read without MkDocs."""

import posixpath
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ramsfile.base.errors import RamsFileError
from ramsfile.base.texts import Message
from ramsfile.reading.decoding import decode

CONFIG_NAMES = ("mkdocs.yml", "mkdocs.yaml")
_PLUGIN = "ramsfile"
_DEFAULT_DOCS = "docs"


@dataclass(frozen=True)
class SiteSettings:
    values: Mapping[str, Any]
    """Each top-level key, ready to be compared."""
    plugin: Mapping[str, Any] | None
    files: Sequence[tuple[str, str]]
    """The files and folders that can change each page, each after its key. They are relative to `mkdocs.yml`."""


def config_in(folder: Path) -> Path | None:
    """The folder's `mkdocs.yml`, under either of its names."""
    for name in CONFIG_NAMES:
        if (folder / name).is_file():
            return folder / name
    return None


def plugin_settings(config: Path) -> dict[str, Any] | None:
    """The settings of the ramsfile plugin. None if the project does not use it."""
    return _plugin_in(_settings_in(config))


def _plugin_in(settings: Mapping[str, Any]) -> dict[str, Any] | None:
    plugins = settings.get("plugins")
    if not isinstance(plugins, list):
        plugins = [plugins]
    for entry in plugins:
        if entry == _PLUGIN:
            return {}
        if isinstance(entry, dict) and _PLUGIN in entry:
            return _as_mapping(entry[_PLUGIN])
    return None


def repository_url(config: Path) -> str | None:
    """The `repo_url`, if it is given as plain text."""
    address = _settings_in(config).get("repo_url")
    if isinstance(address, str):
        return address
    return None


def site_settings_in(content: bytes, name: str) -> SiteSettings:
    settings = _parsed(content, name)
    values = {str(key): _comparable(value) for key, value in settings.items()}
    return SiteSettings(values, _plugin_in(settings), list(_files_in(settings)))


def _comparable(value: Any) -> Any:
    from ruamel.yaml.comments import TaggedScalar

    if isinstance(value, dict):
        return {str(key): _comparable(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return list(map(_comparable, value))
    if isinstance(value, TaggedScalar):
        return f"{value.tag} {value.value}"
    return value


def _files_in(settings: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for key in ("INHERIT", "hooks"):
        for path in _paths_in(settings.get(key)):
            yield key, path
    for path in _paths_in(_as_mapping(settings.get("theme")).get("custom_dir")):
        yield "custom_dir", path
    docs = str(settings.get("docs_dir", _DEFAULT_DOCS))
    for key in ("extra_css", "extra_javascript"):
        for path in _paths_in(settings.get(key)):
            yield key, posixpath.join(docs, path)


def _paths_in(value: Any) -> Iterator[str]:
    """A script may be a mapping with a `path`. A web address is no file."""
    for entry in value if isinstance(value, list) else [value]:
        path = _as_mapping(entry).get("path", entry)
        if isinstance(path, str) and "//" not in path:
            yield path


def _settings_in(config: Path) -> dict[str, Any]:
    return _parsed(config.read_bytes(), str(config))


def _parsed(content: bytes, name: str) -> dict[str, Any]:
    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError

    try:
        # Round-trip mode takes the tags of MkDocs, such as !ENV, without running them.
        settings = YAML(typ="rt").load(decode(content))
    except (YAMLError, RecursionError, ValueError) as error:
        cause = getattr(error, "problem", Message("messages.paths.unparsed"))
        raise RamsFileError.saying(
            "messages.paths.bad-config", place=f"{name}:{_line_of(error)}", cause=cause
        ) from None
    return _as_mapping(settings)


def _line_of(error: Exception) -> int:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        return 1
    return int(mark.line) + 1


def _as_mapping(value: Any) -> dict[str, Any]:
    if isinstance(value, dict):
        return value
    return {}
