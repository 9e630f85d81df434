"""Each change to an event tree shows in the diff and the history, and the guards catch those that they should."""

import pytest
from pytest import approx

from tests.event_trees import RAIN, by_id, with_storm
from tests.support import run

FLOODED = "  flooded: {when: {barrier: fails, pumps: fails}, outcome: flood}\n"
PUMPED = "  pumped: {when: {barrier: fails, pumps: works}, outcome: dry}\n"
SPLIT = (
    "  flooded: {when: {barrier: fails, pumps: fails, luck: fails}, outcome: flood}\n"
    "  lucky: {when: {barrier: fails, pumps: fails, luck: works}, outcome: dry}\n"
)


@pytest.fixture
def storm(project):
    with_storm(project).write("rain.md", RAIN).edit("requirement: 0.1", "requirement: 0.3", "storm.md")
    project.start_history()
    return project


def guards(project):
    """Which of the two guards fail."""
    names = ("worse", "weaker")
    return [
        name for name in names if run("diff", "HEAD", "-C", project.folder, f"--fail-on-{name}", status=None).exit_code
    ]


@pytest.mark.parametrize(
    ("file", "old", "new", "failing"),
    [
        ("storm.md", "frequency: 0.5", "frequency: 0.6", ["worse", "weaker"]),
        ("rain.md", "fails: b}", "fails: barrier}", ["worse", "weaker"]),
        ("storm.md", "pumps: works}, outcome: dry", "pumps: works}, outcome: flood", ["worse", "weaker"]),
        ("storm.md", PUMPED, "", ["worse", "weaker"]),
        ("rain.md", RAIN, "", ["worse", "weaker"]),
        ("storm.md", "requirement: 0.3", "requirement: 0.4", ["weaker"]),
        ("storm.md", ", requirement: 0.3", "", ["weaker"]),
        ("rain.md", "outcome: flood", "outcome: dry", ["weaker"]),
        ("storm.md", ", evidence: plan}", "}", ["weaker"]),
        ("storm.md", "frequency: 0.5", "frequency: 0.05", []),
        ("storm.md", "fails: barrier.no-pumping", "fails: gate", ["weaker"]),
        ("storm.md", "title: A storm", "title: A storm\naccept: {sequence-not-judged: We know.}", ["weaker"]),
        ("storm.md", "requirement: 0.3", "requirement: 0.28", []),
        ("storm.md", "The pumps keep up", "The pumps start", []),
        ("storm.md", "The polder floods", "The land floods", []),
        ("storm.md", "closed:", "shut:", []),
    ],
)
def test_a_change_shows_and_is_judged(storm, file, old, new, failing):
    storm.edit(old, new, file)
    name = file.removesuffix(".md")
    assert name in by_id(storm.json("diff", "HEAD")["documents"])
    assert guards(storm) == failing
    storm.commit("Change it")
    if new:
        assert "Change it" in run("log", name, "-C", storm.folder).stdout


def test_the_diff_has_the_whole_sum_before_and_after(storm):
    flood = by_id(storm.edit("frequency: 2", "frequency: 3", "rain.md").json("diff", "HEAD")["outcomes"])["flood"]
    assert (flood["before"], flood["after"]) == (approx(0.2545), approx(0.3545))


def test_an_outcome_that_is_renamed_loses_its_figure(storm):
    for file in ("storm.md", "rain.md"):
        storm.write(file, storm.read(file).replace("outcome: flood", "outcome: wet").replace("  flood:", "  wet:"))
    assert guards(storm) == ["worse", "weaker"]


def test_moving_a_requirement_to_another_event_tree_lowers_no_bar(storm):
    storm.edit(", requirement: 0.3", "", "storm.md").add("outcomes: {flood: {requirement: 0.3}}", "rain.md")
    assert guards(storm) == []


def test_a_new_step_shows_as_a_change_of_logic(storm):
    storm.edit(FLOODED, SPLIT, "storm.md").edit("steps:\n", "steps:\n  luck: {fails: gate}\n", "storm.md")
    assert any("luck" in name for name in by_id(storm.json("diff", "HEAD")["outcomes"])["flood"]["logic"])


def test_another_order_of_the_steps_shows_since_it_changes_the_drawing(storm):
    first = "  barrier: {title: The barrier closes, fails: barrier}\n"
    storm.edit(first, "", "storm.md").edit("sequences:\n", f"{first}sequences:\n", "storm.md")
    assert "storm" in by_id(storm.json("diff", "HEAD")["documents"])
    assert guards(storm) == []
