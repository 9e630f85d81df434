"""JavaScript modules as one plain script. A browser refuses to load modules for a page that is opened from disk."""

import posixpath
import re

from ramsfile.base.resources import WEB

# The only two forms that our modules use. A test holds that.
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "([^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async function|function|const|class) (\w+))", re.MULTILINE)


def joined(entry: str) -> str:
    """`entry` is a module's path in `web/`. Each module runs once, after those that it imports."""
    modules: dict[str, str] = {}
    _add(entry, modules)
    return '(() => {\n"use strict";\nconst modules = {};\n' + "".join(modules.values()) + "})();\n"


def _add(name: str, modules: dict[str, str]) -> None:
    source = (WEB / name).read_text(encoding="utf-8")

    def imported(statement: re.Match[str]) -> str:
        other = posixpath.normpath(posixpath.join(posixpath.dirname(name), statement[2]))
        if other not in modules:
            _add(other, modules)
        return f'const {statement[1]} = modules["{other}"];'

    exported = ", ".join(declaration[2] for declaration in _EXPORT.finditer(source))
    body = _EXPORT.sub(r"\1", _IMPORT.sub(imported, source))
    modules[name] = f'modules["{name}"] = (() => {{\n{body}return {{ {exported} }};\n}})();\n'
