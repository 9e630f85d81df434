"""A save changes what was edited, and nothing else."""

import copy
import json
import os

import pytest

from ramsfile.base.texts import Language
from ramsfile.documents.kinds import KINDS
from ramsfile.editor import fields
from ramsfile.editor.forms import Filled, Values, file_of, form_of
from ramsfile.editor.workspace import Workspace
from ramsfile.reading.schemas import shape_of
from tests.support import contents, run

TREE = """\
---
kind: fault-tree
top: top
gates:
  # Either is enough.
  top: {or: [task-gate, "2"]}
  task-gate: {and: [stays-open, "1"]}  # with the operator
events:
  # From the handbook.
  "2": {probability: 1.0e-4, evidence: plan}
  "1": {probability: 0.1, evidence: plan}  # a guess
---
"""


def test_saving_a_form_as_it_came_changes_no_byte(example):
    for kind in ("tub", "profile", "task", "fault-tree", "event-tree"):
        run("new", kind, f"new-{kind}", "-C", example.folder)
    example.edit("language: en", "language: nl\nx_own: {a: [1, ~], b: }", "index.md")
    workspace = Workspace(example.folder)
    documents = workspace.library().documents.all
    assert len(documents) > 15
    for document in documents:
        form = form_of(workspace, document.file, None, as_text=not document.is_whole)
        filled = Filled(document.file, form["version"], Values(**json.loads(json.dumps(form["values"]))))
        assert file_of(workspace, filled) == (example.folder / document.file).read_bytes()


def test_comments_layout_and_line_ends_stay(editor, project):
    project.edit('version: "1.10"', 'version:   "1.10"  # as installed\nrequirement: 1e-3  # from the contract')
    project.edit("Why size is so.", "<!-- Ask the supplier. -->\nA wrapped\nparagraph.\n\nAnother\none.")
    project.write("gate.md", project.read("gate.md").replace("\n", "\r\n"))
    expected = project.read("gate.md").replace('"1.10"', '"2.0"').replace("requirement: 1e-3  #", "#")
    form = editor.form()
    assert form["values"]["sections"]["size"] == "A wrapped paragraph.\n\nAnother one."
    form["values"]["sections"]["size"] = "A wrapped paragraph.\n\n5 * 3 <b>"
    form["values"]["fields"] |= {"version": "2.0", "requirement": " "}
    editor.save(form)
    assert project.read("gate.md") == expected.replace("Another\r\none.", "5 \\* 3 <b>")


def test_a_row_keeps_its_comments_when_it_is_renamed_or_moved(editor, project):
    project.write("tree.md", TREE)
    form = editor.form("tree.md")
    values = form["values"]["fields"]
    values["gates"][1]["name"] = values["gates"][0]["value"]["or"][0] = "both"
    values["events"].reverse()
    result = editor.save(form)["result"]
    second = '  # From the handbook.\n  "2": {probability: 1.0e-4, evidence: plan}\n'
    assert project.read("tree.md") == TREE.replace("task-gate", "both").replace(second, "").replace(
        "guess\n", f"guess\n{second}"
    )
    assert result["probability"] == "2.00·10⁻⁴" and "<svg" in result["drawing"]  # 10⁻⁴ + 10⁻³ × 0.1


def test_a_list_keeps_the_rows_that_stay(editor, project):
    project.edit("code:\n", "code:\n  - module: old.st  # to go\n  # Measured by hand.\n")
    form = editor.form()
    form["values"]["fields"]["code"] = [{}, form["values"]["fields"]["code"][1] | {"mccabe": "15"}]
    editor.save(form)
    assert "code:\n  # Measured by hand.\n  - {module: gate.st, lines: 1850, mccabe: 15}\nasp" in project.read(
        "gate.md"
    )


def test_a_file_that_was_changed_elsewhere_is_not_overwritten(editor, project):
    form = editor.form()
    form["values"]["fields"]["title"] = "Mine"
    theirs = project.add("# Only a comment").read("gate.md")
    editor.save(form, status=409)
    editor.post("remove", 409, file="gate.md", version=form["version"])
    editor.save(form | {"version": None}, status=409)
    assert project.read("gate.md") == theirs
    (project.folder / "gate.md").unlink()
    editor.save(form, status=409)


