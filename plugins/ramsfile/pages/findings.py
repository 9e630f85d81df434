"""Findings: on the page of a document, and on the page that lists them all."""

from collections.abc import Iterable, Sequence

from ramsfile.documents.document import Document
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.remarks import remark_text
from ramsfile.pages.reservations import all_reservations
from ramsfile.pages.wording import Wording
from ramsfile.results.findings import Finding
from ramsfile.verdict.verdict import Verdict


def findings_page(ctx: Context) -> c.Page:
    t = ctx.t
    blocks = [
        *c.titled(t("pages.findings.open"), "open", _listing(ctx, ctx.analysis.findings)),
        *c.titled(t("pages.findings.accepted"), "accepted", _listing(ctx, ctx.analysis.accepted)),
        *all_reservations(ctx),
    ]
    return c.Page(addresses.FINDINGS, t("pages.findings.title"), blocks)


def findings_section(ctx: Context, findings: Iterable[Finding]) -> list[c.Block]:
    bullets = c.bullets([_finding(ctx, each) for each in findings])
    return c.titled(ctx.t("pages.findings.title"), "findings", bullets)


def findings_with_documents(ctx: Context, findings: Iterable[Finding]) -> list[c.Block]:
    """A list in which each finding starts with a link to its document."""
    documents = ctx.library.documents.by_id
    return c.bullets([_finding(ctx, each, documents.get(each.document or "")) for each in findings])


def _listing(ctx: Context, findings: Sequence[Finding]) -> list[c.Block]:
    if not findings:
        return [c.Paragraph(ctx.t("pages.findings.none"))]
    if not ctx.is_paper:
        return findings_with_documents(ctx, findings)
    others = [each for each in findings if not is_reservation(each, ctx.verdict)]
    blocks = findings_with_documents(ctx, others)
    if len(others) < len(findings):
        link = c.Link(ctx.t("pages.findings.as-reservations"), c.Ref(addresses.FINDINGS, "reservations"))
        blocks.append(c.Paragraph(link))
    return blocks


def is_reservation(finding: Finding, verdict: Verdict) -> bool:
    reservations = verdict.by_document.get(finding.document, ())
    return any((each.rule, each.statement) == (finding.rule, finding.statement) for each in reservations)


def _finding(ctx: Context, finding: Finding, subject: Document | None = None) -> c.Text:
    text = [_badge_of(ctx.t, finding), " ", remark_text(ctx, finding, subject)]
    if finding.accepted:
        text += [c.LineBreak(), c.strong(ctx.t("pages.findings.reason")), " ", finding.accepted]
    return text


def _badge_of(t: Wording, finding: Finding) -> c.Text:
    if finding.accepted:
        return t.badge("accepted")
    if finding.severity == "error":
        return t.badge("error", "bad")
    return t.badge("warning", "caution")
