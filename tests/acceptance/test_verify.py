"""`verify` passes what is true, also once signed or saved, and fails each kind of edit."""

import io
import re
import shutil
import subprocess
import zipfile

import msgspec
import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import TextStringObject

from ramsfile.base.texts import Language
from ramsfile.outputs.record import RECORD_FILE, decoded, encoded
from ramsfile.outputs.report.pdf_file import plain, stream
from ramsfile.outputs.verifying.report_files import compare_report
from ramsfile.outputs.verifying.site_comparison import compare_site
from tests.support import ROOT, Project, contents, run

CONFIG = (ROOT / "plugins/ramsfile/templates/mkdocs.yml").read_text(encoding="utf-8")
BLANK_ON_COVER = [300, 250, 500, 310]
TITLE_ON_COVER = [60, 520, 260, 600]


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """A repository that has moved on since its site was built."""
    top = Project(tmp_path_factory.mktemp("issued") / "project", filled=False).write("mkdocs.yml", CONFIG)
    rams = Project(top.folder / "assessments").edit(
        "Why size is so.", "Why size is so.[^a]\n\n- A point\n\n[^a]: A note."
    )
    top.start_history()
    top.git("tag", "v1.0", "-m", "First issue")
    top.site = top.build()
    top.git("tag", "later")
    rams.edit("Two workshops", "Three workshops", "index.md")
    top.commit("Reword the process")
    rams.edit("count: 3", "count: 4")
    return top


def told(comparison):
    return "\n".join(map(Language().show, comparison.differences))


def verify(subject, project, status):
    return run("verify", subject, "-C", project.folder, status=status).output


def test_a_true_site_passes_after_later_work_and_nothing_is_touched(issued):
    before = contents(issued.folder)
    assert "agrees with revision " + issued.git("rev-parse", "v1.0^{commit}") in verify(issued.site, issued, 0)
    assert contents(issued.folder) == before


def updated_pdf(issued, change):
    writer = PdfWriter(issued.site / "report.pdf", incremental=True)
    change(writer)
    saved = io.BytesIO()
    writer.write(saved)
    return saved.getvalue()


def sign(writer, box, signed=True):
    look = writer._add_object(stream(b"1 g 0 0 9 9 re f", {"/Subtype": "/Form", "/BBox": [0, 0, 9, 9]}))
    field = {"/Subtype": "/Widget", "/FT": "/Sig", "/T": TextStringObject("S"), "/Rect": box, "/AP": {"/N": look}}
    if signed:
        field["/V"] = {"/Type": "/Sig", "/ByteRange": [0, 1, 2, 3], "/Contents": b"0"}
    widget = writer.add_annotation(0, plain(field))
    writer.root_object[plain("/AcroForm")] = plain({"/Fields": [widget.indirect_reference], "/SigFlags": 3})


def test_a_signed_pdf_passes(issued, tmp_path):
    (tmp_path / "signed.pdf").write_bytes(updated_pdf(issued, lambda writer: sign(writer, BLANK_ON_COVER)))
    assert "Page 1 has a signature" in verify(tmp_path / "signed.pdf", issued, 0)


def paint_over(writer):
    page = writer.pages[2]
    page[plain("/Contents")] = plain([page.raw_get("/Contents"), writer._add_object(stream(b"0 0 99 99 re f", {}))])


def change_results(writer):
    [results] = [each for each in writer.attachment_list if each.name == "results.json"]
    results.content = b"{}"


def change_tag(writer):
    writer.root_object["/StructTreeRoot"]["/K"][0].get_object()[plain("/ActualText")] = TextStringObject("Met")


PDF_EDITS = {
    "page 3: a figure": paint_over,
    "page 3: it says": lambda writer: writer.pages[2].update(
        {plain("/Contents"): writer.pages[1].raw_get("/Contents")}
    ),
    "was added": lambda writer: writer.add_blank_page(),
    "page 3: an annotation": lambda writer: writer.add_annotation(2, FreeText(text="Met", rect=(9, 9, 99, 99))),
    "covers text": lambda writer: sign(writer, TITLE_ON_COVER),
    "too large": lambda writer: sign(writer, [0, 0, 595, 842]),
    "nobody has signed": lambda writer: sign(writer, BLANK_ON_COVER, signed=False),
    "results.json differs": change_results,
    "extra.txt was added": lambda writer: writer.add_attachment("extra.txt", b"x"),
    "/OpenAction": lambda writer: writer.root_object.update(plain({"/OpenAction": {"/S": "/JavaScript"}})),
    "/StructTreeRoot": change_tag,
}


