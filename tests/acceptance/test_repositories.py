"""Repositories as organisations have them: Git LFS, submodules, and a git that fails."""

import hashlib
import shutil

import pytest

from tests.support import Project, contents, page_text, run
from tests.verdicts import approve, outcome, reservations

REAL = b"module,lines\r\ngate.st,1850\r\n"
METRICS = "files/metrics.csv"
LOCAL_SUBMODULES = ("-c", "protocol.file.allow=always")
needs_lfs = pytest.mark.skipif(not shutil.which("git-lfs"), reason="needs Git LFS")


def pointer_to(content):
    digest = hashlib.sha256(content).hexdigest()
    return f"version https://git-lfs.github.com/spec/v1\noid sha256:{digest}\nsize {len(content)}\n"


def is_unchanged(project, base="HEAD"):
    return "Nothing changed" in run("diff", base, "-C", project.folder, "--fail-on-weaker", status=None).stdout


def subjects(project):
    return [each["subject"] for each in project.json("log", "gate")["entries"]]


def front_page(project):
    return page_text(project.build("--no-reports") / "index.html")


@pytest.fixture
def judged(project):
    return project.add("requirement: 1.0e-3")


@pytest.fixture
def in_lfs(judged):
    judged.write(METRICS, REAL).write(".gitattributes", "*.csv filter=lfs -text\n").git("init", "--quiet")
    judged.git("lfs", "install", "--local")
    approve(judged, "Reviewer")
    judged.commit("Start")
    return judged


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_pointer_is_never_published_and_cannot_be_accepted(judged, line_end):
    judged.write(METRICS, pointer_to(REAL).replace("\n", line_end))
    judged.add("accept: {lfs-pointer: It is on the server.}", "evidence.md")
    run("check", judged.folder, "--strict")
    assert reservations(judged) == [("lfs-pointer", "evidence")]
    assert "git lfs pull" in run("verdict", judged.folder, status=1).stdout
    site = judged.build("--no-reports")
    assert not any(b"git-lfs.github.com" in content for content in contents(site).values())
    assert "had not been fetched" in page_text(site / "evidence/metrics.html")


def test_a_pointer_in_place_of_source_code_is_not_measured(judged):
    judged.write("gate.st", pointer_to(REAL)).edit("mccabe: 14}", "mccabe: 14, source: gate.st}")
    assert "git lfs pull" in run("measure", judged.folder, "--check", status=1).output
    assert reservations(judged) == [("lfs-pointer", "gate")]


def test_a_pointer_in_place_of_a_log_says_how_to_fetch_it(judged):
    judged.write("log.csv", pointer_to(REAL)).add("cross_checks: {growth: {file: log.csv}}")
    assert "git lfs pull" in judged.only("unreadable-file").message


@needs_lfs
def test_diff_history_and_approvals_go_by_the_real_content(in_lfs):
    assert in_lfs.git("show", f"HEAD:{METRICS}") == pointer_to(REAL).strip()
    assert (is_unchanged(in_lfs), outcome(in_lfs)) == (True, "met")
    assert "uncommitted" not in front_page(in_lfs)
    in_lfs.write(METRICS, REAL.replace(b"\r", b"")).commit("Only the line ends")
    assert (is_unchanged(in_lfs, "HEAD~"), subjects(in_lfs)) == (True, ["Start"])
    in_lfs.write(METRICS, REAL + b"more.st,1\r\n").commit("Measure again")
    assert (is_unchanged(in_lfs, "HEAD~"), subjects(in_lfs)) == (False, ["Measure again", "Start"])
    assert ("stale-approval", "gate") in reservations(in_lfs)


@needs_lfs
def test_content_that_is_fetched_but_not_checked_out_keeps_its_approval(in_lfs):
    assert reservations(in_lfs.write(METRICS, pointer_to(REAL))) == [("lfs-pointer", "evidence")]


@needs_lfs
def test_with_an_empty_store_the_working_file_stands_for_its_pointer(in_lfs):
    shutil.rmtree(in_lfs.folder / ".git/lfs/objects")
    assert is_unchanged(in_lfs)


@pytest.fixture
def with_submodule(judged, tmp_path):
    supplier = Project(tmp_path / "supplier", filled=False)
    supplier.write("metrics.csv", REAL).write("src/gate.st", "x := 1;\n").write(".gitignore", "*.o\n").start_history()
    judged.edit(METRICS, "vendor/metrics.csv", "evidence.md").edit("mccabe: 14}", "mccabe: 14, source: vendor/src}")
    judged.git("init", "--quiet")
    judged.git(*LOCAL_SUBMODULES, "submodule", "add", str(supplier.folder), "vendor")
    judged.commit("Start")
    return judged


def test_an_unchanged_submodule_is_no_change(with_submodule):
    with_submodule.write("vendor/src/gate.o", "built")
    assert is_unchanged(with_submodule)
    assert "uncommitted" not in front_page(with_submodule)


@pytest.mark.parametrize("file", ["metrics.csv", "src/gate.st", "src/new.st"])
def test_a_change_in_a_submodule_shows(with_submodule, file):
    vendor = Project(with_submodule.folder / "vendor", filled=False).write(file, "y := 2;\n")
    assert not is_unchanged(with_submodule)
    assert "uncommitted" in front_page(with_submodule)
    vendor.commit("Change it")
    with_submodule.commit("Take the supplier's change")
    vendor.write("unused.txt", "Nothing cites this.").commit("Add a note")
    with_submodule.commit("Take a note")
    assert (is_unchanged(with_submodule, "HEAD~"), is_unchanged(with_submodule, "HEAD~2")) == (True, False)
    assert subjects(with_submodule) == ["Take the supplier's change", "Start"]


def test_a_submodule_that_is_not_checked_out_says_how_to_fetch_it(with_submodule, tmp_path):
    with_submodule.git("clone", "--quiet", ".", str(tmp_path / "clone"))
    clone = Project(tmp_path / "clone", filled=False)
    assert any("git submodule update --init" in each.message for each in clone.findings())
    assert is_unchanged(clone)


def assert_passes_on(project, words):
    page = front_page(project)
    assert words in page and "not committed" not in page
    told = run("log", "-C", project.folder).stderr
    assert words in told and "not committed" not in told
    assert words in run("diff", "HEAD~", "-C", project.folder, status=1).stderr


def test_a_repository_that_git_does_not_trust(judged, monkeypatch):
    judged.start_history()
    monkeypatch.setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
    assert_passes_on(judged, "safe.directory")


def test_a_partial_clone_that_lacks_earlier_contents(judged, tmp_path):
    judged.start_history()
    judged.edit("count: 3", "count: 4").commit("Count again")
    judged.git("config", "uploadpack.allowFilter", "true")
    judged.git("clone", "--quiet", "--filter=blob:none", judged.folder.as_uri(), str(tmp_path / "clone"))
    assert_passes_on(Project(tmp_path / "clone", filled=False), "partial clone")
