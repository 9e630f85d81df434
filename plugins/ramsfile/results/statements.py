"""What a finding states, for a reader who has no terminal: without the remedy, keys, commands and places."""

import re
from collections.abc import Mapping
from datetime import date
from functools import cache

from ramsfile.base.texts import Language, Message, TextKeys, catalogue, translations
from ramsfile.methods.questionnaire import Aspect

_END_OF_A_SENTENCE = re.compile(r"(?<=[.?]) (?=[A-Z`{])")
_NAME_AN_ANSWER = ("answer", "fits", "median", "worse", "better")


def _reworded() -> list[str]:
    names = []
    for rule, variants in catalogue("statements").items():
        names += [f"{rule}.{variant}" for variant in variants]
    return names


_REWORDED = TextKeys("statements.{}", _reworded)


def statement_of(message: Message, t: Language, aspect: Aspect | None) -> str:
    values = {name: t.show(value) for name, value in message.values.items()}
    values["hint"] = ""
    if aspect:
        values |= _in_words(values, aspect, t)
    if "date" in values:
        values["date"] = _day_in_words(values["date"], t)
    return pattern_of(message.key, t.code).format_map(values).replace("`", "")


@cache
def pattern_of(key: str, language: str) -> str:
    """A message's first sentence says what is wrong. Where that will not do, `texts/statements.toml` has another."""
    name = key.removeprefix("rules.")
    if name in _reworded():
        return translations(_REWORDED[name])[language]
    text = translations(key)[language].replace("{hint}", "")
    return _END_OF_A_SENTENCE.split(text)[0].removesuffix(".")


def _in_words(values: Mapping[str, str], aspect: Aspect, t: Language) -> dict[str, str]:
    """The aspect's title and the labels of its answers, in place of their keys."""
    words = {"aspect": t.show(aspect.title)}
    for name in _NAME_AN_ANSWER:
        if answer := aspect.answers.get(values.get(name, "")):
            words[name] = t.show(answer.label)
    return words


def _day_in_words(written: str, t: Language) -> str:
    try:
        return t.show(date.fromisoformat(written))
    except ValueError:
        return written
