"""The workbook: results for a client to read, and a questionnaire for a supplier to fill in."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from msgspec import structs
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ramsfile.base.errors import RamsFileError
from ramsfile.base.texts import Probability
from ramsfile.base.words import printable
from ramsfile.outputs.own_files import stamped
from ramsfile.outputs.workbook_rows import (
    EVIDENCE_COLUMNS,
    EVIDENCE_ENTRIES,
    QUESTIONNAIRE_COLUMNS,
    Row,
    mark_of,
    questionnaire_rows,
)
from ramsfile.pages.answers import answer_label, aspect_title
from ramsfile.pages.phrases import status_text
from ramsfile.results.analysis import Analysis

_CELL_CHARACTERS = 32_767
_LINE_POINTS, _HIGHEST_ROW = 15, 409
_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def workbook(analysis: Analysis, revision: str | None = None) -> bytes:
    """`revision` is the commit, if the documents are exactly as it has them."""
    book = _Book(analysis, revision)
    for sheet in (book.results, book.matrix, book.questionnaire, book.evidence, book.findings):
        sheet()
    saved = io.BytesIO()
    book.book.save(saved)
    return stamped(saved.getvalue())


class _Book:
    def __init__(self, analysis: Analysis, revision: str | None) -> None:
        self.analysis, self.t, self.revision = analysis, analysis.language, revision
        self.book = Workbook(write_only=True)
        self._styles: dict[tuple[str, str], Any] = {}

    def start(self, name: str, columns: Sequence[tuple[str, float]]) -> None:
        self.sheet: Any = self.book.create_sheet(self.t(f"sheets.name.{name}"))
        self.sheet.freeze_panes = "B2"
        self.sheet.page_setup.orientation, self.sheet.page_setup.fitToHeight = "landscape", 0
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        for index, (_, width) in enumerate(columns, start=1):
            column = self.sheet.column_dimensions[get_column_letter(index)]
            column.width, column.hidden = width, not width
        self.widths, self.rows = [width for _, width in columns], 0
        self.add_row([self.cell(title, "header") for title, _ in columns])

    def add_row(self, cells: Sequence[Any]) -> None:
        """Not each program fits a row to its wrapped text on opening, so a high row gets its height here."""
        self.rows += 1
        texts = ((getattr(cell, "value", None), width) for cell, width in zip(cells, self.widths, strict=False))
        lines = max((_lines_of(text, width) for text, width in texts if isinstance(text, str) and width), default=1)
        if lines > 1:
            self.sheet.row_dimensions[self.rows].height = min(_HIGHEST_ROW, lines * _LINE_POINTS + 2)
        self.sheet.append(cells)

    def labelled(self, *columns: tuple[str, float]) -> list[tuple[str, float]]:
        return [(self.t(f"pages.label.{key}"), width) for key, width in columns]

    def cell(self, value: Any, look: str = "plain") -> Any:
        number_format = "@" if look in ("entry", "answer") else "General"
        if isinstance(value, Fraction):
            value, number_format = float(value), "0.00"
        elif isinstance(value, Probability):
            number_format = "0.00E+00"
        elif isinstance(value, bool):
            value = self.t.show(value)
        cell = WriteOnlyCell(self.sheet, _cell_text(value) if isinstance(value, str) else value)
        if isinstance(value, str):
            cell.data_type = "s"  # never a formula
        if (look, number_format) not in self._styles:
            _style(cell, look, number_format)
            self._styles[look, number_format] = cell._style  # type: ignore[attr-defined]
        cell._style = self._styles[look, number_format]  # type: ignore[attr-defined]
        return cell

    def append(self, rows: Iterable[Iterable[object]]) -> None:
        for row in rows:
            self.add_row([self.cell(value) for value in row])

    def results(self) -> None:
        self.start(
            "results",
            self.labelled(
                ("id", 26),
                ("title", 52),
                ("score", 9),
                ("q", 11),
                ("method", 16),
                ("requirement", 14),
                ("substantiated", 15),
                ("status", 30),
            ),
        )
        self.append(self._result_rows())
        self.append([[], [None, self.t("sheets.computed")]])

    def _result_rows(self) -> Iterator[list[object]]:
        def probability(value: float | None) -> Probability | None:
            return None if value is None else Probability(value)

        t, early = self.t, self.analysis.library.settings.is_early
        for tree in self.analysis.trees:
            status = status_text(t, tree, early)
            yield [
                tree.id,
                tree.title,
                None,
                probability(tree.probability),
                t("sheets.fault-tree"),
                probability(tree.requirement),
                None,
                status,
            ]
        for tub in self.analysis.tubs:
            method, status = t(f"opinions.short.{tub.quantified_by}"), status_text(t, tub, early)
            yield [
                tub.id,
                tub.title,
                tub.score,
                probability(tub.q),
                method,
                probability(tub.requirement),
                tub.substantiated_score,
                status,
            ]

    def matrix(self) -> None:
        t, aspects = self.t, self.analysis.library.settings.method.aspects
        self.start(
            "matrix",
            [
                *self.labelled(("tub", 26)),
                *((aspect_title(t, aspect), 17) for aspect in aspects.values()),
                *self.labelled(("score", 9)),
            ],
        )
        for tub in self.analysis.tubs:
            labels = {key: answer_label(t, aspect, tub.resolved.answers.get(key)) for key, aspect in aspects.items()}
            self.append(
                [
                    [
                        tub.id,
                        *(
                            f"{label} ({t.show(tub.values[key])})" if tub.values else label
                            for key, label in labels.items()
                        ),
                        tub.score,
                    ]
                ]
            )

    def questionnaire(self) -> None:
        self.start(
            "questionnaire",
            [
                (self.t(f"sheets.column.{key}"), width)
                for key, width in zip(QUESTIONNAIRE_COLUMNS, (24, 14, 30, 62, 62, 20, 0), strict=True)
            ],
        )
        choices: dict[tuple[str, ...], list[str]] = {}
        number = 1
        for number, row in enumerate(questionnaire_rows(self.analysis, self.revision), start=2):
            self.add_row(self._questionnaire_row(row))
            if row.choices:
                choices.setdefault(row.choices, []).append(f"D{number}")
        for options, cells in choices.items():
            rule = DataValidation(
                type="list",
                formula1=f'"{",".join(options)}"',
                allow_blank=True,
                showErrorMessage=True,
                sqref=" ".join(cells),
            )
            self.sheet.data_validations.append(rule)
        self.sheet.auto_filter.ref = f"A1:G{number}"

    def _questionnaire_row(self, row: Row) -> list[Any]:
        look, entry = ("first", "answer") if row.item == "answer" else ("plain", "entry")
        return [
            *(self.cell(text, look) for text in (row.tub, row.aspect, row.item)),
            self.cell(row.entry, entry),
            self.cell(row.explanation, look),
            self.cell(row.origin, look),
            mark_of(row.entry),
        ]

    def evidence(self) -> None:
        self.start(
            "evidence",
            [(self.t(f"sheets.column.{key}"), {"title": 48, "exported": 0}.get(key, 20)) for key in EVIDENCE_COLUMNS],
        )
        library = self.analysis.library
        for item in library.citations.items:
            data = {**structs.asdict(item.entry), "id": item.id, "sha256": item.checksum and item.checksum.sha256}
            if item.confidential or item.file in library.citations.withheld_files:
                data |= {"url": None, "file": None, "confidential": True}
            cells = {
                key: self.cell(data.get(key), "plain" if key in ("file", "sha256") else "entry")
                for key in EVIDENCE_COLUMNS[:-1]
            }
            mark = mark_of("|".join(cells[key].value or "" for key in EVIDENCE_ENTRIES))
            self.add_row([*cells.values(), mark])

    def findings(self) -> None:
        self.start(
            "findings",
            self.labelled(
                ("document", 24), ("status", 12), ("rule", 26), ("place", 30), ("description", 80), ("reason", 50)
            ),
        )
        self.append(
            [
                each.document,
                self.t(f"pages.badge.{'accepted' if each.accepted else each.severity}"),
                each.rule,
                f"{each.file}:{each.line}",
                each.message,
                each.accepted,
            ]
            for each in self.analysis.all_findings
        )


def _lines_of(text: str, width: float) -> int:
    return sum(1 + int(len(line) / width * 1.05) for line in text.split("\n"))


def _cell_text(text: str) -> str | None:
    if len(text) > _CELL_CHARACTERS:
        raise RamsFileError(
            f'A cell holds at most 32,767 characters, and the text "{text[:40]}…" has more. '
            "Move part of it to an evidence file."
        )
    # A spreadsheet reads _x0041_ as an escaped character, unless its underscore is escaped too.
    return _ESCAPE.sub("_x005F_", printable(text)) or None


def _style(cell: Any, look: str, number_format: str) -> None:
    cell.number_format = number_format
    cell.alignment = Alignment(wrap_text=True, horizontal="left", vertical="top")
    if look == "header":
        cell.font, cell.fill = (
            Font(name="Calibri", size=11, bold=True, color="FFFFFF"),
            PatternFill("solid", fgColor="17395C"),
        )
    if look in ("entry", "answer"):
        cell.fill = PatternFill("solid", fgColor="FFF9E5")
    if look in ("first", "answer"):
        cell.font, cell.border = (
            Font(name="Calibri", size=11, bold=look == "answer"),
            Border(top=Side("thin", color="17395C")),
        )
