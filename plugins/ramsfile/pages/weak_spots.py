"""The summary's sections on single points of failure, and on the software that matters most."""

from collections.abc import Sequence

from ramsfile.model.trees.forest import Forest
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.tree_events import event_title
from ramsfile.pages.wording import Wording
from ramsfile.results.trees import Judged

_MOST_FIGURES = 3
_MOST_POINTS = 6
_MOST_TUBS = 3
_DIGITS_OF_A_SHARE = 12
"""So that rounding errors do not decide the order."""


def single_point_blocks(ctx: Context) -> list[c.Block]:
    t = ctx.t
    figures = _figures(ctx)
    if not figures:
        return [c.Paragraph(t("summary.points.unknown"))]
    with_points = [each for each in figures if each.solution.single_points]
    sentences = [_points_of(t, each) for each in with_points[:_MOST_FIGURES]]
    if len(with_points) > _MOST_FIGURES:
        sentences.append(t("summary.points.also", names=t.titles(_titles(with_points[_MOST_FIGURES:]))))
    if without := [each for each in figures if not each.solution.single_points]:
        sentences.append(t("summary.points.none", names=t.titles(_titles(without))))
    return c.statements(sentences)


def software_blocks(ctx: Context) -> list[c.Block]:
    figures = [each for each in _figures(ctx) if each.solution.figure and each.tubs]
    if not figures:
        return _least_reliable(ctx)
    sentences = [_shares_in(ctx.t, each) for each in figures[:_MOST_FIGURES]]
    if len(figures) > _MOST_FIGURES:
        sentences.append(ctx.t("summary.software.others"))
    return c.statements(sentences)


def _figures(ctx: Context) -> list[Judged]:
    """The outcomes and top events that have a figure: first those that come nearest to a requirement."""
    found: list[Judged] = [outcome for outcome in ctx.analysis.outcomes if not outcome.is_harmless]
    found += ctx.analysis.trees
    return sorted((each for each in found if each.solution.figure is not None), key=_use, reverse=True)


def _use(result: Judged) -> float:
    if result.judged is None or not result.requirement:
        return -1
    return result.judged / result.requirement


def _titles(results: Sequence[Judged]) -> list[str]:
    return [each.title for each in results]


def _points_of(t: Wording, result: Judged) -> str:
    points = result.solution.single_points
    names = t.listed([_point_name(t, result.forest, name) for name in points], _MOST_POINTS)
    if len(points) == 1:
        return t("summary.points.one", title=result.title, name=names)
    return t("summary.points.several", title=result.title, count=t.count(len(points)), names=names)


def _point_name(t: Wording, forest: Forest, name: str) -> str:
    title = event_title(t, forest, name) or name
    if forest.nodes[name].role == "tub":
        return t("summary.points.software", title=title)
    return t("words.quoted", title=title)


def _shares_in(t: Wording, result: Judged) -> str:
    effects = result.software.by_tub
    shares = [(round(effects[tub.id].share or 0, _DIGITS_OF_A_SHARE), tub.title) for tub in result.tubs]
    shares.sort(key=lambda pair: -pair[0])
    names = [t("summary.software.tub", title=title, share=t.percent(share, 0)) for share, title in shares if share > 0]
    if not names:
        return t("summary.software.none", title=result.title)
    total = t.percent(round(result.software.share or 0, _DIGITS_OF_A_SHARE), 0)
    key = "summary.software.one" if len(names) == 1 else "summary.software.several"
    return t(key, title=result.title, share=total, names=t.listed(names[:_MOST_TUBS]))


def _least_reliable(ctx: Context) -> list[c.Block]:
    """Without a tree, nothing weighs the TUBs but their Q."""
    t = ctx.t
    highest = max((tub.q for tub in ctx.analysis.tubs if tub.q is not None), default=None)
    if highest is None:
        return []
    names = t.titles([tub.title for tub in ctx.analysis.tubs if tub.q == highest])
    return [c.Paragraph(t("summary.software.highest-q", names=names, q=t.probability(highest)))]
