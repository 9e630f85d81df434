"""Printing that survives any console, and in which users' text cannot pass for a command."""

import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Iterable
from typing import TYPE_CHECKING, TextIO

from ramsfile.base.words import printable
from ramsfile.cli import speaking

if TYPE_CHECKING:
    from ramsfile.base.texts import Message

LOOK_ALIKE = "ramsfile-look-alike"
"""The name of the codec error handler that puts ASCII in the place of what an encoding lacks."""

_SUPERSCRIPT = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_FRACTION = re.compile("[½⅓⅔⅙⅚]")
_BETWEEN_DIGIT_AND_FRACTION = re.compile(r"(?<=\d)(?=[½⅓⅔⅙⅚])")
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
_COMMAND_AT_START = re.compile(r"^(\s*)::", re.MULTILINE)
_COMMAND_ANYWHERE = "##["


def show(text: str | Iterable[str]) -> None:
    """A result for a person to read: whole text, or lines."""
    if not isinstance(text, str):
        text = "".join(f"{line}\n" for line in text)
    _write(sys.stdout, text)


def emit(text: str) -> None:
    """A result for a program: UTF-8 whatever the console is."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.buffer.write(text.encode("utf-8", "replace"))
    else:
        sys.stdout.write(_fitted_to(sys.stdout.encoding or "utf-8", text))
    sys.stdout.flush()


def say(key: str, /, **values: object) -> None:
    """A text of the catalogue as a message, in the terminal's language."""
    tell(speaking.language()(key, **values))


def tell(message: "Message | str") -> None:
    """Progress and messages."""
    _write(sys.stderr, f"{speaking.language().show(message)}\n")


def result(text: str, output_format: str) -> None:
    """A result for a person if its format is `text`, and else for a program."""
    if output_format == "text":
        show(text)
    else:
        emit(text)


def _write(stream: TextIO, text: str) -> None:
    text = _without_runner_commands(printable(text))
    encoding = stream.encoding or "ascii"
    if not _has_powers_and_fractions(encoding):
        text = _with_plain_numbers(text)
    stream.write(_fitted_to(encoding, text))
    stream.flush()


def _without_runner_commands(text: str) -> str:
    text = _COMMAND_AT_START.sub(r"\1\\::", text)
    return text.replace(_COMMAND_ANYWHERE, r"#\#[")


def _has_powers_and_fractions(encoding: str) -> bool:
    try:
        "⁻⁴⅓".encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _with_plain_numbers(text: str) -> str:
    # Without a caret 10⁻⁴ would read as 10-4, and without a space 2⅓ as 21/3.
    text = _SUPERSCRIPT.sub(lambda match: "^" + _decomposed(match[0]), text)
    text = _BETWEEN_DIGIT_AND_FRACTION.sub(" ", text)
    return _FRACTION.sub(lambda match: _decomposed(match[0]), text)


def _decomposed(text: str) -> str:
    """With plain digits for raised ones and for fractions, and with accents apart from their letters."""
    return unicodedata.normalize("NFKD", text)


def _fitted_to(encoding: str, text: str) -> str:
    return text.encode(encoding, LOOK_ALIKE).decode(encoding)


def _look_alike(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    characters = _decomposed(error.object[error.start : error.end])
    plain = "".join(_SIGNS.get(each, each) for each in characters if not unicodedata.combining(each))
    return plain.encode("ascii", "backslashreplace").decode(), error.end


codecs.register_error(LOOK_ALIKE, _look_alike)
