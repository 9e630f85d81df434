"""Dependency matrices, calibration, the largest program, frequency of use and unnoticed failure."""

import math

import pytest
from pytest import approx

from ramsfile.methods.opinions.calibration import published_calibration
from tests.support import SCORE, page_text, run
from tests.verdicts import approve, outcome, reservations


def with_matrices(project, *values, aspects="process, inspections"):
    entries = "".join(f"\n  - {{aspects: [{aspects}], values: {each}}}" for each in values)
    return project.add(f"dependencies:{entries}", "index.md")


@pytest.mark.parametrize(
    ("cell", "score"), [("1/2", "-19/6"), ("-1/3", "-4"), ("−1½", "-31/6"), ("0.5", "-19/6"), ("0", SCORE)]
)
def test_a_cell_stands_in_for_the_second_aspect_and_never_gives_the_q(project, cell, score):
    with_matrices(project, f"{{SIL 1: {{none: 1, reviews: {cell}}}, sil-2: {{reviews: 2}}}}")
    tub = project.tub()
    assert (tub["cross_checks"]["dependencies"]["score"], tub["score"], tub["q"]) == (score, SCORE, 1e-3)
    assert project.rules() == []


def test_the_least_favourable_of_two_cells_replaces_the_value(project):
    with_matrices(project, "{sil-1: {medium: -1}}", "{sil-1: {medium: -1/3}}", aspects="process, testing")
    assert project.tub()["cross_checks"]["dependencies"]["score"] == "-10/3"
    site = project.build()
    assert "the score would be −3⅓" in page_text(site / "tubs/gate.html")
    assert "Development process ↓, Testing →" in page_text(site / "dossier.html")


def test_a_tub_with_no_such_pair_has_no_opinion(project):
    assert with_matrices(project, "{sil-2: {reviews: 1}}").tub()["cross_checks"] == {}


def test_a_matrix_cannot_meet_a_requirement_but_can_cast_doubt(project):
    with_matrices(project.add("requirement: 1.0e-4"), "{sil-1: {reviews: -5}}")
    assert outcome(project) == "not-met"
    project.edit("1.0e-4", "1.0e-3").edit("reviews: -5", "reviews: 2", "index.md")
    assert reservations(project) == [("estimates-disagree", "gate")]


def test_a_changed_matrix_makes_the_approval_of_the_dossier_stale(project):
    with_matrices(project.add("requirement: 1.0e-3"), "{sil-1: {reviews: 1/2}}").add(
        "approvals_required: 1", "index.md"
    )
    approve(project, "Reviewer")
    assert outcome(project.edit("1/2", "0.5", "index.md")) == "met"
    assert [document for _, document in reservations(project.edit("0.5", "0", "index.md"))] == ["index"]


@pytest.mark.parametrize(
    ("aspects", "values", "rule"),
    [
        ("process, inspections", "{sil-9: {reviews: 1}}", "invalid-dependency"),
        ("inspections, process", "{sil-1: {reviews: 1}}", "invalid-dependency"),
        ("process, inspections", "{sil-1: {reviews: 1, Reviews: 0}}", "invalid-dependency"),
        ("process, inspections", "{}", "invalid-dependency"),
        ("process, process", "{sil-1: {sil-1: 1}}", "invalid-dependency"),
        ("process", "{sil-1: {reviews: 1}}", "invalid-value"),
        ("process, inspection-s, size", "{sil-1: {reviews: 1}}", "invalid-value"),
        ("process, looks", "{sil-1: {reviews: 1}}", "invalid-value"),
        ("process, inspections", "{sil-1: {reviews: NVT}}", "invalid-value"),
        ("process, inspections", "{sil-1: {reviews: 1/0}}", "invalid-value"),
        ("process, inspections", "{sil-1: {reviews: 1e99}}", "invalid-value"),
        ("process, inspections", "{sil-1: {reviews: 0,5}}", "invalid-value"),
        ("process, inspections", "{sil-1: 1}", "invalid-value"),
    ],
)
def test_a_wrong_matrix_costs_the_opinion_and_not_the_q(project, aspects, values, rule):
    finding = with_matrices(project, values, aspects=aspects).only(rule)
    assert (finding.severity, finding.line) == ("error", project.line_of("- {aspects", "index.md"))
    assert (project.tub()["cross_checks"], project.tub()["q"]) == ({}, 1e-3)


