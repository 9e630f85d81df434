"""The verdict on the whole RAMS file, and the summary with which the site and the report open."""

from collections.abc import Iterable, Iterator, Sequence

from ramsfile.base.texts import NO_VALUE, Language
from ramsfile.pages import addresses, dossier
from ramsfile.pages import content as c
from ramsfile.pages.context import Context, tree_link
from ramsfile.pages.findings import finding_bullets
from ramsfile.pages.phrases import Result
from ramsfile.pages.tub_list import tub_table
from ramsfile.pages.verdicts import status_badges
from ramsfile.pages.wording import Wording
from ramsfile.results.analysis import Analysis
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub

_FINDINGS_IN_SUMMARY = 10
_DOWNLOADS = {
    addresses.REPORTS["pdf"]: "pages.download.report-pdf",
    addresses.REPORTS["docx"]: "pages.download.report-docx",
    addresses.RESULTS_JSON: "pages.download.results-json",
    addresses.RESULTS_CSV: "pages.download.results-csv",
    addresses.TREES_JSON: "pages.download.trees-json",
}


def front_page(ctx: Context, downloads: Sequence[str]) -> c.Page:
    t = ctx.t
    links = [c.Link(t(_DOWNLOADS[path]), c.Download(path)) for path in downloads]
    facts = c.facts(*dossier.control(ctx), (t.label("downloads"), c.joined(links, " · ")))
    about = c.titled(t("pages.front.about"), "about", [*dossier.introduction(ctx), *facts])
    return c.Page(addresses.FRONT, ctx.analysis.title, [*summary(ctx), *about])


def summary(ctx: Context) -> list[c.Block]:
    """The verdict, the figures behind it, and what is still open."""
    t = ctx.t
    top_events = _top_events(t, ctx.analysis.trees, ctx.settings.is_early)
    return [
        _verdict(t, ctx.analysis),
        *c.titled(t("pages.front.top-events"), "top-events", top_events),
        *c.titled(t("pages.front.tubs"), "tubs", tub_table(ctx)),
        *c.titled(t("pages.front.open"), "open", _open_findings(ctx)),
    ]


def _verdict(t: Language, analysis: Analysis) -> c.Block:
    remarks = [c.Paragraph(" ".join(_remarks(t, analysis)))]
    if analysis.errors:
        return c.Callout("bad", t("pages.front.errors", count=len(analysis.errors)), remarks)
    verdicts = _verdicts_of([*analysis.trees, *analysis.tubs])
    if missed := verdicts.count(False):
        return c.Callout("bad", t("pages.front.missed", count=missed, total=len(verdicts)), remarks)
    is_unsure = _is_unsure(analysis)
    if not verdicts:
        return c.Callout("caution" if is_unsure else "neutral", t("pages.front.no-requirements"), remarks)
    if is_unsure:
        return c.Callout("caution", t("pages.front.met-so-far", total=len(verdicts)), remarks)
    return c.Callout("good", t("pages.front.met", total=len(verdicts)), remarks)


def _verdicts_of(results: Iterable[Result]) -> list[bool]:
    """For each result that has a figure and a requirement, whether it meets that."""
    return [each.meets_requirement for each in results if each.meets_requirement is not None]


def _is_unsure(analysis: Analysis) -> bool:
    if analysis.draft or analysis.library.settings.is_early:
        return True
    return any(tub.provisional for tub in analysis.tubs)


def _remarks(t: Language, analysis: Analysis) -> Iterator[str]:
    settings = analysis.library.settings
    if on_trees := _verdicts_of(analysis.trees):
        yield t("pages.front.stated", trees=len(on_trees), tubs=len(_verdicts_of(analysis.tubs)))
    yield t("pages.front.scope", count=len(analysis.tubs), edition=str(settings.method.edition))
    yield from _remarks_on_tubs(t, analysis.tubs)
    if settings.is_early:
        yield t("pages.front.indication")


def _remarks_on_tubs(t: Language, tubs: Sequence[CheckedTub]) -> Iterator[str]:
    unscored = sum(tub.q is None for tub in tubs)
    provisional = sum(tub.provisional for tub in tubs)
    if unscored:
        yield t("pages.front.unscored", count=unscored)
    if provisional:
        yield t("pages.front.provisional", count=provisional)
    if tubs and not unscored and not provisional:
        yield t("pages.front.documented")


def _top_events(t: Wording, trees: Iterable[CheckedTree], early: bool) -> list[c.Block]:
    columns = [
        t.left("top-event", 38),
        t.right("probability", 15),
        t.right("requirement", 16),
        t.right("software", 13),
        t.left("verdict", 18),
    ]
    return c.table(columns, [_top_event_row(t, tree, early) for tree in trees])


def _top_event_row(t: Wording, tree: CheckedTree, early: bool) -> c.Row:
    return [
        tree_link(tree),
        c.strong(t.probability(tree.probability)),
        t.probability(tree.requirement),
        t.percent(tree.software.share, 0),
        c.joined(status_badges(t, tree, early), " ") or NO_VALUE,
    ]


def _open_findings(ctx: Context) -> list[c.Block]:
    analysis = ctx.analysis
    counts = ctx.t(
        "pages.findings.counts",
        errors=len(analysis.errors),
        warnings=len(analysis.findings) - len(analysis.errors),
        accepted=len(analysis.accepted),
    )
    link = c.Link(ctx.t("pages.findings.all"), c.Ref(addresses.FINDINGS))
    errors_first = sorted(analysis.findings, key=lambda each: each.severity != "error")
    return [c.Paragraph([counts, " ", link]), *finding_bullets(ctx, errors_first[:_FINDINGS_IN_SUMMARY])]
