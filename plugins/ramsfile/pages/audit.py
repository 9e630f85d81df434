"""What git says of a document, and of the RAMS file's revisions."""

from collections.abc import Sequence

from ramsfile.documents.document import Document
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.history import DatedScore, history_chart
from ramsfile.pages.phrases import change_lines, figures_moved
from ramsfile.pages.wording import Wording
from ramsfile.reading.git import Commit, Tag
from ramsfile.results.tubs import CheckedTub
from ramsfile.review.history import Event

_COMMITS_IN_REVISION_TABLE = 12


def tub_history(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    """Each commit that changed a TUB, the newest first."""
    t = ctx.t
    if ctx.history.head is None:
        return [c.note(t("pages.history.none"))]
    blocks: list[c.Block] = []
    if ctx.history.shallow:
        blocks.append(c.note(t("pages.history.shallow")))
    if ctx.history.origin_of(tub, tub.scored.meaning.parts) == "uncommitted":
        blocks.append(c.Paragraph(t.badge("uncommitted", "caution")))
    events = ctx.history.by_tub.get(tub.id, [])
    columns = [t.left("commit", 22), t.left("change", 47), t.right("score", 15), t.right("q", 16)]
    rows = [_event_row(ctx, event) for event in reversed(events)]
    return [*blocks, *_score_chart(t, events), *c.table(columns, rows)]


def document_history(ctx: Context, document: Document) -> list[c.Block]:
    """The closing section of a task's or a fault tree's page."""
    t = ctx.t
    history = ctx.history
    origin = [ctx.provenance.place(document.place())]
    if document.file in history.changed_files:
        origin += [" ", t.badge("uncommitted", "caution")]
    blocks = c.facts((t.label("origin"), origin))
    if history.shallow:
        blocks.append(c.note(t("pages.history.shallow")))
    elif history.head is None:
        blocks.append(c.note(t("pages.history.none")))
    blocks += _commit_table(ctx, history.by_document.get(document.id, ()))
    return c.titled(t("pages.history.title"), "history", blocks)


def revisions(ctx: Context) -> list[c.Block]:
    """From the tags, or else from the latest commits."""
    t = ctx.t
    history = ctx.history
    if history.head is None:
        return [c.note(t("pages.history.none"))]
    if history.tags:
        blocks = _revision_table(t, [_tag_row(ctx, tag, commit) for tag, commit in history.tags])
    else:
        blocks = _latest_commits(ctx, history.commits)
    if history.shallow:
        blocks.append(c.note(t("pages.history.shallow")))
    return blocks


def _score_chart(t: Wording, events: Sequence[Event]) -> list[c.Block]:
    points = [_dated_score(t, event) for event in events]
    if sum(point.score is not None for point in points) < 2:
        return []
    return [history_chart(t, points)]


def _dated_score(t: Wording, event: Event) -> DatedScore:
    day = t.day(event.commit.date)
    if event.change.after is None:
        return DatedScore(day, None)
    return DatedScore(day, event.change.after.score)


def _event_row(ctx: Context, event: Event) -> c.Row:
    t = ctx.t
    commit = event.commit
    return [
        c.lines([ctx.provenance.commit(commit), t.day(commit.date), commit.author]),
        c.lines([c.strong(commit.subject), *change_lines(t, event.change)]),
        *figures_moved(t, event.change),
    ]


def _latest_commits(ctx: Context, commits: Sequence[Commit]) -> list[c.Block]:
    shown = commits[-_COMMITS_IN_REVISION_TABLE:]
    blocks = _commit_table(ctx, shown)
    if len(commits) > len(shown):
        blocks.append(c.note(ctx.t("pages.history.latest", shown=len(shown), total=len(commits))))
    return blocks


def _commit_table(ctx: Context, commits: Sequence[Commit]) -> list[c.Block]:
    rows = [[ctx.provenance.commit(each), ctx.t.day(each.date), each.author, each.subject] for each in commits]
    return _revision_table(ctx.t, rows)


def _tag_row(ctx: Context, tag: Tag, commit: Commit) -> c.Row:
    return [[tag.name, " ", ctx.provenance.commit(commit)], ctx.t.day(commit.date), commit.author, tag.subject]


def _revision_table(t: Wording, oldest_first: Sequence[c.Row]) -> list[c.Block]:
    columns = [t.left("revision", 16), t.left("date", 21), t.left("author", 23), t.left("description", 40)]
    return c.table(columns, oldest_first[::-1])
