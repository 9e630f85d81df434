"""A diff as text for a terminal."""

from collections.abc import Iterator, Sequence

from ramsfile.base.texts import Language
from ramsfile.outputs.review import remarks
from ramsfile.outputs.review.change_text import document_lines, with_remark
from ramsfile.pages import diff_phrases as phrases
from ramsfile.pages.verdict_phrases import explanation
from ramsfile.review.changes import Change
from ramsfile.review.diff import Difference
from ramsfile.review.tree_changes import TreeChange


def diff_text(diff: Difference) -> str:
    if diff.is_empty:
        return diff.language("review.nothing") + "\n"
    paragraphs = []
    for title, lines in _lines_by_title(diff).items():
        if lines:
            paragraphs.append("\n  ".join([title, *lines]))
    return "\n\n".join(paragraphs) + "\n"


def _lines_by_title(diff: Difference) -> dict[str, list[str]]:
    t = diff.language
    sign_offs = [f"{each.id}, {each.by}: {phrases.sign_off_text(t, each)}" for each in diff.sign_offs]
    sections = {
        phrases.verdict_headline(t, diff.verdict): explanation(t, diff.verdict.after),
        t("review.weaker-title"): [f"{name}: {text}" for name, text in phrases.what_got_weaker(diff)],
        t("pages.front.tubs"): _lines_of_all(t, diff.tubs),
        t("pages.front.top-events"): list(_tree_lines(t, diff.trees)),
        t("review.outcomes"): list(_tree_lines(t, diff.outcomes)),
        t("review.documents"): _lines_of_all(t, diff.documents),
        t("pages.approvals.title"): sign_offs,
    }
    for title, findings in phrases.findings_by_title(diff).items():
        sections[title] = list(map(remarks.finding_text, findings))
    sections[t("review.reservations.new")] = list(map(remarks.reservation_text, diff.verdict.new))
    sections[t("review.reservations.gone")] = list(map(remarks.reservation_text, diff.verdict.gone))
    return sections


def _lines_of_all(t: Language, changes: Sequence[Change]) -> list[str]:
    lines: list[str] = []
    for change in changes:
        lines += document_lines(t, change, with_q=True)
    return lines


def _tree_lines(t: Language, trees: Sequence[TreeChange]) -> Iterator[str]:
    for tree in trees:
        line = with_remark(f"{tree.id}: {phrases.tree_probability(t, tree)}", phrases.tree_remark(t, tree))
        if tree.requirement or tree.requirement_before:
            line += f", {t('pages.label.requirement').lower()} {phrases.tree_requirement(t, tree)}"
        yield line
        for cause in phrases.tree_causes(t, tree):
            yield f"  - {cause}"
