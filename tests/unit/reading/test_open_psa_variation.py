import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, linalg, stats

from ramsfile.methods.variation import periodic_tests
from tests.support import page_text, run

TIME = "<system-mission-time/>"
A, B = '<basic-event name="a"/>', '<basic-event name="b"/>'
P = '<parameter name="p"/>'


def of(tag, *arguments):
    written = [each if isinstance(each, str) else f'<float value="{each}"/>' for each in arguments]
    return f"<{tag}>{''.join(written)}</{tag}>"


def model(formula, more="", **events):
    defined = "".join(f'<define-basic-event name="{name}">{law}</define-basic-event>\n' for name, law in events.items())
    gate = f'<define-fault-tree name="t"><define-gate name="top">{formula}</define-gate></define-fault-tree>'
    return f"<opsa-mef>{gate}\n<model-data>\n{defined}</model-data>{more}</opsa-mef>"


def parameter(law):
    return f'<model-data><define-parameter name="p">{law}</define-parameter></model-data>'


def solve(tmp_path, text, *arguments, status=0):
    (tmp_path / "m.xml").write_text(text)
    return json.loads(run("tree", tmp_path / "m.xml", "--format=json", *arguments, status=status).stdout)


def top(tmp_path, text, *arguments):
    return solve(tmp_path, text, *arguments)["trees"][0]


def band(tree):
    return [tree["uncertainty"][key] for key in ("q05", "median", "q95")]


@pytest.mark.parametrize(
    ("law", "probability", "average"),
    [
        (of("exponential", 1e-3, TIME), 1 - math.exp(-1), math.exp(-1)),
        (of("exponential", 1e-3, 1000), 1 - math.exp(-1), 1 - math.exp(-1)),
        (of("GLM", 0.01, 1e-6, 1, TIME), 1e-6 / 1.000001, (1e-6 + (0.01 - 1e-6) / 1000) / 1.000001),
        (
            of("Weibull", 1, 0.5, 990, TIME),
            1 - math.exp(-(10**0.5)),
            (8 + 2 * (1 + 10**0.5) * math.exp(-(10**0.5))) / 1000,
        ),
        (of("periodic-test", 0.01, 100, 0, TIME), 1 - math.exp(-1), math.exp(-1)),
        (of("ite", of("lt", TIME, 300), 0.1, 0.2), 0.2, 0.17),
        (of("ite", of("lt", of("mul", 3, TIME), 1000), 0.1, 0.4), 0.4, 0.3),
        (of("ite", of("and", of("gt", TIME, 500.25), of("leq", TIME, 500.5)), 1, 0), 0, 0.00025),
        (of("ite", of("or", of("geq", of("mod", TIME, 10), 9), of("not", 1)), 1, 0), 0, 0.1),
        (of("switch", of("case", of("lt", TIME, 100), 0.5), of("case", of("lt", TIME, 500), 0.25), 0.1), 0.1, 0.2),
        (of("switch", of("case", of("df", 1, 1), 0.5), of("case", of("eq", 1, 1), 0.25), 0.1), 0.25, 0.25),
        (of("ite", of("eq", 0, 0), 0.3, of("div", 1, 0)), 0.3, 0.3),
        (of("ite", of("lt", TIME, 999), of("div", of("sqrt", of("sub", 999, TIME)), 100), 0), 0, 999**1.5 / 150_000),
    ],
)
def test_a_model_is_averaged_over_its_mission_time(tmp_path, law, probability, average):
    tree = top(tmp_path, model(A, a=law), "--mission-time=1000")
    assert (tree["probability"], tree["average"]) == approx((probability, average), rel=1e-6)


def test_a_group_is_split_at_each_moment(tmp_path):
    factor = of("factor", of("div", TIME, 2000))
    parts = of("members", A, B) + of("distribution", of("exponential", 1e-4, TIME)) + factor
    text = model(of("and", A, B), f'<define-CCF-group name="g" model="beta-factor">{parts}</define-CCF-group>')

    def both(time):
        whole, beta = 1 - math.exp(-1e-4 * time), time / 2000
        return beta * whole + (1 - beta * whole) * ((1 - beta) * whole) ** 2

    assert top(tmp_path, text, "--mission-time=1000")["average"] == approx(integrate.quad(both, 0, 1000)[0] / 1000)


@settings(max_examples=40)
@given(st.sampled_from([1e-6, 4e-4, 0.02]), st.sampled_from([0, 4e-4, 0.3]), st.floats(0, 300), st.floats(0, 2000))
def test_a_tested_part_with_repair_against_its_markov_chain(rate, repair_rate, first_test, hours):
    rates = np.array([[-rate, rate, 0], [0, 0, 0], [repair_rate, 0, -repair_rate]])
    state = np.array([1.0, 0, 0])
    now = 0
    for test in np.arange(first_test, hours, 120):
        working, failed, in_repair = state @ linalg.expm(rates * (test - now))
        state = np.array([working, 0, failed + in_repair])
        now = test
    expected = (state @ linalg.expm(rates * (hours - now)))[1:].sum()
    assert periodic_tests.with_repair(rate, repair_rate, 120, first_test, hours) == approx(expected, rel=1e-6)
    assert periodic_tests.with_repair(rate, repair_rate, 120, first_test, np.array([hours, 5000]))[0] == approx(
        expected
    )


@pytest.mark.parametrize(
    ("hours", "works_in_test", "expected"),
    [(100, 1, 0), (105, 0, 1), (105, 1, 0.2), (190, 0, 0.2 * 0.25 + 0.2 * 0.75 * 0.1), (205, 1, 0.065 + 0.935 * 0.2)],
)
def test_the_full_periodic_test_by_hand(tmp_path, hours, works_in_test, expected):
    """Only tests break this part, one in five. They find three in four, and one repair in ten fails at once."""
    law = of("periodic-test", 0, 0, 1, 100, 100, 0.2, 10, works_in_test, 0.75, 0.1, hours)
    assert top(tmp_path, model(A, a=law))["probability"] == approx(expected)


