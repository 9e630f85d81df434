"""What git says of a document, and of the RAMS file's revisions."""

from collections.abc import Sequence
from dataclasses import replace

from ramsfile.documents.document import Document
from ramsfile.documents.register import Register
from ramsfile.documents.tub import Tub
from ramsfile.model.meaning import item_behind
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.change_phrases import change_lines, figures_moved, subject_of
from ramsfile.pages.context import Context
from ramsfile.pages.figures.history import DatedScore, history_chart
from ramsfile.pages.wording import Wording
from ramsfile.reading.git import Commit, Tag
from ramsfile.review.stages import Event

_COMMITS_IN_REVISION_TABLE = 12
_LATEST_CHANGES = 25


def tub_history(ctx: Context, tub: Tub) -> list[c.Block]:
    """Each commit that changed a TUB or its approvals, the newest first."""
    t = ctx.t
    blocks = _notes(ctx)
    if ctx.history.head is None:
        return blocks
    if tub.file in ctx.history.changed_files:
        blocks.append(c.Paragraph(t.badge("uncommitted", "caution")))
    events = ctx.history.log.events_of(tub.file)
    columns = [t.left("commit", 22), t.left("change", 47), t.right("score", 15), t.right("q", 16)]
    rows = [[*_event_row(ctx, event), *figures_moved(t, event.change)] for event in reversed(events)]
    return [*blocks, *_score_chart(t, events), *c.table(columns, rows)]


def document_history(ctx: Context, document: Document) -> list[c.Block]:
    """The closing section of the page of any other document."""
    t = ctx.t
    origin = [ctx.provenance.place(document.place())]
    if document.file in ctx.history.changed_files:
        origin += [" ", t.badge("uncommitted", "caution")]
    blocks = [*c.facts((t.label("origin"), origin)), *_notes(ctx)]
    if ctx.history.head:
        rows = [_event_row(ctx, event) for event in reversed(ctx.history.log.events_of(document.file))]
        blocks += c.table([t.left("commit", 22), t.left("change", 78)], rows)
    return c.titled(t("pages.history.title"), "history", blocks)


def history_page(ctx: Context) -> c.Page:
    """The latest changes, and all those that have no page of their own to stand on."""
    t = ctx.t
    log = ctx.history.log
    registers: list[Event] = []
    for register in ctx.library.evidence.registers:
        registers += log.events_of(register.file)
    registers.sort(key=lambda event: event.commit.number)
    blocks = [
        c.Paragraph(t("review.page.intro")),
        *_notes(ctx),
        *c.titled(t("review.page.latest"), "latest", _changes_table(ctx, log.events[-_LATEST_CHANGES:])),
        *c.titled(t("review.page.registers"), "registers", _changes_table(ctx, registers)),
        *c.titled(t("review.page.other"), "other", _changes_table(ctx, log.events_without_document())),
    ]
    return c.Page(addresses.HISTORY, t("pages.history.title"), blocks)


def revisions(ctx: Context) -> list[c.Block]:
    """From the tags, or else from the latest commits."""
    t = ctx.t
    history = ctx.history
    if history.head is None:
        return [c.note(t.show(ctx.history.log.why_none))]
    if history.tags:
        blocks = _revision_table(t, [_tag_row(ctx, tag, commit) for tag, commit in history.tags])
    else:
        blocks = _latest_commits(ctx, history.log.commits)
    return [*blocks, *_notes(ctx)]


def _notes(ctx: Context) -> list[c.Block]:
    """That there is no history, or that it is cut."""
    if ctx.history.head is None:
        return [c.note(ctx.t.show(ctx.history.log.why_none))]
    if ctx.history.log.shallow:
        return [c.note(ctx.t("pages.history.shallow"))]
    return []


def _score_chart(t: Wording, events: Sequence[Event]) -> list[c.Block]:
    points = [_dated_score(t, event) for event in events if event.change.document_kind == Tub.kind]
    if sum(point.score is not None for point in points) < 2:
        return []
    return [history_chart(t, points)]


def _dated_score(t: Wording, event: Event) -> DatedScore:
    day = t.day(event.commit.date)
    if event.change.after is None:
        return DatedScore(day, None)
    return DatedScore(day, event.change.after.score)


def _event_row(ctx: Context, event: Event) -> list[c.Text]:
    t = ctx.t
    commit = event.commit
    return [
        c.lines([ctx.provenance.commit(commit), t.day(commit.date), commit.author]),
        c.lines([c.strong(commit.subject), *change_lines(t, event.change)]),
    ]


def _changes_table(ctx: Context, oldest_first: Sequence[Event]) -> list[c.Block]:
    t = ctx.t
    rows = []
    for event in filter(None, (_as_published(ctx, each) for each in reversed(oldest_first))):
        commit, change = _event_row(ctx, event)
        rows.append([commit, subject_of(event.change), change])
    return c.table([t.left("commit", 26), t.left("document", 24), t.left("change", 50)], rows)


def _as_published(ctx: Context, event: Event) -> Event | None:
    """No page names an evidence item that nothing cites. None if nothing else is left to tell."""
    change = event.change
    if change.document_kind != Register.kind or not change.others:
        return event
    cited = ctx.library.citations.by_item
    others = tuple(part for part in change.others if item_behind(part) in (None, *cited))
    if not others and not change.formerly:
        return None
    return replace(event, change=replace(change, others=others))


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
