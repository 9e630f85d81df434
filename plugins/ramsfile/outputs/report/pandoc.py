"""Runs pandoc: the one that pip installed, or else one on the PATH."""

import json
import os
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ramsfile.base.errors import RamsFileError
from ramsfile.base.words import shorten

_API_VERSION = [1, 23, 1]


def _program() -> str:
    spec = find_spec("pypandoc")
    bundled = shutil.which("pandoc", path=Path(spec.origin).parent / "files") if spec and spec.origin else None
    program = bundled or shutil.which("pandoc")
    if program is None:
        raise RamsFileError("The reports need pandoc, and none was found. Install pandoc 3.9, or use --no-reports.")
    return program


def run_pandoc(*arguments: str, given: bytes = b"", epoch: int = 0) -> bytes:
    environment = {**os.environ, "SOURCE_DATE_EPOCH": str(epoch), "TZ": "UTC"}
    try:
        done = subprocess.run([_program(), *arguments], input=given, capture_output=True, env=environment)
    except OSError as error:
        raise RamsFileError(f"pandoc cannot be started: {error.strerror}. Install ramsfile again.") from None
    if done.returncode:
        raise RamsFileError(
            f"pandoc failed: {shorten(done.stderr.decode('utf-8', 'replace'), 300) or 'it was stopped'}"
        )
    return done.stdout


def convert(blocks: list[Any], *arguments: str, meta: dict[str, str] | None = None, epoch: int = 0) -> bytes:
    fields = {name: {"t": "MetaString", "c": value} for name, value in (meta or {}).items()}
    document = json.dumps({"pandoc-api-version": _API_VERSION, "meta": fields, "blocks": blocks}, separators=(",", ":"))
    return run_pandoc(
        "--sandbox", "--from=json", "--wrap=none", "--output=-", *arguments, given=document.encode(), epoch=epoch
    )
