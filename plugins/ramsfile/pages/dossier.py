"""The dossier's own page, and plain pages."""

from collections.abc import Iterator, Sequence

from ramsfile.model.evidence import citations_at
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.reading.documents import Document


def control(ctx: Context) -> Iterator[tuple[str, c.Text | None]]:
    """What identifies this issue of the RAMS file."""
    t, settings = ctx.t, ctx.library.settings
    yield ctx.label("client"), settings.get("client")
    yield ctx.label("reference"), settings.get("reference")
    yield ctx.label("version"), settings.get("version")
    yield ctx.label("date"), ctx.date(settings.get("date"))
    yield ctx.label("status"), t("pages.dossier.draft" if ctx.analysis.draft else "pages.dossier.final")
    yield ctx.label("phase"), t(f"pages.dossier.{settings['phase']}") if "phase" in settings else None
    yield ctx.label("method"), f"TOPAAS {ctx.method.edition}"
    yield ctx.label("revision"), ctx.revision()


def introduction(ctx: Context) -> list[c.Block]:
    dossier = ctx.library.dossier
    return ctx.body(dossier, dossier.body.sections[:1]) if dossier else []


def dossier_page(ctx: Context) -> c.Page:
    t, dossier = ctx.t, ctx.library.dossier
    blocks = [
        *introduction(ctx),
        *c.titled(
            t("pages.dossier.method"),
            "method",
            [c.Paragraph(t(f"pages.dossier.method-{part}")) for part in ("what", "limits")],
        ),
    ]
    if dossier:
        data = dossier.data
        blocks += [
            *c.facts(
                (
                    ctx.label("quality-assurance"),
                    t.show(data["quality_assurance"]) if "quality_assurance" in data else None,
                ),
                (ctx.label("fault-tree-elsewhere"), ctx.cited(citations_at(dossier, (), data.get("fault_tree")))),
            ),
            *c.titled(t("pages.dossier.analysts"), "analysts", _analysts(ctx, dossier)),
            *ctx.body(dossier, dossier.body.sections[1:]),
            *ctx.findings(ctx.analysis.findings_of(dossier)),
        ]
    return c.Page(addresses.DOSSIER, t("pages.dossier.title"), blocks)


def _analysts(ctx: Context, dossier: Document) -> list[c.Block]:
    rows: list[Sequence[c.Text]] = [
        [
            ", ".join(each[key] for key in ("name", "role") if key in each),
            each.get("organisation", ""),
            each.get("qualifications", ""),
            ctx.t.show(bool(each.get("independent"))),
        ]
        for each in dossier.data.get("analysts", ())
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
