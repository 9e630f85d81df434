import random
import re

import pytest

from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import questionnaire
from ramsfile.reading.typed_text import as_markdown
from tests.support import contents, page_text, run
from tests.unit.reading.test_typed_text import PIECES

METHOD = questionnaire()


def open_form(page, site, start=None):
    page.goto((site / "workshop.html").as_uri())
    if start:
        page.select_option("#rf-start", start)
        page.wait_for_selector('[name="testing"]:checked')


def choose(page, key, answer):
    page.check(f'[name="{key}"][value="{answer}"]')


def saved(page):
    with page.expect_download() as download:
        page.click("#rf-save")
    return download.value.path().read_bytes().decode()


def shown_score(page):
    return page.get_attribute("#rf-score", "data-score")


def test_the_arithmetic_agrees_with_pythons(page, example_site):
    rng = random.Random(6)
    questionnaires = [
        {
            key: rng.choice(list(aspect.answers)[rng.choice([0, -3]) :])
            for key, aspect in METHOD.aspects.items()
            if rng.random() > 0.03
        }
        for _ in range(1000)
    ]
    open_form(page, example_site)
    theirs = page.evaluate(
        "all => all.map(RamsForm.score).map((each) => each && [...each.total, each.exponent])", questionnaires
    )
    scores = [topaas.score_of(METHOD, answers) for answers in questionnaires]
    assert theirs == [
        None if score is None else [score.numerator, score.denominator, topaas.exponent_of(score)] for score in scores
    ]
    assert 50 < scores.count(None) < 500


def test_a_filled_in_form_saves_a_document_that_checks_cleanly(page, project):
    open_form(page, project.build("--no-reports"))
    for name, text in {
        "id": "valve",
        "title": 'Valve: "open" #2',
        "supplier": "Example Valves",
        "version": "1.10",
    }.items():
        page.fill(f'[name="{name}"]', text)
    page.click("#rf-add-module")
    page.fill('[name="code.0.module"]', "valve.st")
    answers = {key: each.name for key, each in project.load().tubs["gate"].answers.items()} | {"changes": "frequent"}
    figures = {
        "count": "9",
        "mccabe": "14",
        "lines": "1.850",
        "coverage": "65,5%",
        "runs_per_year": "40",
        "function_points": "",
    }
    for key, answer in answers.items():
        choose(page, key, answer)
        # Twice, since a filled-in field can call for another.
        for _ in range(2):
            for field in page.locator(f"#rf-{key} [data-item] :is(input:not([type]), textarea, select):visible").all():
                name = field.get_attribute("name")
                if field.evaluate("each => each.tagName") == "SELECT":
                    field.select_option(index=2 if "features" in name else 1)
                else:
                    field.fill(
                        "plan §2"
                        if ".evidence." in name
                        else figures.get(name.partition(".")[2], "Because.\n## Size" if "rationale" in name else "So")
                    )
    page.reload()
    assert shown_score(page) == "-3" and not page.is_visible("text=The documentation is incomplete")
    project.write("valve.md", saved(page)).edit("[gate]", "[gate, valve]", "task.md").edit(
        "status: draft\n", "", "valve.md"
    )
    assert (project.rules(), project.tub("valve")["score"], project.tub("valve")["title"]) == (
        [],
        "-3",
        'Valve: "open" #2',
    )


def test_it_asks_for_what_the_answer_needs_and_switches_column(page, example_site):
    open_form(page, example_site)

    def asked(key):
        return [each.get_attribute("data-item") for each in page.locator(f"#rf-{key} [data-item]:visible").all()]

    choose(page, "architecture", "passive")
    assert asked("architecture") == ["rationale", "evidence.description", "evidence.design_references"]
    choose(page, "architecture", "unknown")
    assert asked("architecture") == ["why_not_scored", "why_not_worse"]
    page.check('[name="cots"]')
    choose(page, "process", "sil-3")
    assert asked("process") == [
        "rationale",
        "certified_version",
        "evidence.certificate",
        "evidence.installation_conditions",
    ]
    assert (
        page.is_disabled('[name="testing"][value="none"]')
        and page.inner_text('#rf-testing [data-answer="low"] i') == "+⅔"
    )
    assert page.inner_text(".rf-q") == "No score"


def test_an_incomplete_form_saves_a_draft_and_a_contradicted_one_does_not(page, project):
    open_form(page, project.build("--no-reports"))
    page.fill('[name="id"]', "valve")
    choose(page, "compiler", "familiar")
    page.fill('[name="compiler.evidence.prior_use"]', "ask the supplier")
    choose(page, "size", "under-1k")
    page.fill('[name="size.lines"]', "12.000")
    page.click("#rf-save")
    assert "Mend" in page.inner_text("#rf-message")
    choose(page, "size", "10k-50k")
    project.write("valve.md", saved(page))
    assert {each.severity for each in project.findings()} == {"warning"}
    assert project.tub("valve")["score"] == "1/3" and "ask the supplier" in project.read("valve.md")