def test_the_live_result_is_that_of_the_form_and_writes_nothing(editor, project):
    before = contents(project.folder)
    form = editor.form()
    form["values"]["fields"]["aspects"]["inspections"] = {"answer": "fagan"}
    result = editor.save(form, "try")["result"]
    assert (result["tub"]["score"], result["tub"]["q"]) == ("−4⅙", "10⁻⁴")  # −3⅔ − ½
    assert ["aspects", "inspections", "evidence", "plan"] in [item["keys"] for item in result["toDo"]]
    assert contents(project.folder) == before


@pytest.mark.parametrize(
    ("given", "keys"),
    [
        ({"requirement": "2"}, ["requirement"]),
        ({"requirement": "one in ten"}, ["requirement"]),
        ({"code": [{}, {"lines": "12"}]}, ["code", 0, "module"]),
        ({"accept": [{"name": "draft", "value": "A"}, {"name": "draft", "value": "B"}]}, ["accept", "draft"]),
    ],
)
def test_a_value_that_cannot_be_read_is_pointed_at_and_nothing_is_saved(editor, project, given, keys):
    before = contents(project.folder)
    assert [item["keys"] for item in editor.edit(**given)["invalid"]] == [keys]
    assert contents(project.folder) == before


def test_numbers_are_read_as_they_are_typed_in_dutch(editor, project):
    editor.edit(requirement="0,001", code=[{"module": "gate.st", "lines": "1.850"}])
    assert "requirement: 0.001\n" in project.read("gate.md") and "lines: 1850}" in project.read("gate.md")


def test_a_new_document_exists_from_its_first_save(editor, project):
    editor.get("place", 422, kind="tub", name="GATE")
    editor.get("place", 422, kind="tub", name="../x")
    form = editor.form(editor.get("place", kind="task", name="aux")["file"], kind="task")
    assert not (project.folder / "tasks").exists()
    form["values"]["fields"] |= {"failure": "Too late: #1", "title": "Open"}
    form["values"]["sections"]["words.sections.division"] = "One TUB."
    editor.save(form)
    assert project.read("tasks/id.aux.md").strip() == (
        '---\nkind: task\nid: aux\ntitle: Open\nstatus: draft\nfailure: "Too late: #1"\n---\n\n## Division\nOne TUB.'
    )


def test_a_document_that_cannot_be_read_whole_is_mended_as_text(editor, project):
    whole = project.read("gate.md")
    project.edit("lines: 1850,", "lines: many,")
    form = editor.form()
    assert "fields" not in form and form["result"]["toDo"][0]["line"] == project.line_of("many")
    form["values"]["text"] = whole
    assert editor.save(form)["form"]["hasFields"] and project.read("gate.md") == whole


def test_an_inherited_answer_says_where_it_comes_from(editor, project):
    project.heir("heir", "aspects: {changes: unknown}")
    inherited = editor.form("heir.md")["result"]["inherited"]
    assert len(inherited) == 15 and inherited["changes"] == {
        "origin": "Close the gate",
        "file": "gate.md",
        "entry": {"answer": "few", "count": "3"},
        "rationale": "Why changes is so.",
    }


def test_each_thing_to_do_names_its_field(editor, project):
    project.edit("phase: production\n", "", "index.md").edit("Closing only.", "", "index.md")
    project.edit("quality_assurance: true\n", "", "index.md").edit("qualifications: Ten years, ", "", "index.md")
    project.add("requirement: 1e-3").edit("Why size is so.", "").edit("    runs_per_year: 40\n", "")
    items = editor.get("overview")["toDo"]
    assert {item["where"] for item in items} >= {
        "Phase",
        "Limitations",
        "Basic quality assurance",
        "Analysts › 1 › Qualifications",
        "Size › Rationale",
        "Monitoring › Runs per year",
    }
    assert all(item["keys"] and "`" not in item["message"] for item in items)


