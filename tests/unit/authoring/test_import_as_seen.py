"""An import takes what the reader of a sheet sees, or says where it does not."""

import io
from datetime import datetime

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Color, Font, PatternFill

from ramsfile.documents.kinds import read_document
from ramsfile.reading.legacy_encodings import guess_for
from tests.support import Project, page_text, run
from tests.unit.authoring.test_import import ROWS, imported
from tests.workbooks import Exported

TYPED = [
    r"2*3*4 and \\server\share\_old",
    "__init__ *.st and *.scl `x` ~~y~~ [a](b) <!-- c --> &amp; <http://x> _x0041_ \\",
    "> 5 ms\n# of failures\n- 5 degrees\n2026. A year\n---\na | b\n-|-\n```",
]


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def table():
    book = Workbook()
    for row in [["TUB", "process", "size"], ["pump", "sil-1", "1k-5k"], ["valve", "sil-2", "under-1k"]]:
        book.active.append(row)
    return book


def pump(tmp_path, name="pump"):
    return read_document("pump.md", (tmp_path / f"new/tubs/{name}.md").read_bytes()).raw.data


def hide_sheet(sheet):
    sheet.parent.create_sheet("Empty")
    sheet.parent.active = 1
    sheet.sheet_state = "veryHidden"


def strike_by_rule(sheet):
    sheet.conditional_formatting.add("A3:C9", FormulaRule(formula=["TRUE"], font=Font(strike=True)))


def style(address, **attributes):
    return lambda sheet: [setattr(sheet[address], name, value) for name, value in attributes.items()]


def partly_struck(old, new):
    return CellRichText(TextBlock(InlineFont(strike=True), old), new)


@pytest.mark.parametrize(
    ("change", "status", "words"),
    [
        (lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True), 0, "Sheet!A3: this row is hidden"),
        (lambda sheet: setattr(sheet.row_dimensions[3], "height", 0.1), 0, "Sheet!A3: this row is hidden"),
        (lambda sheet: sheet.column_dimensions.group("C", "E", hidden=True), 0, "Sheet!C2: this column is hidden"),
        (lambda sheet: setattr(sheet.column_dimensions["B"], "width", 0.1), 0, "Sheet!B2: this column is hidden"),
        (hide_sheet, 0, "this sheet is hidden"),
        (strike_by_rule, 0, "Sheet!A3: conditional formatting"),
        (style("B2", font=Font(color="FFFFFF")), 0, 'Sheet!B2: "sil-1" is hidden by its colour'),
        (style("B2", font=Font(color=Color(theme=0))), 0, "Sheet!B2"),
        (style("B2", font=Font(color="FF0000"), fill=PatternFill("solid", fgColor="FF0000")), 0, "Sheet!B2"),
        (style("B2", font=Font(size=1)), 0, "Sheet!B2"),
        (style("B2", number_format="[White]@"), 0, "Sheet!B2"),
        (style("B2", font=Font(strike=True)), 1, 'Sheet!B2: "sil-1" is struck through'),
        (style("A3", font=Font(strike=True)), 1, 'Sheet!A3: "valve" is struck through'),
        (style("C1", font=Font(strike=True)), 1, 'Sheet!C1: "size" is struck through'),
        (style("A2", value=partly_struck("old ", "pump")), 1, 'Sheet!A2: "old pump" is struck through'),
        (style("B2", number_format=";;;"), 1, 'Sheet!B2: this cell looks empty, but holds "sil-1"'),
    ],
)
def test_what_is_hidden_or_taken_back_is_named_once(tmp_path, change, status, words):
    book = table()
    change(book.active)
    messages = imported(tmp_path, saved(book), name="sheet.xlsx", status=status).stderr
    assert words in messages and messages.count("-cell]") == 1


def test_ordinary_formatting_is_not_remarked_on(tmp_path):
    book = table()
    style("A1", font=Font(color="FFFFFF"), fill=PatternFill("solid", fgColor="17395C"))(book.active)
    book.active["A2"] = CellRichText(TextBlock(InlineFont(b=True, strike=False), "pu"), "mp")
    book.active.row_dimensions[9].hidden = True
    assert "-cell]" not in imported(tmp_path, saved(book), name="sheet.xlsx").stderr


