import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import html

from ramsfile.base.texts import Language
from ramsfile.model.anchors import Anchors
from ramsfile.reading import markdown_losses
from ramsfile.reading.locate import locate
from ramsfile.reading.markdown import parser, read_body
from ramsfile.results.analysing import analyse
from tests.support import EXAMPLE, page_text

TABLE = "| a | b |\n|---|---|\n"


def losses(text):
    found = markdown_losses.losses_in(read_body(text, 10), "note.md")
    return [(each.place.line - 9, Language().show(each.message)) for each in found]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (TABLE + "| 1 | 2 |\n| 1 | either | or |", 4, '"or" is not shown'),
        (TABLE + "| 1 | `x | y` |", 3, '"y`"'),
        ("a | b\n-|-\n1 | 2 | 3 | 4", 3, '"3 | 4"'),
        ("> | a |\n> |:-:|\n> | 1 | 2 |", 3, '"2"'),
        ("- | a |\n  |---|\n  | 1 | 2 |", 3, '"2"'),
        ("Text\n\n[1]: report.pdf", 3, "[1]: report.pdf"),
        ("[a]\n\n[a]: https://example.org/1\n[A]: https://example.org/2", 4, "/2"),
        ('One\n[plan](plan.md "version 2")', 2, "version 2"),
        ("![plan](a.png 'Figure 3')", 1, "Figure 3"),
        ("``` IF a THEN\nb\n```", 1, "IF a THEN"),
        ("Text\n\n<!-- fill in\n\nNot tested.\n\n<!-- help -->", 3, "Not tested."),
        ("Text <!-- a\nNot tested <!-- b --> more", 1, "Not tested"),
        ("3. a\n7. b\n8. c", 2, "item 7"),
        ("One\nso 2*3*4 cases", 2, '"2*"'),
        ("10**3 or 10**4", 1, '"10**"'),
        ("One\nsee \\\\server\\share\\_old", 2, "\\\\server\\share\\_old"),
        ("C:\\plc\\.config", 1, "backslash"),
    ],
)
def test_text_that_the_page_would_lose(text, line, words):
    ((found_line, message),) = losses(text)
    assert found_line == line and words in message


@pytest.mark.parametrize(
    "text",
    [
        TABLE + "| 1 | x \\| y |\n| 1 |\n| 1 | 2 | |",
        f"```\n{TABLE}| 1 | 2 | 3 |\n```",
        f"<!--\n{TABLE}| 1 | 2 | 3 |\n-->",
        TABLE + "\n| 1 | 2 | 3 |",
        "[a] and [text][B  c]\n\n[a]: https://example.org\n[b c]: https://example.org",
        "[//]: # (a note)",
        "Text[^1]\n\n[^1]: note",
        '[plan](plan.md) "quoted"',
        "```python\nb\n```",
        '```yaml title="a.md"\nb\n```',
        "<!-- a -->\n<!-- b -->",
        "Open with `<!--`.\n\n<!-- b -->",
        "```\n<!-- a\n```\n<!-- b -->",
        "1. a\n1. b\n1. c\n\nText\n\n4. a\n   1. x\n5. b",
        "2*3 cases, `2*3*4`, 2 * 3 * 4, 2\\*3\\*4 and *5*",
        "C:\\plc\\main.st, `\\\\server\\share`, `a \\\\server\\share b`, \\\\\\\\server\\\\share\\\\\\_old, a\\_b",
    ],
)
def test_text_that_loses_nothing(text):
    assert losses(text) == []


@given(st.lists(st.lists(st.sampled_from(["|", "|", " ", "\\|", "x", "-"]), max_size=8).map("".join), max_size=4))
def test_a_row_gets_a_notice_exactly_when_the_parser_drops_some_of_it(rows):
    text = TABLE + "\n".join(rows)
    shown = "".join(token.content for token in parser().parse(text))
    if shown.count("x") < text.count("x"):
        assert losses(text)
    elif "-" not in "".join(rows) and "\\" not in text:
        assert losses(text) == []


def notices(project):
    return [(each["rule"], each["line"]) for each in project.json("check", "--strict", status=0)["notices"]]


HEADINGS = "## Één test\n### With *stress* and [a link](https://example.org)\n> #### Quoted\n\n```\n## Code\n```\n"


@pytest.mark.parametrize(
    "address",
    [
        "#",
        "#één-test",
        "#%C3%A9%C3%A9n-test",
        "#with-stress-and-a-link",
        "#quoted",
        "task.md#Division",
        "task.md#scenarios",
        "gate.md#field-data",
        "gate.md#12-testing",
        "gate.md#score",
        "index.md#limitations",
    ],
)
def test_a_link_to_a_heading_that_exists(project, address):
    assert notices(project.write("note.md", f"[a]({address})\n\n{HEADINGS}")) == []


@pytest.mark.parametrize(
    "address", ["#nothing", "#code", "#score", "task.md#testing", "gate.md#tesitng", "p.md#testing"]
)
def test_a_link_to_a_heading_that_does_not_exist(project, address):
    project.write("p.md", "---\nkind: profile\n---\n")
    assert notices(project.write("note.md", f"Text\n[a]({address})\n\n{HEADINGS}")) == [("unknown-heading", 2)]


def test_the_nearest_heading_is_offered(project):
    (notice,) = project.write("note.md", "[a](task.md#divison)").json("check")["notices"]
    assert "task.md has no heading" in notice["message"] and '"division"' in notice["message"]


def test_a_link_may_name_each_heading_of_the_examples_pages(example_site):
    analysis = analyse(locate(EXAMPLE))
    assert analysis.notices == []
    for document in analysis.library.documents.all:
        if document.kind == "evidence":
            continue
        page = f"{document.folder}/{document.id}.html" if document.folder else "dossier.html"
        ids = html.fromstring((example_site / page).read_bytes()).xpath("//article//*[self::h2 or self::h3]/@id")
        assert ids and [name for name in ids if not Anchors().has(document, name)] == [], page


def test_a_footnote_that_cannot_show_as_one_shows_where_it_stands(project):
    project.write("note.md", "Text[^a]\n\n### Title[^c]\n\n[^a]: First[^b]\n\n[^b]: Second\n\n[^c]: Third\n")
    (page,) = project.build("--no-reports").glob("*/note.html")
    assert all(word in page_text(page) for word in ("First", "Second", "Third"))
