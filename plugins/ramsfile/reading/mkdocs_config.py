"""What ramsfile needs from a project's `mkdocs.yml`, read without MkDocs."""

from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from ramsfile.base.errors import RamsFileError
from ramsfile.base.texts import Message
from ramsfile.reading.decoding import decode

CONFIG_NAMES = ("mkdocs.yml", "mkdocs.yaml")
_PLUGIN = "ramsfile"


def config_in(folder: Path) -> Path | None:
    """The folder's `mkdocs.yml`, under either of its names."""
    for name in CONFIG_NAMES:
        if (folder / name).is_file():
            return folder / name
    return None


def plugin_settings(config: Path) -> dict[str, Any] | None:
    """The settings of the ramsfile plugin. None if the project does not use it."""
    plugins = _settings_in(config).get("plugins")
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


def _settings_in(config: Path) -> dict[str, Any]:
    try:
        # Round-trip mode takes the tags of MkDocs, such as !ENV, without running them.
        settings = YAML(typ="rt").load(decode(config.read_bytes()))
    except (YAMLError, RecursionError, ValueError) as error:
        cause = getattr(error, "problem", Message("messages.paths.unparsed"))
        raise RamsFileError.saying(
            "messages.paths.bad-config", place=f"{config}:{_line_of(error)}", cause=cause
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
