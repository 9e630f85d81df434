"""Approvals, each held to the document as the approver's screen showed it."""

from datetime import date

from msgspec import Struct

from ramsfile.authoring.approve import Signature, approve, why_not_ready
from ramsfile.base.words import is_placeholder, one_line
from ramsfile.editor.labelled import Labelled
from ramsfile.editor.previews import page_of
from ramsfile.editor.refusals import OUTDATED, EditorError
from ramsfile.editor.workspace import Workspace, digest_of, with_labels
from ramsfile.model.fingerprints import ALGORITHM
from ramsfile.model.library import read_library
from ramsfile.outputs.serialising import Json
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import q_text
from ramsfile.results.analysing import analyse_library
from ramsfile.review.history import history_of
from ramsfile.verdict.approvals import APPROVAL_RULES, Standing, is_supplier

_REASONS = {
    "messages.approve.errors": "editor.approve.has-errors",
    "messages.approve.draft": "editor.approve.is-draft",
    "messages.approve.incomplete": "editor.approve.is-incomplete",
}


class Approving(Struct):
    by: str
    note: str
    seen: dict[str, str]
    """For each document's file, the digest that the list gave it."""


def approval_list(ctx: Context) -> Json:
    return {"documents": [_row(ctx, standing) for standing in ctx.verdict.standings.values()]}


def _row(ctx: Context, standing: Standing) -> Json:
    subject = standing.subject
    document = subject.document
    reason = why_not_ready(subject, ctx.analysis)
    warnings = [each for each in subject.findings if not each.accepted and each.rule not in APPROVAL_RULES]
    return {
        "file": document.file,
        "kind": document.kind,
        "title": document.title,
        "figure": "" if subject.q is None else q_text(ctx.t, subject.q, subject.quantified_by),
        "approvers": standing.approvers,
        "stale": [each.by for each in standing.stale],
        "isApproved": standing.is_approved,
        "obstacle": reason and ctx.t(_REASONS[reason.key]),
        "warnings": len(warnings),
        "seen": _digest(standing),
    }


def _digest(standing: Standing) -> str:
    """Of all that the approval would record, which takes in what the document inherits and cites."""
    subject = standing.subject
    return digest_of(sorted(subject.fingerprints(ALGORITHM).items()), subject.q, subject.score)


def page_to_approve(workspace: Workspace, file: str, seen: str) -> Json:
    analysis = analyse_library(with_labels(read_library(workspace.location.source())))
    ctx = Context(analysis, history_of(workspace.location, analysis))
    ctx.t = Labelled(ctx.t.code)
    return {"html": page_of(ctx, _as_seen(ctx, file, seen).subject.document)}


def _as_seen(ctx: Context, file: str, seen: str) -> Standing:
    document = ctx.library.documents.by_file.get(file)
    standing = ctx.verdict.standings.get(document) if document else None
    if standing is None or _digest(standing) != seen:
        raise EditorError("editor.approve.changed", status=OUTDATED, file=file)
    return standing


def record(workspace: Workspace, asked: Approving) -> Json:
    signed = Signature(one_line(asked.by), date.today(), one_line(asked.note) or None)
    if is_placeholder(signed.by):
        raise EditorError("editor.approve.no-name")
    if not asked.seen:
        raise EditorError("editor.approve.none-chosen")
    ctx = workspace.fresh_context()
    standings = [_as_seen(ctx, file, seen) for file, seen in asked.seen.items()]
    for standing in standings:
        workspace.path_of(standing.subject.file)
        if why_not_ready(standing.subject, ctx.analysis):
            raise EditorError("editor.approve.not-ready", title=standing.subject.document.title)
    fresh = approve(workspace.location, ctx.analysis, standings, signed)
    message = ctx.t("editor.approve.done", count=len(fresh), name=signed.by)
    if any(is_supplier(signed.by, each.subject.suppliers, ctx.library.documents.analysts) for each in standings):
        message += " " + ctx.t("editor.approve.is-supplier", name=signed.by)
    return {"message": message}
