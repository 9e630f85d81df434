import json
import subprocess

import pytest
from lxml import etree
from pytest import approx

from ramsfile.base import limits
from tests.event_trees import RAIN, with_storm
from tests.exports import needs_scram
from tests.support import PUBLIC_DATA, run

SCHEMA = PUBLIC_DATA / "open-psa/schema/input.rng"
# The sequences ask for the second step first, so one of them has two paths.
REVERSED = """\
---
kind: event-tree
initiator: {frequency: 1}
steps: {task: {fails: stays-open}, pumps: {fails: barrier.no-pumping}}
sequences:
  fine: {when: {pumps: works}, outcome: dry}
  saved: {when: {pumps: fails, task: works}, outcome: dry}
  lost: {when: {pumps: fails, task: fails}, outcome: flood}
---
"""
EXPECTED = {
    ("storm", "closed"): 0.81,
    ("storm", "storm-pumped"): 0.081,
    ("storm", "storm-flooded"): 0.109,
    ("rain", "rain-pumped"): 0.9,
    ("rain", "rain-flooded"): 0.1,
    ("reversed", "fine"): 0.81,
    ("reversed", "saved"): 0.19 * 0.999,
    ("reversed", "lost"): 0.19 * 0.001,
}


def export(project):
    path = project.folder.with_name("trees.xml")
    run("export", project.folder, "-o", path)
    return path


@pytest.fixture(params=["as forks", "past the limit on paths"])
def exported(request, project, monkeypatch):
    with_storm(project).write("rain.md", RAIN).write("reversed.md", REVERSED)
    if request.param == "as forks":
        return export(project)
    monkeypatch.setattr(limits, "SEQUENCES", 3)
    path = export(project)
    assert b'functional-event="steps"' in path.read_bytes()
    return path


def sequences_in(result):
    return {
        (tree["id"], each["id"]): each["probability"] for tree in result["event_trees"] for each in tree["sequences"]
    }


def by_us(path):
    return sequences_in(json.loads(run("tree", path, "--format=json").stdout))


def by_scram(path):
    report = etree.fromstring(
        subprocess.check_output(["scram", "--bdd", "--probability", "true", "--ccf", "true", path])
    )
    return {
        (each.getparent().get("name"), each.get("name")): float(each.get("value")) for each in report.iter("sequence")
    }


@pytest.mark.parametrize("reader", [by_us, pytest.param(by_scram, marks=needs_scram)])
def test_an_export_has_the_same_sequences(exported, reader):
    assert reader(exported) == approx(EXPECTED, rel=1e-5)


@needs_scram
def test_scram_agrees_on_the_sequences_of_the_example(example):
    ours = sequences_in(example.json("tree"))
    assert len(ours) > 2
    assert by_scram(export(example)) == approx(ours, rel=1e-5)


@pytest.mark.skipif(not SCHEMA.exists(), reason="needs the public Open-PSA models, in RAMSFILE_TEST_DATA")
def test_an_export_is_valid_open_psa(exported):
    schema = etree.RelaxNG(etree.parse(SCHEMA))
    assert schema.validate(etree.parse(exported)), schema.error_log


def test_an_event_tree_with_a_gap_is_not_exported(project, tmp_path):
    with_storm(project).edit("  closed: {when: {barrier: works}, outcome: dry}\n", "", "storm.md")
    assert "no sequence covers" in run("export", project.folder, "-o", tmp_path / "trees.xml", status=1).stderr
    assert not (tmp_path / "trees.xml").exists()
