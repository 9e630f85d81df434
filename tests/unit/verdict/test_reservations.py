"""Each way to improve a figure with no evidence, and what lifts its reservation."""

import pytest

from ramsfile.methods.questionnaire import questionnaire
from tests.support import RATIONALES, run
from tests.verdicts import OPERATION, outcome, reservations, with_backup, with_group

XML = """<opsa-mef><define-fault-tree name="t">
<define-gate name="g"><and><basic-event name="a"/><basic-event name="b"/></and></define-gate>
<define-basic-event name="a"><float value="0.01"/></define-basic-event>
<define-basic-event name="b"><float value="0.01"/></define-basic-event>
</define-fault-tree></opsa-mef>"""
DIGREL = "cross_checks: {digrel: {verification: 4, complexity: low, fatal_fraction: %s}}"
STRONG = [
    (key, name)
    for key, aspect in questionnaire().aspects.items()
    for name, answer in aspect.answers.items()
    if answer.normal <= -1
]


def assert_reserved(project, rule, document):
    """It passes a strict check, as it did before there was a verdict."""
    run("check", project.folder, "--strict")
    assert (outcome(project), reservations(project)) == ("not-shown", [(rule, document)])


def accepting(project, *rules, file="gate.md"):
    reasons = ", ".join(f"{rule}: We know." for rule in rules)
    return project.add(f"accept: {{{reasons}}}", file)


@pytest.mark.parametrize("strength", ["1.1e-5", "0.4"])
def test_a_prior_strength_that_gives_a_better_q(judged, strength):
    judged.add("quantified_by: update\n" + OPERATION.format(f"demands: 1000, failures: 0, prior_strength: {strength}"))
    assert ("optimistic-prior", "gate") in reservations(judged)


def test_a_prior_strength_that_gives_a_worse_q_is_none(judged):
    judged.add("quantified_by: update\n" + OPERATION.format("demands: 1000, failures: 0, prior_strength: 2"))
    assert ("optimistic-prior", "gate") not in reservations(judged)


def test_counts_that_refute_the_q_cannot_be_accepted(judged):
    judged.add(OPERATION.format("demands: 74, failures: 30"))
    accepting(judged, "prior-refuted", "estimates-disagree", "q-refuted")
    assert_reserved(judged, "q-refuted", "gate")


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        (", evidence: plan}", "}", "figure-without-evidence"),
        ("2.0e-5", "0", "zero-probability"),
        (
            "{probability: 2.0e-5, evidence: plan}",
            "{rate: 0.1, evidence: plan}\nmission_time: 1e-6",
            "short-mission-time",
        ),
        ("stays-open, pump]}", "twice, pump]}\n  twice: {not: works}\n  works: {not: stays-open}", "negated-software"),
        ("{or: [stays-open, pump]}", "{or: [pump, both]}\n  both: {and: [pump, stays-open]}", "tub-without-effect"),
    ],
)
def test_claims_in_a_tree(treed, old, new, rule):
    assert_reserved(treed.edit(old, new, "tree.md"), rule, "floods")
    assert outcome(accepting(treed, rule, file="tree.md")) == "met"


def test_a_house_event_that_switches_the_software_off(treed):
    treed.edit("{or: [stays-open", "{and: [stays-open", "tree.md").edit(
        "probability: 2.0e-5", "state: false", "tree.md"
    )
    assert_reserved(treed, "tub-without-effect", "floods")


def test_a_group_with_no_evidence(treed):
    treed.add("common_cause: {g: {model: beta, members: [x, y], probability: 0.001, factors: [0.1]}}", "tree.md")
    treed.edit("pump]}", "pump, both]}\n  both: {and: [x, y]}", "tree.md")
    assert_reserved(treed, "figure-without-evidence", "floods")
    assert outcome(treed.edit("[0.1]", "[0.1], evidence: plan", "tree.md")) == "met"
    assert_reserved(treed.edit("[0.1]", "[0.0001]", "tree.md"), "weak-common-cause", "floods")


def test_an_imported_model_with_no_evidence(treed):
    treed.write("model.xml", XML).add("import: model.xml", "tree.md").edit("pump]}", "pump, g]}", "tree.md")
    assert_reserved(treed, "figure-without-evidence", "floods")
    assert outcome(treed.add("evidence: plan", "tree.md")) == "met"


def test_a_division_into_failure_modes_with_no_evidence(treed):
    treed.add(DIGREL % 0.1).edit("pump]}", "pump, gate.fatal]}", "tree.md")
    assert ("figure-without-evidence", "gate") in reservations(treed)


def test_a_failure_mode_in_place_of_a_tub_with_unforeseen_input(treed):
    treed.add(DIGREL % "0.1, evidence: plan").add("unforeseen_input: 0.05")
    treed.edit("[stays-open, pump]", "[gate.fatal, pump]", "tree.md")
    assert ("unforeseen-input-left-out", "floods") in reservations(treed)


def test_a_task_that_no_tree_uses(treed):
    assert_reserved(treed.edit("[stays-open, pump]", "[pump]", "tree.md"), "task-not-in-tree", "stays-open")


def test_a_task_that_is_only_in_a_tree_with_no_requirement(treed):
    treed.edit("[stays-open, pump]", "[pump]", "tree.md")
    treed.write("aside.md", "---\nkind: fault-tree\ntop: stays-open\n---\n")
    assert_reserved(treed, "tree-without-requirement", "aside")


@pytest.mark.parametrize("supplier", ["Example Controls", "example controls B.V.", "Another Maker"])
def test_a_copy_that_backs_up_the_original(project, supplier):
    assert_reserved(with_backup(project, supplier), "backup-without-common-cause", "floods")
    assert outcome(with_group(project, 0.1)) == "met"