def test_a_new_key_in_the_schema_gets_a_field(monkeypatch):
    shape = copy.deepcopy(shape_of("fault-tree"))
    shape["properties"]["events"]["additionalProperties"]["properties"]["spare_parts"] = {
        "type": "integer",
        "description": "How many are in stock.",
    }
    monkeypatch.setattr(fields, "shape_of", lambda kind: shape)
    events = next(field for field in fields.fields_of.__wrapped__("fault-tree", "nl") if field.key == "events")
    new = events.item.fields[-1]
    assert (new.shape, new.label, new.hint) == ("number", "Spare parts", "How many are in stock.")


@pytest.mark.parametrize("kind", KINDS)
def test_each_key_of_a_kind_is_offered(kind):
    offered = {field.key for field in fields.fields_of(kind, Language().code)}
    assert offered == shape_of(kind)["properties"].keys() - {"kind", "id", "format", "formerly"}


def test_after_any_change_the_findings_are_those_of_a_fresh_reading(project):
    project.heir("heir").write("logo.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>").write("heir.st", "a := 1;")
    project.edit("module: heir.st", "module: heir.st, source: heir.st", "heir.md")
    project.write("other.md", project.read("gate.md").replace("id: gate", "id: other").replace("gate.st", "other.st"))
    project.edit("[gate]", "[gate, other]", "task.md").edit("Why size is so.", "![Size](logo.svg)", "other.md")
    run("approve", "--all", "--by", "Reviewer", "-C", project.folder)
    workspace = Workspace(project.folder)
    changes = [
        ("gate.md", "Why changes is so.", ""),
        ("gate.md", "module: gate.st", "module: other.st"),
        ("heir.md", "extends: gate", "extends: other"),
        ("heir.md", "kind: tub", "kind: tub\nid: GATE"),
        ("heir.st", "1", "2"),
        ("logo.svg", "/>", "></svg>"),
        ("files/metrics.csv", "1850", "1851"),
        ("evidence.md", "Development plan", "Another plan"),
        ("evidence.md", "  report:", "  Plan: {title: Twin, reference: A}\n  report:"),
        ("task.md", "gate, other", "other"),
        ("index.md", "edition: 2018", "edition: 2011"),
        ("index.md", "phase: production", "approvals_required: 2"),
        ("approvals/gate.yaml", 'q: "', 'q: "0'),
    ]
    for file, old, new in changes:
        before = project.read(file)
        assert workspace.context().analysis.findings == []
        project.edit(old, new, file)
        fresh = Workspace(project.folder).context()
        assert workspace.context().analysis.findings == fresh.analysis.findings != [], file
        project.write(file, before)


def test_the_verdict_follows_large_files_and_approvals(editor, project):
    project.write("files/metrics.csv", b"1" * 2_000_000).add("requirement: 1e-3")
    os.utime(project.folder / "files/metrics.csv", (0, 0))
    run("approve", "--all", "--by", "Reviewer", "-C", project.folder)
    changes = [
        lambda: None,
        lambda: project.write("files/metrics.csv", b"2" * 2_000_000),
        lambda: project.edit("by: Reviewer", "by: Example Controls", "approvals/gate.yaml"),
        lambda: project.edit("answer: sil-1", "answer: not-recommended"),
    ]
    outcomes = []
    for change in changes:
        change()
        outcomes.append(editor.get("overview")["verdict"]["outcome"])
        assert outcomes[-1] == project.json("verdict")["verdict"]
    assert outcomes == ["met", "not-shown", "met", "not-met"]


def test_a_requirement_is_green_only_without_reservations(editor):
    def shown(**fields):
        (requirement,) = editor.edit(**fields)["result"]["requirements"]
        return requirement["tone"], requirement["word"]

    assert shown(requirement="1e-3") == ("good", "met")
    assert shown(status="draft") == ("caution", "met, with reservation")
    assert shown(requirement="1e-4") == ("bad", "not met")
