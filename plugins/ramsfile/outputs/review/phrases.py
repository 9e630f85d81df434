"""What a diff says in the same words as text and as Markdown."""

from collections.abc import Mapping, Sequence

from ramsfile.base.texts import Language
from ramsfile.checks.sign_off import part_name
from ramsfile.outputs.finding_formats import finding_line
from ramsfile.pages.phrases import moved
from ramsfile.results.findings import Finding
from ramsfile.review.changes import Change, got_worse
from ramsfile.review.diff import Difference, DocumentChange, SignOffChange
from ramsfile.review.tree_changes import TreeChange

_CHANGE_KINDS = {"added": "review.tub.added", "removed": "review.tub.removed", "unreadable": "review.tub.unreadable"}
_SIGN_OFF_KINDS = {
    "stale": "review.sign-off.stale",
    "added": "review.sign-off.added",
    "removed": "review.sign-off.removed",
}


def tub_remark(t: Language, change: Change) -> str:
    """Which way its Q went, or that it came or went. Empty if its Q holds."""
    if change.before and change.after:
        return _direction(t, change.before.q, change.after.q)
    return t(_CHANGE_KINDS[change.kind])


def tree_remark(t: Language, tree: TreeChange) -> str:
    """Which way its probability went, or that it came or went. Empty if its probability holds."""
    if tree.kind == "changed":
        return _direction(t, tree.before, tree.after)
    return t(_CHANGE_KINDS[tree.kind])


def _direction(t: Language, before: float | None, after: float | None) -> str:
    if before is None or before == after:
        return ""
    if after is None:
        return t("review.lost")
    if got_worse(before, after):
        return t("review.worse")
    return t("review.better")


def tree_probability(t: Language, tree: TreeChange) -> str:
    """As "before → after", or one figure for a tree that came or went."""
    if tree.kind == "added":
        return t.probability(tree.after)
    if tree.kind == "removed":
        return t.probability(tree.before)
    return moved(t.probability(tree.before), t.probability(tree.after))


def tree_requirement(t: Language, tree: TreeChange) -> str:
    """As "before → after", and whether it is met now."""
    requirement = moved(t.probability(tree.requirement_before), t.probability(tree.requirement))
    if tree.meets_requirement is None:
        return requirement
    if tree.meets_requirement:
        return f"{requirement} {t('pages.badge.met')}"
    return f"{requirement} {t('pages.badge.not-met')}"


def tree_causes(t: Language, tree: TreeChange) -> list[str]:
    """What moved the top event, apart from its TUBs."""
    causes = [f"{name}: {t.probability(was)} → {t.probability(now)}" for name, was, now in tree.figures]
    if tree.logic:
        causes.append(t("review.logic", parts=tree.logic))
    return causes


def document_text(t: Language, document: DocumentChange) -> str:
    """The parts that changed, or that the document came or went."""
    if document.changed:
        return t("review.others", parts=document.changed)
    return t(_CHANGE_KINDS[document.kind])


def sign_off_text(t: Language, sign_off: SignOffChange) -> str:
    """That an approval was given, was removed or went stale."""
    parts = [part_name(part) for part in sign_off.changed]
    return t(_SIGN_OFF_KINDS[sign_off.kind], date=sign_off.date, changed=parts)


def findings_by_title(diff: Difference) -> Mapping[str, Sequence[Finding]]:
    """The new, the newly accepted and the gone findings, each under their heading."""
    t = diff.language
    return {
        t("review.findings.new"): diff.new_findings,
        t("review.findings.accepted"): diff.newly_accepted,
        t("review.findings.gone"): diff.gone_findings,
    }


def finding_text(finding: Finding) -> str:
    """A finding's line, with the reason if it was accepted."""
    if finding.accepted:
        return f"{finding_line(finding)} → {finding.accepted}"
    return finding_line(finding)
