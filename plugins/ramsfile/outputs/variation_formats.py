"""The uncertainty of a top event or an outcome, as JSON and as text for a terminal."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ramsfile.base.tables import aligned
from ramsfile.base.texts import Language
from ramsfile.pages.variation_phrases import chance_sentence, fixed_inputs, uncertainty_figures

if TYPE_CHECKING:
    from ramsfile.results.uncertainty import Uncertainty


def uncertainty_data(uncertainty: "Uncertainty | None") -> dict[str, Any] | None:
    if uncertainty is None:
        return None
    return {
        "mean": uncertainty.mean,
        "sigma": uncertainty.sigma,
        "q05": uncertainty.q05,
        "median": uncertainty.median,
        "q95": uncertainty.q95,
        "chance_of_meeting": uncertainty.chance_of_meeting,
        "trials": uncertainty.trials,
        "without_uncertainty": list(uncertainty.without_uncertainty),
    }


def uncertainty_lines(t: Language, uncertainty: "Uncertainty") -> Iterator[str]:
    yield ""
    if not uncertainty.is_sampled:
        yield t("variation.uncertainty.none")
        return
    yield t("variation.uncertainty.summary", trials=uncertainty.trials)
    figures = uncertainty_figures(t, uncertainty)
    yield from aligned([list(figures), list(figures.values())])
    if uncertainty.chance_of_meeting is not None:
        yield chance_sentence(t, uncertainty.chance_of_meeting)
    yield fixed_inputs(t, uncertainty)
