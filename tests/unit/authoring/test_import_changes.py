"""An import of our own workbook takes its edits, and undoes nothing that was done in the documents since."""

import shutil

import pytest

from ramsfile.documents.kinds import read_document
from tests.support import ROOT, Project, run, run_apart
from tests.workbooks import Exported

CODE = """\
  # The main loop.
  - {module: a.st, lines: 100, mccabe: 3, source: src/a.st}  # measured in May
  - module: b.st
    lines: 200
    source: src/b.st
    functions: [B]
  - {module: c.st, lines: 300, x_note: third}
"""
A = {"module": "a.st", "lines": 100, "mccabe": 3, "source": ["src/a.st"]}
B = {"module": "b.st", "lines": 200, "source": ["src/b.st"], "functions": ["B"]}
C = {"module": "c.st", "lines": 300, "x_note": "third"}
ITEMS = ("module", "part", "lines", "mccabe")


@pytest.fixture(params=["current", "0.1"])
def export(request):
    return lambda project: Exported(project).aged() if request.param == "0.1" else Exported(project)


@pytest.fixture
def coded(project):
    return project.edit("  - {module: gate.st, lines: 1850, mccabe: 14}\n", CODE)


def data(project, name="gate.md"):
    return read_document(name, project.read(name).encode()).raw.data


def items(project):
    return data(project, "evidence.md")["items"]


def fill(book, number, *values):
    for item, value in zip(ITEMS, values, strict=True):
        if any(row[2].value == f"code.{number}.{item}" for row in book.rows("code")):
            book.set(f"code.{number}.{item}", value)
        else:
            book.questions.append(["gate", None, f"code.{number}.{item}", value])


def renumber(book, numbers):
    for row in book.rows("code."):
        _, number, item = row[2].value.split(".")
        row[2].value = f"code.{numbers.get(int(number), number)}.{item}"


def change_documents(project):
    project.edit("answer: excellent", "answer: desired").edit("Why size is so.", "Recounted.")
    project.edit("supplier: Example Controls\n", "legacy: true\n").edit("mccabe: 14}", "mccabe: 15}\n  - {module: x}")
    project.answer("client", None).edit("DOC-1", "DOC-2, version: B", "evidence.md")


def test_an_untouched_workbook_changes_nothing(project, export):
    book = export(project)
    change_documents(project)
    result = book.imported()
    assert book.changed == set()
    assert '"excellent" was not edited, so gate.md keeps "desired" for experience answer' in result.stderr


def test_edits_on_both_sides_are_joined(project, export):
    book = export(project).set("count", "4", "changes").set("code.1.lines", "1900")
    book.item("plan", "Title").value = "Project plan"
    change_documents(project)
    before = project.read("gate.md")
    book.imported()
    assert project.read("gate.md") == before.replace("count: 3", "count: 4").replace("1850, mc", "1900, mc")
    assert items(project)["plan"] == {"title": "Project plan", "reference": "DOC-2", "version": "B"}


@pytest.mark.parametrize(
    ("item", "aspect", "value", "shown"),
    [
        ("answer", "experience", "none", ['workbook has "none"', 'document has "desired"']),
        ("rationale", "size", "Estimated.", ['workbook has "Estimated."', 'document has "Recounted."']),
        ("rationale", "size", None, ['workbook has ""', 'document has "Recounted."']),
        ("supplier", None, "Other", ['workbook has "Other"', 'document has ""']),
        ("code.1.mccabe", None, "9", ['workbook has "9"', 'document has "15"']),
    ],
)
def test_a_change_on_both_sides_writes_nothing_and_shows_both(project, export, item, aspect, value, shown):
    book = export(project).set(item, value, aspect).set("count", "4", "changes")
    change_documents(project)
    errors = book.imported(status=1).stderr
    assert all(words in errors for words in ["error[changed-twice]", "gate.md", *shown])


def test_a_clash_in_evidence_or_in_an_inherited_answer(project, export):
    book = export(project.heir("variant")).set("answer", "none", "experience", "variant")
    book.item("plan", "Reference").value = "DOC-3"
    change_documents(project)
    errors = book.imported(status=1).stderr
    assert 'has "DOC-3", and the document has "DOC-2"' in errors
    assert 'has "none", and the document has "desired"' in errors


