import csv
import io
import json
import shutil
import subprocess

import pytest
from lxml import etree

from tests.support import PUBLIC_DATA, SCORE, run

AWKWARD_TREE = """---
kind: fault-tree
id: 1--tree
top: é
gates:
  é: {or: [e, one, all, any, x]}
  e: {and: [gate, gate, variant, m1]}
  one: {or: [m2]}
  all: {at_least: 2, of: [m1, m3]}
  any: {at_least: 1, of: [off]}
  x: {xor: [m1, n]}
  n: {not: on}
events: {on: {state: true}, off: {state: false}}
common_cause:
  g: {model: alpha, members: [m1, m2, m3], probability: 0.01, factors: [0.8, 0.15, 0.05]}
  h: {model: beta, members: [gate, variant], factors: 0.3}
---
"""


def test_a_finding_reads_like_a_compilers(project):
    project.edit(", procedure: plan", "")
    expected = (
        f"gate.md:{project.line_of('  inspections')}:3: error[missing-evidence] inspections: "
        '"reviews" needs evidence.procedure, a description of the review process (TOPAAS §4.2.2)\n'
    )
    assert run("check", project.folder, status=1).stdout == expected


def test_annotations_escape_what_would_end_them(project):
    project.write("a,b%.md", '---\nkind: task\nflow: "x\\n::error::50%"\n---\n')
    lines = run("check", project.folder, "--format=github", status=1).stdout.splitlines()
    assert all(line.startswith("::error file=a%2Cb%25.md,line=") for line in lines) and "50%25" in lines[-1]


def test_sarif(project):
    project.write("sub map/é.md", "---\nkind: tbu\n---\n").edit("coverage: 65", "coverage: 49").add(
        "accept: {low-coverage: Fine}"
    )
    sarif = json.loads(run("check", project.folder, "--format=sarif", status=1).stdout)
    (only,) = sarif["runs"]
    error, accepted = only["results"]
    assert (sarif["version"], {rule["id"] for rule in only["tool"]["driver"]["rules"]}) == (
        "2.1.0",
        {"invalid-value", "low-coverage"},
    )
    assert error["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == "sub%20map/%C3%A9.md"
    assert (error["level"], accepted["suppressions"]) == ("error", [{"kind": "inSource", "justification": "Fine"}])


def test_csv(project):
    (row,) = csv.DictReader(
        io.StringIO(run("score", project.edit("Close the gate", "=1+1").folder, "--format=csv").stdout)
    )
    assert (row["title"], row["score"], row["q"], row["testing"]) == ("'=1+1", SCORE, "0.001", "medium")


@pytest.fixture(params=["example", "awkward"])
def exported(request, example, project, tmp_path):
    chosen = (
        example
        if request.param == "example"
        else project.heir("variant").add("unforeseen_input: 0.3").write("tree.md", AWKWARD_TREE)
    )
    run("export", chosen.folder, "-o", tmp_path / "trees.xml")
    (tree,) = chosen.json("tree", status=0)["trees"]
    return tmp_path / "trees.xml", tree


def test_an_export_reads_back(exported):
    path, tree = exported
    (again,) = json.loads(run("tree", path, "--format=json").stdout)["trees"]
    assert (again["probability"], again["cut_set_count"]) == (
        pytest.approx(tree["probability"], rel=1e-12),
        tree["cut_set_count"],
    )


@pytest.mark.skipif(
    not (PUBLIC_DATA / "open-psa").is_dir(), reason="needs the public Open-PSA models, in RAMSFILE_TEST_DATA"
)
def test_an_export_is_valid_open_psa(exported):
    schema = etree.RelaxNG(etree.parse(PUBLIC_DATA / "open-psa/schema/input.rng"))
    assert schema.validate(etree.parse(exported[0])), schema.error_log


@pytest.mark.skipif(not shutil.which("scram"), reason="needs SCRAM")
def test_scram_gives_the_same_top_probability(exported):
    path, tree = exported
    output = subprocess.check_output(["scram", "--bdd", "--probability", "true", "--ccf", "true", path])
    assert [float(each) for each in etree.fromstring(output).xpath("//sum-of-products/@probability")] == [
        pytest.approx(tree["probability"], rel=1e-5)
    ]
