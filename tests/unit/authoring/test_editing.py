import copy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ramsfile.authoring.editing import contained
from ramsfile.authoring.yaml_edits import rewritten
from ramsfile.authoring.yaml_text import document_text
from ramsfile.documents.comparing import canonical
from ramsfile.documents.kinds import read_document
from ramsfile.reading.markdown import read_body

YAML = """\
# Kept.
kind:   tub
title: >-
  Folded
  title
supplier:   # to be asked
code:
  - module: a.st   # first
    lines: 1.200
  - {module: b.st, lines: 5}
aspects:
  process: &closed
    answer: unknown
    why_not_scored: &why 'No access'
  inspections: *closed
  Field data: none  # short
  changes: {answer: few, count: 3}
  client: {<<: *closed, why_not_worse: *why}
  size:
    answer:
    evidence: {tool_report: m}
"""
EDITS = [
    (("title",), "New: title"),
    (("title",), None),
    (("supplier",), "No"),
    (("version",), "1.10"),
    (("code", 0, "lines"), 7),
    (("code", 0, "lines"), None),
    (("code", 1, "mccabe"), 2),
    (("code", 1, "lines"), None),
    (("aspects", "process", "answer"), "sil-1"),
    (("aspects", "process", "why_not_scored"), None),
    (("aspects", "inspections", "answer"), "fagan"),
    (("aspects", "field_data", "answer"), "limited"),
    (("aspects", "field_data", "demands_per_month"), 8.125),
    (("aspects", "changes", "count"), None),
    (("aspects", "changes", "evidence"), {"register": ["a", "b §1, 2"]}),
    (("aspects", "client", "answer"), "distant"),
    (("aspects", "size", "answer"), "1k-5k"),
    (("aspects", "size", "evidence"), None),
    (("aspects", "testing"), {"answer": "none"}),
]


def data_of(yaml):
    document = read_document("a.md", f"---\n{yaml}---\n".encode())
    assert document.problems == ()
    return document.raw.data


def edit(*edits):
    old = data_of(YAML)
    new = copy.deepcopy(old)
    for path, value in edits:
        holder = new
        for step in path[:-1]:
            holder = holder[step]
        holder.pop(path[-1], None) if value is None else holder.update({path[-1]: value})
    return rewritten(YAML, old, new), new


@settings(max_examples=150)
@given(st.lists(st.sampled_from(EDITS), min_size=1, max_size=4))
def test_any_edits_read_back_and_keep_the_comments(edits):
    text, wanted = edit(*edits)
    assert canonical(data_of(text)) == canonical(wanted)
    assert all(comment in text for comment in ("# Kept.\nkind:   tub", "# to be asked", "# first", "# short"))


@pytest.mark.parametrize(
    ("path", "value", "old", "new"),
    [
        (("aspects", "changes", "count"), 4, "count: 3", "count: 4"),
        (("aspects", "field_data", "answer"), "limited", "data: none", "data: limited"),
        (("code", 1, "mccabe"), 2, "lines: 5}", "lines: 5, mccabe: 2}"),
        (("code", 0, "mccabe"), 2, "1.200\n", "1.200\n    mccabe: 2\n"),
    ],
)
def test_nothing_else_changes(path, value, old, new):
    assert edit((path, value))[0] == YAML.replace(old, new)


@given(
    st.text(st.sampled_from([*"a1 :#-,[]{}'\"\\&*!|>%@`é\n~.", "no", "null"]).map(lambda each: each[0]), min_size=1)
    .map(str.strip)
    .filter(bool)
)
def test_any_text_is_written_so_that_it_reads_back(text):
    assert (
        read_document(
            "a.md", document_text({"kind": "tub", "code": [{"module": text}], "title": text}).encode()
        ).raw.data["title"]
        == text
    )


@pytest.mark.parametrize("text", ["## Size\nx", "Title\n---\nx", "```\nopen", "~~~~\nopen", "<!-- open"])
def test_a_rationale_cannot_leave_its_section(text):
    sections = read_body(f"## Testing\n{contained(text)}\n\n## Monitoring\n<!-- x -->", 1).sections
    assert [section.title for section in sections] == ["", "Testing", "Monitoring"]
