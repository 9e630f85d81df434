"""The verdict on outcomes, and each way to improve one with no evidence."""

import openpyxl
import pytest
from pytest import approx

from tests.event_trees import RAIN, with_storm
from tests.support import RATIONALES, TUB, run
from tests.verdicts import approve, outcome, reservations

DIGREL = "cross_checks: {digrel: {verification: 4, complexity: low, fatal_fraction: 0.1, evidence: plan}}"


@pytest.fixture
def storm(project):
    """The task fails the first step, so the flood has a frequency of 0.5 × 10⁻³ × 0.19."""
    with_storm(project).edit("fails: barrier}", "fails: stays-open}", "storm.md")
    return (
        project.edit("top: not-closed", "top: no-pumping", "barrier.md")
        .edit("[b, c]", "[b, c, never]", "barrier.md")
        .edit("not-closed: {or: [a, c]}", "never: {and: [a, c]}", "barrier.md")
    )


def with_spare(storm):
    """A TUB of the same supplier fails the second step."""
    storm.write("spare.md", TUB.replace("id: gate", "id: spare").replace("gate.st", "spare.st") + RATIONALES)
    task = storm.read("task.md").replace("stays-open", "no-spare").replace("[gate]", "[spare]")
    return storm.write("other.md", task).edit("barrier.no-pumping", "no-spare", "storm.md")


def test_an_outcome_is_judged_with_a_task_that_only_an_event_tree_uses(storm):
    run("check", storm.folder, "--strict")
    verdict = storm.json("verdict", status=0)
    assert verdict["requirements"] == [
        {"id": "flood", "figure": approx(9.5e-5), "requirement": 0.1, "met": True, "per_year": True}
    ]
    text = run("verdict", storm.folder).stdout
    assert "9.50·10⁻⁵ per year" in text
    assert "dry" not in text  # the outcome in which nothing fails needs no requirement


def test_the_sum_is_judged_and_not_each_tree(storm):
    storm.edit("requirement: 0.1", "requirement: 0.2", "storm.md").write("rain.md", RAIN)
    assert outcome(storm) == "not-met"


def test_an_outcome_with_no_figure_is_not_shown(storm):
    verdict = storm.write("rain.md", RAIN.replace("fails: b}", "fails: z}")).json("verdict")
    assert (verdict["verdict"], verdict["requirements"][0]["figure"]) == ("not-shown", None)


def test_a_requirement_that_is_taken_away_stands_beside_the_verdict(storm):
    storm.add("requirement: 1.0e-3").edit(", requirement: 0.1", "", "storm.md")
    assert "No requirement applies to flood" in run("verdict", storm.folder, status=1).stdout
    assert reservations(storm) == [("tree-without-requirement", "storm")]


@pytest.mark.parametrize(
    ("file", "old", "new", "rule"),
    [
        ("storm.md", ", evidence: plan}", "}", "figure-without-evidence"),
        ("storm.md", "frequency: 0.5", "frequency: 0", "zero-probability"),
        ("barrier.md", "b: {probability: 0.1, evidence: plan}", "b: {probability: 0.1}", "figure-without-evidence"),
        ("barrier.md", "b: {probability: 0.1", "b: {probability: 0", "zero-probability"),
        ("storm.md", "steps:\n", "steps:\n  spare: {fails: a}\n", "unused-in-tree"),
    ],
)
def test_claims_that_can_be_accepted(storm, file, old, new, rule):
    assert reservations(storm.edit(old, new, file)) == [(rule, file.removesuffix(".md"))]
    assert outcome(storm.add(f"accept: {{{rule}: We know.}}", file)) == "met"


@pytest.mark.parametrize(
    ("file", "name"), [("storm.md", "storm"), ("barrier.md", "barrier"), ("task.md", "stays-open"), ("gate.md", "gate")]
)
def test_a_draft_below_an_outcome(storm, file, name):
    assert reservations(storm.add("status: draft", file)) == [("draft", name)]
    assert storm.load().outcomes["flood"].draft


