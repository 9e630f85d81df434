"""One answered aspect with its substantiation, as the pages of TUBs and profiles show it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from ramsfile.base.texts import Language, TextKeys, fraction
from ramsfile.documents.answers import AnswerDocument
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import Answer, Aspect, Field, questionnaire
from ramsfile.model.resolved import Entry, ResolvedAnswers
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.wording import Wording
from ramsfile.results.tubs import CheckedTub


def _all_fields() -> Iterator[str]:
    for aspect in questionnaire().aspects.values():
        yield from aspect.fields


def _all_slots() -> Iterator[str]:
    for aspect in questionnaire().aspects.values():
        yield from aspect.slots


FIELD_NAMES = TextKeys("fields.{}", _all_fields)
SLOT_NAMES = TextKeys("fields.evidence.{}", _all_slots)

_HEADING_LEVEL = 3
PARTS_OF_AN_ASPECT = ("answer", "fields", "rationale")
"""As the history names them."""


def aspect_title(t: Language, aspect: Aspect) -> str:
    return f"{aspect.number}. {aspect.title[t.code]}"


def answer_label(t: Language, aspect: Aspect, answer: str | None) -> str:
    if not answer:
        return t("pages.tub.unanswered")
    return aspect.answers[answer].label[t.code]


def answer_blocks(
    ctx: Context, owner: ResolvedAnswers, aspects: Iterable[Aspect], tub: CheckedTub | None = None
) -> list[c.Block]:
    """Each answer and what supports it. With `tub`, also its value."""
    if ctx.is_paper:
        return _each_once(ctx, owner, aspects, tub)
    blocks: list[c.Block] = []
    for aspect in aspects:
        question = c.note(f"{ctx.t.show(aspect.question)} (§{aspect.section})")
        blocks += [_heading(ctx.t, aspect), question, *_answer(ctx, owner, aspect, tub)]
    return blocks


def _each_once(
    ctx: Context, owner: ResolvedAnswers, aspects: Iterable[Aspect], tub: CheckedTub | None
) -> list[c.Block]:
    """It refers to what is inherited, and joins the aspects whose answers read the same."""
    inherited: dict[AnswerDocument, list[Aspect]] = {}
    groups: list[tuple[list[c.Block], list[Aspect]]] = []
    for aspect in aspects:
        entry = owner.entries.get(aspect.key)
        if entry and entry.origin is not owner.document:
            inherited.setdefault(entry.origin, []).append(aspect)
        else:
            _add_to_group(groups, _answer(ctx, owner, aspect, tub), aspect)
    blocks = [_reference(ctx, origin, its_aspects) for origin, its_aspects in inherited.items()]
    for answer, its_aspects in groups:
        blocks += [_heading(ctx.t, *its_aspects), *answer]
    return blocks


def _add_to_group(groups: list[tuple[list[c.Block], list[Aspect]]], answer: list[c.Block], aspect: Aspect) -> None:
    for other, aspects in groups:
        if other == answer:
            aspects.append(aspect)
            return
    groups.append((answer, [aspect]))


def _reference(ctx: Context, origin: AnswerDocument, aspects: Sequence[Aspect]) -> c.Block:
    links = [c.Link(ctx.t.show(each.title), ctx.ref(origin, each.key)) for each in aspects]
    source = ctx.t.quoted(ctx.link(origin, "answers"))
    return c.Paragraph([ctx.t("pages.tub.substantiated-under"), " ", source, ": ", c.joined(links), "."])


def _heading(t: Language, *aspects: Aspect) -> c.Block:
    title = "; ".join(aspect_title(t, each) for each in aspects)
    return c.Heading(_HEADING_LEVEL, title, aspects[0].key, other_anchors=[each.key for each in aspects[1:]])


def _answer(ctx: Context, owner: ResolvedAnswers, aspect: Aspect, tub: CheckedTub | None) -> list[c.Block]:
    t = ctx.t
    answer = owner.given(aspect.key).answer
    sil_column = None
    if tub and tub.values:
        sil_column = topaas.uses_sil_column(ctx.method, owner.answers)
    choices = _choices(t, ctx.method.edition, aspect.key, answer, sil_column)
    blocks: list[c.Block] = [_only_the_chosen(choices) if ctx.is_paper else choices]
    if answer is None:
        blocks.append(c.Paragraph(c.Badge(t("pages.tub.unanswered"), "caution")))
    if entry := owner.entries.get(aspect.key):
        blocks += _substantiation(ctx, owner, entry, tub)
    return blocks


def _only_the_chosen(choices: c.Choices) -> c.Choices:
    if choices.chosen is None:
        return _shared_choice(None, choices.chosen_word)
    return _shared_choice(choices.options[choices.chosen], choices.chosen_word)


@cache
def _shared_choice(option: tuple[str, str, str] | None, chosen_word: str) -> c.Choices:
    """Choices are equal only if they are one object."""
    if option is None:
        return c.Choices([], None, chosen_word)
    return c.Choices([option], 0, chosen_word)


@cache
def _choices(t: Language, edition: int, key: str, answer: str | None, sil_column: bool | None) -> c.Choices:
    """`sil_column` is None where values must not show: in a profile, or for a TUB in doubt."""
    answers = questionnaire(edition).aspects[key].answers
    options = [(each.label[t.code], each.text[t.code], _worth(t, each, sil_column)) for each in answers.values()]
    chosen = None
    if answer:
        chosen = answers[answer].option - 1
    return c.Choices(options, chosen, t("pages.tub.chosen"))


def _worth(t: Language, answer: Answer, sil_column: bool | None) -> str:
    if sil_column is None:
        return ""
    value = answer.value(sil_column)
    if value is None:
        return t("pages.tub.forbidden")
    return fraction(value, True)


def _substantiation(ctx: Context, owner: ResolvedAnswers, entry: Entry, tub: CheckedTub | None) -> list[c.Block]:
    facts = [*_fields(ctx.t, entry), *_evidence(ctx, entry)]
    rationale: list[c.Block] = []
    if section := entry.rationale:
        rationale = ctx.prose(entry.origin).section(section, _HEADING_LEVEL)
    if ctx.is_paper:
        return [*rationale, *c.run_in(*facts)]
    facts.append((ctx.t.label("origin"), _origin(ctx, owner, entry)))
    if tub and ctx.history.head:
        facts += _last_changes(ctx, tub, entry.aspect.key)
    return [*rationale, *c.facts(*facts)]


def _fields(t: Wording, entry: Entry) -> Iterator[c.Fact]:
    aspect = entry.aspect
    if entry.given.range:
        yield t.label("range"), " … ".join(answer_label(t, aspect, name) for name in entry.given.range)
    given = entry.given.filled_in()
    for name, field in aspect.fields.items():
        if name in given:
            yield t(FIELD_NAMES[name]), _field_value(t, aspect, field, given[name])


def _field_value(t: Language, aspect: Aspect, field: Field, value: Any) -> str:
    if field.type == "ratings":
        return "; ".join(_ratings(t, aspect, field, value))
    if field.type == "choice":
        return t.show(field.parts[value])
    if isinstance(value, bool | str):
        return t.show(value)
    if field.type == "year":
        return str(value)
    if field.type == "coverage":
        return f"{t.exact(value)}%"
    return t.exact(value)


def _ratings(t: Language, aspect: Aspect, field: Field, ratings: Mapping[str, str]) -> Iterator[str]:
    for name, text in field.parts.items():
        if name in ratings:
            yield f"{t.show(text)}: {answer_label(t, aspect, ratings[name]).lower()}"


def _evidence(ctx: Context, entry: Entry) -> Iterator[c.Fact]:
    t = ctx.t
    for slot, citations in entry.citations.items():
        yield t(SLOT_NAMES[slot]), ctx.cited(citations)
    if entry.citations.get("independent_report"):
        yield t.label("to-verify"), t("pages.tub.report-must-name")


def _origin(ctx: Context, owner: ResolvedAnswers, entry: Entry) -> c.Text:
    key = entry.aspect.key
    place = ctx.provenance.place(entry.origin.place("aspects", key))
    if entry.origin is owner.document:
        return place
    return [ctx.t("pages.tub.inherited"), " ", ctx.link(entry.origin, key), ", ", place]


def _last_changes(ctx: Context, tub: CheckedTub, aspect: str) -> Iterator[c.Fact]:
    answered = ctx.history.origin_of(tub, [f"answer.{aspect}"])
    substantiated = ctx.history.origin_of(tub, [f"{part}.{aspect}" for part in PARTS_OF_AN_ASPECT])
    yield ctx.t.label("answer-changed"), ctx.provenance.origin(answered)
    if substantiated != answered:
        yield ctx.t.label("substantiation-changed"), ctx.provenance.origin(substantiated)
