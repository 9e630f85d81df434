"""Awkward text in each free-text field stays text in each output."""

import csv
import io
import json
import re

import pytest
from lxml import etree
from markdown_it import MarkdownIt
from openpyxl import load_workbook

from tests.support import Project, docx_text, pdf_text, run, squeezed

AWKWARD = (
    "=1+1 </title></script><script>alert(1)</script><img src=x onerror=alert(2)> "
    "List<int> #read(\"x\") {{ x }} a | b ::error:: $x$ @team --- & 'q'"
)
SCRIPT = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="alert(3)"><script>alert(4)</script></svg>'
)
FIELDS = {
    "index.md": ["Fictional lock", '"1.0"', "Analyst", "Example Assurance", "Ten years", "CLIENT", "NUMBER"],
    "evidence.md": ["Development plan", "DOC-1", "AUTHOR", "ABOUT"],
    "gate.md": [
        "Close the gate",
        "Example Controls",
        '"1.10"',
        "gate.st",
        "Example Certification",
        "The client reviews designs.",
        "Requirements carry ids.",
        "Paths were logged.",
        "A log.",
        "The same lock.",
        "Monthly review.",
        "PART",
        "TEAM",
        "EXCLUDED",
        "REASON",
        "LIBRARY",
    ],
    "task.md": ["No order is given within a minute.", "Normal", "TASK"],
    "tree.md": ["TREE", "GATE", "EVENT", "CAUSE"],
}
SITE_ONLY = ("AUTHOR", "ABOUT")
TREE = """---
kind: fault-tree
title: TREE
top: top
gates: {top: {title: GATE, or: [stays-open, a, b, c]}}
events: {c: {title: EVENT, probability: 0.1}}
common_cause: {g: {title: CAUSE, model: beta, members: [a, b], probability: 0.1, factors: 0.1}}
---
"""


def marked(number):
    return f"{AWKWARD} no{number}."


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("awkward") / "rams").write("tree.md", TREE).add("title: TASK", "task.md")
    project.add("client: CLIENT\nreference: NUMBER", "index.md").edit(
        "DOC-1", "DOC-1, author: AUTHOR, description: ABOUT", "evidence.md"
    )
    project.edit("gate.st", "gate.st, part: PART, team: TEAM").add(
        "excluded_code: EXCLUDED\nlibraries: LIBRARY\nrequirement: 1e-4\naccept: {requirement-not-met: REASON}"
    )
    project.write("files/x.html", "<script>alert(5)</script>").write("files/x.svg", SCRIPT).edit(
        "metrics.csv", "x.html", "evidence.md"
    )
    project.edit('url: "https://example.org/report"', "file: files/x.svg", "evidence.md").start_history()
    texts = {}
    for file, olds in FIELDS.items():
        for old in olds:
            texts[old] = marked(len(texts))
            project.edit(f": {old}", f": {json.dumps(texts[old].replace(' no', chr(10) + 'no'))}", file)
    texts |= {
        name: marked(len(texts) + index)
        for index, name in enumerate(("rationale", "heading", "subject", "approver", "place"))
    }
    project.edit(
        "Why size is so.",
        f"{texts['rationale']} [a](javascript:alert(6)) ![b](files/x.svg)\n\n## {texts['heading']}\nx",
    )
    project.edit("plan §4", json.dumps(f"plan {texts['place']}"))
    run("approve", "gate", "--by", texts["approver"], "-C", project.folder)
    project.commit(texts["subject"], author='Eve & "Co" #read("x")')
    return project, project.build(), texts


def test_the_site_in_a_browser(page, awkward):
    _, site, texts = awkward
    seen = ""
    for path in sorted(path for path in site.rglob("*.html") if path.name != "404.html"):
        page.goto(path.as_uri())
        assert page.locator('img[src="x"], [href^="javascript"], article script:not([src])').count() == 0, path
        seen += page.inner_text("article")
    assert [name for name, text in texts.items() if squeezed(text) not in squeezed(seen)] == []
    assert 'Eve & "Co" #read("x")' in seen
    page.goto((site / "tubs/gate.html").as_uri())
    assert page.title().startswith(texts["Close the gate"])
    assert texts["Close the gate"] in page.text_content(".md-nav--primary") and texts["heading"] in page.text_content(
        ".md-nav--secondary"
    )
    page.keyboard.press("/")
    page.keyboard.type("onerror", delay=30)
    page.wait_for_selector(".md-search-result__link")
    assert (
        "<script>alert(1)</script>" in page.inner_text(".md-search-result")
        and page.locator('img[src="x"]').count() == 0
    )
    for name in ("metrics/x.html.txt", "report/x.svg.txt"):
        page.goto((site / "files" / name).as_uri())
        assert "<script>" in page.inner_text("body")
    page.goto((site / "workshop.html").as_uri())
    page.select_option("#rf-start", "gate")
    page.wait_for_selector('[name="testing"]:checked')
    assert squeezed(page.input_value('[name="title"]')) == squeezed(texts["Close the gate"])


@pytest.mark.parametrize(("name", "text_of"), [("report.pdf", pdf_text), ("report.docx", docx_text)])
def test_the_reports(awkward, name, text_of):
    _, site, texts = awkward
    # A text that runs over a page break is interrupted by the footer, so each field is found by its end.
    report = squeezed(text_of(site / name))
    assert [old for old, text in texts.items() if old not in SITE_ONLY and text.split()[-1] not in report] == []
    assert report.count(squeezed(AWKWARD)) >= len(texts)


def test_tables_and_models(awkward, tmp_path):
    project, site, texts = awkward
    title = texts["Close the gate"]
    assert (
        next(csv.DictReader(io.StringIO((site / "results.csv").read_text(encoding="utf-8-sig"))))["title"]
        == f"'{title}"
    )
    for name in ("book.xlsx", "trees.xml"):
        run("export", project.folder, "-o", tmp_path / name)
    cells = [cell for sheet in load_workbook(tmp_path / "book.xlsx") for row in sheet.rows for cell in row]
    assert title in {cell.value for cell in cells} and "f" not in {cell.data_type for cell in cells}
    assert texts["EVENT"] in etree.parse(tmp_path / "trees.xml").xpath("//label/text()")


def test_the_terminal_and_the_pull_request(awkward, tmp_path):
    project, _, texts = awkward
    comment = MarkdownIt("gfm-like", {"linkify": False}).render(
        run("diff", "HEAD~1", "-C", project.folder, "--format=markdown").stdout
    )
    assert "no11." in comment and not re.search("<script|<img|@team", re.sub("<code>.*?</code>", "", comment))
    broken = Project(tmp_path).answer("changes", json.dumps("\x1b[2J\n::error::x ##[error]x"))
    for text in (run("check", tmp_path, status=1).stdout, run("log", "-C", project.folder).stdout):
        assert not re.search(r"(?m)^\s*::|\x1b|##\[", text)
    assert texts["subject"] in text and "::error::x" in broken.json("check")["findings"][0]["message"]
    assert "::error::x" in run("check", tmp_path, "--format=sarif", status=1).stdout
