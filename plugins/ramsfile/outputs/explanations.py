"""What an aspect asks, or what a rule means, in plain lines: for `explain`, for templates and for the manual."""

import textwrap
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import get_args

from ramsfile.base.errors import CallError
from ramsfile.base.problems import Level, Rule, rules, suggestion
from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language, TextKeys, fraction
from ramsfile.base.words import fold, shorten
from ramsfile.methods.questionnaire import UNKNOWN, Aspect, Questionnaire
from ramsfile.pages.needs import with_conditions

_WIDTH = 100
_INDENT = "  "
_LEVELS = TextKeys("words.level.{}", get_args(Level))


def explanation(t: Language, method: Questionnaire, topic: str | None) -> Iterable[str]:
    """The lines on an aspect or a rule. With no topic, the list of topics."""
    if topic is None:
        return _topic_lines(t, method)
    if aspect := _aspect_for(method, topic):
        return _aspect_lines(t, aspect)
    if rule := _rule_for(topic):
        return _rule_lines(t, rule)
    hint = suggestion(topic, (*method.aspects, *rules()))
    raise CallError.saying("messages.unknown.topic", name=shorten(topic), hint=hint)


def _aspect_for(method: Questionnaire, topic: str) -> Aspect | None:
    by_number = {str(aspect.number): aspect for aspect in method.aspects.values()}
    return method.aspect_named(topic) or by_number.get(topic)


def _rule_for(topic: str) -> Rule | None:
    for rule in rules().values():
        if fold(rule.id) == fold(topic):
            return rule
    return None


def _topic_lines(t: Language, method: Questionnaire) -> Iterator[str]:
    yield from aligned([[str(each.number), each.key, t.show(each.question)] for each in method.aspects.values()])
    yield ""
    yield from textwrap.wrap(", ".join(sorted(rules())), _WIDTH, break_on_hyphens=False)


def _aspect_lines(t: Language, aspect: Aspect) -> Iterator[str]:
    yield f"{aspect.number}. {t.show(aspect.title)} ({aspect.key}, TOPAAS §{aspect.section})"
    yield ""
    yield t.show(aspect.question)
    yield from textwrap.wrap(t.show(aspect.help), _WIDTH)
    yield ""
    yield from aligned([_answer_header(t, aspect), *answer_rows(t, aspect)], _INDENT)
    yield ""
    yield from needs_lines(t, aspect)
    yield ""
    yield from aligned(list(_field_rows(t, aspect)), _INDENT)


def _answer_header(t: Language, aspect: Aspect) -> list[str]:
    header = [t("pages.label.answer"), t("pages.label.value")]
    if aspect.has_sil_column:
        header.append("SIL-3/4")
    return [*header, ""]


def answer_rows(t: Language, aspect: Aspect) -> Iterator[list[str]]:
    """For each answer: its name, its value in each column, and what it means."""
    for answer in aspect.answers.values():
        row = [answer.name, _value_text(t, answer.normal)]
        if aspect.has_sil_column:
            row.append(_value_text(t, answer.sil))
        yield [*row, t.show(answer.text)]


def _value_text(t: Language, value: Fraction | None) -> str:
    if value is None:
        return t("pages.tub.forbidden")
    return fraction(value, signed=True)


def _field_rows(t: Language, aspect: Aspect) -> Iterator[list[str]]:
    for name, field in aspect.fields.items():
        yield [name, t.show(field.text)]
    for name, text in aspect.slots.items():
        yield [f"evidence.{name}", t.show(text)]


def needs_lines(t: Language, aspect: Aspect) -> Iterator[str]:
    """The documentation that each answer needs. Answers that need the same share a line."""
    answers_by_needs: dict[str, list[str]] = {}
    for answer in aspect.answers:
        needs = ", ".join(needs_of(t, aspect, answer))
        answers_by_needs.setdefault(needs, []).append(answer)
    yield t("fields.documentation")
    for needs, answers in answers_by_needs.items():
        line = f"{', '.join(answers)}: {needs}"
        yield from textwrap.wrap(line, _WIDTH, initial_indent=_INDENT, subsequent_indent=_INDENT * 3)


def needs_of(t: Language, aspect: Aspect, answer: str) -> list[str]:
    """The name of each piece of documentation that one answer needs."""
    needs = [with_conditions(t, need.key, need) for need in aspect.needs if answer in need.answers]
    if answer == UNKNOWN:
        return needs
    return [t("fields.rationale").lower(), *needs]


def _rule_lines(t: Language, rule: Rule) -> Iterator[str]:
    yield _rule_heading(t, rule)
    yield ""
    yield from textwrap.wrap(t.show(rule.about), _WIDTH)
    yield ""
    yield from textwrap.wrap(t(_LEVELS[rule.level], rule=rule.id), _WIDTH)
    if rule.firm:
        yield from textwrap.wrap(t("verdict.rule.firm"), _WIDTH)
    elif rule.flatters or rule.level == "reservation":
        yield from textwrap.wrap(t("verdict.rule.can-be-accepted"), _WIDTH)


def _rule_heading(t: Language, rule: Rule) -> str:
    if not rule.section:
        return rule.id
    source = "words.our-reading" if rule.ours else "words.guide"
    return f"{rule.id} {t(source, section=rule.section)}"
