"""The second opinions on a TUB's page: what each says, what it assumes, and which methods fit."""

from collections.abc import Callable, Iterator, Sequence

from ramsfile.base.texts import Probability
from ramsfile.checks.outcomes import meets
from ramsfile.model.cross_checking import used_twice
from ramsfile.model.opinions import Estimate, check_behind
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.estimates import estimate_chart, growth_chart
from ramsfile.results.tubs import CheckedTub

_SIMPLE_LOGIC = ("very-simple", "fairly-simple")


def opinion_blocks(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t = ctx.t
    if tub.q is None:
        return []
    blocks: list[c.Block] = []
    if estimates := list(tub.opinions.estimates()):
        prior = [Estimate("topaas", tub.topaas_q, tub.topaas_q / 10, min(1, tub.topaas_q * 10))] if tub.topaas_q else []
        blocks.append(estimate_chart(t, [*prior, *estimates], tub.q))
    for method, tell in _METHODS.items():
        if getattr(tub.opinions, method) is not None:
            blocks += [c.Heading(3, t(f"opinions.name.{method}"), method), *tell(ctx, tub), *_basis(ctx, tub, method)]
    fitting = c.bullets([t(f"opinions.fit.{key}") for key in _fitting(ctx, tub)])
    if not blocks:
        return c.titled(t("opinions.fit.title"), "methods", fitting)
    return c.titled(
        t("opinions.title"), "second-opinions", [*blocks, *c.titled(t("opinions.fit.title"), "methods", fitting, 3)]
    )


def _basis(ctx: Context, tub: CheckedTub, method: str) -> list[c.Block]:
    if method == "tdt":
        return []
    citations = tub.document.citations_at("cross_checks", check_behind(method))
    texts = [(ctx.label(key), ctx.t(f"opinions.{method}.{key}")) for key in ("assumes", "from-source", "our-choice")]
    return c.facts(*texts, (ctx.label("evidence"), ctx.cited(citations)))


def _demonstration(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t, shown, q = ctx.t, tub.opinions.demonstration, tub.topaas_q
    assert shown
    text = t(
        "opinions.demonstration.says", demands=shown.demands, failures=shown.failures, upper=Probability(shown.upper_95)
    )
    if q is not None:
        verdict = "borne-out" if meets(shown.upper_95, q) else "refuted" if shown.lower_95 > q else "open"
        figures = {"q": Probability(q), "confidence": t.percent(shown.confidence, 2), "needed": shown.demands_needed}
        text += " " + t(f"opinions.demonstration.{verdict}", lower=Probability(shown.lower_95), **figures)
    return [c.Paragraph(text)]


def _update(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t, update = ctx.t, tub.opinions.update
    assert update
    strength = t.exact(tub.opinions.given.prior_strength)
    text = t(
        "opinions.update.says",
        q=Probability(tub.topaas_q or 0),
        mean=Probability(update.mean),
        upper=Probability(update.upper_95),
        strength=strength,
    )
    cautions = {"refuted": tub.opinions.prior_refuted, "used-twice": used_twice(tub.resolved)}
    return [c.Paragraph(" ".join([text, *(t(f"opinions.update.{key}") for key, holds in cautions.items() if holds)]))]


def _per_demand(ctx: Context, tub: CheckedTub, method: str, unit: str) -> str:
    if unit == "demands":
        return ""
    figure = tub.opinions.figure(method)
    if figure is None:
        return " " + ctx.t("opinions.no-demand-rate")
    rate = ctx.t.exact(tub.opinions.demands_per_year(method) or 0)
    return " " + ctx.t("opinions.per-demand", rate=rate, figure=Probability(figure))


def _growth(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t, growth, unit = ctx.t, tub.opinions.growth, tub.opinions.growth_unit
    assert growth
    log = growth.failures
    laplace = t.number(growth.laplace) if growth.laplace is not None else "–"
    seen = t(
        "opinions.growth.seen", failures=log.total, period=log.end, units=t(f"opinions.units.{unit}"), laplace=laplace
    )
    if growth.no_figure:
        return [c.Paragraph(f"{seen} {t(f'opinions.growth.{growth.no_figure}')}")]
    best = growth.fits[0]
    says = t(
        "opinions.growth.says",
        model=t(f"opinions.model.{best.model}"),
        rate=best.rate,
        low=best.lower_95,
        high=best.upper_95,
        unit=t(f"opinions.unit.{unit}"),
    )
    rows: list[Sequence[c.Text]] = [
        [
            t(f"opinions.model.{fit.model}"),
            t.number(fit.a),
            t.number(fit.b),
            t.exact(round(fit.aic, 1)),
            t.number(fit.rate),
            f"{t.number(fit.lower_95)} … {t.number(fit.upper_95)}",
        ]
        for fit in growth.fits
    ]
    rows += [
        [t(f"opinions.model.{name}"), *"––––", t("opinions.growth.not-converged")] for name in growth.not_converged
    ]
    columns = [
        ctx.left("model", 24),
        c.Column("a", 10, "right"),
        c.Column("b", 14, "right"),
        c.Column("AIC", 11, "right"),
        ctx.right("present-rate", 15),
        ctx.right("interval", 26),
    ]
    return [
        c.Paragraph(f"{seen} {says}{_per_demand(ctx, tub, 'growth', unit)}"),
        growth_chart(t, growth, unit),
        c.Table(columns, rows),
    ]


def _residual_defects(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t, bound = ctx.t, tub.opinions.residual_defects
    assert bound
    units = {"unit": t(f"opinions.unit.{bound.unit}"), "units": t(f"opinions.units.{bound.unit}")}
    text = t(
        "opinions.residual_defects.says",
        defects=bound.defects,
        period=bound.period,
        worst=bound.worst,
        best=bound.best,
        **units,
    )
    blocks: list[c.Block] = [c.Paragraph(text + _per_demand(ctx, tub, "residual_defects", bound.unit))]
    if bound.defects_allowed and bound.target:
        fewest, most = (
            t.number(count) if count >= 0.1 else f"1/{t.number(round(1 / count))}" for count in bound.defects_allowed
        )
        blocks.append(
            c.Paragraph(
                t(
                    "opinions.residual_defects.reverse",
                    target=Probability(bound.target),
                    fewest=fewest,
                    most=most,
                    needed=bound.period_needed,
                    **units,
                )
            )
        )
    return blocks


def _digrel(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t, digrel = ctx.t, tub.opinions.digrel
    assert digrel
    given = {key: getattr(tub.opinions.given.digrel, key) for key in ("verification", "complexity")}

    def shown(value: object) -> str:
        if isinstance(value, dict):
            return " / ".join(
                f"{shown(name)} ({t.percent(weight, 0)})" for name, weight in value.items() if not name.startswith("x_")
            )
        return str(value) if str(value).isdigit() else t(f"opinions.class.{value}")

    text = t(
        "opinions.digrel.says",
        baseline=Probability(digrel.baseline),
        **{key: shown(value) for key, value in given.items()},
    )
    if tub.opinions.demonstration:
        text += " " + t("opinions.digrel.updated", mean=Probability(digrel.posterior.mean))
    modes = [
        (t(f"opinions.mode.{mode}"), f"{t.probability(figure)} ({tub.id}.{mode})")
        for mode, figure in digrel.modes.items()
    ]
    classes = "; ".join(
        f"{t(f'opinions.istec.{name}')}: {t(f'opinions.class.{value}')}" for name, value in digrel.classes.items()
    )
    return [c.Paragraph(text), *c.facts(*modes, (ctx.label("istec"), classes))]


def _project(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t, project = ctx.t, tub.opinions.project
    assert project
    verdict = "other-size" if not project.applies else "flagged" if project.flagged else "plausible"
    text = t(
        f"opinions.project.{verdict}",
        points=project.function_points,
        count=len(project.flagged),
        category=t(f"opinions.category.{project.category}"),
    )
    rows: list[Sequence[c.Text]] = [
        [
            t(f"opinions.measure.{each.measure}"),
            t.number(each.value),
            t.number(each.best_in_class),
            ctx.badge("beats-best", "caution") if each.beats_best else "",
        ]
        for each in project.comparisons
    ]
    columns = [
        ctx.left("measure", 40),
        ctx.right("this-project", 18),
        ctx.right("best-in-class", 18),
        ctx.left("verdict", 24),
    ]
    shown = len(columns) if project.applies else 2
    return [c.Paragraph(text), *([c.Table(columns[:shown], [row[:shown] for row in rows])] if rows else [])]


def _tdt(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    return [
        c.Paragraph(
            ctx.t(
                "opinions.tdt.says", factors=" × ".join(map(str, tub.opinions.given.tdt or ())), score=tub.opinions.tdt
            )
        )
    ]


def _fitting(ctx: Context, tub: CheckedTub) -> Iterator[str]:
    """Follows the prose of §1.5 and Appendix A."""
    if not ctx.library.settings.is_running:
        yield "early" if ctx.library.settings.is_early else "no-phase"
        return
    growth = tub.opinions.growth
    yield "topaas"
    yield "growth-no-log" if growth is None else "growth" if growth.fits else "growth-weak"
    complexity = tub.resolved.answers.get("complexity", "unknown")
    yield "tests-unknown" if complexity == "unknown" else "tests" if complexity in _SIMPLE_LOGIC else "tests-complex"


_METHODS: dict[str, Callable[[Context, CheckedTub], list[c.Block]]] = {
    "demonstration": _demonstration,
    "update": _update,
    "growth": _growth,
    "residual_defects": _residual_defects,
    "digrel": _digrel,
    "project": _project,
    "tdt": _tdt,
}
