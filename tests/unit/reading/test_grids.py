"""Merged ranges and formulas are found in the right sheet, however the workbook's parts are named."""

import io
import zipfile

import pytest
from openpyxl import Workbook
from openpyxl.chart import BarChart

from ramsfile.base.problems import RefusalError
from ramsfile.reading.grids import read_grids

RELATIONSHIPS = "xl/_rels/workbook.xml.rels"
EXPECTED = {
    "Across": {1: {1: "wide", 2: "wide"}},
    "Down": {1: {1: "tall", 2: "=1+1"}, 2: {1: "tall"}},
}


def workbook_parts():
    """A chart sheet, and then two sheets that differ in their merged range and in having a formula."""
    book = Workbook()
    across = book.active
    across.title = "Across"
    across.append(["wide"])
    across.merge_cells("A1:B1")
    down = book.create_sheet("Down")
    down.append(["tall", "=1+1"])
    down.merge_cells("A1:A2")
    book.create_chartsheet("Chart", 0).add_chart(BarChart())
    saved = io.BytesIO()
    book.save(saved)
    with zipfile.ZipFile(saved) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def replace(parts, name, old, new):
    assert old in parts[name]
    parts[name] = parts[name].replace(old, new)


def grids_of(parts):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return read_grids("book.xlsx", saved.getvalue())


def texts_of(parts):
    texts = {}
    for grid in grids_of(parts):
        texts[grid.sheet] = {}
        for row, cells in grid.rows.items():
            texts[grid.sheet][row] = {column: cell.text for column, cell in cells.items()}
    return texts


def test_each_sheet_has_its_own_merged_ranges_and_formulas():
    parts = workbook_parts()
    assert texts_of(parts) == EXPECTED
    assert grids_of(parts)[1].rows[1][2].fault == "formula"


def test_targets_can_be_relative_as_excel_writes_them():
    parts = workbook_parts()
    replace(parts, RELATIONSHIPS, 'Target="/xl/', 'Target="')
    assert texts_of(parts) == EXPECTED


def test_the_names_of_the_parts_do_not_tell_their_order():
    parts = workbook_parts()
    parts["xl/worksheets/sheet9.xml"] = parts.pop("xl/worksheets/sheet1.xml")
    replace(parts, RELATIONSHIPS, "worksheets/sheet1.xml", "worksheets/sheet9.xml")
    assert texts_of(parts) == EXPECTED


def test_the_workbook_part_can_have_another_name():
    parts = workbook_parts()
    parts["xl/main.xml"] = parts.pop("xl/workbook.xml")
    parts["xl/_rels/main.xml.rels"] = parts.pop(RELATIONSHIPS)
    replace(parts, "[Content_Types].xml", "/xl/workbook.xml", "/xl/main.xml")
    assert texts_of(parts) == EXPECTED


def test_a_sheet_without_its_part_does_not_shift_the_others():
    parts = workbook_parts()
    del parts["xl/worksheets/sheet1.xml"]
    assert texts_of(parts) == {"Down": EXPECTED["Down"]}


def test_a_huge_merged_range_is_refused_before_it_is_filled():
    parts = workbook_parts()
    replace(parts, "xl/worksheets/sheet1.xml", '<mergeCell ref="A1:B1"', '<mergeCell ref="A1:XFD1048576"')
    with pytest.raises(RefusalError) as refusal:
        grids_of(parts)
    assert refusal.value.problem.rule == "limit-exceeded"


def test_a_struck_part_of_a_shared_string_as_excel_stores_it():
    parts = workbook_parts()
    namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    strings = "<si><t>a</t></si><si><r><rPr><strike/></rPr><t>b</t></r><r><t>c</t></r></si>"
    cells = '<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>'
    parts["xl/sharedStrings.xml"] = f'<sst xmlns="{namespace}">{strings}</sst>'
    parts["xl/worksheets/sheet1.xml"] = f'<worksheet xmlns="{namespace}"><sheetData>{cells}</sheetData></worksheet>'
    if "sharedStrings" not in parts["[Content_Types].xml"]:
        kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
        override = f'<Override PartName="/xl/sharedStrings.xml" ContentType="{kind}"/>'
        replace(parts, "[Content_Types].xml", "</Types>", f"{override}</Types>")
    row = grids_of(parts)[0].rows[1]
    assert [(cell.text, cell.withdrawn) for cell in row.values()] == [("a", None), ("bc", "struck")]


def test_a_value_under_a_merged_cell_that_is_empty():
    parts = workbook_parts()
    replace(parts, "xl/worksheets/sheet1.xml", '<c r="A1"', '<c r="B1"')
    assert grids_of(parts)[0].rows[1][2].withdrawn == "covered"
