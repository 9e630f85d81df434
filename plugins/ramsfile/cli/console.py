"""Printing that survives any console, and in which users' text cannot pass for a command."""

import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Iterable
from typing import TextIO

from ramsfile.base.words import printable

_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_MIXED_FRACTION = re.compile(r"(?<=\d)(?=[½⅓⅔⅙⅚])")
_SIGNS = {
    "−": "-",
    "–": "-",
    "⁄": "/",
    "≤": "<=",
    "≥": ">=",
    "→": "->",
    "·": "*",
    "×": "x",
    "∞": "inf",
    "§": "s.",
    "“": '"',
    "”": '"',
    "‘": "'",
    "’": "'",
}
# GitHub's runner obeys a line that starts with "::", and "##[" anywhere in a line.
_RUNNER_COMMAND = re.compile(r"^(\s*):(?=:)|(#)#(?=\[)", re.MULTILINE)


def _look_alike(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    characters = unicodedata.normalize("NFKD", error.object[error.start : error.end])
    plain = "".join(_SIGNS.get(each, each) for each in characters if not unicodedata.combining(each))
    return plain.encode("ascii", "backslashreplace").decode(), error.end


codecs.register_error("ramsfile-look-alike", _look_alike)


def _write(stream: TextIO, text: str) -> None:
    text = _RUNNER_COMMAND.sub(lambda match: f"{match[1]}\\:" if match[1] is not None else "#\\#", printable(text))
    encoding = stream.encoding or "ascii"
    try:
        "⁻⁴⅓".encode(encoding)
    except UnicodeEncodeError:
        # Without a caret 10⁻⁴ would read as 10-4, and without a space 2⅓ as 21/3.
        text = _SUPERSCRIPT.sub(lambda match: "^" + unicodedata.normalize("NFKD", match[0]), text)
        text = re.sub("[½⅓⅔⅙⅚]", lambda match: unicodedata.normalize("NFKD", match[0]), _MIXED_FRACTION.sub(" ", text))
    stream.write(text.encode(encoding, "ramsfile-look-alike").decode(encoding))
    stream.flush()


def show(text: str | Iterable[str]) -> None:
    """A result for a person to read: whole text, or lines."""
    _write(sys.stdout, text if isinstance(text, str) else "".join(f"{line}\n" for line in text))


def emit(text: str) -> None:
    """A result for a program: UTF-8 whatever the console is."""
    if sys.stdout.isatty() or not isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.write(
            text.encode(sys.stdout.encoding or "utf-8", "ramsfile-look-alike").decode(sys.stdout.encoding or "utf-8")
        )
    else:
        sys.stdout.buffer.write(text.encode("utf-8", "replace"))
    sys.stdout.flush()


def tell(message: str) -> None:
    """Progress and messages."""
    _write(sys.stderr, f"{message}\n")


def result(text: str, output_format: str) -> None:
    (show if output_format == "text" else emit)(text)
