"""A diff and a history as text, as JSON, and as Markdown for a pull request."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict

from ramsfile.base.texts import Language
from ramsfile.base.words import shorten
from ramsfile.checks.sign_off import part_name
from ramsfile.outputs.data import Json, as_json, findings_data
from ramsfile.outputs.finding_formats import finding_line
from ramsfile.pages.phrases import change_lines, figures_moved, moved
from ramsfile.results.findings import Finding
from ramsfile.review.changes import Change, Figures, got_worse
from ramsfile.review.diff import Difference, DocumentChange, SignOffChange
from ramsfile.review.history import Event, History
from ramsfile.review.tree_changes import TreeChange

COMMENT_MARKER = "<!-- ramsfile-diff -->"
"""Lets a workflow find its own comment again."""
_COMMENT_BYTES = 60_000  # GitHub refuses a comment of more than 65,536 characters


def _figures(figures: Figures | None) -> Json | None:
    return {"score": figures.score, "q": figures.q, "quantified_by": figures.method} if figures else None


def _change_data(change: Change) -> Json:
    return {
        "id": change.id,
        "title": change.title,
        "change": change.kind if change.kind != "unreadable" else "changed" if change.before else "added",
        "readable": change.kind != "unreadable",
        "before": _figures(change.before),
        "after": _figures(change.after),
        "aspects": [asdict(answer) for answer in change.answers],
        "other_changes": change.others,
    }


def _diff_json(diff: Difference) -> str:
    return as_json(
        {
            "base": diff.base,
            "head": diff.head,
            "tubs": [_change_data(change) for change in diff.tubs],
            "trees": [
                {
                    "id": each.id,
                    "change": each.kind,
                    "before": each.before,
                    "after": each.after,
                    "requirement": each.requirement,
                    "requirement_before": each.requirement_before,
                    "events": [{"event": name, "before": was, "after": now} for name, was, now in each.figures],
                    "logic": each.logic,
                }
                for each in diff.trees
            ],
            "documents": [{"id": each.id, "change": each.kind, "changed": each.changed} for each in diff.documents],
            "findings": {
                "new": findings_data(diff.new_findings),
                "gone": findings_data(diff.gone_findings),
                "accepted": findings_data(diff.newly_accepted),
            },
            "approvals": [
                {"id": each.tub, "by": each.by, "date": each.date, "change": each.kind, "changed": each.changed}
                for each in diff.sign_offs
            ],
        }
    )


def _direction(t: Language, before: float | None, after: float | None) -> str:
    if before is None or before == after:
        return ""
    return t("review.lost" if after is None else "review.worse" if got_worse(before, after) else "review.better")


def _tub_remark(t: Language, change: Change) -> str:
    return (
        _direction(t, change.before.q, change.after.q)
        if change.before and change.after
        else t(f"review.tub.{change.kind}")
    )


def _tree_cells(t: Language, tree: TreeChange) -> list[str]:
    sides = {"added": [tree.after], "removed": [tree.before]}.get(tree.kind, [tree.before, tree.after])
    verdict = (
        ""
        if tree.meets_requirement is None
        else t("pages.badge.met" if tree.meets_requirement else "pages.badge.not-met")
    )
    remark = _direction(t, tree.before, tree.after) if tree.kind == "changed" else t(f"review.tub.{tree.kind}")
    return [
        moved(t.probability(sides[0]), t.probability(sides[-1])),
        f"{moved(t.probability(tree.requirement_before), t.probability(tree.requirement))} {verdict}".strip(),
        remark,
    ]


def _sign_off_text(t: Language, each: SignOffChange) -> str:
    return t(f"review.sign-off.{each.kind}", date=each.date, changed=[part_name(part) for part in each.changed])


def _document_text(t: Language, each: DocumentChange) -> str:
    return t("review.others", parts=list(each.changed)) if each.changed else t(f"review.tub.{each.kind}")


def _finding_groups(diff: Difference) -> Iterator[tuple[str, Sequence[Finding]]]:
    groups = {"new": diff.new_findings, "accepted": diff.newly_accepted, "gone": diff.gone_findings}
    return ((diff.language(f"review.findings.{name}"), findings) for name, findings in groups.items() if findings)


def _with_reason(finding: Finding) -> str:
    return finding_line(finding) + (f" → {finding.accepted}" if finding.accepted else "")


def _change_text(t: Language, change: Change, indent: str, with_q: bool) -> Iterator[str]:
    score, q = figures_moved(t, change)
    remark = _tub_remark(t, change)
    yield f"{indent}{change.id}: Q {q}, {t('pages.label.score').lower()} {score}" + (f" ({remark})" if remark else "")
    if change.kind == "changed" or (change.kind == "unreadable" and change.before):
        yield from (f"{indent}  - {line}" for line in change_lines(t, change, with_q))


def _diff_text(diff: Difference) -> str:
    t = diff.language
    sections = {
        t("pages.front.tubs"): [line for change in diff.tubs for line in _change_text(t, change, "", with_q=True)],
        t("pages.front.top-events"): [line for tree in diff.trees for line in _tree_text(t, tree)],
        t("review.documents"): [f"{each.id}: {_document_text(t, each)}" for each in diff.documents],
        t("pages.approvals.title"): [f"{each.tub}, {each.by}: {_sign_off_text(t, each)}" for each in diff.sign_offs],
        **{title: list(map(_with_reason, findings)) for title, findings in _finding_groups(diff)},
    }
    parts = ["\n  ".join([title, *lines]) for title, lines in sections.items() if lines]
    return "\n\n".join(parts or [t("review.nothing")]) + "\n"


def _tree_text(t: Language, tree: TreeChange) -> Iterator[str]:
    figures, requirement, remark = _tree_cells(t, tree)
    line = f"{tree.id}: {figures}" + (f" ({remark})" if remark else "")
    has_requirement = tree.requirement or tree.requirement_before
    yield f"{line}, {t('pages.label.requirement').lower()} {requirement}" if has_requirement else line
    yield from (f"  - {cause}" for cause in _tree_causes(t, tree))


def _tree_causes(t: Language, tree: TreeChange) -> list[str]:
    figures = [f"{name}: {t.probability(was)} → {t.probability(now)}" for name, was, now in tree.figures]
    return [*figures, t("review.logic", parts=list(tree.logic))] if tree.logic else figures


def _code(text: str) -> str:
    """Users' text in a code span, where GitHub makes no link, mention or markup of it."""
    text = shorten(text, 1000)
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {text} {fence}" if "`" in text else f"`{text}`"


def _sentence(text: str) -> str:
    """One of our sentences. The names in it are ids, except that a user's own key can be any text."""
    return _code(text) if re.search(r"[<>\[\]`*@#&\\~$|!]|://|www\.|\b_", text) else text