def test_the_published_pairs():
    published = published_calibration()
    assert (len(published.pairs), published.bias) == (20, approx(-1 / 20))
    assert (published.correlation, published.correlation**2) == approx((0.9687, 0.9383), abs=5e-5)


def expert(q):
    return f"cross_checks: {{expert: {{q: {q}, evidence: report}}}}"


def test_three_experts_give_a_calibration(project):
    project.add(expert("1.0e-3")).heir("worse", expert(0.1) + "\naspects: {experience: none}", "## Experience\nNew.")
    assert "calibration" not in project.json("score")
    assert not (project.build() / "calibration.html").exists()
    project.heir("third", expert("1.0e-4"))
    # The experts have −3, −1 and −4, and the model −3, −2 and −3.
    r = (5 / 3) / math.sqrt(14 / 3 * 2 / 3)
    assert project.json("score")["calibration"] == approx({"pairs": 3, "bias": 0, "correlation": r})
    assert project.edit("1.0e-4", "1.0e-2", "third.md").json("score")["calibration"]["bias"] == approx(2 / 3)
    text = page_text(project.build() / "calibration.html")
    for words in ["more optimistic than the experts, by a factor of 4.64", "0.9687", "0.9383", "0.9347"]:
        assert words in text


def test_there_is_no_correlation_with_one_q(project):
    project.add(expert("1.0e-3")).heir("second", expert("1.0e-30")).heir("third", expert("2.0e-3"))
    assert project.json("score")["calibration"]["correlation"] is None
    assert "Calibration" in page_text(project.build() / "calibration.html")


def test_an_expert_changes_no_q_but_can_disagree(project):
    tub = project.add(expert(0.5)).tub()
    assert (tub["q"], tub["cross_checks"], project.rules()) == (1e-3, {"expert": {"q": 0.5}}, ["estimates-disagree"])
    assert project.edit("q: 0.5", "q: 0").rules() == ["invalid-value"]


@pytest.mark.parametrize("defects", ["defects_per_kloc: 0.1", "defects: 0.185"])
def test_the_largest_program_is_that_of_verhoef(project, defects):
    project.add(f"cross_checks: {{residual_defects: {{{defects}, demands: 10, target: 1.0e-4}}}}")
    assert project.tub()["cross_checks"]["residual_defects"]["lines_allowed"] == [27, 271]
    assert "has 27 lines in the worst case" in page_text(project.build() / "tubs/gate.html")


@pytest.mark.parametrize(
    ("old", "new", "per_year", "words"),
    [
        ("runs_per_year: 40", "runs_per_year: 364", 364, "stays below our threshold of 365"),
        ("runs_per_year: 40", "runs_per_year: 365", 365, "is in frequent use"),
        ("runs_per_year: 40", "runs_per_year: 40\n    demands_per_year: 900", 900, "is in frequent use"),
        ("mccabe: 14}", "mccabe: 14, mode: continuous}", 40, "runs continuously"),
        ("    runs_per_year: 40\n", "", None, "No figure says how often"),
    ],
)
def test_the_frequency_of_use(project, old, new, per_year, words):
    assert project.edit(old, new).tub()["use"]["per_year"] == per_year
    text = page_text(project.add("status: draft").build() / "tubs/gate.html")
    assert words in text
    assert ("Its score is then only a factor" in text) == bool(project.tub()["use"]["frequent"])


def test_worldwide_field_data_say_nothing_of_the_use_of_a_bought_product(project):
    project.answer("monitoring", "none").edit("collection: A log.", "collection: A log.\n    demands_per_month: 50")
    assert project.tub()["use"]["per_year"] == 600
    assert project.add("cots: true").tub()["use"]["per_year"] is None


def test_an_unmonitored_tub_gets_a_note_and_nothing_more(project):
    assert not project.tub()["use"]["may_fail_unnoticed"]
    project.add("requirement: 1.0e-3").answer("monitoring", "none")
    run("check", project.folder, "--strict")
    assert outcome(project) == "met"
    assert "runs on demand, and nothing monitors it" in page_text(project.build() / "tubs/gate.html")
    assert not project.edit("mccabe: 14}", "mccabe: 14, mode: continuous}").tub()["use"]["may_fail_unnoticed"]
