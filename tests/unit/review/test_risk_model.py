"""Signals, a shared specification and the smaller methods in the diff, the history and approvals."""

import pytest

from tests.support import run
from tests.verdicts import approve, outcome, reservations, with_backup

TREE = """\
---
kind: fault-tree
id: floods
top: close
requirement: 0.5
signals:
  a: {default: 1, detected: [a-open], undetected: [a-stuck], evidence: plan}
  b: {default: 1, detected: [b-open], undetected: [b-stuck], evidence: plan}
  close: {default: 0, from: [a, b], needs: 1, undetected: [stays-open], evidence: plan}
common_cause:
  alike: {model: specification, members: [gate, spare], probability: 0.01, factors: [0.05], evidence: plan}
events:
  a-open: {probability: 0.1, evidence: plan}
  b-open: {probability: 0.1, evidence: plan}
  a-stuck: {probability: 0.1, evidence: plan}
  b-stuck: {probability: 0.1, evidence: plan}
---
"""
MATRIX = "dependencies: [{aspects: [process, inspections], values: {sil-1: {reviews: 1/2}}}]"

# What is edited, the document and the part that must be named, and whether the top event gets worse.
CHANGES = {
    "a default": (("a: {default: 1", "a: {default: 0", "tree.md"), "floods", "signals.a", True),
    "a default with no effect": (
        ("close: {default: 0", "close: {default: 1", "tree.md"),
        "floods",
        "signals.close",
        False,
    ),
    "a vote": (("needs: 1", "needs: 2", "tree.md"), "floods", "signals.close", True),
    "a detected failure": (("[a-open]", "[a-open, b-open]", "tree.md"), "floods", "signals.a", False),
    "the specification": (("probability: 0.01", "probability: 0.015", "tree.md"), "floods", "common_cause.alike", True),
    "its factor": (("[0.05]", "[0.04]", "tree.md"), "floods", "common_cause.alike", False),
    "a matrix": (("1/2", "1/3", "index.md"), "index", "dependencies", False),
    "an expert": (("q: 0.002", "q: 0.001", "gate.md"), "gate", "cross_checks", False),
}


def parts_named(entries, name):
    entries = [each for each in entries if each["id"] == name]
    return " ".join(part for each in entries for part in each.get("changed") or each["other_changes"])


@pytest.mark.parametrize("case", CHANGES)
def test_no_change_escapes(project, case):
    edit, name, part, is_worse = CHANGES[case]
    with_backup(project).write("tree.md", TREE).add("cross_checks: {expert: {q: 0.002}}")
    approve(project.add(f"{MATRIX}\napprovals_required: 1", "index.md"), "Reviewer")
    project.start_history()
    assert outcome(project) == "met"

    diff = project.edit(*edit).json("diff", "HEAD")
    assert part in parts_named(diff["tubs"] + diff["documents"], name)
    assert {document for _, document in reservations(project)} == {name}
    run("diff", "HEAD", "-C", project.folder, "--fail-on-worse", status=int(is_worse))

    project.commit("Change")
    log = project.json("log")
    assert part in parts_named(
        [each for each in log["entries"] + log["documents"] if each["subject"] == "Change"], name
    )
