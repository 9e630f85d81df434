"""A small, fully documented RAMS file, and the means to change it and to run commands on it."""

import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

from click.testing import CliRunner

import ramsfile
from ramsfile.cli.main import main

ROOT = Path(__file__).resolve().parent.parent
EXAMPLE = ROOT / "assessments"
PUBLIC_DATA = Path(os.environ.get("RAMSFILE_TEST_DATA", ROOT.parent / "shared"))
"""Public models, which are not ours to ship. Tests that read them skip when the folder is absent."""

DOSSIER = """\
---
kind: dossier
format: 1
title: Fictional lock
version: "1.0"
date: 2026-03-02
status: final
phase: production
edition: 2018
language: en
quality_assurance: true
fault_tree: plan
analysts:
  - {name: Analyst, organisation: Example Assurance, qualifications: Ten years, independent: true}
---
## Analysis process
Two workshops.

## Production process
It suits software.

## Architecture
One PLC.

## Limitations
Closing only.
"""

EVIDENCE = """\
---
kind: evidence
items:
  plan: {title: Development plan, reference: DOC-1}
  report: {title: Test report, url: "https://example.org/report"}
  metrics: {title: Code metrics, file: files/metrics.csv}
---
"""

# By hand: −½ + 0 + 0 + 0 − ½ + 0 − ⅓ − ⅓ + 0 + 0 − ⅔ − ⅔ − ⅓ + 0 − ⅓ = −3⅔, so Q = 10⁻³.
SCORE = "-11/3"
TUB = """\
---
kind: tub
id: gate
title: Close the gate
supplier: Example Controls
version: "1.10"
code:
  - {module: gate.st, lines: 1850, mccabe: 14}
aspects:
  process:
    answer: sil-1
    assessor: Example Certification
    evidence: {independent_report: report}
  inspections:
    answer: reviews
    evidence: {plan: plan §4, procedure: plan}
  changes: {answer: few, count: 3}
  culture:
    answer: goal-oriented
    features: {mistakes: goal-oriented, time_focus: goal-oriented, managers: goal-oriented,
      conflicts: goal-oriented, people: self-learning}
  experience:
    answer: excellent
    evidence: {cvs: plan, work_products: report}
  client:
    answer: indirect
    roles: The client reviews designs.
    evidence: {cvs: plan}
  complexity:
    answer: fairly-simple
    mccabe: 14
    basis: measured
    evidence: {tool_report: metrics}
  size:
    answer: 1k-5k
    lines: 1850
    basis: measured
    evidence: {tool_report: metrics}
  architecture:
    answer: passive
    evidence: {description: plan, design_references: plan}
  compiler:
    answer: familiar
    evidence: {prior_use: plan}
  traceability:
    answer: safety-critical
    method: Requirements carry ids.
  testing:
    answer: medium
    coverage: 65
    coverage_of: paths
    shown_by: Paths were logged.
    evidence: {test_report: report}
  environment:
    answer: bare-metal
    evidence: {architecture: plan}
  field_data:
    answer: limited
    collection: A log.
    representative: The same lock.
    evidence: {data: report}
  monitoring:
    answer: long-term
    organisation: Monthly review.
    runs_per_year: 40
---
"""
RATIONALE_TITLES = [
    "Development process",
    "Inspections",
    "Changes",
    "Culture",
    "Experience",
    "Client",
    "Complexity",
    "Size",
    "Architecture",
    "Compiler",
    "Traceability",
    "Testing",
    "Environment",
    "Field data",
    "Monitoring",
]
RATIONALES = "".join(f"## {title}\nWhy {title.lower()} is so.\n\n" for title in RATIONALE_TITLES)

TASK = """\
---
kind: task
id: stays-open
failure: No order is given within a minute.
flow: happy
scenarios:
  - {title: Normal, tubs: [gate]}
---
## Division
One team wrote it.
"""


def run(*arguments, status=0):
    """Runs a command in this process. An exception, which a user would see as a traceback, fails the test."""
    result = CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)
    assert status is None or result.exit_code == status, result.output
    return result


def run_apart(*arguments, env=None, **options):
    """Runs a command in a process of its own."""
    command = [sys.executable, "-m", "ramsfile", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, env={**os.environ, **(env or {})}, timeout=300, **options)


