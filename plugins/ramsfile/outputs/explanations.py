"""What an aspect asks, or what a rule means, in plain lines: for `explain`, for templates and for the workbook."""

import textwrap
from collections.abc import Iterable, Iterator

from ramsfile.base.errors import CallError
from ramsfile.base.problems import Rule, rules, suggestion
from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language, fraction
from ramsfile.base.words import fold, shorten
from ramsfile.methods.questionnaire import UNKNOWN, Aspect, Need, Questionnaire

_WIDTH = 100


def explanation(t: Language, method: Questionnaire, topic: str | None) -> Iterable[str]:
    """With no topic, the list of topics."""
    if topic is None:
        aspects = [[str(each.number), each.key, t.show(each.question)] for each in method.aspects.values()]
        return [*aligned(aspects), "", *textwrap.wrap(", ".join(sorted(rules())), _WIDTH, break_on_hyphens=False)]
    by_number = (each for each in method.aspects.values() if str(each.number) == topic)
    if aspect := method.aspect_named(topic) or next(by_number, None):
        return explain_aspect(t, aspect)
    if rule := next((rule for rule in rules().values() if fold(rule.id) == fold(topic)), None):
        return explain_rule(t, rule)
    hint = t.show(suggestion(topic, (*method.aspects, *rules())))
    raise CallError(f'"{shorten(topic)}" is no aspect and no rule.{hint} `ramsfile explain` lists them all.')


def need_name(t: Language, need: Need) -> str:
    """Its key, with the conditions under which it is needed."""
    conditions = [t(f"fields.when.{field}-{test}") for field, test in need.when.items()]
    remarks = [*conditions, *[t("fields.when.advised")] * need.ours]
    return f"{need.key} ({', '.join(remarks)})" if remarks else need.key


def needs_of(t: Language, aspect: Aspect, answer: str) -> list[str]:
    rationale = [] if answer == UNKNOWN else [t("fields.rationale").lower()]
    return [*rationale, *(need_name(t, need) for need in aspect.needs if answer in need.answers)]


def answer_rows(t: Language, aspect: Aspect) -> Iterator[list[str]]:
    for answer in aspect.answers.values():
        sil = t("pages.tub.forbidden") if answer.sil is None else fraction(answer.sil, True)
        yield [answer.name, fraction(answer.normal, True), *[sil] * aspect.has_sil_column, t.show(answer.text)]


def needs_lines(t: Language, aspect: Aspect) -> Iterator[str]:
    yield t("fields.documentation")
    by_needs: dict[str, list[str]] = {}
    for answer in aspect.answers:
        by_needs.setdefault(", ".join(needs_of(t, aspect, answer)), []).append(answer)
    for needs, answers in by_needs.items():
        yield from textwrap.wrap(
            f"{', '.join(answers)}: {needs}", _WIDTH, initial_indent="  ", subsequent_indent="      "
        )


def explain_aspect(t: Language, aspect: Aspect) -> Iterator[str]:
    yield f"{aspect.number}. {t.show(aspect.title)} ({aspect.key}, TOPAAS §{aspect.section})"
    yield from ("", t.show(aspect.question), *textwrap.wrap(t.show(aspect.help), _WIDTH), "")
    header = [t("pages.label.answer"), t("pages.label.value"), *["SIL-3/4"] * aspect.has_sil_column, ""]
    yield from aligned([header, *answer_rows(t, aspect)], "  ")
    yield from ("", *needs_lines(t, aspect))
    fields = [[name, t.show(field.text)] for name, field in aspect.fields.items()]
    yield from (
        "",
        *aligned([*fields, *([f"evidence.{name}", t.show(text)] for name, text in aspect.slots.items())], "  "),
    )


def explain_rule(t: Language, rule: Rule) -> Iterator[str]:
    source = t("words.our-reading" if rule.ours else "words.guide", section=rule.section) if rule.section else ""
    yield from (f"{rule.id} {source}".strip(), "", *textwrap.wrap(t.show(rule.about), _WIDTH), "")
    yield from textwrap.wrap(t(f"words.level.{rule.level}", rule=rule.id), _WIDTH)
