import math
import shutil
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from ramsfile.methods.trees import batches
from ramsfile.methods.trees.logic import Gate, Logic
from ramsfile.methods.trees.solver import Solver
from ramsfile.results import variation
from tests.event_trees import RAIN, by_id, with_storm
from tests.support import Project, run

Z = 1.645
Q = 1e-3
YEARLY = "rate: 1e-5, test_interval: 8760"


def plant(project, top, more=""):
    return project.write("tree.md", f"---\nkind: fault-tree\ntop: top\ngates: {{top: {top}}}\n{more}\n---\n")


def sampled(project, *arguments):
    return project.json("tree", "--uncertainty", *arguments)["trees"][0]["uncertainty"]


def band(uncertainty):
    return [uncertainty["q05"], uncertainty["median"], uncertainty["q95"]]


def lognormal_band(median, sigma):
    return approx([median * math.exp(-Z * sigma), median, median * math.exp(Z * sigma)], rel=0.03 * sigma)


@settings(max_examples=15)
@given(st.lists(st.tuples(st.floats(1e-6, 1e-3), st.floats(1.1, 4)), min_size=1, max_size=4), st.floats(-1.5, 1.5))
def test_a_product_of_lognormal_events_is_lognormal(tmp_path_factory, events, deviations):
    mean = math.prod(figure for figure, _ in events)
    sigma = math.hypot(*(math.log(factor) / Z for _, factor in events))
    median = mean * math.exp(-(sigma**2) / 2)
    entries = {
        f"e{n}": f"{{probability: {figure}, error_factor: {factor}}}" for n, (figure, factor) in enumerate(events)
    }
    more = "events:\n" + "".join(f"  {name}: {entry}\n" for name, entry in entries.items())
    more += f"requirement: {median * math.exp(deviations * sigma)}"
    found = sampled(plant(Project(tmp_path_factory.mktemp("rams")), f"{{and: [{', '.join(entries)}]}}", more))
    assert band(found) == lognormal_band(median, sigma)
    spread = mean * math.sqrt(math.expm1(sigma**2))
    assert found["mean"] == approx(mean, rel=0, abs=5 * spread / math.sqrt(found["trials"]))
    assert found["chance_of_meeting"] == approx(NormalDist().cdf(deviations), abs=0.007)
    assert found["without_uncertainty"] == []


@settings(max_examples=10)
@given(st.lists(st.tuples(st.floats(1e-3, 0.05), st.floats(1.1, 2.5)), min_size=2, max_size=5))
def test_an_or_gate_has_the_moments_of_a_product_of_complements(tmp_path_factory, events):
    works = math.prod(1 - figure for figure, _ in events)
    works_squared = math.prod(1 - 2 * p + p**2 * math.exp((math.log(factor) / Z) ** 2) for p, factor in events)
    entries = {
        f"e{n}": f"{{probability: {figure}, error_factor: {factor}}}" for n, (figure, factor) in enumerate(events)
    }
    more = "events:\n" + "".join(f"  {name}: {entry}\n" for name, entry in entries.items())
    found = sampled(plant(Project(tmp_path_factory.mktemp("rams")), f"{{or: [{', '.join(entries)}]}}", more))
    assert found["mean"] == approx(1 - works, rel=0.01)
    assert found["sigma"] == approx(math.sqrt(works_squared - works**2), rel=0.03)


@pytest.mark.parametrize(
    ("times", "of_rate"),
    [
        (", test_interval: 720", lambda rate: 1 - (1 - math.exp(-rate * 720)) / (rate * 720)),
        (", repair_time: 500", lambda rate: rate * 500 / (1 + rate * 500)),
        ("", lambda rate: 1 - math.exp(-rate * 100)),
    ],
)
def test_an_error_factor_on_a_rate(project, times, of_rate):
    plant(project, "{or: [a]}", f"mission_time: 100\nevents: {{a: {{rate: 1e-3, error_factor: 3{times}}}}}")
    median = 1e-3 * math.exp(-((math.log(3) / Z) ** 2) / 2)
    assert band(sampled(project)) == approx([of_rate(median / 3), of_rate(median), of_rate(median * 3)], rel=0.02)


