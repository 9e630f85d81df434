"""Plain-text phrases that pages and the terminal share."""

import math
from typing import Literal, TypeAlias, get_args

from ramsfile.base.texts import Language, TextKeys
from ramsfile.documents.tub import Method
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.results.defaults import DefaultEffect, SignalFigures
from ramsfile.results.trees import Judged
from ramsfile.results.tubs import CheckedTub

Result: TypeAlias = "CheckedTub | Judged"
Caveat = Literal["no-figure", "provisional", "draft", "indication", "reservation"]

CAVEATS = TextKeys("pages.badge.{}", get_args(Caveat))
SHORT_METHOD_NAMES = TextKeys("opinions.short.{}", get_args(Method))

_VERDICTS = {True: "pages.badge.met", False: "pages.badge.not-met"}


def q_text(t: Language, q: float | None, method: str) -> str:
    """A Q that does not come from TOPAAS always names its method."""
    text = t.probability(q)
    if method == "topaas" or q is None:
        return text
    return f"{text} ({t(SHORT_METHOD_NAMES[method])})"


def q_of_tub(t: Language, tub: CheckedTub) -> str:
    return q_text(t, tub.q, tub.quantified_by)


def caveats(result: Result, early: bool, is_reserved: bool = False) -> list[Caveat]:
    """The labels that a figure must not be read without. `CAVEATS` has their texts."""
    if _figure_of(result) is None:
        return ["no-figure"]
    found: list[Caveat] = []
    if result.provisional:
        found.append("provisional")
    if result.draft:
        found.append("draft")
    if early:
        found.append("indication")
    if is_reserved and not found:
        found.append("reservation")
    return found


def _figure_of(result: Result) -> float | None:
    if isinstance(result, CheckedTub):
        return result.q
    return result.judged


def status_text(t: Language, result: Result, early: bool, is_reserved: bool = False) -> str:
    """Whether the requirement is met, and the caveats."""
    keys = [CAVEATS[caveat] for caveat in caveats(result, early, is_reserved)]
    if result.meets_requirement is not None:
        keys.insert(0, _VERDICTS[result.meets_requirement])
    return ", ".join(map(t, keys))


def needed_text(t: Language, q: float | None) -> str:
    """The Q with which a tree would meet its requirement."""
    if q is None:
        return t("trees.none-would-do")
    text = f"≤ {t.probability(_rounded_down(q))}"
    best_of_topaas = 10.0 ** questionnaire().lowest_exponent
    if q >= best_of_topaas * (1 - 1e-9):
        return text
    return f"{text} ({t('trees.beyond-topaas')})"


def _rounded_down(q: float) -> float:
    """To three digits. It is never rounded up, so that the figure shown is itself enough."""
    step: float = 10.0 ** (math.floor(math.log10(q)) - 2)
    return math.floor(q / step + 1e-6) * step


def signal_cells(t: Language, effect: DefaultEffect) -> tuple[list[str], list[str]]:
    """A signal's default and its three figures: as it is given, and with the other default."""
    return _signal_row(t, "signals.as-built", effect.present), _signal_row(t, "signals.if-turned", effect.other)


def _signal_row(t: Language, key: str, figures: SignalFigures) -> list[str]:
    return [t(key, default=figures.default), *map(t.probability, (figures.fails, figures.spurious, figures.top))]


def moved(before: str, after: str) -> str:
    """Both with an arrow between them, or one if they are the same."""
    if before == after:
        return after
    return f"{before} → {after}"
