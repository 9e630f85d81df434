"""Changes each field, section and cited file of the example in turn.

Each change must show in the diff and in the history, and make an approval stale. That is more than is needed, since not
each one changes a page or a figure. So pages are built only for the changes that should not count.
"""

import json
import re
import shutil
import subprocess
from dataclasses import dataclass
from functools import cache

import pytest

from ramsfile.documents.kinds import read_document
from ramsfile.methods.opinions import growth
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.model import approvals
from ramsfile.model.library import library_of
from ramsfile.outputs.review.diff_json import diff_json
from ramsfile.pages.context import Context
from ramsfile.pages.outline import site_outline
from ramsfile.reading.locate import locate
from ramsfile.reading.schemas import shape_of
from ramsfile.results import tree_analysis
from ramsfile.results.analysing import analyse, analyse_library
from ramsfile.review.diff import difference_between
from ramsfile.review.history import History
from ramsfile.review.sides import Sides, side_of
from tests.support import EXAMPLE, contents

# These must change no page, no figure and no approval.
DOES_NOT_COUNT = {
    "format": "1 is the only format, and it is the default",
    "layout": "the order of keys, quoting and line ends are a matter of writing",
}

# The diff and the history must name these, but approvals stay valid.
NEEDS_NO_APPROVAL = {"language": "it changes the tool's own words, and no claim"}


@dataclass
class Edit:
    name: str
    file: str
    content: bytes
    documents: list
    """Those that the diff must name."""

    @property
    def part(self):
        return self.name.partition(": ")[2]

    @property
    def counts(self):
        return self.part not in DOES_NOT_COUNT


def choices_in(schema):
    """Each list of names of which a key may take one."""
    if isinstance(schema, dict):
        if "enum" in schema:
            yield schema["enum"]
        schema = list(schema.values())
    if isinstance(schema, list):
        for inner in schema:
            yield from choices_in(inner)


def other_values(value, path, kind):
    """The first one that the format takes is used."""
    if isinstance(value, list):
        return [[*value[:-1], other] for other in other_values(value[-1], path, kind)] if value else []
    if isinstance(value, bool):
        return [not value]
    if path[-1] == "answer":
        return [name for name in questionnaire().aspects[path[1]].answers if name != value]
    names = [name for choices in choices_in(shape_of(kind)) if value in choices for name in choices if name != value]
    if isinstance(value, int):
        return [value + 1, value - 1, *names]
    if isinstance(value, float):
        return [value / 2]
    return [f"{value}x", f"{value[:-1]}1", f"{value[:-1]}2", *names]


def written(data, body):
    return f"---\n{json.dumps(data, ensure_ascii=False, indent=1)}\n---\n{body}".encode()


def with_field(document, path, value):
    """Without the field, for None."""
    data = json.loads(json.dumps(document.raw.data))
    holder = data
    for step in path[:-1]:
        holder = holder[step]
    holder[path[-1]] = value
    if value is None:
        del holder[path[-1]]
    return written(data, document.body.text)


def changed_field(document, path, value):
    for other in other_values(value, path, document.kind):
        content = with_field(document, path, other)
        if other != value and read_document(document.file, content).is_whole:
            return content
    return with_field(document, path, None)


def edits_of(document):
    def edit(name, content):
        return Edit(f"{document.file}: {name}", document.file, content, [document])

    for path, value in document.parts.fields:
        yield edit(".".join(map(str, path)), changed_field(document, path, value))
    lines = (EXAMPLE / document.file).read_text(encoding="utf-8").split("\n")
    for section in document.parts.sections:
        start = section.text_line - 1
        yield edit(f"## {section.title}", "\n".join([*lines[:start], "All is well.", "", *lines[start:]]).encode())
    reordered = dict(reversed(document.raw.data.items()))
    yield edit("layout", written(reordered, document.body.text).replace(b"\n", b"\r\n"))


def edits_of_files(side):
    for name in side.analysis.library.source.all_names():
        if name not in side.states:
            citing = [side.documents[file] for file, state in side.states.items() if ("file", name) in state.rests_on]
            assert citing, f"nothing cites {name}"
            yield Edit(f"{name}: content", name, (EXAMPLE / name).read_bytes() + b" \n", citing)


@pytest.fixture(scope="module")
def location(tmp_path_factory):
    return locate(shutil.copytree(EXAMPLE, tmp_path_factory.mktemp("sweep") / "example"))


@pytest.fixture(scope="module")
def before(location):
    return side_of(analyse(location))


@pytest.fixture(scope="module")
def edits(before):
    found = [edit for document in before.documents.values() for edit in edits_of(document)]
    return found + list(edits_of_files(before))


