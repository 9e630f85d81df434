"""The evidence register and the page of each cited item. What nothing cites is left out."""

from collections.abc import Sequence

from ramsfile.documents.citations import Citation
from ramsfile.model.evidence import Evidence
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.answers import aspect_title
from ramsfile.pages.context import Context


def is_published(ctx: Context, item: Evidence) -> bool:
    return item.checksum is not None and item.file not in ctx.library.citations.withheld_files


def _whereabouts(ctx: Context, item: Evidence) -> list[c.Text]:
    found: list[c.Text] = [item.entry.reference] if item.entry.reference else []
    if item.confidential or item.file in ctx.library.citations.withheld_files:
        return [*found, ctx.badge("confidential")]
    if item.entry.url:
        found.append(c.Link(item.entry.url, item.entry.url))
    if is_published(ctx, item):
        found.append(c.Link(item.file or "", c.Download(addresses.evidence_file(item))))
    return found if item.sound else [*found, ctx.badge("missing", "bad")]


def register_page(ctx: Context) -> c.Page:
    rows: list[Sequence[c.Text]] = []
    for item in ctx.library.citations.items:
        ref = addresses.page_of("item", item.id)
        checksum = [c.muted(f"SHA-256 {item.checksum.sha256}")] if item.checksum else []
        rows.append(
            [
                c.Stands(ref.address, [c.Link(item.title, ref), c.LineBreak(), c.muted(item.id)]),
                ", ".join(filter(None, (item.entry.version, ctx.date(item.entry.date)))),
                c.joined([*_whereabouts(ctx, item), *checksum], c.LineBreak()),
                str(len(ctx.library.citations.by_item[item.id])),
            ]
        )
    columns = [ctx.left("item", 39), ctx.left("version", 14), ctx.left("whereabouts", 38), ctx.right("cited", 9)]
    notes = [block for register in ctx.library.evidence.registers for block in ctx.body(register)]
    blocks = [c.Paragraph(ctx.t("pages.evidence.intro")), *([c.Table(columns, rows)] if rows else []), *notes]
    return c.Page(addresses.EVIDENCE, ctx.t("pages.evidence.title"), blocks)


def item_page(ctx: Context, item: Evidence) -> c.Page:
    t, data, checksum = ctx.t, item.entry, item.checksum
    is_open = not item.confidential
    blocks = [
        *c.facts(
            (ctx.label("id"), item.id),
            (ctx.label("version"), data.version),
            (ctx.label("date"), ctx.date(data.date)),
            (ctx.label("author"), data.author if is_open else None),
            (ctx.label("description"), data.description if is_open else None),
            (ctx.label("whereabouts"), c.joined(_whereabouts(ctx, item), c.LineBreak())),
            (ctx.label("size"), t("pages.evidence.bytes", size=checksum.size) if checksum else None),
            ("SHA-256", c.Code(checksum.sha256) if checksum else None),
            (ctx.label("origin"), ctx.source(item.register.place("items", item.id))),
            (ctx.label("last-changed"), _last_change(ctx, item)),
        ),
        *c.titled(t("pages.evidence.cited-by"), "cited-by", [_citers(ctx, item)]),
    ]
    return c.Page(addresses.page_of("item", item.id).address, item.title, blocks)


def _last_change(ctx: Context, item: Evidence) -> c.Text | None:
    if ctx.history.head is None:
        return None
    return ctx.origin(ctx.history.origin_of_evidence(item))


def _citers(ctx: Context, item: Evidence) -> c.Block:
    rows = [_citer(ctx, citation) for citation in ctx.library.citations.by_item[item.id]]
    return c.Table(
        [ctx.left("document", 35), ctx.left("for", 25), ctx.left("place", 12), ctx.left("inherited-by", 28)], rows
    )


def _citer(ctx: Context, citation: Citation) -> Sequence[c.Text]:
    aspect = ctx.method.aspects.get(citation.aspect or "")
    if aspect is None:
        purpose = ".".join(step for step in citation.path[:2] if isinstance(step, str))
        return [ctx.link(citation.document), purpose, citation.where, ""]
    heirs = [
        c.Link(tub.id, ctx.ref(tub.document, aspect.key)) for tub in ctx.heirs.get((citation.document, aspect.key), ())
    ]
    purpose = f"{aspect_title(ctx.t, aspect)}: {ctx.t(f'fields.evidence.{citation.path[3]}').lower()}"
    return [ctx.link(citation.document, aspect.key), purpose, citation.where, c.joined(heirs)]
