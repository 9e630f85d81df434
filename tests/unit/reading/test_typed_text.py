import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import html

from ramsfile.reading.markdown import parser
from ramsfile.reading.typed_text import as_markdown, as_typed

PIECES = [
    *"*_\\`[]()<>!&;#~|-+=:@^. \n\té1a",
    "\n\n",
    "<!--",
    "-->",
    "```",
    "&amp;",
    "1. ",
    "    ",
    "http://x",
    "[^1]: ",
]
texts = st.lists(st.sampled_from(PIECES), max_size=14).map("".join).filter(lambda text: "##" not in text)


def lines(text):
    return [line.split() for line in text.split("\n") if line.strip()]


@settings(max_examples=1500)
@given(texts)
def test_the_page_shows_what_was_typed(text):
    page = html.fromstring(f"<div>{parser().render(as_markdown(text))}</div>")
    assert {element.tag for element in page.iter()} <= {"div", "p", "br"}
    assert lines(page.text_content()) == lines(text)
    assert len(page.findall(".//br")) + len(page.findall("p")) == len(lines(text))


@settings(max_examples=500)
@given(texts)
def test_it_comes_back_as_it_was_typed(text):
    assert lines(as_typed(as_markdown(text))) == lines(text)


def test_ordinary_prose_stays_as_it_is():
    text = "Lines_of_code < 5,000 & List<int> #2 (§4.2): ~3 - a | b.\n\n1.5 times.\n### More"
    assert as_markdown(text) == text


@pytest.mark.parametrize("markdown", ["**Bold** and 2\\*3", "a \\* b <!-- why -->", "See [plan] \\*", "`a\\*b`"])
def test_formatting_is_not_shown_as_plain_text(markdown):
    assert as_typed(markdown) == markdown


@pytest.mark.parametrize(
    ("before", "typed", "markdown"),
    [
        ("one two\nthree", "one 2\nthree\nfour", "one 2\nthree  \nfour"),
        ("Use `a`.", "Use `a*b*c` or a*b.", "Use `a*b*c` or a\\*b."),
        ("```\na\n```", "```\na*b\nc\n```\n*", "```\na*b\nc\n```\n\\*"),
        ("| a |\n|---|\n| b |", "| a |\n|---|\n| b |\n| c_ |", "| a |\n|---|\n| b |\n| c\\_ |"),
        ("a > b", "> b", "\\> b"),
    ],
)
def test_an_edit_escapes_only_what_is_new(before, typed, markdown):
    assert as_markdown(typed, before) == markdown