def test_our_own_workbook_with_a_filter_or_a_struck_entry(project):
    book = Exported(project).set("count", "4", "changes")
    for number in range(2, book.questions.max_row):
        book.questions.row_dimensions[number].hidden = True
    messages = book.imported().stderr
    assert messages.count("warning[hidden-cell]") == messages.count("notice[hidden-cell]") == 1
    assert '"4" was read all the same' in messages
    book.cell("supplier").font = Font(strike=True)
    assert '"Example Controls" is struck through' in book.imported(status=1).stderr


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (1.1, "0.00", "1.10"),
        (8.125, "General", "8.125"),
        (7, "000", "007"),
        (0.5, "0.0%", "50.0%"),
        (datetime(2026, 3, 2), "dd-mm-yyyy", "02-03-2026"),
    ],
)
def test_a_text_field_takes_what_is_shown(tmp_path, project, value, code, text):
    book = Workbook()
    book.active.append(["TUB", "process", "size", "Rationale", "Version", "Remark"])
    book.active.append(["pump", "sil-1", "1k-5k", value, value, value])
    for cell in book.active[2][3:]:
        cell.number_format = code
    imported(tmp_path, saved(book), name="sheet.xlsx")
    assert pump(tmp_path)["version"] == pump(tmp_path)["x_remark"] == text
    assert (tmp_path / "new/tubs/pump.md").read_text(encoding="utf-8").endswith(f"## Size\n{text}\n")
    own = Exported(project)
    for cell in (own.cell("supplier"), own.item("plan", "Version")):
        cell.value = value
        cell.number_format = code
    own.imported()
    assert f'supplier: "{text}"' in project.read("gate.md") and f'version: "{text}"' in project.read("evidence.md")


def test_a_number_field_takes_what_is_stored_and_a_name_what_is_shown(tmp_path):
    book = Workbook()
    book.active.append(["TUB", "process", "size", "Requirement", "Coverage", "Lines"])
    book.active.append([7, "sil-1", "1k-5k", 0.0001, 65, 1850])
    for cell, code in zip(book.active[2], ["000", "@", "@", "0.00", '0"%"', '#,##0,"k"'], strict=True):
        cell.number_format = code
    imported(tmp_path, saved(book), name="sheet.xlsx")
    data = pump(tmp_path, "007")
    assert (data["requirement"], data["aspects"]["testing"]["coverage"], data["aspects"]["size"]["lines"]) == (
        1e-4,
        65,
        1850,
    )


def test_typed_text_is_that_text_on_the_page_and_in_the_next_export(project, tmp_path):
    book = Exported(project).set("roles", TYPED[0], "client")
    aspects = dict(zip(["size", "testing", "compiler"], TYPED, strict=True))
    for aspect, text in aspects.items():
        book.set("rationale", text, aspect)
    book.imported()
    page = page_text(project.build("--no-reports") / "tubs/gate.html")
    assert all("".join(text.split()) in "".join(page.split()) for text in TYPED) and page.count(TYPED[0]) == 2
    again = Exported(project)
    assert [again.cell("rationale", aspect).value.replace("_x005F", "") for aspect in aspects] == TYPED
    again.imported(into=tmp_path / "new")
    again.imported()
    new = (tmp_path / "new/tubs/gate.md").read_text(encoding="utf-8")
    assert (
        not again.changed and new.partition("\n## ")[2].strip() == project.read("gate.md").partition("\n## ")[2].strip()
    )


def test_an_edit_keeps_the_formatting_that_a_rationale_has(project):
    before = "It is **very small**, see\n[the plan](https://example.org).\n\n- one\n- two"
    book = Exported(project.edit("Why size is so.", before))
    book.set("rationale", before.replace("see", "2*3*4, see") + "\n- three", "size").imported()
    assert before.replace("see", r"2\*3\*4, see") + "\n- three\n" in project.read("gate.md")


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("geïsoleerd", "cp850"), ("één", "cp850"), ("reële", "mac-roman"), ("zawór-błąd", "cp1250"), ("насос", "cp1251")],
)
def test_a_legacy_encoding_is_asked_about(tmp_path, name, encoding):
    content = ROWS.replace("valve", name).encode(encoding)
    errors = imported(tmp_path, content, status=1).stderr
    assert "sheet.csv:3" in errors and f'{encoding} ("{name}")' in errors and "--encoding" in errors
    assert "encoding]" not in imported(tmp_path, content, f"--encoding={encoding}").stderr
    assert pump(tmp_path, name)["id"] == name