@pytest.mark.parametrize("name", ["closure-decision", "level-forecast", "safety-closure", "gate-recovery"])
def test_starting_from_a_tub_loses_nothing(page, example_site, example, name):
    open_form(page, example_site, name)
    assert shown_score(page) == example.tub(name)["score"]
    text, comments = re.subn(r"# Saved from the workshop form .*\n", "", saved(page))
    assert comments == 1 and text.encode() == contents(example.folder)[f"tubs/{name}.md"]
    assert example.write(f"tubs/{name}.md", saved(page)).rules() == []


def test_edits_keep_comments_aliases_and_inheritance(page, example):
    file = "tubs/gate-recovery.md"
    example.edit("  complexity:", "  # By the supplier.\n  complexity:  # measured in May", file).add(
        "x_ticket: {id: 7}", file
    )
    open_form(page, example.build("--no-reports"), "gate-recovery")
    page.fill('[name="complexity.distribution"]', "Split anew.")
    choose(page, "compiler", "arbitrary")
    choose(page, "client", "distant")
    page.click("#rf-client .rf-revert")
    example.write(file, saved(page))
    tub = example.tub("gate-recovery")
    assert (set(example.rules()), tub["score"], shown_score(page)) == ({"stale-approval"}, "-2", "-2")
    assert [tub["aspects"][key]["from"] for key in ("compiler", "client")] == ["gate-recovery", "main-control"]
    assert all(
        words in example.read(file)
        for words in (
            "# By the supplier.",
            "# measured in May",
            "x_ticket: {id: 7}",
            "separate function blocks",
            "Split anew.",
        )
    )


def test_typed_text_is_escaped_as_python_does_it(page, example_site):
    rng = random.Random(14)
    pieces = [*PIECES, "## ", "- ", "**a**", "`a`"]
    cases = [["".join(rng.choices(pieces, k=rng.randrange(16))) for _ in range(2)] for _ in range(3000)]
    cases = [[before + typed, before, rng.random() < 0.3] for typed, before in cases]
    open_form(page, example_site)
    theirs = page.evaluate("cases => cases.map((each) => RamsForm.asMarkdown(...each))", cases)
    assert theirs == [as_markdown(*case) for case in cases]


def test_typed_text_is_that_text_on_the_page_and_in_the_next_form(page, project):
    text = r"2*3*4 in \\server\share\_old"
    open_form(page, project.edit("Why size is so.", "It is **small**.").build("--no-reports"), "gate")
    for name, typed in {
        "testing.rationale": text,
        "client.roles": text,
        "size.rationale": f"It is **small**. {text}",
    }.items():
        page.fill(f'[name="{name}"]', typed)
    page.reload()
    assert page.input_value('[name="testing.rationale"]') == text
    site = project.write("gate.md", saved(page)).build("--no-reports")
    shown = page_text(site / "tubs/gate.html")
    assert shown.count(text) == 3 and "It is small." in shown
    page.click("text=Clear")
    open_form(page, site, "gate")
    assert page.input_value('[name="testing.rationale"]') == text


def test_a_form_that_is_older_than_its_document(page, project):
    project.start_history()
    open_form(page, project.build("--no-reports"), "gate")
    for count in ("4", "5"):
        page.fill('[name="changes.count"]', count)
        assert project.write("gate.md", saved(page)).rules() == [] and project.json("check")["notices"] == []
        project.commit("Hold a workshop")
    open_form(page, project.build("--no-reports"))
    assert not page.is_visible("#rf-outdated")
    project.edit("Why size is so.", "Recounted.").commit("Recount")
    open_form(page, project.build("--no-reports"))
    assert page.is_visible("#rf-outdated")
    page.fill('[name="changes.count"]', "2")
    project.write("gate.md", saved(page)).only("older-form")


def test_an_id_that_windows_reserves(page, project, tmp_path):
    open_form(page, project.build("--no-reports"))
    page.fill('[name="id"]', "aux")
    with page.expect_download() as download:
        page.click("#rf-save")
    assert download.value.suggested_filename == "id.aux.md"
    download.value.save_as(tmp_path / "id.aux.md")
    run("import", tmp_path / "id.aux.md", "-o", project.folder)
    assert "id: aux" in project.read("tubs/id.aux.md")
