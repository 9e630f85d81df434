"""Does what the tutorials say: runs their commands, and writes and edits the files that they show."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

from ramsfile.base.texts import Language
from ramsfile.outputs.site.workshop_data import texts_data
from tests.support import ROOT, Project, page_text, run

BLOCK = re.compile(r'^```(\w+)(?: title="(.*?)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)


def follow(page, monkeypatch):
    """Returns what each ramsfile command printed."""
    printed = {}
    for kind, name, text in BLOCK.findall((ROOT / "docs" / page).read_text(encoding="utf-8")):
        here = Project(Path.cwd(), filled=False)
        if kind == "diff":
            old, new = ("".join(line[1:] for line in text.splitlines(True) if line[0] == sign) for sign in "-+")
            here.edit(old, new, name) if old else here.write(name, here.read(name) + new)
        elif name:
            here.write(name, text)
        for program, *arguments in map(shlex.split, text.splitlines() if kind == "sh" else ()):
            if program == "cd":
                shutil.copy("workshop.csv", arguments[0])  # as the text says
                monkeypatch.chdir(arguments[0])
            elif program == "git":
                Project(Path.cwd(), filled=False).git(*arguments)
            else:
                printed[arguments[0]] = run(*arguments).output
    return printed


def test_the_tutorial(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    printed = follow("tutorial.md", monkeypatch)
    assert "warning" not in printed["import"] and re.search("−3⅓ +10⁻³.*provisional", printed["score"])
    assert "0.00149946" in printed["tree"]  # 1 − 0.999 × 0.9999 × 0.9996
    assert (
        "10⁻³ → 10⁻²" in printed["diff"] and "not met" in printed["diff"] and "the lead designer left" in printed["log"]
    )
    assert not [each for each in Project(Path.cwd(), filled=False).findings() if each.aspect == "testing"]
    assert "Lead reviewer" in page_text(Path("site/tubs/start-pump.html")) and Path("site/report.pdf").is_file()


def test_the_dutch_quick_start(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    printed = follow("snelstart.md", monkeypatch)
    assert "warning" not in printed["import"] and re.search("−3⅓ +10⁻³.*voorlopig", printed["score"])
    assert "vraagt een onderbouwing" in printed["check"] and Path("site/report.docx").is_file()


@pytest.mark.parametrize(("page", "language"), [("tutorial.md", "en"), ("snelstart.md", "nl")])
def test_each_button_and_field_that_the_browser_route_names_exists(page, language):
    route = re.search(r"## In (?:the|de) browser\n(.*?)\n## ", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)[1]
    named = set(re.findall(r"\*\*(.+?)\*\*", route)) - {"+"}
    texts = json.dumps(texts_data(Language(language), ("editor", "keys", "fields", "words")), ensure_ascii=False)
    assert len(named) > 20 and [name for name in named if f'"{name}"' not in texts] == []
