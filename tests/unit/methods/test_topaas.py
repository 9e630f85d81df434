from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ramsfile.methods import topaas
from ramsfile.methods.margins import margins
from ramsfile.methods.questionnaire import questionnaire

# Typed from the guide's §4.2 and the 2011 report's §5.4, in sixths and in the order of the options; x is "not allowed".
NORMAL_2018 = """
    0 3 -3 -6 -12 -18 | 0 3 0 -3 | 0 4 0 -2 | 0 2 0 -3 | 0 6 3 0 -3 | 0 3 0 -3 | 0 3 0 -2 -3 | 0 3 2 0 -2 -3 |
    0 3 2 0 -3 | 0 2 0 -3 -4 | 0 2 0 -2 -4 -6 -12 | 0 0 -2 -3 -4 -6 -9 | 0 3 2 0 -2 | 0 2 0 -6 -12 | 0 2 0 -2 -3
"""
NORMAL_2011 = """
    0 3 -3 -6 -12 -18 | 0 2 0 -3 | 0 4 0 -2 | 0 2 0 -3 | 0 6 3 0 -3 | 0 3 0 -3 | 0 3 0 -2 -3 | 0 3 2 0 -2 -3 |
    0 3 2 0 -3 | 0 2 0 -3 -4 | 0 2 0 -2 -4 -6 -12 | 0 0 -2 -3 -4 -6 -8 | 0 3 2 0 -2 | 0 2 0 -6 -12 | 0 2 0 -2 -3
"""
SIL_2018 = {2: "x x 3 0", 10: "x x 2 0 -2", 11: "x x x 2 0 -2 -3", 12: "x x x 4 3 0 -3", 14: "x 2 0 -2 -3"}
SIL_2011 = {2: "x x 2 0", 10: "x x 2 0 -2", 11: "x x x 2 0 -2 -3", 12: "x x x 4 3 0 -2", 14: "x 2 0 -2 -3"}
NAMES = """
    process: not-recommended sil-1 sil-2 sil-3 sil-4 | inspections: none reviews fagan |
    changes: frequent few none | culture: rules-based goal-oriented self-learning |
    experience: none insufficient desired excellent | client: distant indirect involved |
    complexity: very-complex moderate fairly-simple very-simple | size: over-50k 10k-50k 5k-10k 1k-5k under-1k |
    architecture: none not-followed passive active | compiler: arbitrary familiar certified calibrated |
    traceability: none tests architecture safety-critical full proven |
    testing: none informal low medium high measured-high |
    environment: virtualised shared-hardware dedicated-os bare-metal |
    field_data: none limited significant extensive | monitoring: none limited long-term frequent
"""

METHOD = questionnaire()
answer_sets = st.fixed_dictionaries(
    {key: st.sampled_from(list(aspect.answers)) for key, aspect in METHOD.aspects.items()}
)


def sixths(row):
    return [None if word == "x" else Fraction(int(word), 6) for word in row.split()]


@pytest.mark.parametrize(("edition", "normal", "sil"), [(2018, NORMAL_2018, SIL_2018), (2011, NORMAL_2011, SIL_2011)])
def test_each_value_of_both_columns(edition, normal, sil):
    for aspect, row, names in zip(
        questionnaire(edition).aspects.values(), normal.split("|"), NAMES.split("|"), strict=True
    ):
        key, *answers = names.split()
        assert (f"{aspect.key}:", list(aspect.answers)) == (key, ["unknown", *answers])
        assert [answer.normal for answer in aspect.answers.values()] == sixths(row)
        assert [answer.sil for answer in aspect.answers.values()] == sixths(sil.get(aspect.number, row))


def test_dimensions_and_function_points():
    dimensions = [aspect.dimension for aspect in METHOD.aspects.values()]
    assert dimensions == ["development"] * 6 + ["product"] * 4 + ["traceability", "testing"] + ["use"] * 3
    assert METHOD.lines_per_function_point == {
        "C": 128,
        "C++": 53,
        "Ada83": 71,
        "Ada95": 49,
        "Pascal": 91,
        "Fortran": 107,
        "PL/I": 80,
        "Visual Basic": 32,
        "macro assembly": 213,
        "basic assembly": 320,
    }


@pytest.mark.parametrize(
    ("score", "q"), [("-14/3", 1e-4), ("-4", 1e-4), ("-23/6", 1e-3), ("-6", 1e-5), ("1", 1), ("-5/6", 1)]
)
def test_rounding(score, q):
    assert topaas.q_of(Fraction(score)) == q


@given(st.lists(st.integers(-18, 6), max_size=15))
def test_q_is_the_lowest_power_of_ten_that_does_not_flatter(parts):
    expected = next((exponent for exponent in range(-5, 1) if 6 * exponent >= sum(parts)), 0)
    assert topaas.exponent_of(topaas.total([Fraction(part, 6) for part in parts])) == expected


@given(answer_sets, st.lists(st.sampled_from(list(METHOD.aspects)), max_size=2))
def test_best_and_worst_agree_with_trying_each_combination(answers, open_aspects):
    options = {
        key: list(METHOD.aspects[key].answers) if key in (*open_aspects, "process") else [name]
        for key, name in answers.items()
    }
    scores = [topaas.score_of(METHOD, dict(zip(options, choice, strict=True))) for choice in product(*options.values())]
    possible = [score for score in scores if score is not None]
    assert topaas.spans(METHOD, options).total == topaas.Span(min(possible), max(possible))


@given(answer_sets)
def test_the_slips_are_the_aspects_where_one_other_answer_costs_the_q(answers):
    answers["process"] = "sil-1"
    values = topaas.values_of(METHOD, answers)
    q = topaas.q_of(sum(values.values()))
    costly = {
        key
        for key, aspect in METHOD.aspects.items()
        for other in aspect.answers
        if other not in ("sil-3", "sil-4") and topaas.q_of(topaas.score_of(METHOD, {**answers, key: other})) > q
    }
    assert {slip.aspect for slip in margins(METHOD, answers, values, ()).slips} == costly


@pytest.mark.parametrize(
    ("key", "figure", "best", "derived"),
    [
        ("complexity", 9, "very-simple", "very-simple"),
        ("complexity", 10, "fairly-simple", "fairly-simple"),
        ("complexity", 30, "fairly-simple", "moderate"),
        ("complexity", 60, "moderate", "moderate"),
        ("complexity", 61, "very-complex", "very-complex"),
        ("size", 999, "under-1k", "under-1k"),
        ("size", 1000, "1k-5k", "1k-5k"),
        ("size", 5000, "1k-5k", "5k-10k"),
        ("size", 10000, "5k-10k", "10k-50k"),
        ("size", 50000, "10k-50k", "10k-50k"),
        ("size", 50001, "over-50k", "over-50k"),
    ],
)
def test_the_edges_of_the_bands(key, figure, best, derived):
    aspect = METHOD.aspects[key]
    assert (topaas.best_answer_for(aspect, figure).name, topaas.derived_answer(aspect, figure).name) == (best, derived)
