"""All TUBs in one table, each with its figure and its verdict."""

from ramsfile.base.texts import NO_VALUE
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.approvals import approval_badges
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import q_of_tub
from ramsfile.pages.verdicts import status_badges
from ramsfile.results.tubs import CheckedTub


def tub_list_page(ctx: Context) -> c.Page:
    profiles = c.bullets([ctx.link(profile.document) for profile in ctx.analysis.profiles])
    blocks = [*tub_table(ctx), *c.titled(ctx.t("pages.nav.profiles"), "profiles", profiles)]
    return c.Page(addresses.TUBS, ctx.t("pages.nav.all-tubs"), blocks)


def tub_table(ctx: Context) -> list[c.Block]:
    t = ctx.t
    rows = [_row(ctx, tub) for tub in ctx.analysis.tubs]
    if not rows:
        return []
    columns = [
        t.left("tub", 37),
        t.right("score", 9),
        t.right("q", 21),
        t.right("requirement", 15),
        t.left("verdict", 18),
    ]
    return [c.Table(columns, rows), c.note(t("pages.front.q-note"))]


def _row(ctx: Context, tub: CheckedTub) -> c.Row:
    t = ctx.t
    badges = [*status_badges(ctx, tub), *approval_badges(ctx, tub.document)]
    figure = c.strong(q_of_tub(t, tub))
    if tub.figure != tub.q:
        figure = c.subtitled(figure, t("verdict.with-unforeseen", figure=t.probability(tub.figure)))
    return [
        ctx.named(tub.document),
        t.show(tub.score),
        figure,
        t.probability(tub.requirement),
        c.joined(badges, " ") or NO_VALUE,
    ]