def test_a_clash_in_a_long_text_is_shown_where_they_differ(project):
    start = "Word. " * 200
    book = Exported(project.edit("Why size is so.", start)).set("rationale", f"{start}Ours.", "size")
    project.edit(start, f"{start}Theirs.")
    errors = book.imported(status=1).stderr
    assert 'Ours."' in errors and 'Theirs."' in errors


def test_importing_twice_is_no_clash(coded, export):
    book = export(coded).set("answer", "Fagan", "inspections").set("lines", "1.900", "size").set("cots", "ja")
    book.set("rationale", "2*3*4\n## More", "size").set("code.1.module", "z.st").set("code.2.lines", "1.200")
    book.item("plan", "Date").value = "2 maart 2026"
    fill(book, 4, "d.st", None, "40", None)
    book.imported()
    assert book.changed == {"gate.md", "evidence.md"}
    book.imported()
    assert book.changed == set()


def test_what_was_deleted_since_does_not_come_back(project, export):
    book = export(project.heir("variant"))
    (project.folder / "variant.md").unlink()
    project.edit("  plan: {title: Development plan, reference: DOC-1}\n", "", "evidence.md")
    assert book.imported().stderr.count("the RAMS file does not have it") == 2 and book.changed == set()


def test_an_edit_of_what_was_deleted_is_a_clash(project):
    book = Exported(project.heir("variant")).set("version", "2", tub="variant")
    (project.folder / "variant.md").unlink()
    assert '"variant" was edited here' in book.imported(status=1).stderr


def test_copied_rows_make_a_new_tub_and_another_rams_file_takes_all(project, tmp_path):
    book = Exported(project)
    for row in book.rows(""):
        book.questions.append(["valve", *(cell.value for cell in row[1:])])
    book.imported()
    assert project.tub("valve")["score"] == project.tub()["score"]
    run("init", tmp_path / "other")
    book.imported(into=tmp_path / "other")
    assert Project(tmp_path / "other", False).load().tubs.keys() == {"gate", "valve"}


def test_without_the_hidden_column_the_import_says_what_it_replaces(project):
    book = Exported(project)
    book.questions.delete_cols(7)
    change_documents(project)
    warnings = book.imported().stderr
    assert '"excellent" replaces "desired"' in warnings and data(project)["legacy"] is True


def test_a_workbook_that_version_0_1_exported(tmp_path):
    fixtures = ROOT / "tests/fixtures"
    project = Project(shutil.copytree(fixtures / "format-1", tmp_path / "rams"), filled=False)
    book = Exported(project, source=fixtures / "workbook-0.1.xlsx")
    assert "[" not in book.imported().stderr and book.changed == set()
    book.imported(into=tmp_path / "new")
    scores = [
        {name: tub.score for name, tub in each.load().tubs.items()}
        for each in (project, Project(tmp_path / "new", False))
    ]
    assert scores[0] == scores[1]
    project.edit("EC-0101", "EC-0102", "evidence.md").edit("cots: true", "cots: false", "tubs/drive-firmware.md")
    book.item("plan", "Version").value = "3.2"
    book.set("version", "9.9", tub="drive-firmware").imported()
    assert items(project)["plan"] == {"title": "Software development plan", "version": "3.2", "reference": "EC-0102"}
    assert [data(project, "tubs/drive-firmware.md")[key] for key in ("cots", "version")] == [False, "9.9"]


def test_swapped_code_cells(coded, export):
    book = export(coded)
    fill(book, 1, "b.st", None, "200", None)
    fill(book, 2, "a.st", None, "100", "3")
    book.imported()
    assert data(coded)["code"] == [B, A, C]
    assert "[B]\n  # The main loop.\n  - {module: a.st, lines: 100, mccabe: 3, source: src/a.st}  # me" in coded.read(
        "gate.md"
    )


def test_renumbered_code_rows(coded):
    book = Exported(coded)
    renumber(book, {1: 3, 3: 1})
    book.set("code.1.lines", "301").imported()
    assert data(coded)["code"] == [C | {"lines": 301}, B, A]


