from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ramsfile.reading import scalars
from ramsfile.reading.scalars import ScalarError


@pytest.mark.parametrize(
    "text", ["1e-4", "1E-04", "0,0001", "1,0E-04", "0.0001", ".0001", "10^-4", "10⁻⁴", "1×10⁻⁴", "1e−4"]
)
def test_spellings_of_a_probability(text):
    assert scalars.number(text) == 1e-4


@pytest.mark.parametrize(
    "text", ["12000", "12.000", "12,000", "12 000", "12\u00a0000", "12'000", "1.2e4", "12.000,0", "012000"]
)
def test_spellings_of_a_whole_number(text):
    assert scalars.whole_number(text) == 12000


@pytest.mark.parametrize(
    ("text", "value"),
    [("0.001", 0.001), ("8.76", 8.76), ("8.760,5", 8760.5), ("1.234.567", 1234567), ("8760,000", 8760)],
)
def test_numbers_with_one_reading(text, value):
    assert scalars.number(text) == value


@pytest.mark.parametrize("text", ["8.760", "8,760"])
def test_two_readings_are_both_named(text):
    with pytest.raises(ScalarError) as raised:
        scalars.number(text)
    assert raised.value.values == {"whole": "8760", "decimal": "8.76"}


@pytest.mark.parametrize(
    "text",
    [
        "nan",
        ".inf",
        "1e999",
        "1e-400",
        "0x10",
        "1:30",
        "12k",
        "5%",
        "1.2.3",
        "1,23,456",
        "١٢",
        "",
        "10-4",
        "10²³⁴⁵",
        "1²",
    ],
)
def test_what_is_no_number(text):
    with pytest.raises(ScalarError):
        scalars.number(text)


@given(st.floats(1e-90, 1e14))
def test_a_spelled_number_reads_back(value):
    assert scalars.number(scalars.spelled(value)) == pytest.approx(value, rel=1e-14)


@pytest.mark.parametrize(
    ("text", "value"), [("65%", 65), ("65 %", 65), ("65,5", 65.5), ("65.125", 65.125), ("test level 2", "test level 2")]
)
def test_coverage(text, value):
    assert scalars.coverage(text) == value


@pytest.mark.parametrize("text", ["about 65%", "60-70%", ">90", "60-70", "high%", "65 percent or so"])
def test_a_percentage_that_is_no_number_is_refused(text):
    with pytest.raises(ScalarError):
        scalars.coverage(text)


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-02",
        "2026/3/2",
        "20260302",
        "2 maart 2026",
        "2 Mar 2026",
        "March 2nd, 2026",
        "2-mrt-2026",
        "2026-03-02T23:30:00Z",
        "maandag 2 maart 2026",
    ],
)
def test_spellings_of_a_date(text):
    assert scalars.calendar_date(text) == date(2026, 3, 2)


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("02-03-2026", "ambiguous-date"),
        ("2026-02-30", "no-such-date"),
        ("2026", "date"),
        ("2-3-26", "date"),
        ("2026111", "date"),
    ],
)
def test_refused_dates(text, key):
    with pytest.raises(ScalarError) as raised:
        scalars.calendar_date(text)
    assert raised.value.key == f"invalid-value.{key}"
