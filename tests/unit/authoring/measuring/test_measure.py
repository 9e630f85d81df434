import csv
import hashlib
import io
import os
from importlib.metadata import version

import pytest

from tests import plc_samples as samples
from tests.plc_samples import LOGIC
from tests.support import contents, page_text, run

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
    assert samples.figures("a.st", STRUCTURED_TEXT) == {"Pump": (13, 7), "Sum": (3, 4)}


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
        ("source: 'src/*.st'", 16, 7),
        ("source: ['**/*.c', src]", 22, 7),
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


RUNG = "<RLLContent><Rung><Text>XIC(a)OTE(b);</Text></Rung></RLLContent>"
MIXED = samples.rockwell_project(samples.rockwell_routine(LOGIC) + samples.rockwell_routine(RUNG, "Lamps"))


def measured(project):
    (found,) = project.json("measure", "--dry-run")["code"]
    return found["lines"], found["mccabe"]


def test_a_drawing_leaves_the_index_to_be_estimated(project):
    pointing_at(project, "source: plc").write("plc/lock.L5X", MIXED)
    assert measured(project) == (1 + 12 + 5, None)
    message = run("measure", project.folder, "--update").stderr
    assert "must be estimated" in message and '"Main.Lamps"' in message
    assert "lines: 18, mccabe: 14," in project.read("gate.md")
    run("measure", project.folder, "--check")
    assert measured(project.edit("source: plc", "source: plc, functions: Gate")) == (12, 6)


@pytest.mark.parametrize(("name", "lines", "mccabe"), [("Gate", 5, 1), ("Open", 13, 6), ("Gate.*", 18, 6)])
def test_a_block_with_or_without_its_members(project, name, lines, mccabe):
    method = samples.twincat_part("Method", "Open", "METHOD Open", LOGIC)
    pointing_at(project, f"source: a.TcPOU, functions: {name}").write("a.TcPOU", samples.twincat("a := 1;", method))
    assert measured(project) == (lines, mccabe)


def test_what_each_export_has_a_copy_of_counts_once(project):
    routines = f"<Routines>{samples.rockwell_routine(LOGIC)}</Routines>"
    shared = f'<AddOnInstructionDefinition Name="Valve">{routines}</AddOnInstructionDefinition>'
    for name in "ab":
        project.write(f"plc/{name}.L5X", samples.rockwell_project("", shared))
    assert measured(pointing_at(project, "source: plc")) == (12 + 1 + 1, 6)


def test_what_is_passed_over_in_a_folder_is_listed(project):
    others = {
        "src/.old.st": LOGIC,
        "src/IEC.lby": "<Library/>",
        "src/IEC.prg": '<?xml version="1.0"?><Program/>',
        "src/Lock.plcproj": "<Project/>",
        "src/ignored.st": LOGIC,
    }
    for name, text in others.items():
        project.write(name, text)
    pointing_at(project, "source: src").write(".gitignore", "ignored.st").start_history()
    (found,) = project.json("measure")["code"]
    assert (found["lines"], found["passed_over"]) == (22, list(others))
    listing = run("measure", project.folder).stdout
    assert all(name in listing and name in project.read("files/code-metrics.csv") for name in others)


@pytest.mark.parametrize(
    ("name", "text", "status_of_check"),
    [
        ("src/e.st", "IF a THEN", 1),
        ("src/e.TcPOU", "<TcPlcObject>", 1),
        ("src/e.L5X", samples.rockwell_project('<EncodedData Name="Secret"/>'), 1),
        ("src/e.ld", "a ladder in a format of its own", 0),
        ("src/e.prg", "PROGRAM p END_PROGRAM", 0),
        ("src/e.xml", "<FBType/>", 0),
    ],
)
def test_a_figure_is_never_partial(project, name, text, status_of_check):
    pointing_at(project, "source: src").write(name, text)
    assert measured(project) == (None, None)
    before = contents(project.folder)
    assert name in run("measure", project.folder, "--update").stderr
    assert name in run("measure", project.folder, "--check", status=status_of_check).stderr
    assert contents(project.folder) == before


@pytest.mark.skipif(os.name == "nt", reason="needs symbolic links")
def test_a_link_to_code_elsewhere_leaves_no_figure(project, tmp_path_factory):
    elsewhere = tmp_path_factory.mktemp("elsewhere") / "e.st"
    elsewhere.write_text(LOGIC)
    (pointing_at(project, "source: src").folder / "src/e.st").symlink_to(elsewhere)
    assert measured(project) == (None, None)
    assert "src/e.st" in run("measure", project.folder, "--check", status=1).stderr


def test_check_compares_and_writes_nothing(project):
    run("measure", project.folder, "--check")
    before = contents(pointing_at(project, "source: src").folder)
    message = run("measure", project.folder, "--check", status=1).stderr
    assert f"gate.md:{project.line_of('source: src')}" in message
    assert "`mccabe` is declared as 14, but measured as 7" in message
    run("measure", project.folder, "--check", "--update", status=2)
    assert contents(project.folder) == before
    run("measure", project.folder, "--update")
    run("measure", project.folder, "--check")


def test_check_compares_the_aspects_figures_if_the_entry_has_none(project):
    pointing_at(project, "source: src").edit("lines: 1850, mccabe: 14, ", "")
    assert "`lines` is declared as 1,850" in run("measure", project.folder, "--check", status=1).stderr


@pytest.mark.parametrize("source", ["nowhere.st", "'src/*.scl'", "empty.st"])
def test_check_fails_on_a_source_with_no_code(project, source):
    pointing_at(project, f"source: {source}").write("empty.st", "(* to do *)")
    run("measure", project.folder, "--check", status=1)


def test_the_report_has_a_row_for_each_unit(project):
    run("measure", pointing_at(project, "source: src, functions: [Sum, f]").folder)
    rows = csv.DictReader(io.StringIO(project.read("files/code-metrics.csv")))
    units = {row["function"]: row for row in rows if row["line"]}
    assert {name: row["counted_in"] for name, row in units.items()} == {"Pump": "", "Sum": "gate", "f": "gate", "g": ""}
    assert units["Sum"]["line"] == "17"
    assert units["Sum"]["sha256"] == hashlib.sha256(STRUCTURED_TEXT.encode()).hexdigest()
    assert units["Sum"]["tool"] == f"ramsfile {version('ramsfile')}"
    assert units["f"]["tool"] == f"lizard {version('lizard')}, ramsfile {version('ramsfile')}"


def page_of(project):
    return page_text(project.build("--no-reports") / "tubs/gate.html")


def test_the_page_names_the_most_complex_units_as_they_were_reported(project):
    run("measure", pointing_at(project, "source: src").folder, "--update")
    text = page_of(project.write("src/a.st", "a := 1;"))
    positions = [text.index(name) for name in ("Most complex units", "a.st:2", "a.st:17", "b.c:2")]
    assert positions == sorted(positions)
    assert "does not agree" not in text and "may be more complex" not in text
    assert "does not agree" in page_of(project.edit("lines: 22, mccabe: 7", "lines: 22, mccabe: 6"))


def test_the_page_says_when_part_has_no_index(project):
    run("measure", pointing_at(project, "source: plc").write("plc/lock.L5X", MIXED).folder)
    text = page_of(project)
    assert "Main.Gate" in text and "may be more complex" in text


def test_a_damaged_report_names_no_units(project):
    run("measure", pointing_at(project, "source: src").folder)
    project.edit(",Sum,3,", ",Sum,three,", "files/code-metrics.csv")
    assert "Most complex units" not in page_of(project)