def test_renumbered_rows_of_an_older_workbook_keep_the_documents_order(coded):
    book = Exported(coded).aged()
    renumber(book, {1: 3, 3: 1})
    book.set("code.1.lines", "301").imported()
    assert data(coded)["code"] == [A, B, C | {"lines": 301}]


@pytest.mark.parametrize("by_renumbering", [False, True])
def test_an_inserted_code_entry(coded, export, by_renumbering):
    book = export(coded)
    if by_renumbering:
        renumber(book, {1: 2, 2: 3, 3: 4})
    else:
        for number, entry in enumerate([A, B, C], start=2):
            fill(book, number, *(entry.get(item) for item in ITEMS))
    fill(book, 1, "new.st", None, "7", None)
    book.imported()
    assert data(coded)["code"] == [{"module": "new.st", "lines": 7}, A, B, C]
    assert "# measured in May" in coded.read("gate.md")


def test_a_copied_code_entry_gets_no_source(coded, export):
    book = export(coded)
    for row in book.rows("code.1."):
        book.questions.append([str(cell.value).replace("code.1", "code.4") if cell.value else None for cell in row])
    book.set("code.4.module", "d.st").imported()
    assert data(coded)["code"] == [A, B, C, {"module": "d.st", "lines": 100, "mccabe": 3}]


def test_emptied_and_shifted_code_cells(coded, export):
    book = export(coded)
    fill(book, 1, "b.st", None, "200", None)
    fill(book, 2, "c.st", None, "300", None)
    fill(book, 3, None, None, None, None)
    book.imported()
    assert data(coded)["code"] == [B, C]


def test_deleted_code_rows(coded):
    book = Exported(coded)
    book.delete(book.rows("code.1.")).delete(book.rows("code.3.module")).imported()
    assert data(coded)["code"] == [B, C]
    book = Exported(coded)
    book.delete(book.rows("code.")).imported()
    assert "code" not in data(coded)


def test_an_older_workbook_cannot_tell_deleted_code_rows(coded):
    book = Exported(coded).aged()
    assert "no rows for code (a.st)" in book.delete(book.rows("code.1.")).imported().stderr and not book.changed


def test_deleting_a_code_entry_that_was_changed_is_a_clash(coded):
    book = Exported(coded)
    coded.edit("lines: 100", "lines: 101")
    assert "lines: 101" in book.delete(book.rows("code.1.")).imported(status=1).stderr


def test_a_renamed_module_keeps_its_source(coded, export):
    book = export(coded).set("code.2.module", "bee.st").set("code.2.lines", "201")
    assert '"bee.st" is taken as the new name of "b.st"' in book.imported().stderr
    assert data(coded)["code"] == [A, B | {"module": "bee.st", "lines": 201}, C]


def test_swapped_parts_of_one_module(project, export):
    parts = "{module: m, part: up, functions: [Up]}\n  - {module: m, part: down, functions: [Down]}"
    book = export(project.edit("{module: gate.st, lines: 1850, mccabe: 14}", parts))
    book.set("code.1.part", "down").set("code.2.part", "up").imported()
    assert [(each["part"], each["functions"]) for each in data(project)["code"]] == [("down", ["Down"]), ("up", ["Up"])]


def test_an_edit_follows_a_code_entry_that_moved_in_the_document(coded, export):
    book = export(coded).set("code.1.lines", "101")
    third = "  - {module: c.st, lines: 300, x_note: third}\n"
    coded.edit(third, "").edit("code:\n", f"code:\n{third}")
    book.imported()
    assert data(coded)["code"] == [C, A | {"lines": 101}, B]


def test_code_on_one_line(project):
    book = Exported(
        project.edit("\n  - {module: gate.st, lines: 1850, mccabe: 14}", " [{module: a, source: s}, {module: b}]")
    )
    book.set("code.1.module", "b").set("code.2.module", "a").imported()
    assert data(project)["code"] == [{"module": "b"}, {"module": "a", "source": ["s"]}]


