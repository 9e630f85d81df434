"""What `--fail-on-worse` and `--fail-on-weaker` fail on, and what they let pass."""

import math

import pytest

from ramsfile.base.texts import catalogue
from tests.event_trees import RAIN, with_storm
from tests.support import run

TREE = "trees/tree.md"
WORSE_ICE = ("probability: 0.001", "probability: 0.01")


def status(project, flag):
    return run("diff", "HEAD", "-C", project.folder, flag, status=None).exit_code


def removed(project, name):
    (project.folder / name).unlink()
    return project


def renamed(project, name, new_name):
    (project.folder / name).rename(project.folder / new_name)
    return project


def committed(project):
    project.commit("Prepare")
    return project


def rewritten_tree(project, keys):
    text = f"---\nkind: fault-tree\ntop: all\nevents: {{all: {{probability: 0.05}}}}\n{keys}\n---\n"
    return removed(project, TREE).write("fresh.md", text)


def stormy(project):
    return committed(with_storm(project).write("rain.md", RAIN))


def with_signal(project):
    signal = "signals: {stop: {default: 1, undetected: [motor, ice], evidence: plan}}"
    return committed(project.edit("motor, grid", "stop, grid", TREE).add(signal, TREE))


def with_specification(project):
    group = "  alike: {model: specification, members: [gate, twin], probability: 0.01, factors: 0.05, evidence: plan}"
    return committed(project.heir("twin").add(group, TREE))


def with_tested_pair(project):
    pump = "rate: 1.0e-5, test_interval: 8760"
    keys = f"requirement: 2.0e-3\ngates: {{both: {{and: [x, y]}}}}\nevents: {{x: {{{pump}}}, y: {{{pump}}}}}"
    return committed(project.write("pair.md", f"---\nkind: fault-tree\ntop: both\n{keys}\n---\n"))


WORSE = {
    "an outcome": (lambda p: stormy(p).edit("frequency: 2", "frequency: 3", "rain.md"), "flood"),
    "an event tree that drops out of an outcome": (lambda p: stormy(p).write("rain.md", ""), "rain"),
    "an event": (lambda p: p.edit(*WORSE_ICE, TREE), "tree"),
    "an imported event": (lambda p: p.edit("0.002", "0.003", "trees/power.xml"), "tree"),
    "an emptied tree": (lambda p: p.write(TREE, ""), "tree"),
    "a tree with only its kind": (lambda p: p.write(TREE, "---\nkind: fault-tree\n---\n"), "tree"),
    "a removed tree": (lambda p: removed(p, TREE), "tree"),
    "a broken tree": (lambda p: p.edit("gates:", "gates: [", TREE), "tree"),
    "a tree of no known kind": (lambda p: p.edit("fault-tree", "nothing", TREE), "tree"),
    "a hidden tree": (lambda p: renamed(p, TREE, "trees/.tree.md"), "tree"),
    "a tree with a new id": (lambda p: p.edit("id: tree", "id: bush", TREE).edit(*WORSE_ICE, TREE), "bush"),
    "a tree with a new id and file": (
        lambda p: renamed(p.edit("id: tree", "id: bush", TREE).edit(*WORSE_ICE, TREE), TREE, "trees/bush.md"),
        "bush",
    ),
    "a rewritten tree that says what it was": (lambda p: rewritten_tree(p, "formerly: tree"), "fresh"),
    "a rewritten tree that cannot be paired": (lambda p: rewritten_tree(p, ""), "tree"),
    "another top": (lambda p: p.edit("top: top", "top: pumps", TREE), "tree"),
    "a removed task": (lambda p: removed(p, "task.md"), "tree"),
    "an emptied TUB": (lambda p: p.write("gate.md", ""), "gate"),
    "a removed TUB": (lambda p: removed(p, "gate.md"), "gate"),
    "a broken TUB": (lambda p: p.edit("aspects:", "aspects: ["), "gate"),
    "a TUB that becomes a profile": (lambda p: p.edit("kind: tub", "kind: profile"), "gate"),
    "a TUB with a new id": (lambda p: p.edit("id: gate", "id: weir").answer("experience", "none"), "weir"),
    "a broken profile": (lambda p: p.edit("profile", "profile\n[", "shared.md"), "gate"),
    "unforeseen input": (lambda p: p.edit("1.0e-4", "0.005"), "gate"),
    "no quality assurance": (lambda p: p.edit("assurance: true", "assurance: false", "index.md"), "gate"),
}


