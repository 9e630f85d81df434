"""Whether text that is not Unicode reads well as Windows-1252, and what else it may be.

Such bytes do not tell their encoding. This only finds reason to ask, and never picks another one.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from ramsfile.base.words import printable
from ramsfile.reading.decoding import is_unicode

_USUAL = "cp1252"
_OTHERS = ("cp850", "mac-roman", "cp437", "iso-8859-15", "cp1250", "cp852", "iso-8859-2", "cp1251", "cp866", "cp1253")
"""Of two that read equally well, the first is the likelier."""
_WORD = re.compile(rb'[^\s;,|"]+')
_WORDS_SAMPLED = 500
_LONGEST_WORD = 60
_MOST_READINGS = 3

_LETTER = r"[^\W\d_¹²³¼½¾ªº]"
_ODDITIES = re.compile(
    "|".join(
        [
            r"[\ufffd\x80-\x9f\u2500-\u259f‚ƒ†‡ˆ‹›˜¢¤¦¨¬¯¸¶ÐÞðþýŸ]",
            r"(?<![\d ])‰|[–—]{2}",
            rf"(?<={_LETTER})(?:[^\w\x00-\x7f’´–—·×\u00a0\u00ad]|[¹³¼½¾])+(?={_LETTER})",  # a symbol inside a word
            r"(?<=[^\W_])[‘“„¡¿¥§]|(?<=[a-z])[¹¾]|[¡¿£€¾](?=[^\W\d]{3})(?![A-Z])",  # or on its wrong side
            r"[¡¿](?![^\W\d]{2})",
            r"(?<=[a-z])[À-ÖØ-ÞŠŽŒ]|(?<=[A-ZÀ-ÖØ-Þ])[À-ÖØ-Þ](?=[a-z])|[À-ÖØ-öø-ž]{3}",
            r"(?<![a-z])[Žšž]|Š(?![a-z]{2}|[A-Z])|[šž](?![aeioukl])|áe|[AEOU]Ø",
            r"(?<![a-z])õ(?![a-z])|\d[øæ]|ø[CF]|[a-z]ø\d|œ\d|(?<![^\W\d])[æñ](?![a-z])",  # §, °, µ, £, ± in DOS
            r"(?<=[A-Za-z])[\u0370-\u04ff]|[\u0370-\u04ff](?=[A-Za-z])",  # two alphabets in one word
            r"(?<=[α-ωа-я])[Α-ΩА-Я]",
        ]
    )
)


@dataclass(frozen=True)
class Reading:
    encoding: str
    word: str


@dataclass(frozen=True)
class Guess:
    """One word of a file that was read as Windows-1252."""

    line: int
    word: str
    better: Sequence[Reading] = ()
    """That word in the encodings in which the file reads best, if that is better."""

    @property
    def alternatives(self) -> list[str]:
        return [f'{reading.encoding} ("{reading.word}")' for reading in self.better]


def guess_for(content: bytes) -> Guess | None:
    """None for a file in Unicode."""
    if is_unicode(content):
        return None
    words = _words_outside_utf_8(content)
    if not words:
        return None
    oddest = max(words, key=lambda word: _oddities([word], _USUAL))
    line = content.count(b"\n", 0, content.find(oddest)) + 1
    return Guess(line, _read(oddest, _USUAL), _better_readings(words, oddest))


def _words_outside_utf_8(content: bytes) -> list[bytes]:
    words: dict[bytes, None] = {}
    for match in _WORD.finditer(content):
        if not match[0].isascii() and not _is_utf_8(match[0]):
            words[match[0]] = None
        if len(words) == _WORDS_SAMPLED:
            break
    return list(words)


def _is_utf_8(word: bytes) -> bool:
    try:
        word.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def _better_readings(words: Sequence[bytes], sample: bytes) -> list[Reading]:
    usual = _oddities(words, _USUAL)
    oddities = {encoding: _oddities(words, encoding) for encoding in _OTHERS}
    readings: dict[str, Reading] = {}
    fewest = min(oddities.values())
    for encoding in _OTHERS:
        if oddities[encoding] == fewest < usual:
            word = _read(sample, encoding)
            readings.setdefault(word, Reading(encoding, word))
    return list(readings.values())[:_MOST_READINGS]


def _oddities(words: Sequence[bytes], encoding: str) -> int:
    return sum(len(_ODDITIES.findall(_read(word, encoding))) for word in words)


def _read(word: bytes, encoding: str) -> str:
    return unicodedata.normalize("NFC", printable(word[:_LONGEST_WORD].decode(encoding, "replace")))
