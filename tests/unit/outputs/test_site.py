import errno
import hashlib
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import unquote, urldefrag
from urllib.request import ProxyHandler, build_opener

import pytest
from lxml import html
from openpyxl import load_workbook

from tests.support import ROOT, Project, contents, docx_text, page_text, pdf_text, run


def mkdocs(folder, *arguments):
    return subprocess.run(
        [sys.executable, "-m", "mkdocs", *arguments],
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )


def assert_links_work(site):
    pages = {
        path: html.fromstring(path.read_bytes().decode()) for path in site.rglob("*.html") if path.name != "404.html"
    }
    ids = {path: set(page.xpath("//@id")) for path, page in pages.items()}
    for path, page in pages.items():
        for link in page.xpath("//@href | //@src"):
            if not link.startswith(("https:", "data:")):
                file, anchor = map(unquote, urldefrag(link))
                target = (path.parent / file).resolve() if file else path
                target = target / "index.html" if target.is_dir() else target
                assert target.is_file() and (not anchor or anchor in ids[target]), (path, link)


def test_each_link_of_the_example_leads_somewhere(example_site):
    assert_links_work(example_site)


def test_the_front_page_gives_the_verdict_first(project):
    project.add("requirement: 1e-4\nstatus: draft").answer("changes", "few").edit("production", "design", "index.md")
    text = page_text(project.build("--no-reports") / "index.html")
    assert text.index("Not all requirements are met") < text.index("needs count") < text.index("10⁻³")
    assert "not met provisional draft indication" in text


def test_an_evidence_page_has_the_checksum_and_all_that_cite_it(project):
    site = project.heir("variant").build("--no-reports")
    content = (project.folder / "files/metrics.csv").read_bytes()
    text = page_text(site / "evidence/metrics.html")
    assert hashlib.sha256(content).hexdigest() in text and text.count("variant") == 2
    assert (site / "files/metrics/metrics.csv").read_bytes() == content


def test_confidential_and_uncited_evidence_is_in_no_output(project, tmp_path):
    project.write("files/SECRET-cv.md", "SECRET person").write("files/spare.md", "SECRET spare")
    items = (
        "  cv: {title: CVs, file: files/SECRET-cv.md, url: 'https://SECRET', description: SECRET, confidential: true}\n"
    )
    items += "  twin: {title: Twin, file: files/SECRET-cv.md}\n  SECRET: {title: SECRET title, file: files/spare.md}\n"
    project.edit("items:\n", f"items:\n{items}", "evidence.md").edit("cvs: plan,", "cvs: [cv, twin],").start_history()
    site = project.build("--strict")
    run("export", project.folder, "-o", tmp_path / "book.xlsx")
    assert [name for name, content in contents(site).items() if b"SECRET" in content or "SECRET" in name] == []

    cells = [str(cell) for sheet in load_workbook(tmp_path / "book.xlsx") for row in sheet.values for cell in row]
    assert "SECRET" not in pdf_text(site / "report.pdf") + docx_text(site / "report.docx") + "".join(cells)
    assert "CVs" in cells and "confidential" in page_text(site / "evidence/cv.html")
    assert "unusable-image" in project.edit("Why size is so.", "![x](files/SECRET-cv.md)").rules()


@pytest.mark.parametrize("name", ["index", "CON", "één", "-x"])
def test_any_id_gets_a_page(project, name):
    site = project.edit("id: gate", f"id: {name}").edit("[gate]", f"[{name}]", "task.md").build("--no-reports")
    assert_links_work(site)
    assert len(list(site.glob("tubs/*.html"))) == 1


