import math

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.stats import beta

from ramsfile.methods.opinions import digrel, plausibility
from ramsfile.methods.opinions.operation import confidence, demands_needed, demonstrate, update
from ramsfile.methods.opinions.residual import Bound, per_demand, sil_target

TESTS = (1, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000)
# The guide's Table 1, by exponent.
TABLE_1 = {
    0: (100,) * 12,
    -1: (10, 65.13, 95.76, *(100,) * 9),
    -2: (1, 9.56, 26.03, 63.40, 95.10, *(100,) * 7),
    -3: (0.1, 1, 2.96, 9.52, 25.93, 63.23, 95.03, *(100,) * 5),
    -4: (0.01, 0.1, 0.3, 1, 2.96, 9.52, 25.92, 63.21, 95.01, 99.99, 100, 100),
    -5: (0, 0.01, 0.03, 0.1, 0.3, 1, 2.96, 9.52, 25.91, 63.21, 95.01, 99.99),
}
# Where it is a hundredth off from 1 − (1 − Q)ⁿ.
MISPRINTS = {(-4, 30_000): 95.02, (-4, 100_000): 100, (-5, 30_000): 25.92, (-5, 300_000): 95.02, (-5, 1_000_000): 100}


def test_table_1_of_the_guide():
    for exponent, row in TABLE_1.items():
        for tests, printed in zip(TESTS, row, strict=True):
            assert round(100 * confidence(10.0**exponent, tests), 2) == MISPRINTS.get((exponent, tests), printed)


def test_demonstration():
    assert demands_needed(1e-2, 0.95) == 299
    assert demands_needed(1e-4, 0.99) == math.ceil(math.log(0.01) / math.log(1 - 1e-4))
    assert demands_needed(1e-2, 0.95, failures=1) == next(
        n for n in range(999) if 0.99**n + n * 0.01 * 0.99 ** (n - 1) <= 0.05
    )
    assert demonstrate(144 * 365 * 10, 0, None).upper_95 == approx(5.700e-6, rel=1e-4)
    two = demonstrate(1000, 2, 1e-4)
    assert two.upper_95 == approx(6.282e-3, rel=1e-4)
    assert (1 - two.lower_95) ** 1000 + 1000 * two.lower_95 * (1 - two.lower_95) ** 999 == approx(0.95)
    assert (demonstrate(3, 3, 0.1).upper_95, demonstrate(3, 0, 0.1).lower_95) == (1, 0)


def test_update():
    clean = update({1e-4: 1}, 10_000, 0, 0.5)
    assert (clean.mean, clean.upper_95) == approx((3.333e-5, 1.280e-4), rel=5e-4)
    assert update({1e-4: 1}, 1000, 2, 0.5).mean == approx(4.167e-4, rel=1e-4)
    assert update({1.0: 1}, 9, 0, 0.5).mean == approx(0.5 / 10)


def test_a_mixture_agrees_with_integration():
    def density(q):
        return (0.7 * beta.pdf(q, 2, 18) + 0.3 * beta.pdf(q, 2, 198)) * q * (1 - q) ** 49

    found = update({0.1: 0.7, 0.01: 0.3}, 50, 1, 2)
    whole = quad(density, 0, 1, points=[0.01, 0.1])[0]
    assert found.mean == approx(quad(lambda q: q * density(q), 0, 1, points=[0.01, 0.1])[0] / whole)
    assert quad(density, 0, found.upper_95)[0] / whole == approx(0.95)


def test_bishop_bloomfield():
    assert (Bound(100, 10, "years").worst, Bound(100, 10, "years").best) == approx((3.7, 0.37), rel=0.01)
    assert [round(1 / n) for n in Bound(3, 5844, "hours", 1, sil_target(4, "hours")).defects_allowed] == [6295, 629]
    demands = Bound(119, 9, "demands", 1, sil_target(4, "demands"))
    assert ([round(1 / n) for n in demands.defects_allowed], demands.period_needed) == ([409, 41], 437_777)
    assert sil_target(1, "years") == approx(1e-5 * 8766)


def test_a_rate_in_time_needs_a_demand_rate():
    assert (per_demand(1e-4, "hours", None), per_demand(1e-4, "hours", 8766), per_demand(0.5, "years", 100)) == (
        None,
        approx(1e-4),
        0.005,
    )


def test_benchmarks_apply_only_near_their_size():
    figures = {"lines": 450_000, "staff": 12, "person_months": 300, "months": 36}
    assert plausibility.compare("systems", 8490, figures).flagged == [
        "function_points_per_person",
        "lines_per_person_month",
        "staff",
    ]
    assert "months" in plausibility.compare("military", 8490, figures).flagged
    assert plausibility.compare("systems", 60, figures).flagged == []


def test_digrel():
    assert [digrel.baseline(0, "high"), digrel.baseline(3, "medium"), digrel.baseline(4, "low")] == [1e-1, 1e-5, 1e-7]
    assert digrel.cells({1: 0.5, 2: 0.5}, {"medium": 0.7, "high": 0.3}) == approx({1e-2: 0.15, 1e-3: 0.5, 1e-4: 0.35})
    assert digrel.failure_modes(1e-5, 0.1) == approx({"fatal": 1e-6, "no-signal": 4.5e-6, "spurious": 4.5e-6})


@pytest.mark.parametrize(
    ("counts", "name", "expected"),
    [
        ({"inputs": 3, "outputs": 3}, "signals", "few"),
        ({"inputs": 4, "outputs": 3}, "signals", "medium"),
        ({"inputs": 1, "outputs": 8}, "signals", "high"),
        ({"function_blocks": 100}, "function_blocks", "very-high"),
        ({"function_blocks": 101}, "function_blocks", "extreme"),
        ({"memories": 0, "parameters": 0}, "variability", "very-simple"),
        ({"memories": 5, "parameters": 15}, "variability", "high"),
        ({"interconnection": 0.2}, "interconnection", "medium"),
        ({"upstream": 2, "downstream": 6}, "neighbours", "high"),
    ],
)
def test_istec_classes(counts, name, expected):
    assert digrel.istec_classes(counts)[name] == expected


def test_the_taxonomy_is_that_of_the_slides():
    locations = ["os", "apu-ef", "apu-frs", "apu-as", "proprietary", "vu-frs", "vu-as", "vu-ef", "dcs", "dlc"]
    extents = [
        "RRRR.RRR..",
        "RRRR......",
        "RR........",
        "RRRRR.....",
        "RR..R.....",
        "RRR.RRRRRR",
        "RR..R.....",
        "RR..R.....",
        "RR..RRRRR.",
        ".....RR...",  # one voting unit, which only the table of cases has
    ]
    situations = ["online-detection", "offline-detection", "spurious-action", "latent", "triggered-by-demand"]
    tables = (
        ("extent", extents, "location", locations),
        ("effect", ["R.R.R", ".RRRR", ".RRRR", "R.R.R"], "uncovered_by", situations),
    )
    for row_key, rows, column_key, columns in tables:
        for value, row in zip(digrel.taxonomy_values()[row_key], rows, strict=True):
            found = (list(digrel.irrelevant_pairs({row_key: value, column_key: column})) for column in columns)
            assert "".join("." if pairs else "R" for pairs in found) == row
