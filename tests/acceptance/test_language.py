"""Which language the terminal gets, and that this never reaches what is built or stored."""

import json
import re
import shutil

import pytest

from ramsfile import RamsFileError, load
from ramsfile.cli.dossier_language import language_at
from ramsfile.model.library import read_library
from ramsfile.reading.locate import locate
from tests.support import Project, contents, run, run_apart

VARIABLE = "RAMSFILE_LANGUAGE"
SHEET = "TUB,changes,testing,compiler,size,client\nother,few,low,familiar,1k-5k,distant\n"
MISSING_COUNT = {"en": "the number of changes", "nl": "het aantal wijzigingen"}


@pytest.fixture
def dutch(project):
    return project.edit("language: en", "language: nl", "index.md")


@pytest.mark.parametrize(
    ("option", "variable", "dossier", "expected"),
    [
        (None, None, "en", "en"),
        (None, None, "nl", "nl"),
        (None, "", "nl", "nl"),
        (None, "nl", "en", "nl"),
        (None, "nl_NL.UTF-8", "en", "nl"),
        (None, "en", "nl", "en"),
        ("en", "nl", "nl", "en"),
        ("nl", "en", "en", "nl"),
    ],
)
def test_the_option_wins_then_the_variable_then_the_dossier(project, monkeypatch, option, variable, dossier, expected):
    monkeypatch.chdir(project.edit("language: en", f"language: {dossier}", "index.md").folder)
    if variable is not None:
        monkeypatch.setenv(VARIABLE, variable)
    options = [f"--language={option}"] if option else []
    assert MISSING_COUNT[expected] in run("explain", "changes", *options).stdout
    assert {"en": "confidence", "nl": "betrouwbaarheid"}[expected] in run("plan", "1e-3", *options).stdout
    assert {"en": "Usage:", "nl": "Gebruik:"}[expected] in run("plan", *options, "--help").stdout
    assert {"en": "is no aspect", "nl": "is geen aspect"}[expected] in run("explain", "x", *options, status=2).stderr


def test_a_variable_that_names_no_language_is_reported(dutch, monkeypatch):
    monkeypatch.setenv(VARIABLE, "de")
    assert f"{VARIABLE} wordt genegeerd" in run("check", dutch.folder).stderr


def test_the_rams_file_that_is_named_wins_from_the_one_that_the_user_is_in(dutch, tmp_path, monkeypatch):
    english = Project(tmp_path / "english")
    monkeypatch.chdir(dutch.folder)
    assert "Errors: 0" in run("check", english.folder).stderr
    monkeypatch.chdir(english.folder)
    assert "Opties:" in run("log", f"--path={dutch.folder}", "-h").stdout
    assert "bestaat niet" in run("check", dutch.folder / "typo.md", status=2).stderr


@pytest.mark.parametrize(
    "call",
    [
        "chek",
        "check --stric",
        "check --format xml",
        "check --format",
        "check --strict=1",
        "check . .",
        "check . . .",
        "check nowhere",
        "new",
        "report",
        "report -o x.txt",
        "report -o x.pdf --logo nowhere",
        "report -o x.pdf --logo .",
        "serve --port x",
        "serve --port 0",
        "plan 2",
        "plan 1e-3 --demands-per-year 1.000",
        "measure --check --update",
        "approve gat --by X",
        "tree --only x",
    ],
)
def test_a_wrong_call_has_no_english_and_the_same_status(dutch, monkeypatch, call):
    monkeypatch.chdir(dutch.folder)
    message = run(*call.split(), status=2).stderr
    assert re.findall(r"\b(?:Usage|Error|Try|Missing|Invalid|No|not|no|the|for|you|requires|Got|from)\b", message) == []
    assert message


def test_dutch_help_leaves_nothing_behind(monkeypatch):
    calls = [["--help"], ["new", "--help"], ["tree", "--help"], ["new"]]
    english = [run(*call, status=None).output for call in calls]
    with monkeypatch.context() as patch:
        patch.setenv(VARIABLE, "nl")
        assert all("Gebruik:" in run(*call, status=None).output for call in calls)
    assert [run(*call, status=None).output for call in calls] == english


