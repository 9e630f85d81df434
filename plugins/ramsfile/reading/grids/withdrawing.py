"""Whether formatting hides a cell's value from its reader, or marks it as no longer valid."""

from collections.abc import Sequence
from typing import Any

from ramsfile.reading.grids.cell_values import section_for
from ramsfile.reading.grids.cells import Withdrawal
from ramsfile.reading.grids.workbook_layout import Layout

_WHITE = "FFFFFF"
_BLACK = "000000"
_THEME_COLOURS = {0: _WHITE, 1: _BLACK}
_INDEXED_COLOURS = {0: _BLACK, 1: _WHITE, 8: _BLACK, 9: _WHITE, 64: _BLACK}
_SMALLEST_FONT_POINTS = 3


class Withdrawals:
    """For the cells of one sheet, as openpyxl gives them. `rule_styles` are those of conditional formatting."""

    def __init__(self, layout: Layout, is_sheet_hidden: bool, rule_styles: Sequence[Any]) -> None:
        self._layout = layout
        self._is_sheet_hidden = is_sheet_hidden
        self._by_style: dict[tuple[int, int], Withdrawal | None] = {}
        self._under_rules = []
        for rule in layout.rules:
            if rule.style < len(rule_styles) and _may_withdraw(rule_styles[rule.style]):
                self._under_rules.append(rule.cells)

    def of(self, cell: Any, shown: str) -> Withdrawal | None:
        """Of several reasons, the gravest."""
        by_style = self._of_style(cell)
        if by_style == "struck" or (cell.row, cell.column) in self._layout.struck:
            return "struck"
        if not shown:
            return "blank-format"
        return self._of_position(cell.row, cell.column) or by_style or _of_format(cell)

    def _of_position(self, row: int, column: int) -> Withdrawal | None:
        if self._is_sheet_hidden:
            return "sheet"
        if row in self._layout.hidden_rows:
            return "row"
        if column in self._layout.hidden_columns:
            return "column"
        if any(cells.holds(row, column) for cells in self._under_rules):
            return "conditional"
        return None

    def _of_style(self, cell: Any) -> Withdrawal | None:
        style = cell.style_array
        key = (style.fontId, style.fillId)
        if key not in self._by_style:
            self._by_style[key] = _of_font(cell.font, cell.fill)
        return self._by_style[key]


def _of_font(font: Any, fill: Any) -> Withdrawal | None:
    if font.strike:
        return "struck"
    if font.sz is not None and font.sz < _SMALLEST_FONT_POINTS:
        return "invisible"
    if font.color is not None and _colour(font.color) == _background(fill):
        return "invisible"
    return None


def _of_format(cell: Any) -> Withdrawal | None:
    code = cell.number_format
    if "[" in code and section_for(cell.value, code).has("[white]") and _background(cell.fill) == _WHITE:
        return "invisible"
    return None


def _background(fill: Any) -> object:
    if getattr(fill, "patternType", None) == "solid":
        return _colour(fill.fgColor)
    return _WHITE


def _colour(colour: Any) -> object:
    """Something that is equal for equal colours."""
    if colour.tint:
        return colour.type, colour.value, colour.tint
    if colour.type == "rgb":
        return colour.rgb[-len(_WHITE) :].upper()
    names = _THEME_COLOURS if colour.type == "theme" else _INDEXED_COLOURS
    return names.get(colour.value, (colour.type, colour.value))


def _may_withdraw(style: Any) -> bool:
    if style.numFmt is not None and not style.numFmt.formatCode.strip(';" '):
        return True
    if style.font is None:
        return False
    is_white = style.font.color is not None and _colour(style.font.color) == _WHITE
    return bool(style.font.strike) or (is_white and style.fill is None)
