"""The report's page of document control: who made, checked and approved it, and its revisions."""

from collections.abc import Iterator

from ramsfile.model.parties import same_person
from ramsfile.pages import audit, dossier
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.verdict_phrases import share_of_documents
from ramsfile.verdict.verdict import Verdict

_ROOM_TO_SIGN = c.lines(["\N{NO-BREAK SPACE}"] * 3)


def control_page(ctx: Context) -> c.Page:
    t = ctx.t
    blocks = [
        *c.facts((t.label("title"), ctx.analysis.title), *dossier.control(ctx)),
        *c.titled(t("pages.control.signatures"), "signatures", [_signatures(ctx)]),
        *c.titled(t("pages.report.revisions"), "revisions", _revisions(ctx)),
    ]
    return c.Page("control", t("pages.report.control"), blocks)


def _signatures(ctx: Context) -> c.Block:
    t = ctx.t
    checkers = ctx.dossier.checkers if ctx.dossier else ()
    approvers: list[str] = []
    for name in ctx.verdict.approvers:
        if not any(same_person(name, other) for other in (*checkers, *approvers)):
            approvers.append(name)
    people = {
        t.label("author"): list(_authors(ctx)),
        t.label("checker"): [[name, _on_record(ctx, name)] for name in checkers],
        t.label("approver"): [[name, _on_record(ctx, name)] for name in approvers],
    }
    rows: list[c.Row] = []
    for role, entries in people.items():
        rows += [[c.strong(role), *entry, _ROOM_TO_SIGN] for entry in entries or [["", ""]]]
    return c.Table([t.left("role", 17), t.left("name", 26), t.left("on-record", 28), t.left("signature", 29)], rows)


def _authors(ctx: Context) -> Iterator[list[c.Text]]:
    for analyst in ctx.dossier.analysts if ctx.dossier else ():
        name = ", ".join(filter(None, (analyst.name, analyst.role)))
        yield [c.subtitled(name, analyst.organisation or ""), ""]


def _on_record(ctx: Context, name: str) -> c.Text:
    t = ctx.t
    days = list(_days_of_approvals(ctx.verdict, name))
    if not days:
        return t("pages.control.no-approval")
    documents = share_of_documents(t, len(days), len(ctx.verdict.standings))
    return c.lines([t("pages.control.approved", documents=documents), t.day(max(days))])


def _days_of_approvals(verdict: Verdict, name: str) -> Iterator[str]:
    """One for each document of which this person's approval counts."""
    for standing in verdict.standings.values():
        days = [each.sign_off.approval.date for each in standing.entries if each.counts and same_person(each.by, name)]
        if days:
            yield max(days)


def _revisions(ctx: Context) -> list[c.Block]:
    """The analyst's own table takes the place of a list of commits, but not of the tags."""
    own = dossier.revision_table(ctx)
    if own and ctx.history.tags:
        own.append(c.Paragraph(ctx.t("pages.control.tags")))
    return [*own, *audit.revisions(ctx, with_commits=not own)]
