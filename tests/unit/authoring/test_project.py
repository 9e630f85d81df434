from pathlib import Path

import pytest

from ramsfile.documents.kinds import KINDS, read_document
from tests.support import Project, contents, run, run_apart


@pytest.mark.parametrize(("language", "heading"), [("en", "## Field data"), ("nl", "## Velddata")])
def test_a_new_project_with_new_documents_checks_and_builds(tmp_path, language, heading):
    run("init", tmp_path, "--language", language)
    run("build", tmp_path, "--no-reports")
    for kind in ("tub", "profile", "task", "evidence"):
        run("new", kind, f"my-{kind}", "-C", tmp_path)
    project = Project(tmp_path / "assessments", filled=False)
    text = project.read("tubs/my-tub.md")
    assert heading in text and "measured-high" in text and "evidence.procedure" in text
    assert (project.folder / "tubs" / text.partition("$schema=")[2].split()[0]).is_file()
    assert project.rules().count("unanswered") == 15
    run("new", "fault-tree", "tree", "-C", tmp_path)
    run("build", tmp_path)
    assert [each.rule for each in project.findings() if each.document == "tree"] == ["unstarted-tree"]


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "dossier"])
def test_a_final_rams_file_builds_with_an_untouched_template(project, kind):
    run("new", kind, "new", "-C", project.folder)
    assert (project.build("--no-reports") / "index.html").is_file()


def tree(gates, more=""):
    return f"---\nkind: fault-tree\ntop: top\nrequirement: 0.1\ngates: {gates}\n{more}\n---\n"


def test_an_untouched_tree_gives_no_figure_and_hides_nothing(project, tmp_path):
    project.write("old.md", tree("{top: {or: [gate]}, loose: {or: [gate]}}"))
    run("new", "fault-tree", "new", "-C", project.folder)
    assert project.rules() == ["unstarted-tree", "unused-in-tree"]
    assert [each["probability"] for each in project.json("tree", status=1)["trees"]] == [None, pytest.approx(1e-3)]
    assert "unstarted-tree" in run("export", project.folder, "-o", tmp_path / "t.xml", status=1).stderr


def test_an_untouched_event_tree_gives_no_figure_and_hides_nothing(project):
    project.write("old.md", tree("{top: {or: [gate]}, loose: {or: [gate]}}"))
    run("new", "event-tree", "new", "-C", project.folder)
    assert project.rules() == ["unstarted-tree", "unused-in-tree"]
    assert {each["frequency"] for each in project.json("tree", status=1)["outcomes"]} == {None}
    assert (project.build() / "report.pdf").is_file()
    project.edit("    fails:\n", "    fails: gate\n", "event-trees/new.md")
    assert "missing-key" in project.rules()


def test_an_untouched_tree_that_an_event_tree_needs_is_an_error(project):
    run("new", "fault-tree", "empty", "-C", project.folder)
    run("new", "event-tree", "new", "-C", project.folder)
    project.edit("    fails:\n", "    fails: empty\n", "event-trees/new.md")
    assert "invalid-gate" in project.edit("frequency: ", "frequency: 1 ", "event-trees/new.md").rules()


def test_emptying_a_tree_does_not_meet_its_requirement(project):
    project.write("old.md", tree("{top: {or: []}}", "status: draft\naccept: {unstarted-tree: Later}"))
    assert project.json("verdict", status=1)["verdict"] == "not-shown"
    assert project.edit("status: draft", "", "old.md").rules() == ["invalid-gate"]


@pytest.mark.parametrize("name", ["new", "new.top-event"])
def test_an_untouched_tree_that_another_needs_is_an_error(project, name):
    project.write("old.md", tree(f"{{top: {{or: [gate, {name}]}}}}"))
    run("new", "fault-tree", "new", "-C", project.folder)
    assert "invalid-gate" in [each["rule"] for each in project.json("check", status=1)["findings"]]


@pytest.mark.parametrize("kind", KINDS)
def test_new_offers_and_writes_each_kind(tmp_path, kind):
    assert kind in run("new", "--help").stdout.partition("KIND is")[2].partition(".")[0]
    file = Path(run("new", kind, "first", "-C", tmp_path).stdout.strip())
    assert isinstance(read_document(file.name, file.read_bytes()), KINDS[kind])


def test_the_list_of_commands_does_not_load_the_kinds():
    imports = run_apart("--help", env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr.decode()
    assert "ramsfile.cli.writing" in imports
    assert "ramsfile.documents" not in imports


def test_a_template_hides_no_inherited_answer(project):
    run("new", "tub", "variant", "-C", project.folder)
    project.edit("extends: ", "extends: gate ", "tubs/variant.md")
    assert (project.tub("variant")["score"], project.rules()) == (
        project.tub()["score"],
        ["missing-code", "tub-without-task"],
    )


@pytest.mark.parametrize(
    ("kind", "name", "status"),
    [("tub", "GATE", 1), ("dossier", "x", 1), ("evidence", "task", 1), ("tub", "../x", 2), ("tub", "-x", 2)],
)
def test_new_overwrites_nothing_and_takes_no_path(project, kind, name, status):
    before = contents(project.folder.parent)
    run("new", "-C", project.folder, "--", kind, name, status=status)
    assert contents(project.folder.parent) == before


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / ".gitignore").write_text("mine")
    run("init", tmp_path)
    before = contents(tmp_path)
    run("init", tmp_path, "--example", status=1)
    assert contents(tmp_path) == before and before[".gitignore"] == b"mine"
