import pytest

from ramsfile.authoring.measuring.structured_text import units_in
from tests.support import contents, run

# Counted by hand; the comment after a line is its number of decisions.
STRUCTURED_TEXT = """\
(* IF in a comment (* nested *) IF *)
FUNCTION_BLOCK Pump
VAR a : INT; t : TOD := TOD#12:00:00; END_VAR

CASE a OF
    0: a := 1;                    // 1
    1, 2: IF x THEN a := 2;       // 2
          ELSIF y THEN a := 3;    // 1
          ELSE a := 4; END_IF;
    3..9, Mode#Stop:              // 1
        case b of 1: s := 'IF: $'x'; end_case;  // 1
ELSE
    f(in := TOD#10:30:00); {IF a pragma}
END_CASE;
END_FUNCTION_BLOCK

FUNCTION Sum : INT
FOR i := 1 TO 3 DO WHILE p AND q DO REPEAT x.if := 1; UNTIL r END_REPEAT; END_WHILE; END_FOR;  // 3
END_FUNCTION
"""
C = (
    "// two decisions\nint f(int a) {\n  if (a) return 1;\n\n  while (a) a--;\n  return 0;\n}\n"
    "int g(void) { return 1; }\n"
)
ADA = "-- a comment\nprocedure P is\nbegin\n\n   null;\nend P;\n"


def test_structured_text_against_a_count_by_hand():
    assert [(unit.name, len(unit.lines), unit.mccabe) for unit in units_in(STRUCTURED_TEXT)] == [
        ("Pump", 13, 7),
        ("Sum", 3, 4),
    ]


def pointing_at(project, entry):
    project.write("src/a.st", STRUCTURED_TEXT).write("src/b.c", C).write("other/c.adb", ADA).write(
        "other/d.l5x", "<rung/>"
    )
    return project.edit("lines: 1850, mccabe: 14}", f"lines: 1850, mccabe: 14, {entry}}}  # stays")


@pytest.mark.parametrize(
    ("entry", "lines", "mccabe"),
    [
        ("source: src/a.st", 16, 7),
        ("source: src/a.st, functions: sum, part: adding", 3, 4),
        ("source: src/b.c", 6, 3),
        ("source: src", 22, 7),
        ("source: other/c.adb", 4, None),
        ("source: [src, other/d.l5x]", None, None),
        ("source: src/a.st, part: some of it", None, None),
    ],
)
def test_figures_and_what_cannot_be_measured(project, entry, lines, mccabe):
    (found,) = pointing_at(project, entry).json("measure", status=0)["code"]
    assert (found["lines"], found["mccabe"]) == (lines, mccabe)
    assert ("not-measured" in run("measure", project.folder).stderr) == (mccabe is None)


def test_documents_change_only_on_request(project):
    before = contents(pointing_at(project, "source: src").folder)
    assert "22 (declared: 1,850)" in run("measure", project.folder, "--dry-run").stdout
    assert contents(project.folder) == before
    run("measure", project.folder)
    assert contents(project.folder).items() - before.items() == {
        ("files/code-metrics.csv", project.read("files/code-metrics.csv").encode())
    }
    assert ",src/a.st,Sum,3,4," in project.read("files/code-metrics.csv")
    run("measure", project.folder, "--update")
    text = project.read("gate.md")
    assert (
        "lines: 22, mccabe: 7, source: src}  # stays" in text and "    lines: 22\n" in text and "answer: 1k-5k" in text
    )
    assert text.count("[metrics, code-metrics]") == 2 and project.rules() == []
    updated = contents(project.folder)
    run("measure", project.folder, "--update")
    assert contents(project.folder) == updated


@pytest.mark.parametrize(
    ("entry", "words"),
    [("source: src, functions: Summ", '"Sum"'), ("source: nowhere.c", "does not exist"), ("source: ../..", "outside")],
)
def test_a_source_that_is_not_there(project, entry, words):
    assert words in run("measure", pointing_at(project, entry).folder, status=1).stderr


def test_a_users_own_file_is_not_taken_for_the_report(project):
    pointing_at(project, "source: src").write("files/code-metrics.csv", "mine")
    run("measure", project.folder, status=1)
    assert project.read("files/code-metrics.csv") == "mine"
