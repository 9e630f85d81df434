"""The matrix: what each aspect adds to the score of each TUB."""

from ramsfile.base.texts import NO_VALUE, fraction
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.answers import answer_label, aspect_title
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import q_of_tub
from ramsfile.results.tubs import CheckedTub

_UNDOCUMENTED = "*"


def matrix_page(ctx: Context) -> c.Page:
    t = ctx.t
    aspects = ctx.method.aspects.values()
    numbers = [c.Column(str(aspect.number), 4.4, "center") for aspect in aspects]
    columns = [t.left("tub", 17), *numbers, t.right("score", 7), t.right("q", 14)]
    rows = [_row(ctx, tub) for tub in ctx.analysis.tubs]
    blocks: list[c.Block] = [c.Paragraph(t("pages.matrix.intro")), c.Table(columns, rows, dense=True), _questions(ctx)]
    return c.Page(addresses.MATRIX, t("pages.matrix.title"), blocks)


def _questions(ctx: Context) -> c.Block:
    t = ctx.t
    rows = [[aspect_title(t, each), t.show(each.question), each.section] for each in ctx.method.aspects.values()]
    return c.Table([t.left("aspect", 25), t.left("question", 67), c.Column("§", 8)], rows)


def _row(ctx: Context, tub: CheckedTub) -> c.Row:
    score = c.strong(ctx.t.show(tub.score))
    return [ctx.short_link(tub.document), *_value_cells(ctx, tub), score, q_of_tub(ctx.t, tub)]


def _value_cells(ctx: Context, tub: CheckedTub) -> c.Row:
    aspects = ctx.method.aspects
    if not tub.values:
        return [NO_VALUE] * len(aspects)
    cells = []
    for key, value in tub.values.items():
        text = fraction(value, True)
        if key in tub.undocumented:
            text += _UNDOCUMENTED
        answer = answer_label(ctx.t, aspects[key], tub.resolved.answers.get(key))
        cells.append(c.Link(text, ctx.answer_ref(tub, key), hint=answer))
    return cells
