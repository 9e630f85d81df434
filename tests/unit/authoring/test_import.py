import io
import shutil
import subprocess
import sys
import zipfile

import pytest
from openpyxl import Workbook, load_workbook

from ramsfile.documents.comparing import changed_parts
from ramsfile.reading.locate import Location
from ramsfile.results.analysing import analyse
from tests.support import Project, contents, run, run_apart

ROWS = "TUB,process,inspections,size,Total\npump,sil-1,fagan,1k-5k,-1.33\nvalve,sil-2,none,under-1k,-1\n"
READ = {
    "pump": {"process": "sil-1", "inspections": "fagan", "size": "1k-5k"},
    "valve": {"process": "sil-2", "inspections": "none", "size": "under-1k"},
}


def imported(tmp_path, content, *arguments, name="sheet.csv", status=0):
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    result = run("import", tmp_path / name, "-o", tmp_path / "new", *arguments, status=status)
    assert (tmp_path / "new").exists() == (status == 0 and "--dry-run" not in arguments)
    return result


def answers(tmp_path):
    return {
        name: {key: each.name for key, each in tub.answers.items()}
        for name, tub in Project(tmp_path / "new", False).load().tubs.items()
    }


def xlsx(rows, merged=()):
    book, saved = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (ROWS, []),
        ("sep=;\n" + ROWS.replace(",", ";").replace(".", ","), []),
        (ROWS.replace(",", "\t").replace("\n", "\r\n\r\n"), []),
        (
            "Nr;Aspect;pump;valve\n1;Ontwikkelproces;SIL 1;SIL-2\n;;;\n2;Gebruik van Inspecties;4. "
            "Fagan-inspecties;Geen\n8;Omvang;1.000–5.000;Minder dan 1000\n;Totaal;−1⅓;-1,00",
            [],
        ),
        (",1. Process,2. Inspections,8. Size\npump,3,4,5\nvalve,4,2,6", ["--numbers=options"]),
        ("Name,process,inspections,size\npump,2,3,4\nvalve,3,1,5", ["--numbers=options-without-unknown"]),
        ("Naam;process;inspections;size\npump;-0,5;-1/2;-0,33\nvalve;-1;½;−½", ["--numbers=values"]),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_users_own_sheets(tmp_path, text, flags, encoding):
    result = imported(tmp_path, text.encode(encoding), *flags)
    assert answers(tmp_path) == READ and "warning" not in result.stderr
    assert "→ fagan" in result.stdout


def test_a_workbook_with_a_title_merged_cells_rationales_and_figures(tmp_path):
    rows = [
        ["Beoordeling gemaal"],
        [],
        ["TUB", "Cultuur", "Omvang", None, "Regels", "Dekking", "Versie", "Wie"],
        [None, None, "Antwoord", "Toelichting"],
        ["Pomp één", "Zelflerend", "1k-5k", "Geteld.\n## Meer", 1200, 8.125, "1.10", "Analist"],
        ["klep", None, "under-1k"],
    ]
    result = imported(tmp_path, xlsx(rows, ["A1:H1", "C3:D3", "B5:B6"]), "--language=nl", name="blad.xlsx")
    assert answers(tmp_path) == {
        "pomp-één": {"culture": "self-learning", "size": "1k-5k"},
        "klep": {"culture": "self-learning", "size": "under-1k"},
    }
    text = (tmp_path / "new/tubs/pomp-één.md").read_text(encoding="utf-8")
    for part in (
        "title: Pomp één",
        "lines: 1200",
        "coverage: 8.1250",
        'version: "1.10"',
        "x_wie: Analist",
        "## Omvang\nGeteld.\n### Meer",
    ):
        assert part in text
    assert "Sheet!A1" in result.stderr and "Sheet!H3" in result.stderr


def test_windows_1252_and_the_sheets_own_total(tmp_path):
    result = imported(tmp_path, ROWS.replace("pump", "beëindig").replace("-1.33", "-1.5").encode("cp1252"))
    assert "beëindig" in answers(tmp_path)
    assert "E2: the sheet has -1.5 for beëindig, and its answers come to −1⅓" in result.stderr


def packed(size):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/big.xml", bytes(size))
    return saved.getvalue()