def side_after(edit, before, location):
    """As a new analysis would give it, but without parsing the other documents again."""
    documents = dict(before.documents)
    if edit.file in documents:
        documents[edit.file] = read_document(edit.file, edit.content)
    source = location.source({edit.file: edit.content})
    return side_of(analyse_library(library_of(source, documents.values(), names=before.analysis.library.names)))


def pages_of(side):
    """The words of each page. Layout moves the lines that a page points at, and so the order of its findings."""
    pages = {}
    for group in site_outline(Context(side.analysis, History()), []):
        for entry in (*group.listed, *group.unlisted):
            pages[entry.address] = sorted(re.findall(r"\w+", re.sub(r"\.md:[\d:]+| at 0x\w+", "", repr(entry.make()))))
    return pages


def is_named(document, entries):
    return any(document.id in (each["id"], each["formerly"]) for each in entries)


def approvals_that_cover(document, before):
    """One of these must go stale. What has no approval of its own is covered by what uses it, or by the dossier."""
    if document in before.verdict.standings:
        return {document.id}
    return {each.id for each in before.verdict.standings}


def faults_of(edit, before, after):
    diff = difference_between(Sides(before, after), "base", None)
    if not edit.counts:
        if not diff.is_empty:
            yield "it counts"
        return
    data = json.loads(diff_json(diff))
    is_approved = {each.id for each, standing in after.verdict.standings.items() if standing.is_approved}
    for document in edit.documents:
        if not is_named(document, data["tubs"] + data["trees"] + data["documents"]):
            yield f"the diff does not name {document.id}"
        stays_approved = approvals_that_cover(document, before) <= is_approved
        if stays_approved != (edit.part in NEEDS_NO_APPROVAL):
            yield f"the approvals of {document.id} are wrong: {stays_approved=}"


@pytest.fixture
def remembered(monkeypatch):
    """Pure functions that would take most of the time, though most edits leave their arguments alone."""
    forests, forest_of = {}, tree_analysis._forest_of

    def same_forest_for_same_inputs(library, tubs):
        documents = [each for each in library.documents.all if each.kind not in ("tub", "profile", "evidence")]
        files = [name for name in library.source.pending if not name.endswith(".md")]
        figures = [(tub.resolved.id, tub.q, tub.figure, tub.opinions.given) for tub in tubs]
        key = (*documents, *files, repr(figures))
        return forests.get(key) or forests.setdefault(key, forest_of(library, tubs))

    monkeypatch.setattr(tree_analysis, "_forest_of", same_forest_for_same_inputs)
    monkeypatch.setattr(tree_analysis, "solve", cache(tree_analysis.solve))
    monkeypatch.setattr(tree_analysis, "_sum_outcomes", cache(tree_analysis._sum_outcomes))
    monkeypatch.setattr(approvals, "approvals_in", cache(approvals.approvals_in))
    fitted, analyse_growth = {}, growth.analyse
    monkeypatch.setattr(
        growth, "analyse", lambda log: fitted.get(repr(log)) or fitted.setdefault(repr(log), analyse_growth(log))
    )


@pytest.mark.usefixtures("remembered")
def test_the_diff_names_each_change_and_an_approval_goes_stale(edits, before, location):
    assert len(edits) > 600 and all(each.is_approved for each in before.verdict.standings.values())
    faults = []
    for edit in edits:
        faults += [f"{edit.name}: {fault}" for fault in faults_of(edit, before, side_after(edit, before, location))]
    assert not faults, "\n".join(faults)


def test_what_does_not_count_changes_no_page(edits, before, location):
    pages = pages_of(before)
    for part in DOES_NOT_COUNT:
        files = {edit.file: edit.content for edit in edits if edit.part == part}
        assert files and pages_of(side_of(analyse(location, files))) == pages


def commit(subject, files):
    head = (
        f"commit refs/heads/main\ncommitter A <a@example.org> 1800000000 +0000\ndata <<END\n{subject}\nEND\n".encode()
    )
    return head + b"".join(b"M 100644 inline %s\ndata %d\n%s\n" % (n.encode(), len(c), c) for n, c in files.items())


@pytest.mark.usefixtures("remembered")
def test_the_history_names_each_change(edits, example):
    original = contents(example.folder)
    stream = [commit("Start", original)]
    for edit in edits:
        stream += [commit(edit.name, {edit.file: edit.content}), commit("Undo", {edit.file: original[edit.file]})]
    example.git("init", "--quiet", "--initial-branch=main")
    subprocess.run(["git", "-C", example.folder, "fast-import", "--quiet"], input=b"".join(stream), check=True)
    log = example.json("log")
    by_subject = {}
    for entry in log["entries"] + log["documents"]:
        by_subject.setdefault(entry["subject"], []).append(entry)
    for edit in edits:
        entries = by_subject.get(edit.name.strip(), [])
        assert all(is_named(document, entries) == edit.counts for document in edit.documents), edit.name
