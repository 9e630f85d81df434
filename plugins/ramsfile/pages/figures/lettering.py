"""How wide a text is, and how to break it so that it fits."""

import unicodedata

from ramsfile.base.words import one_line

_ELLIPSIS = "…"
_LONGEST_TEXT = 400
# As a share of the font's size, in DejaVu Sans. That is the widest font that a browser is likely to fall back on.
_WIDTHS = {
    **dict.fromkeys("ijl'IJ", 0.3),
    **dict.fromkeys(" .,:;/|", 0.34),
    **dict.fromkeys("ftr-()[]!", 0.41),
    **dict.fromkeys("csz", 0.55),
    **dict.fromkeys("aeokvxy", 0.615),
    **dict.fromkeys("wM", 0.87),
    **dict.fromkeys("mW%@…#+<=>^~", 1.0),
}
_SMALL_LETTER = 0.64
_CAPITAL = 0.79
_ANY_OTHER = 1.0
_END_OF_LATIN = 0x250


def width_of(words: str, size: float) -> float:
    return size * sum(map(_width_of_letter, words))


def _width_of_letter(letter: str) -> float:
    if letter in _WIDTHS:
        return _WIDTHS[letter]
    if unicodedata.combining(letter):
        return 0
    if ord(letter) >= _END_OF_LATIN and not letter.isdigit():
        return _ANY_OTHER
    if letter.isupper():
        return _CAPITAL
    return _SMALL_LETTER


def clipped(words: str, width: float, size: float) -> str:
    """On one line, with an ellipsis if it is too long."""
    words = one_line(words)[:_LONGEST_TEXT]
    if width_of(words, size) <= width:
        return words
    return _start_of(words, width - width_of(_ELLIPSIS, size), size).rstrip() + _ELLIPSIS


def breaks_a_word(words: str, width: float, size: float) -> bool:
    return any(width_of(word, size) > width for word in words[:_LONGEST_TEXT].split())


def wrapped(words: str, width: float, size: float, most_lines: int | None = None) -> list[str]:
    """Lines that each fit. What is left after `most_lines` gives way to an ellipsis."""
    lines: list[str] = []
    rest = " ".join(words[:_LONGEST_TEXT].split())
    while rest:
        if len(lines) + 1 == most_lines:
            return [*lines, clipped(rest, width, size)]
        line, rest = _first_line(rest, width, size)
        lines.append(line)
    return lines


def _first_line(words: str, width: float, size: float) -> tuple[str, str]:
    """It ends at a space if it can, or else after a hyphen, or else within a word."""
    start = _start_of(words, width, size)
    if start == words:
        return words, ""
    space = words.rfind(" ", 0, len(start) + 1)
    if space > 0:
        return words[:space], words[space + 1 :]
    if hyphen := start.rfind("-") + 1:
        return words[:hyphen], words[hyphen:]
    start = _start_of(words, width - width_of("-", size), size)
    return f"{start}-", words[len(start) :]


def _start_of(words: str, width: float, size: float) -> str:
    """As much as fits, and at least one letter."""
    used = 0.0
    for index, letter in enumerate(words):
        used += size * _width_of_letter(letter)
        if used > width:
            return words[: max(1, index)]
    return words
