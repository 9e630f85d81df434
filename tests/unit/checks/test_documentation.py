import json

import jsonschema
import pytest
from ruamel.yaml import YAML

from ramsfile.base.resources import SCHEMA
from ramsfile.methods.questionnaire import questionnaire
from tests.support import EXAMPLE, SCORE, TUB

FEATURES = dict.fromkeys(["mistakes", "time_focus", "managers", "conflicts", "people"], "self-learning")
MEASURED = {"basis": "measured", "evidence.tool_report": "metrics"}
# Typed from the guide's §4.2: some answers, with all that they need. A ? marks what is only our advice.
REQUIRED = [
    ("process", "unknown", "why_not_scored why_not_worse"),
    ("process", "not-recommended", ""),
    ("process", "sil-1 sil-2", "assessor evidence.independent_report"),
    ("inspections", "none", ""),
    ("inspections", "reviews fagan", "evidence.plan evidence.procedure"),
    ("changes", "frequent few none", {"count": 0}),
    ("culture", "rules-based goal-oriented self-learning", {"features": FEATURES}),
    ("experience", "none insufficient", ""),
    ("experience", "desired excellent", "evidence.cvs ?evidence.work_products"),
    ("client", "distant indirect", "roles evidence.cvs"),
    ("client", "involved", "roles evidence.cvs evidence.systems_engineering"),
    ("complexity", "very-complex moderate fairly-simple", {"mccabe": 14, **MEASURED}),
    ("size", "over-50k 10k-50k 5k-10k 1k-5k", {"lines": 1850, **MEASURED}),
    ("architecture", "none", ""),
    ("architecture", "not-followed", "evidence.description"),
    ("architecture", "passive", "evidence.description evidence.design_references"),
    ("architecture", "active", "evidence.description evidence.design_references evidence.checks"),
    ("compiler", "arbitrary", ""),
    ("compiler", "familiar", "evidence.prior_use"),
    ("compiler", "certified", "evidence.certificate evidence.safe_subset"),
    ("compiler", "calibrated", "evidence.certificate evidence.safe_subset evidence.calibration"),
    ("traceability", "none", ""),
    ("traceability", "tests architecture safety-critical full proven", "method"),
    ("testing", "none", ""),
    ("testing", "informal", "?evidence.test_report"),
    (
        "testing",
        "low medium high measured-high",
        {"coverage": 95, "coverage_of": "paths", "shown_by": "x", "?evidence.test_report": "plan"},
    ),
    ("environment", "virtualised shared-hardware", ""),
    ("environment", "dedicated-os bare-metal", "evidence.architecture"),
    ("field_data", "none", ""),
    ("field_data", "limited significant extensive", "evidence.data collection representative"),
    ("monitoring", "none", ""),
    ("monitoring", "limited long-term frequent", {"organisation": "x", "runs_per_year": 2000}),
]
RESULT_RULES = ("edition-sensitive", "q-not-useful")


def entry(answer, items):
    data = {"answer": answer, "evidence": {}}
    for key, value in items.items():
        holder = data["evidence"] if "evidence." in key else data
        holder[key.rpartition(".")[2]] = value
    return json.dumps(data)


def leave_out_each(project, key, answer, items, fixed=None):
    def findings(kept):
        found = project.answer(key, entry(answer, {**kept, **(fixed or {})})).findings()
        return [each for each in found if each.rule not in RESULT_RULES]

    assert findings(items) == []
    for name in items:
        (finding,) = findings({other: value for other, value in items.items() if other != name})
        assert (finding.severity, finding.aspect) == ("warning" if name.startswith("?") else "error", key)
        assert (finding.line, finding.column) == (project.line_of(f"\n  {key}:") + 1, 3)
        assert name.lstrip("?") in finding.message and f"§4.2.{questionnaire().aspects[key].number})" in finding.message
        tub = project.load().tubs["gate"]
        assert tub.score is not None and tub.provisional != name.startswith("?")


