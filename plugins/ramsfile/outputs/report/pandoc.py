"""Runs pandoc: the one that pip installed, or else one on the PATH."""

import json
import os
import shutil
import subprocess
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

from ramsfile.base.errors import RamsFileError
from ramsfile.base.system_errors import cause_of
from ramsfile.base.texts import Message
from ramsfile.base.words import shorten
from ramsfile.outputs.report.pandoc_nodes import Node, node

_API_VERSION = [1, 23, 1]
_LONGEST_CAUSE = 300


def convert(blocks: list[Node], *arguments: str, meta: Mapping[str, str] | None = None, epoch: int = 0) -> bytes:
    """The document with these blocks, in the format that `arguments` ask for."""
    fields = {name: node("MetaString", value) for name, value in (meta or {}).items()}
    document = {"pandoc-api-version": _API_VERSION, "meta": fields, "blocks": blocks}
    given = json.dumps(document, separators=(",", ":")).encode()
    return run_pandoc("--sandbox", "--from=json", "--wrap=none", "--output=-", *arguments, given=given, epoch=epoch)


def run_pandoc(*arguments: str, given: bytes = b"", epoch: int = 0) -> bytes:
    """Pandoc's output. `epoch` stands in for the clock, so that each run gives the same bytes."""
    environment = {**os.environ, "SOURCE_DATE_EPOCH": str(epoch), "TZ": "UTC"}
    try:
        done = subprocess.run([_program(), *arguments], input=given, capture_output=True, env=environment)
    except OSError as error:
        raise RamsFileError.saying("messages.report.pandoc-unstartable", cause=cause_of(error)) from None
    if done.returncode:
        cause = shorten(done.stderr.decode("utf-8", "replace"), _LONGEST_CAUSE) or Message("messages.report.stopped")
        raise RamsFileError.saying("messages.report.pandoc-failed", cause=cause)
    return done.stdout


def _program() -> str:
    program = _installed_by_pip() or shutil.which("pandoc")
    if program is None:
        raise RamsFileError.saying("messages.report.no-pandoc")
    return program


def _installed_by_pip() -> str | None:
    package = find_spec("pypandoc")
    if package is None or not package.origin:
        return None
    return shutil.which("pandoc", path=Path(package.origin).parent / "files")
