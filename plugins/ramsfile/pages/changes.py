"""The report's chapter on what has changed since the last issue."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ramsfile.base.texts import Message, TextKeys
from ramsfile.pages import addresses, diff_phrases
from ramsfile.pages import content as c
from ramsfile.pages.audit import in_words
from ramsfile.pages.change_phrases import change_lines, figures_moved, subject_of
from ramsfile.pages.context import Context
from ramsfile.pages.findings import findings_with_documents
from ramsfile.pages.remarks import Remark
from ramsfile.pages.reservations import reservation_bullets
from ramsfile.review.changes import Change
from ramsfile.review.diff import Difference
from ramsfile.review.last_issue import SinceLastIssue
from ramsfile.review.tree_changes import TreeChange
from ramsfile.review.weakening.weakening import Weakening

_SHORT_COMMIT = 7
_SIGN_OFFS = TextKeys("pages.changes.{}", ("stale", "added", "removed"))


def changes_page(ctx: Context, since: SinceLastIssue) -> c.Page:
    t = ctx.t
    diff = since.difference
    issue = diff.base[:_SHORT_COMMIT]
    if since.tag:
        issue = f"{since.tag} ({issue})"
    if diff.is_empty:
        blocks: list[c.Block] = [c.Paragraph(t("pages.changes.nothing", issue=issue))]
    else:
        verdict = c.strong(f"{diff_phrases.verdict_headline(t, diff.verdict)}.")
        blocks = [c.Paragraph([t("pages.changes.intro", issue=issue), " ", verdict]), *_sections(ctx, diff)]
    return c.Page(addresses.CHANGES, t("pages.changes.title"), blocks)


def _sections(ctx: Context, diff: Difference) -> list[c.Block]:
    t = ctx.t
    diff = replace(diff, weakenings=[_with_titles(ctx, each) for each in diff.weakenings])
    weaker = [[_name(ctx, name), ": ", text.replace("`", "")] for name, text in diff_phrases.what_got_weaker(diff)]
    sections = {
        t("review.weaker-title"): c.bullets(weaker),
        t("event-trees.outcomes"): _trees(ctx, diff.outcomes, t("event-trees.label.per-year")),
        t("pages.front.top-events"): _trees(ctx, diff.trees, t.label("probability")),
        t("pages.front.tubs"): _tubs(ctx, diff.tubs),
        t("review.documents"): _documents(ctx, diff.documents),
        t("pages.approvals.title"): _sign_offs(ctx, diff),
    }
    reservations = set(map(_gist, (*diff.verdict.new, *diff.verdict.gone)))
    for title, findings in diff_phrases.findings_by_title(diff).items():
        sections[title] = findings_with_documents(ctx, [each for each in findings if _gist(each) not in reservations])
    sections[t("review.reservations.new")] = reservation_bullets(ctx, diff.verdict.new)
    sections[t("review.reservations.gone")] = reservation_bullets(ctx, diff.verdict.gone)
    blocks: list[c.Block] = []
    for title, content in sections.items():
        blocks += c.titled(title, "", content)
    return blocks


def _gist(remark: Remark) -> tuple[object, ...]:
    return remark.rule, remark.document, remark.statement


def _with_titles(ctx: Context, weakening: Weakening) -> Weakening:
    """The title of an aspect and the labels of its answers, in place of their keys."""
    values = weakening.message.values
    aspect = ctx.method.aspects.get(str(values.get("aspect")))
    if aspect is None:
        return weakening
    words: dict[str, object] = {**values, "aspect": aspect.title}
    for name, value in values.items():
        if isinstance(value, str) and value in aspect.answers:
            words[name] = Message("words.quoted", title=aspect.answers[value].label)
    return replace(weakening, message=Message(weakening.message.key, **words))


def _name(ctx: Context, name: str, title: str = "") -> c.Text:
    """A link to the document with this id, if that still exists."""
    if document := ctx.library.documents.by_id.get(name):
        return ctx.link(document)
    if name in ctx.outcomes:
        return c.Link(ctx.outcomes[name].title, addresses.page_of_outcome(name))
    return title or name


def _lines(texts: Iterable[str]) -> c.Text:
    return c.lines(text.replace("`", "") for text in texts if text)


def _trees(ctx: Context, changes: Sequence[TreeChange], figure: str) -> list[c.Block]:
    t = ctx.t
    rows = []
    for each in changes:
        causes = _lines([diff_phrases.tree_remark(t, each), *diff_phrases.tree_causes(t, each)])
        figures = [diff_phrases.tree_probability(t, each), diff_phrases.tree_requirement(t, each)]
        rows.append([_name(ctx, each.id, each.title), *figures, causes])
    return c.table([t.left("title", 26), c.Column(figure, 23), t.left("requirement", 18), t.left("change", 33)], rows)


def _tubs(ctx: Context, changes: Sequence[Change]) -> list[c.Block]:
    t = ctx.t
    rows = []
    for each in changes:
        lines = _lines(change_lines(t, in_words(ctx, each)))
        rows.append([_name(ctx, each.id, each.title), *figures_moved(t, each), lines])
    return c.table([t.left("tub", 26), t.left("score", 14), t.left("q", 16), t.left("change", 44)], rows)


def _documents(ctx: Context, changes: Sequence[Change]) -> list[c.Block]:
    t = ctx.t
    rows = []
    for each in changes:
        rows.append([_name(ctx, subject_of(each), each.title), _lines(change_lines(t, in_words(ctx, each)))])
    return c.table([t.left("document", 26), t.left("change", 74)], rows)


def _sign_offs(ctx: Context, diff: Difference) -> list[c.Block]:
    """Those that differ only in their document share a row."""
    t = ctx.t
    groups: dict[tuple[str, str], list[c.Text]] = {}
    for each in diff.sign_offs:
        text = t(_SIGN_OFFS[each.kind], date=t.day(each.date))
        groups.setdefault((each.by, text), []).append(_name(ctx, each.id))
    rows = [[by, text, c.joined(documents, "; ")] for (by, text), documents in groups.items()]
    return c.table([t.left("name", 22), t.left("change", 34), t.left("documents", 44)], rows)