@pytest.mark.parametrize("language", ["en", "nl"])
def test_help_reads_no_yaml(project, language):
    project.edit("language: en", f"language: {language}", "index.md")
    done = run_apart("--help", cwd=project.folder, env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert done.stdout.startswith({"en": b"Usage:", "nl": b"Gebruik:"}[language])
    assert b"click.core" in done.stderr
    assert b"ruamel" not in done.stderr


@pytest.mark.parametrize(("dossier", "variable"), [("en", "nl"), ("nl", "en")])
def test_findings_follow_the_variable_and_keep_their_rule(project, monkeypatch, tmp_path, dossier, variable):
    project.edit("language: en", f"language: {dossier}", "index.md").answer("changes", "few")
    before = project.json("check", status=1)["findings"]
    monkeypatch.setenv(VARIABLE, variable)
    after = project.json("check", status=1)["findings"]
    assert [each | {"message": ""} for each in after] == [each | {"message": ""} for each in before]
    assert MISSING_COUNT[variable] in json.dumps(after)
    assert MISSING_COUNT[variable] in run("build", project.folder, "-o", tmp_path / "site", status=1).stderr
    assert MISSING_COUNT[variable] in run("approve", "gate", "--by=X", "-C", project.folder, status=1).stderr
    assert MISSING_COUNT[dossier] in load(project.folder).findings[0].message


def test_the_diff_and_the_log_follow_the_variable(project, monkeypatch):
    project.start_history()
    project.answer("changes", "few").commit("Forget the count")
    monkeypatch.setenv(VARIABLE, "nl")
    assert MISSING_COUNT["nl"] in run("diff", "HEAD~", "-C", project.folder).stdout
    assert MISSING_COUNT["nl"] in run("diff", "HEAD~", "HEAD", "-C", project.folder).stdout
    assert "toegevoegd" in run("log", "-C", project.folder).stdout


def test_errors_of_the_library_stay_english(monkeypatch, tmp_path):
    monkeypatch.setenv(VARIABLE, "nl")
    with pytest.raises(RamsFileError, match="does not exist"):
        load(tmp_path / "nowhere")


def test_the_variable_changes_nothing_that_is_written(tmp_path, monkeypatch):
    written = {}
    for language in ("en", "nl"):
        monkeypatch.setenv(VARIABLE, language)
        project = Project(tmp_path / "work" / "rams").write("gate.st", "PROGRAM P\nx := 1;\nEND_PROGRAM\n")
        project.edit("mccabe: 14}", "mccabe: 14, source: gate.st}").write("../s.csv", SHEET)
        monkeypatch.chdir(project.folder.parent)
        run("init", "new")
        run("import", "s.csv", "-o", "imported")
        run("measure", "rams")
        run("approve", "gate", "--by=Reviewer", "-C", "rams")
        run("new", "profile", "shared", "-C", "rams")
        run("import", "s.csv", "-o", "rams")
        built = run("build", "rams", "-o", "site", "--no-reports").stderr
        assert {"en": "Writing the site", "nl": "De site wordt geschreven"}[language] in built
        run("report", "rams", "-o", "report.docx")
        written[language] = contents(tmp_path / "work")
        monkeypatch.chdir(tmp_path)
        shutil.rmtree("work")
    assert written["en"] == written["nl"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line", ["language: nl", 'language: "nl"  # één taal', "language: en", "# language: nl"])
def test_the_quick_look_agrees_with_reading_the_dossier(tmp_path, encoding, line):
    project = Project(tmp_path / "docs" / "rams").write("tubs/a.md", "")
    text = project.read("index.md").replace("language: en", line) + "language: nl\n"
    (project.folder / "index.md").unlink()
    project.write("overzicht.md", text.replace("\n", "\r\n").encode(encoding))
    (tmp_path / "mkdocs.yml").write_text("plugins:\n  - ramsfile:\n      source: docs/rams\n")
    for path in (tmp_path, project.folder, project.folder / "tubs" / "a.md"):
        assert language_at(path) == read_library(locate(path).source()).settings.language.code