def test_samples_are_held_within_one(project):
    found = sampled(plant(project, "{or: [a]}", "events: {a: {probability: 0.6, error_factor: 10}}"))
    assert found["q95"] == 1


def test_the_members_of_a_group_share_its_draw(project):
    group = "model: beta, members: [x, y], probability: 1e-3, error_factor: 3, factors: [0.001]"
    found = sampled(plant(project, "{and: [x, y]}", f"common_cause: {{g: {{{group}}}}}"))
    median = 1e-3 * math.exp(-((math.log(3) / Z) ** 2) / 2)
    assert band(found) == approx([0.001 * p + (0.999 * p) ** 2 for p in (median / 3, median, median * 3)], rel=0.03)


@pytest.mark.parametrize(("line", "factor"), [("version: x", 10), ("tub_error_factor: 3", 3)])
def test_a_topaas_q_is_the_median(project, line, factor):
    project.edit('version: "1.0"', line, "index.md")
    assert band(sampled(plant(project, "{or: [gate]}"))) == lognormal_band(Q, math.log(factor) / Z)


@pytest.mark.parametrize(("supplier", "draws"), [("EXAMPLE controls B.V.", 2), ("Example Drives", math.sqrt(2))])
def test_tubs_of_one_supplier_share_their_draw(project, supplier, draws):
    plant(project.heir("twin", f"supplier: {supplier}"), "{and: [gate, twin]}")
    assert band(sampled(project)) == lognormal_band(Q**2, draws * math.log(10) / Z)


def test_a_failure_mode_moves_with_its_q(project):
    project.add("cross_checks: {digrel: {verification: 4, complexity: low, fatal_fraction: 0.1}}")
    assert band(sampled(plant(project, "{or: [gate.fatal]}"))) == lognormal_band(Q / 10, math.log(10) / Z)


@pytest.mark.parametrize(
    ("group", "both_fail"),
    [
        ("model: beta, factors: [0.1]", lambda q: 0.1 * q + (1 - 0.1 * q) * (0.9 * q) ** 2),
        (
            "model: specification, probability: 0.001, factors: [0.05]",
            lambda q: 0.001 * 0.05**2 + (q - 0.001 * 0.05) ** 2 / 0.999,
        ),
    ],
)
def test_a_group_of_tubs_is_split_in_each_trial(project, group, both_fail):
    plant(project.heir("twin"), "{and: [gate, twin]}", f"common_cause: {{g: {{members: [gate, twin], {group}}}}}")
    assert band(sampled(project)) == approx([both_fail(Q / 10), both_fail(Q), both_fail(Q * 10)], rel=0.06)


def test_an_error_factor_on_a_shared_specification(project):
    project.add("tub_error_factor: 1", "index.md").heir("twin")
    group = "model: specification, members: [gate, twin], probability: 0.001, error_factor: 3, factors: [0.05]"
    found = sampled(plant(project, "{and: [gate, twin]}", f"common_cause: {{g: {{{group}}}}}"))
    median = 1e-3 * math.exp(-((math.log(3) / Z) ** 2) / 2)
    expected = [s * 0.05**2 + (Q - s * 0.05) ** 2 / (1 - s) for s in (median / 3, median, median * 3)]
    assert (band(found), found["without_uncertainty"]) == (approx(expected, rel=0.02), ["gate", "twin"])


@pytest.mark.parametrize(("method", "alpha", "beta"), [("demonstration", 3, 4998), ("update", 2.5, 499.5 + 4998)])
def test_a_q_from_counted_demands_has_its_beta_distribution(project, method, alpha, beta):
    project.add(f"quantified_by: {method}\ncross_checks: {{operation: {{demands: 5000, failures: 2, evidence: plan}}}}")
    found = sampled(plant(project, "{or: [gate]}"))
    assert band(found) == approx(stats.beta(alpha, beta).ppf([0.05, 0.5, 0.95]), rel=0.025)


