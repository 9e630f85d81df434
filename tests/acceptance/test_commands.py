import json
import re
import shutil
import subprocess
import sys

import pytest

from ramsfile.base.problems import rules
from ramsfile.cli.main import main
from ramsfile.methods.questionnaire import questionnaire
from tests.support import EXAMPLE, ROOT, Project, contents, docx_text, page_text, pdf_text, run, run_apart
from tools.generate import generated

HEAVY = {"mkdocs", "pypandoc", "typst", "scipy", "numpy", "oxidd", "openpyxl", "docx", "pypdf", "jsonschema"}


@pytest.mark.parametrize("command", main.commands)
def test_help_shows_an_example(command):
    assert f"Example:\n    ramsfile {command}" in run(command, "--help").stdout


@pytest.mark.parametrize(
    "call",
    [
        "check nowhere",
        "check --format=xml",
        "explain nothing",
        "report -o x.txt",
        "export -o x.csv",
        "log nobody",
        "approve nobody --by X",
        "approve gate --by ?",
        "tree nowhere.xml",
        "tree --mission-time 5",
        "plan 2",
        "plan 1e-3 --confidence 0.95",
        "check files/metrics.csv",
    ],
)
def test_a_wrong_call_exits_with_2(project, monkeypatch, call):
    monkeypatch.chdir(project.folder)
    assert run(*call.split(), status=2).stdout == ""


@pytest.mark.parametrize("language", ["en", "nl"])
def test_explain_knows_each_aspect_and_rule(language):
    for topic in (*questionnaire().aspects, *rules()):
        assert topic in run("explain", topic, "--language", language).stdout
    assert re.search(r"measured-high +−1½ +−½", run("explain", "12", "--language", language).stdout)


def test_plan():
    assert json.loads(run("plan", "1e-2", "--seconds-per-demand=36", "--format=json").stdout)["hours"] == pytest.approx(
        2.99
    )
    assert (
        "takes 29,956 demands, of which 0 may fail. At this pace, that is 2,496 years."
        in run("plan", "0,0001", "--demands-per-year=12").stdout
    )


@pytest.mark.parametrize("call", ["--help", "explain testing", "explain missing-evidence", "check"])
def test_light_commands_import_nothing_heavy(project, call):
    done = run_apart(*call.split(), cwd=project.folder, env={"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.decode().splitlines()}
    assert done.returncode == 0 and "click" in imported and imported & HEAVY == set()


def test_reading_commands_change_no_byte(example, tmp_path):
    example.start_history()
    before = contents(example.edit("count: 4", "count: 5", "tubs/closure-decision.md").folder)
    for command in ("check", "score", "tree", "improve", "log"):
        example.json(command, status=0)
    example.json("diff", "HEAD", status=0)
    example.build("--no-reports")
    assert contents(example.folder) == before


def test_a_build_repeats_byte_for_byte(example, tmp_path):
    example.start_history()
    example.git("clone", example.folder, tmp_path / "élders/deep")
    elsewhere = {"TZ": "Pacific/Kiritimati", "LC_ALL": "C", "PYTHONHASHSEED": "1", "SOURCE_DATE_EPOCH": "1000000000"}
    assert run_apart("build", example.folder, "-o", tmp_path / "a", env={"PYTHONHASHSEED": "2"}).returncode == 0
    assert run_apart("build", "-o", tmp_path / "b", cwd=tmp_path / "élders/deep", env=elsewhere).returncode == 0
    first, second = contents(tmp_path / "a"), contents(tmp_path / "b")
    assert first.keys() == second.keys() and [name for name in first if first[name] != second[name]] == []


def test_the_example_is_strict_and_has_dutch_outputs(example):
    run("check", EXAMPLE, "--strict")
    site = example.edit("language: en", "language: nl", "index.md").build("--strict")
    for text in (page_text(site / "index.html"), pdf_text(site / "report.pdf"), docx_text(site / "report.docx")):
        assert "Aan alle eisen is voldaan" in text and "5,18·10⁻⁴" in text and "16 november 2026" in text
    assert (site / "results.json").read_bytes() == run("score", EXAMPLE, "--format=json").stdout_bytes


def test_generated_files_are_current():
    assert [name for name, text in generated() if (ROOT / name).read_bytes().decode() != text] == [], (
        "run `python dev.py generate`"
    )


def test_the_wheel_works_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    shutil.unpack_archive(next(tmp_path.glob("*.whl")), tmp_path / "installed", "zip")
    options = {"cwd": tmp_path, "env": {"PYTHONPATH": str(tmp_path / "installed")}}
    (tmp_path / "installed/ramsfile/bundled/assessments/marker.md").write_text("From the wheel.")
    assert run_apart("init", "demo", "--example", **options).returncode == 0
    assert run_apart("build", "demo", **options).returncode == 0
    assert "From the wheel." in docx_text(tmp_path / "demo/site/report.docx")
    assert (
        Project(tmp_path / "demo", filled=False).load().tubs.keys() == Project(EXAMPLE, filled=False).load().tubs.keys()
    )
