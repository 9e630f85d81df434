"""How one document changed, as lines of text. The diff and the log share them."""

from collections.abc import Iterator

from ramsfile.base.texts import Language
from ramsfile.pages.change_phrases import change_lines, figures_moved, subject_of, tub_remark
from ramsfile.review.changes import Change


def document_lines(t: Language, change: Change, with_q: bool) -> Iterator[str]:
    """What changed, after a TUB's figures. `with_q` adds the Q that each changed answer would give by itself."""
    lines = change_lines(t, change, with_q)
    if change.before or change.after:
        yield with_remark(_figures_line(t, change), tub_remark(t, change))
        if change.before is None or change.kind == "removed":
            return
    elif len(lines) == 1:
        yield f"{subject_of(change)}: {lines[0]}"
        return
    else:
        yield f"{subject_of(change)}:"
    for line in lines:
        yield f"  - {line}"


def _figures_line(t: Language, change: Change) -> str:
    score, q = figures_moved(t, change)
    return f"{change.id}: Q {q}, {t('pages.label.score').lower()} {score}"


def with_remark(line: str, remark: str) -> str:
    if not remark:
        return line
    return f"{line} ({remark})"
