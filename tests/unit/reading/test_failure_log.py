import pytest

from ramsfile.base.problems import Place, RefusalError
from ramsfile.base.texts import Language
from ramsfile.reading.failure_log import LogSettings, read_failure_log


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
