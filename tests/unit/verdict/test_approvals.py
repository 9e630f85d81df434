"""What can be approved, and which approvals count."""

import shutil

import pytest

from ramsfile.model.parties import same_person
from tests.support import ROOT, Project, page_text, run
from tests.verdicts import approve, outcome, reservations

ALL = ["floods", "gate", "index", "stays-open"]
ARCHITECT = """analysts:
  - {name: Architect, organisation: Example Controls B.V., qualifications: Made it, independent: false}
"""


@pytest.fixture
def strict(treed):
    return treed.add("approvals_required: 1", "index.md")


def each_lacks(rule, names=ALL):
    return [(rule, name) for name in names]


def test_each_kind_needs_its_approval(strict):
    assert reservations(strict) == each_lacks("missing-approval")
    approve(strict, "Reviewer", "gate")
    run("check", strict.folder, "--strict")
    assert reservations(strict) == each_lacks("missing-approval", ["floods", "index", "stays-open"])
    approve(strict, "Reviewer", "floods", "stays-open", "dossier")
    assert outcome(strict) == "met"
    assert "Reviewer has approved all 4 documents" in run("verdict", strict.folder).stdout


def test_a_missing_approval_cannot_be_accepted(strict):
    approve(strict.add("accept: {missing-approval: No time.}", "tree.md"), "Reviewer", "gate", "stays-open", "dossier")
    assert reservations(strict) == [("missing-approval", "floods")]


def test_all_passes_over_what_is_not_ready(treed):
    treed.add("status: draft", "task.md").edit("pump]}", "pmup]}", "tree.md")
    told = approve(treed, "Reviewer").stderr
    assert "floods is not approved, since it has errors" in told
    assert "stays-open is not approved, since it is a draft" in told
    assert sorted(path.name for path in (treed.folder / "approvals").iterdir()) == ["gate.yaml", "index.yaml"]


@pytest.mark.parametrize("arguments", [[], ["--all", "gate"], ["gaet"]])
def test_a_wrong_call_approves_nothing(treed, arguments):
    run("approve", *arguments, "--by", "Reviewer", "-C", treed.folder, status=2)
    assert not (treed.folder / "approvals").exists()


@pytest.mark.parametrize(
    ("file", "old", "new", "stale"),
    [
        ("tree.md", "2.0e-3", "3.0e-3", ["floods"]),
        ("task.md", "a minute", "an hour", ["stays-open"]),
        ("index.md", "Closing only", "Opening only", ["index"]),
        ("gate.md", "answer: safety-critical", "answer: tests", ["gate"]),
        ("evidence.md", "DOC-1", "DOC-2", ["floods", "gate", "index"]),
    ],
)
def test_a_change_makes_the_approvals_that_cover_it_stale(strict, file, old, new, stale):
    approve(strict, "Reviewer")
    assert reservations(strict.edit(old, new, file)) == each_lacks("stale-approval", stale)


def test_an_approval_covers_the_code_that_source_names(strict):
    strict.write("src/gate.st", "x := 1;\n").edit("mccabe: 14}", "mccabe: 14, source: src}")
    approve(strict, "Reviewer")
    assert outcome(strict.write("src/gate.st", "x := 1;\r\n")) == "met"
    assert "the source code" in strict.write("src/more.st", "y := 2;\n").only("stale-approval").message


def test_a_copied_approvals_file_is_not_valid_for_a_clone(judged):
    approve(judged, "Reviewer", "gate")
    judged.write("clone.md", judged.read("gate.md").replace("id: gate", "id: clone"))
    judged.write("approvals/clone.yaml", judged.read("approvals/gate.yaml"))
    assert {name: tub.approved_by for name, tub in judged.load().tubs.items()} == {"gate": ("Reviewer",), "clone": ()}


def test_a_document_that_is_deleted_after_its_approval(treed):
    approve(treed.add("requirement: 1.0e-3"), "Reviewer", "floods")
    (treed.folder / "tree.md").unlink()
    assert reservations(treed) == [("dropped-document", "index")]


