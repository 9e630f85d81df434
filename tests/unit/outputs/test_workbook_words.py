"""A Dutch workbook has Dutch labels and choices, and imports as an English one does."""

import re
from itertools import chain

import pytest

from ramsfile.documents.kinds import read_document
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.outputs.workbook_words import dossier_vocabulary, tub_vocabulary
from tests.support import Project, run
from tests.workbooks import Exported

MORE_KEYS = """\
  - {module: b.st, mode: continuous, libraries: [Ja, Hoog]}
cots: false
quantified_by: topaas
cross_checks:
  operation: {demands: 100, failures: 0}
  digrel: {verification: {"2": 0.5, "3": 0.5}, complexity: low}
aspects:
"""
LONGEST_LIST_IN_EXCEL = 255


@pytest.fixture
def dutch(project):
    project.edit("language: en", "language: nl", "index.md")
    project.edit("aspects:\n", MORE_KEYS).edit(
        "answer: excellent", "answer: excellent\n    range: [desired, excellent]"
    )
    project.write("gate.md", project.read("gate.md") + "\n## Notes: part 1\nA remark.\n")
    return project


def data(project, name="gate.md"):
    return read_document(name, project.read(name).encode()).raw.data


@pytest.mark.parametrize("aspect", [None, "", *questionnaire().aspects])
def test_each_label_and_choice_reads_back_as_what_it_stands_for(aspect):
    vocabulary = dossier_vocabulary() if aspect is None else tub_vocabulary(aspect)
    for term in vocabulary.terms:
        assert vocabulary.term_named(term.label).item == term.item
        for value in term.choices:
            assert term.read(term.shown(value)) == value
            assert term.read(value) == value
            assert not {",", ";", "*", "?"} & set(term.shown(value))
        assert len(",".join(term.choices.values())) <= LONGEST_LIST_IN_EXCEL


def test_no_key_or_choice_is_left_in_english(dutch):
    book = Exported(dutch)
    names = [cell.value for row in book.questions.iter_rows(min_col=2, max_col=3) for cell in row if cell.value]
    lists = [rule.formula1.strip('"').split(",") for rule in book.questions.data_validations.dataValidation]
    assert [name for name in chain(names, *lists) if re.match("[a-z]", name)] == []
    assert ["Onbekend", "Geen", "Reviews", "Fagan-inspecties"] in lists
    assert book.cell("Bandbreedte", "Ervaring").value == "Gewenst; Uitstekend"
    assert book.cell("Code 2: Bedrijfswijze").value == "Continu"
    assert book.cell("Sectie: Notes: part 1").value == "A remark."
    assert book.cell("Fase", tub=None).value == "Productie"


def test_export_and_import_change_nothing(dutch):
    book = Exported(dutch)
    result = book.imported()
    assert book.changed == set()
    assert len(result.stderr.splitlines()) == 1


def test_a_new_rams_file_gets_the_values_that_documents_have(dutch, tmp_path):
    Exported(dutch).imported(into=tmp_path / "new")
    new = Project(tmp_path / "new", filled=False)
    for key in ("aspects", "code", "cots", "cross_checks", "quantified_by"):
        assert data(new, "tubs/gate.md")[key] == data(dutch)[key]
    assert (data(new, "index.md")["language"], data(new, "index.md")["phase"]) == ("nl", "production")


def test_edits_are_taken_and_newer_work_stays(dutch):
    book = Exported(dutch).set("Antwoord", "Geen", "Wijzigingen").set("Grondslag", "geschat", "Omvang")
    book.set("Legacy", "Ja").set("Kenmerken: Tijdshorizon", "Zelflerend", "Cultuur")
    book.questions.append(["gate", None, "Code 3: Module", "c.st"])
    dutch.edit("answer: passive", "answer: active")
    book.imported()
    aspects = data(dutch)["aspects"]
    assert (aspects["changes"]["answer"], aspects["architecture"]["answer"]) == ("none", "active")
    assert (aspects["size"]["basis"], aspects["culture"]["features"]["time_focus"]) == ("estimated", "self-learning")
    assert (data(dutch)["legacy"], data(dutch)["code"][2]) == (True, {"module": "c.st"})


def test_a_cell_that_both_sides_changed_is_refused(dutch):
    book = Exported(dutch).set("Antwoord", "Niet nageleefd", "Architectuur")
    dutch.edit("answer: passive", "answer: active")
    message = book.imported(status=1).stderr
    assert "changed-twice" in message
    assert "Niet nageleefd" in message


def test_a_wrong_answer_is_met_with_the_dutch_choices(dutch):
    message = Exported(dutch).set("Antwoord", "Fagan-inspectie", "Inspecties").imported(status=1).stderr
    assert "Onbekend, Geen, Reviews, Fagan-inspecties" in message


def test_an_english_workbook_imports_after_the_dossier_turned_dutch(project):
    book = Exported(project).set("answer", "none", "changes")
    project.edit("language: en", "language: nl", "index.md")
    book.imported()
    assert data(project)["aspects"]["changes"]["answer"] == "none"


def test_words_that_were_reworded_are_still_read_in_a_users_sheet(tmp_path):
    sheet = tmp_path / "oud.csv"
    headings = "TUB;Velddata;Testen;Compiler;Cultuur;Monitoring;Faalkans per vraag"
    answers = "poort;Wereldwijd vanaf zo'n vijf vragen per dag.;Geen;Vertrouwd;Doelgericht;Beperkt;0,01"
    sheet.write_text(f"{headings}\n{answers}\n")
    result = run("import", sheet, "-o", tmp_path / "new")
    assert (
        data(Project(tmp_path / "new", filled=False), "tubs/poort.md")["aspects"]["field_data"]["answer"] == "extensive"
    )
    assert "unused-cell" not in result.stderr
