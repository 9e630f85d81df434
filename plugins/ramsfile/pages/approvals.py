"""A document's approvals: who gave each, whether it still holds and counts, and what git can show of it."""

from collections.abc import Iterator, Sequence

from ramsfile.base.texts import TextKeys
from ramsfile.checks.sign_off import part_name
from ramsfile.documents.document import Document
from ramsfile.model.approvals import Approval
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.audit import part_in_words, revision_of
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import q_text
from ramsfile.pages.verdict_phrases import share_of_documents
from ramsfile.pages.wording import Wording
from ramsfile.verdict.approvals import OBJECTIONS, Standing, Weighed
from ramsfile.verdict.subjects import Subject

_SIGNATURES = TextKeys("pages.signature.{}", ("G", "B", "U", "X", "Y", "R", "E", "N"))
"""By the letters that git prints for `%G?`."""


def approvals_section(ctx: Context, document: Document) -> list[c.Block]:
    standing = ctx.verdict.standings.get(document)
    if standing is None:
        return []
    if ctx.is_paper:
        return c.titled(ctx.t("pages.approvals.title"), "approvals", c.facts(*standing_facts(ctx, document)))
    return c.titled(ctx.t("pages.approvals.title"), "approvals", _blocks(ctx, standing))


def standing_facts(ctx: Context, document: Document) -> Iterator[c.Fact]:
    """A document's revision and approvals in two lines, for the report. Its appendix has the rest."""
    t = ctx.t
    yield t.label("revision"), revision_of(ctx, document)
    standing = ctx.verdict.standings.get(document)
    if standing is None or not ctx.has_approvals:
        return
    texts = [_in_short(t, entry) for entry in standing.entries if entry.counts]
    texts += [[_in_short(t, entry), " ", t.badge("stale", "caution")] for entry in standing.stale]
    yield t.label("approved-by"), c.joined(texts, "; ") or t("pages.approvals.nobody")


def _in_short(t: Wording, entry: Weighed) -> c.Text:
    return f"{entry.by}, {t.day(entry.sign_off.approval.date)}"


def approvals_page(ctx: Context) -> c.Page:
    """All approvals, for the report. Those that differ only in their document share a row."""
    t = ctx.t
    groups: dict[str, tuple[c.Row, list[Document]]] = {}
    for document, standing in ctx.verdict.standings.items():
        for entry in standing.entries:
            row = _shared_cells(ctx, standing.subject, entry)
            _, documents = groups.setdefault(c.plain(row), (row, []))
            documents.append(document)
    rows = [[by, _documents(ctx, documents), *rest] for (by, *rest), documents in groups.values()]
    columns = [t.left("approved-by", 19), t.left("documents", 37), t.left("status", 17)]
    if ctx.history.head:
        columns.append(t.left("commit-and-signature", 28))
    blocks: list[c.Block] = [c.Paragraph(t("pages.approvals.claim")), c.Table(columns, rows)]
    return c.Page(addresses.APPROVALS, t("pages.approvals.title"), blocks)


def _shared_cells(ctx: Context, subject: Subject, entry: Weighed) -> c.Row:
    t = ctx.t
    approval = entry.sign_off.approval
    status = [_status(ctx, entry)]
    if subject.has_figure and not entry.sign_off.valid:
        status.append(t("pages.approvals.figure-then", q=q_text(t, approval.q, approval.quantified_by)))
    row = [_who_and_when(t, approval), c.lines(status)]
    if ctx.history.head:
        row.append(c.lines(_proof(ctx, subject.file, approval)))
    return row


def _documents(ctx: Context, documents: Sequence[Document]) -> c.Text:
    total = len(ctx.verdict.standings)
    if len(set(documents)) == total > 1:
        return share_of_documents(ctx.t, total, total)
    return c.joined([ctx.link(each) for each in dict.fromkeys(documents)], "; ")


def _who_and_when(t: Wording, approval: Approval) -> c.Text:
    return c.lines(filter(None, (approval.by, t.day(approval.date), approval.note)))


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
    columns = [t.left("approved-by", 26), t.left("status", 30)]
    if ctx.history.head:
        columns.append(t.left("commit-and-signature", 32))
    if standing.subject.has_figure:
        columns.insert(1, t.right("q", 12))
    rows = [_row(ctx, standing.subject, entry) for entry in reversed(standing.entries)]
    return [c.Table(columns, rows), c.note(t("pages.approvals.claim"))]


def _row(ctx: Context, subject: Subject, entry: Weighed) -> c.Row:
    t = ctx.t
    approval = entry.sign_off.approval
    row = [_who_and_when(t, approval), _status(ctx, entry)]
    if ctx.history.head:
        row.append(c.lines(_proof(ctx, subject.file, approval)))
    if subject.has_figure:
        row.insert(1, q_text(t, approval.q, approval.quantified_by))
    return row


def _status(ctx: Context, entry: Weighed) -> c.Text:
    t = ctx.t
    sign_off = entry.sign_off
    if not sign_off.valid:
        changed = [part_name(part_in_words(ctx, part) if ctx.is_paper else part) for part in sign_off.changed]
        return [t.badge("stale", "caution"), " ", t("pages.approvals.changed", parts=changed)]
    if entry.objection:
        return [t.badge("not-counted", "caution"), " ", t("pages.approvals.since", why=t(OBJECTIONS[entry.objection]))]
    if sign_off.approval.algorithm == 1:
        return [t.badge("valid", "good"), " ", t("pages.approvals.algorithm-1")]
    return t.badge("valid", "good")


def _proof(ctx: Context, file: str, approval: Approval) -> Iterator[c.Text]:
    origin = ctx.history.origin_of_approval(file, approval)
    yield ctx.provenance.origin(origin)
    if isinstance(origin, str):
        return
    letter, signer = ctx.history.signatures[origin.id]
    signature = ctx.t(_SIGNATURES[letter])
    if signer:
        signature += f": {signer}"
    yield signature
