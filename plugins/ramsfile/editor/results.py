"""What one document comes to, for the panel beside its form."""

from collections.abc import Sequence

from ramsfile.base.texts import Language
from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.document import Document
from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.profile import Profile
from ramsfile.documents.tub import Tub
from ramsfile.editor.overview import judged
from ramsfile.editor.previews import drawing_of
from ramsfile.editor.sections import Passage
from ramsfile.editor.to_do import Item
from ramsfile.editor.values import as_fields
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import PROCESS
from ramsfile.model.inheritance import Resolver
from ramsfile.model.resolved import Entry
from ramsfile.outputs.serialising import Json
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import q_of_tub
from ramsfile.pages.verdict_phrases import per_year
from ramsfile.reading.schemas import shape_of
from ramsfile.results.tubs import CheckedTub


def result_of(ctx: Context, file: str, items: Sequence[Item]) -> Json:
    result: Json = {"toDo": [item for item in items if item.file == file]}
    document = ctx.library.documents.by_file.get(file)
    if document is None:
        return result
    result["requirements"] = _requirements(ctx, document)
    result["drawing"] = drawing_of(ctx, document)
    if isinstance(document, AnswerDocument):
        result |= _inheritance(ctx, document)
    for tub in ctx.analysis.tubs:
        if tub.document is document:
            result["tub"] = _score(ctx, tub)
            result["toDo"] += _on_inherited_answers(tub, items)
    for tree in ctx.analysis.trees:
        if tree.document is document:
            result["probability"] = ctx.t.probability(tree.probability)
    if isinstance(document, EventTree):
        result["outcomes"] = _outcomes(ctx, document)
    return result


def _outcomes(ctx: Context, document: EventTree) -> list[Json]:
    """Each with its sum over all event trees."""
    names = {*document.outcomes, *(sequence.outcome for sequence in document.sequences.values())}
    requirements = {each.id: each for each in ctx.verdict.requirements if each.per_year}
    found = []
    for outcome in ctx.analysis.outcomes:
        if outcome.id in names:
            requirement = requirements.get(outcome.id)
            row = {"title": outcome.title, "frequency": per_year(ctx.t, outcome.frequency)}
            found.append(row | {"requirement": requirement and judged(ctx, requirement)})
    return found


def _requirements(ctx: Context, document: Document) -> list[Json]:
    found = []
    for each in ctx.verdict.requirements:
        if each.id == document.id and not each.per_year:
            found.append(judged(ctx, each))
    return found


def _score(ctx: Context, tub: CheckedTub) -> Json:
    sums = topaas.by_dimension(ctx.method, tub.values) if tub.values else {}
    return {
        "q": None if tub.q is None else q_of_tub(ctx.t, tub),
        "score": None if tub.score is None else ctx.t.show(tub.score),
        "dimensions": {key: value.as_integer_ratio() for key, value in sums.items()},
        "provisional": tub.provisional,
    }


def _on_inherited_answers(tub: CheckedTub, items: Sequence[Item]) -> list[Item]:
    inherited = {(entry.origin.file, key) for key, entry in tub.resolved.entries.items()}
    others = [item for item in items if item.file != tub.document.file and len(item.keys) > 1]
    return [item for item in others if (item.file, item.keys[1]) in inherited]


def _inheritance(ctx: Context, document: AnswerDocument) -> Json:
    """What its parents offer, also where it has an answer of its own."""
    resolver = Resolver(ctx.library.documents, ctx.method)
    entries: dict[str, Entry] = {}
    for name in document.extends:
        parent = ctx.library.documents.named(name, Profile, Tub)
        if isinstance(parent, Tub):
            entries |= resolver.tub(parent).entries
        elif isinstance(parent, Profile):
            entries |= resolver.profile(parent).entries
    offered = {key: entry for key, entry in entries.items() if entry.origin is not document}
    process = document.aspects.get(PROCESS)
    answer = process.answer if process else None
    if answer is None and PROCESS in offered:
        answer = offered[PROCESS].answer
    return {
        "silColumn": answer in ctx.method.sil_answers,
        "inherited": {key: _inherited(ctx.t, entry) for key, entry in offered.items()},
    }


def _inherited(t: Language, entry: Entry) -> Json:
    key = entry.aspect.key
    schema = shape_of(entry.origin.kind)["properties"]["aspects"]["properties"][key]
    return {
        "origin": entry.origin.title,
        "file": entry.origin.file,
        "entry": as_fields(entry.origin.raw.data["aspects"][key], schema, t),
        "rationale": Passage(key, "", entry.rationale).typed,
    }
