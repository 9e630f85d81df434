"""Ways around a reservation: the same gain as one that is refused, by another road."""

import pytest

from tests.support import RATIONALES, TUB, run
from tests.verdicts import outcome, reservations, with_backup, with_group, with_tree


def assert_reserved(project, rule, document):
    run("check", project.folder, "--strict")
    assert (outcome(project), reservations(project)) == ("not-shown", [(rule, document)])


@pytest.mark.parametrize("kind", ["fault-tree", "event-tree"])
def test_an_unstarted_tree_switches_no_reservation_off(treed, kind):
    run("new", kind, "later", "-C", treed.folder)
    assert outcome(treed) == "met"
    treed.edit("[stays-open, pump]", "[pump]", "tree.md")
    assert reservations(treed) == [("task-not-in-tree", "stays-open")]


def test_a_gate_that_nothing_uses_is_no_place_for_a_tree_with_software(treed):
    treed.edit("[stays-open, pump]", "[pump]", "tree.md")
    treed.write("aside.md", "---\nkind: fault-tree\ntop: stays-open\n---\n")
    treed.write("other.md", "---\nkind: fault-tree\ntop: top\ngates: {top: {or: [pump]}, loose: {or: [aside]}}\n---\n")
    assert reservations(treed) == [("tree-without-requirement", "aside")]


def with_rare_failure_of(project, tub, scenario):
    """The TUB also stands in the other's scenario, where it needs the pump to fail too."""
    project.edit("gates:\n", f"gates:\n  with-{tub}: {{and: [{tub}, pump]}}\n", "tree.md")
    return project.edit(f"tubs: [{scenario}]", f"tubs: [{scenario}], hardware: [floods.with-{tub}]", "task.md")


@pytest.mark.parametrize("on_both_sides", [1, 2])
def test_a_backup_that_also_stands_beside_the_original(project, on_both_sides):
    with_backup(project)
    for tub, scenario in [("gate", "spare"), ("spare", "gate")][:on_both_sides]:
        with_rare_failure_of(project, tub, scenario)
    assert_reserved(project, "backup-without-common-cause", "floods")
    assert outcome(with_group(project, 0.1)) == "met"


def test_such_a_backup_with_shared_code_escapes_the_warning_but_not_the_verdict(project):
    with_backup(project, "Another Maker", RATIONALES.replace("Why", "How"))
    project.add("libraries: [timers]").add("libraries: [timers]", "spare.md")
    assert_reserved(with_rare_failure_of(project, "gate", "spare"), "backup-without-common-cause", "floods")


def test_what_fails_each_scenario_by_itself_is_no_backup(project):
    with_backup(project).edit("2.0e-3", "2.0e-2", "tree.md")
    project.edit("tubs: [spare]", "tubs: [gate, spare]", "task.md")
    project.edit("tubs: [gate]", "tubs: [spare, gate], hardware: [pump]", "task.md")
    assert outcome(project) == "met"


@pytest.fixture
def in_series(project):
    """Two TUBs with Q = 10⁻³ are both needed, so with the pump the top comes to 2.02·10⁻³."""
    project.write("spare.md", TUB.replace("id: gate", "id: spare").replace("gate.st", "spare.st") + RATIONALES)
    return with_tree(project).edit("[gate]", "[gate, spare]", "task.md")


@pytest.mark.parametrize(
    "group",
    [
        "model: beta, factors: [1]",
        "model: beta, factors: [0.1]",
        "model: specification, probability: 0.001, factors: 1",
    ],
)
def test_a_common_cause_that_counts_two_needed_tubs_as_one(in_series, group):
    assert outcome(in_series) == "not-met"
    in_series.add(f"common_cause: {{shared: {{{group}, members: [gate, spare], evidence: plan}}}}", "tree.md")
    assert_reserved(in_series, "met-by-common-cause", "floods")
    assert "2.02·10⁻³" in in_series.json("verdict")["reservations"][0]["message"]
    assert outcome(in_series.edit("2.0e-3", "2.1e-3", "tree.md")) == "met"


def test_a_common_cause_that_counts_two_needed_events_as_one(treed):
    group = "{model: beta, members: [x, y], probability: 6.0e-4, factors: [0.9], evidence: plan}"
    treed.add(f"common_cause: {{shared: {group}}}", "tree.md").edit("pump]}", "pump, x, y]}", "tree.md")
    assert_reserved(treed, "met-by-common-cause", "floods")


@pytest.mark.parametrize("figure", ["probability: 1.0e-13", "rate: 1.0e-6, test_interval: 1.0e-9"])
def test_a_figure_that_works_as_zero(treed, figure):
    assert_reserved(treed.edit("probability: 2.0e-5", figure, "tree.md"), "zero-probability", "floods")


def test_a_failure_mode_that_works_as_zero(treed):
    treed.add("cross_checks: {digrel: {verification: 4, complexity: low, fatal_fraction: 1.0e-10, evidence: plan}}")
    assert ("zero-probability", "gate") in reservations(treed.edit("pump]}", "pump, gate.fatal]}", "tree.md"))


@pytest.mark.parametrize("content", ["\n" * 2000, "\0", "\u200b", ";;;\r\n"], ids=["long", "nul", "unseen", "cells"])
def test_evidence_that_is_as_good_as_empty(judged, content):
    assert_reserved(judged.write("files/metrics.csv", content), "nothing-to-audit", "evidence")


def test_an_approval_as_evidence(judged):
    run("approve", "stays-open", "--by", "Reviewer", "-C", judged.folder)
    judged.edit("files/metrics.csv", "approvals/stays-open.yaml", "evidence.md")
    assert_reserved(judged, "nothing-to-audit", "evidence")


@pytest.mark.parametrize("name", ["gate-floods", "gate", "other-2"])
def test_a_hidden_tree_does_not_pass_for_a_copy_of_something_else(treed, name):
    hidden = treed.read("tree.md").replace("id: floods", f"id: {name}")
    treed.write("tree.md", treed.read("tree.md").replace("id: floods", "id: other"))
    treed.write(f"trees/{name}.md", hidden).write("trees/pyvenv.cfg", "")
    assert_reserved(treed, "dropped-document", "index")


def test_a_house_event_stands_beside_the_verdict(treed):
    treed.edit("probability: 2.0e-5", "state: false", "tree.md")
    assert "Taken never to happen: pump." in run("verdict", treed.folder).stdout


def test_a_switch_that_allows_unknown_stands_beside_the_verdict(judged):
    assert "bought or old" not in run("verdict", judged.folder).stdout
    assert "bought or old software: gate." in run("verdict", judged.add("legacy: true").folder).stdout
