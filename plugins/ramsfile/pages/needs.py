"""The documentation that an answer needs, in words."""

from collections.abc import Iterator

from ramsfile.base.texts import Language, TextKeys
from ramsfile.methods.questionnaire import STRONG, Answer, Aspect, Need, questionnaire
from ramsfile.pages.answers import FIELD_NAMES


def _conditions_of(need: Need) -> list[str]:
    return [f"{field}-{test}" for field, test in need.when.items()]


def _all_conditions() -> Iterator[str]:
    for aspect in questionnaire().aspects.values():
        for need in aspect.needs:
            yield from _conditions_of(need)


_CONDITIONS = TextKeys("fields.when.{}", _all_conditions)
_FIGURE_IN_BAND = {"complexity": "mccabe", "size": "lines"}


def with_conditions(t: Language, name: str, need: Need) -> str:
    """A name for the need, with the conditions under which it holds."""
    remarks = [t(_CONDITIONS[condition]) for condition in _conditions_of(need)]
    if need.ours:
        remarks.append(t("fields.when.advised"))
    if not remarks:
        return name
    return f"{name} ({', '.join(remarks)})"


def documentation_for(t: Language, aspect: Aspect, answer: Answer, with_keys: bool = True) -> list[str]:
    """All that it takes to give this answer with no finding and no reservation."""
    needs = [need for need in aspect.needs if answer.name in need.answers]
    items = [t("improve.needs.rationale")]
    items += [with_conditions(t, t.show(need.text), need) for need in needs]
    if answer.normal <= STRONG and not any(need.is_evidence for need in needs):
        items.append(t("improve.needs.any-evidence"))
    for key, field, figure in _figures_for(aspect, answer):
        items.append(t(key, field=field if with_keys else t(FIELD_NAMES[field]), figure=figure))
    return items


def _figures_for(aspect: Aspect, answer: Answer) -> Iterator[tuple[str, str, object]]:
    """The key of a text, a field, and its bound."""
    if answer.band:
        yield "improve.needs.at-most", _FIGURE_IN_BAND[aspect.key], answer.band[1]
    if answer.point:
        yield "improve.needs.at-least", "coverage", f"{answer.point}%"
    for field, least in answer.at_least.items():
        yield "improve.needs.at-least", field, least
