"""What a diff says in the same words as text, as Markdown and in the report."""

from collections.abc import Iterator, Mapping, Sequence

from ramsfile.base.texts import Language
from ramsfile.base.words import one_line
from ramsfile.checks.sign_off import part_name
from ramsfile.pages.change_phrases import WHOLE_CHANGES, direction, telling_figures
from ramsfile.pages.phrases import moved
from ramsfile.pages.verdict_phrases import OUTCOMES, headline
from ramsfile.results.findings import Finding
from ramsfile.review.diff import Difference, VerdictChange
from ramsfile.review.sign_off_changes import SignOffChange
from ramsfile.review.tree_changes import TreeChange

_SIGN_OFF_KINDS = {
    "stale": "review.sign-off.stale",
    "added": "review.sign-off.added",
    "removed": "review.sign-off.removed",
}


def verdict_headline(t: Language, change: VerdictChange) -> str:
    """How the verdict moved, or that it did not."""
    if change.before is None:
        return headline(t, change.after)
    after = t(OUTCOMES[change.after.outcome])
    if change.has_moved:
        return t("verdict.headline", outcome=moved(t(OUTCOMES[change.before]), after))
    return t("review.verdict-holds", outcome=after)


def what_got_weaker(diff: Difference) -> Iterator[tuple[str, str]]:
    """Each reason for `--fail-on-weaker` to fail, after the id of its document. Worse figures come first."""
    t = diff.language
    for name in diff.lost_event_trees:
        yield name, t("review.sequences-lost")
    for tree in (*diff.outcomes, *diff.trees):
        if tree.has_other_top:
            yield tree.id, t("review.other-top")
        elif tree.is_worse:
            yield tree.id, _worse_figure(t, *tree.telling_figures)
    for tub in diff.tubs:
        if tub.q_worse:
            yield tub.id, _worse_figure(t, *telling_figures(tub))
    for weakening in diff.weakenings:
        yield weakening.document, one_line(t.show(weakening.message))


def _worse_figure(t: Language, before: float | None, after: float | None) -> str:
    if after is None:
        return t("review.figure-lost", before=t.probability(before))
    return t("review.figure-worse", before=t.probability(before), after=t.probability(after))


def tree_remark(t: Language, tree: TreeChange) -> str:
    """Which way its probability went, or that it came or went. Empty if its probability holds."""
    if tree.has_other_top:
        return t("review.lost")
    if tree.kind == "changed" and not tree.is_a_failure and tree.after is not None:
        return ""
    if tree.kind == "changed":
        return direction(t, *tree.telling_figures)
    return t(WHOLE_CHANGES[tree.kind])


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


def tree_causes(t: Language, tree: TreeChange) -> Iterator[str]:
    """What moved the top event, or could have."""
    if tree.formerly:
        yield t("review.renamed", name=tree.formerly)
    if tree.kind == "changed" and (tree.judged_before, tree.judged_after) != (tree.before, tree.after):
        yield t("review.judged", figure=moved(t.probability(tree.judged_before), t.probability(tree.judged_after)))
    for name, was, now in tree.figures:
        yield f"{name}: {t.probability(was)} → {t.probability(now)}"
    if tree.tubs:
        yield t("review.tubs-moved", names=tree.tubs)
    if tree.logic:
        yield t("review.logic", parts=tree.logic)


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