class Project:
    def __init__(self, folder, filled=True):
        self.folder = folder
        if filled:
            files = {"index.md": DOSSIER, "evidence.md": EVIDENCE, "gate.md": TUB + RATIONALES, "task.md": TASK}
            for name, text in {**files, "files/metrics.csv": "module,lines\ngate.st,1850\n"}.items():
                self.write(name, text)

    def write(self, name, content):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return self

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def edit(self, old, new, name="gate.md"):
        text = self.read(name)
        assert old in text, f"{old!r} is not in {name}"
        return self.write(name, text.replace(old, new, 1))

    def add(self, yaml, name="gate.md"):
        """Adds top-level frontmatter."""
        return self.edit("\n---\n", f"\n{yaml}\n---\n", name)

    def answer(self, key, entry, name="gate.md"):
        """Replaces an aspect's entry by `entry`, which is YAML on one line, or removes it for None."""
        lines = self.read(name).split("\n")
        start = next(index for index, line in enumerate(lines) if line.startswith(f"  {key}:"))
        end = next(index for index, line in enumerate(lines) if index > start and not line.startswith("    "))
        lines[start:end] = [] if entry is None else [f"  {key}: {entry}"]
        return self.write(name, "\n".join(lines))

    def heir(self, name, yaml="", body=""):
        """Adds a TUB that extends `gate`, in a scenario of its own."""
        self.write(f"{name}.md", f"---\nkind: tub\nextends: gate\ncode: [{{module: {name}.st}}]\n{yaml}\n---\n{body}")
        return self.edit("scenarios:\n", f"scenarios:\n  - {{tubs: [{name}]}}\n", "task.md")

    def load(self):
        return ramsfile.load(self.folder)

    def findings(self):
        return self.load().findings

    def rules(self):
        return sorted(finding.rule for finding in self.findings())

    def only(self, rule):
        findings = self.findings()
        assert [finding.rule for finding in findings] == [rule], findings
        return findings[0]

    def json(self, command, *arguments, status=None):
        where = ["-C", self.folder] if command in ("diff", "log") else [self.folder]
        return json.loads(run(command, *where, *arguments, "--format=json", status=status).stdout)

    def tub(self, name="gate"):
        return next(tub for tub in self.json("score")["tubs"] if tub["id"] == name)

    def line_of(self, text, name="gate.md"):
        return self.read(name).partition(text)[0].count("\n") + 1

    def build(self, *arguments):
        site = self.folder.with_name("site")
        run("build", self.folder, "-o", site, *arguments)
        return site

    def report(self, kind, *arguments):
        path = self.folder.with_name(f"report.{kind}")
        run("report", self.folder, "-o", path, *arguments)
        return path

    def git(self, *arguments, author="Analyst"):
        identity = ["-c", f"user.name={author}", "-c", "user.email=analyst@example.org"]
        done = subprocess.run(["git", *identity, "-C", self.folder, *arguments], capture_output=True, check=True)
        return done.stdout.decode().strip()

    def commit(self, subject, author="Analyst"):
        self.git("add", "--all")
        self.git("commit", "--quiet", "--date=2026-03-02T23:30:00+01:00", "-m", subject, author=author)
        return self.git("rev-parse", "--short=7", "HEAD")

    def start_history(self):
        self.git("init", "--quiet", "--initial-branch=main")
        return self.commit("Start")


def contents(folder):
    """Each file under a folder, with its bytes."""
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def pdf_text(path):
    from pypdf import PdfReader

    return "\n".join(page.extract_text() for page in PdfReader(path).pages)


def docx_text(path):
    from lxml import etree

    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as archive:
        parts = [etree.fromstring(archive.read(name)) for name in ("word/document.xml", "word/footnotes.xml")]
    return "\n".join("".join(each.itertext("{*}t")) for part in parts for each in part.iter("{*}p"))


def page_text(path):
    from lxml import html

    return " ".join(html.fromstring(path.read_bytes().decode()).find(".//article").text_content().split())


def squeezed(text):
    """Without white space, which a PDF's line breaks change."""
    return "".join(text.split())
