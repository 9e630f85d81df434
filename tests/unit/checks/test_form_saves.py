"""The browser's tests save these documents with the form itself."""

from ramsfile.documents.form_saves import version_of
from ramsfile.documents.kinds import read_document
from tests.support import run


def from_form(text, name="0000aaaa", commit=None):
    """The document as a form that started from `text` saves it, with one edit."""
    at_commit = f", at commit {commit}" if commit else ""
    started = version_of(read_document("gate.md", text.encode()))
    comment = f"# Saved from the workshop form as {name}. Started from {started}{at_commit}."
    return text.replace("count: 3", "count: 4").replace("\n---\n", f"\n{comment}\n---\n", 1)


def test_a_save_over_the_version_that_it_started_from(project):
    project.start_history()
    project.write("gate.md", from_form(project.read("gate.md")).replace("\n", "\r\n"))
    assert project.rules() == []
    project.commit("Hold the workshop")
    project.edit("Why size is so.", "Recounted.").commit("Recount")
    assert project.rules() == [] and project.json("check")["notices"] == []


def test_a_save_over_newer_work_is_an_error_until_its_comment_goes(project):
    saved = from_form(project.read("gate.md"), commit=project.start_history())
    project.edit("Why size is so.", "Recounted.").commit("Recount")
    finding = project.write("gate.md", saved).only("older-form")
    assert finding.line == project.line_of("# Saved") and "git diff HEAD -- gate.md" in finding.message
    project.commit("Hold the workshop")
    project.edit("count: 4", "count: 5").commit("Count again")
    command = project.only("older-form").message.split("`")[1].split()
    assert "-Recounted." in project.git(*command[1:])
    assert project.edit("# Saved from", "# Was from").rules() == []


def test_two_people_who_started_from_one_version(project):
    project.start_history()
    first = from_form(project.read("gate.md"))
    second = from_form(project.read("gate.md"), "0000bbbb").replace("count: 4", "count: 5")
    project.write("gate.md", first).commit("Take the first")
    project.write("gate.md", second).only("older-form")


def test_a_site_that_was_built_from_uncommitted_edits(project):
    commit = project.start_history()
    edited = project.edit("Why size is so.", "Recounted.").read("gate.md")
    assert project.write("gate.md", from_form(edited, commit=commit)).json("check")["notices"] == []
    assert project.rules() == []
    (notice,) = project.write("gate.md", from_form(edited)).json("check")["notices"]
    assert notice["rule"] == "older-form" and project.rules() == []


def test_import_checks_it_without_git(project, tmp_path):
    download = tmp_path / "gate (1).md"
    before = project.edit("id: gate\n", "").read("gate.md")
    download.write_bytes(from_form(before).encode())
    newer = project.edit("Why size is so.", "Recounted.").read("gate.md")
    result = run("import", download, "-o", project.folder, status=1)
    assert "-Recounted." in result.stdout and "+  changes: {answer: few, count: 4}" in result.stdout
    assert "error[older-form]" in result.stderr and project.read("gate.md") == newer
    run("import", download, "-o", project.write("gate.md", before.replace("\n", "\r\n")).folder)
    assert project.read("gate.md") == before.replace("count: 3", "count: 4").replace("\n", "\r\n")
    assert "Wrote 0" in run("import", download, "-o", project.folder).stderr


def test_import_refuses_other_markdown(project):
    assert (
        "as the workshop form saved it"
        in run("import", project.folder / "gate.md", "-o", project.folder, status=1).stderr
    )
