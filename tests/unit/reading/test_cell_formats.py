"""The expected texts are what LibreOffice Calc shows."""

from datetime import datetime, timedelta

import pytest

from ramsfile.reading.grids.cell_values import shown_text

MOMENT = datetime(2026, 10, 25, 14, 5, 9)


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (2.675, "0.00", "2.68"),
        (99.996, "0.0#", "100.0"),
        (1e-4, "General", "0.0001"),
        (-3.456, "00000", "-00003"),
        (1234567.891, "#,##0.00", "1,234,567.89"),
        (1234567.891, '#,##0,"k"', "1,235k"),
        (0.65, "0%", "65%"),
        (7, '0"%"', "7%"),
        (1e-4, "0.00E+00", "1.00E-04"),
        (99.996, "0.00E+00", "1.00E+02"),
        (1.1, '"v"0.0', "v1.1"),
        (99.996, "0\\.0\\.0", "1.0.0"),
        (7, "000-00", "000-07"),
        (8.125, "# ?/?", "8 1/8"),
        (-3.456, '0;(0);"nil"', "(3)"),
        (0, '0;(0);"nil"', "nil"),
        (0, "0;-0;;@", ""),
        (7, "[>=100]0;0.00", "7.00"),
        (1.1, "[$€-413] #,##0.00", "€ 1.10"),
        (1.1, '"Rev. "General', "Rev. 1.1"),
        (1.1, "@", "1.1"),
        ("abc", '"v"@', "vabc"),
        ("abc", "0.00", "abc"),
        ("abc", ";;;", ""),
        (MOMENT, "d/m/yy", "25/10/26"),
        (MOMENT, "mmm-yy", "Oct-26"),
        (MOMENT, "[$-413]dddd d mmmm", "zondag 25 oktober"),
        (MOMENT, "yyyy-mm-dd hh:mm", "2026-10-25 14:05"),
        (MOMENT, "h:mm AM/PM", "2:05 PM"),
        (MOMENT, "mm:ss", "05:09"),
        (timedelta(hours=30, minutes=5), "[h]:mm", "30:05"),
    ],
)
def test_what_a_format_shows(value, code, text):
    assert shown_text(value, code) == text