def test_windows_1252_is_read_and_said_to_be(tmp_path):
    result = imported(tmp_path, ROWS.replace("pump", "geïsoleerd").encode("cp1252"))
    assert 'read as Windows-1252, which gives "geïsoleerd"' in result.stderr


@pytest.mark.parametrize(
    "text",
    [
        "één",
        "vóór",
        "Größe",
        "ærø",
        "São",
        "§4.2",
        "20°C",
        "5µm",
        "1¾",
        "€100",
        "‘a’",
        "auto’s",
        "a–b",
        "a\xa0b",
        "Škoda",
    ],
)
def test_western_text_in_windows_1252_raises_no_doubt(text):
    assert guess_for(text.encode("cp1252")).better == []


@pytest.mark.parametrize(("encoding", "status", "words"), [("rot13", 2, "no known"), ("ascii", 1, "sheet.csv:2")])
def test_an_encoding_that_does_not_fit(tmp_path, encoding, status, words):
    content = ROWS.replace("pump", "één").encode("cp850")
    assert words in imported(tmp_path, content, "--encoding", encoding, status=status).stderr


@pytest.mark.parametrize("name", ["aux", "COM1", "lpt¹"])
def test_ids_that_windows_reserves(tmp_path, name):
    imported(tmp_path, ROWS.replace("pump", name))
    new = Project(tmp_path / "new", False)
    run("new", "task", "nul", "-C", new.folder)
    run("new", "evidence", "con", "-C", new.folder)
    assert name in new.load().tubs
    site = new.build("--no-reports")
    assert (site / f"tubs/id.{name}.html").exists() and (new.folder / "tasks/id.nul.md").exists()
    stems = {path.name.partition(".")[0] for path in (*new.folder.rglob("*"), *site.rglob("*"))}
    assert stems.isdisjoint({name, "nul", "con"})


def with_log(project, name, content, more=""):
    return project.write(name, content).add(f"cross_checks: {{growth: {{file: {name}, unit: days{more}}}}}")


def notices(project):
    run("check", project.folder, "--strict")
    return [each["message"] for each in project.json("check")["notices"]]


def test_a_failure_log_with_hidden_rows_still_passes_with_notices(project):
    book = Workbook()
    for row in [["interval", "what"], *([2**power, "trip"] for power in range(9))]:
        book.active.append(row)
    with_log(project, "log.xlsx", saved(book))
    verdict = project.json("verdict")
    book.active.row_dimensions[3].hidden = True
    book.active["B5"].font = Font(strike=True)
    hidden, struck = notices(project.write("log.xlsx", saved(book)))
    assert "Sheet!A3: this row is hidden" in hidden and 'Sheet!B5: "trip" is struck through' in struck
    assert project.json("verdict") == verdict


def test_a_failure_log_in_a_legacy_encoding(project):
    log = "interval;wat\n" + "".join(f"{2**power};geïsoleerd\n" for power in range(9))
    (notice,) = notices(with_log(project, "log.csv", log.encode("cp850")))
    assert 'cp850 ("geïsoleerd")' in notice and "`encoding: NAME`" in notice
    assert notices(project.edit("unit: days", "unit: days, encoding: Code page 850")) == []
    assert "no known encoding" in project.edit("Code page 850", "klingon").only("invalid-value").message


def test_a_document_in_a_legacy_encoding(project):
    text = project.edit("Why size is so.", "Het is geïsoleerd.").read("gate.md")
    assert notices(project.write("gate.md", text.encode("cp1252"))) == []
    (notice,) = notices(project.write("gate.md", text.encode("cp850")))
    assert 'cp850 ("§4")' in notice
