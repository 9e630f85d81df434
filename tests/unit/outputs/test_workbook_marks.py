"""LibreOffice works out the questionnaire's colours, and `check` says which cells should have them."""

import re
import shutil
import subprocess
from html import unescape

import pytest

from ramsfile import load
from ramsfile.base.texts import Language
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.outputs.workbook_words import ANSWER, aspect_name, term_in, tub_vocabulary
from tests.workbooks import Exported

ORANGE = "#F9B872"
YELLOW = "#FFF2B3"
ASPECTS = questionnaire().aspects
CONDITIONS = [
    {},
    {("", "cots"): "true", ("size", "function_points"): "40", ("size", "language"): "Ladder"},
    {("", "cots"): "false", ("size", "function_points"): "40", ("size", "language"): "C"},
    {("size", "basis"): "measured", ("size", "generated"): "true", ("testing", "coverage"): "10"},
    {("complexity", "basis"): "estimated", ("size", "generated"): "false", ("testing", "coverage"): "TMap 2"},
    {("complexity", "basis"): "measured", ("size", "function_points"): "40"},
    {},
]
"""One TUB for each. Between them they also give each answer."""

pytestmark = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def entries_of(number):
    answers = {}
    for key, aspect in ASPECTS.items():
        names = list(aspect.answers)
        answers[key, ANSWER] = names[(number + 2) % len(names)]
    return answers | CONDITIONS[number]


def names_of(t, aspect, item):
    return aspect and aspect_name(t, ASPECTS[aspect]), term_in(t, tub_vocabulary(aspect), item).label


def colours(book, folder):
    """By TUB, aspect and item."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--convert-to", "html", "--outdir", folder, book.path]
    subprocess.run(command, check=True, capture_output=True)
    found = {}
    for row in (folder / "book.html").read_text(encoding="utf-8").split("<tr")[1:]:
        cells = re.findall(r"<td([^>]*)>(.*?)</td>", row, re.DOTALL)
        if len(cells) > 3 and (colour := re.search(f"{ORANGE}|{YELLOW}", cells[3][0])):
            found[tuple(unescape(re.sub("<[^>]*>", "", text)) for _, text in cells[:3])] = colour[0]
    return found


def need_named_in(finding):
    keys = {need.key for need in ASPECTS[finding.aspect].needs}
    return next(word for word in re.findall(r"\w+(?:\.\w+)?", finding.message) if word in keys)


def missing_by_check(t, project):
    missing = set()
    for finding in load(project.folder).findings:
        items = []
        if finding.rule == "missing-rationale":
            items = ["rationale"]
        elif finding.rule in ("missing-field", "missing-evidence", "advised-evidence"):
            items = [need_named_in(finding)]
        if items == ["features"]:
            items = [f"features.{part}" for part in ASPECTS["culture"].fields["features"].parts]
        missing |= {(finding.document, *names_of(t, finding.aspect, item)) for item in items}
    return missing


@pytest.mark.parametrize("language", ["en", "nl"])
def test_the_orange_cells_are_those_that_check_then_misses(project, tmp_path, language):
    t = Language(language)
    project.edit("language: en", f"language: {language}", "index.md")
    for number in range(len(CONDITIONS)):
        # Each has another number of rows.
        code = ", ".join(f"{{module: m{number}{each}}}" for each in range(number + 1))
        project.write(f"t{number}.md", f"---\nkind: tub\ntitle: T\nstatus: draft\ncode: [{code}]\n---\n")
    book = Exported(project)
    for number in range(len(CONDITIONS)):
        for (aspect, item), value in entries_of(number).items():
            aspect_label, label = names_of(t, aspect, item)
            shown = term_in(t, tub_vocabulary(aspect), item).shown(value)
            book.set(label, shown, aspect_label or None, f"t{number}")
    book.imported()

    found = colours(book, tmp_path)
    orange = {cell for cell, colour in found.items() if colour == ORANGE}
    assert len(orange) > 200
    assert orange == missing_by_check(t, project)
    assert found["gate", *names_of(t, "inspections", "evidence.plan")] == YELLOW
    assert ("gate", *names_of(t, "inspections", "evidence.records")) not in found