def test_a_failed_build_leaves_the_previous_site_whole(project, monkeypatch):
    site = project.build("--no-reports")
    before = contents(site.parent)
    real = Path.write_bytes

    def full_disk(path, content):
        if path.name == "results.csv":
            raise OSError(errno.ENOSPC, "No space left on device")
        return real(path, content)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", full_disk)
        assert (
            "No space left"
            in run("build", project.folder, "-o", site, "--no-reports", status=1).stderr.splitlines()[-1]
        )
    assert contents(site.parent) == before
    run("build", project.answer("changes", "few").folder, "-o", site, status=1)
    assert contents(site) == {name[5:]: content for name, content in before.items() if name.startswith("site/")}


def test_users_own_files_are_never_deleted(project):
    before = contents(project.folder)
    for target in (project.folder, project.folder / "files", project.folder / "gate.md", project.folder.parent):
        run("build", project.folder, "-o", target, "--no-reports", status=1)
    assert contents(project.folder) == before
    site = project.heir("variant").build("--no-reports")
    (site / "CNAME").write_text("mine")
    (project.folder / "variant.md").unlink()
    project.edit("  - {tubs: [variant]}\n", "", "task.md").build("--no-reports")
    assert (site / "CNAME").read_text() == "mine" and not (site / "tubs/variant.html").exists()


def test_a_site_inside_the_rams_file_is_not_read_as_part_of_it(project, monkeypatch):
    project.edit("reference: DOC-1", "file: files/x.md", "evidence.md").write("files/x.md", "x")
    monkeypatch.chdir(project.folder)
    run("build", "--no-reports")
    first = contents(project.folder / "site")
    run("build", "--no-reports", "--strict")
    assert contents(project.folder / "site") == first


@pytest.mark.parametrize("source", ["rams", "docs/rams"])
def test_plain_mkdocs_in_a_users_own_site(tmp_path, source):
    project = Project(tmp_path / source).write("files/uncited.txt", "x")
    config = (
        f"site_name: Mine\ntheme: material\nplugins:\n  - search\n  - ramsfile: {{source: {source}, reports: false}}\n"
    )
    Project(tmp_path, filled=False).write("mkdocs.yml", config).write("docs/index.md", "[RAMS](rams-file/tubs/gate.md)")
    assert mkdocs(tmp_path, "build", "--strict").returncode == 0
    built = contents(tmp_path / "site")
    assert "rams-file/tubs/gate/index.html" in built and not any("uncited" in name for name in built)
    (tmp_path / "site/404.html").unlink()
    assert_links_work(tmp_path / "site")
    before = contents(tmp_path / "site")
    project.edit("coverage: 65", "coverage: 49")
    assert "low-coverage" in mkdocs(tmp_path, "build", "--strict").stderr
    project.answer("changes", "few")
    failed = mkdocs(tmp_path, "build")
    assert failed.returncode == 1 and "missing-field" in failed.stderr and "Traceback" not in failed.stderr
    assert contents(tmp_path / "site") == before


def test_the_manual_builds_strictly(tmp_path):
    done = mkdocs(ROOT, "build", "--strict", "--site-dir", tmp_path)
    assert done.returncode == 0, done.stderr
    assert_links_work(tmp_path)
    assert (tmp_path / "example/report.pdf").is_file()


def test_the_server_shows_errors_and_lives_on(project):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]

    def wait_for(words):
        for _ in range(300):
            try:
                page = (
                    build_opener(ProxyHandler({}))
                    .open(f"http://127.0.0.1:{port}/tubs/gate.html", timeout=30)
                    .read()
                    .decode()
                )
            except OSError:
                page = ""
            if words in page:
                return page
            time.sleep(0.2)
        pytest.fail(f"the page never said {words!r}")

    project.edit("answer: few", "answer: fwe")
    with subprocess.Popen([sys.executable, "-m", "ramsfile", "serve", project.folder, "--port", str(port)]) as server:
        try:
            assert "10⁻" not in wait_for("unknown-answer")
            project.edit("aspects:", "aspects: [")
            wait_for("invalid-yaml")
            project.edit("aspects: [", "aspects:").edit("fwe", "few")
            wait_for("Q = 10⁻³")
        finally:
            server.terminate()
