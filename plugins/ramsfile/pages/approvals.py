"""A TUB's approvals: who gave each, whether it still holds, and what git can show of it."""

from collections.abc import Iterator

from ramsfile.base.texts import TextKeys
from ramsfile.checks.sign_off import SignOff, part_name
from ramsfile.model.approvals import Approval
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import q_text
from ramsfile.pages.wording import Wording
from ramsfile.results.tubs import CheckedTub

_SIGNATURES = TextKeys("pages.signature.{}", ("G", "B", "U", "X", "Y", "R", "E", "N"))
"""By the letters that git prints for `%G?`."""


def approval_blocks(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t = ctx.t
    if not tub.sign_offs:
        return [c.note(t("pages.approvals.none"))]
    columns = [t.left("approved-by", 26), t.right("q", 12), t.left("status", 30), t.left("commit-and-signature", 32)]
    rows = [_row(ctx, tub.id, sign_off) for sign_off in reversed(tub.sign_offs)]
    return [c.Table(columns, rows), c.note(t("pages.approvals.claim"))]


def _row(ctx: Context, tub: str, sign_off: SignOff) -> c.Row:
    t = ctx.t
    approval = sign_off.approval
    return [
        c.lines(filter(None, (approval.by, t.day(approval.date), approval.note))),
        q_text(t, approval.q, approval.quantified_by),
        _status(t, sign_off),
        c.lines(_proof(ctx, tub, approval)),
    ]


def _status(t: Wording, sign_off: SignOff) -> c.Text:
    if sign_off.valid:
        return t.badge("valid", "good")
    changed = [part_name(part) for part in sign_off.changed]
    return [t.badge("stale", "caution"), " ", t("review.others", parts=changed)]


def _proof(ctx: Context, tub: str, approval: Approval) -> Iterator[c.Text]:
    if ctx.history.head is None:
        yield ctx.t("pages.history.none")
        return
    origin = ctx.history.origin_of_approval(tub, approval)
    yield ctx.provenance.origin(origin)
    if isinstance(origin, str):
        return
    letter, signer = ctx.history.signatures[origin.id]
    signature = ctx.t(_SIGNATURES[letter])
    if signer:
        signature += f": {signer}"
    yield signature
