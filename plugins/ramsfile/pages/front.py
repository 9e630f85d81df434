"""The verdict on the whole RAMS file, and the summary with which the site and the report open."""

from collections.abc import Iterator, Sequence

from ramsfile.base.texts import NO_VALUE, Language
from ramsfile.pages import addresses, dossier
from ramsfile.pages import content as c
from ramsfile.pages.approvals import approval_badges
from ramsfile.pages.context import Context, tree_link
from ramsfile.pages.findings import finding_bullets
from ramsfile.pages.outcome import outcome_table
from ramsfile.pages.reservations import accepted_reservations, first_open_reservations
from ramsfile.pages.tub_list import tub_table
from ramsfile.pages.variation import judged_cell
from ramsfile.pages.verdict_phrases import explanation, headline
from ramsfile.pages.verdicts import status_badges
from ramsfile.results.analysis import Analysis
from ramsfile.results.findings import Finding
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub
from ramsfile.verdict.verdict import Outcome, Verdict

_FINDINGS_IN_SUMMARY = 10
_TONES: dict[Outcome, c.Tone] = {"met": "good", "not-met": "bad", "not-shown": "caution"}
_DOWNLOADS = {
    addresses.REPORTS["pdf"]: "pages.download.report-pdf",
    addresses.REPORTS["docx"]: "pages.download.report-docx",
    addresses.RESULTS_JSON: "pages.download.results-json",
    addresses.RESULTS_CSV: "pages.download.results-csv",
    addresses.TREES_JSON: "pages.download.trees-json",
}


def front_page(ctx: Context, downloads: Sequence[str]) -> c.Page:
    t = ctx.t
    links = [c.Link(_download_name(t, path), c.Download(path)) for path in downloads]
    facts = c.facts(*dossier.control(ctx), (t.label("downloads"), c.joined(links, " · ")))
    about = c.titled(t("pages.front.about"), "about", [*dossier.introduction(ctx), *facts])
    return c.Page(addresses.FRONT, ctx.analysis.title, [*summary(ctx), *about])


def _download_name(t: Language, path: str) -> str:
    """An appendix volume goes by its file's name."""
    if path in _DOWNLOADS:
        return t(_DOWNLOADS[path])
    return path


def summary(ctx: Context) -> list[c.Block]:
    """The verdict, the figures behind it, and what is still open."""
    t = ctx.t
    outcomes = [outcome for outcome in ctx.analysis.outcomes if not outcome.is_harmless]
    return [
        _verdict(ctx),
        *accepted_reservations(ctx),
        *c.titled(t("event-trees.outcomes"), "outcomes", outcome_table(ctx, outcomes)),
        *c.titled(t("pages.front.top-events"), "top-events", _top_events(ctx)),
        *c.titled(t("pages.front.tubs"), "tubs", tub_table(ctx)),
        *first_open_reservations(ctx),
        *c.titled(t("pages.front.open"), "open", _open_findings(ctx)),
    ]


def _verdict(ctx: Context) -> c.Block:
    t = ctx.t
    paragraphs = explanation(t, ctx.verdict)
    paragraphs.insert(1, " ".join(_remarks(t, ctx.analysis)))
    tone = _TONES[ctx.verdict.outcome]
    if ctx.analysis.errors:
        paragraphs.insert(0, t("pages.front.errors", count=len(ctx.analysis.errors)) + ".")
        tone = "bad"
    return c.Callout(tone, headline(t, ctx.verdict), [c.Paragraph(each) for each in paragraphs])


def _remarks(t: Language, analysis: Analysis) -> Iterator[str]:
    settings = analysis.library.settings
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


def _top_events(ctx: Context) -> list[c.Block]:
    t = ctx.t
    columns = [
        t.left("top-event", 38),
        t.right("probability", 15),
        t.right("requirement", 16),
        t.right("software", 13),
        t.left("verdict", 18),
    ]
    return c.table(columns, [_top_event_row(ctx, tree) for tree in ctx.analysis.trees])


def _top_event_row(ctx: Context, tree: CheckedTree) -> c.Row:
    t = ctx.t
    badges = status_badges(ctx, tree)
    if tree.document:
        badges += approval_badges(ctx, tree.document)
    return [
        tree_link(tree),
        judged_cell(t, tree),
        t.probability(tree.requirement),
        t.percent(tree.software.share, 0),
        c.joined(badges, " ") or NO_VALUE,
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
    others = [each for each in analysis.findings if not _is_reservation(each, ctx.verdict)]
    return [c.Paragraph([counts, " ", link]), *finding_bullets(ctx, others[:_FINDINGS_IN_SUMMARY])]


def _is_reservation(finding: Finding, verdict: Verdict) -> bool:
    return any(each.rule == finding.rule for each in verdict.by_document.get(finding.document, ()))