def test_a_q_from_a_mixture_keeps_its_mean_and_its_bound(project):
    digrel = "digrel: {verification: {1: 0.3, 2: 0.7}, complexity: high, evidence: plan}"
    plant(project.add(f"quantified_by: digrel\ncross_checks: {{{digrel}}}"), "{or: [gate]}")
    exact = project.tub()["cross_checks"]["digrel"]
    found = sampled(project)
    assert (found["mean"], found["q95"]) == approx((exact["mean"], exact["upper_95"]), rel=0.05)


def test_inputs_without_uncertainty_are_named(project):
    project.add("unforeseen_input: 1e-4")
    events = "events: {a: {probability: 0.1}, b: {probability: 0.1, error_factor: 2}, c: {state: false}}"
    plant(project, "{or: [gate, a, b, c]}", events)
    assert sampled(project)["without_uncertainty"] == ["a", "gate.unforeseen-input"]
    assert "no uncertainty: a, gate.unforeseen-input." in run("tree", project.folder, "--uncertainty").stdout
    assert "uncertainty" not in project.json("tree")["trees"][0]


def test_with_no_uncertainty_there_is_no_band(project):
    plant(project, "{and: [a, b]}", f"requirement: 2e-3\nevents: {{a: {{{YEARLY}}}, b: {{{YEARLY}}}}}")
    found = sampled(project)
    assert (found["sigma"], found["chance_of_meeting"]) == (0, 0)
    assert band(found) == approx([1.8104e-3] * 3, rel=5e-5)


def test_a_trial_meets_the_requirement_only_if_its_average_does(project):
    """The pair averages 2.3965·10⁻³, so the requirement is met just when the TUB is below its median."""
    plant(project, "{and: [a, b, gate]}", f"requirement: 2.3965e-6\nevents: {{a: {{{YEARLY}}}, b: {{{YEARLY}}}}}")
    assert sampled(project)["chance_of_meeting"] == approx(0.5, abs=0.007)


def test_an_outcome_takes_the_error_factor_of_each_initiator(project):
    with_storm(project).edit("frequency: 0.5", "frequency: 30, error_factor: 3", "storm.md")
    flood = by_id(project.json("tree", "--uncertainty")["outcomes"])["flood"]["uncertainty"]
    sigma = math.log(3) / Z
    assert band(flood) == lognormal_band(30 * 0.109 * math.exp(-(sigma**2) / 2), sigma)
    with_rain = by_id(project.write("rain.md", RAIN).json("tree", "--uncertainty")["outcomes"])["flood"]["uncertainty"]
    assert band(with_rain) == approx([each + 2 * 0.1 for each in band(flood)])
    assert with_rain["without_uncertainty"] == ["a", "b", "c", "rain"]


def test_the_names_of_files_and_the_size_of_a_batch_change_nothing(example, monkeypatch):
    before = example.json("tree", "--trials=3000")
    for number, file in enumerate(sorted(example.folder.glob("t*/*.md"))):
        if "\nid: " in file.read_text(encoding="utf-8"):
            shutil.move(file, file.with_name(f"{99 - number}.md"))
    monkeypatch.setattr(variation, "_LARGEST_BATCH", 700)
    monkeypatch.setattr(batches, "_MOST_CELLS", 999)
    assert example.json("tree", "--trials=3000") == before
    assert before["trees"][0]["uncertainty"]["sigma"] > 0


