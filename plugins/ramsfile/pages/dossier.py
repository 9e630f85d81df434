"""The dossier's own page, and plain pages."""

from collections.abc import Iterator, Sequence

from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context


def control(ctx: Context) -> Iterator[tuple[str, c.Text | None]]:
    """What identifies this issue of the RAMS file."""
    t, settings, dossier = ctx.t, ctx.library.settings, ctx.library.documents.dossier
    if dossier:
        yield ctx.label("client"), dossier.client
        yield ctx.label("reference"), dossier.reference
        yield ctx.label("version"), dossier.version
    yield ctx.label("date"), ctx.date(settings.date)
    yield ctx.label("status"), t("pages.dossier.draft" if ctx.analysis.draft else "pages.dossier.final")
    yield ctx.label("phase"), t(f"pages.dossier.{settings.phase}") if settings.phase else None
    yield ctx.label("method"), f"TOPAAS {ctx.method.edition}"
    yield ctx.label("revision"), ctx.revision()


def introduction(ctx: Context) -> list[c.Block]:
    dossier = ctx.library.documents.dossier
    return ctx.body(dossier, dossier.body.sections[:1]) if dossier else []


def dossier_page(ctx: Context) -> c.Page:
    t, dossier = ctx.t, ctx.library.documents.dossier
    blocks = [
        *introduction(ctx),
        *c.titled(
            t("pages.dossier.method"),
            "method",
            [c.Paragraph(t(f"pages.dossier.method-{part}")) for part in ("what", "limits")],
        ),
    ]
    if dossier:
        blocks += [
            *c.facts(
                (
                    ctx.label("quality-assurance"),
                    t.show(dossier.quality_assurance) if dossier.quality_assurance is not None else None,
                ),
                (ctx.label("fault-tree-elsewhere"), ctx.cited(dossier.citations_at("fault_tree"))),
            ),
            *c.titled(t("pages.dossier.analysts"), "analysts", _analysts(ctx, dossier)),
            *ctx.body(dossier, dossier.body.sections[1:]),
            *ctx.findings(ctx.analysis.findings_of(dossier)),
        ]
    return c.Page(addresses.DOSSIER, t("pages.dossier.title"), blocks)


def _analysts(ctx: Context, dossier: Dossier) -> list[c.Block]:
    rows: list[Sequence[c.Text]] = [
        [
            ", ".join(filter(None, (each.name, each.role))),
            each.organisation or "",
            each.qualifications or "",
            ctx.t.show(each.independent),
        ]
        for each in dossier.analysts
    ]
    columns = [
        ctx.left("analyst", 23),
        ctx.left("organisation", 23),
        ctx.left("qualifications", 38),
        ctx.left("independent", 16),
    ]
    return [c.Table(columns, rows)] if rows else []


def appendix(ctx: Context, page: Document) -> c.Page:
    return c.Page(ctx.ref(page).address, page.title, ctx.body(page))