def test_a_draft_that_adds_to_the_sum_or_only_states_the_requirement(storm):
    storm.edit(", requirement: 0.1", "", "storm.md").write("rain.md", RAIN.replace("outcome: flood", "outcome: dry"))
    storm.add("status: draft\noutcomes: {flood: {requirement: 0.1}}", "rain.md")
    assert ("draft", "rain") in reservations(storm)


def test_the_worst_sequence_is_sent_to_an_outcome_with_no_requirement(storm):
    storm.edit("pumps: works}, outcome: dry", "pumps: works}, outcome: flood", "storm.md")
    storm.edit("pumps: fails}, outcome: flood", "pumps: fails}, outcome: wet", "storm.md")
    storm.edit("outcomes:\n", "outcomes:\n  wet: {}\n", "storm.md")
    assert reservations(storm) == [("sequence-not-judged", "storm")]
    assert reservations(storm.edit("wet: {}", "wet: {requirement: 100}", "storm.md")) == [
        ("sequence-not-judged", "storm")
    ]
    assert outcome(storm.edit("requirement: 100", "requirement: 0.01", "storm.md")) == "met"


def test_all_sequences_are_sent_elsewhere(storm):
    storm.edit("outcome: flood", "outcome: dry", "storm.md")
    assert {"sequence-not-judged", "unused-in-tree", "tree-without-requirement"} == dict(reservations(storm)).keys()


def test_an_initiator_is_kept_out_of_the_sum_under_another_name(storm):
    storm.write("rain.md", RAIN.replace("outcome: flood", "outcome: flooding")).add(
        "outcomes: {flooding: {}}", "rain.md"
    )
    assert reservations(storm) == [("sequence-not-judged", "rain")]
    assert "No requirement applies to flooding" in run("verdict", storm.folder, status=1).stdout


def test_steps_that_rule_each_other_out(storm):
    storm.edit("never: {and: [a, c]}", "never: {and: [a, c]}\n  opposite: {not: no-pumping}", "barrier.md")
    storm.write("rain.md", RAIN.replace("fails: b}", "fails: barrier}\n  other: {fails: barrier.opposite}"))
    storm.edit("{pumps: fails}, outcome: flood}", "{pumps: fails, other: fails}, outcome: flood}", "rain.md")
    storm.edit("sequences:\n", "sequences:\n  saved: {when: {pumps: fails, other: works}, outcome: dry}\n", "rain.md")
    assert reservations(storm) == [("zero-probability", "rain")]


def test_steps_of_one_supplier_need_a_common_cause(storm):
    assert reservations(with_spare(storm)) == [("backup-without-common-cause", "storm")]
    group = "{model: beta, members: [gate, spare], factors: [0.1], evidence: plan}"
    assert outcome(storm.add(f"common_cause: {{shared: {group}}}", "barrier.md")) == "met"


def test_steps_of_which_either_is_enough_are_no_backups(storm):
    with_spare(storm).edit("pumps: works}, outcome: dry", "pumps: works}, outcome: flood", "storm.md")
    storm.edit("{barrier: works}, outcome: dry}", "{barrier: works, pumps: works}, outcome: dry}", "storm.md")
    storm.edit(
        "sequences:\n", "sequences:\n  rained: {when: {barrier: works, pumps: fails}, outcome: flood}\n", "storm.md"
    )
    assert outcome(storm) == "met"


def test_two_modes_of_one_tub_as_two_steps(storm):
    storm.add(DIGREL).edit("fails: stays-open", "fails: gate.fatal", "storm.md").edit(
        "barrier.no-pumping", "gate.no-signal", "storm.md"
    )
    assert {("backup-without-common-cause", "storm"), ("task-not-in-tree", "stays-open")} <= set(reservations(storm))


def test_a_step_that_leaves_out_unforeseen_input(storm):
    storm.add(f"{DIGREL}\nunforeseen_input: 0.01").edit("fails: stays-open", "fails: gate.fatal", "storm.md")
    assert ("unforeseen-input-left-out", "storm") in reservations(storm)


