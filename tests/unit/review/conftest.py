import shutil

import pytest

from tests.support import Project, run

TREE = """\
---
kind: fault-tree
id: tree
title: The lock stays open
top: top
requirement: 0.1
mission_time: 100
import: [power.xml]
evidence: plan
gates:
  top: {or: [stays-open, pumps, motor, grid, in-winter]}
  pumps: {and: [pump-a, pump-b]}
  in-winter: {and: [winter, ice]}
events:
  motor: {title: The motor fails, rate: 1.0e-5, evidence: handbook}
  winter: {state: true, evidence: plan}
  ice: {probability: 0.001, evidence: plan}
  pump-a: {}
  pump-b: {}
common_cause:
  both-pumps: {model: beta, members: [pump-a, pump-b], probability: 0.01, factors: 0.1, evidence: plan}
---
![A drawing](drawing.svg)
"""
POWER = """\
<opsa-mef><model-data>
<define-basic-event name="grid"><float value="0.002"/></define-basic-event>
</model-data></opsa-mef>"""
TUB_KEYS = """\
requirement: 0.01
unforeseen_input: 1.0e-4
libraries: [timers]
extends: shared
cross_checks:
  operation: {demands: 1000, failures: 1, evidence: report}
  growth: {file: failures.csv, unit: hours}"""
SUPPLIERS_ANALYST = "  - {name: Architect, organisation: Example Controls, qualifications: Built it}\n"


@pytest.fixture(scope="session")
def _committed_lock(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("lock") / "project", filled=False)
    project.write(
        "mkdocs.yml", "site_name: Lock\ndocs_dir: rams\nhooks: [hook.py]\nplugins: [{ramsfile: {source: rams}}]\n"
    )
    project.write("hook.py", "")
    rams = Project(project.folder / "rams").add(TUB_KEYS)
    rams.edit("mccabe: 14}", "mccabe: 14, source: [code]}").write("code/a.st", "a := 1;").write("code/b.st", "b := 1;")
    rams.write("shared.md", "---\nkind: profile\n---\n").write("failures.csv", "time\n10\n50\n400\n")
    rams.write("trees/tree.md", TREE).write("trees/power.xml", POWER)
    rams.write("trees/drawing.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"/>')
    rams.add("  handbook: {title: Handbook, file: files/handbook.txt}", "evidence.md")
    rams.write("files/handbook.txt", "Motors fail seldom.\n").write("notes.md", "# Notes\nNothing of note.\n")
    rams.edit("analysts:\n", f"approvals_required: 1\nanalysts:\n{SUPPLIERS_ANALYST}", "index.md")
    run("approve", "--all", "--by", "Reviewer", "-C", project.folder)
    project.start_history()
    return project.folder


@pytest.fixture
def lock(_committed_lock, tmp_path):
    """A committed and approved RAMS file with a document of each kind, in the folder `rams` of a project."""
    return Project(shutil.copytree(_committed_lock, tmp_path / "project") / "rams", filled=False)
