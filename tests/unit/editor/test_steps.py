"""Starting, importing, evidence, profiles, commits, approvals and reports."""

import io
import time
import zipfile

import pytest

from ramsfile.authoring.sharing import tubs_that_differ
from ramsfile.reading.locate import locate
from ramsfile.results.analysing import analyse
from tests.editing import Editor
from tests.support import RATIONALES, SCORE, TUB, Project, contents

SHEET = b"Aspect;gate\nProcess;SIL-1\nChanges;frequent\n"
SIGNED = {"name": "Analyst", "email": "analyst@example.org"}


def seen_of(editor):
    return {each["file"]: each["seen"] for each in editor.get("approvals")["documents"]}


def made(editor, file_format):
    job = editor.post("report", format=file_format)["job"]
    while not ((progress := editor.get("progress", job=job))["done"] or progress["failure"]):
        time.sleep(0.05)
    return progress["failure"] or editor.get("download", job=job).data


@pytest.mark.parametrize(("example", "outcome"), [(False, "not-shown"), (True, "met")])
def test_an_empty_folder_gets_a_rams_file_once(tmp_path, example, outcome):
    (tmp_path / "README.md").write_text("Mine")
    editor = Editor(tmp_path)
    assert editor.get("overview")["isEmpty"]
    editor.post("start", example=example, language="nl")
    overview = editor.get("overview")
    assert (overview["language"], overview["verdict"]["outcome"]) == ("nl", outcome)
    editor.post("start", 409, example=example, language="en")


def test_an_import_writes_only_what_its_preview_showed(editor, project):
    before = contents(project.folder)
    preview = editor.upload("import", SHEET, name="answers.csv")
    assert ["B3", "Changes", "frequent", "Frequent", "+⅔"] in preview["tubs"][0]["rows"]
    assert "Changes: Few → Frequent (score +⅔" in str(preview["meaning"])
    assert "+  changes: {answer: frequent, count: 3}" in "\n".join(preview["files"][0]["lines"])
    assert contents(project.folder) == before
    project.edit("count: 3", "count: 4")
    editor.upload("import", SHEET, 409, name="answers.csv", seen=preview["seen"])
    editor.upload("import", SHEET, name="answers.csv", seen=editor.upload("import", SHEET, name="answers.csv")["seen"])
    assert "changes: {answer: frequent, count: 4}" in project.read("gate.md")


def test_a_sheet_that_fails_leaves_an_empty_folder_empty(tmp_path):
    editor = Editor(tmp_path)
    sheet = SHEET.replace(b"frequent", b"purple")
    preview = editor.upload("import", sheet, name="answers.csv")
    assert preview["failed"] and "purple" in preview["findings"][0]["message"]
    editor.upload("import", sheet, 409, name="answers.csv", seen=preview["seen"])
    assert list(tmp_path.iterdir()) == []


def test_a_file_is_registered_once_and_never_replaces_another(editor, project):
    names = [editor.upload("attach", content, name="Plan.pdf")["reference"] for content in (b"1", b"1", b"2")]
    assert names == ["plan-2", "plan-2", "plan-2-2"]
    assert "  plan-2: {title: Plan, file: files/Plan.pdf}\n" in project.read("evidence.md")
    assert (project.read("files/Plan.pdf"), project.read("files/Plan-2.pdf")) == ("1", "2")
    assert editor.upload("attach", b"3", name="log.csv", beside="tubs/a.md")["reference"] == "../files/log.csv"


def with_twin(project):
    twin = (TUB + RATIONALES).replace("id: gate", "id: twin").replace("gate.st", "twin.st")
    project.write("twin.md", twin.replace("Why size is so.", "Its own reason.").replace("count: 3", "count: 2"))
    return project.edit("[gate]", "[gate, twin]", "task.md")


