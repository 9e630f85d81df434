from ramsfile.documents import parts
from ramsfile.documents.kinds import KINDS, read_document
from ramsfile.reading.schemas import collection_in, shape_of

TUB = """\
---
kind: tub
x_ticket: {number: A-1}
code:
  - {module: a.st, source: [src/a.st, src/b.st]}
cross_checks:
  growth: {file: log.csv, evidence: [log §2, TODO]}
aspects:
  testing: {answer: medium, evidence: {test_report: report}}
---
See ![the plan][plan] and [a link](other.md).

## Testing
![coverage](coverage.png)

[plan]: plan.svg
"""


def test_a_document_lists_its_parts():
    found = read_document("gate.md", TUB.encode()).parts
    assert dict(found.fields) == {
        ("kind",): "tub",
        ("x_ticket", "number"): "A-1",
        ("code", 0, "module"): "a.st",
        ("code", 0, "source"): ["src/a.st", "src/b.st"],
        ("cross_checks", "growth", "file"): "log.csv",
        ("cross_checks", "growth", "evidence"): ["log §2", "TODO"],
        ("aspects", "testing", "answer"): "medium",
        ("aspects", "testing", "evidence", "test_report"): ["report"],
    }
    assert [section.title for section in found.sections] == ["", "Testing"]
    assert [(image.address, image.place.line) for image in found.images] == [("plan.svg", 11), ("coverage.png", 14)]
    assert found.files == [(("cross_checks", "growth", "file"), "log.csv")]
    assert [source.text for source in found.sources] == ["src/a.st", "src/b.st"]


def test_citations_follow_the_order_of_the_format_and_skip_placeholders():
    citations = read_document("gate.md", TUB.encode()).citations
    assert [(each.item, each.where, each.aspect) for each in citations] == [
        ("report", "", "testing"),
        ("log", "§2", None),
    ]


def test_an_event_with_nothing_in_it_is_still_a_part():
    tree = read_document("tree.md", b"---\nkind: fault-tree\nevents: {pump: }\n---\n")
    assert dict(tree.parts.fields)["events", "pump"] == {}


def test_a_key_that_is_added_to_the_format_is_found_with_no_further_work(monkeypatch):
    document = read_document("gate.md", b"---\nkind: tub\nx_drawings: [{sheet: a.pdf}]\n---\n")
    added = {"items": {"properties": {"sheet": {"x-refers": "file"}}}}
    monkeypatch.setattr(
        parts, "_route_in_kind", lambda _, target: parts._route({"properties": {"x_drawings": added}}, target)
    )
    assert document.parts.files == [(("x_drawings", 0, "sheet"), "a.pdf")]


def leaves(schema, name):
    inner = collection_in(schema)
    inner = inner.get("items") or inner.get("additionalProperties") or inner
    if "properties" not in inner:
        yield name, schema
    for key, each in inner.get("properties", {}).items():
        yield from leaves(each, key)


def test_each_key_that_speaks_of_a_file_says_that_it_refers_to_one():
    about_files = {
        name: schema.get("x-refers")
        for kind in KINDS
        for name, schema in leaves(shape_of(kind), kind)
        if "relative to" in schema.get("description", "") or name in ("logo", "reference_docx")
    }
    assert about_files == {
        "file": "file",
        "import": "file",
        "logo": "file",
        "reference_docx": "file",
        "source": "source",
    }
