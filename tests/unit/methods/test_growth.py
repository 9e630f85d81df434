from itertools import accumulate

import numpy as np
import pytest

from ramsfile.methods.opinions.failures import Failures
from ramsfile.methods.opinions.growth import analyse, fit, laplace

INTERVALS = [9, 12, 11, 4, 7, 2, 5, 8, 5, 7, 1, 6, 1, 9, 4, 1, 3, 3, 6, 1, 11, 33, 7, 91, 2, 1]
END = 100
# By model: its mean number of failures and its rate, written out again; and the a and b to simulate with.
MODELS = {
    "goel-okumoto": (lambda t, b: 1 - np.exp(-b * t), lambda t, b: b * np.exp(-b * t), 0.025),
    "delayed-s-shaped": (lambda t, b: 1 - (1 + b * t) * np.exp(-b * t), lambda t, b: b * b * t * np.exp(-b * t), 0.05),
    "musa-okumoto": (lambda t, b: np.log(1 + b * t), lambda t, b: b / (1 + b * t), 0.2),
}


def simulate(model, a, rng):
    mean, _, b = MODELS[model]
    grid = np.linspace(0, END, 5001)
    return np.sort(np.interp(rng.uniform(0, mean(END, b), rng.poisson(a * mean(END, b))), mean(grid, b), grid))


def test_the_check_values():
    times = list(accumulate(INTERVALS))
    growth = analyse(Failures(times, times[-1]))
    found = next(each for each in growth.fits if each.model == "goel-okumoto")
    assert growth.laplace == pytest.approx(-2.447, abs=5e-4)
    assert (found.a, found.b, found.rate) == pytest.approx((33.99, 0.005790, 0.0463), rel=1e-3)
    # Its log-likelihood, by the textbook formula.
    likelihood = 26 * np.log(33.99 * 0.00579) - 0.00579 * sum(times) - 33.99 * (1 - np.exp(-0.00579 * 250))
    assert found.aic == pytest.approx(4 - 2 * likelihood, abs=1e-3)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("in_periods", [False, True])
def test_a_fit_recovers_its_parameters_and_ranks_first(model, in_periods):
    times = simulate(model, 20_000, np.random.default_rng(1))
    counts, edges = np.histogram(times, 50, (0, END))
    best = analyse(Failures(edges[1:], END, counts.tolist()) if in_periods else Failures(times, END)).fits[0]
    assert (best.model, best.a, best.b) == (
        model,
        pytest.approx(20_000, rel=0.05),
        pytest.approx(MODELS[model][2], rel=0.07),
    )


@pytest.mark.parametrize("model", MODELS)
def test_the_interval_covers_the_true_rate_nine_times_in_ten(model):
    rng = np.random.default_rng(2)
    true_rate = 80 * MODELS[model][1](END, MODELS[model][2])
    fits = [fit(model, Failures(simulate(model, 80, rng), END)) for _ in range(300)]
    assert 0.85 <= np.mean([each.lower_95 <= true_rate <= each.upper_95 for each in fits]) <= 0.95


def test_the_trend_of_counts_follows_the_textbook_formula():
    counts = [9, 7, 8, 4, 3, 1]
    total, periods = sum(counts), len(counts)
    expected = (sum(i * n for i, n in enumerate(counts)) - (periods - 1) / 2 * total) / np.sqrt(
        (periods**2 - 1) / 12 * total
    )
    assert laplace(Failures(range(1, 7), 6, counts)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("failures", "reason"),
    [
        (Failures([], 0), "too-few"),
        (Failures([1, 2, 4, 50], 100), "too-few"),
        (Failures(range(1, 41), 40), "no-growth"),
        (Failures([0] * 12, 40), "no-fit"),
        (Failures([1, 2, 3], 3, [30, 0, 0]), "no-fit"),
    ],
)
def test_without_good_data_there_is_no_figure(failures, reason):
    growth = analyse(failures)
    assert (growth.no_figure, growth.fits) == (reason, ())
