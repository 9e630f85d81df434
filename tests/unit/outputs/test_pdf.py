"""The PDF's tags, attachments, parts and volumes."""

import io
import json
import re
import shutil
import subprocess
from importlib.metadata import version

import pytest
from pypdf import PdfReader

from ramsfile.base.progress import counted
from ramsfile.outputs.report import pdf, portions, volumes
from ramsfile.outputs.site import publication
from tests.support import EXAMPLE, Project, docx_text, page_text, pdf_text, run, squeezed
from tests.tagged import pages_that_end_in_a_heading, tags_in, tags_on

SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="9"><rect width="9" height="9"/></svg>'
ROWS = "".join(f"| row{number}. | b |\n" for number in range(70))
AWKWARD = f"""\
![](square.svg) A note[^a] and [a link](https://example.org/a).

###### Too deep

###

| [Linked head](https://example.org/b) | b |
|---|---|
{ROWS}
| Only | a head |
|---|---|

[^a]: The note.
"""


def claims(reader):
    metadata = reader.root_object["/Metadata"].get_data().decode()
    return re.findall(r"<(pdfaid:part|pdfaid:conformance|pdfuaid:part)>(\w+)", metadata)


ARCHIVAL_AND_ACCESSIBLE = [("pdfaid:part", "3"), ("pdfaid:conformance", "A"), ("pdfuaid:part", "1")]


@pytest.fixture(scope="module")
def bound(tmp_path_factory):
    """A report with awkward content, set in parts."""
    project = Project(tmp_path_factory.mktemp("bound") / "rams").write("square.svg", SQUARE)
    project.edit("Why size is so.", AWKWARD)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(portions, "MOST_IN_PART", 500)
        patch.setattr(pdf, "MOST_AT_ONCE", 1)
        first = project.report("pdf").read_bytes()
        path = project.report("pdf")
    assert path.read_bytes() == first
    return path


@pytest.fixture(params=["whole", "bound"])
def either(request):
    if request.param == "whole":
        return request.getfixturevalue("example_site") / "report.pdf"
    return request.getfixturevalue("bound")


def test_it_is_tagged_with_a_text_for_each_figure_and_no_heading_is_skipped_or_left_behind(either):
    reader = PdfReader(either)
    assert sorted(claims(reader)) == sorted(ARCHIVAL_AND_ACCESSIBLE)
    tags = list(tags_in(reader))
    figures = [tag["/Alt"] for tag in tags if tag["/S"] == "/Figure"]
    assert len(figures) >= 2 and all(figures)
    levels = [int(tag["/S"][2]) for tag in tags if re.fullmatch(r"/H\d", tag["/S"])]
    assert all(level <= before + 1 for before, level in zip([0, *levels], levels, strict=False))
    assert pages_that_end_in_a_heading(reader) == []


@pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF is not on the PATH")
@pytest.mark.parametrize("flavour", ["3a", "ua1"])
def test_verapdf_accepts_it(either, flavour):
    done = subprocess.run([shutil.which("verapdf"), "-f", flavour, "--format", "text", either], capture_output=True)
    assert done.stdout.startswith(b"PASS")


def test_after_binding_each_page_finds_its_own_tags(bound):
    reader = PdfReader(bound)
    tags = list(tags_in(reader))
    in_tree = {tag.indirect_reference.idnum for tag in tags}
    for page in reader.pages:
        assert {tag.indirect_reference.idnum for tag in tags_on(reader, page)} <= in_tree
        assert page.indirect_reference in [tag.get("/Pg") for tag in tags_on(reader, page)]
    ids = [tag["/ID"] for tag in tags if "/ID" in tag]
    headers = {name for tag in tags for each in tag.get("/A", ()) for name in each.get("/Headers", ())}
    assert len(set(ids)) == len(ids) and headers and headers <= set(ids)


