"""The badges and the colour of a TUB's or a tree's result."""

from ramsfile.base.texts import NO_VALUE, Probability
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import CAVEATS, Caveat, Result, caveats
from ramsfile.pages.wording import Wording


def tone_of(ctx: Context, result: Result) -> c.Tone:
    """Green only for a requirement that is met with no caveat."""
    if result.meets_requirement is False:
        return "bad"
    if _caveats(ctx, result):
        return "caution"
    if result.meets_requirement:
        return "good"
    return "neutral"


def caveat_badges(ctx: Context, result: Result) -> list[c.Text]:
    return [_caveat_badge(ctx.t, caveat) for caveat in _caveats(ctx, result)]


def status_badges(ctx: Context, result: Result) -> list[c.Text]:
    """Whether the requirement is met, and the caveats."""
    badges = caveat_badges(ctx, result)
    if result.meets_requirement is None:
        return badges
    return [_verdict_badge(ctx, result), *badges]


def against_requirement(ctx: Context, result: Result) -> list[c.Text]:
    """The requirement with its verdict, and the caveats."""
    badges = caveat_badges(ctx, result)
    if result.requirement is None:
        return badges
    requirement = ctx.t("pages.tub.requirement-is", requirement=Probability(result.requirement))
    return [[requirement, " ", _verdict_badge(ctx, result)], *badges]


def _caveats(ctx: Context, result: Result) -> list[Caveat]:
    return caveats(result, ctx.settings.is_early, is_reserved=result.id in ctx.verdict.reserved)


def _verdict_badge(ctx: Context, result: Result) -> c.Text:
    if result.meets_requirement is None:
        return NO_VALUE
    if result.meets_requirement:
        return ctx.t.badge("met", tone_of(ctx, result))
    return ctx.t.badge("not-met", "bad")


def _caveat_badge(t: Wording, caveat: Caveat) -> c.Badge:
    if caveat == "no-figure":
        return c.Badge(t(CAVEATS[caveat]), "bad")
    return c.Badge(t(CAVEATS[caveat]), "caution")