@pytest.mark.parametrize(
    ("key", "answer", "items"), [(key, answer, items) for key, answers, items in REQUIRED for answer in answers.split()]
)
def test_each_requirement_is_missed_when_left_out(project, key, answer, items):
    leave_out_each(project, key, answer, dict.fromkeys(items.split(), "metrics") if isinstance(items, str) else items)


def test_what_cots_function_points_and_generated_code_need(project):
    project.add("cots: true")
    items = {"evidence.certificate": "plan", "certified_version": "1.10", "evidence.installation_conditions": "plan"}
    leave_out_each(project, "process", "sil-2", items)
    project.answer("process", entry("sil-2", items))
    estimated = {"basis": "estimated", "function_points": 20}
    leave_out_each(project, "size", "1k-5k", {"language": "c"}, estimated)
    leave_out_each(
        project,
        "size",
        "1k-5k",
        {"lines_per_function_point": 60, "evidence.factor": "plan"},
        {**estimated, "language": "Rust"},
    )
    leave_out_each(
        project,
        "size",
        "1k-5k",
        {"evidence.generator": "plan"},
        {"lines": 1850, "basis": "estimated", "generated": True},
    )
    project.answer("size", "{answer: unknown, why_not_scored: x, why_not_worse: y}")
    assert (
        project.edit('"certified_version": "1.10"', '"certified_version": 1.1').only("certificate-version").severity
        == "error"
    )


@pytest.mark.parametrize(
    "text",
    [
        "",
        "TODO",
        "tbd.",
        "n.t.b.",
        "…",
        "<!-- why? -->",
        "TODO: ask the supplier",
        "- [ ] ?",
        "### Details",
        "_To be determined_",
    ],
)
def test_a_placeholder_is_no_rationale(project, text):
    assert project.edit("Why size is so.", text).only("missing-rationale").aspect == "size"


def test_a_placeholder_is_no_field_and_no_citation(project):
    assert project.edit("Requirements carry ids.", "TBD").edit("prior_use: plan", "prior_use: TODO").rules() == [
        "missing-evidence",
        "missing-field",
    ]


def test_a_sil_with_no_report_says_what_the_guide_prescribes(project):
    assert (
        '"unknown"' in project.edit("    evidence: {independent_report: report}\n", "").only("missing-evidence").message
    )


def test_the_substantiated_score_drops_only_favourable_values(project):
    project.answer("experience", "excellent").answer("changes", "frequent").edit(
        "architecture: plan}", "architecture: plam}"
    )
    tub = project.tub()
    assert (tub["score"], tub["substantiated_score"]) == ("-3", "-13/6")
    assert tub["margins"]["rests_on"] == ["experience", "environment"]


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("gate.md", "kind: tub", "kind: tub\nstatus: draft"),
        ("index.md", "final", "draft"),
        ("index.md", "2018", "2011"),
    ],
)
def test_in_a_draft_and_in_2011_missing_documentation_is_a_warning(project, file, old, new):
    findings = project.answer("changes", "few").edit(old, new, file).findings()
    assert {each.severity for each in findings} == {"warning"} and "missing-field" in project.rules()
    assert project.tub()["score"] == SCORE


def test_the_published_schema_works_without_ramsfile():
    validator = jsonschema.Draft202012Validator(json.loads((SCHEMA / "json/tub.schema.json").read_bytes()))
    validator.check_schema(validator.schema)
    for text in (TUB, *(path.read_text(encoding="utf-8") for path in EXAMPLE.glob("tubs/[cdgs]*.md"))):
        assert validator.is_valid(YAML(typ="safe").load(text.split("---\n")[1]))
    tub = YAML(typ="safe").load(TUB.split("---\n")[1])
    tub["aspects"]["inspections"] = "reviews"
    assert not validator.is_valid(tub)
    assert validator.is_valid({**tub, "status": "draft"})


def test_a_misspelt_heading_gets_a_hint(project):
    assert 'Did you mean "## Culture"' in project.edit("## Culture", "## Cultrue").only("missing-rationale").message
