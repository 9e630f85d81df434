import json

import pytest

from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.texts import Language
from ramsfile.reading.failure_log import LogSettings, read_failure_log
from tests.support import page_text


def read(text, encoding="utf-8", **block):
    failures = read_failure_log("log.csv", text.encode(encoding), LogSettings(Place("tub.md", 7), **block)).failures
    return list(failures.times), failures.end, failures.counts


@pytest.mark.parametrize(
    ("text", "block", "expected"),
    [
        ("interval\n1\n2,5\n\n4\n", {"unit": "days"}, ([1, 3.5, 7.5], 7.5, None)),
        ("Storingen 2026\n\nnr;Tijd (uur)\n1;1,5\n2;4\n", {"duration": 9}, ([1.5, 4], 9, None)),
        ("time,note\n3 h,a\n4 h,b\n", {"unit": "hours"}, ([3, 4], 4, None)),
        ("date\n2026-01-01\n2026-01-03\n2026-01-10\n", {}, ([2, 9], 9, None)),
        ("datum\n02-01-2026\n15-01-2026\n", {"start": "2026-01-01", "end": "2026-01-20"}, ([1, 14], 20, None)),
        ("date\n2026-01-01 6:00\n2026-01-01T09:30\n", {"unit": "hours"}, ([3.5], 3.5, None)),
        ("week,count\n36,5\n37,0\n38,2\n", {}, ([1, 2, 3], 3, [5, 0, 2])),
        ("date;remark\nMarch 2, 2026;time\nMarch 4, 2026;date\n", {}, ([2], 2, None)),
        ("count\n5\n2\n", {"unit": "months"}, ([1, 2], 2, [5, 2])),
        ("date,count\n2026-01-01,3\n2026-01-02,1\n", {"start": "2026-01-01"}, ([1, 2], 2, [3, 1])),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_each_kind_of_log(text, block, expected, encoding):
    assert read(text, encoding, **block) == expected


@pytest.mark.parametrize(
    ("text", "block", "line", "words"),
    [
        ("date\n2026-01-05\n2026-01-09\n2026-01-07\n", {}, 4, "A4"),
        ("date\n02-03-2026\n04-03-2026\n", {}, 2, "two ways"),
        ("interval\n3\n-1\n", {"unit": "days"}, 3, "negative"),
        ("count\n3\n-1\n", {"unit": "days"}, 3, "negative"),
        ("interval\n3 days\n5 h\n", {"unit": "days"}, 3, "unit"),
        ("time (hours)\n3\n", {"unit": "days"}, 1, "unit"),
        ("time\n3\n", {}, 7, "unit"),
        ("3\n4\n", {"unit": "days"}, 1, "header"),
        ("nr,time\n1,3\n2,4,5\n", {"unit": "days"}, 3, "decimal comma"),
        ("time\n3\n9\n", {"unit": "days", "duration": 5}, 7, "ends before"),
    ],
)
def test_faults_name_their_place(text, block, line, words):
    with pytest.raises(RefusalError) as raised:
        read(text, **block)
    assert raised.value.problem.place.line == line
    assert words in Language().show(raised.value.problem.message)


def counted(heading, periods):
    return f"{heading};count\n" + "".join(f"{period};3\n" for period in periods.split("|"))


@pytest.mark.parametrize(
    ("heading", "periods", "block"),
    [
        ("week", "202551|202552|202601|202602", {}),
        ("week", "202652|202653|202701|202702", {}),  # 2026 has 53 weeks
        ("week", "202551|202552|20261|20262", {}),
        ("week", "202.551|202.552|202.601|202.602", {}),
        ("week", "202551.0|202552.0|202601.0|202602.0", {}),
        ("week", "2551|2552|2601|2602", {}),
        ("week", "2025-W51|2025W52|2026 wk 1|2026-02", {}),
        ("week", "2025.51|2025.52|2026.01|2026.02", {}),
        ("week", "51-2025|52/2025|W1 2026|week 2 2026", {}),
        ("week", "52|53|1|2", {}),
        ("week", "99|100|101|102", {}),
        ("week", "2598|2599|2600|2601", {}),
        ("week", "202550|202551|202552|202553", {}),
        ("week", "2025-12-22|2025-12-29|2026-01-05|2026-01-12", {}),
        ("jaar;week", "2025;51|2025;52|2026;1|2026;2", {}),
        ("week;year", "51;2025|52;2025|53;2026|54;2026", {}),
        ("year;month", "2025;11|2025;12|2026;1|2026;2", {}),
        ("period", "202551|202552|202601|202602", {"unit": "weeks"}),
        ("time (weeks)", "202551|202552|202601|202602", {}),
        ("month", "202511|202512|202601|202602", {}),
        ("month", "2511|2512|2601|2602", {}),
        ("month", "11|12|1|2", {}),
        ("maand", "nov 2025|december 2025|jan-2026|2026-02", {}),
        ("maand", "2025-11-01|2025-12-01|2026-01-01|2026-02-01", {}),
        ("day", "20251230|20251231|20260101|20260102", {}),
        ("dag", "20240228|20240229|20240301|20240302", {}),
        ("dag", "30-12-2025|31-12-2025|01-01-2026|02-01-2026", {}),
        ("date", "20251230|20251231|20260101|20260102", {"start": "2025-12-30"}),
        ("year", "2023|2024|2025|2026", {}),
    ],
)
def test_periods_that_follow_each_other_are_one_apart(heading, periods, block):
    times, end, counts = read(counted(heading, periods), **block)
    assert (times, end, counts) == (pytest.approx([1, 2, 3, 4]), pytest.approx(4), [3] * 4)


def test_a_53rd_week_that_is_left_out_still_takes_its_time():
    assert read(counted("week", "202651|202652|202701"))[0] == [1, 2, 4]


@pytest.mark.parametrize(
    ("text", "block", "expected"),
    [
        ("FN,IF,FT\n1,3,3\n2,30,33\n3,113,146\n", {}, ([3, 33, 146], 146, None)),
        ("FN,IF\n1,3\n2,30\n", {}, ([3, 33], 33, None)),
        ("fn;ft (h)\n1;3\n2;33\n", {}, ([3, 33], 33, None)),
        ("T,FC,CFC\n2,5,5\n4,1,6\n", {}, ([2, 4], 4, [5, 1])),
        ("T,CFC\n2,5\n4,6\n", {}, ([2, 4], 4, [5, 1])),
        ("T,count\n20,5\n18,1\n", {}, ([1, 2], 2, [5, 1])),
        ("cumulative failures\n5\n8\n8\n", {}, ([1, 2, 3], 3, [5, 3, 0])),
        ("uur;Aantal (cumulatief)\n1;5\n2;8\n", {}, ([1, 2], 2, [5, 3])),
        ("count\n5\n8\n8\n", {"counts": "running-total"}, ([1, 2, 3], 3, [5, 3, 0])),
        ("count\n5\n8\n8\n", {"counts": "per-period"}, ([1, 2, 3], 3, [5, 8, 8])),
        ("cumulative time,cumulative\n3,1\n9,2\n9,3\n", {}, ([3, 9, 9], 9, None)),
        ("Storingen sluis\nDatum:;2026-03-02\n\ntijd;opmerking\n3;tijd\n9;\n", {}, ([3, 9], 9, None)),
    ],
)
def test_usual_headings_and_running_totals(text, block, expected):
    assert read(text, unit="hours", **block) == expected


@pytest.mark.parametrize(
    ("text", "block", "line", "words"),
    [
        (counted("week", "202552|202553|202601"), {}, 3, "ISO week"),
        (counted("week", "202511|202512|202601"), {}, 4, "Check `unit`"),
        (counted("week", "2025.09|2025.1|2025.11"), {}, 3, "alike"),
        (counted("month", "202512|202513|202601"), {}, 3, "calendar"),
        (counted("period", "202551|202552|202601"), {"unit": "days"}, 4, "Check `unit`"),
        (counted("day", "20250228|20250229|20250301"), {}, 3, "calendar"),
        (counted("day", "20251231|99991231"), {}, 3, "calendar"),
        ("time\n20251231\n20260101\n", {"unit": "days"}, 2, "heading date"),
        ("time\n202552\n202601\n", {"unit": "weeks"}, 2, "no time since"),
        ("date\n2026-01-01\n9999-12-31\n", {}, 3, "A3"),
        ("date,count\n2026-01-01,1\n9999-12-31,1\n", {"start": "2026-01-01"}, 3, "2199"),
        ("date\n0001-01-01T00:00+01:00\n2026-01-01\n", {}, 2, "1950"),
        ("date\n1899-12-30\n2026-01-01\n", {}, 2, "unknown"),
        ("date\n2026-01-01\n", {"end": "9999-12-31"}, 7, "end"),
        ("date\n2026-01-01\n", {"start": "0001-01-01"}, 7, "start"),
        ("time\n1e400\n", {"unit": "days"}, 2, "too large"),
        ("count\n" + "9" * 5000, {"unit": "days"}, 2, "not a number"),
        ("CFC\n5\n4\n", {"unit": "days"}, 3, "falls"),
        ("CFC\n5\n6\n", {"unit": "days", "counts": "per-period"}, 1, "running totals"),
        ("nr,count\n1,5\n2,4\nTotaal,9\n", {"unit": "days"}, 4, "twice"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_calendars_totals_and_extremes_that_cannot_be_right(text, block, line, words):
    test_faults_name_their_place(text, block, line, words)


def with_log(project, text, settings=""):
    return project.write("log.csv", text).add(f"cross_checks: {{growth: {{file: log.csv{settings}}}}}")


def test_three_failures_in_each_week_across_the_turn_of_the_year_are_no_growth(project):
    weeks = "|".join(map(str, [*range(202527, 202553), *range(202601, 202605)]))
    growth = with_log(project, counted("week", weeks)).tub()["cross_checks"]["growth"]
    assert (growth["laplace"], growth["no_figure"]) == (pytest.approx(0, abs=1e-9), "no-growth")


def test_counts_that_never_fall_are_asked_about(project):
    with_log(project, "week,count\n1,20\n2,30\n3,35\n4,37\n5,38\n6,38\n")
    (notice,) = project.json("check", "--strict", status=0)["notices"]
    assert (notice["rule"], notice["line"]) == ("unclear-counts", project.line_of("cross_checks"))
    assert "if they are running totals" in page_text(project.build("--no-reports") / "tubs/gate.html")
    project.edit("log.csv", "log.csv, counts: running-total")
    assert project.json("check")["notices"] == []
    # The counts are 20, 10, 5, 2, 1 and 0; the formula is Laplace's for equal periods.
    expected = (10 + 2 * 5 + 3 * 2 + 4 * 1 - 2.5 * 38) / (38 * 35 / 12) ** 0.5
    assert project.tub()["cross_checks"]["growth"]["laplace"] == pytest.approx(expected)


@pytest.mark.parametrize(
    "text",
    [
        "count\n1e15\n1e15\n1e12\n1\n0\n",
        "time,count\n1e-100,1e15\n1,5\n1e15,0\n",
        "interval\n" + "1e-100\n" * 12 + "1e15\n",
        "time\n" + "0\n" * 12 + "1e-100\n",
        "time\n" + "0\n" * 12,
    ],
)
def test_extreme_numbers_give_a_page_and_valid_json(project, text):
    site = with_log(project, text, ", unit: days, demands_per_year: 1").build("--no-reports")
    assert "Laplace" in page_text(site / "tubs/gate.html")
    json.loads((site / "results.json").read_bytes(), parse_constant=pytest.fail)
