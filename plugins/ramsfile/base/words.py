"""Matching names as people spell them, and making text safe to show."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

_NOT_SIGNIFICANT = re.compile(r"[\s_.,:*`()/'\"‘’“”„\u2010-\u2015−\u0300-\u036f\u00ad\u200b\ufeff-]")
_CHARACTERS_COMPARED = 100
_LEAST_LIKENESS = 0.7
_LONGEST_SLUG = 80

PLACEHOLDER_WORDS = (
    r"to ?do|fixme|t\.?b\.?[dc]|n\.?t\.?b|xxx+(?!x)|to be (?:done|determined|written)"
    r"|nog (?:in te vullen|invullen|te bepalen)|nader te bepalen|volgt(?: nog)?"
)
_PLACEHOLDER = re.compile(rf"[\W_]*+(?:(?:{PLACEHOLDER_WORDS})[\W_]*+)*", re.IGNORECASE)
_NOTE_TO_SELF = re.compile(r"[\W_]{0,5}(?:(?:TODO|TBD|FIXME)\b|(?i:todo|tbd|n\.t\.b\.?)\s*:)[^\n]*")
_LONGEST_PLACEHOLDER = 200

_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_ODD_BREAK = re.compile("[\r\x0b\x0c\x85\u2028\u2029]")


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """`name` without letter case, accents, spaces and punctuation: "Sil 2" and "SIL-2" fold alike."""
    return _NOT_SIGNIFICANT.sub("", unicodedata.normalize("NFKD", name).casefold())


def closest(name: str, candidates: Iterable[str]) -> str | None:
    """The candidate that `name` is most likely a slip for."""
    by_fold = {fold(candidate): candidate for candidate in candidates}
    matches = get_close_matches(fold(name[:_CHARACTERS_COMPARED]), by_fold, n=1, cutoff=_LEAST_LIKENESS)
    if not matches:
        return None
    return by_fold[matches[0]]


@lru_cache(maxsize=4096)
def is_placeholder(text: str) -> bool:
    """Whether `text` only marks a place where something has yet to be written."""
    text = text.strip()
    if _NOTE_TO_SELF.fullmatch(text):
        return True
    if len(text) > _LONGEST_PLACEHOLDER:
        return not any(map(str.isalnum, text))
    return _PLACEHOLDER.fullmatch(text) is not None


def printable(text: str) -> str:
    """`text` without characters that steer a terminal, reverse the writing direction or are illegal in XML."""
    if text.replace("\n", "").isprintable():
        return text
    text = _ODD_BREAK.sub(" ", text)
    return _CONTROL.sub("\ufffd", text)


def one_line(text: str) -> str:
    """Printable `text` with one space for each run of spaces and line ends."""
    return " ".join(printable(text).split())


def slug(title: str) -> str:
    """The anchor of a heading."""
    words = re.sub(r"[^\w\s-]", "", title.lower()).strip()
    return re.sub(r"[\s-]+", "-", words)[:_LONGEST_SLUG]


def shorten(text: str, length: int = 60) -> str:
    """`text` on one line of at most `length` characters."""
    text = one_line(text)
    if len(text) <= length:
        return text
    return text[: length - 1] + "…"
