"""One answered aspect with its substantiation, as the pages of TUBs and profiles show it."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from ramsfile.base.texts import Language, fraction
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import Aspect, Field, questionnaire
from ramsfile.model.resolved import Entry, ResolvedAnswers
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.results.tubs import CheckedTub


def aspect_title(t: Language, aspect: Aspect) -> str:
    return f"{aspect.number}. {aspect.title[t.code]}"


def answer_label(t: Language, aspect: Aspect, answer: str | None) -> str:
    return aspect.answers[answer].label[t.code] if answer else t("pages.tub.unanswered")


@cache
def _choices(t: Language, edition: int, key: str, answer: str | None, sil_column: bool | None) -> c.Choices:
    """`sil_column` is None where values must not show: in a profile, or for a TUB in doubt."""
    aspect = questionnaire(edition).aspects[key]
    options = []
    for option in aspect.answers.values():
        value = option.value(bool(sil_column))
        shown = "" if sil_column is None else t("pages.tub.forbidden") if value is None else fraction(value, True)
        options.append((option.label[t.code], option.text[t.code], shown))
    return c.Choices(options, aspect.answers[answer].option - 1 if answer else None, t("pages.tub.chosen"))


def aspect_blocks(ctx: Context, owner: ResolvedAnswers, aspect: Aspect, tub: CheckedTub | None = None) -> list[c.Block]:
    t, entry = ctx.t, owner.entries.get(aspect.key)
    sil_column = topaas.uses_sil_column(ctx.method, owner.answers) if tub and tub.values else None
    blocks: list[c.Block] = [
        c.Heading(3, aspect_title(t, aspect), aspect.key),
        c.note(f"{aspect.question[t.code]} (§{aspect.section})"),
        _choices(t, ctx.method.edition, aspect.key, entry.answer if entry else None, sil_column),
    ]
    if entry is None or entry.answer is None:
        blocks.append(c.Paragraph(c.Badge(t("pages.tub.unanswered"), "caution")))
    if entry and entry.rationale:
        blocks += ctx.prose(entry.origin).section(entry.rationale, 3)
    if entry:
        blocks += c.facts(*_details(ctx, entry), *_provenance(ctx, owner, entry, tub))
    return blocks


def _details(ctx: Context, entry: Entry) -> Iterator[tuple[str, c.Text]]:
    t, aspect = ctx.t, entry.aspect
    if entry.given.range:
        yield ctx.label("range"), " … ".join(answer_label(t, aspect, name) for name in entry.given.range)
    given = entry.given.filled_in()
    for name, field in aspect.fields.items():
        if name in given:
            yield t(f"fields.{name}"), _value(t, aspect, field, given[name])
    for name, citations in entry.citations.items():
        if citations:
            yield t(f"fields.evidence.{name}"), ctx.cited(citations)
    if entry.citations.get("independent_report"):
        yield ctx.label("to-verify"), t("pages.tub.report-must-name")


def _value(t: Language, aspect: Aspect, field: Field, value: Any) -> c.Text:
    if field.type == "ratings":
        rated = [
            f"{t.show(text)}: {answer_label(t, aspect, value[name]).lower()}"
            for name, text in field.parts.items()
            if name in value
        ]
        return "; ".join(rated)
    if field.type == "choice":
        return t.show(field.parts[value])
    if isinstance(value, bool | str) or field.type == "year":
        return t.show(value if isinstance(value, bool) else str(value))
    return t.exact(value) + "%" * (field.type == "coverage")


def _provenance(
    ctx: Context, owner: ResolvedAnswers, entry: Entry, tub: CheckedTub | None
) -> Iterator[tuple[str, c.Text]]:
    key = entry.aspect.key
    source = ctx.source(entry.origin.place("aspects", key))
    inherited = entry.origin is not owner.document
    yield (
        ctx.label("origin"),
        [ctx.t("pages.tub.inherited"), " ", ctx.link(entry.origin, key), ", ", source] if inherited else source,
    )
    if tub and ctx.history.head:
        answered = ctx.history.origin_of(tub, [f"answer.{key}"])
        yield ctx.label("answer-changed"), ctx.origin(answered)
        substantiated = ctx.history.origin_of(tub, [f"answer.{key}", f"fields.{key}", f"rationale.{key}"])
        if substantiated != answered:
            yield ctx.label("substantiation-changed"), ctx.origin(substantiated)
