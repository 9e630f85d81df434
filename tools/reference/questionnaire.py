"""The page of aspects, with their answers, values and fields."""

from collections.abc import Iterator

from ramsfile.base.texts import Language, fraction
from ramsfile.methods.questionnaire import OLD_EDITION, Answer, Aspect, questionnaire
from ramsfile.outputs.explanations import needs_of
from tools.markdown import page, table

t = Language()
_INTRODUCTION = (
    "The values are those of edition 2018; where 2011 differs, its value stands in brackets. "
    "The SIL-3/4 column applies when `process` is `sil-3` or `sil-4`."
)


def questionnaire_page() -> str:
    method = questionnaire()
    parts = [_INTRODUCTION]
    for aspect in method.aspects.values():
        parts += _aspect_parts(aspect)
    factors = [[name, str(lines)] for name, lines in method.lines_per_function_point.items()]
    parts += ["## Lines per function point", table(["`language`", "Lines"], factors)]
    return page("Questionnaire", "schema/topaas.yaml", *parts)


def _aspect_parts(aspect: Aspect) -> Iterator[str]:
    yield f"## {aspect.number}. {t.show(aspect.title)}"
    yield f"`{aspect.key}`, §{aspect.section}. **{t.show(aspect.question)}** {t.show(aspect.help)}"
    yield _answers_table(aspect)
    yield table(["Field", "Holds"], _field_rows(aspect))


def _answers_table(aspect: Aspect) -> str:
    columns = ["Value"]
    if aspect.has_sil_column:
        columns.append("SIL-3/4")
    rows = [_answer_row(aspect, answer) for answer in aspect.answers.values()]
    return table(["Answer", *columns, "Meaning", "Needs"], rows)


def _answer_row(aspect: Aspect, answer: Answer) -> list[str]:
    old_answer = questionnaire(OLD_EDITION).aspects[aspect.key].answers[answer.name]
    values = [_value(answer, old_answer, sil_column=False)]
    if aspect.has_sil_column:
        values.append(_value(answer, old_answer, sil_column=True))
    needs = ", ".join(needs_of(t, aspect, answer.name))
    return [f"`{answer.name}`", *values, t.show(answer.text), needs]


def _value(answer: Answer, old_answer: Answer, sil_column: bool) -> str:
    value = answer.value(sil_column)
    old_value = old_answer.value(sil_column)
    if value is None or old_value is None:
        return "not allowed"
    if value == old_value:
        return fraction(value, signed=True)
    return f"{fraction(value, signed=True)} ({fraction(old_value, signed=True)})"


def _field_rows(aspect: Aspect) -> Iterator[list[str]]:
    for name, field in aspect.fields.items():
        holds = t.show(field.text)
        if field.parts:
            holds += f": {', '.join(field.parts)}"
        yield [f"`{name}`", holds]
    for name, text in aspect.slots.items():
        yield [f"`evidence.{name}`", t.show(text)]
