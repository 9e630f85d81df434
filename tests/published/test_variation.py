import csv
import json
import math

import pytest
from pytest import approx

from tests.support import PUBLIC_DATA, run

MODELS = PUBLIC_DATA / "open-psa"
TRIALS = 100_000


def rows_of(name):
    if not MODELS.is_dir():
        return [pytest.param(None, marks=pytest.mark.skip(reason="needs the public test data, in RAMSFILE_TEST_DATA"))]
    with (MODELS / name).open() as table:
        return [pytest.param(row, id=f"{row['files']}-{row.get('mission_time')}") for row in csv.DictReader(table)]


def solved(row, *arguments):
    files = [MODELS / name for name in row["files"].split(";")]
    trees = json.loads(run("tree", *files, "--format=json", "--no-cut-sets", *arguments).stdout)["trees"]
    return next(tree for tree in trees if tree["id"] == row["top"])


@pytest.mark.parametrize("row", rows_of("expected-expressions.csv"))
def test_an_expression(row):
    tree = solved(row, "--mission-time", row["mission_time"])
    assert tree["probability"] == approx(float(row["probability"]), rel=1e-5, abs=0)


@pytest.mark.parametrize("row", rows_of("expected-average.csv"))
def test_an_average(row):
    assert solved(row, "--mission-time", row["mission_time"])["average"] == approx(float(row["pfd_avg"]), rel=0.001)


@pytest.mark.parametrize("row", rows_of("expected-uncertainty.csv"))
def test_an_uncertainty(row):
    """Both sides are samples. SCRAM's quantiles are also estimated, which is rough at the low end of a skewed one."""
    found = solved(row, "--uncertainty", "--trials", TRIALS)["uncertainty"]
    mean, sigma, q05, q95 = (float(row[key]) for key in ("mean", "sigma", "q05", "q95"))
    assert found["mean"] == approx(mean, abs=4 * sigma * math.sqrt(2 / TRIALS))
    assert found["sigma"] == approx(sigma, rel=0.03 * max(1, sigma / mean))
    assert found["q95"] == approx(q95, rel=0.04)
    assert found["q05"] == approx(q05, rel=0.04, abs=1e-6 * q95)
