"""The evidence register and the page of each cited item. What nothing cites is left out."""

from collections.abc import Iterator

from ramsfile.documents.citations import Citation
from ramsfile.model.evidence import Evidence
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.answers import SLOT_NAMES, aspect_title
from ramsfile.pages.context import Context


def is_published(ctx: Context, item: Evidence) -> bool:
    """Whether the site has a copy of the item's file."""
    if item.checksum is None or item.checksum.is_pointer:
        return False
    return item.file not in ctx.library.citations.withheld_files


def register_page(ctx: Context) -> c.Page:
    t = ctx.t
    columns = [t.left("item", 39), t.left("version", 14), t.left("whereabouts", 38), t.right("cited", 9)]
    rows = [_register_row(ctx, item) for item in ctx.library.citations.items]
    blocks = [c.Paragraph(t("pages.evidence.intro")), *c.table(columns, rows)]
    for register in ctx.library.evidence.registers:
        blocks += ctx.body(register)
    return c.Page(addresses.EVIDENCE, t("pages.evidence.title"), blocks)


def item_page(ctx: Context, item: Evidence) -> c.Page:
    t = ctx.t
    columns = [t.left("document", 35), t.left("for", 25), t.left("place", 12), t.left("inherited-by", 28)]
    rows = [_citation_row(ctx, citation) for citation in ctx.library.citations.by_item[item.id]]
    blocks = [
        *c.facts(*_item_facts(ctx, item)),
        *c.titled(t("pages.evidence.cited-by"), "cited-by", [c.Table(columns, rows)]),
    ]
    return c.Page(addresses.page_of_item(item).address, item.title, blocks)


def _register_row(ctx: Context, item: Evidence) -> c.Row:
    page = addresses.page_of_item(item)
    whereabouts = list(_whereabouts(ctx, item))
    if item.checksum:
        whereabouts.append(c.muted(f"SHA-256 {item.checksum.sha256}"))
    return [
        c.Stands(page.address, [c.Link(item.title, page), " ", c.muted(f"({item.id})")]),
        ", ".join(filter(None, (item.entry.version, ctx.t.day(item.entry.date)))),
        c.lines(whereabouts),
        str(len(ctx.library.citations.by_item[item.id])),
    ]


def _whereabouts(ctx: Context, item: Evidence) -> Iterator[c.Text]:
    if item.entry.reference:
        yield item.entry.reference
    if item.confidential or item.file in ctx.library.citations.withheld_files:
        yield ctx.t.badge("confidential")
        return
    if item.entry.url:
        yield c.Link(item.entry.url, item.entry.url)
    if is_published(ctx, item):
        yield c.Link(item.file or "", c.Download(addresses.evidence_file(item)))
    if item.checksum and item.checksum.is_pointer:
        yield [ctx.t.badge("missing", "bad"), " ", ctx.t("pages.evidence.lfs")]
    elif not item.sound:
        yield ctx.t.badge("missing", "bad")


def _item_facts(ctx: Context, item: Evidence) -> Iterator[c.Fact]:
    t = ctx.t
    yield t.label("id"), item.id
    yield t.label("version"), item.entry.version
    yield t.label("date"), t.day(item.entry.date)
    if not item.confidential:
        yield t.label("author"), item.entry.author
        yield t.label("description"), item.entry.description
    yield t.label("whereabouts"), c.lines(_whereabouts(ctx, item))
    if item.checksum:
        yield t.label("size"), t("pages.evidence.bytes", size=item.checksum.size)
        yield "SHA-256", c.Code(item.checksum.sha256)
    yield t.label("origin"), ctx.provenance.place(item.register.place("items", item.id))
    if ctx.history.head:
        yield t.label("last-changed"), ctx.provenance.origin(ctx.history.origin_of_evidence(item))


def _citation_row(ctx: Context, citation: Citation) -> c.Row:
    aspect = ctx.method.aspects.get(citation.aspect or "")
    if aspect is None:
        purpose = ".".join(step for step in citation.path[:2] if isinstance(step, str))
        return [ctx.link(citation.document), purpose, citation.where, ""]
    slot = str(citation.path[3])  # aspects.ASPECT.evidence.SLOT
    purpose = f"{aspect_title(ctx.t, aspect)}: {ctx.t(SLOT_NAMES[slot]).lower()}"
    heirs = ctx.heirs.get((citation.document, aspect.key), ())
    links = [ctx.short_link(tub.document, aspect.key) for tub in heirs]
    return [ctx.link(citation.document, aspect.key), purpose, citation.where, c.joined(links)]
