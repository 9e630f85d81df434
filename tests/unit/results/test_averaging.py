import itertools
import math
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook
from pytest import approx

from tests.event_trees import by_id
from tests.support import Project, page_text, run

YEARLY = "rate: 1e-5, test_interval: 8760, evidence: plan"
BOTH_PROBABILITY = 1.8104e-3
BOTH_AVERAGE = 2.3965e-3
STAGGERED_AVERAGE = 1.5173e-3


def plant(project, *events, top=None, more=""):
    """A tree over the events a, b, c and so on. By default it needs all of them."""
    names = "abcdefghijklmnop"[: len(events)]
    entries = "".join(f"  {name}: {{{event}}}\n" for name, event in zip(names, events, strict=True))
    gates = top or f"top: {{and: [{', '.join(names)}]}}"
    return project.write(
        "tree.md", f"---\nkind: fault-tree\ntop: top\n{more}\ngates: {{{gates}}}\nevents:\n{entries}---\n"
    )


def judged(project, second=YEARLY, requirement=2e-3):
    """The pair beside the task, whose Q of 10⁻³ counts for 10⁻⁹."""
    top = "top: {or: [pair, software]}, pair: {and: [a, b]}, software: {and: [stays-open, c]}"
    rare = "probability: 1e-6, evidence: plan"
    return plant(project, YEARLY, second, rare, top=top, more=f"requirement: {requirement}")


def solved(project):
    return project.json("tree")["trees"][0]


def mean_of_all(expected_failures, count):
    """The integral of (1 − e^−λt)ⁿ, by the binomial theorem."""
    terms = [math.comb(count, k) * (-1) ** k * -math.expm1(-k * expected_failures) / k for k in range(1, count + 1)]
    return 1 + math.fsum(terms) / expected_failures


@pytest.mark.parametrize(
    ("events", "probability", "average"),
    [
        ([YEARLY, YEARLY], BOTH_PROBABILITY, BOTH_AVERAGE),
        ([YEARLY, f"{YEARLY}, first_test: 4380"], BOTH_PROBABILITY, STAGGERED_AVERAGE),
        ([YEARLY, f"{YEARLY}, first_test: 8760"], BOTH_PROBABILITY, BOTH_AVERAGE),
        ([f"{YEARLY}, first_test: 100", f"{YEARLY}, first_test: 100"], BOTH_PROBABILITY, BOTH_AVERAGE),
        ([YEARLY, YEARLY, YEARLY], 7.703e-5, 1.5142e-4),
    ],
)
def test_parts_that_are_tested_together(project, events, probability, average):
    tree = solved(plant(project, *events))
    assert (tree["probability"], tree["average"]) == approx((probability, average), rel=5e-5)


@pytest.mark.parametrize(("rate", "interval", "count"), [(1e-3, 1000, 12), (1, 8760, 2), (1e-8, 5e6, 2), (0.5, 0.1, 3)])
def test_steep_curves_and_intervals_beyond_the_horizon(project, rate, interval, count):
    tree = solved(plant(project, *[f"rate: {rate}, test_interval: {interval}"] * count))
    assert tree["average"] == approx(mean_of_all(rate * interval, count), rel=1e-7)


@pytest.mark.parametrize("other", ["probability: 0.1", "rate: 1e-4", "rate: 1e-4, repair_time: 24"])
def test_events_that_are_not_tested_keep_their_probability(project, other):
    alone = solved(plant(project, other, more="mission_time: 500"))
    assert alone["average"] == alone["probability"]
    beside_a_pair = solved(plant(project, YEARLY, YEARLY, other, more="mission_time: 500"))
    assert beside_a_pair["average"] == approx(alone["probability"] * BOTH_AVERAGE, rel=5e-5)


TESTED = st.tuples(
    st.sampled_from([1e-5, 3e-4, 4e-3]),
    st.sampled_from([60, 90, 120, 360]),
    st.sampled_from([0, 30, 45]),
    st.sampled_from([0, 8]),
)


