import re
import zipfile

import docx
import pytest
from pypdf import PdfReader

from tests.support import docx_text, pdf_text, run, squeezed

LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="10"><rect width="30" height="10"/></svg>'


@pytest.mark.parametrize(("name", "text_of"), [("report.pdf", pdf_text), ("report.docx", docx_text)])
def test_the_example_has_each_part_in_order(example_site, name, text_of):
    parts = (
        "Software reliability assessment",
        "Summary",
        "5.18·10⁻⁴",
        "Document control",
        "Contents",
        "1.5 Architecture",
        "2 Tasks",
        "3 Fault trees",
        "4 Event trees and outcomes",
        "5.2 Modules",
        "6.1 Lower both gates",
        "A Evidence register",
        "Accepted warnings",
        "The three misses were all in storms",
        "Glossary",
        "References",
    )
    assert re.search(".*".join(re.escape(squeezed(part)) for part in parts), squeezed(text_of(example_site / name)))


def test_the_docx_has_working_references_and_repeats_its_table_headers(example_site):
    with zipfile.ZipFile(example_site / "report.docx") as archive:
        body, styles = (archive.read(f"word/{name}.xml").decode() for name in ("document", "styles"))
    anchors = set(re.findall(r'w:anchor="(\w+)"', body))
    assert len(anchors) > 100 and anchors <= set(re.findall(r'bookmarkStart [^>]*w:name="(\w+)"', body))
    assert "tblHeader" in body and "PAGEREF" in body
    assert set(re.findall(r'Style w:val="(RAMS[^"]+)"', body)) <= set(re.findall(r'w:styleId="(\w+)"', styles))


def test_a_draft_is_marked_on_each_page(project):
    assert "DRAFT" not in pdf_text(project.report("pdf"))
    project.add("status: draft")
    assert all("DRAFT" in page.extract_text() for page in PdfReader(project.report("pdf")).pages)
    assert "DRAFT" in docx.Document(project.report("docx")).sections[0].header.paragraphs[-1].text


def test_the_revision_table_comes_from_tags_or_else_from_commits(project):
    project.start_history()
    project.edit("Two workshops", "Three workshops", "index.md").commit("Reword the process")
    assert "Reword the process" in docx_text(project.report("docx"))
    project.git("tag", "v1.0", "-m", "First issue")
    text = docx_text(project.report("docx"))
    assert "First issue" in text and "Reword the process" not in text


def test_a_logo_and_a_reference_document(project):
    house = docx.Document()
    house.sections[0].header.paragraphs[0].text = "House header"
    house.styles["Normal"].font.name = "Verdana"
    house.save(project.folder / "house.docx")
    project.write("logo.svg", LOGO).add("report: {logo: logo.svg, reference_docx: house.docx}", "index.md")
    made = docx.Document(project.report("docx"))
    assert (made.sections[0].header.paragraphs[0].text, made.styles["Normal"].font.name) == ("House header", "Verdana")
    assert len(made.inline_shapes) == 2
    assert "/XObject" in PdfReader(project.report("pdf")).pages[0]["/Resources"]
    broken = run("report", project.write("house.docx", "no zip").folder, "-o", project.folder / "r.docx", status=1)
    assert "reference document" in broken.stderr


def test_a_damaged_image_is_named(project):
    project.write("a.png", b"\x89PNG\r\n\x1a\nbroken").edit("Why size is so.", "![a](a.png)")
    assert "a.png" in run("report", project.folder, "-o", project.folder / "r.pdf", status=1).stderr


@pytest.mark.parametrize(
    ("command", "kind"), [("report", "pdf"), ("report", "docx"), ("export", "xlsx"), ("export", "xml")]
)
def test_only_our_own_untouched_output_is_replaced(project, command, kind):
    project.write("tree.md", "---\nkind: fault-tree\ntop: gate\n---\n")
    path = project.folder.with_name(f"out.{kind}")
    for _ in range(2):
        run(command, project.folder, "-o", path)
    edited = path.read_bytes()[:50] + b"!" + path.read_bytes()[51:]
    path.write_bytes(edited)
    assert "--force" in run(command, project.folder, "-o", path, status=1).stderr
    assert path.read_bytes() == edited
    run(command, project.folder, "-o", path, "--force")
    project.write(f"plan.{kind}", "evidence").edit("reference: DOC-1", f"file: plan.{kind}", "evidence.md")
    run(command, project.folder, "-o", project.folder / f"plan.{kind}", "--force", status=1)
