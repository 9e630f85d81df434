"""Figures that are easy to get wrong in a way that flatters. Each expected value is worked out by hand."""

import pytest
from pytest import approx

from tests.verdicts import outcome, with_backup, with_group

DIGREL = "cross_checks: {digrel: {verification: 4, complexity: low, fatal_fraction: 0.1, evidence: plan}}"
XML = """<opsa-mef><define-fault-tree name="t">
<define-gate name="g"><or><basic-event name="pump"/><basic-event name="valve"/></or></define-gate>
<define-basic-event name="pump"><float value="0.5"/></define-basic-event>
<define-basic-event name="valve"><float value="0.1"/></define-basic-event>
</define-fault-tree></opsa-mef>"""


def top(project):
    return project.load().trees["floods"].probability


@pytest.mark.parametrize(("mode", "share"), [("fatal", 0.1), ("no-signal", 0.45), ("spurious", 0.45)])
def test_failure_modes_split_the_q_in_use(treed, mode, share):
    treed.add(DIGREL).answer("experience", "none").edit("[stays-open, pump]", f"[gate.{mode}]", "tree.md")
    assert (treed.tub()["q"], top(treed)) == (1e-2, approx(share * 1e-2))


def test_a_group_of_tubs_reaches_their_modes(project):
    with_group(with_backup(project), 0.1).add(DIGREL).add(DIGREL, "spare.md")
    project.edit("{or: [stays-open, pump]}", "{and: [gate.fatal, spare.fatal]}", "tree.md")
    # Each mode has 10⁻⁴, of which a tenth is shared.
    assert top(project) == approx(1e-5 + (1 - 1e-5) * 9e-5**2)


@pytest.mark.parametrize("file", ["a.md", "z.md"])
def test_an_event_that_is_both_defined_and_imported_is_a_duplicate(treed, file):
    treed.write("model.xml", XML).write(file, "---\nkind: fault-tree\nid: other\ntop: g\nimport: model.xml\n---\n")
    assert "duplicate-id" in treed.rules()
    assert {tree.probability for tree in treed.load().trees.values()} == {None}


def test_a_tub_is_judged_with_its_unforeseen_input(judged):
    (requirement,) = judged.add("unforeseen_input: 0.05").json("verdict")["requirements"]
    assert (requirement["figure"], requirement["met"]) == (approx(1 - 0.999 * 0.95), False)
    assert (outcome(judged), judged.rules()) == ("not-met", ["requirement-not-met"])
    assert judged.tub()["meets_requirement"] is False
