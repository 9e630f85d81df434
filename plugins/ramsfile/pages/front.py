"""The verdict on the whole RAMS file, and the summary with which the site and the report open."""

from collections.abc import Iterator, Sequence

from ramsfile.base.texts import NO_VALUE, Language
from ramsfile.pages import addresses, dossier
from ramsfile.pages import content as c
from ramsfile.pages.approvals import approval_badges
from ramsfile.pages.context import Context, tree_link
from ramsfile.pages.coverage import coverage
from ramsfile.pages.findings import findings_with_documents, is_reservation
from ramsfile.pages.margin import margin_blocks
from ramsfile.pages.outcome import outcome_table
from ramsfile.pages.reservations import accepted_reservations, first_open_reservations
from ramsfile.pages.tub_list import tub_table
from ramsfile.pages.variation import judged_cell
from ramsfile.pages.verdict_phrases import grounds, headline, scope, who_approved
from ramsfile.pages.verdicts import status_badges
from ramsfile.pages.weak_spots import single_point_blocks, software_blocks
from ramsfile.results.analysis import Analysis
from ramsfile.results.trees import CheckedTree
from ramsfile.verdict.verdict import Outcome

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
    """First in sentences, for a manager; then the tables of all figures."""
    t = ctx.t
    outcomes = [outcome for outcome in ctx.analysis.outcomes if not outcome.is_harmless]
    return [
        _verdict(ctx),
        *first_open_reservations(ctx),
        *accepted_reservations(ctx),
        *c.titled(t("summary.margin.title"), "margin", margin_blocks(ctx)),
        *c.titled(t("summary.points.title"), "single-points", single_point_blocks(ctx)),
        *c.titled(t("summary.software.title"), "software", software_blocks(ctx)),
        *c.titled(t("summary.approved"), "approved", [c.Paragraph(who_approved(t, ctx.verdict))]),
        *c.titled(t("pages.front.open"), "open", _open_findings(ctx)),
        *c.titled(t("event-trees.outcomes"), "outcomes", outcome_table(ctx, outcomes)),
        *c.titled(t("pages.front.top-events"), "top-events", _top_events(ctx)),
        *c.titled(t("pages.front.tubs"), "tubs", tub_table(ctx)),
    ]


def _verdict(ctx: Context) -> c.Block:
    t = ctx.t
    titles = _titles(ctx.analysis)
    paragraphs = [grounds(t, ctx.verdict, titles), " ".join([*coverage(ctx), scope(t, ctx.verdict, titles)]).strip()]
    tone = _TONES[ctx.verdict.outcome]
    if ctx.analysis.errors:
        paragraphs.insert(0, t("pages.front.errors", count=len(ctx.analysis.errors)) + ".")
        tone = "bad"
    return c.Callout(tone, headline(t, ctx.verdict), [c.Paragraph(each) for each in paragraphs])


def _titles(analysis: Analysis) -> dict[str, str]:
    """By id, of all that has a figure."""
    titles = {outcome.id: outcome.title for outcome in analysis.outcomes}
    for name, document in analysis.library.documents.by_id.items():
        titles.setdefault(name, document.title)
    return titles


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
    if not analysis.findings and not analysis.accepted:
        return [c.Paragraph(ctx.t("summary.findings.none"))]
    link = c.Link(ctx.t("summary.findings.where"), c.Ref(addresses.FINDINGS))
    others = [each for each in analysis.findings if not is_reservation(each, ctx.verdict)]
    counts = c.Paragraph([" ".join(_counts_of_findings(ctx)), " ", link])
    return [counts, *findings_with_documents(ctx, others[:_FINDINGS_IN_SUMMARY])]


def _counts_of_findings(ctx: Context) -> Iterator[str]:
    t = ctx.t
    yield t.counted(len(ctx.analysis.findings), "summary.findings.one-open", "summary.findings.open")
    if accepted := len(ctx.analysis.accepted):
        yield t.counted(accepted, "summary.findings.one-accepted", "summary.findings.accepted")
