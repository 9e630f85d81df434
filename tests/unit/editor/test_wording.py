"""The screens name things as the forms do, and give no commands."""

import pytest

from ramsfile.base.texts import Language
from ramsfile.editor.messages import message_for
from tests.support import run

SIGNED = {"name": "Analyst", "email": "analyst@example.org"}


@pytest.fixture
def dutch(project):
    project.edit("kind: dossier\n", "kind: dossier\nlanguage: nl\napprovals_required: 1\n", "index.md")
    return project


def approve_what_is_ready(editor):
    seen = {row["file"]: row["seen"] for row in editor.get("approvals")["documents"] if not row["obstacle"]}
    editor.post("approve", by="Toetser", note="", seen=seen)


def test_changes_have_titles_and_labels(dutch, editor):
    approve_what_is_ready(editor)
    editor.post("repository")
    editor.post("commit", message="Eerste", seen=editor.get("changes")["seen"], **SIGNED)
    dutch.edit("answer: few", "answer: frequent")
    editor.edit(legacy="true")
    editor.edit("index.md", phase="design")
    text = "\n".join(line for _, lines in editor.get("changes")["meaning"] for line in lines)
    assert "Close the gate: Q" in text and "Wijzigingen: Weinig → Frequent" in text
    assert "het antwoord op Wijzigingen" in text and "het veld Legacy" in text
    assert "→ Ontwerp" in text and "Fictional lock: Gewijzigd: Fase" in text
    assert [raw for raw in ("`", "phase", "changes", "design", ".md") if raw in text] == []


def test_the_page_to_approve_gives_no_command(dutch, editor):
    rows = editor.get("approvals")["documents"]
    pages = [editor.get("page", file=row["file"], seen=row["seen"])["html"] for row in rows]
    assert any("dit document heeft 0 van de 1" in page for page in pages)
    assert not any("ramsfile approve" in page for page in pages)


def test_a_finding_names_the_answer_by_its_label(dutch, editor):
    form = editor.form()
    form["values"]["fields"]["aspects"]["changes"]["range"] = ["none", "none"]
    editor.save(form)
    assert '"Weinig" ligt buiten de bandbreedte [Geen, Geen]' in str(editor.save(editor.form()))


def test_a_number_out_of_range_is_repeated_as_it_was_typed(dutch, editor):
    message = editor.edit(requirement="1,0000001")["invalid"][0]["message"]
    assert message.startswith("1,0000001 valt buiten het bereik") and " en hoogstens 1" in message


def test_the_template_of_an_event_tree_is_filled_in_as_a_form(project, editor):
    run("new", "event-tree", "surge", "-C", project.folder)
    form = editor.form("event-trees/surge.md")
    fields = form["values"]["fields"]
    fields["initiator"] = {"frequency": "0.5"}
    fields["steps"][0]["value"] = {"fails": "gate"}
    editor.save(form)
    text = project.read("event-trees/surge.md")
    assert "frequency: 0.5  # per year" in text and "fails: gate" in text


def test_a_value_that_cannot_be_read_keeps_the_document_as_text(project, editor):
    run("new", "event-tree", "surge", "-C", project.folder)
    project.edit("frequency:", "frequency: often", "event-trees/surge.md")
    assert "frequency: often" in editor.form("event-trees/surge.md")["values"]["text"]


@pytest.mark.parametrize(("kind", "label"), [("event-tree", "per year"), ("fault-tree", "per demand")])
def test_a_key_gets_the_label_that_it_has_in_this_kind_of_document(kind, label):
    message = message_for(Language(), kind, "invalid-value", (), "Give a `requirement`")
    assert message == f"Give a “Requirement, {label}”."