def test_shared_answers_become_a_profile_with_scores_and_approvals_as_they_were(editor, project):
    with_twin(project)
    editor.post("approve", by="Reviewer", note="", seen=seen_of(editor))
    common = editor.post("common", tubs=["gate", "twin"])["aspects"]
    assert [each["key"] for each in common if not each["canMove"]] == ["changes", "size"]
    asked = {"tubs": ["gate", "twin"], "name": "team", "title": "The team"}
    editor.post("share", 409, aspects=["size"], **asked)
    editor.post("share", aspects=[each["key"] for each in common if each["canMove"]], **asked)
    assert (project.tub()["score"], project.tub("twin")["score"], project.rules()) == (SCORE, SCORE, [])
    assert project.read("twin.md").endswith("---\n## Changes\nWhy changes is so.\n\n## Size\nIts own reason.\n\n")
    assert project.read("profiles/team.md").count("\n## ") == 13
    approved = {each["file"] for each in editor.get("approvals")["documents"] if each["isApproved"]}
    assert approved == {"gate.md", "twin.md", "task.md"}  # the dossier's approval covers the list of documents


def test_a_move_that_changes_a_score_is_noticed(project):
    location = locate(with_twin(project).folder)
    other = project.read("twin.md").replace("answer: few", "answer: frequent").encode()
    assert tubs_that_differ(analyse(location), analyse(location, {"twin.md": other})) == ["twin"]


def test_a_commit_takes_only_this_rams_files_changes(project, tmp_path):
    whole = Project(tmp_path, filled=False)
    whole.write("other.md", "Old").write("rams/gone.md", "A page").start_history()
    whole.write("other.md", "New").write("staged.txt", "Staged").write("rams/scratch.xlsx", "Not cited")
    whole.git("add", "staged.txt")
    (project.folder / "gone.md").unlink()
    editor = Editor(project.folder)
    editor.upload("attach", b"Report", name="é.txt")
    project.edit("answer: few", "answer: frequent")
    changes = editor.get("changes")
    assert "−3⅔ → −3" in str(changes["meaning"])
    editor.post("commit", message="#12 More changes", seen=changes["seen"], **SIGNED)
    assert whole.git("-c", "core.quotePath=false", "show", "--format=%an %s", "--name-only").split("\n") == [
        "Analyst #12 More changes",
        "",
        *("rams/evidence.md", "rams/files/é.txt", "rams/gate.md", "rams/gone.md"),
    ]
    assert whole.git("status", "--porcelain").split("\n") == ["M other.md", "A  staged.txt", "?? rams/scratch.xlsx"]


def test_a_commit_is_of_what_was_shown(editor, project):
    assert editor.get("changes")["state"] == "no-repository"
    editor.post("repository")
    seen = editor.get("changes")["seen"]
    project.write("files/metrics.csv", "Other figures")
    editor.post("commit", 409, message="First", seen=seen, **SIGNED)
    assert editor.get("changes")["commits"] == []


def test_without_git_the_rest_works(editor, project, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert editor.get("changes") == {"state": "no-git"}
    editor.edit(requirement="1e-3")
    editor.edit("index.md", approvals_required="1")
    editor.post("approve", by="Reviewer", note="", seen=seen_of(editor))
    assert editor.get("overview")["verdict"]["outcome"] == "met"
    assert "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(made(editor, "xlsx"))).namelist()


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("heir.md", "heir.st", "other.st"),
        ("gate.md", "Why size is so.", "Another reason."),
        ("files/metrics.csv", "1850", "9999"),
    ],
)
def test_an_approval_is_of_what_was_shown(editor, project, file, old, new):
    project.heir("heir")
    seen = seen_of(editor)
    assert "Why size is so." in editor.get("page", file="gate.md", seen=seen["gate.md"])["html"]
    project.edit(old, new, file)
    editor.get("page", 409, file="heir.md", seen=seen["heir.md"])
    editor.post("approve", 409, by="Reviewer", note="", seen={name: seen[name] for name in ("task.md", "heir.md")})
    assert not (project.folder / "approvals").exists()


def test_a_draft_is_not_approved_and_the_supplier_is_told(editor, project):
    project.add("status: draft", "task.md")
    seen = seen_of(editor)
    editor.post("approve", 422, by="Reviewer", note="", seen=seen)
    editor.post("approve", 422, by=" ", note="", seen={"gate.md": seen["gate.md"]})
    answer = editor.post("approve", by="Example Controls", note="", seen={"gate.md": seen["gate.md"]})
    assert "of the supplier" in answer["message"]


def test_errors_stop_a_report(editor, project):
    assert "word/document.xml" in zipfile.ZipFile(io.BytesIO(made(editor, "docx"))).namelist()
    project.edit("Why size is so.", "")
    assert "errors: 1" in made(editor, "pdf")
