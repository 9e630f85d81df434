"""The dependency matrices: on the dossier's page, and what they make of one TUB's score."""

from collections.abc import Iterable
from fractions import Fraction

from ramsfile.base.texts import NO_VALUE, Language, Probability, fraction
from ramsfile.documents.dossier import Dossier
from ramsfile.methods.opinions.dependencies import Matrix, Rescored
from ramsfile.methods.questionnaire import Aspect, Questionnaire
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.wording import Wording


def matrix_blocks(ctx: Context, dossier: Dossier) -> list[c.Block]:
    t = ctx.t
    blocks: list[c.Block] = []
    for index, matrix in enumerate(ctx.library.dependencies.matrices):
        citations = [each for each in dossier.citations_at("dependencies") if each.path[1] == index]
        blocks += [_matrix_table(t, ctx.method, matrix), *c.facts((t.label("evidence"), ctx.cited(citations)))]
    if not blocks:
        return []
    return [c.Paragraph(t("opinions.dependencies.intro")), *blocks]


def _matrix_table(t: Language, method: Questionnaire, matrix: Matrix) -> c.Block:
    first = method.aspects[matrix.first]
    second = method.aspects[matrix.second]
    across = _in_order(second, (pair[1] for pair in matrix.cells))
    columns = [c.Column(t("opinions.dependencies.corner", first=first.title, second=second.title), 2)]
    columns += [c.Column(t.show(second.answers[name].label), 1, "right") for name in across]
    rows = []
    for down in _in_order(first, (pair[0] for pair in matrix.cells)):
        cells = [_value(matrix.cells.get((down, name))) for name in across]
        rows.append([t.show(first.answers[down].label), *cells])
    return c.Table(columns, rows)


def _in_order(aspect: Aspect, names: Iterable[str]) -> list[str]:
    return sorted(set(names), key=lambda name: aspect.answers[name].option)


def _value(value: Fraction | None) -> str:
    if value is None:
        return NO_VALUE
    return fraction(value, signed=True)


def rescored_blocks(t: Wording, method: Questionnaire, rescored: Rescored) -> list[c.Block]:
    says = t("opinions.dependencies.says", score=rescored.score, q=Probability(rescored.q))
    columns = [
        t.left("answer", 35),
        c.Column(t("opinions.dependencies.given"), 35),
        t.right("value", 14),
        c.Column(t("opinions.dependencies.cell"), 16, "right"),
    ]
    rows = []
    for cell in rescored.cells:
        answer = _answer(t, method.aspects[cell.aspect], cell.answer)
        given = _answer(t, method.aspects[cell.given_aspect], cell.given_answer)
        rows.append([answer, given, _value(cell.replaces), _value(cell.value)])
    return [c.Paragraph(says), c.Table(columns, rows)]


def _answer(t: Language, aspect: Aspect, name: str) -> str:
    return f"{t.show(aspect.title)}: {t.show(aspect.answers[name].label)}"
