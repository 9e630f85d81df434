"""A plugin for markdown-it that hides HTML comments, while all other HTML stays text."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.rules_inline import StateInline

OPENING = "<!--"
CLOSING = "-->"


def comments_plugin(markdown: "MarkdownIt") -> None:
    """Skip comments, both on lines of their own and within a paragraph."""
    markdown.block.ruler.before("html_block", "comment", _skip_block, {"alt": ["paragraph"]})
    markdown.inline.ruler.before("html_inline", "comment", _skip_inline)


def _skip_block(state: "StateBlock", first_line: int, end_line: int, only_asking: bool) -> bool:
    start = state.bMarks[first_line] + state.tShift[first_line]
    if not state.src.startswith(OPENING, start) or state.is_code_block(first_line):
        return False
    end = _comment_end(state, start)
    if end is None:
        return False
    last_line = first_line + state.src.count("\n", start, end)
    if last_line >= end_line:
        return False
    text_after = state.src[end : state.eMarks[last_line]]
    if text_after.strip():
        return False
    if not only_asking:
        state.line = last_line + 1
    return True


def _skip_inline(state: "StateInline", only_asking: bool) -> bool:
    if not state.src.startswith(OPENING, state.pos):
        return False
    end = _comment_end(state, state.pos)
    if end is None or end > state.posMax:
        return False
    state.pos = end
    return True


def _comment_end(state: Any, start: int) -> int | None:
    """The position after the comment that opens at `start`. None if it is never closed."""
    if getattr(state, "no_comment_end", False):
        return None
    closing: int = state.src.find(CLOSING, start + len(OPENING))
    if closing < 0:
        # Remembered, so that many unclosed comments do not each search the rest of the text.
        state.no_comment_end = True
        return None
    return closing + len(CLOSING)
