"""Reservations: beside the verdict, on the page of a document, and on the page of findings."""

from collections.abc import Iterable, Sequence

from ramsfile.documents.document import Document
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.remarks import remark_text
from ramsfile.verdict.approvals import APPROVAL_RULES
from ramsfile.verdict.verdict import Reservation

_OPEN_ONES_IN_SUMMARY = 10


def accepted_reservations(ctx: Context) -> list[c.Block]:
    """All of them, since the verdict stands only with those."""
    return c.titled(ctx.t("verdict.accepted"), "accepted", reservation_bullets(ctx, ctx.verdict.accepted))


def first_open_reservations(ctx: Context) -> list[c.Block]:
    """Those about approvals come last, since one change can make many of them."""
    shown = sorted(ctx.verdict.reservations, key=lambda each: each.rule in APPROVAL_RULES)[:_OPEN_ONES_IN_SUMMARY]
    blocks = reservation_bullets(ctx, shown)
    if more := len(ctx.verdict.reservations) - len(shown):
        link = c.Link(ctx.t("verdict.more", count=more), c.Ref(addresses.FINDINGS, "reservations"))
        blocks.append(c.Paragraph(link))
    return c.titled(ctx.t("verdict.reservations"), "reservations", blocks)


def all_reservations(ctx: Context) -> list[c.Block]:
    return _section(ctx, [*ctx.verdict.reservations, *ctx.verdict.accepted])


def reservations_section(ctx: Context, document: Document) -> list[c.Block]:
    """Those that the document's findings do not show already."""
    reservations = ctx.verdict.by_document.get(document.id, ())
    return _section(ctx, [each for each in reservations if not each.is_finding])


def _section(ctx: Context, reservations: Sequence[Reservation]) -> list[c.Block]:
    return c.titled(ctx.t("verdict.reservations"), "reservations", reservation_bullets(ctx, reservations))


def reservation_bullets(ctx: Context, reservations: Iterable[Reservation]) -> list[c.Block]:
    return c.bullets([_reservation(ctx, each) for each in reservations])


def _reservation(ctx: Context, reservation: Reservation) -> c.Text:
    documents = ctx.library.documents
    subject = documents.by_file.get(reservation.file)
    if subject:
        subject = documents.by_id.get(reservation.document or "", subject)
    text = [remark_text(ctx, reservation, subject)]
    if reservation.accepted:
        text += [c.LineBreak(), ctx.t.badge("accepted"), " ", reservation.accepted]
    return text
