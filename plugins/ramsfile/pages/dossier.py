"""The dossier's own page, and plain pages."""

from collections.abc import Iterator
from typing import get_args

from ramsfile.base.resources import installed_version
from ramsfile.base.texts import TextKeys
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Analyst, Dossier, Phase
from ramsfile.pages import addresses, audit
from ramsfile.pages import content as c
from ramsfile.pages.approvals import approvals_section
from ramsfile.pages.context import Context
from ramsfile.pages.dependencies import matrix_blocks
from ramsfile.pages.findings import findings_section
from ramsfile.pages.reservations import reservations_section
from ramsfile.pages.wording import Wording

_PHASES = TextKeys("pages.dossier.{}", get_args(Phase))


def dossier_page(ctx: Context) -> c.Page:
    t = ctx.t
    method = [c.Paragraph(t("pages.dossier.method-what")), c.Paragraph(t("pages.dossier.method-limits"))]
    blocks = [*introduction(ctx), *c.titled(t("pages.dossier.method"), "method", method)]
    if dossier := ctx.dossier:
        blocks += c.facts(*_statements(ctx, dossier))
        blocks += c.titled(t("pages.dossier.analysts"), "analysts", _analysts(t, dossier))
        blocks += ctx.body(dossier, dossier.body.sections[1:])
        blocks += c.titled(t("opinions.name.dependencies"), "dependencies", matrix_blocks(ctx, dossier))
        if not ctx.is_paper:
            blocks += c.titled(t("pages.report.revisions"), "revisions", revision_table(ctx))
        blocks += findings_section(ctx, ctx.analysis.findings_of(dossier))
        blocks += reservations_section(ctx, dossier)
        blocks += approvals_section(ctx, dossier)
        # On paper, the table of revisions stands for this.
        blocks.append(c.OnScreen(audit.document_history(ctx, dossier)))
    return c.Page(addresses.DOSSIER, t("pages.dossier.title"), blocks)


def appendix_page(ctx: Context, page: Document) -> c.Page:
    blocks = ctx.body(page)
    if ctx.history.head:
        blocks += audit.document_history(ctx, page)
    return c.Page(ctx.ref(page).address, page.title, blocks)


def control(ctx: Context) -> Iterator[c.Fact]:
    """What identifies this issue of the RAMS file."""
    t = ctx.t
    if ctx.dossier:
        yield t.label("client"), ctx.dossier.client
        yield t.label("reference"), ctx.dossier.reference
        yield t.label("version"), ctx.dossier.version
    yield t.label("date"), t.day(ctx.day_of_issue)
    yield t.label("status"), t("pages.dossier.draft" if ctx.is_draft else "pages.dossier.final")
    if ctx.settings.phase:
        yield t.label("phase"), t(_PHASES[ctx.settings.phase])
    yield t.label("method"), f"TOPAAS {ctx.method.edition}"
    if ctx.history.head or not ctx.is_paper:
        yield t.label("revision"), ctx.provenance.revision()
    yield t.label("made-with"), f"ramsfile {installed_version()}"


def revision_table(ctx: Context) -> list[c.Block]:
    """The one that the analyst keeps, the newest first."""
    if ctx.dossier is None:
        return []
    t = ctx.t
    rows = []
    for revision in reversed(ctx.dossier.revisions):
        day = revision.date
        if day is None and revision.version == ctx.dossier.version:
            day = ctx.day_of_issue
        rows.append([revision.version or "", t.day(day), revision.author or "", revision.description or ""])
    return c.table([t.left("version", 16), t.left("date", 21), t.left("author", 23), t.left("description", 40)], rows)


def introduction(ctx: Context) -> list[c.Block]:
    """The dossier's text before its first heading."""
    if ctx.dossier is None:
        return []
    return ctx.body(ctx.dossier, ctx.dossier.body.sections[:1])


def _statements(ctx: Context, dossier: Dossier) -> Iterator[c.Fact]:
    t = ctx.t
    if dossier.quality_assurance is not None:
        yield t.label("quality-assurance"), t.show(dossier.quality_assurance)
    yield t.label("fault-tree-elsewhere"), ctx.cited(dossier.citations_at("fault_tree"))


def _analysts(t: Wording, dossier: Dossier) -> list[c.Block]:
    columns = [
        t.left("analyst", 23),
        t.left("organisation", 23),
        t.left("qualifications", 36),
        t.left("independent", 18),
    ]
    return c.table(columns, [_analyst_row(t, analyst) for analyst in dossier.analysts])


def _analyst_row(t: Wording, analyst: Analyst) -> c.Row:
    return [
        ", ".join(filter(None, (analyst.name, analyst.role))),
        analyst.organisation or "",
        analyst.qualifications or "",
        t.show(analyst.independent),
    ]
