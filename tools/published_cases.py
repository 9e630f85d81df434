"""The manual's page of published cases, with our figures worked out from `tests/published/`."""

from collections.abc import Iterator

from ramsfile.base.resources import SCHEMA
from ramsfile.base.texts import Language, fraction
from ramsfile.methods.opinions.plausibility import Plausibility
from ramsfile.methods.opinions.residual import Bound
from ramsfile.reading.locate import Location
from ramsfile.results.analysing import analyse
from ramsfile.results.tubs import CheckedTub
from tools.markdown import page, table

t = Language()
_CASES = SCHEMA.parent / "tests" / "published"


def files() -> dict[str, str]:
    """The page's text, by its path."""
    introduction = (
        "Three published analyses are kept as RAMS files in `tests/published/`. Their evidence is not public, so "
        "they are drafts. To see one as a report, run `ramsfile report tests/published/sobek -o sobek.pdf`."
    )
    text = page("Published cases", "tests/published", introduction, *_topaas(), *_verhoef())
    return {"docs/published-cases.md": text}


def _tub(case: str, name: str) -> CheckedTub:
    return analyse(Location(_CASES / case)).tubs_by_id[name]


def _topaas() -> Iterator[str]:
    sobek = _tub("sobek", "sobek")
    valve = _tub("valve-controller", "valve-controller")
    header = ["Aspect", "SOBEK, Maeslant barrier (guide, Appendix C)", "Valve controller (2011 report, §6.2)"]
    answers = [[f"`{key}`", _answer(sobek, key), _answer(valve, key)] for key in sobek.values]
    totals = [
        ["**Score**", f"**{t.show(sobek.score)}**", f"**{t.show(valve.score)}**"],
        ["**Q**", f"**{t.probability(sobek.q)}**", f"**{t.probability(valve.q)}**"],
        ["Unrounded", t.probability(sobek.q_unrounded), t.probability(valve.q_unrounded)],
        ["As published", "−4⅔; Q 10⁻⁴", "−4⅓; 4.6·10⁻⁵"],
    ]
    yield "## TOPAAS"
    yield table(header, answers + totals)
    yield (
        "The guide prints −4⅔ for SOBEK because its example departs from its own tables twice: it gives "
        "`architecture` −⅓ where the table has 0, and `environment` ½ where the table has ⅓. "
        "ramsfile follows the tables; Q is the same. "
        "The example also numbers the options without Unknown, which is why documents name their answers in words."
    )


def _answer(tub: CheckedTub, aspect: str) -> str:
    return f"`{tub.resolved.answers[aspect]}` {fraction(tub.values[aspect], signed=True)}"


def _verhoef() -> Iterator[str]:
    project = _tub("verhoef", "acceptance").opinions.project
    assert project is not None
    document = (_CASES / "verhoef" / "acceptance.md").read_text(encoding="utf-8")
    flagged = t.show([t(f"opinions.measure.{name}") for name in project.flagged])
    yield "## Verhoef on the Maeslant barrier"
    yield (
        "*Software as strong as a dyke* holds the barrier's software against benchmarks and against the "
        "Bishop–Bloomfield bound. One of its three documents:"
    )
    yield f"```yaml\n{document}```"
    yield table(["Figure", "The paper", "ramsfile"], _benchmark_rows(project) + _bound_rows())
    yield (
        "The small differences arise where the paper truncates. Like the paper, ramsfile flags these as better "
        f"than the best in class: {flagged}. "
        "The paper sets a cost in euros beside a benchmark in dollars, and so does this document."
    )


def _benchmark_rows(project: Plausibility) -> list[list[str]]:
    ours = {comparison.measure: comparison.value for comparison in project.comparisons}
    return [
        ["Function points", "8,490", f"{project.function_points:,.1f}"],
        ["Function points per person (best in class 315)", "707", f"{ours['function_points_per_person']:.1f}"],
        ["Lines per person-month (1,095)", "1,500", t.number(ours["lines_per_person_month"])],
        ["Cost per function point (1,598)", "742", t.number(ours["cost_per_function_point"])],
    ]


def _bound_rows() -> list[list[str]]:
    acceptance = _bound("acceptance")
    per_hour = _bound("per-hour")
    per_demand = _bound("per-demand")
    worst_and_best = f"{t.number(acceptance.worst)} and {t.number(acceptance.best)}"
    return [
        ["Failures a year, at worst and at best", "3.7 and 0.37", worst_and_best],
        ["Defects that SIL 4 allows over 5,844 hours", "1/6,294 to 1/629", _defects_allowed(per_hour)],
        ["Defects that SIL 4 allows over 9 demands", "1/408 to 1/41", _defects_allowed(per_demand)],
        ["Demands that 119 defects need for 10⁻⁴", "437,776", t.show(per_demand.period_needed)],
    ]


def _bound(name: str) -> Bound:
    bound = _tub("verhoef", name).opinions.residual_defects
    assert bound is not None
    return bound


def _defects_allowed(bound: Bound) -> str:
    assert bound.defects_allowed is not None
    fewest, most = bound.defects_allowed
    return f"1/{round(1 / fewest):,} to 1/{round(1 / most):,}"
