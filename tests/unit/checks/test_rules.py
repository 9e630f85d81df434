"""One change to a clean RAMS file for each rule that the schema cannot state."""

import pytest

from tests.support import SCORE, run

UNKNOWN = "{answer: unknown, why_not_scored: No access, why_not_worse: No incidents}"
CODE = "  - {module: gate.st, lines: 1850, mccabe: 14}"


def parts(first, second):
    return f"  - {{module: a, {first}}}\n  - {{module: b, {second}}}"


def test_the_starting_point_is_clean(project):
    assert (project.rules(), project.tub()["score"], project.tub()["q"]) == ([], SCORE, 1e-3)


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("answer: few", "answer: 3", "unknown-answer"),
        ("    mccabe: 14\n", "    mccabe: 31\n", "figure-contradicts-answer"),
        ("mccabe: 14}", "mccabe: 31}", "figure-contradicts-answer"),
        ("    lines: 1850\n", "    lines: 5001\n", "figure-contradicts-answer"),
        ("    lines: 1850\n", "    function_points: 40\n    language: C\n", "figure-contradicts-answer"),
        (CODE, parts("lines: 3000, mccabe: 2", "lines: 2001, mccabe: 2"), "figure-contradicts-answer"),
        ("coverage: 65", "coverage: 10%", "figure-contradicts-answer"),
        ("coverage: 65", "coverage: 101", "invalid-value"),
        ("coverage_of: paths", "coverage_of: code", "invalid-value"),
        ("answer: medium", "answer: medium\n    range: [high, measured-high]", "outside-range"),
        ("  changes: {answer: few, count: 3}\n", "", "unanswered"),
        ("## Size", "## Omvang\nA.\n## Size", "duplicate-section"),
    ],
)
def test_doubt_leaves_no_number(project, old, new, rule):
    assert project.edit(old, new).only(rule).severity == "error"
    (tub,) = project.json("score", status=1)["tubs"]
    figures = ("score", "exponent", "q", "q_unrounded", "substantiated_score", "best_score", "worst_score")
    assert {tub[name] for name in figures} | {each["value"] for each in tub["aspects"].values()} == {None}


@pytest.mark.parametrize(
    ("file", "old", "new", "rule", "severity"),
    [
        ("gate.md", "Example Certification", "example controls B.V.", "assessor-not-independent", "error"),
        ("gate.md", "prior_use: plan", "prior_use: plam", "unknown-evidence", "error"),
        ("gate.md", f"code:\n{CODE}\n", "", "missing-code", "error"),
        ("gate.md", CODE, parts("lines: 5, mccabe: 2", "lines: 5"), "incomplete-measurement", "error"),
        ("gate.md", "answer: few", "answer: none", "changes-counted", "warning"),
        ("gate.md", "answer: goal-oriented", "answer: self-learning", "culture-features", "warning"),
        ("gate.md", ", people: self-learning", "", "culture-features", "warning"),
        (
            "gate.md",
            "answer: excellent",
            "answer: excellent\n    last_domain_project: 2020",
            "dated-experience",
            "warning",
        ),
        ("gate.md", "basis: measured", "basis: estimated", "estimated-figure", "warning"),
        ("gate.md", CODE, parts("lines: 5, mccabe: 16", "lines: 5, mccabe: 16"), "summed-complexity", "warning"),
        ("gate.md", "coverage: 65", "coverage: 49", "low-coverage", "warning"),
        ("gate.md", "runs_per_year: 40", "runs_per_year: 11", "figure-below-answer", "warning"),
        (
            "gate.md",
            "answer: limited",
            "answer: extensive\n    demands_per_month: 100",
            "figure-below-answer",
            "warning",
        ),
        ("gate.md", "{answer: few, count: 3}", UNKNOWN, "unknown-for-custom-software", "warning"),
        ("gate.md", "mccabe: 14}", "mccabe: 14, mode: continuous}", "continuous-mode", "warning"),
        (
            "gate.md",
            CODE,
            parts("lines: 5, mccabe: 2, team: x", "lines: 5, mccabe: 2, team: y"),
            "mixed-teams",
            "warning",
        ),
        ("gate.md", "aspects:", "requirement: 1e-4\naspects:", "requirement-not-met", "warning"),
        ("gate.md", "Why size is so.", "[a](nowhere.md)", "missing-file", "warning"),
        ("gate.md", "Why size is so.", "![a](nowhere.png)", "missing-file", "error"),
        ("gate.md", "Why size is so.", "[a](ftp://x)", "broken-link", "warning"),
        ("evidence.md", ", reference: DOC-1", "", "evidence-without-source", "error"),
        ("evidence.md", "metrics.csv", "metric.csv", "missing-file", "error"),
        ("evidence.md", "  plan:", "  PLAN: {title: x, reference: y}\n  plan:", "duplicate-id", "error"),
        ("task.md", "failure: No order is given within a minute.\n", "", "incomplete-task", "error"),
        ("task.md", "One team wrote it.", "", "incomplete-task", "error"),
        ("task.md", "No order is given", "Softwarefout", "vague-failure", "warning"),
        ("task.md", "No order is given", "The software fails", "vague-failure", "warning"),
        ("task.md", "tubs: [gate]", "tubs: [gate, gaet]", "unknown-tub", "error"),
        ("task.md", "tubs: [gate]", "hardware: [plc]", "tub-without-task", "error"),
        ("task.md", "flow: happy", "effect: fatal-ordered\nuncovered_by: latent", "irrelevant-combination", "warning"),
        ("index.md", "quality_assurance: true\n", "", "quality-assurance", "error"),
        ("index.md", "fault_tree: plan\n", "", "no-fault-tree", "warning"),
        ("index.md", "  - {name", "#  - {name", "missing-analysts", "error"),
        ("index.md", "qualifications: Ten years, ", "", "missing-analysts", "error"),
        ("index.md", "independent: true", "independent: false", "no-independent-analyst", "warning"),
        ("index.md", "Two workshops.", "TODO", "missing-analysis-process", "error"),
        ("index.md", "## Production process", "## Other", "missing-production-process", "error"),
        ("index.md", "## Architecture", "### Architecture", "missing-architecture", "error"),
        ("index.md", "Closing only.", "", "missing-limitations", "error"),
        ("index.md", "edition: 2018", "edition: 2011", "superseded-edition", "warning"),
        ("index.md", "version:", "verson:", "unknown-key", "error"),
    ],
)
def test_findings_that_leave_the_score_standing(project, file, old, new, rule, severity):
    assert project.edit(old, new, file).only(rule).severity == severity
    assert project.json("score", status=0)["tubs"][0]["q"] is not None
    run("check", project.folder, status=int(severity == "error"))
    run("check", project.folder, "--strict", status=1)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("    mccabe: 14\n", "    mccabe: 30\n"),
        ("    lines: 1850\n", "    lines: 5000\n"),
        ("coverage: 65", "coverage: 50"),
        ("answer: excellent", "answer: excellent\n    last_domain_project: 2021"),
    ],
)
def test_on_the_edge_there_is_no_finding(project, old, new):
    assert project.edit(old, new).rules() == []


