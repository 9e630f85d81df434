"""What changed in a document, in plain text. The diff, the log and the pages share these phrases."""

from collections.abc import Iterator

from ramsfile.base.texts import Language, Message, fraction
from ramsfile.base.words import one_line
from ramsfile.checks.sign_off import part_name
from ramsfile.pages.phrases import moved, q_text
from ramsfile.review.answer_changes import AnswerChange
from ramsfile.review.changes import MOVED_ANSWERS, MOVED_FILES, REQUIREMENT_PARTS, Change, got_worse
from ramsfile.review.identities import APPROVALS_KIND, SITE_KIND
from ramsfile.review.states import ORDER_OF_APPROVALS, Figures

WHOLE_CHANGES = {"added": "review.tub.added", "removed": "review.tub.removed", "unreadable": "review.tub.unreadable"}
_PARTS_OF_PAGES = {
    MOVED_FILES: "review.part.paths",
    MOVED_ANSWERS: "review.part.origins",
    ORDER_OF_APPROVALS: "review.part.order",
}


def subject_of(change: Change) -> str:
    """A document's id, or the name of a file that is no document."""
    if change.document_kind in (APPROVALS_KIND, SITE_KIND):
        return one_line(change.title)
    return change.id


def figures_moved(t: Language, change: Change) -> tuple[str, str]:
    """The score and the Q, each as "before → after". Both are empty for what is no TUB."""
    sides = [side for side in (change.before, change.after) if side]
    if not sides:
        return "", ""
    first = sides[0]
    last = sides[-1]
    score = moved(t.show(first.score), t.show(last.score))
    q = moved(q_text(t, first.q, first.method), q_text(t, last.q, last.method))
    return score, q


def change_lines(t: Language, change: Change, with_q: bool = False) -> list[str]:
    """What changed, one thing on a line. `with_q` adds what a reviewer must weigh for each answer."""
    lines = list(_approval_lines(t, change))
    if change.kind != "changed":
        return lines or [t(WHOLE_CHANGES[change.kind])]
    if change.formerly:
        lines.append(t("review.renamed", name=change.formerly))
    lines += [_answer_line(t, change, answer, with_q) for answer in change.answers]
    lines += _figure_lines(t, change)
    lines += _part_lines(t, change)
    if lines:
        return lines
    if change.is_merge:
        return [t("review.merged")]
    if change.before != change.after:
        return [t("review.figures-only")]
    return [t("review.mended")]


def _approval_lines(t: Language, change: Change) -> Iterator[str]:
    for approval in change.given:
        yield t("review.approval.given", by=approval.by, date=approval.date)
    for approval in change.withdrawn:
        yield t("review.approval.withdrawn", by=approval.by, date=approval.date)


def _figure_lines(t: Language, change: Change) -> Iterator[str]:
    if change.revalued:
        yield t("review.revalued", effect=fraction(change.revalued, True))
    if change.requirement:
        before, after = change.requirement
        yield f"{t('pages.label.requirement')}: {moved(t.probability(before), t.probability(after))}"
    old = change.before
    new = change.after
    if old and new and old.figure != new.figure and (old.figure, new.figure) != (old.q, new.q):
        yield t("verdict.with-unforeseen", figure=moved(t.probability(old.figure), t.probability(new.figure)))


def _part_lines(t: Language, change: Change) -> Iterator[str]:
    if others := [_part_text(part) for part in change.others if part not in REQUIREMENT_PARTS]:
        yield one_line(t("review.others", parts=others))
    if change.inputs:
        yield t("review.inputs", names=change.inputs)


def _part_text(part: str) -> Message | str:
    if part in _PARTS_OF_PAGES:
        return Message(_PARTS_OF_PAGES[part])
    return part_name(part)


def _answer_line(t: Language, change: Change, answer: AnswerChange, with_q: bool) -> str:
    line = t("review.answer-moved", aspect=answer.aspect, before=answer.before, after=answer.after)
    if notes := "; ".join(_answer_notes(t, change, answer, with_q)):
        line += f" ({notes})"
    if answer.unsupported and with_q:
        line += f". {t('review.unsupported')}"
    return line


def _answer_notes(t: Language, change: Change, answer: AnswerChange, with_q: bool) -> Iterator[str]:
    if answer.effect is not None:
        yield t("review.effect", effect=fraction(answer.effect, True))
    if with_q:
        yield from _effect_on_q(t, change, answer)
    if answer.origin not in (None, change.id):
        yield t("review.inherited", origin=answer.origin)


def _effect_on_q(t: Language, change: Change, answer: AnswerChange) -> Iterator[str]:
    if change.before is None or change.before.method != "topaas" or answer.q_alone is None:
        return
    if answer.q_alone == change.before.q:
        yield t("review.q-holds")
    else:
        yield t("review.q-alone", q=t.probability(answer.q_alone))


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
