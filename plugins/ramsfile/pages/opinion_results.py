"""What each second opinion says, in words and tables."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from ramsfile.base.texts import NO_VALUE, Language, Probability
from ramsfile.checks.opinions import MEASURE_NAMES
from ramsfile.checks.outcomes import meets
from ramsfile.methods.opinions.operation import Demonstration, Posterior
from ramsfile.methods.opinions.plausibility import Comparison, Plausibility
from ramsfile.methods.opinions.residual import Bound
from ramsfile.model.cross_checking import used_twice
from ramsfile.model.opinions import Digrel, Opinions
from ramsfile.pages import content as c
from ramsfile.pages import opinion_names as names
from ramsfile.pages.dependencies import rescored_blocks
from ramsfile.pages.figures.growth import growth_chart
from ramsfile.pages.wording import Wording
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.methods.opinions.growth import Fit, Growth

_WHY_NO_GROWTH_FIGURE = {
    "too-few": "opinions.growth.too-few",
    "no-growth": "opinions.growth.no-growth",
    "no-fit": "opinions.growth.no-fit",
}
_FEWEST_DEFECTS_AS_DECIMAL = 0.1


def results_by_method(t: Wording, tub: CheckedTub) -> Iterator[tuple[str, list[c.Block]]]:
    """Each method that has a result for this TUB, with that result."""
    opinions = tub.opinions
    if opinions.demonstration:
        yield "demonstration", _demonstration(t, opinions.demonstration, tub.topaas_q)
    if opinions.update:
        yield "update", _update(t, opinions.update, tub)
    if opinions.growth:
        yield "growth", _growth(t, opinions.growth, opinions)
    if opinions.residual_defects:
        yield "residual_defects", _residual_defects(t, opinions.residual_defects, opinions)
    if opinions.digrel:
        yield "digrel", _digrel(t, opinions.digrel, tub)
    if opinions.project:
        yield "project", _project(t, opinions.project)
    if opinions.expert:
        yield "expert", _expert(t, opinions.expert, tub.topaas_q)
    if opinions.dependencies:
        yield "dependencies", rescored_blocks(t, tub.resolved.method, opinions.dependencies)
    if opinions.tdt is not None:
        yield "tdt", _tdt(t, opinions)


def _paragraph(*sentences: str) -> c.Block:
    return c.Paragraph(" ".join(sentences))


def _demonstration(t: Language, shown: Demonstration, topaas_q: float | None) -> list[c.Block]:
    upper = Probability(shown.upper_95)
    says = t("opinions.demonstration.says", demands=shown.demands, failures=shown.failures, upper=upper)
    if topaas_q is None:
        return [_paragraph(says)]
    verdict = t(
        _demonstration_verdict(shown, topaas_q),
        lower=Probability(shown.lower_95),
        q=Probability(topaas_q),
        confidence=t.percent(shown.confidence, 2),
        needed=shown.demands_needed,
    )
    return [_paragraph(says, verdict)]


def _demonstration_verdict(shown: Demonstration, topaas_q: float) -> str:
    if meets(shown.upper_95, topaas_q):
        return "opinions.demonstration.borne-out"
    if shown.lower_95 > topaas_q:
        return "opinions.demonstration.refuted"
    return "opinions.demonstration.open"


def _update(t: Language, update: Posterior, tub: CheckedTub) -> list[c.Block]:
    says = t(
        "opinions.update.says",
        q=Probability(tub.topaas_q or 0),
        mean=Probability(update.mean),
        upper=Probability(update.upper_95),
        strength=t.exact(tub.opinions.given.prior_strength),
    )
    cautions = []
    if tub.opinions.prior_refuted:
        cautions.append(t("opinions.update.refuted"))
    if used_twice(tub.resolved):
        cautions.append(t("opinions.update.used-twice"))
    return [_paragraph(says, *cautions)]


def _per_demand(t: Language, opinions: Opinions, method: str, unit: str) -> list[str]:
    """For a rate over time, a sentence on what it comes to per demand."""
    if unit == "demands":
        return []
    figure = opinions.figure(method)
    if figure is None:
        return [t("opinions.no-demand-rate")]
    rate = t.exact(opinions.demands_per_year(method) or 0)
    return [t("opinions.per-demand", rate=rate, figure=Probability(figure))]


def _growth(t: Wording, growth: "Growth", opinions: Opinions) -> list[c.Block]:
    unit = opinions.growth_unit
    seen = t(
        "opinions.growth.seen",
        failures=growth.failures.total,
        period=growth.failures.end,
        units=t(names.UNIT_PLURAL[unit]),
        laplace=growth.laplace,
    )
    if opinions.growth_may_be_totals:
        seen = f"{t('opinions.growth.may-be-totals')} {seen}"
    if growth.no_figure:
        return [_paragraph(seen, t(_WHY_NO_GROWTH_FIGURE[growth.no_figure]))]
    best = growth.fits[0]
    says = t(
        "opinions.growth.says",
        model=t(names.GROWTH_MODEL_NAMES[best.model]),
        rate=best.rate,
        low=best.lower_95,
        high=best.upper_95,
        unit=t(names.UNIT_SINGULAR[unit]),
    )
    return [
        _paragraph(seen, says, *_per_demand(t, opinions, "growth", unit)),
        growth_chart(t, growth, unit),
        _fit_table(t, growth),
    ]


def _fit_table(t: Wording, growth: "Growth") -> c.Block:
    columns = [
        t.left("model", 24),
        c.Column("a", 10, "right"),
        c.Column("b", 14, "right"),
        c.Column("AIC", 11, "right"),
        t.right("present-rate", 15),
        t.right("interval", 26),
    ]
    rows = [_fit_row(t, fit) for fit in growth.fits]
    for model in growth.not_converged:
        name = t(names.GROWTH_MODEL_NAMES[model])
        rows.append([name, NO_VALUE, NO_VALUE, NO_VALUE, NO_VALUE, t("opinions.growth.not-converged")])
    return c.Table(columns, rows)


def _fit_row(t: Language, fit: "Fit") -> c.Row:
    return [
        t(names.GROWTH_MODEL_NAMES[fit.model]),
        t.number(fit.a),
        t.number(fit.b),
        t.exact(round(fit.aic, 1)),
        t.number(fit.rate),
        f"{t.number(fit.lower_95)} … {t.number(fit.upper_95)}",
    ]


def _residual_defects(t: Language, bound: Bound, opinions: Opinions) -> list[c.Block]:
    units = {"unit": t(names.UNIT_SINGULAR[bound.unit]), "units": t(names.UNIT_PLURAL[bound.unit])}
    says = t(
        "opinions.residual_defects.says",
        defects=bound.defects,
        period=bound.period,
        worst=bound.worst,
        best=bound.best,
        **units,
    )
    blocks = [_paragraph(says, *_per_demand(t, opinions, "residual_defects", bound.unit))]
    if bound.defects_allowed and bound.target:
        fewest, most = bound.defects_allowed
        reverse = t(
            "opinions.residual_defects.reverse",
            target=Probability(bound.target),
            fewest=_defect_count(t, fewest),
            most=_defect_count(t, most),
            needed=bound.period_needed,
            **units,
        )
        blocks.append(_paragraph(reverse, *_largest_program(t, bound)))
    return blocks


def _largest_program(t: Language, bound: Bound) -> list[str]:
    if bound.lines_allowed is None or bound.defects_per_line is None:
        return []
    fewest, most = bound.lines_allowed
    return [t("opinions.residual_defects.largest", density=bound.defects_per_line * 1000, fewest=fewest, most=most)]


def _defect_count(t: Language, count: float) -> str:
    if count >= _FEWEST_DEFECTS_AS_DECIMAL:
        return t.number(count)
    return f"1/{t.number(round(1 / count))}"


def _digrel(t: Wording, digrel: Digrel, tub: CheckedTub) -> list[c.Block]:
    given = tub.opinions.given.digrel
    assert given
    says = t(
        "opinions.digrel.says",
        baseline=Probability(digrel.baseline),
        verification=_digrel_input(t, given.verification),
        complexity=_digrel_input(t, given.complexity),
    )
    if tub.opinions.demonstration:
        says += " " + t("opinions.digrel.updated", mean=Probability(digrel.posterior.mean))
    modes = []
    for mode, figure in digrel.modes.items():
        modes.append((t(names.MODE_NAMES[mode]), f"{t.probability(figure)} ({tub.id}.{mode})"))
    classes = [f"{t(names.ISTEC_NAMES[name])}: {t(names.CLASS_NAMES[each])}" for name, each in digrel.classes.items()]
    return [_paragraph(says), *c.facts(*modes, (t.label("istec"), "; ".join(classes)))]


def _digrel_input(t: Language, given: int | str | Mapping[str, float]) -> str:
    """A level of verification or a class of complexity, or several with their weights."""
    if isinstance(given, Mapping):
        return " / ".join(f"{_digrel_input(t, name)} ({t.percent(weight, 0)})" for name, weight in given.items())
    name = str(given)
    if name.isdigit():
        return name
    return t(names.CLASS_NAMES[name])


def _project(t: Wording, project: Plausibility) -> list[c.Block]:
    says = t(
        _project_verdict(project),
        points=project.function_points,
        count=len(project.flagged),
        category=t(names.CATEGORY_NAMES[project.category]),
    )
    columns = [t.left("measure", 40), t.right("this-project", 18)]
    if project.applies:
        columns += [t.right("best-in-class", 18), t.left("verdict", 24)]
    rows = [_comparison_row(t, each)[: len(columns)] for each in project.comparisons]
    return [_paragraph(says), *c.table(columns, rows)]


def _project_verdict(project: Plausibility) -> str:
    if not project.applies:
        return "opinions.project.other-size"
    if project.flagged:
        return "opinions.project.flagged"
    return "opinions.project.plausible"


def _comparison_row(t: Wording, comparison: Comparison) -> c.Row:
    verdict: c.Text = ""
    if comparison.beats_best:
        verdict = t.badge("beats-best", "caution")
    measure = t(MEASURE_NAMES[comparison.measure])
    return [measure, t.number(comparison.value), t.number(comparison.best_in_class), verdict]


def _expert(t: Language, estimate: float, topaas_q: float | None) -> list[c.Block]:
    says = t("opinions.expert.says", q=Probability(estimate))
    if topaas_q is None:
        return [_paragraph(says)]
    return [_paragraph(says, t("opinions.expert.beside", q=Probability(topaas_q)))]


def _tdt(t: Language, opinions: Opinions) -> list[c.Block]:
    factors = " × ".join(map(str, opinions.given.tdt or ()))
    return [_paragraph(t("opinions.tdt.says", factors=factors, score=opinions.tdt))]
