"""What each screen needs to know of the whole RAMS file."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ramsfile.documents.document import Document
from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.kinds import KINDS
from ramsfile.editor.to_do import Item
from ramsfile.outputs.serialising import Json
from ramsfile.pages.context import Context
from ramsfile.pages.verdict_phrases import OUTCOMES, explanation, figure_and_requirement, headline, met_text
from ramsfile.verdict.verdict import Requirement

_MOST_LISTED = 200
_TONES = {True: "good", False: "bad", None: "caution"}


def overview(ctx: Context, items: Sequence[Item]) -> Json:
    open_items = Counter(item.file for item in items if not item.is_approval)
    documents = sorted(ctx.library.documents.all, key=lambda document: document.id)
    return {
        "title": ctx.analysis.title,
        "language": ctx.t.code,
        "edition": ctx.method.edition,
        "verdict": {
            "outcome": ctx.verdict.outcome,
            "word": ctx.t(OUTCOMES[ctx.verdict.outcome]),
            "headline": headline(ctx.t, ctx.verdict),
            "explanation": explanation(ctx.t, ctx.verdict),
            "requirements": [_requirement(ctx, each) for each in ctx.verdict.requirements],
        },
        "documents": [_document(each, open_items[each.file]) for each in documents],
        "toDo": items[:_MOST_LISTED],
        "toDoCount": len(items),
        "names": _names(ctx),
    }


def _requirement(ctx: Context, requirement: Requirement) -> Json:
    title, file = _subject_of(ctx, requirement)
    return {"title": title, "file": file, **judged(ctx, requirement)}


def judged(ctx: Context, requirement: Requirement) -> Json:
    """A figure against its requirement. It is green only if no reservation bears on it."""
    figure, limit = figure_and_requirement(ctx.t, requirement)
    word = met_text(ctx.t, requirement)
    tone = _TONES[requirement.met]
    if requirement.met and requirement.id in ctx.verdict.reserved:
        word = ctx.t("editor.result.reserved", word=word)
        tone = "caution"
    return {"figure": figure, "limit": limit, "word": word, "tone": tone}


def _subject_of(ctx: Context, requirement: Requirement) -> tuple[str, str]:
    """Its title, and the file that states it."""
    if requirement.per_year:
        outcome = next(each for each in ctx.analysis.outcomes if each.id == requirement.id)
        return outcome.title, outcome.document.file
    document = ctx.library.documents.by_id[requirement.id]
    return document.title, document.file


def _document(document: Document, open_items: int) -> Json:
    return {
        "file": document.file,
        "kind": document.kind if document.kind in KINDS else "page",
        "id": document.id,
        "title": document.title,
        "open": open_items,
    }


def _names(ctx: Context) -> dict[str, list[tuple[str, str]]]:
    """What a field can suggest: ids with their titles, by where they come from."""
    names: dict[str, list[tuple[str, str]]] = {}
    for source, name, title in _named_things(ctx):
        names.setdefault(source, []).append((name, title or ""))
    return names


def _named_things(ctx: Context) -> Iterator[tuple[str, str, str | None]]:
    documents = ctx.library.documents
    for document in documents.by_id.values():
        yield document.kind, document.id, document.given_title
    for register in ctx.library.evidence.registers:
        for name, entry in register.items.items():
            yield "items", name, entry.title
            if entry.file:
                yield "items-with-file", name, entry.title
    for tree in documents.of_kind(FaultTree):
        for name, event in tree.events.items():
            yield "events", name, event.title
    for event_tree in documents.of_kind(EventTree):
        for name, outcome in event_tree.outcomes.items():
            yield "outcomes", name, outcome.title
    for language in ctx.method.lines_per_function_point:
        yield "language", language, None
