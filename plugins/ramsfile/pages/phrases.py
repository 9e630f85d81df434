"""Plain-text phrases that pages and the terminal share."""

import math

from ramsfile.base.texts import Language, fraction
from ramsfile.checks.sign_off import part_name
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub
from ramsfile.review.changes import REQUIREMENT, AnswerChange, Change, Figures


def q_text(t: Language, q: float | None, method: str) -> str:
    """A Q that does not come from TOPAAS always names its method."""
    text = t.probability(q)
    return text if method == "topaas" or q is None else f"{text} ({t(f'opinions.short.{method}')})"


def caveats(result: CheckedTub | CheckedTree, early: bool) -> list[str]:
    """The labels that a figure must not be read without, as keys of `pages.badge`."""
    if (result.q if isinstance(result, CheckedTub) else result.probability) is None:
        return ["no-figure"]
    labels = {"provisional": result.provisional, "draft": result.draft, "indication": early}
    return [key for key, applies in labels.items() if applies]


def status_text(t: Language, result: CheckedTub | CheckedTree, early: bool) -> str:
    verdict = [] if result.meets_requirement is None else ["met" if result.meets_requirement else "not-met"]
    return ", ".join(t(f"pages.badge.{key}") for key in (*verdict, *caveats(result, early)))


def needed_text(t: Language, q: float | None) -> str:
    if q is None:
        return t("trees.none-would-do")
    # Rounded down, so that the figure shown is itself enough.
    step = 10.0 ** (math.floor(math.log10(q)) - 2)
    text = f"≤ {t.probability(math.floor(q / step + 1e-6) * step)}"
    return text if q >= 10.0 ** questionnaire().lowest_exponent * (1 - 1e-9) else f"{text} ({t('trees.beyond-topaas')})"


def moved(before: str, after: str) -> str:
    return after if before == after else f"{before} → {after}"


def figures_moved(t: Language, change: Change) -> tuple[str, str]:
    """The score and the Q, each as "before → after"."""
    sides: list[Figures] = [side for side in (change.before, change.after) if side]
    first, last = sides[0], sides[-1]
    return moved(t.show(first.score), t.show(last.score)), moved(
        q_text(t, first.q, first.method), q_text(t, last.q, last.method)
    )


def change_lines(t: Language, change: Change, with_q: bool = False) -> list[str]:
    if change.kind != "changed":
        return [t(f"review.tub.{change.kind}")]
    lines = [_answer_line(t, change, answer, with_q) for answer in change.answers]
    if change.revalued:
        lines.append(t("review.revalued", effect=fraction(change.revalued, True)))
    if change.requirement:
        lines.append(f"{t('pages.label.requirement')}: {moved(*map(t.probability, change.requirement))}")
    if others := [part_name(part) for part in change.others if part != REQUIREMENT]:
        lines.append(t("review.others", parts=others))
    return lines or [t("review.merged" if change.is_merge else "review.figures-only")]


def _answer_line(t: Language, change: Change, answer: AnswerChange, with_q: bool) -> str:
    notes = [t("review.effect", effect=fraction(answer.effect, True))] if answer.effect is not None else []
    if with_q and change.before and answer.q_alone is not None and change.before.method == "topaas":
        same = answer.q_alone == change.before.q
        notes.append(t("review.q-holds") if same else t("review.q-alone", q=t.probability(answer.q_alone)))
    if answer.origin not in (None, change.id):
        notes.append(t("review.inherited", origin=answer.origin))
    line = f"{answer.aspect}: {t.show(answer.before)} → {t.show(answer.after)}" + (
        f" ({'; '.join(notes)})" if notes else ""
    )
    return f"{line}. {t('review.unsupported')}" if answer.unsupported and with_q else line
