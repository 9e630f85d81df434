"""TUBs that share a specification."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ramsfile.methods.trees.events import Specification
from tests.exports import by_scram, needs_scram, read_back
from tests.support import page_text
from tests.verdicts import approve, outcome, reservations, with_backup

Q = 1e-3
MODES = "cross_checks: {digrel: {verification: 2, complexity: high, fatal_fraction: 0.4, evidence: plan}}"


def shared(project, faulty=0.01, if_faulty=0.05, inputs="stays-open"):
    group = f"model: specification, members: [gate, spare], probability: {faulty}, factors: [{if_faulty}]"
    with_backup(project).add(f"common_cause: {{shared: {{{group}, evidence: plan}}}}", "tree.md")
    project.edit("events:\n  pump: {probability: 2.0e-5, evidence: plan}\n", "", "tree.md")
    return project.edit("or: [stays-open, pump]", f"and: [{inputs}]", "tree.md")


def with_worse_spare(project):
    """Its score goes from −3⅔ to −2⅙, and so its Q to 10⁻²."""
    return project.answer("experience", "none", "spare.md")


def all_fail(faulty, if_faulty, qs, shares=(1, 1)):
    """By the two states of the specification."""
    if_sound = [(q - faulty * if_faulty) / (1 - faulty) for q in qs]
    return math.prod(shares) * (faulty * if_faulty ** len(qs) + (1 - faulty) * math.prod(if_sound))


def result(project):
    return project.json("tree")["trees"][0]


def test_two_tubs_fail_together_through_their_specification(project):
    assert (shared(project).rules(), result(project)["probability"]) == ([], approx(2.5253e-5, rel=2e-5))
    assert outcome(project) == "met"
    assert result(project)["software_share"] == 1


@pytest.mark.parametrize(("faulty", "if_faulty"), [(0.01, 0.05), (0.02, 0.05), (0.1, 0.005), (0.3, 1e-4), (0.001, 1)])
def test_members_with_different_qs(project, faulty, if_faulty):
    with_worse_spare(shared(project, faulty, if_faulty))
    assert result(project)["probability"] == approx(all_fail(faulty, if_faulty, [Q, 1e-2]))
    for member, q in [("gate", Q), ("spare", 1e-2)]:
        project.write("one.md", f"---\nkind: fault-tree\ntop: {member}\n---\n")
        assert project.json("tree")["trees"][1]["probability"] == approx(q)


@pytest.mark.parametrize(
    ("inputs", "shares"),
    [
        ("gate.fatal, spare.fatal", (0.4, 0.4)),
        ("gate.fatal, spare.spurious", (0.4, 0.3)),
        ("gate, spare.fatal", (0.4,)),
    ],
)
def test_the_group_reaches_failure_modes(project, inputs, shares):
    shared(project, inputs=inputs).add(MODES).add(MODES, "spare.md")
    assert result(project)["probability"] == approx(all_fail(0.01, 0.05, [Q, Q], shares))
    assert reservations(project) == [("task-not-in-tree", "stays-open")]


@given(st.floats(0, 0.99), st.floats(0, 1), st.floats(0, 1), st.booleans())
def test_a_member_keeps_its_q_or_stays_at_its_floor(faulty, if_faulty, if_sound, is_spared):
    q = faulty * if_faulty + (1 - faulty) * if_sound
    group = Specification("g", "specification", ("a",), (if_faulty,), {"a": 1}, frozenset("a" if is_spared else ""))
    for tried, expected in [(q, q), (faulty * if_faulty / 2, faulty * if_faulty)]:
        split = group.split({"a": tried, group.faulty: faulty})
        rest = faulty * split[group.if_faulty("a")] + (1 - faulty) * split.get(group.if_sound("a"), 0)
        assert all(0 <= each <= 1 for each in split.values())
        assert split["a"] + (1 - split["a"]) * rest == approx(expected, abs=1e-12)


def test_a_better_q_does_not_mend_the_specification(project):
    sensitivity = result(shared(project))["sensitivity"][0]
    assert sensitivity["better"] == approx(0.01 * 0.05**2)
    assert sensitivity["worse"] == approx(all_fail(0.01, 0.05, [1e-2, Q]))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[0.05]", "[0.2]", "more than its whole Q"),
        ("0.01, factors: [0.05]", "0.9999, factors: [0]", "less than its Q"),
        ("probability: 0.01, ", "", "needs a `probability`"),
        ("probability: 0.01", "probability: 1", "below 1"),
        ("[0.05]", "[0.05, 0.1]", "takes 1 factor"),
        ("[gate, spare]", "[gate, spore]", "must all be TUBs"),
        ("[gate, spare]", "[gate, gate]", "different members"),
    ],
)
def test_a_wrong_group_gives_no_number(project, old, new, words):
    shared(project).edit(old, new, "tree.md")
    (error,) = [each for each in project.findings() if each.rule == "invalid-common-cause"]
    assert (words in error.message, error.line) == (True, project.line_of("common_cause", "tree.md"))
    assert result(project)["probability"] is None


def test_a_member_with_no_q_leaves_no_number(project):
    assert result(shared(project).answer("size", "huge", "spare.md"))["probability"] is None
    assert outcome(project) == "not-shown"


@pytest.mark.parametrize(("faulty", "if_faulty"), [(0, 0.05), (1e-9, 1), (0.01, 1e-9), (0.5, 0.002), (0.01, Q)])
def test_a_specification_that_ties_too_little(project, faulty, if_faulty):
    found = reservations(shared(project, faulty, if_faulty))
    assert {("weak-common-cause", "floods"), ("backup-without-common-cause", "floods")} <= set(found)


def test_a_specification_that_pulls_its_members_apart(project):
    assert ("weak-common-cause", "floods") in reservations(with_worse_spare(shared(project, 0.1, 0.005)))


def test_a_specification_needs_evidence(project):
    shared(project).edit("[0.05], evidence: plan", "[0.05]", "tree.md")
    assert [each["rule"] for each in project.json("verdict")["reservations"]] == ["figure-without-evidence"]


def test_other_figures_for_the_group_make_an_approval_stale(project):
    approve(shared(project).add("approvals_required: 1", "index.md"), "Reviewer")
    assert outcome(project) == "met"
    assert [document for _, document in reservations(project.edit("[0.05]", "[0.04]", "tree.md"))] == ["floods"]


@pytest.mark.parametrize("reader", [read_back, pytest.param(by_scram, marks=needs_scram)])
@pytest.mark.parametrize(("faulty", "if_faulty"), [(0.01, 0.05), (0.1, 0.005)])
def test_the_export_has_the_same_probability(project, reader, faulty, if_faulty):
    with_worse_spare(shared(project, faulty, if_faulty))
    assert reader(project) == {"floods": approx(all_fail(faulty, if_faulty, [Q, 1e-2]), rel=1e-5)}


def test_the_page_draws_the_specification(project):
    text = page_text(with_worse_spare(shared(project, 0.1, 0.005)).build() / "trees/floods.html")
    for words in ["The specification is faulty: shared", "Through the specification: Close", "P(A|S) = 5.00·10⁻³"]:
        assert words in text