def test_a_report_in_parts_keeps_its_text_page_numbers_and_references(bound):
    reader = PdfReader(bound)
    texts = [squeezed(page.extract_text()) for page in reader.pages]
    assert all(f"Page{number}of{len(texts)}" in text for number, text in enumerate(texts[1:], start=2))
    assert all(text.count("Fictionallock") for text in texts)
    assert re.findall(r"row(\d+)\.", "".join(texts)) == [str(number) for number in range(70)]
    listed = int(re.search(r"AEvidenceregister\.+(\d+)", "".join(texts))[1])
    assert "AEvidenceregister" in texts[listed - 1]
    links = [link.get_object() for page in reader.pages for link in page.get("/Annots", ())]
    assert all(link["/A"]["/URI"].startswith("https://") for link in links if "/A" in link)
    assert reader.pages[listed - 1].indirect_reference in [link["/Dest"][0] for link in links if "/Dest" in link]
    bookmarks = {squeezed(each.title): each for each in reader.outline if not isinstance(each, list)}
    assert reader.get_destination_page_number(bookmarks["AEvidenceregister"]) == listed - 1
    assert "results.json" in reader.attachments


def test_the_results_and_the_compilers_papers_are_attached(example_site):
    attached = {name: files[0] for name, files in PdfReader(example_site / "report.pdf").attachments.items()}
    assert attached["results.json"] == (example_site / "results.json").read_bytes()
    assert attached["trees.json"] == (example_site / "trees.json").read_bytes()
    assert attached["safety-compiler - safety-compiler.txt"] == (EXAMPLE / "files/safety-compiler.txt").read_bytes()
    assert not any("metrics" in name for name in attached)


def test_confidential_papers_are_not_attached(project):
    project.write("a/paper.txt", "Open").write("b/paper.txt", "Secret").write("c/paper.txt", "Also open")
    items = "  a: {title: A, file: a/paper.txt}\n  b: {title: B, file: b/paper.txt, confidential: true}\n"
    project.edit("items:\n", f"items:\n{items}  c: {{title: C, file: c/paper.txt}}\n", "evidence.md")
    project.answer("compiler", "{answer: calibrated, evidence: {certificate: a, safe_subset: b, calibration: c}}")
    attached = PdfReader(project.report("pdf")).attachments
    assert [files for name, files in attached.items() if name.endswith(".txt")] == [[b"Open"], [b"Also open"]]


def test_each_output_names_the_version(example_site):
    texts = pdf_text(example_site / "report.pdf"), docx_text(example_site / "report.docx")
    for text in (*texts, page_text(example_site / "index.html")):
        assert f"ramsfile {version('ramsfile')}" in text


def test_a_large_site_has_its_reports_in_volumes(project, monkeypatch):
    monkeypatch.setattr(volumes, "TUBS_PER_VOLUME", 2)
    monkeypatch.setattr(publication, "MOST_TUBS_IN_ONE_FILE", 2)
    site = project.heir("lock").heir("pump").build()
    complete = squeezed(docx_text(project.report("docx")))
    number = re.search(r"(\d\.3)pump", complete)[1]
    for kind, text_of in (("pdf", pdf_text), ("docx", docx_text)):
        names = [f"report.{kind}", f"report-volume-01.{kind}", f"report-volume-02.{kind}"]
        main, first, second = (squeezed(text_of(site / name)) for name in names)
        assert "Whysizeisso" in first and "Whysizeisso" not in main and "Evidenceregister" in main
        assert "Appendixvolume2of2" in second and f"{number}pump" in second and "pump" in main
        assert all(name in (site / "index.html").read_text(encoding="utf-8") for name in names)
    last = PdfReader(site / "report-volume-02.pdf")
    assert sorted(claims(last)) == sorted(ARCHIVAL_AND_ACCESSIBLE)
    assert json.loads(last.attachments["ramsfile-record.json"][0])["record"]["volume"] == 2


def test_no_volume_is_written_over_a_users_file(project):
    taken = project.folder.with_name("r-volume-01.docx")
    taken.write_bytes(b"Mine")
    run("report", project.folder, "-o", taken.with_name("r.docx"), "--volumes", status=1)
    assert taken.read_bytes() == b"Mine" and not taken.with_name("r.docx").exists()


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, is_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr("sys.stderr", stream)
    assert list(counted("ab", "messages.report.setting-part")) == ["a", "b"]
    assert (" 2 " in stream.getvalue()) == is_terminal
