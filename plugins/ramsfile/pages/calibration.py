"""The page that holds the model against experts."""

from ramsfile.base.texts import NO_VALUE, Language
from ramsfile.methods.opinions.calibration import Calibration, Pair, published_calibration
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.calibration import calibration_chart
from ramsfile.results.calibration import pairs_by_tub
from ramsfile.results.tubs import CheckedTub

_NO_BIAS = 0.005


def calibration_page(ctx: Context) -> c.Page:
    t = ctx.t
    pairs = pairs_by_tub(ctx.analysis.tubs)
    own = Calibration(list(pairs.values()))
    published = published_calibration()
    blocks = [
        c.Paragraph(f"{t('calibration.intro', count=len(pairs))} {_bias_in_words(t, own.bias)}"),
        calibration_chart(t, own.pairs, published.pairs),
        _summary(t, own, published),
        c.note(t("calibration.measures")),
        c.note(t("calibration.printed")),
        *c.titled(t("calibration.estimates"), "estimates", [_estimates(ctx, pairs)]),
    ]
    return c.Page(addresses.CALIBRATION, t("calibration.title"), blocks)


def _bias_in_words(t: Language, bias: float) -> str:
    if abs(bias) < _NO_BIAS:
        return t("calibration.unbiased")
    key = "calibration.model-lower" if bias > 0 else "calibration.model-higher"
    return t(key, factor=10 ** abs(bias))


def _summary(t: Language, own: Calibration, published: Calibration) -> c.Block:
    columns = [
        c.Column(t("calibration.cases"), 32),
        c.Column(t("calibration.pairs"), 11, "right"),
        c.Column(t("calibration.within"), 21, "right"),
        c.Column(t("calibration.bias"), 14, "right"),
        c.Column("r", 11, "right"),
        c.Column("r²", 11, "right"),
    ]
    rows = [[t("calibration.own"), *_measures(t, own)], [t("calibration.published"), *_measures(t, published)]]
    return c.Table(columns, rows)


def _measures(t: Language, calibration: Calibration) -> list[str]:
    cells = [t.number(len(calibration.pairs)), t.number(calibration.within_one_order), t.fixed(calibration.bias, 2)]
    r = calibration.correlation
    if r is None:
        return [*cells, NO_VALUE, NO_VALUE]
    return [*cells, t.fixed(r, 4), t.fixed(r * r, 4)]


def _estimates(ctx: Context, pairs: dict[CheckedTub, Pair]) -> c.Block:
    t = ctx.t
    columns = [
        t.left("tub", 31),
        c.Column(t("calibration.expert-q"), 15, "right"),
        c.Column(t("calibration.model-q"), 15, "right"),
        c.Column(t("calibration.bias"), 13, "right"),
        t.left("evidence", 26),
    ]
    rows = []
    for tub, pair in pairs.items():
        figures = [
            t.probability(tub.opinions.expert),
            t.probability(tub.topaas_q),
            t.fixed(pair.expert - pair.model, 2),
        ]
        evidence = ctx.cited(tub.document.citations_at("cross_checks", "expert"))
        rows.append([ctx.link(tub.document), *figures, evidence or t.badge("missing", "caution")])
    return c.Table(columns, rows)
