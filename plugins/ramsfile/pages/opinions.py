"""The second opinions on a TUB's page: how they compare, what each assumes, and which methods fit."""

from collections.abc import Iterator

from ramsfile.base.texts import Language, TextKeys
from ramsfile.checks.opinions import METHOD_NAMES
from ramsfile.methods.questionnaire import UNKNOWN
from ramsfile.model.opinions import Estimate, Opinions, check_behind
from ramsfile.model.settings import Settings
from ramsfile.model.use import FREQUENT_PER_YEAR, Use, use_of
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.estimates import estimate_chart
from ramsfile.pages.opinion_results import results_by_method
from ramsfile.pages.wording import Wording
from ramsfile.results.tubs import CheckedTub

_METHODS_WITH_A_BASIS = (
    "demonstration",
    "update",
    "growth",
    "residual_defects",
    "digrel",
    "project",
    "expert",
    "dependencies",
)
_ASSUMPTIONS = TextKeys("opinions.{}.assumes", _METHODS_WITH_A_BASIS)
_FROM_SOURCE = TextKeys("opinions.{}.from-source", _METHODS_WITH_A_BASIS)
_OUR_CHOICES = TextKeys("opinions.{}.our-choice", _METHODS_WITH_A_BASIS)

_SIMPLE_LOGIC = ("very-simple", "fairly-simple")
_TOPAAS_ACCURACY = 10
"""A TOPAAS Q may be off by this factor, either way."""


def opinion_blocks(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t = ctx.t
    if tub.q is None:
        return []
    blocks = _comparison(t, tub, tub.q)
    for method, result in results_by_method(t, tub):
        blocks += [c.Heading(3, t(METHOD_NAMES[method]), method), *result, *_basis(ctx, tub, method)]
    advice = [c.Paragraph(" ".join(_methods_that_fit(t, ctx.settings, tub)))]
    if not blocks:
        return c.titled(t("opinions.fit.title"), "methods", advice)
    blocks += c.titled(t("opinions.fit.title"), "methods", advice, level=3)
    return c.titled(t("opinions.title"), "second-opinions", blocks)


def _comparison(t: Language, tub: CheckedTub, q_in_use: float) -> list[c.Block]:
    estimates = list(tub.opinions.estimates())
    if not estimates:
        return []
    if q := tub.topaas_q:
        estimates.insert(0, Estimate("topaas", q, q / _TOPAAS_ACCURACY, min(1, q * _TOPAAS_ACCURACY)))
    return [estimate_chart(t, estimates, q_in_use)]


def _basis(ctx: Context, tub: CheckedTub, method: str) -> list[c.Block]:
    t = ctx.t
    if method not in _METHODS_WITH_A_BASIS:
        return []
    citations = tub.document.citations_at("cross_checks", check_behind(method))
    if method == "dependencies" and ctx.dossier:
        citations = ctx.dossier.citations_at("dependencies")
    evidence = (t.label("evidence"), ctx.cited(citations))
    if ctx.is_paper:
        return c.run_in(evidence)
    return c.facts(*_assumptions(t, method), evidence)


def _assumptions(t: Wording, method: str) -> Iterator[c.Fact]:
    yield t.label("assumes"), t(_ASSUMPTIONS[method])
    yield t.label("from-source"), t(_FROM_SOURCE[method])
    yield t.label("our-choice"), t(_OUR_CHOICES[method])


def methods_in_use(ctx: Context) -> list[str]:
    """The second opinions that any TUB has."""
    return [name for name in _METHODS_WITH_A_BASIS if any(getattr(tub.opinions, name) for tub in ctx.analysis.tubs)]


def assumptions_of_methods(ctx: Context) -> list[c.Block]:
    """For the report, which has them once and not with each TUB."""
    blocks: list[c.Block] = []
    for method in methods_in_use(ctx):
        blocks += c.titled(ctx.t(METHOD_NAMES[method]), method, c.facts(*_assumptions(ctx.t, method)), level=3)
    return blocks


def _methods_that_fit(t: Language, settings: Settings, tub: CheckedTub) -> Iterator[str]:
    """Follows the prose of §1.5 and Appendix A."""
    if settings.is_early:
        yield t("opinions.fit.early")
    elif settings.is_running:
        yield t("opinions.fit.topaas")
        yield _fit_of_growth(t, tub.opinions)
        yield _fit_of_tests(t, tub.resolved.answers.get("complexity", UNKNOWN))
    else:
        yield t("opinions.fit.no-phase")
    yield _fit_for_use(t, use_of(tub.resolved))


def _fit_for_use(t: Language, use: Use) -> str:
    if use.is_continuous:
        return f"{t('opinions.fit.continuous')} {t('opinions.fit.only-a-factor')}"
    if use.per_year is None:
        return t("opinions.fit.use-unknown", threshold=FREQUENT_PER_YEAR)
    figures = {"count": use.per_year, "threshold": FREQUENT_PER_YEAR}
    if use.is_frequent:
        return f"{t('opinions.fit.frequent', **figures)} {t('opinions.fit.only-a-factor')}"
    return t("opinions.fit.seldom", **figures)


def _fit_of_growth(t: Language, opinions: Opinions) -> str:
    if opinions.growth is None:
        return t("opinions.fit.growth-no-log")
    if opinions.growth.fits:
        return t("opinions.fit.growth")
    return t("opinions.fit.growth-weak")


def _fit_of_tests(t: Language, complexity: str) -> str:
    if complexity == UNKNOWN:
        return t("opinions.fit.tests-unknown")
    if complexity in _SIMPLE_LOGIC:
        return t("opinions.fit.tests")
    return t("opinions.fit.tests-complex")
