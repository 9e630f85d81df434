"""A language that calls keys, aspects and answers what the editor's forms call them."""

from collections.abc import Mapping

from ramsfile.base.texts import Language, translations
from ramsfile.editor.labels import choice_of
from ramsfile.editor.messages import key_in_words, without_commands
from ramsfile.methods.questionnaire import PROCESS, Aspect, questionnaire
from ramsfile.pages.wording import Wording

_ANSWERS = ("answer", "fits", "median", "worse", "better", "allowed", "range", "before", "after")
"""The values of a text on an aspect that are its answers."""
_NAME_IS_AN_ASPECT = (
    "words.part.answer",
    "words.part.fields",
    "words.part.rationale",
    "review.weaker.answer-withdrawn",
    "review.weaker.no-longer-measured",
    "review.weaker.range-narrowed",
)
_NAME_IS_A_KEY = (
    "words.part.key",
    "words.part.tub",
    "review.weaker.waiver",
    "review.weaker.figure-lowered",
    "review.weaker.citation-removed",
    "review.weaker.cross-check-removed",
    "review.weaker.fewer-failures",
)
_MOVED_CHOICES = {"review.weaker.earlier-phase": "phase", "review.weaker.other-method": "quantified_by"}
_ON_APPROVALS = (
    "rules.missing-approval.message",
    "rules.missing-approval.not-counted",
    "rules.stale-approval.message",
    "rules.stale-approval.renamed",
)
_ON_FORMS = {
    "verdict.or-accept": "editor.rule.or-accept",
    "rules.only-an-indication.message": "editor.rule.only-an-indication",
}
"""Texts that tell what to write in a file, and what takes their place."""


class Labelled(Wording):
    """It changes a text before its values go in, so what users wrote stays as it is."""

    def __call__(self, key: str, /, **values: object) -> str:
        text = translations(_ON_FORMS.get(key, key))[self.code]
        if key.startswith(("rules.", "words.")):
            unknown = Language(self.code)("editor.rule.unknown")
            text = without_commands(text).replace('"unknown"', f'"{unknown}"')
        if not values:
            return text
        values |= self._labels(key, values)
        return text.format_map({name: self.show(value) for name, value in values.items()})

    def _labels(self, key: str, values: Mapping[str, object]) -> Mapping[str, object]:
        """Those of the values that have one."""
        if key in _NAME_IS_A_KEY:
            return {"name": key_in_words(Language(self.code), str(values["name"]))}
        if key in _MOVED_CHOICES:
            return {side: choice_of(self, (_MOVED_CHOICES[key],), values[side]) for side in ("before", "after")}
        if key in _ON_APPROVALS:
            return {"tub": self("editor.rule.this-document")}
        naming = "name" if key in _NAME_IS_AN_ASPECT else "aspect"
        aspects = questionnaire().aspects
        aspect = aspects.get(str(values.get(naming)))
        if aspect is None:
            return {}
        labels = {name: _answer_labels(aspect, values[name]) for name in _ANSWERS if name in values}
        if PROCESS in values:
            labels[PROCESS] = _answer_labels(aspects[PROCESS], values[PROCESS])
        return labels | {naming: aspect.title}


def _answer_labels(aspect: Aspect, value: object) -> object:
    if isinstance(value, list | tuple):
        return [_answer_labels(aspect, each) for each in value]
    if isinstance(value, str) and value in aspect.answers:
        return aspect.answers[value].label
    return value
