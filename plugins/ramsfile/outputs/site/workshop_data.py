"""What the workshop form knows. Its values and rules are those of `schema/`; the scripts in `web/` hold none."""

import zlib
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ramsfile.base.file_names import RESERVED_NAME
from ramsfile.base.texts import Language, TextKeys, Translated, catalogue
from ramsfile.base.words import PLACEHOLDER_WORDS
from ramsfile.documents.form_saves import version_of
from ramsfile.methods.questionnaire import OLD_EDITION, Answer, Aspect, Field, Need, Questionnaire
from ramsfile.model.library import Library
from ramsfile.model.resolved import ResolvedTub
from ramsfile.outputs.serialising import Json
from ramsfile.pages.context import Context
from ramsfile.pages.figures.scores import possible_spans

_TEXT_FILES = ("form", "fields")
_NO_UPPER_END = 1e18  # JSON has no infinity


# The form gets its text files whole. These are the texts that its scripts choose by data, for the catalogue's test.
TUB_LABELS = TextKeys(
    "form.{}", ("id", "title", "supplier", "version", "cots", "legacy", "requirement", "excluded_code")
)
CODE_LABELS = TextKeys("form.{}", ("module", "part", "lines", "mccabe"))
SCORE_TEXTS = TextKeys("form.{}", ("score", "score-sil"))
INPUT_ERRORS = TextKeys("form.{}", ("bad-number", "bad-whole-number"))


def form_data(ctx: Context, tubs: Sequence[ResolvedTub]) -> Json:
    """`tubs` are those that the form can start from."""
    t = ctx.t
    library = ctx.library
    return {
        "title": ctx.analysis.title,
        "language": t.code,
        "texts": texts_data(t, _TEXT_FILES),
        "placeholder": PLACEHOLDER_WORDS,
        **method_data(t, ctx.method),
        "evidence": {item.id: item.title for item in library.citations.items},
        "uncited": _uncited_checksums(library),
        "modules": ctx.analysis.usage.modules,
        "inTasks": sorted(ctx.analysis.usage.tasks),
        "tubs": [_tub_data(ctx, tub) for tub in tubs],
        "reservedName": RESERVED_NAME.pattern,
        "takenIds": sorted(map(str.casefold, library.documents.by_id)),
    }


def _tub_data(ctx: Context, tub: ResolvedTub) -> Json:
    document = tub.document
    return {"id": tub.id, "title": document.title, "script": script_of(ctx, tub), "version": version_of(document)}


def script_of(ctx: Context, tub: ResolvedTub) -> str:
    """The file that loads this TUB into the form, within the form's folder."""
    return f"{ctx.ref(tub.document).address}.js"


def texts_data(t: Language, files: Sequence[str]) -> Json:
    """Whole files of the catalogue, in one language."""
    return {name: _in_language(catalogue(name), t.code) for name in files}


def _in_language(table: Mapping[str, Any], code: str) -> Any:
    if code in table:
        return table[code]
    return {key: _in_language(inner, code) for key, inner in table.items()}


def _uncited_checksums(library: Library) -> list[int]:
    """The form must know an uncited id when it is typed, without the site telling it."""
    cited = library.citations.by_item
    return sorted(zlib.crc32(item.id.encode()) for item in library.evidence.all if item.id not in cited)


def method_data(t: Language, method: Questionnaire) -> Json:
    """The questionnaire, as the scripts of the form and of the editor take it."""
    return {
        "mustAnswer": method.edition != OLD_EDITION,
        "silAnswers": method.sil_answers,
        "exponents": [method.lowest_exponent, method.highest_exponent],
        "linesPerFunctionPoint": method.lines_per_function_point,
        "dimensions": list(_dimensions_data(t, method)),
        "aspects": [_aspect_data(t, aspect) for aspect in method.aspects.values()],
    }


def _dimensions_data(t: Language, method: Questionnaire) -> Iterator[Json]:
    spans = possible_spans(method).dimensions
    for key, title in method.dimensions.items():
        yield {"key": key, "title": t.show(title), "best": float(spans[key].best), "worst": float(spans[key].worst)}


def _aspect_data(t: Language, aspect: Aspect) -> Json:
    return {
        "key": aspect.key,
        "number": aspect.number,
        "dimension": aspect.dimension,
        "title": t.show(aspect.title),
        "question": t.show(aspect.question),
        "help": t.show(aspect.help),
        "hasSilColumn": aspect.has_sil_column,
        "answers": [_answer_data(t, answer) for answer in aspect.answers.values()],
        "fields": {name: _field_data(t, field) for name, field in aspect.fields.items()},
        "slots": _translated(t, aspect.slots),
        "needs": [_need_data(need) for need in aspect.needs],
    }


def _answer_data(t: Language, answer: Answer) -> Json:
    return {
        "name": answer.name,
        "label": t.show(answer.label),
        "text": t.show(answer.text),
        "normal": _fraction_data(answer.normal),
        "sil": _fraction_data(answer.sil),
        **_band_data(answer.band),
        "point": answer.point,
    }


def _fraction_data(value: Fraction | None) -> list[int] | None:
    if value is None:
        return None
    return [value.numerator, value.denominator]


def _band_data(band: tuple[int, float] | None) -> Json:
    if band is None:
        return {"from": None, "to": None}
    lowest, highest = band
    return {"from": lowest, "to": min(highest, _NO_UPPER_END)}


def _field_data(t: Language, field: Field) -> Json:
    return {"type": field.type, "text": t.show(field.text), "parts": _translated(t, field.parts)}


def _need_data(need: Need) -> Json:
    return {
        "name": need.name,
        "evidence": need.is_evidence,
        "answers": need.answers,
        "when": need.when,
        "ours": need.ours,
    }


def _translated(t: Language, texts: Mapping[str, Translated]) -> dict[str, str]:
    return {name: t.show(text) for name, text in texts.items()}
