"""A diff as text for a terminal."""

from collections.abc import Iterator

from ramsfile.base.texts import Language
from ramsfile.outputs.review import phrases
from ramsfile.pages.phrases import change_lines, figures_moved
from ramsfile.review.changes import Change
from ramsfile.review.diff import Difference
from ramsfile.review.tree_changes import TreeChange


def diff_text(diff: Difference) -> str:
    paragraphs = []
    for title, lines in _lines_by_title(diff).items():
        if lines:
            paragraphs.append("\n  ".join([title, *lines]))
    if not paragraphs:
        return diff.language("review.nothing") + "\n"
    return "\n\n".join(paragraphs) + "\n"


def _lines_by_title(diff: Difference) -> dict[str, list[str]]:
    t = diff.language
    tubs: list[str] = []
    for change in diff.tubs:
        tubs += tub_lines(t, change, with_q=True)
    trees: list[str] = []
    for tree in diff.trees:
        trees += _tree_lines(t, tree)
    documents = [f"{each.id}: {phrases.document_text(t, each)}" for each in diff.documents]
    sign_offs = [f"{each.tub}, {each.by}: {phrases.sign_off_text(t, each)}" for each in diff.sign_offs]
    sections = {
        t("pages.front.tubs"): tubs,
        t("pages.front.top-events"): trees,
        t("review.documents"): documents,
        t("pages.approvals.title"): sign_offs,
    }
    for title, findings in phrases.findings_by_title(diff).items():
        sections[title] = list(map(phrases.finding_text, findings))
    return sections


def tub_lines(t: Language, change: Change, with_q: bool) -> Iterator[str]:
    """A TUB's figures, and what moved them. `with_q` adds the Q that each changed answer would give by itself."""
    score, q = figures_moved(t, change)
    figures = f"{change.id}: Q {q}, {t('pages.label.score').lower()} {score}"
    yield _with_remark(figures, phrases.tub_remark(t, change))
    if change.before and change.kind in ("changed", "unreadable"):
        for line in change_lines(t, change, with_q):
            yield f"  - {line}"


def _tree_lines(t: Language, tree: TreeChange) -> Iterator[str]:
    line = _with_remark(f"{tree.id}: {phrases.tree_probability(t, tree)}", phrases.tree_remark(t, tree))
    if tree.requirement or tree.requirement_before:
        line += f", {t('pages.label.requirement').lower()} {phrases.tree_requirement(t, tree)}"
    yield line
    for cause in phrases.tree_causes(t, tree):
        yield f"  - {cause}"


def _with_remark(line: str, remark: str) -> str:
    if not remark:
        return line
    return f"{line} ({remark})"