@pytest.mark.parametrize("case", WORSE)
def test_a_figure_that_gets_worse_or_is_lost_fails_both(lock, case):
    change, name = WORSE[case]
    assert name in change(lock).json("diff", "HEAD", "--fail-on-worse", status=1)["worse"]
    text = run("diff", "HEAD", "-C", lock.folder, "--fail-on-weaker", status=1).stdout
    assert f"  {name}: Its " in text.partition("What got worse or weaker")[2].partition("\n\n")[0]


def test_a_renamed_tree_is_one_entry_and_by_itself_not_worse(lock):
    renamed(lock.edit("id: tree", "id: bush", TREE), TREE, "trees/bush.md")
    (tree,) = lock.json("diff", "HEAD", "--fail-on-weaker", status=0)["trees"]
    assert (tree["id"], tree["change"], tree["formerly"], tree["logic"]) == ("bush", "changed", "tree", [])
    assert ("tree", "stale") in [(each["id"], each["change"]) for each in lock.json("diff", "HEAD")["approvals"]]


def test_formerly_cannot_hand_a_figure_to_a_stand_in(lock):
    stand_in = "---\nkind: fault-tree\nformerly: tree\ntop: tiny\nevents: {tiny: {probability: 1e-9}}\n---\n"
    assert lock.edit(*WORSE_ICE, TREE).write("decoy.md", stand_in).json("diff", "HEAD")["worse"] == ["tree"]


def approved_by_the_supplier(project):
    record = project.read("approvals/gate.yaml")
    return committed(
        project.write("approvals/gate.yaml", record + record[record.index("- by") :].replace("Reviewer", "Architect"))
    )


def with_second_module(project, first="", second=""):
    code = f"source: [code]{first}}}\n  - {{module: lamp.st{second}}}"
    return committed(project.edit("source: [code]}", code))