def test_a_renamed_evidence_item_keeps_what_is_its_own(project):
    book = Exported(project.edit("DOC-1", "DOC-1, author: Supplier", "evidence.md"))
    book.item("plan", "Id").value = "sdp"
    assert 'a copy of "plan"' in book.imported().stderr
    assert items(project)["sdp"] == items(project)["plan"] and items(project)["sdp"]["author"] == "Supplier"


def test_an_emptied_evidence_cell_removes_its_value(project, export):
    book = export(project.edit("DOC-1", "DOC-1, version: A", "evidence.md"))
    book.item("plan", "Version").value = None
    book.imported()
    assert items(project)["plan"] == {"title": "Development plan", "reference": "DOC-1"}


@pytest.mark.parametrize("written", ["../files/plan.pdf", "files/plan.pdf", "files\\plan.pdf"])
def test_the_file_column_attaches_a_file(project, export, written):
    project.write("registers/main.md", project.read("evidence.md").replace("files/", "../files/"))
    (project.folder / "evidence.md").unlink()
    book = export(project.write("files/plan.pdf", b"%PDF"))
    book.item("plan", "File").value = written
    book.evidence.append(["audit", "Audit", None, None, None, None, None, written])
    assert "warning" not in book.imported().stderr
    register = data(project, "registers/main.md")["items"]
    assert register["plan"]["file"] == "../files/plan.pdf"
    assert register["audit"] == {"title": "Audit", "file": "../files/plan.pdf"}


@pytest.mark.parametrize("written", ["files/absent.pdf", "../beside.pdf", "C:\\Users\\x\\plan.pdf"])
def test_a_file_that_cannot_be_attached_is_named(project, export, written):
    book = export(project)
    (project.folder.parent / "beside.pdf").write_bytes(b"%PDF")
    book.item("plan", "File").value = written
    warnings = book.imported().stderr
    assert "the file was not attached" in warnings and written in warnings and not book.changed


def test_two_sections_with_one_title(project):
    book = Exported(project.write("gate.md", project.read("gate.md") + "## Notes\nOne.\n\n## Notes\nTwo.\n"))
    book.set("section Notes (2)", "Second.").imported()
    assert project.read("gate.md").endswith("## Notes\nOne.\n\n## Notes\nSecond.\n")


def test_a_row_cannot_change_the_id(project):
    book = Exported(project)
    book.questions.append(["gate", None, "id", "other"])
    assert 'what "other" belongs to' in book.imported(status=1).stderr


def test_an_edit_of_the_dossier_is_named(project):
    assert "never edits the dossier" in Exported(project).set("title", "Other", tub=None).imported().stderr


@pytest.mark.parametrize(
    "name", ["code", "evidence", "aspects", "items", "kind", "title", "range", "answer", "x_y", "010", "true", "aux"]
)
def test_ids_that_we_use_as_names_ourselves(project, name, tmp_path):
    project.edit("  report:", f'  "{name}":', "evidence.md").edit("id: gate", f'id: "{name}"')
    project.write("gate.md", project.read("gate.md").replace(": report}", f': "{name}"}}'))
    book = Exported(project).set("version", "2", tub=name)
    book.item(name, "Title").value = "Tests; all of them"
    book.imported()
    book.imported(into=tmp_path / "new")
    for each in (project, Project(tmp_path / "new", False)):
        assert items(each)[name] == {"title": "Tests; all of them", "url": "https://example.org/report"}
        assert name in each.load().tubs
    assert data(project)["version"] == "2"


@pytest.mark.parametrize(
    ("old", "name", "text"),
    [
        ("Why size is so.", "gate.md", "word " * 7000),
        ("DOC-1", "evidence.md", "x" * 32_768),
        ("Close the gate", "gate.md", "😀" * 16_400),
    ],
    ids=["rationale", "evidence", "title"],
)
def test_a_text_that_no_cell_can_hold(project, tmp_path, old, name, text):
    line = project.line_of("## Size" if "Why" in old else old, name)
    result = run_apart("export", project.edit(old, text, name).folder, "-o", tmp_path / "book.xlsx")
    (message,) = result.stderr.decode().splitlines()
    assert result.returncode == 1 and f"{name}:{line}: " in message and "32,767" in message
    assert not (tmp_path / "book.xlsx").exists()
