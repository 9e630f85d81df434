"""What git and the sign-offs say of a TUB, and of the RAMS file's revisions."""

from collections.abc import Sequence

from ramsfile.checks.sign_off import SignOff, part_name
from ramsfile.documents.document import Document
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.scores import history_chart
from ramsfile.pages.phrases import change_lines, figures_moved, q_text
from ramsfile.reading.git import Commit
from ramsfile.results.tubs import CheckedTub

_COMMITS_IN_REVISION_TABLE = 12


def history(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t, events = ctx.t, ctx.history.by_tub.get(tub.id, [])
    if ctx.history.head is None:
        return [c.note(t("pages.history.none"))]
    blocks: list[c.Block] = [c.note(t("pages.history.shallow"))] if ctx.history.shallow else []
    if ctx.history.origin_of(tub, tub.scored.meaning.parts) == "uncommitted":
        blocks.append(c.Paragraph(ctx.badge("uncommitted", "caution")))
    points = [(ctx.date(each.commit.date), each.change.after.score if each.change.after else None) for each in events]
    if sum(score is not None for _, score in points) > 1:
        blocks.append(history_chart(t, points))
    rows: list[Sequence[c.Text]] = [
        [
            [ctx.commit(each.commit), c.LineBreak(), ctx.date(each.commit.date), c.LineBreak(), each.commit.author],
            c.joined([c.strong(each.commit.subject), *change_lines(t, each.change)], c.LineBreak()),
            *figures_moved(t, each.change),
        ]
        for each in reversed(events)
    ]
    columns = [ctx.left("commit", 22), ctx.left("change", 47), ctx.right("score", 15), ctx.right("q", 16)]
    return [*blocks, c.Table(columns, rows)] if rows else blocks


def document_history(ctx: Context, document: Document) -> list[c.Block]:
    """The closing section of a task's or a fault tree's page."""
    t, trail = ctx.t, ctx.history
    dirty: list[c.Text] = [" ", ctx.badge("uncommitted", "caution")] if document.file in trail.changed_files else []
    blocks = c.facts((ctx.label("origin"), [ctx.source(document.place()), *dirty]))
    if trail.head is None or trail.shallow:
        blocks.append(c.note(t("pages.history.shallow" if trail.shallow else "pages.history.none")))
    blocks += _revision_table(ctx, [_commit_row(ctx, each) for each in trail.by_document.get(document.id, ())])
    return c.titled(t("pages.history.title"), "history", blocks)


def _commit_row(ctx: Context, commit: Commit) -> Sequence[c.Text]:
    return [ctx.commit(commit), ctx.date(commit.date), commit.author, commit.subject]


def _revision_table(ctx: Context, rows: list[Sequence[c.Text]]) -> list[c.Block]:
    columns = [ctx.left("revision", 16), ctx.left("date", 21), ctx.left("author", 23), ctx.left("description", 40)]
    return [c.Table(columns, rows[::-1])] if rows else []


def approvals(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    columns = [
        ctx.left("approved-by", 26),
        ctx.right("q", 12),
        ctx.left("status", 30),
        ctx.left("commit-and-signature", 32),
    ]
    rows = [_approval_row(ctx, tub, each) for each in reversed(tub.sign_offs)]
    return (
        [c.Table(columns, rows), c.note(ctx.t("pages.approvals.claim"))]
        if rows
        else [c.note(ctx.t("pages.approvals.none"))]
    )


def _approval_row(ctx: Context, tub: CheckedTub, sign_off: SignOff) -> Sequence[c.Text]:
    t, approval = ctx.t, sign_off.approval
    origin = ctx.history.origin_of_approval(tub.id, approval)
    proof = [ctx.origin(origin) if ctx.history.head else t("pages.history.none")]
    if not isinstance(origin, str):
        letter, signer = ctx.history.signatures[origin.id]
        proof.append(t(f"pages.signature.{letter}") + (f": {signer}" if signer else ""))
    stale: c.Text = [
        ctx.badge("stale", "caution"),
        " ",
        t("review.others", parts=[part_name(part) for part in sign_off.changed]),
    ]
    return [
        c.joined([each for each in (approval.by, ctx.date(approval.date), approval.note) if each], c.LineBreak()),
        q_text(t, approval.q, approval.quantified_by),
        ctx.badge("valid", "good") if sign_off.valid else stale,
        c.joined(proof, c.LineBreak()),
    ]


def revisions(ctx: Context) -> list[c.Block]:
    """From the tags, or else from the latest commits."""
    t, trail = ctx.t, ctx.history
    if trail.head is None:
        return [c.note(t("pages.history.none"))]
    rows: list[Sequence[c.Text]] = [
        [[tag.name, " ", ctx.commit(commit)], ctx.date(commit.date), commit.author, tag.subject]
        for tag, commit in trail.tags
    ] or [_commit_row(ctx, each) for each in trail.commits[-_COMMITS_IN_REVISION_TABLE:]]
    blocks = _revision_table(ctx, rows)
    if not trail.tags and len(trail.commits) > len(rows):
        blocks.append(c.note(t("pages.history.latest", shown=len(rows), total=len(trail.commits))))
    return [*blocks, c.note(t("pages.history.shallow"))] if trail.shallow else blocks
