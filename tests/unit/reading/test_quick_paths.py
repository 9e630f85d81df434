"""Each quick path gives what the plain one gives."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ramsfile
from ramsfile.base import yaml_events, yaml_tree
from ramsfile.base.resources import SCHEMA
from ramsfile.base.yaml_plain import read_plain
from ramsfile.documents.kinds import read_document, reread_document
from ramsfile.reading import markdown, schemas
from tests.mutations import mutated
from tests.support import EXAMPLE, RATIONALES, TUB, Project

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
def test_the_findings_are_the_same_with_only_the_python_parser_and_no_screening(tmp_path_factory, text):
    project = Project(tmp_path_factory.mktemp("rams")).write("gate.md", text)
    quick = ramsfile.load(project.folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(yaml_tree, "read_plain", lambda text, first_line: None)
        patch.setattr(yaml_events, "quick_events", yaml_events.plain_events)
        patch.setattr(schemas.Validator, "accepts", lambda self, data: False)
        assert ramsfile.load(project.folder) == quick


YAML_PIECES = [
    *["&x ", "&x", "*x", "\ne: *x", "\nf: &x "],
    *["a: ", "b: ", "c:", '"d": ', "- ", "-", "\n", "\n", "\n  ", "\n    ", "\n- ", "\n  - ", " ", "{", "}", "[", "]"],
    *[
        ", ",
        ",",
        ",\n   ",
        "x",
        "y z",
        "1",
        "-1",
        "0,5",
        "~",
        "null",
        '"q"',
        "'r'",
        '""',
        "'",
        ":",
        "#",
        " #",
        "é",
        "?",
    ],
]


def with_places(value):
    if isinstance(value, dict):
        return [(key, with_places(inner)) for key, inner in value.items()], value.marks, value.flow, value.cuts
    if isinstance(value, list):
        return tuple(map(with_places, value)), value.marks, value.flow, value.cuts
    return value


def is_plain_and_agrees(text):
    plain = read_plain(text, 2)
    if plain is None:
        return False
    duplicates = []
    assert (with_places(plain), []) == (with_places(yaml_events.read_any(text, 2, duplicates)), duplicates), text
    return True


def test_plain_yaml_is_read_as_the_full_parser_reads_it(trials=20_000):
    seeded = random.Random(1)
    texts = ("k: " + "".join(seeded.choices(YAML_PIECES, k=seeded.randint(1, 9))) for _ in range(trials))
    assert sum(map(is_plain_and_agrees, texts)) > trials / 20


@settings(max_examples=300)
@given(mutated(TUB.split("---\n")[1]))
def test_so_is_a_damaged_document(text):
    is_plain_and_agrees(text)


def test_the_method_is_plain_yaml():
    """Otherwise each command would load the full parser."""
    assert is_plain_and_agrees((SCHEMA / "topaas.yaml").read_text("utf-8"))


def test_most_of_the_example_is_plain_yaml():
    plain = [is_plain_and_agrees(path.read_text("utf-8").split("---\n")[1]) for path in EXAMPLE.rglob("*.md")]
    assert sum(plain) > len(plain) / 2
