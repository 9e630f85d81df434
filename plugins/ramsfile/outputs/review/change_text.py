"""How one document changed, as lines of text. The diff and the log share them."""

from collections.abc import Iterator

from ramsfile.base.texts import Language
from ramsfile.pages.change_phrases import WHOLE_CHANGES, change_lines, figures_moved, subject_of
from ramsfile.review.changes import Change, got_worse
from ramsfile.review.states import Figures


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


def telling_figures(change: Change) -> tuple[float | None, float | None]:
    """A TUB's Q before and after if that gets worse, and otherwise its Q together with unforeseen input."""
    before = change.before or Figures()
    after = change.after or Figures()
    if got_worse(before.q, after.q):
        return before.q, after.q
    return before.figure, after.figure


def tub_remark(t: Language, change: Change) -> str:
    """Which way its Q went, or that it came or went. Empty if its Q holds."""
    if change.before and change.after:
        return direction(t, *telling_figures(change))
    return t(WHOLE_CHANGES[change.kind])


def direction(t: Language, before: float | None, after: float | None) -> str:
    if before is None or before == after:
        return ""
    if after is None:
        return t("review.lost")
    if got_worse(before, after):
        return t("review.worse")
    return t("review.better")
