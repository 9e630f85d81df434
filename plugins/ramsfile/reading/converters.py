"""For each single value in a schema, the function that turns its text into that value."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from ramsfile.base.problems import suggestion
from ramsfile.base.words import fold
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.methods.trees.events import OPEN_PSA_MODELS
from ramsfile.reading import scalars
from ramsfile.reading.decoding import encoding_named
from ramsfile.reading.quantities import read_quantity
from ramsfile.reading.scalars import ScalarError
from ramsfile.reading.schemas import Schema

Converter = Callable[[str], Any]
"""Raises `ScalarError` for a text that it cannot read."""

ID = re.compile(r"[\w-]{1,100}")
_URL = re.compile(r"https?://[^\n\t]+", re.IGNORECASE)
_LARGEST_VALUE = 5
"""In powers of ten: the whole range of Q."""
_OTHER_SPELLINGS = {"realization": "realisation", "organization": "organisation", "virtualized": "virtualised"}


def converter_for(schema: Schema) -> Converter:
    if "enum" in schema:
        return _choice(schema)
    return _CONVERTERS[schema.get("x-read") or schema["type"]]


def spellings(names: Iterable[Any]) -> dict[str, Any]:
    """Each name, by each folded spelling that is taken for it."""
    by_fold = {fold(str(name)): name for name in names}
    for other, ours in _OTHER_SPELLINGS.items():
        if ours in by_fold:
            by_fold[other] = by_fold[ours]
    return by_fold


def _choice(schema: Schema) -> Converter:
    names = [str(name) for name in schema["enum"]]
    known = spellings(schema["enum"])
    if schema.get("x-read") == "common-cause-model":
        known |= {fold(name): model for name, model in OPEN_PSA_MODELS.items()}

    def convert(text: str) -> Any:
        name = known.get(fold(text))
        if name is None:
            raise ScalarError(_no_such_choice(schema, text), names=names, hint=suggestion(text, names))
        return name

    return convert


def _no_such_choice(schema: Schema, text: str) -> str:
    if schema.get("x-read") != "answer":
        return "invalid-value.choice"
    if any(map(str.isalpha, text)):
        return "unknown-answer"
    return "unknown-answer.number"


def _id(text: str) -> str:
    if not ID.fullmatch(text):
        raise ScalarError("invalid-value.id")
    return text


def _url(text: str) -> str:
    if not _URL.fullmatch(text):
        raise ScalarError("invalid-value.url")
    return text


def _date(text: str) -> str:
    return scalars.calendar_date(text).isoformat()


def _aspect_value(text: str) -> str:
    """An exact fraction, as text in lowest terms."""
    quantity = read_quantity(text)
    if quantity is None or abs(quantity.value) > _LARGEST_VALUE:
        raise ScalarError("invalid-value.aspect-value", largest=_LARGEST_VALUE)
    return str(quantity.value)


def _encoding(text: str) -> str:
    name = encoding_named(text)
    if name is None:
        raise ScalarError("invalid-value.encoding")
    return name


def _programming_language(text: str) -> str:
    """A language that the guide lists, in the guide's spelling. Any other stays as it is."""
    listed: str = spellings(questionnaire().lines_per_function_point).get(fold(text), text)
    return listed


_CONVERTERS: dict[str, Converter] = {
    "string": str,
    "block": str,
    "integer": scalars.whole_number,
    "number": scalars.number,
    "boolean": scalars.flag,
    "coverage": scalars.coverage,
    "aspect-value": _aspect_value,
    "date": _date,
    "encoding": _encoding,
    "id": _id,
    "url": _url,
    "language": _programming_language,
}
