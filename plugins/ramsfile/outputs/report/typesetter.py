"""Runs Typst with only the fonts that it carries, so that each machine gives the same bytes."""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import typst

from ramsfile.base.errors import RamsFileError
from ramsfile.base.retrying import scratch_folder
from ramsfile.base.texts import Message
from ramsfile.base.words import shorten
from ramsfile.base.writing import explained
from ramsfile.model.links import Picture
from ramsfile.outputs.report.svg_labels import with_plain_labels

MAIN_FILE = "main.typ"
LEAD_IN_HEADINGS = 6
"""PDF/UA wants a file to begin at heading level 1, so a later part begins with a page of these, which binding drops."""

_PROCESS = Path(__file__).with_name("typst_process.py")
_PIXELS_PER_INCH = 200
_POINTS_PER_INCH = 72
_LINE_OF_ERROR = re.compile(r"main\.typ:(\d+):")


@dataclass(frozen=True)
class Position:
    page: int
    """Counted from 1."""
    from_top: float
    """In points."""


@dataclass(frozen=True)
class Part:
    """A PDF as Typst has set it: a whole report, or some pages of one that is too long to set at once."""

    pdf: bytes
    pages: int
    """Without the lead-in."""
    positions: Mapping[str, Position]
    """By label."""
    obstacle: str | None
    """Why it is not PDF/UA, if that was asked for."""


def positions_in(parts: Iterable[Part]) -> dict[str, Position]:
    """The positions in the bound report, by label."""
    positions = {}
    pages_before = 0
    for part in parts:
        for label, position in part.positions.items():
            positions[label] = Position(pages_before + position.page, position.from_top)
        pages_before += part.pages
    return positions


@dataclass(frozen=True)
class Job:
    """`MAIN_FILE`, and all that it reads."""

    files: Mapping[str, bytes]
    epoch: int
    """The date of the PDF."""

    def set(self, accessible: bool = True) -> Part:
        """As PDF/A-3a; if `accessible`, and the content allows it, also as PDF/UA-1."""
        with _folder_with(self.files) as folder:
            answer = _run_process(str(folder), str(self.epoch), str(accessible))
            pdf = Path(folder, "main.pdf").read_bytes()
        pages, reported = answer["reported"]
        positions = {label: Position(page, from_top) for label, (page, from_top) in reported.items()}
        return Part(pdf, pages, positions, answer["obstacle"] and shorten(answer["obstacle"], 200))


def _run_process(*arguments: str) -> Any:
    # -P keeps the script's folder off the import path.
    done = subprocess.run([sys.executable, "-P", _PROCESS, *arguments], capture_output=True)
    if done.returncode:
        last_line = done.stderr.decode("utf-8", "replace").strip().rpartition("\n")[2]
        raise _failure(shorten(last_line, 300) or Message("messages.report.stopped"))
    answer = json.loads(done.stdout)
    if "error" in answer:
        raise _failure(shorten(answer["error"], 300))
    return answer


def _failure(cause: str | Message) -> RamsFileError:
    return RamsFileError.saying("messages.report.typst-failed", cause=cause)


def as_png(picture: Picture) -> bytes:
    """Also proves that the picture is sound."""
    name = f"picture.{picture.format}"
    source = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("{name}", width: 16cm)'
    content = picture.content
    if picture.format == "svg":
        content = with_plain_labels(content)
    try:
        with _compiler({MAIN_FILE: source.encode(), name: content}) as compiler:
            return bytes(compiler.compile(format="png", ppi=_PIXELS_PER_INCH))
    except typst.TypstError as error:
        cause = shorten(error.message, 200)
        raise RamsFileError.saying("messages.report.bad-image", file=picture.file, cause=cause) from None


def page_picture(pdf: bytes, page: int) -> bytes:
    """A PNG of the page, with one pixel for each point."""
    source = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("a.pdf", page: {page})'
    with _compiler({MAIN_FILE: source.encode(), "a.pdf": pdf}) as compiler:
        return bytes(compiler.compile(format="png", ppi=_POINTS_PER_INCH))


def without_glyph(characters: Iterable[str]) -> set[str]:
    """The characters that no font has. It asks Typst, which names each line that an archival PDF cannot show."""
    asked = sorted(characters)
    source = "\n".join(map(_trial_line, asked))
    try:
        with _compiler({MAIN_FILE: source.encode()}) as compiler:
            compiler.compile(pdf_standards="a-3a", timestamp=0)
    except typst.TypstError as error:
        lines = _LINE_OF_ERROR.findall(error.diagnostic)
        return {asked[int(line) - 1] for line in lines}
    return set()


def _trial_line(character: str) -> str:
    """A letter, which an accent can stand on; the character by its code; and a line break."""
    code = f"{ord(character):x}"
    return '#"a\\u{' + code + '}"\\'


@contextmanager
def _compiler(files: Mapping[str, bytes]) -> Iterator[Any]:
    """For `MAIN_FILE`, in this process."""
    with _folder_with(files) as folder:
        yield typst.Compiler(str(Path(folder, MAIN_FILE)), root=str(folder), ignore_system_fonts=True)


@contextmanager
def _folder_with(files: Mapping[str, bytes]) -> Iterator[Path]:
    """Typst's root. It holds nothing but `files`, so nothing else can be read."""
    with explained(Path(tempfile.gettempdir())), scratch_folder() as scratch:
        for name, content in files.items():
            Path(scratch, name).write_bytes(content)
        yield scratch
