import json

import pytest

from tests.support import SCORE, run


def test_an_accepted_warning_passes_strict_and_keeps_its_reason(project):
    project.edit("coverage: 65", "coverage: 49").add("accept: {low-coverage: The rest is unreachable.}")
    result = project.json("check", "--strict", status=0)
    assert (result["findings"], [each["accepted"] for each in result["accepted"]]) == ([], ["The rest is unreachable."])


@pytest.mark.parametrize(
    ("accept", "rules"),
    [
        ("{missing-field: Not needed}", ["invalid-accept", "low-coverage", "missing-field"]),
        ("{low-coverage: TODO}", ["invalid-accept", "low-coverage", "missing-field"]),
        ("{low-covrage: Fine}", ["invalid-accept", "low-coverage", "missing-field"]),
    ],
)
def test_what_cannot_be_accepted(project, accept, rules):
    assert (
        project.edit("coverage: 65", "coverage: 49").answer("changes", "few").add(f"accept: {accept}").rules() == rules
    )


def test_an_accept_holds_only_on_its_own_document(project):
    project.edit("coverage: 65", "coverage: 49").add("accept: {low-coverage: Fine}", "index.md").only("low-coverage")


def test_a_broken_document_hides_no_other_finding_and_is_listed(project):
    project.write("broken.md", "---\nkind: tub\nid: pump\ntitle: [\n---\n").answer("changes", "few")
    assert project.rules() == ["invalid-yaml", "missing-field"]
    assert [(tub["id"], tub["score"]) for tub in project.json("score", status=1)["tubs"]] == [
        ("gate", SCORE),
        ("pump", None),
    ]


def test_one_document_is_read_with_the_rams_file_around_it(project):
    project.heir("variant").answer("changes", "few").edit("Closing only.", "", "index.md")
    assert "gate.md" in run("check", project.folder / "variant.md", status=1).stdout
    assert "index.md" not in run("check", project.folder / "variant.md", status=1).stdout
    (tub,) = json.loads(run("score", project.folder / "variant.md", "--format=json").stdout)["tubs"]
    assert (tub["score"], tub["aspects"]["size"]) == (
        SCORE,
        {"answer": "1k-5k", "option": 5, "value": "-1/3", "from": "gate"},
    )


def test_a_document_with_no_rams_file_around_it(project, tmp_path):
    lone = tmp_path / "lone.md"
    lone.write_bytes(project.read("gate.md").encode())
    assert {line.split()[1] for line in run("check", lone).stdout.splitlines()} == {"warning[evidence-not-checked]"}
    assert "provisional" in run("score", lone).stdout


def test_ranges_and_margins(project):
    project.edit("answer: sil-1", "answer: sil-1\n    range: [sil-3, sil-1]").edit(
        "answer: medium", "answer: medium\n    range: [informal, high]"
    )
    tub = project.tub()
    # Best: sil-2 and high. Worst: sil-3, whose column forbids informal, with low.
    assert (tub["best_score"], tub["worst_score"]) == ("-9/2", "-7/3")
    assert tub["dimensions"]["testing"] == {"best": "-1", "worst": "2/3"}
    assert (tub["margins"]["to_better"], tub["margins"]["to_worse"]) == ("1/3", "2/3")


def test_findings_are_dutch_in_a_dutch_file_and_keys_are_not(project):
    finding = (
        project.edit("language: en", "language: nl", "index.md")
        .edit("coverage: 65", "coverage: 49,5")
        .only("low-coverage")
    )
    assert finding.message.startswith("testing: 49,5% ligt onder de 50%")
