"""The badges and the colour of a TUB's or a tree's result. `early` is whether no software is running yet."""

from ramsfile.base.texts import NO_VALUE, Probability
from ramsfile.pages import content as c
from ramsfile.pages.phrases import CAVEATS, Caveat, Result, caveats
from ramsfile.pages.wording import Wording


def tone_of(result: Result, early: bool) -> c.Tone:
    """Green only for a requirement that is met with no caveat."""
    if result.meets_requirement is False:
        return "bad"
    if caveats(result, early):
        return "caution"
    if result.meets_requirement:
        return "good"
    return "neutral"


def caveat_badges(t: Wording, result: Result, early: bool) -> list[c.Text]:
    return [_caveat_badge(t, caveat) for caveat in caveats(result, early)]


def status_badges(t: Wording, result: Result, early: bool) -> list[c.Text]:
    """Whether the requirement is met, and the caveats."""
    badges = caveat_badges(t, result, early)
    if result.meets_requirement is None:
        return badges
    return [_verdict_badge(t, result.meets_requirement), *badges]


def standing(t: Wording, result: Result, early: bool) -> list[c.Text]:
    """The requirement with its verdict, and the caveats."""
    badges = caveat_badges(t, result, early)
    if result.requirement is None:
        return badges
    requirement = t("pages.tub.requirement-is", requirement=Probability(result.requirement))
    return [[requirement, " ", _verdict_badge(t, result.meets_requirement)], *badges]


def _verdict_badge(t: Wording, meets: bool | None) -> c.Text:
    if meets is None:
        return NO_VALUE
    if meets:
        return t.badge("met", "good")
    return t.badge("not-met", "bad")


def _caveat_badge(t: Wording, caveat: Caveat) -> c.Badge:
    if caveat == "no-figure":
        return c.Badge(t(CAVEATS[caveat]), "bad")
    return c.Badge(t(CAVEATS[caveat]), "caution")