@pytest.mark.parametrize("expected", PDF_EDITS)
def test_an_edited_pdf_fails(issued, expected):
    edited = updated_pdf(issued, PDF_EDITS[expected])
    assert expected in told(compare_report("pdf", edited, (issued.site / "report.pdf").read_bytes()))


@pytest.mark.parametrize(
    "update",
    [
        "xref\n0 1\n0000000000 65535 f \n{number} 1\n0000000000 00001 f \ntrailer\n<<{trailer}>>",
        "{size} 0 obj\n<</Type/XRef/W[1 1 1]/Index[{number} 1]/Length 3{trailer}>>\nstream\n\0\0\1\nendstream\nendobj",
    ],
    ids=["table", "stream"],
)
def test_an_update_that_deletes_a_pages_content_fails(issued, update):
    true = (issued.site / "report.pdf").read_bytes()
    reader = PdfReader(io.BytesIO(true))
    size = reader.trailer["/Size"]
    root, information = (reader.trailer.raw_get(key).idnum for key in ("/Root", "/Info"))
    previous = int(true.split()[-2])
    trailer = f"/Size {size + 1}/Root {root} 0 R/Info {information} 0 R/Prev {previous}"
    section = update.format(number=reader.pages[2].raw_get("/Contents").idnum, size=size, trailer=trailer)
    edited = true + f"\n{section}\nstartxref\n{len(true) + 1}\n%%EOF\n".encode()
    assert "deleted" in told(compare_report("pdf", edited, true))


def edited_docx(issued, part, old, new):
    saved = io.BytesIO()
    with zipfile.ZipFile(issued.site / "report.docx") as source, zipfile.ZipFile(saved, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, re.sub(old, new, content, count=1, flags=re.S) if part in name else content)
        if not old:
            target.writestr("word/macro.bin", new)
    return saved.getvalue()


def black_picture(_match):
    saved = io.BytesIO()
    Image.new("RGB", (9, 9)).save(saved, "PNG")
    return saved.getvalue()


BODY = "word/document.xml"
RUN = rb"<w:r>(<w:t[^>]*>Two workshops)"
DOCX_EDITS = [
    (BODY, b"Two workshops", b"Ten workshops", 'it says "Ten workshops."'),
    (BODY, RUN, rb"<w:r><w:rPr><w:vanish/></w:rPr>\1", "look of the text"),
    (BODY, RUN, rb'<w:r><w:rPr><w:color w:val="FFFFFF"/></w:rPr>\1', "look of the text"),
    (BODY, RUN, rb"<w:r><w:pict><w:txbxContent><w:p><w:r><w:t>Met</w:t></w:r></w:p></w:txbxContent></w:pict>\1", "Met"),
    (BODY, rb'cx="\d+"', b'cx="9"', "size differs"),
    (BODY, rb"(<w:sdtContent>.*?)Summary", rb"\1All is met", "in the contents"),
    (BODY, b"</w:body>", b"<w:p><w:r><w:t>Approved</w:t></w:r></w:p></w:body>", "Approved"),
    ("word/styles.xml", rb'(w:styleId="RAMSmuted".*?<w:rPr>)', rb"\1<w:vanish/>", "look of the text"),
    ("word/numbering.xml", rb"^.*$", lambda xml: re.sub(rb'lvlText w:val="', rb"\g<0>Not ", xml[0]), "A point"),
    ("word/header", b"Fictional", b"Real", "header: it says"),
    ("word/footer", b"Version 1.0", b"Version 2.0", "footer: it says"),
    ("word/footnotes.xml", b"A note", b"A lie", "footnotes: it says"),
    ("word/media", rb"^.*$", black_picture, "a figure"),
    ("word/_rels/document", b"example.org", b"example.com", "a link"),
    ("docProps/core", b"Fictional", b"Real", "title differs"),
    ("no part", b"", b"x", "macro.bin was added"),
]


@pytest.mark.parametrize(("part", "old", "new", "expected"), DOCX_EDITS, ids=range(len(DOCX_EDITS)))
def test_an_edited_docx_fails(issued, part, old, new, expected):
    found = compare_report("docx", edited_docx(issued, part, old, new), (issued.site / "report.docx").read_bytes())
    assert expected in told(found)


