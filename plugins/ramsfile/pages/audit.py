"""What git says of a document, and of the RAMS file's revisions."""

from collections.abc import Sequence
from dataclasses import replace

from ramsfile.documents.document import Document
from ramsfile.documents.register import Register
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import Aspect
from ramsfile.model.meaning import item_behind
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.answers import PARTS_OF_AN_ASPECT
from ramsfile.pages.change_phrases import change_lines, figures_moved, subject_of
from ramsfile.pages.context import Context
from ramsfile.pages.figures.history import DatedScore, history_chart
from ramsfile.pages.wording import Wording
from ramsfile.reading.git import Commit, Tag
from ramsfile.review.changes import Change
from ramsfile.review.stages import Event
from ramsfile.review.states import Figures

_COMMITS_IN_REVISION_TABLE = 12
_LATEST_CHANGES = 25


def tub_history(ctx: Context, tub: Tub) -> list[c.Block]:
    """Each commit that changed a TUB or its approvals, the newest first."""
    t = ctx.t
    if ctx.is_paper:
        return _course_of_score(ctx, tub)
    blocks = _notes(ctx)
    if ctx.history.head is None:
        return blocks
    if tub.file in ctx.history.changed_files:
        blocks.append(c.Paragraph(t.badge("uncommitted", "caution")))
    return [*blocks, *_chart_and_table(ctx, ctx.history.log.events_of(tub.file))]


def _course_of_score(ctx: Context, tub: Tub) -> list[c.Block]:
    """For the report: only the commits that moved the score or the Q, and the one that they started from."""
    if ctx.history.head is None:
        return []
    events = [each for each in ctx.history.log.events_of(tub.file) if _moves_figures(each.change)]
    if len(events) < 2:
        return []
    return _chart_and_table(ctx, events)


def _moves_figures(change: Change) -> bool:
    before = change.before or Figures()
    after = change.after or Figures()
    return (before.score, before.q) != (after.score, after.q)


def _chart_and_table(ctx: Context, events: Sequence[Event]) -> list[c.Block]:
    t = ctx.t
    columns = [t.left("commit", 22), t.left("change", 47), t.right("score", 15), t.right("q", 16)]
    rows = [[*_event_row(ctx, event), *figures_moved(t, event.change)] for event in reversed(events)]
    return [*_score_chart(t, events), *c.table(columns, rows)]


def revision_of(ctx: Context, document: Document) -> c.Text | None:
    """The last commit that changed a document, or what it rests on. None without a history."""
    if ctx.history.head is None:
        return None
    if document.file in ctx.history.changed_files:
        return ctx.provenance.origin("uncommitted")
    events = [each for each in ctx.history.log.events_of(document.file) if each.change.document_kind == document.kind]
    if not events:
        return ctx.provenance.origin("cut")
    return ctx.provenance.origin(events[-1].commit)


def document_history(ctx: Context, document: Document) -> list[c.Block]:
    """The closing section of the page of any other document. The report has only its revision."""
    if ctx.is_paper:
        return []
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


def revisions(ctx: Context, with_commits: bool) -> list[c.Block]:
    """From the tags, or else from the latest commits."""
    t = ctx.t
    history = ctx.history
    if history.head is None:
        return [c.note(t.show(ctx.history.log.why_none))]
    if history.tags or not with_commits:
        blocks = _revision_table(t, [_tag_row(ctx, tag, commit) for tag, commit in history.tags])
    else:
        blocks = _latest_commits(ctx, history.log.commits)
    return [*blocks, *_notes(ctx)]


def in_words(ctx: Context, change: Change) -> Change:
    """For the report, with the titles of aspects and the labels of answers in place of their keys."""
    if not ctx.is_paper:
        return change
    answers = []
    for answer in change.answers:
        aspect = ctx.method.aspects[answer.aspect]
        before, after = (_label_of(ctx.t, aspect, name) for name in (answer.before, answer.after))
        answers.append(replace(answer, aspect=ctx.t.show(aspect.title), before=before, after=after))
    return replace(change, answers=tuple(answers), others=tuple(part_in_words(ctx, part) for part in change.others))


def part_in_words(ctx: Context, part: str) -> str:
    """A part of a document such as `rationale.size`, with the aspect's title in it."""
    kind, _, name = part.partition(".")
    if kind in PARTS_OF_AN_ASPECT and name in ctx.method.aspects:
        return f"{kind}.{ctx.t.show(ctx.method.aspects[name].title)}"
    return part


def _label_of(t: Wording, aspect: Aspect, answer: str | None) -> str | None:
    if answer is None or answer not in aspect.answers:
        return answer
    return t.show(aspect.answers[answer].label)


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
        c.lines([c.strong(commit.subject), *change_lines(t, in_words(ctx, event.change))]),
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