def test_a_backup_of_another_make_needs_no_common_cause(project):
    assert outcome(with_backup(project, "Another Maker", RATIONALES.replace("Why", "How"))) == "met"


@pytest.mark.parametrize("beta", [0, 1e-9])
def test_a_common_cause_that_has_no_effect(project, beta):
    assert ("backup-without-common-cause", "floods") in reservations(with_group(with_backup(project), beta))


def test_field_data_with_no_figure(judged):
    judged.edit("answer: limited", "answer: extensive")
    assert ("strong-answer", "gate") in reservations(judged)
    assert "no figure bears it out" in run("verdict", judged.folder, status=1).stdout


def test_proven_traceability_with_no_evidence(judged):
    assert_reserved(judged.edit("answer: safety-critical", "answer: proven"), "strong-answer", "gate")
    assert outcome(judged.edit("carry ids.\n", "carry ids.\n    evidence: {other: report}\n")) == "met"


@pytest.mark.parametrize(("aspect", "answer"), STRONG)
def test_no_answer_that_is_worth_a_factor_of_ten_stands_on_words_alone(judged, aspect, answer):
    assert ("strong-answer", "gate") in reservations(judged.answer(aspect, answer))


@pytest.mark.parametrize("content", ["", " \r\n", "\ufeff"])
def test_an_empty_evidence_file(judged, content):
    assert_reserved(judged.write("files/metrics.csv", content), "nothing-to-audit", "evidence")


@pytest.mark.parametrize(("pattern", "document"), [("*.csv", "evidence"), ("files/", "evidence"), ("gate.md", "gate")])
def test_a_file_that_git_ignores(judged, pattern, document):
    judged.write(".gitignore", pattern).start_history()
    assert_reserved(judged, "nothing-to-audit", document)


def test_source_code_that_git_ignores_is_measured_but_cannot_be_audited(judged):
    judged.write("vendor/gate.st", "x := 1;\n").edit("mccabe: 14}", "mccabe: 14, source: vendor}")
    judged.write(".gitignore", "vendor/").start_history()
    assert judged.json("measure")["code"][0]["lines"] == 1
    assert_reserved(judged, "nothing-to-audit", "gate")


def test_a_document_as_its_own_evidence(judged):
    assert outcome(judged.edit("files/metrics.csv", "gate.md", "evidence.md")) == "not-shown"


def test_a_better_answer_that_comes_back_through_a_second_parent(judged):
    judged.write(
        "site.md", "---\nkind: profile\nextends: gate\naspects: {experience: none}\n---\n## Experience\nNew staff."
    )
    judged.write("other.md", "---\nkind: profile\nextends: gate\n---\n")
    judged.heir("variant", "requirement: 1.0e-2").edit("extends: gate", "extends: [site, other]", "variant.md")
    assert_reserved(judged, "better-answer-returns", "variant")
    assert outcome(judged.edit("[site, other]", "[other, site]", "variant.md")) == "met"


def test_an_unanswered_aspect_cannot_be_accepted(judged):
    accepting(judged.edit("2018", "2011", "index.md"), "superseded-edition", file="index.md")
    accepting(judged.answer("client", None).edit("## Client\nWhy client is so.", ""), "unanswered")
    assert_reserved(judged, "unanswered", "gate")


def test_legacy_is_no_licence_for_unknown(judged):
    judged.add("legacy: true").answer("client", "{answer: unknown, why_not_scored: Lost., why_not_worse: It works.}")
    assert_reserved(judged, "unknown-without-evidence", "gate")


def test_a_range_whose_worst_case_misses_the_requirement(judged):
    judged.edit("answer: excellent", "answer: excellent\n    range: [none, excellent]")
    assert_reserved(judged, "range-misses-requirement", "gate")


@pytest.mark.parametrize("file", ["gate.md", "index.md", "task.md", "tree.md", "evidence.md"])
def test_a_draft_cannot_be_accepted(treed, file):
    treed.edit("status: final\n", "", "index.md").add("status: draft\naccept: {draft: It is as good as final.}", file)
    assert [rule for rule, _ in reservations(treed)] == ["draft"]


def test_software_that_does_not_run_yet(judged):
    assert ("only-an-indication", "index") in reservations(judged.edit("production", "design", "index.md"))


def test_an_open_warning_that_can_flatter_is_one_and_another_is_not(judged):
    judged.write("notes.txt", "Notes").edit("Two workshops.", "[Two](notes.txt) workshops.", "index.md")
    assert (judged.rules(), outcome(judged)) == (["broken-link"], "met")
    assert reservations(judged.edit("basis: measured", "basis: estimated")) == [("estimated-figure", "gate")]
    assert [each["rule"] for each in accepting(judged, "estimated-figure").json("verdict", status=0)["accepted"]] == [
        "estimated-figure"
    ]


@pytest.mark.parametrize("content", ["", "\n\n", "---\n---\n"])
def test_a_document_that_is_emptied(treed, content):
    assert outcome(treed.add("requirement: 1.0e-3").write("tree.md", content)) == "not-shown"


@pytest.mark.parametrize(
    ("name", "marker"),
    [("trees/tree.md", "trees/pyvenv.cfg"), (".trees/tree.md", ""), ("tree.md.bak", ""), ("tree.md.orig", "")],
)
def test_a_document_that_is_not_read(treed, name, marker):
    treed.add("requirement: 1.0e-3").write(name, treed.read("tree.md"))
    (treed.folder / "tree.md").unlink()
    if marker:
        treed.write(marker, "")
    assert outcome(treed) == "not-shown"
    assert name in run("verdict", treed.folder, status=1).stdout
