"""Each quick path gives what the plain one gives."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ramsfile
from ramsfile.base import yaml_tree
from ramsfile.documents.kinds import read_document, reread_document
from ramsfile.reading import markdown, schemas
from tests.mutations import mutated
from tests.support import RATIONALES, TUB, Project

LINES = [
    "## Testing",
    "##",
    "# A #",
    "### B ##",
    "##x",
    "text",
    "",
    "- item",
    "  ## in",
    "> ## quoted",
    "```",
    "---",
    "===",
    "<!--",
    "-->",
    "1. x",
    "    code",
    "a | b",
    "-|-",
    "[x]: y",
    "####### no",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(LINES), max_size=8).map("\n".join))
def test_scanned_headings_are_the_parsed_ones(text):
    assert list(markdown.read_body(text, 1).headings) == markdown.parsed_headings(text)


@settings(max_examples=300)
@given(mutated(TUB + RATIONALES))
def test_rereading_gives_what_reading_gives(text):
    earlier = read_document("gate.md", (TUB + RATIONALES).encode())
    quick, plain = reread_document(earlier, text.encode()).raw, read_document("gate.md", text.encode()).raw
    assert (quick.id, quick.data, quick.body, quick.rejected) == (plain.id, plain.data, plain.body, plain.rejected)
    assert [each.rule for each in quick.problems] == [each.rule for each in plain.problems]


def test_rereading_parses_only_what_changed():
    earlier = read_document("gate.md", TUB.encode())
    later = reread_document(earlier, TUB.replace("count: 3", "count: 4").encode())
    assert later.aspects["changes"].count == 4
    assert later.raw.data["aspects"]["size"] is earlier.raw.data["aspects"]["size"]


@settings(max_examples=60)
@given(mutated(TUB + RATIONALES))
def test_the_findings_are_the_same_with_no_c_parser_and_no_screening(tmp_path_factory, text):
    project = Project(tmp_path_factory.mktemp("rams")).write("gate.md", text)
    quick = ramsfile.load(project.folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(yaml_tree, "quick_events", yaml_tree.plain_events)
        patch.setattr(schemas.Validator, "accepts", lambda self, data: False)
        assert ramsfile.load(project.folder) == quick
