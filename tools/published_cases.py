"""The manual's page of published cases, with our figures worked out from `tests/published/`."""

from collections.abc import Iterator

from ramsfile.base.resources import SCHEMA
from ramsfile.base.texts import Language, fraction
from ramsfile.reading.locate import Location
from ramsfile.results.analysing import analyse
from ramsfile.results.tubs import CheckedTub
from tools.markdown import page, table

t = Language()
_CASES = SCHEMA.parent / "tests" / "published"


def files() -> dict[str, str]:
    introduction = (
        "Three published analyses are kept as RAMS files in `tests/published/`. Their evidence is not public, so "
        "they are "
        "drafts. To see one as a report, run `ramsfile report tests/published/sobek -o sobek.pdf`."
    )
    return {
        "docs/published-cases.md": page("Published cases", "tests/published", introduction, *_topaas(), *_verhoef())
    }


def _tub(case: str, name: str) -> CheckedTub:
    return analyse(Location(_CASES / case)).tub_named(name)


def _topaas() -> Iterator[str]:
    sobek, valve = _tub("sobek", "sobek"), _tub("valve-controller", "valve-controller")
    rows = [
        [f"`{key}`", *(f"`{tub.resolved.answers[key]}` {fraction(tub.values[key], True)}" for tub in (sobek, valve))]
        for key in sobek.values
    ]
    totals = [
        ["**Score**", *(f"**{t.show(tub.score)}**" for tub in (sobek, valve))],
        ["**Q**", *(f"**{t.probability(tub.q)}**" for tub in (sobek, valve))],
        ["Unrounded", *(t.probability(tub.q_unrounded) for tub in (sobek, valve))],
        ["As published", "−4⅔; Q 10⁻⁴", "−4⅓; 4.6·10⁻⁵"],
    ]
    yield "## TOPAAS"
    yield table(
        ["Aspect", "SOBEK, Maeslant barrier (guide, Appendix C)", "Valve controller (2011 report, §6.2)"], rows + totals
    )
    yield (
        "The guide prints −4⅔ for SOBEK because its example departs from its own tables twice: it gives "
        "`architecture` −⅓ "
        "where the table has 0, and `environment` ½ where the table has ⅓. ramsfile follows the tables; Q is the same. "
        "The example also numbers the options without Unknown, which is why documents name their answers in words."
    )


def _verhoef() -> Iterator[str]:
    first, hourly, demanded = (_tub("verhoef", name).opinions for name in ("acceptance", "per-hour", "per-demand"))
    assert first.project and first.residual_defects and hourly.residual_defects and demanded.residual_defects
    ours = {each.measure: each.value for each in first.project.comparisons}

    def allowed(defects: tuple[float, float] | None) -> str:
        return " to ".join(f"1/{round(1 / count):,}" for count in defects or ())

    yield "## Verhoef on the Maeslant barrier"
    yield (
        "*Software as strong as a dyke* holds the barrier's software against benchmarks and against the "
        "Bishop–Bloomfield bound. One of its three documents:"
    )
    yield f"```yaml\n{(_CASES / 'verhoef' / 'acceptance.md').read_text(encoding='utf-8')}```"
    yield table(
        ["Figure", "The paper", "ramsfile"],
        [
            ["Function points", "8,490", f"{first.project.function_points:,.1f}"],
            ["Function points per person (best in class 315)", "707", f"{ours['function_points_per_person']:.1f}"],
            ["Lines per person-month (1,095)", "1,500", t.number(ours["lines_per_person_month"])],
            ["Cost per function point (1,598)", "742", t.number(ours["cost_per_function_point"])],
            [
                "Failures a year, at worst and at best",
                "3.7 and 0.37",
                f"{t.number(first.residual_defects.worst)} and {t.number(first.residual_defects.best)}",
            ],
            [
                "Defects that SIL 4 allows over 5,844 hours",
                "1/6,294 to 1/629",
                allowed(hourly.residual_defects.defects_allowed),
            ],
            [
                "Defects that SIL 4 allows over 9 demands",
                "1/408 to 1/41",
                allowed(demanded.residual_defects.defects_allowed),
            ],
            ["Demands that 119 defects need for 10⁻⁴", "437,776", t.show(demanded.residual_defects.period_needed)],
        ],
    )
    flagged = t.show([t(f"opinions.measure.{name}") for name in first.project.flagged])
    yield (
        f"The small differences arise where the paper truncates. Like the paper, ramsfile flags these as better "
        f"than the best in class: {flagged}. "
        "The paper sets a cost in euros beside a benchmark in dollars, and so does this document."
    )