def test_unknown_cannot_hide_a_bad_figure(project):
    project.add("legacy: true").answer("complexity", UNKNOWN).edit("mccabe: 14}", "mccabe: 61}").only(
        "figure-contradicts-answer"
    )


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("format: 1", "format: 2"),
        ("edition: 2018", "edition: 2019"),
        ("edition:", "editon:"),
        ("assurance: true", "assurance: false"),
        ("title:", "title: ["),
    ],
)
def test_doubt_about_the_dossier_leaves_no_tub_a_number(project, old, new):
    assert [each.file for each in project.edit(old, new, "index.md").findings()] == ["index.md"]
    assert project.json("score", status=1)["tubs"][0]["q"] is None


def test_the_sil_column(project):
    project.edit("sil-1", "sil-3")
    # −2 for −½; reviews +½ for 0, familiar +⅓ for 0, safety-critical 0 for −⅔, medium +½ for −⅔.
    assert project.tub()["score"] == "-5/2"
    project.add("status: draft").edit("edition: 2018", "edition: 2011", "index.md")
    for entry in ("none", None):
        (error,) = [each for each in project.answer("testing", entry).findings() if each.severity == "error"]
        assert (error.rule, error.aspect, project.tub()["score"]) == ("forbidden-answer", "testing", None)


def test_an_unanswered_aspect_counts_0_in_a_draft_and_in_2011(project):
    project.answer("experience", None).add("status: draft")
    assert (project.only("unanswered").severity, project.tub()["score"]) == ("warning", "-19/6")
    project.edit("status: draft", "").edit("2018", "2011", "index.md").only("superseded-edition")
    assert project.tub()["score"] == "-19/6"


def test_a_cell_that_differs_between_editions_warns_only_if_q_would_too(project):
    assert project.answer("inspections", "none").rules() == []
    project.edit("answer: indirect", "answer: distant").edit("answer: bare-metal", "answer: dedicated-os").edit(
        "long-term", "limited"
    )
    assert (project.rules(), project.tub()["score"]) == ([], "-2")
    project.edit("answer: medium", "answer: low")
    assert project.rules() == ["edition-sensitive", "q-not-useful"]


def test_findings_on_the_result(project):
    assert project.add("requirement: 1e-6").rules() == ["requirement-beyond-method", "requirement-not-met"]
    project.write("empty.md", "---\nkind: tub\nstatus: draft\n---\n")
    assert "redesign-needed" in project.rules()


def test_shared_and_partly_counted_modules(project):
    project.heir("variant").edit("variant.st", "GATE.st, part: stop", "variant.md")
    assert [each.document for each in project.findings()] == ["gate", "variant"] * 2 + ["variant"] * 2
    project.add("excluded_code: Display only.", "variant.md")
    project.edit("    mccabe: 14\n", "    mccabe: 14\n    distribution: By block.\n").edit(
        "    lines: 1850\n", "    lines: 1850\n    distribution: By block.\n"
    )
    assert project.rules() == []


def test_mixed_flows_and_modes(project):
    project.write("other.md", project.read("task.md").replace("happy", "unhappy").replace("stays-open", "other"))
    project.edit(CODE, parts("lines: 5, mccabe: 2, mode: continuous", "lines: 5, mccabe: 2, mode: on-demand"))
    assert project.rules() == ["continuous-mode", "mixed-flows", "mixed-modes"]


def test_a_compilers_papers_should_be_included(project):
    project.answer("compiler", "{answer: certified, evidence: {certificate: plan, safe_subset: metrics}}").only(
        "evidence-not-included"
    )


def test_a_section_for_an_inherited_answer_is_pointed_out(project):
    assert project.heir("variant", body="## Size\nSmaller here.").only("unused-rationale").file == "variant.md"


def test_there_is_one_dossier(project):
    project.write("old/index.md", project.read("index.md")).only("dossier-count")
    for name in ("old/index.md", "index.md"):
        (project.folder / name).unlink()
    project.only("dossier-count")


@pytest.mark.parametrize("text", ["5 pct", "ca. 5", "about 5", "ruim 5 proc."])
def test_a_hedged_coverage_does_not_pass_for_a_test_level(project, text):
    project.edit("coverage: 65", f"coverage: {text}").only("invalid-value")
