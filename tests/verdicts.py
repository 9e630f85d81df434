"""RAMS files whose verdict is `met`, and the means to ask for it."""

from tests.support import RATIONALES, TUB, run

TREE = """\
---
kind: fault-tree
id: floods
top: top
requirement: 2.0e-3
gates:
  top: {or: [stays-open, pump]}
events:
  pump: {probability: 2.0e-5, evidence: plan}
---
"""
OPERATION = "cross_checks: {{operation: {{{}, evidence: report}}}}"


def with_tree(project):
    return project.write("tree.md", TREE)


def with_backup(project, supplier="Example Controls", rationales=RATIONALES):
    """A copy of the TUB, with its module renamed, backs up the original."""
    copy = TUB.replace("id: gate", "id: spare").replace("gate.st", "spare.st").replace("Example Controls", supplier)
    project.write("spare.md", copy + rationales)
    return with_tree(project).edit("scenarios:\n", "scenarios:\n  - {tubs: [spare]}\n", "task.md")


def with_group(project, beta, members="gate, spare"):
    group = f"{{model: beta, members: [{members}], factors: [{beta}], evidence: plan}}"
    return project.add(f"common_cause: {{shared: {group}}}", "tree.md")


def approve(project, by, *names):
    return run("approve", *(names or ["--all"]), "--by", by, "-C", project.folder)


def outcome(project):
    return project.json("verdict")["verdict"]


def reservations(project):
    """The open ones, each as its rule and its document."""
    return sorted({(each["rule"], each["document"]) for each in project.json("verdict")["reservations"]}, key=str)
