"""A diff as Markdown, for a comment on a pull request."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ramsfile.base.texts import Language
from ramsfile.base.words import one_line
from ramsfile.outputs.code_spans import code_span as _code
from ramsfile.outputs.review import remarks
from ramsfile.pages import diff_phrases as phrases
from ramsfile.pages.change_phrases import change_lines, figures_moved, subject_of, tub_remark
from ramsfile.pages.verdict_phrases import explanation
from ramsfile.review.changes import Change
from ramsfile.review.diff import Difference
from ramsfile.review.sign_off_changes import SignOffChange
from ramsfile.review.tree_changes import TreeChange
from ramsfile.verdict.verdict import Reservation

COMMENT_MARKER = "<!-- ramsfile-diff -->"
"""Lets a workflow find its own comment again."""

_COMMENT_BYTES = 60_000  # GitHub refuses a comment of more than 65,536 characters
_MOST_IN_OPENING_LIST = 20
"""So that long lists at the top leave room for the changes."""
_MARKUP = re.compile(r"[<>\[\]`*@#&\\~$|!]|://|www\.|\b_")
_TREE_COLUMNS = ("pages.label.top-event", "pages.label.probability", "pages.label.requirement", "pages.label.change")
_OUTCOME_COLUMNS = (
    "event-trees.label.outcome",
    "event-trees.label.per-year",
    "pages.label.requirement",
    "pages.label.change",
)
_TUB_COLUMNS = ("pages.label.tub", "pages.label.q", "pages.label.score", "pages.label.change")


def diff_markdown(diff: Difference) -> str:
    lines = [
        *_opening(diff),
        *_weaker(diff),
        *_reservations(diff),
        *_tables(diff),
        *_causes(diff),
        *_other_changes(diff),
    ]
    return "\n".join(_cut_to_fit(diff.language, lines)) + "\n"


def _cut_to_fit(t: Language, lines: list[str]) -> list[str]:
    size = 0
    for index, line in enumerate(lines):
        size += len(line.encode()) + 1
        if size > _COMMENT_BYTES:
            left_out = [each for each in lines[index:] if each]
            return [*lines[:index], "", t("review.cut", count=len(left_out))]
    return lines


def _opening(diff: Difference) -> Iterator[str]:
    t = diff.language
    yield COMMENT_MARKER
    yield f"## {phrases.verdict_headline(t, diff.verdict)}"
    for paragraph in explanation(t, diff.verdict.after):
        yield from ("", _sentence(paragraph))
    if diff.is_empty:
        yield from ("", t("review.nothing"))
    elif diff.worse:
        yield from ("", f"**{t('review.some-worse')}**")


def _weaker(diff: Difference) -> Iterator[str]:
    t = diff.language
    items = [f"{_code(name)}: {_sentence(text)}" for name, text in phrases.what_got_weaker(diff)]
    return _bullets(f"### {t('review.weaker-title')}", _first_of(t, items))


def _reservations(diff: Difference) -> Iterator[str]:
    """All that stand beside the verdict, also those that the change leaves alone."""
    t = diff.language
    verdict = diff.verdict.after
    new = set(diff.verdict.new)
    for title, reservations in (
        (t("verdict.reservations"), verdict.reservations),
        (t("verdict.accepted"), verdict.accepted),
    ):
        new_first = sorted(reservations, key=lambda each: each not in new)
        items = [_reservation_item(t, each, each in new) for each in new_first]
        yield from _bullets(f"### {title}", _first_of(t, items))


def _reservation_item(t: Language, reservation: Reservation, is_new: bool) -> str:
    item = _code(remarks.reservation_text(reservation))
    if is_new:
        return f"**{t('review.new')}** {item}"
    return item


def _first_of(t: Language, items: list[str]) -> list[str]:
    if len(items) <= _MOST_IN_OPENING_LIST:
        return items
    return [*items[:_MOST_IN_OPENING_LIST], t("review.more", count=len(items) - _MOST_IN_OPENING_LIST)]


def _tables(diff: Difference) -> Iterator[str]:
    t = diff.language
    yield from _table(map(t, _OUTCOME_COLUMNS), [_tree_cells(t, outcome) for outcome in diff.outcomes])
    yield from _table(map(t, _TREE_COLUMNS), [_tree_cells(t, tree) for tree in diff.trees])
    yield from _table(map(t, _TUB_COLUMNS), [_tub_cells(t, change) for change in diff.tubs])


def _tree_cells(t: Language, tree: TreeChange) -> list[str]:
    return [
        _code(tree.id),
        phrases.tree_probability(t, tree),
        phrases.tree_requirement(t, tree),
        phrases.tree_remark(t, tree),
    ]


def _tub_cells(t: Language, change: Change) -> list[str]:
    score, q = figures_moved(t, change)
    if change.q_moved:
        q = f"**{q}**"
    return [_code(change.id), q, score, tub_remark(t, change)]


def _causes(diff: Difference) -> Iterator[str]:
    """What moved each TUB and each tree."""
    t = diff.language
    for change in diff.tubs:
        if change.kind in ("changed", "unreadable"):
            yield from _causes_of(change, change_lines(t, change, with_q=True))
    for tree in (*diff.trees, *diff.outcomes):
        yield from _causes_of(tree, list(phrases.tree_causes(t, tree)))


def _causes_of(changed: Change | TreeChange, causes: Sequence[str]) -> Iterator[str]:
    heading = f"**{_code(changed.id)}**: {_code(changed.title)}"
    return _bullets(heading, [_sentence(cause) for cause in causes])


def _other_changes(diff: Difference) -> Iterator[str]:
    t = diff.language
    yield from _bullets(f"### {t('review.documents')}", [_document_item(t, each) for each in diff.documents])
    yield from _bullets(f"### {t('pages.approvals.title')}", [_sign_off_item(t, each) for each in diff.sign_offs])
    for title, findings in phrases.findings_by_title(diff).items():
        yield from _bullets(f"### {title}", [_code(remarks.finding_text(finding)) for finding in findings])
    gone = [_code(remarks.reservation_text(each)) for each in diff.verdict.gone]
    yield from _bullets(f"### {t('review.reservations.gone')}", gone)


def _document_item(t: Language, change: Change) -> str:
    lines = [_sentence(line) for line in change_lines(t, change)]
    if len(lines) == 1:
        return f"{_code(subject_of(change))}: {lines[0]}"
    return "\n  - ".join([_code(subject_of(change)), *lines])


def _sign_off_item(t: Language, sign_off: SignOffChange) -> str:
    return f"{_code(sign_off.id)}, {_code(sign_off.by)}: {_sentence(phrases.sign_off_text(t, sign_off))}"


def _table(header: Iterable[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Nothing, if there are no rows."""
    if not rows:
        return
    yield ""
    yield _row(header)
    yield "|" + "---|" * len(rows[0])
    yield from map(_row, rows)


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _bullets(heading: str, items: Sequence[str]) -> Iterator[str]:
    """Nothing, if there are no items."""
    if not items:
        return
    yield from ("", heading, "")
    for item in items:
        yield f"- {item}"


def _sentence(text: str) -> str:
    """One of our sentences. A name or a key in it can be any text."""
    text = one_line(text)
    if _MARKUP.search(text):
        return _code(text)
    return text
