"""The language of the terminal: that of `--language`, or else of RAMSFILE_LANGUAGE, or else of the RAMS file."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from ramsfile.base.user_language import LANGUAGES, language_in_environment
from ramsfile.cli.dossier_language import language_at

if TYPE_CHECKING:
    from ramsfile.base.texts import Language


@dataclass(frozen=True)
class _Choice:
    code: str
    is_asked_for: bool


_current: ContextVar[_Choice | None] = ContextVar("language", default=None)


@contextmanager
def language_for(arguments: Sequence[str]) -> Iterator[str]:
    """Settles it before the call is parsed, since that may already fail or print help."""
    words = list(_words(arguments))
    asked_for = _language_option(words) or language_in_environment()
    code = asked_for or _language_of_paths(words)
    token = _current.set(_Choice(code, is_asked_for=bool(asked_for)))
    try:
        yield code
    finally:
        _current.reset(token)


def language() -> "Language":
    from ramsfile.base.texts import Language

    choice = _current.get()
    if choice is None:
        return Language(language_in_environment() or "en")
    return Language(choice.code)


def asked_for() -> "Language | None":
    """None if the user leaves it to the RAMS file."""
    choice = _current.get()
    if choice and choice.is_asked_for:
        return language()
    return None


def follow(dossiers: "Language") -> "Language":
    """Take the language of the RAMS file that was read, unless the user has asked for one. Returns the one in force."""
    choice = _current.get()
    if choice and not choice.is_asked_for:
        _current.set(_Choice(dossiers.code, is_asked_for=False))
    return language()


def _words(arguments: Sequence[str]) -> Iterator[str]:
    """With each option apart from its value."""
    for argument in arguments:
        if argument.startswith("--"):
            yield from argument.split("=", 1)
        elif argument.startswith(("-C", "-o")) and argument[2:]:
            yield from (argument[:2], argument[2:])
        else:
            yield argument


def _language_option(words: Sequence[str]) -> str | None:
    for option, value in reversed(list(pairwise(words))):
        if option == "--language" and value in LANGUAGES:
            return value
    return None


def _language_of_paths(words: Sequence[str]) -> str:
    """Of the first RAMS file that the call names after its command, or else of the one that the user is in."""
    named = [word for word in words[1:] if os.path.dirname(word) or os.path.exists(word)]
    for path in (*named, "."):
        if code := language_at(Path(path)):
            return code
    return "en"
