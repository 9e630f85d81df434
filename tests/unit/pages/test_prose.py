import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ramsfile.documents.kinds import read_document
from ramsfile.outputs.site.html import Html
from ramsfile.pages.prose import Prose, plain_paragraphs
from tests.support import docx_text, page_text, pdf_text


def html(blocks):
    return Html(str, {}).blocks(blocks)


@settings(max_examples=400)
@given(
    st.lists(st.sampled_from([*"a1.)-+=>:!\"'(]é", " ", "  ", "\n", "\n\n", "word", "a\u00a0b"]), max_size=10).map(
        "".join
    )
)
def test_plain_paragraphs_are_the_parsed_ones(text):
    document = read_document("a.md", f"## A\n{text}".encode())
    section = document.body.sections[1]
    if section.text and (quick := plain_paragraphs(section.text)) is not None:
        assert html(quick) == html(Prose(None, document, None).parsed_section(section, 2))


def test_ordinary_markdown_works_in_each_output(project):
    text = (
        "**Bold**.md, `code`, ~~gone~~ and a note.[^n] <!-- private -->\n\n| Left | Right |\n|--|--:|\n| a \\| b "
        "| 2 |\n\n"
        "3. third\n   - inner\n\n> quoted\n\n---\n\n```c`\nint x;\n```\n\n### Deeper\n[the "
        "task](task.md#division), [metrics](files/metrics.csv), "
        "![diagram](d.svg) ![far](https://example.org/far.png)"
    )
    project.write("d.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>').write(
        "notes.md", "# Notes\nAn appendix."
    )
    site = (
        project.edit("Why size is so.", text.replace("c`", "c"))
        .edit("Why testing is so.", "So.\n\n[^n]: Defined elsewhere.")
        .build("--strict")
    )
    page = (site / "tubs/gate.html").read_bytes().decode()
    for markup in (
        "<strong>Bold</strong>.md",
        '<ol start="3">',
        "tasks/stays-open.html#division",
        'href="../evidence/metrics.html">metrics',
        'src="data:image/svg',
        '<a href="https://example.org/far.png">far',
    ):
        assert markup in page
    for output in (page_text(site / "tubs/gate.html"), pdf_text(site / "report.pdf"), docx_text(site / "report.docx")):
        assert all(words in output for words in ("a | b", "Defined elsewhere.", "inner", "quoted", "int x;", "Deeper"))
        assert "private" not in output
    assert page_text(site / "appendices/notes.html") == "Notes An appendix."


@pytest.mark.parametrize(
    "text",
    ["> " * 45 + "deep", "- " * 45 + "deep", "*a _b " * 400 + "deep" + " b_ a*" * 400, "x[^a]\n\n[^a]: deep[^a]"],
)
def test_deep_nesting_keeps_its_text(project, text):
    site = project.edit("Why size is so.", text).build()
    assert "deep" in page_text(site / "tubs/gate.html") and "deep" in "".join(pdf_text(site / "report.pdf").split())
