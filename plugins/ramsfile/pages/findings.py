"""Findings: on the page of a document, and on the page that lists them all."""

from collections.abc import Iterable, Sequence

from ramsfile.base.problems import Place
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.reservations import all_reservations
from ramsfile.pages.wording import Wording
from ramsfile.results.findings import Finding


def findings_page(ctx: Context) -> c.Page:
    t = ctx.t
    blocks = [
        *c.titled(t("pages.findings.open"), "open", _listing(ctx, ctx.analysis.findings)),
        *c.titled(t("pages.findings.accepted"), "accepted", _listing(ctx, ctx.analysis.accepted)),
        *all_reservations(ctx),
    ]
    return c.Page(addresses.FINDINGS, t("pages.findings.title"), blocks)


def findings_section(ctx: Context, findings: Iterable[Finding]) -> list[c.Block]:
    return c.titled(ctx.t("pages.findings.title"), "findings", finding_bullets(ctx, findings))


def finding_bullets(ctx: Context, findings: Iterable[Finding]) -> list[c.Block]:
    return c.bullets([_finding(ctx, each) for each in findings])


def _listing(ctx: Context, findings: Sequence[Finding]) -> list[c.Block]:
    if not findings:
        return [c.Paragraph(ctx.t("pages.findings.none"))]
    return c.bullets([_with_document(ctx, each) for each in findings])


def _with_document(ctx: Context, finding: Finding) -> c.Text:
    documents = ctx.library.documents.by_id
    if not finding.document or finding.document not in documents:
        return _finding(ctx, finding)
    link = c.Link(finding.document, ctx.ref(documents[finding.document]))
    return [link, ": ", _finding(ctx, finding)]


def _finding(ctx: Context, finding: Finding) -> c.Text:
    place = ctx.provenance.place(Place(finding.file, finding.line))
    text = [_badge_of(ctx.t, finding), " ", finding.message, " ", c.muted([finding.rule, ", ", place])]
    if finding.accepted:
        text += [c.LineBreak(), c.strong(ctx.t("pages.findings.reason")), " ", finding.accepted]
    return text


def _badge_of(t: Wording, finding: Finding) -> c.Text:
    if finding.accepted:
        return t.badge("accepted")
    if finding.severity == "error":
        return t.badge("error", "bad")
    return t.badge("warning", "caution")