@settings(max_examples=25)
@given(st.lists(TESTED, min_size=3, max_size=5), st.integers(1, 3), st.booleans())
def test_random_trees_against_enumeration_at_each_moment(tmp_path_factory, parts, needed, negated):
    times = (np.arange(36_000) + 0.5) / 100
    down = []
    entries = []
    for rate, interval, first, repair in parts:
        down.append(1 - np.exp(-rate * ((times - first) % interval)) + rate * repair / (1 + rate * repair))
        entries.append(
            f"rate: {rate}, test_interval: {interval}, first_test: {first}" + ", repair_time: 8" * bool(repair)
        )
    expected = 0
    for states in itertools.product([False, True], repeat=len(parts)):
        if sum(states) >= needed and states[0] != negated:
            expected += math.prod(p if state else 1 - p for p, state in zip(down, states, strict=True)).mean()
    vote = f"at_least: {needed}, of: [{', '.join('abcde'[: len(parts)])}]"
    top = f"top: {{and: [vote, first]}}, vote: {{{vote}}}, first: {{{'not' if negated else 'or'}: [a]}}"
    project = plant(Project(tmp_path_factory.mktemp("rams")), *entries, top=top)
    assert solved(project)["average"] == approx(expected, rel=1e-6, abs=1e-300)


def test_intervals_that_differ_by_an_hour_gain_nothing_within_the_horizon(project):
    tree = solved(plant(project, YEARLY, "rate: 1e-5, test_interval: 8759"))
    assert tree["average"] == approx(BOTH_AVERAGE, rel=0.03)


def test_nor_does_a_very_long_interval_stretch_the_horizon(project):
    top = "top: {or: [pair, c]}, pair: {and: [a, b]}"
    plant(project, YEARLY, "rate: 1e-5, test_interval: 8759", f"rate: 1e-30, test_interval: {8760 * 8759}", top=top)
    assert solved(project)["average"] == approx(BOTH_AVERAGE, rel=0.03)


def test_with_too_many_tests_to_follow_the_estimate_is_close_and_does_not_flatter(project):
    often = "rate: 1e-2, test_interval: 0.013"
    tree = solved(plant(project, often, often, YEARLY, YEARLY))
    expected = mean_of_all(1e-2 * 0.013, 1) ** 2 * 4 / 3 * BOTH_AVERAGE
    assert expected < tree["average"] < expected * 1.02


def test_the_requirement_is_judged_on_the_worse_figure_everywhere(project, tmp_path):
    judged(project)
    assert solved(project)["meets_requirement"] is False
    assert "averaged over time" in project.only("requirement-not-met").message
    verdict = project.json("verdict", status=1)
    assert (verdict["verdict"], verdict["requirements"][0]["figure"]) == ("not-met", approx(BOTH_AVERAGE, rel=5e-5))
    tree = project.load().trees["tree"]
    assert (tree.probability, tree.average) == approx((BOTH_PROBABILITY, BOTH_AVERAGE), rel=5e-5)
    assert tree.meets_requirement is False
    assert "Average over time: 0.002396" in run("tree", project.folder).stdout
    run("export", project.folder, "-o", tmp_path / "book.xlsx")
    rows = [row for sheet in load_workbook(tmp_path / "book.xlsx") for row in sheet.values if row[0] == "tree"]
    assert rows[0][3] == approx(BOTH_AVERAGE, rel=5e-5)
    site = project.build("--no-reports")
    assert "2.40·10⁻³" in page_text(site / "index.html")


def test_a_better_average_does_not_count(project):
    verdict = judged(project, f"{YEARLY}, first_test: 4380", requirement=1.6e-3).json("verdict", status=1)
    assert verdict["requirements"][0]["figure"] == approx(BOTH_PROBABILITY, rel=5e-5)


@pytest.mark.parametrize("second", [f"{YEARLY}, first_test: 4380", "rate: 1e-5, test_interval: 8672, evidence: plan"])
def test_a_verdict_that_rests_on_staggered_tests_says_so(project, second):
    said = run("verdict", judged(project, second).folder).stdout
    assert "only because its tests do not fall together" in " ".join(said.split())
    assert "fall together" not in run("verdict", judged(project, second, requirement=3e-3).folder).stdout