def test_a_step_whose_software_makes_no_difference(storm):
    storm.edit("{barrier: works}, outcome: dry}", "{barrier: works, pumps: works}, outcome: dry}", "storm.md")
    storm.edit(
        "sequences:\n", "sequences:\n  rained: {when: {barrier: works, pumps: fails}, outcome: flood}\n", "storm.md"
    )
    assert reservations(storm) == [("tub-without-effect", "storm")]


def test_software_under_a_negation_in_a_step(storm):
    storm.edit("gates:\n", "gates:\n  twice: {not: once}\n  once: {not: stays-open}\n", "barrier.md")
    assert reservations(storm.edit("fails: stays-open", "fails: barrier.twice", "storm.md")) == [
        ("negated-software", "storm")
    ]


def test_a_range_that_misses_the_requirement(storm):
    storm.edit("requirement: 0.1", "requirement: 1.0e-4", "storm.md").edit(
        "answer: sil-1", "answer: sil-1\n    range: [unknown, sil-1]"
    )
    storm.edit("answer: excellent", "answer: excellent\n    range: [unknown, excellent]")
    assert ("range-misses-requirement", "storm") in reservations(storm)


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("storm.md", "frequency: 0.5", "frequency: 0.4"),
        ("storm.md", "requirement: 0.1", "requirement: 0.9"),
        ("storm.md", "The pumps keep up", "The pumps start"),
        ("rain.md", "frequency: 2", "frequency: 1"),
        ("barrier.md", "b: {probability: 0.1", "b: {probability: 0.01"),
    ],
)
def test_an_approval_covers_the_event_tree_and_its_sums(storm, file, old, new):
    storm.edit("requirement: 0.1", "requirement: 0.15", "storm.md").write(
        "rain.md", RAIN.replace("fails: b}", "fails: barrier.never}")
    )
    storm.add("approvals_required: 1", "index.md")
    assert ("missing-approval", "storm") in reservations(storm)
    approve(storm, "Reviewer")
    assert outcome(storm) == "met"
    assert ("stale-approval", "storm") in reservations(storm.edit(old, new, file))


def test_the_supplier_of_a_step_cannot_approve_the_event_tree(storm):
    assert "does not count" in approve(storm, "Example Controls", "storm").stderr


def test_an_event_tree_with_no_figure_cannot_be_approved(storm):
    storm.edit("b: {probability: 0.1, ", "b: {", "barrier.md")
    assert "storm has errors" in run("approve", "storm", "--by", "Reviewer", "-C", storm.folder, status=1).stderr


def test_the_workbook_has_the_outcome(storm, tmp_path):
    run("export", storm.folder, "-o", tmp_path / "book.xlsx")
    rows = {row[0]: row for row in openpyxl.load_workbook(tmp_path / "book.xlsx")["Results"].values}
    assert rows["flood"][3:6] == (approx(9.5e-5), "outcome, per year", 0.1)


def test_an_initiator_that_works_as_zero(storm):
    assert reservations(storm.edit("frequency: 0.5", "frequency: 1.0e-13", "storm.md")) == [
        ("zero-probability", "storm")
    ]


def test_a_common_cause_that_counts_two_failures_of_a_step_as_one(storm):
    """Each of the two tasks is enough: 0.5 × 2·10⁻³ × 0.19 = 1.9·10⁻⁴, and half of that if they are one."""
    with_spare(storm).edit("fails: no-spare", "fails: barrier.no-pumping", "storm.md")
    (storm.folder / "other.md").unlink()
    storm.edit("[gate]", "[gate, spare]", "task.md").edit("requirement: 0.1", "requirement: 1.0e-4", "storm.md")
    assert outcome(storm) == "not-met"
    storm.add("common_cause: {g: {model: beta, members: [gate, spare], factors: [1], evidence: plan}}", "barrier.md")
    assert reservations(storm) == [("met-by-common-cause", "storm")]
