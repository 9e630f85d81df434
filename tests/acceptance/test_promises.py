"""What programs and stored files may rely on. Add to these expectations; never change or remove one."""

import dataclasses
import inspect
from fractions import Fraction

import pytest

import ramsfile
from ramsfile.cli.main import main
from tests.support import ROOT, Project

FIXTURE = ROOT / "tests/fixtures/format-1"
FIELDS = {
    "RamsFile": "title edition tubs trees findings accepted verdict requirements reservations accepted_reservations",
    "Tub": "id title score substantiated_score q quantified_by requirement provisional draft answers approved_by",
    "Answer": "name value origin",
    "FaultTree": "id title probability requirement provisional draft",
    "Finding": "rule severity file line column message document aspect section accepted",
}
OPTIONS = {
    "init": "--example --language --ci --source",
    "new": "-C --path --language",
    "check": "--strict --format --staged",
    "verdict": "--format",
    "score": "--format",
    "tree": "--format --mission-time --no-cut-sets --node-limit --only --uncertainty --trials",
    "explain": "--language --edition",
    "plan": "--confidence --failures --seconds-per-demand --demands-per-year --format --language",
    "build": "-o --output --no-reports --strict",
    "serve": "--port",
    "report": "-o --output --logo --reference-docx --force --since --volumes",
    "verify": "-C --path",
    "edit": "--port --no-browser",
    "export": "-o --output --force",
    "import": "-o --output --numbers --dry-run --language --edition",
    "measure": "--update --dry-run --format --check",
    "diff": "-C --path --format --fail-on-worse --fail-on-weaker",
    "log": "-C --path --format",
    "approve": "-C --path --by --note --all",
}
SCORES = {
    "closing-sequence": "-29/6",
    "closure-decision": "-23/6",
    "drive-firmware": "-4",
    "gate-recovery": "-7/3",
    "level-forecast": "-3",
    "level-validation": "-9/2",
    "safety-closure": "-25/6",
    "shipping-signals": "-25/6",
}


def test_the_python_api(tmp_path):
    assert set(ramsfile.__all__) == {*FIELDS, "RamsFileError", "load"}
    assert list(inspect.signature(ramsfile.load).parameters) == ["path"]
    for name, fields in FIELDS.items():
        assert [field.name for field in dataclasses.fields(getattr(ramsfile, name))][
            : len(fields.split())
        ] == fields.split()
    with pytest.raises(ramsfile.RamsFileError):
        ramsfile.load(tmp_path / "nowhere")


def test_the_commands_and_their_options():
    for name, options in OPTIONS.items():
        assert set(options.split()) <= {option for parameter in main.commands[name].params for option in parameter.opts}


def test_the_json(project):
    project.write("tree.md", "---\nkind: fault-tree\ntop: gate\n---\n").start_history()
    project.answer("experience", "none").answer("changes", "few")
    tub, tree, diff = project.tub(), project.json("tree")["trees"][0], project.json("diff", "HEAD")
    for found, keys in (
        (project.json("check")["findings"][0], "rule severity file line column message document aspect"),
        (
            tub,
            "id title score exponent q q_unrounded provisional substantiated_score cross_checks best_score "
            "worst_score aspects",
        ),
        (tub["aspects"]["size"], "answer option value from"),
        (tree, "id probability cut_set_count cut_sets importance"),
        (tree["cut_sets"][0], "events probability"),
        (tree["importance"][0], "event probability birnbaum fussell_vesely raw rrw"),
        (diff["tubs"][0], "id change before after aspects"),
        (diff["tubs"][0]["before"], "score q"),
        (diff["tubs"][0]["aspects"][0], "aspect before after"),
        (diff["trees"][0], "id before after"),
    ):
        assert set(keys.split()) <= found.keys()


def test_a_stored_rams_file_opens_with_the_same_scores_and_valid_approvals():
    stored = Project(FIXTURE, filled=False).load()
    assert [each for each in stored.findings if each.severity == "error"] == []
    assert {name: tub.score for name, tub in stored.tubs.items()} == {
        name: Fraction(score) for name, score in SCORES.items()
    }
    assert {tub.approved_by for tub in stored.tubs.values()} == {("Lead reviewer", "Client's auditor")}
    assert stored.trees["barrier-stays-open"].probability == pytest.approx(5.18218e-4, rel=1e-5)  # as SCRAM gives it