@pytest.mark.parametrize(
    ("law", "distribution"),
    [
        (of("uniform-deviate", 0.1, 0.3), stats.uniform(0.1, 0.2)),
        (of("normal-deviate", 0.5, 0.1), stats.norm(0.5, 0.1)),
        (of("lognormal-deviate", -6, 0.5), stats.lognorm(0.5, scale=math.exp(-6))),
        (of("lognormal-deviate", 0.01, math.exp(1.28155), 0.9), stats.lognorm(1, scale=0.01 * math.exp(-0.5))),
        (of("gamma-deviate", 3, 0.01), stats.gamma(3, scale=0.01)),
        (of("beta-deviate", 4, 30), stats.beta(4, 30)),
        (of("normal-deviate", of("normal-deviate", 0.5, 0.03), 0.04), stats.norm(0.5, 0.05)),
    ],
)
def test_deviates(tmp_path, law, distribution):
    assert band(top(tmp_path, model(A, a=law), "--uncertainty")) == approx(
        distribution.ppf([0.05, 0.5, 0.95]), rel=0.02
    )


def test_a_parameter_is_drawn_once_for_all_that_use_it(tmp_path):
    uniform = of("uniform-deviate", 0, 1)
    shared = top(tmp_path, model(of("and", A, B), parameter(uniform), a=P, b=P), "--uncertainty")
    apart = top(tmp_path, model(of("and", A, B), a=uniform, b=uniform), "--uncertainty")
    twice = top(tmp_path, model(A, a=of("mul", uniform, uniform)), "--uncertainty")
    means = [tree["uncertainty"]["mean"] for tree in (shared, apart, twice)]
    assert means == approx([1 / 3, 1 / 4, 1 / 4], rel=0.01)


def test_samples_below_zero_count_as_zero(tmp_path):
    tree = top(tmp_path, model(A, a=of("normal-deviate", 0, 0.1)), "--uncertainty")
    assert (band(tree)[0], tree["uncertainty"]["mean"]) == (0, approx(0.1 / math.sqrt(2 * math.pi), rel=0.02))


@pytest.mark.parametrize(
    ("law", "lost"),
    [
        (of("lognormal-deviate", 0.01, 0.5, 0.95), "uncertainty"),
        (of("lognormal-deviate", 0.01, 3, 95), "uncertainty"),
        (of("normal-deviate", 0.5, -0.1), "uncertainty"),
        (of("uniform-deviate", 0.5, 0.1), "uncertainty"),
        (of("beta-deviate", -1, -1), "uncertainty"),
        (of("gamma-deviate", -1, -0.1), "uncertainty"),
        (of("sqrt", of("normal-deviate", 0.1, 0.1)), "uncertainty"),
        (of("div", of("log", of("sub", TIME, 100)), 100), "average"),
        (of("periodic-test", 0, 0, 1, 100, 100, 0.2, 101, 1, 0.75, 0.1, 500), "probability"),
        (of("periodic-test", 0, 0, 1, 100, 100, 0.2, 10, 1, 75, 0.1, 500), "probability"),
        (of("periodic-test", 1e-3, 1, 0, 0, 500), "probability"),
        (of("switch", of("case", 1, 0.5)), "probability"),
        (of("switch", 0.5, 0.1), "probability"),
        (of("ite", 1, 0.5), "probability"),
        (of("ite", 1, 0.5, '<parameter name="nope"/>'), "probability"),
    ],
)
def test_an_expression_without_a_value_gives_a_finding_and_no_number(tmp_path, law, lost):
    result = solve(tmp_path, model(of("or", B, A), b=of("beta-deviate", 1, 9), a=law), "--uncertainty", status=1)
    assert [each["line"] for each in result["findings"]] == [4]
    assert result["trees"][0][lost] is None


def imports(project, name, text, yaml=""):
    project.write(f"{name}.xml", text)
    return project.write(f"{name}.md", f"---\nkind: fault-tree\nimport: {name}.xml\nmission_time: 1000\n{yaml}\n---\n")


def test_a_tree_that_imports_a_model_is_judged_on_its_average(project):
    """The mission ends just after a test, which makes the probability at that moment look good."""
    imports(project, "tree", model(A, a=of("periodic-test", 1e-4, 999, 0, TIME)), "top: top\nrequirement: 1e-3")
    (tree,) = project.json("tree")["trees"]
    assert (tree["probability"], tree["meets_requirement"]) == (approx(1e-4, rel=1e-3), False)
    assert "taken here as 1,000 hours" in page_text(project.build("--no-reports") / "trees/tree.html")


def test_beside_tested_events_one_mission_follows_another(project):
    yaml = "top: both\ngates: {both: {and: [top, t]}}\nevents: {t: {rate: 1e-8, test_interval: 2000}}"
    (tree,) = imports(project, "tree", model(A, a=of("div", TIME, 1000)), yaml).json("tree")["trees"]
    assert tree["average"] == approx(1e-5 * (1 / 3 + 1 / 4), rel=1e-4)


def test_parameters_of_one_name_in_two_imports_are_drawn_apart(project):
    uniform = parameter(of("uniform-deviate", 0, 1))
    imports(project, "other", model(B, uniform, b=P), "top: top")
    imports(project, "both", model(A, uniform, a=P), "top: all\ngates: {all: {and: [top, other]}}")
    assert project.json("tree", "--uncertainty")["trees"][0]["uncertainty"]["mean"] == approx(1 / 4, rel=0.01)