def _markdown_lines(diff: Difference) -> Iterator[str]:
    t = diff.language
    yield from (COMMENT_MARKER, f"## {t('review.title')}", "")
    if diff.is_empty:
        yield t("review.nothing")
    elif diff.anything_worse:
        yield f"**{t('review.some-worse')}**"
    if diff.trees:
        yield from _table(t, ("top-event", "probability", "requirement", "change"))
        yield from (f"| {' | '.join([_code(tree.id), *_tree_cells(t, tree)])} |" for tree in diff.trees)
    if diff.tubs:
        yield from _table(t, ("tub", "q", "score", "change"))
        for change in diff.tubs:
            score, q = figures_moved(t, change)
            yield f"| {_code(change.id)} | {f'**{q}**' if change.q_moved else q} | {score} | {_tub_remark(t, change)} |"
    for change in (change for change in diff.tubs if change.kind in ("changed", "unreadable")):
        yield from ("", f"**{_code(change.id)}**: {_code(change.title)}", "")
        yield from (f"- {_sentence(line)}" for line in change_lines(t, change, with_q=True))
    for tree in (tree for tree in diff.trees if tree.figures or tree.logic):
        yield from ("", f"**{_code(tree.id)}**: {_code(tree.title)}", "")
        yield from (f"- {_sentence(cause)}" for cause in _tree_causes(t, tree))
    if diff.documents:
        yield from ("", f"### {t('review.documents')}", "")
        yield from (f"- {_code(each.id)}: {_sentence(_document_text(t, each))}" for each in diff.documents)
    if diff.sign_offs:
        yield from ("", f"### {t('pages.approvals.title')}", "")
        yield from (
            f"- {_code(each.tub)}, {_code(each.by)}: {_sentence(_sign_off_text(t, each))}" for each in diff.sign_offs
        )
    for title, findings in _finding_groups(diff):
        yield from ("", f"### {title}", "", *(f"- {_code(_with_reason(finding))}" for finding in findings))


def _table(t: Language, keys: Sequence[str]) -> list[str]:
    return ["", f"| {' | '.join(t(f'pages.label.{key}') for key in keys)} |", "|" + "---|" * len(keys)]


def _diff_markdown(diff: Difference) -> str:
    lines = list(_markdown_lines(diff))
    size = 0
    for count, line in enumerate(lines):
        size += len(line.encode()) + 1
        if size > _COMMENT_BYTES:
            lines[count:] = ["", diff.language("review.cut", count=sum(map(bool, lines[count:])))]
            break
    return "\n".join(lines) + "\n"


DIFF_FORMATS: dict[str, Callable[[Difference], str]] = {
    "text": _diff_text,
    "markdown": _diff_markdown,
    "json": _diff_json,
}


def log_json(history: History, events: Sequence[Event]) -> str:
    entries = [
        {
            "commit": each.commit.id,
            "short": each.commit.short,
            "author": each.commit.author,
            "date": each.commit.date,
            "subject": each.commit.subject,
            **_change_data(each.change),
        }
        for each in reversed(events)
    ]
    return as_json({"head": history.head and history.head.id, "shallow": history.shallow, "entries": entries})


def log_text(t: Language, events: Sequence[Event]) -> str:
    lines: list[str] = []
    previous = None
    for event in reversed(events):
        if (commit := event.commit) is not previous:
            lines += [""] * bool(lines) + [f"{commit.short}  {commit.date}  {commit.author}  {commit.subject}"]
        lines += _change_text(t, event.change, "  ", with_q=False)
        previous = commit
    return "".join(f"{line}\n" for line in lines)
