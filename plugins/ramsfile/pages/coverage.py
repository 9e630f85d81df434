"""What the verdict covers: which figures have a requirement, and how far the TUBs have been assessed."""

from collections.abc import Iterator, Sequence

from ramsfile.pages.context import Context
from ramsfile.pages.wording import Wording
from ramsfile.results.analysis import Analysis
from ramsfile.results.tubs import CheckedTub


def coverage(ctx: Context) -> Iterator[str]:
    t = ctx.t
    tubs = ctx.analysis.tubs
    if subjects := list(_with_a_requirement(t, ctx.analysis)):
        key = "summary.scope.requirement" if len(ctx.verdict.requirements) == 1 else "summary.scope.requirements"
        yield t(key, subjects=t.listed(subjects))
    if not tubs:
        yield t("summary.scope.no-tubs")
        return
    edition = str(ctx.method.edition)
    yield t.counted(len(tubs), "summary.scope.one-part", "summary.scope.parts", edition=edition)
    yield from _on_documentation(t, tubs)
    if ctx.settings.is_early:
        yield t("pages.front.indication")


def _with_a_requirement(t: Wording, analysis: Analysis) -> Iterator[str]:
    if count := sum(each.requirement is not None for each in analysis.outcomes):
        yield t.counted(count, "summary.scope.one-outcome", "summary.scope.outcomes")
    if count := sum(each.requirement is not None for each in analysis.trees):
        yield t.counted(count, "summary.scope.one-top-event", "summary.scope.top-events")
    if count := sum(each.requirement is not None for each in analysis.tubs):
        yield t.counted(count, "summary.scope.one-tub", "summary.scope.tubs")


def _on_documentation(t: Wording, tubs: Sequence[CheckedTub]) -> Iterator[str]:
    unscored = sum(tub.q is None for tub in tubs)
    provisional = sum(tub.provisional for tub in tubs)
    if unscored:
        yield t.counted(unscored, "summary.scope.one-unscored", "summary.scope.unscored")
    if provisional:
        yield t.counted(provisional, "summary.scope.one-provisional", "summary.scope.provisional")
    if not unscored and not provisional:
        yield t("summary.scope.documented")