ACCEPT = "accept: {figure-without-evidence: It is plain}"
ARCHITECT = "organisation: Example Controls, qualifications: Built it"
MATRIX = "dependencies: [{aspects: [size, testing], values: {1k-5k: {medium: -1/2}}}]"
RANGE = "    range: [desired, excellent]\n"
WEAKER = [
    ("requirement-relaxed", lambda p: stormy(p).edit("requirement: 0.1", "requirement: 1", "storm.md")),
    ("sequence-redirected", lambda p: stormy(p).edit("outcome: flood", "outcome: dry", "rain.md")),
    (
        "input-removed",
        lambda p: stormy(p).edit("barrier.no-pumping", "a", "storm.md").edit("s: b}", "s: ice}", "rain.md"),
    ),
    ("citation-removed", lambda p: stormy(p).edit(", evidence: plan", "", "rain.md")),
    ("signal-changed", lambda p: with_signal(p).edit("[motor, ice]", "[ice], detected: [motor]", TREE)),
    ("common-cause-lowered", lambda p: with_specification(p).edit("factors: 0.05", "factors: 0.01", TREE)),
    ("requirement-relaxed", lambda p: p.edit("requirement: 0.01", "requirement: 0.02")),
    ("requirement-relaxed", lambda p: p.edit("requirement: 0.1", "requirement: 0.2", TREE)),
    ("requirement-relaxed", lambda p: p.edit("id: tree", "id: bush", TREE).edit("ment: 0.1", "ment: 0.2", TREE)),
    ("requirement-removed", lambda p: p.edit("requirement: 0.01\n", "")),
    ("requirement-removed", lambda p: p.edit("requirement: 0.1\n", "", TREE)),
    ("document-removed", lambda p: removed(p.edit("stays-open, ", "", TREE), "task.md")),
    ("document-removed", lambda p: removed(committed(p.edit("rate: 1.0e-5, ", "", TREE)), TREE)),
    ("draft", lambda p: p.add("status: draft")),
    ("draft", lambda p: p.add("status: draft", "evidence.md")),
    ("draft", lambda p: p.edit("status: final", "status: draft", "index.md")),
    ("acceptance", lambda p: p.add(ACCEPT, TREE)),
    ("acceptance", lambda p: p.add(ACCEPT, "shared.md")),
    (
        "acceptance",
        lambda p: committed(p.write("lax.md", f"---\nkind: profile\n{ACCEPT}\n---\n")).edit("s: shared", "s: lax"),
    ),
    ("acceptance", lambda p: committed(p.add("accept: {q-not-useful: TODO}")).edit("TODO", "It will do")),
    (
        "acceptance-widened",
        lambda p: (
            committed(p.add(ACCEPT, TREE))
            .edit("ice]}", "ice, luck]}", TREE)
            .edit("events:", "events:\n  luck: {probability: 0.1}", TREE)
        ),
    ),
    ("fewer-approvals", lambda p: p.edit("approvals_required: 1\n", "", "index.md")),
    ("approval-removed", lambda p: removed(p, "approvals/tree.yaml")),
    ("approval-removed", lambda p: p.edit("Reviewer", "Director", "approvals/index.yaml")),
    ("approval-removed", lambda p: p.write("approvals/gate.yaml", "[")),
    ("approval-removed", lambda p: committed(p.edit("The motor", "A motor", TREE)).edit("id: tree", "id: bush", TREE)),
    ("approval-now-counts", lambda p: approved_by_the_supplier(p).edit("Example Controls", "Others", "index.md")),
    ("old-edition", lambda p: p.edit("2018", "2011", "index.md")),
    ("earlier-phase", lambda p: p.edit("phase: production", "phase: design", "index.md")),
    ("no-independent-analyst", lambda p: p.edit(", independent: true", "", "index.md")),
    ("analyst-not-of-supplier", lambda p: p.edit("name: Architect", "name: Designer", "index.md")),
    ("analyst-now-independent", lambda p: p.edit(ARCHITECT, f"{ARCHITECT}, independent: true", "index.md")),
    ("supplier-changed", lambda p: p.edit("Example Controls", "Another firm")),
    ("waiver", lambda p: p.add("cots: true")),
    ("waiver", lambda p: p.add("legacy: true")),
    ("waiver", lambda p: p.add("excluded_code: The rest never runs.")),
    ("figure-lowered", lambda p: p.edit("unforeseen_input: 1.0e-4\n", "")),
    ("figure-lowered", lambda p: p.edit("mission_time: 100", "mission_time: 10", TREE)),
    ("figure-lowered", lambda p: p.add("tub_error_factor: 3", "index.md")),
    ("cross-check-removed", lambda p: committed(p.add(MATRIX, "index.md")).edit(f"{MATRIX}\n", "", "index.md")),
    ("answer-withdrawn", lambda p: committed(p.answer("experience", "none")).answer("experience", "unknown")),
    ("no-longer-measured", lambda p: p.edit("basis: measured", "basis: estimated")),
    ("range-narrowed", lambda p: committed(p.edit("excellent\n", f"excellent\n{RANGE}")).edit(RANGE, "")),
    ("citation-removed", lambda p: p.edit("cvs: plan, ", "")),
    ("citation-removed", lambda p: p.edit("failures: 1, evidence: report", "failures: 1")),
    ("citation-removed", lambda p: p.edit(", evidence: handbook", "", TREE)),
    ("citation-removed", lambda p: p.edit("\nevidence: plan", "", TREE)),
    ("citation-removed", lambda p: p.edit("fault_tree: plan\n", "", "index.md")),
    ("evidence-withheld", lambda p: p.edit("Handbook,", "Handbook, confidential: true,", "evidence.md")),
    ("evidence-file-removed", lambda p: p.edit("file: files/handbook.txt", "reference: DOC-9", "evidence.md")),
    ("evidence-file-removed", lambda p: p.write("files/handbook.txt", "")),
    ("cross-check-removed", lambda p: p.edit("  operation: {demands: 1000, failures: 1, evidence: report}\n", "")),
    ("fewer-failures", lambda p: p.edit("failures: 1", "failures: 0")),
    ("fewer-failures", lambda p: p.edit("400\n", "", "failures.csv")),
    (
        "other-prior",
        lambda p: committed(p.add("quantified_by: update").edit("failures: 1", "failures: 0")).edit(
            "failures: 0", "failures: 0, prior_strength: 0.01"
        ),
    ),
    ("other-method", lambda p: committed(p.edit("failures: 1", "failures: 0")).add("quantified_by: update")),
    ("code-removed", lambda p: with_second_module(p).edit("\n  - {module: lamp.st}", "")),
    ("source-removed", lambda p: p.edit(", source: [code]", "")),
    ("source-removed", lambda p: p.edit("[code]", "[code/a.st]")),
    ("fewer-functions", lambda p: p.edit("[code]", "[code], functions: [main]")),
    ("library-removed", lambda p: p.edit("libraries: [timers]\n", "")),
    ("fewer-teams", lambda p: with_second_module(p, ", team: North", ", team: South").edit("South", "North")),
    ("no-longer-continuous", lambda p: with_second_module(p, ", mode: continuous").edit("continuous", "on-demand")),
    ("input-removed", lambda p: p.edit("stays-open, ", "", TREE)),
    ("input-removed", lambda p: p.edit("motor, ", "", TREE)),
    ("gate-loosened", lambda p: p.edit("top: {or:", "top: {and:", TREE)),
    ("gate-loosened", lambda p: p.edit("top: {or:", "top: {at_least: 2, of:", TREE)),
    ("tests-staggered", lambda p: with_tested_pair(p).edit("8760", "8760, first_test: 4380", "pair.md")),
    ("house-event", lambda p: p.edit("state: true", "state: false", TREE)),
    (
        "common-cause-removed",
        lambda p: (
            p.edit("a: {}", "a: {probability: 0.01}", TREE)
            .edit("b: {}", "b: {probability: 0.01}", TREE)
            .edit("common_cause:\n ", "#", TREE)
        ),
    ),
    ("common-cause-lowered", lambda p: p.edit("factors: 0.1", "factors: 0.01", TREE)),
    (
        "scenario-needs-less",
        lambda p: committed(p.edit("[gate]", "[gate], hardware: [motor]", "task.md")).edit(
            ", hardware: [motor]", "", "task.md"
        ),
    ),
]


