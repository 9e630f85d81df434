import json
from itertools import product

import pytest
from lxml import html

from ramsfile.base import limits
from ramsfile.methods.trees.cases import branches
from ramsfile.outputs.record import Options, record_of
from ramsfile.outputs.site.publication import Publication
from ramsfile.pages.content import Figure
from ramsfile.pages.context import Context
from ramsfile.pages.figures.event_tree import Layout
from ramsfile.reading.locate import Location
from ramsfile.results.analysing import analyse
from ramsfile.review.history import History
from tests.event_trees import RAIN, by_id, with_storm
from tests.support import docx_text, page_text, pdf_text, squeezed


@pytest.fixture
def storm(project):
    return with_storm(project)


def drawn_words(page):
    """For each drawing on the page: each text, with its x and its y."""
    drawings = html.fromstring(page.read_bytes().decode()).xpath("//figure//svg")
    return [[(each.text, float(each.get("x")), float(each.get("y"))) for each in svg.iter("text")] for svg in drawings]


def test_steps_across_the_top_success_upward_and_the_results_at_the_right(storm):
    words = drawn_words(storm.build("--no-reports") / "event-trees/storm.html")[0]
    x = {text: left for text, left, _ in words}
    y = {text: top for text, _, top in words}
    assert x["The sea rises"] < x["The barrier closes"] < x["The pumps keep up"] < x["flooded"] < x["5.45·10⁻²"]
    assert y["The barrier closes"] == y["The pumps keep up"] < y["closed"] < y["pumped"] < y["flooded"]
    assert y["works"] < y["fails"]
    assert [text for text, _, top in words if top == y["flooded"]] == ["flooded", "5.45·10⁻²", "The polder floods"]


def test_a_sequence_that_leaves_out_an_earlier_step_has_two_lines():
    sequences = [{"b": False}, {"b": True, "a": False}, {"b": True, "a": True}]
    assert Layout(["a", "b"], branches(["a", "b"], sequences, 4)).ends == [0, 1, 0, 2]
    assert branches(["a", "b"], sequences, 3) is None


def with_all_cases(project, count):
    steps = {f"s{number}": {"fails": "a"} for number in range(count)}
    cases = [dict(zip(steps, states, strict=True)) for states in product(["works", "fails"], repeat=count)]
    sequences = {f"q{number}": {"when": case, "outcome": "dry"} for number, case in enumerate(cases)}
    fields = f"initiator: {{frequency: 1}}\nsteps: {json.dumps(steps)}\nsequences: {json.dumps(sequences)}"
    return project.write("all.md", f"---\nkind: event-tree\n{fields}\n---\n")


def test_a_long_tree_is_cut_into_sheets_that_each_have_the_headings(storm):
    sheets = drawn_words(with_all_cases(storm, 5).build("--no-reports") / "event-trees/all.html")
    texts = [[text for text, _, _ in sheet] for sheet in sheets]
    assert ["s4" in sheet for sheet in texts] == [True, True]
    assert [text for sheet in texts for text in sheet if text.startswith("q")] == [f"q{n}" for n in range(32)]


def test_a_tree_that_is_too_large_to_draw_keeps_its_tables(storm, monkeypatch):
    monkeypatch.setattr(limits, "DRAWN_SEQUENCES", 2)
    text = page_text(storm.build("--no-reports") / "event-trees/storm.html")
    assert "too large to draw" in text
    assert "5.45·10⁻²" in text


def test_the_site_leads_from_the_verdict_to_the_software(storm):
    site = storm.write("rain.md", RAIN.replace("fails: b}", "fails: stays-open}")).build("--no-reports")
    assert "The polder floods" in page_text(site / "index.html")
    assert "The polder stays dry" not in page_text(site / "index.html")
    flood = page_text(site / "outcomes/flood.html")
    for words in ("5.65·10⁻² per year", "once in 18 years", "Software accounts for 3.5%", "96.5%", "Fussell"):
        assert words in flood
    tree = page_text(site / "event-trees/storm.html")
    assert "From this tree" in tree
    assert "How this step fails: The pumps keep up" in tree  # that gate is in no fault tree's drawing
    assert "The polder floods" in page_text(site / "tubs/gate.html")
    assert "rain" in page_text(site / "tasks/stays-open.html")
    assert by_id(json.loads((site / "trees.json").read_bytes())["outcomes"])["flood"]["frequency"] == pytest.approx(
        0.0565
    )


@pytest.mark.parametrize(
    ("old", "new"), [("outcome: flood", "outcome: flod"), ("steps:", "steps: ["), ("fails: barrier}", "fails: z}")]
)
def test_an_event_tree_with_an_error_shows_no_figure(storm, old, new):
    storm.write("rain.md", RAIN).edit(old, new, "storm.md").add("outcomes: {flood: {}, dry: {}}", "rain.md")
    record = record_of(Location(storm.folder), History(), Options(no_reports=True))
    site = Publication(Context(analyse(Location(storm.folder)), History()), record, print)
    pages = {entry.address: entry.make() for entry in site.entries()}
    assert pages["event-trees/storm"].blocks[0].title == "This event tree has no figures"
    assert pages["outcomes/flood"].blocks[0].title == "This outcome has no figure"


def test_both_reports_in_dutch_keep_users_text_as_text(storm):
    storm.edit("language: en", "language: nl", "index.md").edit("The polder floods", '"<b>#Nat</b>"', "storm.md")
    site = storm.build()
    for text in (
        pdf_text(site / "report.pdf"),
        docx_text(site / "report.docx"),
        page_text(site / "outcomes/flood.html"),
    ):
        assert squeezed("Dit gevolg heeft een frequentie van 5,45·10⁻² per jaar") in squeezed(text)
        assert "<b>#Nat</b>" in squeezed(text)


def test_a_tree_is_still_drawn_while_the_one_that_lists_its_outcomes_is_broken(storm):
    storm.write("rain.md", RAIN).edit("steps:", "steps: [", "storm.md")
    record = record_of(Location(storm.folder), History(), Options(no_reports=True))
    site = Publication(Context(analyse(Location(storm.folder)), History()), record, print)
    page = next(entry.make() for entry in site.entries() if entry.address == "event-trees/rain")
    assert any(">flood<" in block.svg for block in page.blocks if isinstance(block, Figure))
