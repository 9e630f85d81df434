"""The editor, by clicks and typing alone."""

import re
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.editing import running
from tests.support import ROOT, SCORE, Project, pdf_text, squeezed

FIGURES = {"count": "3", "mccabe": "14", "lines": "1850", "coverage": "65%", "runs_per_year": "40"}
WAIT = 20_000
expect.set_options(timeout=WAIT)


@pytest.fixture
def window(browser):
    """Opens windows of one browser. A script error, a breach of the policy or a request elsewhere fails the test."""
    context = browser.new_context(viewport={"width": 1366, "height": 768}, locale="en-GB")
    context.set_default_timeout(WAIT)
    trouble = []

    def on_console(message):
        # A refusal is an answer, though the console lists it.
        if message.type == "error" and "Failed to load resource" not in message.text:
            trouble.append(message.text)

    context.on("console", on_console)
    context.on("weberror", lambda error: trouble.append(str(error.error)))
    context.on("request", lambda asked: urlsplit(asked.url).hostname == "127.0.0.1" or trouble.append(asked.url))

    def opened(address):
        page = context.new_page()
        page.goto(address)
        return page

    yield opened
    context.close()
    assert trouble == []


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def go(page, name, title=None):
    page.locator("nav").get_by_role("link", name=name).click()
    expect(page.locator("main:not([inert]) h1")).to_have_text(title or name)


def field(page, label):
    return page.get_by_label(label, exact=True).and_(page.locator("input, select, textarea"))


def fill(page, texts):
    for label, text in texts.items():
        field(page, label).fill(text)


def choose(page, choices):
    for label, choice in choices.items():
        field(page, label).select_option(label=choice)


def save(page):
    press(page, "Save")
    expect(page.locator("#status")).to_have_text("Saved")


def create(page, kind, title):
    press(page, kind)
    page.get_by_role("dialog").get_by_label("Title").fill(title)
    press(page, "Create")
    expect(page.locator("h1")).to_have_text(title)


def drop(page, target, name, text):
    make = "([name, text]) => { const held = new DataTransfer(); held.items.add(new File([text], name)); return held; }"
    target.dispatch_event("drop", {"dataTransfer": page.evaluate_handle(make, [name, text])})


def assert_all_controls_are_named(page):
    tree = page.locator("body").aria_snapshot()
    assert re.findall(r"^\s*- (?:textbox|combobox|button|checkbox|radio|link|searchbox)(?! \").*", tree, re.M) == []


def tutorials_sheet(folder):
    text = re.search(r'title="workshop.csv"\n(.*?)```', (ROOT / "docs/tutorial.md").read_text("utf-8"), re.S)[1]
    (folder / "workshop.csv").write_text(text)
    return folder / "workshop.csv"


def start_from(page, sheet):
    press(page, "Start from a spreadsheet")
    with page.expect_file_chooser() as chooser:
        press(page, "Choose a file…")
    chooser.value.set_files(sheet)
    expect(page.locator("#preview")).to_contain_text("score −3⅓")
    assert_all_controls_are_named(page)
    press(page, "Import this")
    expect(page.locator("#verdict")).to_have_attribute("data-outcome", "not-shown")


def document_the_tub(page):
    page.get_by_role("link", name="Testing › Test report").click()
    expect(field(page, "Test report")).to_be_focused()
    drop(page, page.locator("#rf-testing .slot:visible"), "Dossier of the supplier.txt", "All that they recorded.")
    expect(field(page, "Test report")).to_have_value("dossier-of-the-supplier")
    expect(page.locator("#status")).to_have_text("Saved")
    fill(page, {"Title": "Start the pump", "Supplier": "Example Controls", "Version": "1.0"})
    press(page, "Add a row: Code")
    page.keyboard.type("pump.st")
    # More than once, since a filled-in field can call for another.
    for _ in range(2):
        shown = "[data-item] :is(textarea, select, input):not(.list > * + *):visible"
        for name in page.locator(shown).evaluate_all(
            "all => all.filter((each) => !each.value).map((each) => each.name)"
        ):
            answer(page.locator(f'[name="{name}"]'), name)
    choose(page, {"Status": "Final"})
    assert_all_controls_are_named(page)
    save(page)
    expect(page.locator("#figures")).to_contain_text("Q = 10⁻³")


