"""What the pages and the terminal both say of an uncertainty."""

from typing import TYPE_CHECKING

from ramsfile.base.texts import Language

if TYPE_CHECKING:
    from ramsfile.results.uncertainty import Uncertainty

_NAMES_LISTED = 30


def uncertainty_figures(t: Language, uncertainty: "Uncertainty") -> dict[str, str]:
    """Each figure by its heading."""
    figures = {
        t("variation.uncertainty.q05"): uncertainty.q05,
        t("variation.uncertainty.median"): uncertainty.median,
        t("variation.uncertainty.q95"): uncertainty.q95,
        t("variation.uncertainty.mean"): uncertainty.mean,
        t("variation.uncertainty.sigma"): uncertainty.sigma,
    }
    return {heading: t.probability(figure) for heading, figure in figures.items()}


def chance_sentence(t: Language, chance: float) -> str:
    return t("variation.uncertainty.chance", chance=t.percent(chance, 0))


def fixed_inputs(t: Language, uncertainty: "Uncertainty") -> str:
    """Which inputs have no uncertainty, so that a narrow band does not pass for knowledge."""
    names = uncertainty.without_uncertainty
    if not names:
        return t("variation.uncertainty.all-vary")
    listed = ", ".join(names[:_NAMES_LISTED])
    if len(names) > _NAMES_LISTED:
        listed = t("verdict.scope.and-more", names=listed, count=len(names) - _NAMES_LISTED)
    return f"{t('variation.uncertainty.fixed')} {listed}."