@pytest.mark.parametrize(
    ("content", "flags", "words"),
    [
        (ROWS.replace("fagan", "fagen"), [], 'C2: "fagen" is no answer to inspections. Did you mean "fagan"?'),
        (ROWS.replace("fagan", "no fagan"), [], "C2"),
        (ROWS.replace("fagan", "3"), [], "--numbers"),
        (ROWS.replace("fagan", "9"), ["--numbers=options"], "C2"),
        (ROWS.replace("fagan", "0"), ["--numbers=values"], "unknown, reviews"),
        (ROWS.replace("valve", "Pump"), [], "A3"),
        (ROWS.replace("valve", ""), [], "B3"),
        (ROWS.replace("Total", "Lines"), [], "E2"),
        ('TUB,process,size\n"pump,sil-1', [], "CSV"),
        (ROWS.replace("Total", "Coverage").replace("-1.33", "#DIV/0!"), [], "E2: this cell shows the error"),
        ("<html><table><tr><td>TUB", [], "HTML"),
        (b"PK\x03\x04" + bytes(26) + b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet", [], "OpenDocument"),
        ("just,some\nwords,here", [], "no table"),
        ("", [], "no table"),
        (xlsx([["TUB", "process", "size"], ["pump", "sil-1", "=A9"]]), [], "Sheet!C2: the formula"),
        (xlsx([["TUB", "process", "size"]])[:900], [], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), [], "encrypted"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_what_cannot_be_placed_is_named_and_nothing_is_written(tmp_path, content, flags, words):
    assert words in imported(tmp_path, content, *flags, status=1).stderr


def test_an_oversized_workbook_is_refused(tmp_path):
    assert "200 MB" in imported(tmp_path, packed(201_000_000), status=1).stderr


def meanings(folder):
    return {tub.id: (tub.score, tub.scored.meaning.parts) for tub in analyse(Location(folder)).tubs}


@pytest.mark.parametrize(
    "resave",
    [False, pytest.param(True, marks=pytest.mark.skipif(not shutil.which("localc"), reason="needs LibreOffice Calc"))],
)
@pytest.mark.parametrize("language", ["en", "nl"])
def test_export_then_import_keeps_the_example(example, tmp_path, resave, language):
    book = tmp_path / "book.xlsx"
    run("export", example.edit("language: en", f"language: {language}", "index.md").folder, "-o", book)
    if resave:
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        subprocess.run(
            ["localc", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "again", book],
            check=True,
            capture_output=True,
        )
        book = tmp_path / "again/book.xlsx"
    before = contents(example.folder)
    assert "warning" not in run("import", book, "-o", example.folder).stderr
    assert contents(example.folder) == before
    run("import", book, "-o", tmp_path / "new")
    run("check", tmp_path / "new")
    old, new = meanings(example.folder), meanings(tmp_path / "new")
    assert old.keys() == new.keys()
    for name, (score, parts) in old.items():
        left_behind = (
            "evidence.",
            "file.",
            "failure-log",
            "source",
            "tub.accept",
            "tub.extends",
            *["tub.cross_checks"] * (name == "level-forecast"),
        )
        assert new[name][0] == score
        assert [part for part in changed_parts(parts, new[name][1]) if not part.startswith(left_behind)] == []


def test_a_filled_in_workbook_changes_only_what_differs(example, tmp_path):
    book, file = tmp_path / "book.xlsx", "tubs/drive-firmware.md"
    example.write(
        file, example.read(file).replace("cots: true", "cots: ja  # bought").replace("\n", "\r\n").encode("cp1252")
    )
    run("export", example.folder, "-o", book)
    workbook = load_workbook(book)
    sheet = workbook["Questionnaire"]
    cells = {tuple(cell.value for cell in row[:3]): row[3] for row in sheet.rows}
    answer = cells["drive-firmware", "inspections", "answer"]
    assert any(
        answer.coordinate in rule.sqref and "fagan" in rule.formula1 for rule in sheet.data_validations.dataValidation
    )
    answer.value = "none"
    cells["drive-firmware", "inspections", "rationale"].value = "Nobody looked."
    cells["drive-firmware", "size", "rationale"].value = "Recounted."
    cells["drive-firmware", "field_data", "demands_per_month"].value = None
    cells["gate-recovery", "compiler", "answer"].value = "arbitrary"
    workbook["Evidence"].append(["audit", "Audit report", None, None, "DOC-9"])
    workbook.save(book)
    before = contents(example.folder)
    assert "+    answer: none" in run("import", book, "-o", example.folder, "--dry-run").stdout
    assert contents(example.folder) == before
    run("import", book, "-o", example.folder)
    after = contents(example.folder)
    assert {name for name in after if after[name] != before[name]} == {file, "tubs/gate-recovery.md", "evidence.md"}
    assert (
        b"cots: ja  # bought\r\n" in after[file] and b"\xa7" in after[file] and b"demands_per_month" not in after[file]
    )
    assert b"## Size\r\nRecounted.\r\n\r\n## Environment" in after[file]
    tubs = example.load().tubs
    assert [tubs["drive-firmware"].answers[key].name for key in ("inspections", "changes")] == ["none", "unknown"]
    assert [tubs["gate-recovery"].answers[key].origin for key in ("compiler", "culture")] == [
        "gate-recovery",
        "main-control",
    ]
    assert {each.severity for each in example.findings()} <= {"warning"}


def test_work_since_the_exported_commit_stays(project, tmp_path):
    book = tmp_path / "book.xlsx"
    project.heir("variant").start_history()
    run("export", project.folder, "-o", book)
    project.edit("answer: excellent", "answer: desired").edit("Why size is so.", "Recounted.").edit(
        "supplier: Example Controls\n", ""
    )
    project.edit("DOC-1", "DOC-2", "evidence.md").commit("Correct it")
    workbook = load_workbook(book)
    cells = {tuple(cell.value for cell in row[:3]): row[3] for row in workbook["Questionnaire"].rows}
    cells["gate", "changes", "count"].value = "4"
    workbook.save(book)
    before = contents(project.folder)
    assert "warning" not in run("import", book, "-o", project.folder).stderr
    assert contents(project.folder) == before | {"gate.md": before["gate.md"].replace(b"count: 3", b"count: 4")}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux spells file names by the locale")
def test_a_name_that_the_locale_cannot_spell(tmp_path):
    (tmp_path / "sheet.csv").write_bytes(ROWS.replace("pump", "één").encode())
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = run_apart("import", tmp_path / "sheet.csv", "-o", tmp_path / "new", env=plain)
    assert result.returncode == 1 and "PYTHONUTF8=1" in str(result.stderr) and not (tmp_path / "new").exists()