def answer(control, name):
    key = re.split(r"[./]", name)[-1]
    if "features" in name:
        control.select_option("goal-oriented")
    elif key == "basis":
        control.select_option("measured")
    elif key == "coverage_of":
        control.select_option("paths")
    elif "evidence" in name:
        control.fill("dossier-of-the-supplier")
    elif key not in ("function_points", "generated"):
        control.fill(FIGURES.get(key, "The workshop found this."))


def add_task_and_tree(page):
    create(page, "New task", "No start")
    fill(page, {"How it fails": "The pump is not started within a minute.", "Division": "One module does it."})
    press(page, "Add a row: Scenarios")
    fill(page, {"TUBs, Scenarios 1": "start-pump"})
    choose(page, {"Status": "Final"})
    save(page)
    create(page, "New fault tree", "The polder floods")
    fill(page, {"Top gate": "floods", "Requirement, per demand": "2e-3"})
    press(page, "Add a row: Gates")
    fill(page, {"Id, Gates 1": "floods", "Inputs, Gates 1": "no-start", "Inputs, Gates 1 2": "motor"})
    press(page, "Add a row: Basic events")
    fill(page, {"Id, Basic events 1": "motor", "Probability, Basic events 1": "4e-4"})
    expect(page.locator("#figures")).to_contain_text("1.40·10⁻³")  # 1 − 0.999 × 0.9996
    expect(page.locator("#drawing")).to_contain_text("motor")
    page.locator("#to-do").get_by_role("link", name="Basic events › motor › Evidence").click()
    page.keyboard.type("dossier-of-the-supplier table 4")
    choose(page, {"Status": "Final"})
    assert_all_controls_are_named(page)
    save(page)


def complete_the_dossier(page):
    go(page, "Dossier", "workshop")
    press(page, "Add a row: Analysts")
    analyst = {"Name": "Analyst", "Organisation": "Example Assurance", "Qualifications": "Ten years"}
    fill(page, {f"{label}, Analysts 1": text for label, text in analyst.items()})
    fill(page, {"Title": "Pumping station", "Approvals required": "1"})
    fill(page, dict.fromkeys(("Analysis process", "Production process", "Architecture", "Limitations"), "As it was."))
    choose(page, {"Status": "Final", "Phase": "Production", "Basic quality assurance": "Yes"})
    choose(page, {"Independent, Analysts 1": "Yes"})
    page.keyboard.press("ControlOrMeta+s")
    expect(page.locator("#status")).to_have_text("Saved")


def test_from_a_spreadsheet_to_an_approved_report(window, tmp_path):
    station = Project(tmp_path / "station", filled=False)
    station.folder.mkdir()
    with running(station.folder) as address:
        page = window(address)
        start_from(page, tutorials_sheet(tmp_path))
        assert "token" not in page.url
        document_the_tub(page)
        add_task_and_tree(page)
        complete_the_dossier(page)
        go(page, "Approvals")
        press(page, "Read: Start the pump")
        expect(page.get_by_role("dialog")).to_contain_text("The workshop found this.")
        page.keyboard.press("Escape")
        press(page, "Tick all that are ready")
        fill(page, {"Approved by": "Lead reviewer"})
        press(page, "Approve")
        expect(page.get_by_text("approved by Lead reviewer")).to_have_count(4)
        go(page, "Changes")
        press(page, "Start keeping a history")
        fill(page, {"Message": "First version", "Your name": "Analyst", "Your e-mail address": "analyst@example.org"})
        press(page, "Commit")
        expect(page.get_by_text("All changes are committed.")).to_be_visible()
        go(page, "Verdict")
        expect(page.locator("#verdict")).to_have_text("Verdict: met")
        go(page, "Reports")
        with page.expect_download(timeout=4 * WAIT) as download:
            press(page, "Download the PDF")
            expect(page.get_by_role("progressbar")).to_be_visible()
        report = squeezed(pdf_text(Path(download.value.path())))
    assert download.value.suggested_filename == "Pumping-station.pdf"
    assert squeezed("Verdict: met") in report and squeezed("Lead reviewer") in report
    assert station.json("verdict", status=0)["verdict"] == "met"
    assert (station.git("status", "--porcelain"), station.git("log", "--format=%an: %s")) == (
        "",
        "Analyst: First version",
    )