@pytest.mark.parametrize(("rule", "change"), WEAKER, ids=[rule for rule, _ in WEAKER])
def test_a_lowered_bar_fails_only_on_weaker(lock, rule, change):
    result = change(lock).json("diff", "HEAD", "--fail-on-weaker", status=1)
    assert (rule in [each["rule"] for each in result["weaker"]], result["worse"]) == (True, [])


def test_each_way_to_weaken_has_a_case():
    assert {rule for rule, _ in WEAKER} == set(catalogue("review")["weaker"])


def test_each_format_lists_what_got_weaker(lock):
    lock.edit("requirement: 0.01", "requirement: 0.1")
    assert status(lock, "--fail-on-worse") == 0
    for form in ("text", "markdown", "json"):
        told = run("diff", "HEAD", "-C", lock.folder, "--format", form).stdout
        assert "Its requirement is relaxed: 10" in told


def approved_again(project):
    run("approve", "--all", "--by", "Second reviewer", "-C", project.folder)
    return project


HARMLESS = {
    "better pumps, which make a good outcome more frequent": lambda p: stormy(p).edit(
        "b: {probability: 0.1, evidence: plan", "b: {probability: 0.01, evidence: report", "barrier.md"
    ),
    "a better answer with evidence": lambda p: (
        p.edit("answer: medium", "answer: high")
        .edit("coverage: 65", "coverage: 95")
        .edit("test_report: report", "test_report: [report, handbook]")
    ),
    "a better event": lambda p: p.edit("1.0e-5", "1.0e-6", TREE).edit("seldom", "hardly", "files/handbook.txt"),
    "a lower common share with evidence": lambda p: p.edit("0.1, evidence: plan", "0.05, evidence: handbook", TREE),
    "another pump": lambda p: p.edit("pump-b]}", "pump-b, pump-c]}", TREE).edit(
        "pump-b], p", "pump-b, pump-c], p", TREE
    ),
    "a backup": lambda p: p.edit("motor, ", "drive, ", TREE).edit(
        "gates:", "gates:\n  drive: {and: [motor, ice]}", TREE
    ),
    "more demands": lambda p: p.edit("demands: 1000", "demands: 2000"),
    "a stricter requirement": lambda p: p.edit("requirement: 0.1", "requirement: 1e-6", TREE),
    "more approvals required": lambda p: p.edit("required: 1", "required: 2", "index.md"),
    "another approval": approved_again,
    "an acceptance withdrawn": lambda p: committed(p.add(ACCEPT, TREE)).edit(f"{ACCEPT}\n", "", TREE),
    "a draft made final": lambda p: committed(p.add("status: draft")).edit("status: draft\n", ""),
    "other evidence": lambda p: p.edit("evidence: handbook", "evidence: report", TREE),
    "the supplier's legal form": lambda p: p.edit("Example Controls", "Example Controls B.V."),
    "a source file that moves": lambda p: renamed(p, "code/a.st", "code/z.st"),
    "a renamed top gate": lambda p: p.edit("top: top", "top: all", TREE).edit("  top:", "  all:", TREE),
    "a renamed event": lambda p: p.edit("motor,", "drive,", TREE).edit("  motor:", "  drive:", TREE),
    "a renamed TUB": lambda p: p.edit("id: gate", "id: weir\nformerly: gate").edit("[gate]", "[weir]", "task.md"),
    "a renamed TUB with its approvals": lambda p: renamed(
        p.edit("id: gate", "id: weir").edit("[gate]", "[weir]", "task.md"), "approvals/gate.yaml", "approvals/weir.yaml"
    ),
    "a removed page": lambda p: removed(p, "notes.md"),
}