@pytest.mark.parametrize(("requirement", "weaker"), [(2e-3, ["tests-staggered"]), (3e-3, [])])
def test_staggering_that_turns_the_verdict_lowers_the_bar(project, requirement, weaker):
    judged(project, requirement=requirement).start_history()
    judged(project, f"{YEARLY}, first_test: 4380", requirement)
    diff = project.json("diff", "HEAD", "--fail-on-weaker", status=len(weaker))
    assert [each["rule"] for each in diff["weaker"]] == weaker
    project.commit("Stagger the tests")
    assert judged(project, requirement=requirement).json("diff", "HEAD", "--fail-on-worse", status=1)["worse"] == [
        "tree"
    ]


def test_a_first_test_that_comes_late_is_a_reservation(project):
    verdict = judged(project, f"{YEARLY}, first_test: 13140").json("verdict", status=1)
    assert [each["rule"] for each in verdict["reservations"]] == ["late-first-test"]


def test_an_approval_goes_stale_when_only_the_average_changes(project):
    plant(project, YEARLY, YEARLY)
    project.write("user.md", "---\nkind: fault-tree\ntop: top\ngates: {top: {or: [tree, stays-open]}}\n---\n")
    run("approve", "user", "-C", project.folder, "--by=Reviewer")
    assert project.load().reservations == ()
    plant(project, YEARLY, f"{YEARLY}, first_test: 100")
    assert [(each.rule, each.document) for each in project.load().reservations] == [("stale-approval", "user")]


@pytest.mark.parametrize("is_one_event", [True, False])
def test_the_q_needed_brings_the_average_within_the_requirement(project, is_one_event):
    if not is_one_event:
        project.add("unforeseen_input: 1e-12")
    plant(project, YEARLY, YEARLY, top="top: {and: [a, b, gate]}", more="requirement: 2e-6")
    (effect,) = solved(project)["sensitivity"]
    assert effect["needed_q"] == approx(2e-6 / BOTH_AVERAGE, rel=5e-5)


def test_an_outcome_is_judged_on_its_average_too(project):
    plant(project, YEARLY, YEARLY).write(
        "storm.md",
        """---
kind: event-tree
initiator: {frequency: 0.5, evidence: plan}
steps: {first: {fails: a}, second: {fails: b}, software: {fails: stays-open}}
sequences:
  one: {when: {first: works}, outcome: dry}
  two: {when: {first: fails, second: works}, outcome: dry}
  three: {when: {first: fails, second: fails, software: works}, outcome: flood}
  four: {when: {first: fails, second: fails, software: fails}, outcome: flood}
outcomes: {dry: {title: Dry}, flood: {title: Flood, requirement: 1e-3}}
---
""",
    )
    flood = by_id(project.json("tree")["outcomes"])["flood"]
    assert (flood["frequency"], flood["average"]) == approx((BOTH_PROBABILITY / 2, BOTH_AVERAGE / 2), rel=5e-5)
    assert flood["meets_requirement"] is False
    assert project.load().requirements[0].figure == flood["average"]
    assert "averaged over time" in project.only("requirement-not-met").message


@pytest.mark.parametrize(
    ("event", "rule"),
    [
        ("rate: 1e-5, repair_time: 8, first_test: 10", "no-figure"),
        ("probability: 0.1, first_test: 10", "no-figure"),
        (f"{YEARLY}, first_test: -1", "invalid-value"),
        (f"{YEARLY}, first_test: ", "invalid-value"),
    ],
)
def test_a_first_test_that_cannot_be_right_leaves_no_number(project, event, rule):
    plant(project, YEARLY, event)
    assert project.only(rule).line == project.line_of("  b:", "tree.md")
    assert (solved(project)["probability"], solved(project)["average"]) == (None, None)


def test_check_does_not_load_numpy_for_a_small_tree(project):
    judged(project, f"{YEARLY}, error_factor: 3, first_test: 4380")
    code = "import sys, ramsfile; print(ramsfile.load(sys.argv[1]).verdict, 'numpy' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code, project.folder], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["met", "False"]
