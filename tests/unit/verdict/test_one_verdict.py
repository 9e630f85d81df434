"""The verdict itself, and that each output shows the same one."""

import shutil

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import EXAMPLE, PUBLIC_DATA, Project, docx_text, page_text, run
from tests.verdicts import outcome, reservations

ACCEPT = "accept: {figure-without-evidence: The maker gave it by telephone.}"


def without_source(project):
    return project.edit(", evidence: plan}", "}", "tree.md")


def test_met(judged):
    assert judged.json("verdict", status=0) == {
        "verdict": "met",
        "requirements": [{"id": "gate", "figure": 1e-3, "requirement": 1e-3, "met": True}],
        "reservations": [],
        "accepted": [],
    }
    assert "Nobody has approved" in run("verdict", judged.folder).stdout


def test_a_missed_requirement_is_not_met_whatever_is_accepted_or_open(project):
    project.add("requirement: 1.0e-4\nstatus: draft\naccept: {requirement-not-met: It is close.}")
    assert project.json("verdict", status=1)["verdict"] == "not-met"


def test_without_a_requirement_nothing_is_shown(project):
    assert project.json("verdict", status=1)["verdict"] == "not-shown"


def test_a_missing_figure_is_not_shown(judged):
    verdict = judged.answer("testing", "exellent").json("verdict", status=1)
    assert verdict["verdict"] == "not-shown"
    assert verdict["requirements"] == [{"id": "gate", "figure": None, "requirement": 1e-3, "met": None}]


def test_the_verdict_is_on_the_whole_file_whichever_document_is_named(treed):
    run("verdict", without_source(treed).folder / "gate.md", status=1)


def test_check_lists_reservations_apart_and_still_passes(treed):
    listed = without_source(treed).json("check", "--strict", status=0)
    assert listed["findings"] == []
    assert listed["reservations"] == treed.json("verdict")["reservations"] != []
    line = treed.line_of("pump: {", "tree.md")
    assert f"tree.md:{line}:3: reservation[figure-without-evidence]" in run("check", treed.folder).stdout


def test_only_the_document_that_it_names_can_accept_a_reservation(treed):
    assert outcome(without_source(treed).add(ACCEPT, "index.md").add(ACCEPT)) == "not-shown"
    verdict = treed.add(ACCEPT, "tree.md").json("verdict", status=0)
    assert [(each["rule"], each["document"]) for each in verdict["accepted"]] == [("figure-without-evidence", "floods")]


def test_an_acceptance_needs_a_reason(treed):
    assert outcome(without_source(treed).add("accept: {figure-without-evidence: TODO}", "tree.md")) == "not-shown"


def test_a_doubt_about_what_no_requirement_rests_on_is_no_reservation(judged):
    judged.heir("variant", "status: draft")
    assert outcome(judged) == "met"
    assert "No requirement applies to variant." in run("verdict", judged.folder).stdout


@pytest.mark.parametrize(
    ("old", "new", "name", "words"),
    [
        ("", "", "met", "Verdict: met"),
        ("2.0e-3", "1.0e-3", "not-met", "Verdict: not met"),
        (", evidence: plan}", "}", "not-shown", "Verdict: not shown"),
    ],
)
def test_each_output_shows_it(treed, tmp_path, old, new, name, words):
    treed.edit(old, new, "tree.md")
    run("export", treed.folder, "-o", tmp_path / "book.xlsx")
    run("report", treed.folder, "-o", tmp_path / "report.docx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx")
    assert treed.load().verdict == outcome(treed) == name
    assert run("verdict", treed.folder, status=None).stdout.startswith(words + "\n")
    assert words in page_text(treed.build("--no-reports") / "index.html")
    assert words in docx_text(tmp_path / "report.docx")
    assert book["Verdict"]["A2"].value == words
    assert words in [cell.value for cell in book["Results"]["B"]]


def test_a_figure_with_a_reservation_is_not_green(treed):
    site = without_source(treed).build("--no-reports")
    assert "met with reservation" in page_text(site / "trees/floods.html")
    assert "nothing backs the figure of pump" in page_text(site / "index.html")


def test_an_accepted_reservation_stands_before_the_figures(treed):
    text = page_text(without_source(treed).add(ACCEPT, "tree.md").build("--no-reports") / "index.html")
    assert text.index("Verdict: met") < text.index("The maker gave it by telephone.") < text.index("Top events")


def test_what_no_check_can_weigh_stands_beside_the_verdict(example):
    example.add("mission_time: 12", "trees/barrier-stays-open.md")
    text = run("verdict", example.folder, status=None).stdout
    assert "The Q of level-forecast comes from another method than TOPAAS." in text
    assert "count for a mission of 12 hours" in text


def test_the_example_is_met_and_approved(example):
    assert (outcome(example), example.json("verdict")["accepted"]) == ("met", [])
    assert reservations(example.add("approvals_required: 2", "index.md")) == [("stale-approval", "index")]


@pytest.mark.skipif(not (PUBLIC_DATA / "sample").is_dir(), reason="needs the public test data, in RAMSFILE_TEST_DATA")
def test_the_public_sample_with_its_tree_is_met(tmp_path):
    folder = shutil.copytree(PUBLIC_DATA / "sample", tmp_path / "sample")
    shutil.copy(PUBLIC_DATA / "sample-tree/station.md", folder)
    verdict = Project(folder, filled=False).json("verdict", status=0)
    assert verdict["reservations"] == verdict["accepted"] == []


def results_of(project):
    rams = project.load()
    doubts = sorted((each.rule, each.document, each.message) for each in rams.reservations)
    return rams.verdict, rams.requirements, doubts, rams.tubs, rams.trees, project.json("tree")["trees"]


@settings(max_examples=6)
@given(random=st.randoms(use_true_random=True), is_doubtful=st.booleans())
def test_renaming_and_reordering_files_changes_no_result(tmp_path_factory, random, is_doubtful):
    project = Project(shutil.copytree(EXAMPLE, tmp_path_factory.mktemp("moved") / "rams"), filled=False)
    if is_doubtful:
        project.edit(", evidence: handbook §7}", "}", "trees/barrier-stays-open.md")
    before = results_of(project)
    renamed = {}
    for path in sorted(project.folder.glob("*/*.md")):
        folder = random.choice(["a", "tubs", "trees", "z"])
        renamed[path] = f"{folder}/{random.randrange(10**9)}.md"
    for path, name in renamed.items():
        if path.stem not in project.read("index.md"):  # a link's address is part of the text that holds it
            project.write(name, path.read_bytes())
            path.unlink()
    assert results_of(project) == before
