import csv
import io
import json
import shutil
import subprocess

import pytest
from lxml import etree
from markdown_it import MarkdownIt

from ramsfile.base.texts import Language
from ramsfile.outputs.finding_formats import Listing
from ramsfile.outputs.job_summary import job_summary
from ramsfile.results.findings import Finding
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


@pytest.fixture
def noticed(project):
    return project.write("note.md", "See [this](#nothing).\n")


def test_each_format_lists_notices_apart_and_strict_passes(noticed):
    def listed(name):
        return run("check", noticed.folder, "--strict", "--format", name)

    assert listed("text").stdout.startswith("note.md:1:1: notice[unknown-heading] ")
    assert listed("text").stderr == "Errors: 0. Warnings: 0. Accepted warnings: 0. Notices: 1.\n"
    assert listed("github").stdout.startswith("::notice file=note.md,line=1,col=1,title=unknown-heading::")
    data = json.loads(listed("json").stdout)
    assert (data["findings"], [each["rule"] for each in data["notices"]]) == ([], ["unknown-heading"])
    for name in ("sarif", "code-scanning"):
        assert [each["level"] for each in json.loads(listed(name).stdout)["runs"][0]["results"]] == ["note"]
    assert (
        "unknown-heading" in run("build", noticed.folder, "--strict", "--no-reports", "-o", noticed.folder / "s").stderr
    )


def test_in_text_an_empty_line_parts_the_notices_from_the_findings(noticed):
    lines = run("check", noticed.edit("coverage: 65", "coverage: 49").folder).stdout.splitlines()
    assert "warning[" in lines[0] and lines[-2] == "" and "notice[" in lines[-1]


def test_code_scanning_gets_no_accepted_warning(project):
    project.edit("coverage: 65", "coverage: 49").add("accept: {low-coverage: Fine}")
    assert json.loads(run("check", project.folder, "--format=code-scanning").stdout)["runs"][0]["results"] == []


def test_the_job_summary_has_each_finding_with_its_place(noticed, tmp_path, monkeypatch):
    summary = tmp_path / "summary.md"
    summary.write_bytes(b"Before\n")
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(summary))
    for number in range(25):
        noticed.write(f"t{number}.md", "---\nkind: '<img src=x> `@all'\n---\n")
    run("check", noticed.folder, status=1)
    assert summary.read_bytes() == b"Before\n"
    run("check", noticed.folder, "--format=github", status=1)
    html = MarkdownIt().render(summary.read_text(encoding="utf-8"))
    assert html.startswith("<p>Before") and "<img" not in html
    assert all(f"<code>t{number}.md:2</code> invalid-value" in html for number in range(25))
    assert "<code>note.md:1</code> unknown-heading" in html.partition("<h3>Notices</h3>")[2]


def test_a_job_summary_stays_within_what_github_takes():
    warning = Finding("low-coverage", "warning", "a.md", 1, 1, "é" * 500)
    error = Finding("invalid-value", "error", "z.md", 9, 1, "wrong")
    summary = job_summary(Listing([warning] * 2000 + [error], [], Language(), ""))
    assert len(summary.encode()) < 2**20 and "z.md:9" in summary
    assert f"{2001 - summary.count('.md:'):,} more do not fit" in summary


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
    return tmp_path / "trees.xml", chosen.json("tree", status=0)["trees"]


def test_an_export_reads_back(exported):
    path, trees = exported
    read_back = json.loads(run("tree", path, "--format=json").stdout)["trees"]
    for tree, again in zip(trees, read_back, strict=True):
        assert again["probability"] == pytest.approx(tree["probability"], rel=1e-12)
        assert again["cut_set_count"] == tree["cut_set_count"]


@pytest.mark.skipif(
    not (PUBLIC_DATA / "open-psa").is_dir(), reason="needs the public Open-PSA models, in RAMSFILE_TEST_DATA"
)
def test_an_export_is_valid_open_psa(exported):
    schema = etree.RelaxNG(etree.parse(PUBLIC_DATA / "open-psa/schema/input.rng"))
    assert schema.validate(etree.parse(exported[0])), schema.error_log


@pytest.mark.skipif(not shutil.which("scram"), reason="needs SCRAM")
def test_scram_gives_the_same_top_probability(exported):
    path, trees = exported
    output = subprocess.check_output(["scram", "--bdd", "--probability", "true", "--ccf", "true", path])
    tops = etree.fromstring(output).xpath("//sum-of-products[not(@initiating-event)]/@probability")
    assert sorted(map(float, tops)) == pytest.approx(sorted(tree["probability"] for tree in trees), rel=1e-5)
