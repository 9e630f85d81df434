"""A TUB's second opinions as JSON. Programs rely on these shapes: add fields, and never change one."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from ramsfile.methods.opinions.operation import Posterior
from ramsfile.methods.opinions.residual import Bound
from ramsfile.model.opinions import Digrel, Opinions

if TYPE_CHECKING:
    from ramsfile.methods.opinions.growth import Growth


def opinions_data(opinions: Opinions) -> dict[str, Any]:
    """One key for each opinion that was worked out."""
    data: dict[str, Any] = {}
    if opinions.demonstration:
        data["demonstration"] = asdict(opinions.demonstration)
    if opinions.update:
        data["update"] = {**_posterior_data(opinions.update), "prior_refuted": opinions.prior_refuted}
    if opinions.growth:
        data["growth"] = _growth_data(opinions.growth, opinions.growth_unit, opinions.figure("growth"))
    if opinions.residual_defects:
        data["residual_defects"] = _bound_data(opinions.residual_defects, opinions.figure("residual_defects"))
    if opinions.digrel:
        data["digrel"] = _digrel_data(opinions.digrel)
    if opinions.project:
        data["project"] = {**asdict(opinions.project), "flagged": opinions.project.flagged}
    if opinions.expert:
        data["expert"] = {"q": opinions.expert}
    if opinions.dependencies:
        data["dependencies"] = {**asdict(opinions.dependencies), "q": opinions.dependencies.q}
    if opinions.tdt is not None:
        data["tdt"] = opinions.tdt
    return data


def _growth_data(growth: "Growth", unit: str, per_demand: float | None) -> dict[str, Any]:
    models = {}
    for fit in growth.fits:
        figures = asdict(fit)
        del figures["model"]
        models[fit.model] = figures
    return {
        "laplace": growth.laplace,
        "failures": growth.failures.total,
        "unit": unit,
        "no_figure": growth.no_figure,
        "best": growth.fits[0].model if growth.fits else None,
        "per_demand": per_demand,
        "models": models,
    }


def _bound_data(bound: Bound, per_demand: float | None) -> dict[str, Any]:
    return {
        **asdict(bound),
        "worst": bound.worst,
        "best": bound.best,
        "defects_allowed": bound.defects_allowed,
        "lines_allowed": bound.lines_allowed,
        "period_needed": bound.period_needed,
        "per_demand": per_demand,
    }


def _digrel_data(digrel: Digrel) -> dict[str, Any]:
    return {
        "baseline": digrel.baseline,
        **_posterior_data(digrel.posterior),
        "modes": digrel.modes,
        "istec": digrel.classes,
    }


def _posterior_data(posterior: Posterior) -> dict[str, Any]:
    return {"mean": posterior.mean, "lower_95": posterior.lower_95, "upper_95": posterior.upper_95}
