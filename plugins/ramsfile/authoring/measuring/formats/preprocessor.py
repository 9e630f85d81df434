"""Blanks the text in C, C++ and C# that a compiler never reads. To lizard, an apostrophe in it opens a literal."""

import re

_PIECE = re.compile(
    r"""  ^[ \t]*+\#[ \t]*+(?P<directive>\w++)
        | //(?:\\\n|[^\n])*+
        | /\*.*?(?:\*/|\Z)
        | R"(?P<delimiter>[^\s()\\]{0,16})\(.*?(?:\)(?P=delimiter)"|\Z)
        | @\$?"(?:""|[^"])*+"
        | "(?:\\.|[^"\\\n])*+"
        | (?<!\d)'(?:\\.|[^'\\\n])*+'
    """,
    re.VERBOSE | re.MULTILINE | re.DOTALL,
)
_WITH_FREE_TEXT = ("error", "warning", "pragma", "region", "endregion")
_FREE_TEXT = re.compile(r"""(?:\\\n|"[^"\n]*+"|//[^\n]*+|/(?!\*)|[^\n/])*+""")
_NEVER = re.compile(r"[ \t]*+(?:0|\(0\))[ \t]*+(?://|/\*.*\*/[ \t]*$|/\*(?!.*\*/)|$)", re.MULTILINE)
_NOT_A_LINE_END = re.compile(r"[^\n]+")


def without_other_text(text: str) -> str:
    """Each line stays where it is."""
    return _without_dead_branches(_without_free_text(text))


def _without_free_text(text: str) -> str:
    """As in `#error Don't use this`."""
    kept = []
    start = 0
    position = 0
    while piece := _PIECE.search(text, position):
        position = piece.end()
        if piece["directive"] not in _WITH_FREE_TEXT:
            continue
        free_text = _FREE_TEXT.match(text, position)
        assert free_text is not None
        kept += [text[start:position], _blanked(free_text[0])]
        start = position = free_text.end()
    return "".join(kept) + text[start:]


def _without_dead_branches(text: str) -> str:
    """What stands under `#if 0` is a comment in all but name."""
    kept = []
    start = 0
    depth = 0
    for piece in _PIECE.finditer(text):
        directive = piece["directive"] or ""
        if not depth and directive == "if" and _NEVER.match(text, piece.end()):
            kept.append(text[start : piece.start()])
            start = piece.start()
            depth = 1
        elif depth == 1 and directive.startswith(("el", "endif")):
            kept += [_blanked(text[start : piece.start()]), _after_dead_branch(directive)]
            start = piece.end()
            depth = 0
        elif depth and directive.startswith("if"):
            depth += 1
        elif depth and directive == "endif":
            depth -= 1
    return "".join(kept) + text[start:]


def _after_dead_branch(directive: str) -> str:
    """The next branch becomes the first."""
    return "" if directive == "endif" else "#if"


def _blanked(text: str) -> str:
    return _NOT_A_LINE_END.sub("", text)