@pytest.mark.parametrize("case", HARMLESS)
def test_an_improvement_or_a_harmless_change_passes(lock, case):
    result = HARMLESS[case](lock).json("diff", "HEAD")
    assert (result["worse"], result["weaker"]) == ([], [])
    assert result["tubs"] or result["trees"] or result["documents"] or result["approvals"] or "moves" in case
    assert status(lock, "--fail-on-weaker") == 0


def test_only_the_average_over_time_gets_worse(project):
    pump = "rate: 1.0e-5, test_interval: 8760"
    events = f"events: {{a: {{{pump}}}, b: {{{pump}, first_test: 4380}}}}"
    project.write("tree.md", f"---\nkind: fault-tree\ntop: both\ngates: {{both: {{and: [a, b]}}}}\n{events}\n---\n")
    project.start_history()
    (tree,) = project.edit(", first_test: 4380", "", "tree.md").json("diff", "HEAD", "--fail-on-worse", status=1)[
        "trees"
    ]
    # The mean of (1 − e^−λs)² over one interval, with x = λT.
    x = 0.0876
    together = 1 + 2 * math.expm1(-x) / x - math.expm1(-2 * x) / (2 * x)
    assert tree["before"] == tree["after"] == tree["figure_before"]
    assert tree["figure"] == pytest.approx(together, rel=1e-5)
