"""Users' text in the Markdown that GitHub and GitLab show."""

import re

from ramsfile.base.words import shorten

_CODE_CHARACTERS = 1000


def code_span(text: str) -> str:
    """`text` in a code span, where GitHub makes no link, mention or markup of it."""
    text = shorten(text, _CODE_CHARACTERS)
    if "`" not in text:
        return f"`{text}`"
    longest_run = max(map(len, re.findall("`+", text)))
    fence = "`" * (longest_run + 1)
    return f"{fence} {text} {fence}"
