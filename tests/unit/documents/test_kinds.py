"""The typed classes say what the schema says, and later stages read nothing else."""

import ast
import typing

import msgspec
import pytest
from hypothesis import given, settings

from ramsfile.base.resources import PACKAGE, SCHEMA
from ramsfile.documents.answers import AspectEntry
from ramsfile.documents.kinds import KINDS, read_document
from ramsfile.documents.page import Page, Unreadable
from ramsfile.documents.tub import Tub
from ramsfile.reading.schemas import collection_in, shape_of
from tests.mutations import mutated
from tests.support import TUB

# Besides reading and the typed classes themselves: what edits a document's text, and the released fingerprints.
MAY_SEE_RAW_DATA = (
    "editor/forms.py",
    "editor/results.py",
    "reading/",
    "documents/",
    "authoring/",
    "outputs/site/workshop",
    "outputs/workbook_rows",
    "model/algorithm_1",
)


def struct_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, msgspec.Struct):
        return annotation
    return next(filter(None, map(struct_in, typing.get_args(annotation))), None)


def keys_of_class(struct, prefix=""):
    for field in msgspec.structs.fields(struct):
        yield prefix + field.encode_name
        inner = struct_in(field.type)
        if inner and inner is not AspectEntry:
            yield from keys_of_class(inner, f"{prefix}{field.encode_name}.")


def keys_of_schema(schema, prefix=""):
    schema = collection_in(schema)
    schema = schema.get("items") or schema.get("additionalProperties") or schema
    for key, inner in schema.get("properties", {}).items():
        yield prefix + key
        # These are mappings in the classes too, since their keys come from the method's tables.
        if key not in ("aspects", "verification", "complexity", "logic_diagram"):
            yield from keys_of_schema(inner, f"{prefix}{key}.")


def test_the_table_has_each_kind_that_has_a_schema():
    published = {path.name.removesuffix(".schema.json") for path in (SCHEMA / "json").iterdir()}
    assert set(KINDS) == published - {"approvals"}


@pytest.mark.parametrize("kind", KINDS)
def test_a_class_has_an_attribute_for_each_key_and_no_other(kind):
    assert set(keys_of_class(KINDS[kind])) - {"raw"} == set(keys_of_schema(shape_of(kind))) - {"kind"}


def test_an_aspect_entry_has_an_attribute_for_each_field_of_each_aspect():
    aspects = shape_of("tub")["properties"]["aspects"]["properties"].values()
    assert set(AspectEntry.__struct_fields__) == {key for each in aspects for key in collection_in(each)["properties"]}


def test_a_document_cannot_be_changed():
    tub = read_document("gate.md", TUB.encode())
    assert (tub.version, tub.code[0].lines, tub.aspects["testing"].coverage) == ("1.10", 1850, 65)
    with pytest.raises(AttributeError):
        tub.version = "2"


@pytest.mark.parametrize(
    ("text", "kind", "readable"),
    [("# Notes", Page, True), ("---\ntitle: [\n---\n", Unreadable, False), ("---\nkind: tub\na: [\n---\n", Tub, False)],
)
def test_a_file_gets_the_class_that_can_still_be_told(text, kind, readable):
    document = read_document("a.md", text.encode())
    assert (type(document), document.readable) == (kind, readable)


def test_own_keys_are_left_out_but_an_id_may_look_like_one():
    tub = read_document("a.md", b"---\nkind: tub\naspects: {x_a: 1, size: {evidence: {x_b: {c: d}}}}\n---\n")
    assert tub.aspects == {"size": AspectEntry()}
    tree = read_document("a.md", b"---\nkind: fault-tree\nx_a: 1\nevents: {x_pump: {probability: 0.5}}\n---\n")
    assert tree.events["x_pump"].probability == 0.5


def test_a_list_that_lost_an_item_is_not_used(project):
    project.answer("changes", "{answer: few, count: 3, range: [few, lots]}")
    assert project.only("unknown-answer").aspect == "changes"


@settings(max_examples=300)
@given(mutated(TUB))
def test_whatever_the_schema_lets_through_fits_the_class(text):
    document = read_document("gate.md", text.encode())
    assert document.is_whole or document.problems


def test_only_reading_and_editing_see_raw_data():
    seeing = set()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            # An importance measure is called RAW too, but nothing is read from that.
            if isinstance(node, ast.Attribute) and getattr(node.value, "attr", None) == "raw":
                seeing.add(path.relative_to(PACKAGE).as_posix())
    assert "authoring/editing.py" in seeing
    assert [name for name in seeing if not name.startswith(MAY_SEE_RAW_DATA)] == []
