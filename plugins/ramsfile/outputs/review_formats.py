"""The formats of a diff."""

from collections.abc import Callable

from ramsfile.outputs.review.diff_json import diff_json
from ramsfile.outputs.review.diff_markdown import diff_markdown
from ramsfile.outputs.review.diff_text import diff_text
from ramsfile.review.diff import Difference

DIFF_FORMATS: dict[str, Callable[[Difference], str]] = {
    "text": diff_text,
    "markdown": diff_markdown,
    "json": diff_json,
}