def test_two_windows_that_clash_show_both_and_lose_nothing(window, project):
    with running(project.folder) as address:
        first, second = (window(f"{address}#/document?file=gate.md") for _ in range(2))
        expect(field(second, "Title")).to_be_visible()
        fill(first, {"Title": "First title", "Supplier": "First supplier"})
        fill(second, {"Title": "Second title", "Version": "2.0"})
        save(first)
        saved = project.read("gate.md")
        press(second, "Save")
        row = second.locator("#clash tr", has_text="Changed in both")
        expect(row).to_contain_text(re.compile("Second title.*First title"))
        assert project.read("gate.md") == saved
        row.get_by_label("First title").check()
        press(second, "Go on with these choices")
        save(second)
    assert project.read("gate.md") == saved.replace('"1.10"', '"2.0"')


def test_typed_text_outlives_a_reload_and_the_server(window, project):
    project.heir("heir")
    with running(project.folder, "--no-browser") as address:
        page = window(f"{address}#/document?file=heir.md")
        card = page.locator("#rf-inspections")
        expect(card).to_contain_text("Inherited from Close the gate")
        card.get_by_role("radio", name="Fagan inspections").check()
        expect(page.locator("#score")).to_have_text("Score −4⅙")  # −3⅔ − ½
        page.reload()
        expect(card).to_contain_text("This replaces the answer in Close the gate")
    card.get_by_label("Rationale").fill("Typed with no <b>server</b>.")
    press(page, "Save")
    expect(page.get_by_role("alert")).to_contain_text("The editor has stopped")
    page.close()
    with running(project.folder, "--no-browser") as address:
        page = window(f"{address}#/document?file=heir.md")
        expect(page.locator("#rf-inspections").get_by_label("Rationale")).to_have_value("Typed with no <b>server</b>.")
        save(page)
    assert "answer: fagan" in project.read("heir.md") and "Typed with no <b>server</b>." in project.read("heir.md")


def test_an_event_tree_is_made_in_tables(window, project):
    with running(project.folder) as address:
        page = window(address)
        create(page, "New event tree", "High water")
        fill(page, {"Frequency per year": "0,5"})
        press(page, "Add a row: Steps")
        fill(page, {"Id, Steps 1": "closes", "Fails by, Steps 1": "stays-open"})
        for number, (name, case) in enumerate({"dry": "works", "flood": "fails"}.items(), start=1):
            press(page, "Add a row: Sequences")
            fill(page, {f"Id, Sequences {number}": name, f"Outcome, Sequences {number}": name})
            page.get_by_label(f"When, Sequences {number}").get_by_label("closes").select_option(case)
            press(page, "Add a row: Outcomes")
            fill(page, {f"Id, Outcomes {number}": name})
        expect(page.locator("#figures")).to_contain_text("flood: 5.00·10⁻⁴ per year")  # 0.5 × 10⁻³
        expect(page.locator("#drawing svg")).to_contain_text("closes")
        save(page)
    assert "when: {closes: fails}" in project.read("event-trees/high-water.md")


def test_a_warning_is_accepted_and_shared_answers_become_a_profile(window, project):
    project.write("twin.md", project.read("gate.md").replace("gate", "twin")).edit("[gate]", "[gate, twin]", "task.md")
    project.edit("fault_tree: plan\n", "", "index.md")
    with running(project.folder) as address:
        page = window(address)
        page.get_by_role("link", name="Accept with a reason").click()
        expect(field(page, "Reason, Accepted warnings and reservations 1")).to_be_focused()
        page.keyboard.type("It follows later")
        save(page)
        go(page, "From shared answers", "Make a profile from shared answers")
        for title in ("Close the gate", "Close the twin"):
            page.get_by_role("checkbox", name=title).check()
        page.get_by_role("checkbox", name="Size").uncheck()
        fill(page, {"Title": "The team"})
        press(page, "Make the profile")
        expect(page.locator("h1")).to_have_text("The team")
    assert "no-fault-tree: It follows later" in project.read("index.md")
    assert "extends: [the-team]" in project.read("twin.md") and project.read("twin.md").count("answer:") == 1
    assert (project.tub("twin")["score"], project.rules()) == (SCORE, [])