@given(st.data())
def test_many_trials_at_once_agree_with_one_at_a_time(data):
    names = list("abcdef")
    gates = {}
    for number in range(5):
        inputs = data.draw(st.lists(st.sampled_from(names), min_size=2, max_size=4, unique=True))
        kind = data.draw(st.sampled_from(["and", "or", "at_least", "xor"]))
        gates[f"g{number}"] = Gate(kind, tuple(inputs[:2] if kind == "xor" else inputs), 2)
        names.append(f"g{number}")
    solver = Solver(Logic(gates), "g4", 10**5)
    numbers = np.random.default_rng(0).random
    chances = dict(a=0.3, b=numbers((3, 1)), c=numbers((1, 2)), d=numbers((3, 2)), e=numbers((3, 1)), f=0.9)  # noqa: C408
    at_once = np.broadcast_to(solver.probability_of_many(chances), (3, 2))
    for cell in np.ndindex(3, 2):
        one = {name: float(np.broadcast_to(chance, (3, 2))[cell]) for name, chance in chances.items()}
        assert at_once[cell] == approx(solver.probability(one), rel=1e-12)


GROUP = "common_cause: {g: {model: beta, members: [a, b], probability: 0.1, factors: 0.1"


@pytest.mark.parametrize(
    ("yaml", "rule"),
    [
        ("events: {a: {probability: 0.1, error_factor: 0.5}}", "invalid-value"),
        ("events: {a: {probability: 0.1, error_factor: }}", "invalid-value"),
        ("events: {a: {state: true, error_factor: 3}}", "no-figure"),
        ("events: {a: {error_factor: 3}}\n" + GROUP + "}}", "no-figure"),
        (GROUP + ", error_factor: 0.99}}", "invalid-value"),
        (
            "common_cause: {g: {model: beta, members: [gate, twin], factors: 0.1, error_factor: 3}}\n"
            "events: {a: {probability: 0.1}}",
            "invalid-common-cause",
        ),
    ],
)
def test_an_error_factor_that_cannot_be_right_leaves_no_number(project, yaml, rule):
    result = plant(project.heir("twin"), "{or: [a, gate]}", yaml).json("tree", "--uncertainty", status=1)
    assert (rule, project.line_of("error_factor", "tree.md")) in [
        (each["rule"], each["line"]) for each in result["findings"]
    ]
    assert (result["trees"][0]["probability"], result["trees"][0]["uncertainty"]) == (None, None)


def test_nor_does_one_of_the_dossier_or_of_an_initiator(project):
    with_storm(project).edit("frequency: 0.5", "frequency: 0.5, error_factor: 0.5", "storm.md")
    assert [each["frequency"] for each in project.json("tree", status=1)["outcomes"]] == [None, None]
    result = with_storm(project).add("tub_error_factor: 0.5", "index.md").json("tree", "--uncertainty", status=1)
    assert [(each["rule"], each["file"]) for each in result["findings"]] == [("invalid-value", "index.md")]
    assert (result["trees"][0]["probability"], result["outcomes"][0]["uncertainty"]) == (None, None)


@pytest.mark.parametrize("trials", ["0", "9", "10000001", "many"])
def test_the_number_of_trials_has_limits(project, trials):
    assert "--trials" in run("tree", project.folder, "--uncertainty", "--trials", trials, status=2).output


@pytest.mark.parametrize(("of_tubs", "of_event", "named"), [(10, 100, []), (9, 3, ["index"]), (10, 101, ["tree"])])
def test_an_error_factor_that_flatters_the_chance_is_a_reservation(project, of_tubs, of_event, named):
    project.add(f"tub_error_factor: {of_tubs}", "index.md")
    event = f"a: {{probability: 1e-3, error_factor: {of_event}, evidence: plan}}"
    reservations = (
        plant(project, "{or: [a, stays-open]}", f"requirement: 0.01\nevents: {{{event}}}").load().reservations
    )
    assert [(each.rule, each.document) for each in reservations] == [
        ("optimistic-error-factor", name) for name in named
    ]


def test_the_chance_of_meeting_with_thousands_of_tests(project):
    weekly = "c: {rate: 1e-12, test_interval: 168}, d: {rate: 1e-12, test_interval: 720}"
    more = f"requirement: 2.3965e-6\nevents: {{a: {{{YEARLY}}}, b: {{{YEARLY}}}, {weekly}}}"
    found = sampled(plant(project, "{or: [all, c, d]}, all: {and: [a, b, gate]}", more))
    assert found["chance_of_meeting"] == approx(0.5, abs=0.02)