def test_a_new_id_does_not_shed_an_approval(treed):
    approve(treed, "Reviewer", "floods")
    treed.edit("id: floods", "id: wet\nformerly: floods", "tree.md")
    assert reservations(treed) == [("stale-approval", "wet")]
    approve(treed, "Reviewer", "wet")
    assert outcome(treed) == "met"


def test_algorithm_1_stays_valid_and_the_page_says_what_it_leaves_out(tmp_path):
    stored = Project(shutil.copytree(ROOT / "tests/fixtures/format-1", tmp_path / "stored"), filled=False)
    assert "stale-approval" not in dict(reservations(stored))
    assert "leaves out the source code" in page_text(stored.build("--no-reports") / "tubs/gate-recovery.html")
    approve(stored, "Lead reviewer", "gate-recovery")
    assert stored.read("approvals/gate-recovery.yaml").count("algorithm: 2") == 1


@pytest.mark.parametrize("by", ["Example Controls", "QA (example controls bv)", "Architect", "ir. ARCHITECT"])
def test_an_approval_by_the_supplier_does_not_count(strict, by):
    assert "does not count" in approve(strict.edit("analysts:\n", ARCHITECT, "index.md"), by).stderr
    assert reservations(strict) == each_lacks("missing-approval")
    assert "it is by the supplier" in page_text(strict.build("--no-reports") / "tubs/gate.html")


def test_an_approval_by_the_supplier_hides_no_stale_one(judged):
    approve(judged, "Reviewer", "gate")
    approve(judged.edit("count: 3", "count: 2"), "Example Controls", "gate")
    assert reservations(judged) == [("stale-approval", "gate")]


@pytest.mark.parametrize(
    "spelling",
    [
        "lead  reviewer.",
        "Reviewer, Lead",
        "L. Reviewer",
        "Dr. Léad Reviewer",
        "Lead Revie\u200bwer",
        "L\u0435ad Reviewer",
    ],
)
def test_a_second_spelling_does_not_count_twice(treed, spelling):
    treed.add("approvals_required: 2", "index.md")
    approve(treed, "Lead Reviewer")
    approve(treed, spelling)
    assert reservations(treed) == each_lacks("missing-approval")
    approve(treed, "Client's auditor")
    assert outcome(treed) == "met"


@pytest.mark.parametrize(("first", "second"), [("Reviewer A", "Reviewer B"), ("Reviewer 1", "Reviewer 2")])
def test_like_names_may_be_different_people(first, second):
    assert not same_person(first, second)


@pytest.mark.parametrize(("old", "new"), [("q: 0.001", "q: 0.0001"), ("-11/3", "-14/3"), ("  q: 0.001\n", "")])
def test_an_entry_that_disagrees_with_what_it_approves(strict, old, new):
    approve(strict, "Reviewer")
    assert reservations(strict.edit(old, new, "approvals/gate.yaml")) == [("missing-approval", "gate")]
    approve(strict, "Reviewer")
    assert outcome(strict) == "met"


@pytest.mark.parametrize(("day", "expected"), [("2026-03-02", "met"), ("2026-03-03", "not-shown")])
def test_an_entry_that_is_dated_after_its_commit(strict, monkeypatch, day, expected):
    approve(strict, "Reviewer")
    text = strict.read("approvals/gate.yaml")
    today = text.partition("date: ")[2][:10]
    for name in ALL:
        strict.edit(today, day if name == "gate" else "2026-03-01", f"approvals/{name}.yaml")
    monkeypatch.setenv("GIT_COMMITTER_DATE", "2026-03-02T23:30:00+01:00")
    strict.start_history()
    monkeypatch.setenv("GIT_COMMITTER_DATE", "2026-04-01T12:00:00+01:00")
    strict.write("approvals/gate.yaml", "# A later commit does not mend it.\n" + strict.read("approvals/gate.yaml"))
    strict.commit("Add a comment")
    assert outcome(strict) == expected


def test_an_id_that_windows_reserves(judged):
    approve(judged.edit("id: gate", "id: aux").edit("[gate]", "[aux]", "task.md"), "Reviewer", "aux")
    assert [path.name for path in (judged.folder / "approvals").iterdir()] == ["id.aux.yaml"]
    assert (judged.load().tubs["aux"].approved_by, outcome(judged)) == (("Reviewer",), "met")
