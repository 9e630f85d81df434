import json
import subprocess

import pytest
from lxml import etree
from pytest import approx

from tests.exports import needs_scram
from tests.support import run

YEARLY = "rate: 1e-5, test_interval: 8760"
IMPORTED = """<opsa-mef><define-fault-tree name="t">
<define-gate name="g"><and><basic-event name="x"/><basic-event name="y"/></and></define-gate>
<define-basic-event name="x"><exponential><parameter name="p"/><system-mission-time/></exponential></define-basic-event>
<define-basic-event name="y"><exponential><parameter name="p"/><float value="300"/></exponential></define-basic-event>
<define-parameter name="p"><uniform-deviate><float value="1e-4"/><float value="2e-3"/></uniform-deviate>
</define-parameter></define-fault-tree></opsa-mef>"""
SPREAD = "events: {a: {probability: 0.3, error_factor: 5}}"
TUBS = f"gates: {{top: {{and: [a, gate, twin]}}}}\n{SPREAD}\ncommon_cause: "
TREES = {
    "events": "mission_time: 100\ngates: {top: {at_least: 2, of: [a, b, c, d]}}\nevents:\n"
    f"  a: {{{YEARLY}, repair_time: 8, error_factor: 3}}\n  b: {{rate: 1e-4, error_factor: 2}}\n"
    "  c: {rate: 1e-4, repair_time: 80, error_factor: 2}\n  d: {probability: 1e-3, error_factor: 3}",
    "group": "gates: {top: {and: [a, b]}}\n"
    "common_cause: {g: {model: mgl, members: [a, b], probability: 0.2, error_factor: 4, factors: [0.1]}}",
    "beta": TUBS + "{g: {model: beta, members: [gate, twin], factors: [0.1]}}",
    "specification": TUBS
    + "{g: {model: specification, members: [gate, twin], probability: 0.01, error_factor: 30, factors: [0.05]}}",
    "counted": f"gates: {{top: {{and: [a, counted]}}}}\n{SPREAD}",
    "imported": "mission_time: 100\nimport: m.xml\ngates: {top: {or: [g]}}",
}


def planted(project, yaml):
    counts = "quantified_by: update\ncross_checks: {operation: {demands: 5000, failures: 2, evidence: plan}}"
    project.heir("twin").heir("counted", counts).write("m.xml", IMPORTED)
    return project.write("tree.md", f"---\nkind: fault-tree\ntop: top\n{yaml}\n---\n")


def exported(project, *arguments):
    path = project.folder.with_name("trees.xml")
    run("export", project.folder, "-o", path, *arguments)
    return path


def solved(path, *arguments):
    return json.loads(run("tree", path, "--format=json", *arguments).stdout)["trees"][0]


def scram(path, *options):
    return etree.fromstring(
        subprocess.check_output(["scram", "--probability", "true", "--ccf", "true", *options, path])
    )


@pytest.mark.parametrize("name", TREES)
def test_an_export_keeps_the_probability_and_the_uncertainty(project, name):
    ours = solved(planted(project, TREES[name]).folder, "--uncertainty")
    theirs = solved(exported(project), "--uncertainty")
    assert theirs["probability"] == approx(ours["probability"], rel=1e-12)
    for key in ("q05", "median", "q95"):
        assert theirs["uncertainty"][key] == approx(ours["uncertainty"][key], rel=0.08)


@needs_scram
@pytest.mark.parametrize("name", TREES)
def test_scram_agrees_on_both(project, name):
    ours = solved(planted(project, TREES[name]).folder, "--uncertainty")
    report = scram(exported(project), "--uncertainty", "true", "--num-trials", "50000", "--seed", "1")
    assert float(report.find(".//sum-of-products").get("probability")) == approx(ours["probability"], rel=1e-5)
    assert float(report.find(".//quantile[@value='0.5']").get("upper-bound")) == approx(
        ours["uncertainty"]["median"], rel=0.05
    )


def test_without_error_factors_each_figure_is_a_plain_number(project):
    planted(project, f"gates: {{top: {{and: [a, gate, counted]}}}}\nevents: {{a: {{{YEARLY}}}}}")
    events = etree.parse(exported(project)).iter("define-basic-event")
    assert [event[-1].tag for event in events] == ["float"] * 3
    assert b"normal-deviate" in exported(project.add("tub_error_factor: 10", "index.md")).read_bytes()


@pytest.mark.parametrize("reader", ["ramsfile", pytest.param("scram", marks=needs_scram)])
def test_over_time_the_export_has_the_periodic_tests(project, reader):
    events = f"a: {{{YEARLY}, error_factor: 3}}, b: {{{YEARLY}, repair_time: 500}}, c: {{{YEARLY}, first_test: 4380}}"
    ours = solved(planted(project, f"gates: {{top: {{and: [a, b, c]}}}}\nevents: {{{events}}}").folder)
    path = exported(project, "--over-time")
    # Another tool starts with new parts, so it takes many cycles to come to the steady state.
    hours = str(200 * 8760)
    if reader == "scram":
        report = scram(path, "--mission-time", hours, "--sil", "true", "--time-step", "7.31")
        average = float(report.find(".//safety-integrity-levels").get("PFD-avg"))
    else:
        average = solved(path, "--mission-time", hours)["average"]
    assert average == approx(ours["average"], rel=0.003)


def test_over_time_is_not_for_a_workbook(project, tmp_path):
    assert "--over-time" in run("export", project.folder, "-o", tmp_path / "a.xlsx", "--over-time", status=2).output
