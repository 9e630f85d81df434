"""Reads a `mkdocs.yml` that nobody has vouched for, and leaves out each setting that could run its code."""

import io
import pkgutil
import re
from pathlib import Path, PureWindowsPath
from typing import Any

from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from ruamel.yaml import YAML
from ruamel.yaml.constructor import SafeConstructor
from ruamel.yaml.error import YAMLError

from ramsfile.base.errors import RamsFileError
from ramsfile.reading.decoding import decode

_KEYS_WITH_CODE = ("hooks", "extra_templates", "INHERIT")
_PLUGINS = re.compile(r"(material/)?(search|offline)|ramsfile")
# Those of Python-Markdown and PyMdown, but for the two that read any file or address.
_EXTENSIONS = re.compile(
    r"(markdown\.extensions\.)?(abbr|admonition|attr_list|codehilite|def_list|extra|fenced_code|footnotes|md_in_html"
    r"|meta|nl2br|sane_lists|smarty|tables|toc|wikilinks)|pymdownx\.(?!snippets|b64)[a-z]+"
)
_NAME_TAG = "tag:yaml.org,2002:python/name:"
_FUNCTIONS = (
    "material.extensions.emoji.to_svg",
    "material.extensions.emoji.twemoji",
    "pymdownx.superfences.fence_code_format",
)


def safe_config(file: Path, left_out: list[str]) -> MkDocsConfig:
    """Each setting that is not taken over is added to `left_out`."""
    settings = _read(file, left_out)
    for key in _KEYS_WITH_CODE:
        if settings.pop(key, None):
            left_out.append(key)
    theme = settings.get("theme")
    if isinstance(theme, dict) and theme.pop("custom_dir", None):
        left_out.append("custom_dir")
    for key, known in (("plugins", _PLUGINS), ("markdown_extensions", _EXTENSIONS)):
        settings[key] = _known_entries(settings.get(key), known, left_out)
    if _leaves_site(settings["plugins"]):
        raise RamsFileError.saying("verify.config-prefix", name=file.name)
    settings.pop("config_file_path", None)
    settings.pop("config_file", None)
    return load_config(io.StringIO("{}"), config_file_path=str(file), **settings)


def _read(file: Path, left_out: list[str]) -> dict[str, Any]:
    def tagged(_constructor: Any, tag: str, _node: Any) -> Any:
        if tag.removeprefix(_NAME_TAG) in _FUNCTIONS:
            return pkgutil.resolve_name(tag.removeprefix(_NAME_TAG))
        left_out.append(tag)
        return None

    class Constructor(SafeConstructor):
        """A class of its own, since tags are registered on the class."""

    Constructor.add_multi_constructor("", tagged)
    yaml = YAML(typ="safe", pure=True)
    yaml.Constructor = Constructor
    yaml.version = (1, 1)  # as MkDocs reads it
    try:
        settings = yaml.load(decode(file.read_bytes()))
    except (YAMLError, RecursionError, ValueError):
        settings = None
    if not isinstance(settings, dict):
        raise RamsFileError.saying("verify.config-unreadable", name=file.name)
    return {str(key): value for key, value in settings.items()}


def _known_entries(entries: Any, known: re.Pattern[str], left_out: list[str]) -> list[Any]:
    """An entry is a name, or a name with its settings."""
    if isinstance(entries, dict):
        entries = [{name: settings or {}} for name, settings in entries.items()]
    if not isinstance(entries, list):
        return []
    kept = []
    for entry in entries:
        names = list(entry) if isinstance(entry, dict) else [entry]
        unknown = [str(name) for name in names if not known.fullmatch(str(name))]
        left_out += unknown
        if not unknown:
            kept.append(entry)
    return kept


def _leaves_site(plugins: list[Any]) -> bool:
    """Whether our pages would be written outside the site's folder."""
    for entry in plugins:
        if isinstance(entry, dict) and isinstance(entry.get("ramsfile"), dict):
            prefix = PureWindowsPath(str(entry["ramsfile"].get("prefix", "")).strip("/"))
            if prefix.anchor or ".." in prefix.parts:
                return True
    return False
