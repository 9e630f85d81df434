"""The project's `mkdocs.yml` and the files that it brings in. They shape each published page."""

import posixpath
from collections.abc import Iterator
from typing import Any, NamedTuple

from ramsfile.base import limits
from ramsfile.base.errors import RamsFileError
from ramsfile.base.problems import Place, RefusalError
from ramsfile.model.source_code import files_named
from ramsfile.reading.locate import DEFAULT_SOURCE
from ramsfile.reading.mkdocs_config import CONFIG_NAMES, SiteSettings, site_settings_in
from ramsfile.reading.sources import Source
from ramsfile.review.dependencies import ANY_NEW_FILE, Dependency, on_folder
from ramsfile.review.identities import SITE_KIND, Identity
from ramsfile.review.states import State

_ID = "mkdocs"


class _Config(NamedTuple):
    name: str
    settings: SiteSettings


def state_of_site(source: Source) -> State | None:
    """None if no `mkdocs.yml` in a folder around the RAMS file publishes it."""
    for folder in _folders_around(source.prefix):
        config = _config_in(folder, source)
        if config and _published_folder(config, source) == source.prefix:
            return _state(config, source)
    return None


def published_folder(project: str, source: Source) -> str | None:
    """The folder of the repository that the `mkdocs.yml` in the folder `project` publishes."""
    config = _config_in(project, source)
    if config is None:
        return None
    return _published_folder(config, source)


def _folders_around(folder: str) -> Iterator[str]:
    yield folder
    while folder:
        folder = posixpath.dirname(folder)
        yield folder


def _config_in(folder: str, source: Source) -> _Config | None:
    for file_name in CONFIG_NAMES:
        path = posixpath.join(folder, file_name)
        if source.is_file(path):
            return _read(source.name_of(path), source)
    return None


def _read(name: str, source: Source) -> _Config | None:
    try:
        return _Config(name, site_settings_in(source.read(name, limits.DOCUMENT_BYTES), name))
    except (RefusalError, RamsFileError):
        return None  # it publishes nothing


def _published_folder(config: _Config, source: Source) -> str | None:
    if config.settings.plugin is None:
        return None
    written = str(config.settings.plugin.get("source", DEFAULT_SOURCE))
    path = source.in_repository(posixpath.join(posixpath.dirname(config.name), written))
    return "" if path == "." else path


def _state(config: _Config, source: Source) -> State:
    parts: dict[str, Any] = dict(config.settings.values)
    rests_on = {Dependency("file", config.name)}
    for key, written in config.settings.files:
        contents = parts.setdefault(f"content.{key}", {})
        rests_on.add(on_folder(source, config.name, written))
        try:
            for name in files_named(source, written, Place(config.name)):
                rests_on.add(Dependency("file", name))
                contents[name] = source.checksum(name).fingerprint
        except RefusalError:
            rests_on.add(ANY_NEW_FILE)
    identity = Identity(SITE_KIND, _ID, config.name)
    return State(identity, posixpath.basename(config.name), parts, readable=True, rests_on=frozenset(rests_on))
