"""A document's approvals: who gave each, whether it still holds and counts, and what git can show of it."""

from collections.abc import Iterator

from ramsfile.base.texts import TextKeys
from ramsfile.checks.sign_off import part_name
from ramsfile.documents.document import Document
from ramsfile.model.approvals import Approval
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import q_text
from ramsfile.pages.wording import Wording
from ramsfile.verdict.approvals import OBJECTIONS, Standing, Weighed
from ramsfile.verdict.subjects import Subject

_SIGNATURES = TextKeys("pages.signature.{}", ("G", "B", "U", "X", "Y", "R", "E", "N"))
"""By the letters that git prints for `%G?`."""


def approvals_section(ctx: Context, document: Document) -> list[c.Block]:
    standing = ctx.verdict.standings.get(document)
    if standing is None:
        return []
    return c.titled(ctx.t("pages.approvals.title"), "approvals", _blocks(ctx, standing))


def approval_badges(ctx: Context, document: Document) -> list[c.Text]:
    standing = ctx.verdict.standings[document]
    if standing.is_approved:
        return [ctx.t.badge("approved", "good")]
    if standing.stale:
        return [ctx.t.badge("stale-approval", "caution")]
    return []


def _blocks(ctx: Context, standing: Standing) -> list[c.Block]:
    t = ctx.t
    if not standing.entries:
        return [c.note(t("pages.approvals.none"))]
    columns = [t.left("approved-by", 26), t.left("status", 30), t.left("commit-and-signature", 32)]
    if standing.subject.has_figure:
        columns.insert(1, t.right("q", 12))
    rows = [_row(ctx, standing.subject, entry) for entry in reversed(standing.entries)]
    return [c.Table(columns, rows), c.note(t("pages.approvals.claim"))]


def _row(ctx: Context, subject: Subject, entry: Weighed) -> c.Row:
    t = ctx.t
    approval = entry.sign_off.approval
    row = [
        c.lines(filter(None, (approval.by, t.day(approval.date), approval.note))),
        _status(t, entry),
        c.lines(_proof(ctx, subject.file, approval)),
    ]
    if subject.has_figure:
        row.insert(1, q_text(t, approval.q, approval.quantified_by))
    return row


def _status(t: Wording, entry: Weighed) -> c.Text:
    sign_off = entry.sign_off
    if not sign_off.valid:
        changed = [part_name(part) for part in sign_off.changed]
        return [t.badge("stale", "caution"), " ", t("pages.approvals.changed", parts=changed)]
    if entry.objection:
        return [t.badge("not-counted", "caution"), " ", t("pages.approvals.since", why=t(OBJECTIONS[entry.objection]))]
    if sign_off.approval.algorithm == 1:
        return [t.badge("valid", "good"), " ", t("pages.approvals.algorithm-1")]
    return t.badge("valid", "good")


def _proof(ctx: Context, file: str, approval: Approval) -> Iterator[c.Text]:
    if ctx.history.head is None:
        yield ctx.t.show(ctx.history.log.why_none)
        return
    origin = ctx.history.origin_of_approval(file, approval)
    yield ctx.provenance.origin(origin)
    if isinstance(origin, str):
        return
    letter, signer = ctx.history.signatures[origin.id]
    signature = ctx.t(_SIGNATURES[letter])
    if signer:
        signature += f": {signer}"
    yield signature