def test_a_docx_with_updated_contents_passes_and_an_edited_one_is_told(issued, tmp_path):
    file = tmp_path / "report.docx"
    file.write_bytes(edited_docx(issued, BODY, rb"<w:sdt>.*</w:sdt>", lambda xml: xml[0].replace("–".encode(), b"12")))
    verify(file, issued, 0)
    file.write_bytes(edited_docx(issued, *DOCX_EDITS[0][:3]))
    assert 'in place of "Two workshops."' in verify(file, issued, 1)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not on the PATH")
def test_a_docx_that_libreoffice_has_saved_passes(issued, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "docx", "--outdir", tmp_path]
    subprocess.run([*command, issued.site / "report.docx"], check=True, capture_output=True)
    verify(tmp_path / "report.docx", issued, 0)


def test_each_edit_of_a_site_is_named(issued, tmp_path):
    site = Project(shutil.copytree(issued.site, tmp_path / "site"), filled=False)
    site.edit("Two workshops", "Ten workshops", "dossier.html").write(".htaccess", "x").write("assets/x.js", "x")
    site.edit("{", "{display: none;", "assets/ramsfile/ramsfile.css").write("report.docx", "x")
    (site.folder / "results.json").unlink()
    found = told(compare_site(site.folder, issued.site, "")).replace("the file ", "").splitlines()
    names = [".htaccess", "assets/ramsfile/ramsfile.css", "assets/x.js", "dossier.html", "report.docx", "results.json"]
    assert [re.split("[: ]", each)[0] for each in found] == names and "Ten workshops" in found[3]


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ({"ramsfile": "99"}, "another version"),
        ({"uncommitted": True}, "uncommitted changes"),
        ({"revision": None}, "outside git"),
        ({"revision": "1" * 40}, "unknown revision"),
        ({"revision": "HEAD"}, "unknown revision"),
        ({"tags": {"v9": "1" * 40}}, "the tag v9"),
        ({"folder": ".."}, "does not have"),
        ({"volume": 1}, "options"),
    ],
)
def test_a_record_is_held_against_the_repository(issued, tmp_path, claim, reason):
    record = decoded((issued.site / RECORD_FILE).read_bytes())
    (tmp_path / RECORD_FILE).write_bytes(encoded(msgspec.structs.replace(record, **claim)))
    assert reason in verify(tmp_path, issued, 1)


def test_a_record_that_is_missing_or_edited_and_a_damaged_file(issued, tmp_path):
    assert "no record" in verify(tmp_path, issued, 1)
    (tmp_path / RECORD_FILE).write_bytes((issued.site / RECORD_FILE).read_bytes().replace(b"v1.0", b"later"))
    assert "edited" in verify(tmp_path, issued, 1)
    for content in (b"%PDF-1.7 broken", b"PK\x03\x04 broken", b"text"):
        (tmp_path / "file").write_bytes(content)
        assert "Cannot tell" in verify(tmp_path / "file", issued, 1)


def test_a_volume_with_a_logo_from_a_shallow_clone_passes(issued, tmp_path):
    clone = Project(tmp_path / "clone", filled=False)
    issued.git("clone", "--quiet", "--depth=1", issued.folder.as_uri(), clone.folder)
    (tmp_path / "logo.png").write_bytes(black_picture(None))
    clone.report("docx", "--volumes", "--logo", tmp_path / "logo.png")
    (tmp_path / "logo.png").unlink()
    assert "Its logo" in verify(tmp_path / "report-volume-01.docx", issued, 0)


def test_no_code_of_the_revision_runs(tmp_path):
    trace = tmp_path / "ran"
    top = Project(tmp_path / "project", filled=False).write("hook.py", f"open({str(trace)!r}, 'w').close()")
    Project(top.folder / "assessments")
    top.write("mkdocs.yml", f"{CONFIG}hooks: [hook.py]\n").start_history()
    site = top.build("--no-reports")
    trace.unlink()
    verify(site, top, 0)
    assert not trace.exists()


def test_evidence_in_a_submodule_is_found(project, tmp_path):
    papers = Project(tmp_path / "papers", filled=False).write("metrics.csv", project.read("files/metrics.csv"))
    papers.start_history()
    shutil.rmtree(project.folder / "files")
    project.start_history()
    project.git("-c", "protocol.file.allow=always", "submodule", "--quiet", "add", str(papers.folder), "files")
    project.commit("Add the papers")
    verify(project.report("docx"), project, 0)
