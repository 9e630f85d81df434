import json
import math

import pytest

from tests.support import run


@pytest.mark.parametrize(
    ("written", "doubt"),
    [("99.999", 1e-5), ("99,999", 1e-5), ("99.999 %", 1e-5), ("97.500", 0.025), ("99.9999999", 1e-9), ("90", 0.1)],
)
def test_a_percentage_has_one_reading(written, doubt):
    planned = json.loads(run("plan", "1e-4", "--confidence", written, "--format=json").stdout)
    assert planned["demands_needed"] == math.ceil(math.log(doubt) / math.log1p(-1e-4))
    assert planned["confidence"] == round(1 - doubt, 12)


def test_the_confidence_is_printed_as_it_was_given():
    assert "99.999%" in run("plan", "1e-4", "--confidence", "99.999").stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("1e-4 --confidence 100.000", "between 0 and 100"),
        ("1e-4 --confidence 0.999", "write 99.9"),
        ("1e-4 --confidence 99.9999999999", "at most 99.9999999"),
        ("1.000", "between 0 and 1"),
        ("1e-4 --seconds-per-demand 0", "more than 0"),
        ("1e-4 --demands-per-year 1.825", "as 1825 or as 1.8250"),
    ],
)
def test_a_number_that_cannot_be_used_is_refused_with_the_cause(arguments, words):
    assert words in run("plan", *arguments.split(), status=2).stderr
