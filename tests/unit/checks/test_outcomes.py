import pytest
from pytest import approx

WHY = "## Quantification\nThe tests are real demands.\n"


def quantified(project, method, block):
    return project.add(f"quantified_by: {method}\ncross_checks: {{{block}}}").edit("## Size", f"{WHY}## Size")


def test_the_json_of_all_methods(project):
    intervals = [9, 12, 11, 4, 7, 2, 5, 8, 5, 7, 1, 6, 1, 9, 4, 1, 3, 3, 6, 1, 11, 33, 7, 91, 2, 1]
    project.write("log.csv", "\n".join(map(str, ["interval", *intervals])))
    project.add(
        "cross_checks:\n  operation: {demands: 1000, failures: 0}\n  growth: {file: log.csv, unit: days}\n"
        "  residual_defects: {defects_per_kloc: 2, years: 10}\n  digrel: {verification: 3, complexity: {medium: "
        "0.7, high: 0.3}}\n"
        "  project: {staff: 2, language: C}\n  tdt: [1,4,3]"
    )
    found = project.tub()["cross_checks"]
    assert (project.rules(), project.tub()["q"]) == ([], 1e-3)
    assert found["demonstration"]["confidence"] == approx(0.6323, abs=1e-4)
    assert found["update"]["mean"] == approx(0.5 / 1500)
    assert found["growth"]["models"]["goel-okumoto"]["a"] == approx(33.99, abs=0.01)
    assert (found["growth"]["per_demand"], found["residual_defects"]["per_demand"]) == (None, None)
    assert found["residual_defects"]["worst"] == approx(3.7 / 27.18282)
    assert (
        found["digrel"]["baseline"] == approx(0.7e-5 + 0.3e-4) and found["digrel"]["mean"] < found["digrel"]["baseline"]
    )
    assert (found["project"]["applies"], found["tdt"]) == (False, 12)


@pytest.mark.parametrize(
    ("method", "block", "q", "rules"),
    [
        ("demonstration", "operation: {demands: 1000, failures: 2, evidence: plan}", 6.282e-3, []),
        ("demonstration", "operation: {demands: 525600, failures: 0, evidence: plan}", 5.7e-6, ["q-below-method"]),
        ("update", "operation: {demands: 1000, failures: 0, evidence: plan}", 0.5 / 1500, []),
        ("update", "operation: {demands: 1000, failures: 0}", 0.5 / 1500, ["unjustified-quantification"]),
        ("digrel", "digrel: {verification: 2, complexity: medium, evidence: plan}", 1e-4, ["method-outside-guide"]),
    ],
)
def test_another_method_gives_the_q_in_trees_too(project, method, block, q, rules):
    quantified(project, method, block).write("tree.md", "---\nkind: fault-tree\ntop: gate\n---\n")
    tub = project.tub()
    assert (project.rules(), tub["q"], tub["topaas_q"], tub["exponent"]) == (rules, approx(q, rel=1e-4), 1e-3, None)
    assert project.load().trees["tree"].probability == tub["q"]


def test_a_demonstration_needs_no_questionnaire_but_does_need_its_reason(project):
    head = "---\nkind: tub\ncode: [{module: m}]\nquantified_by: demonstration\n"
    project.write(
        "gate.md", f"{head}cross_checks: {{operation: {{demands: 299, failures: 0, evidence: plan}}}}\n---\n{WHY}"
    )
    assert (project.rules(), project.tub()["score"], project.tub()["q"]) == ([], None, approx(1 - 0.05 ** (1 / 299)))
    project.edit(WHY, "").only("unjustified-quantification")
    assert project.tub()["provisional"]


@pytest.mark.parametrize("block", ["operation: {demands: 1000, failures: 5, evidence: plan}", "tdt: [1, 1, 1]"])
def test_an_update_that_is_refuted_or_has_no_data_gives_no_q(project, block):
    assert "cannot-quantify" in quantified(project, "update", block).rules()
    assert project.tub()["q"] is None


@pytest.mark.parametrize(
    ("block", "rules"),
    [
        ("operation: {demands: 5, failures: 0}", []),
        ("operation: {demands: 1000, failures: 5}", ["prior-refuted"]),
        ("operation: {demands: 100, failures: 5}", ["estimates-disagree", "prior-refuted"]),
        ("digrel: {verification: 1, complexity: high}", []),
        ("digrel: {verification: 0, complexity: high}", ["estimates-disagree"]),
        ("residual_defects: {defects: 100, years: 1}", []),
        ("residual_defects: {defects: 100, years: 1, demands_per_year: 100}", ["estimates-disagree"]),
        ("project: {lines: 450000, language: C++, staff: 12}", ["implausible-project"]),
        ("operation: {demands: 5, failures: 6}", ["invalid-cross-check"]),
        ("operation: {demands: 5, failures: -1}", ["invalid-value"]),
        ("operation: {demands: 5}", ["missing-key"]),
        ("digrel: {verification: {1: 0.5, 2: 0.4}, complexity: low}", ["invalid-cross-check"]),
        ("digrel: {verification: 5, complexity: low}", ["invalid-value"]),
        ("residual_defects: {defects: 1, years: 1, hours: 5}", ["invalid-cross-check"]),
        ("project: {staff: 3}", ["invalid-cross-check"]),
        ("growth: {file: none.csv}", ["missing-file"]),
        ("tdt: [1, 5, 1]", ["invalid-value"]),
        ("tdt: [1, 2]", ["invalid-value"]),
    ],
)
def test_findings_on_second_opinions(project, block, rules):
    assert project.add(f"cross_checks: {{{block}}}").rules() == rules
    assert {each.line for each in project.findings()} <= {project.line_of("cross_checks")}


@pytest.mark.parametrize(("item", "warned"), [("report", True), ("plan", False)])
def test_field_data_cannot_also_feed_the_update_unnoticed(project, item, warned):
    quantified(project, "update", f"operation: {{demands: 1000, failures: 0, evidence: {item}}}")
    assert "data-used-twice" not in project.rules()  # limited field data earn nothing
    assert ("data-used-twice" in project.edit("answer: limited", "answer: extensive").rules()) == warned


def test_digrel_needs_evidence_for_the_demands_that_update_it(project):
    digrel = "digrel: {verification: 1, complexity: high, evidence: plan}"
    assert "unjustified-quantification" not in quantified(project, "digrel", digrel).rules()
    project.edit(digrel, f"{digrel}, operation: {{demands: 100, failures: 0}}")
    assert "unjustified-quantification" in project.rules() and project.tub()["provisional"]


def test_a_project_of_unknown_size_gets_a_warning_and_no_verdict(project):
    assert project.add("cross_checks: {project: {staff: 12}}").only("invalid-cross-check").severity == "warning"
