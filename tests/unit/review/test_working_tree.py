"""A build names a revision as its source only if it is made of that revision's files, whatever git has been told."""

import pytest

from ramsfile.reading.locate import locate
from ramsfile.results.analysing import analyse
from ramsfile.review.history import history_of
from tests.support import page_text


def is_clean(project):
    location = locate(project.folder)
    return not history_of(location, analyse(location)).uncommitted


def test_a_checkout_is_clean_with_other_line_ends_and_with_files_that_nothing_uses(lock):
    lock.git("config", "core.autocrlf", "true")
    for name in ("gate.md", "files/handbook.txt", "code/a.st"):
        (lock.folder / name).unlink()
    lock.git("checkout", "--", ".")
    assert "\r\n" in lock.read("gate.md")
    assert is_clean(lock.write("scratch.txt", "Mine").write("../.git/info/exclude", "*.bak").write("code/a.bak", "x"))


@pytest.mark.parametrize("flag", ["--assume-unchanged", "--skip-worktree"])
@pytest.mark.parametrize(
    "name", ["gate.md", "files/handbook.txt", "code/a.st", "trees/power.xml", "approvals/gate.yaml", "../hook.py"]
)
def test_a_file_that_git_is_told_not_to_look_at(lock, flag, name):
    lock.git("update-index", flag, name)
    assert is_clean(lock)
    lock.write(name, lock.read(name) + "\n\n")
    assert lock.git("status", "--porcelain") == "" and not is_clean(lock)
    (lock.folder / name).unlink()
    assert lock.git("status", "--porcelain") == "" and not is_clean(lock)


def test_the_front_page_says_so(project):
    project.start_history()
    project.git("update-index", "--assume-unchanged", "gate.md")
    site = project.edit("answer: few", "answer: frequent").build("--no-reports")
    assert "with uncommitted changes" in page_text(site / "index.html")
    assert project.json("diff", "HEAD")["tubs"][0]["aspects"][0]["after"] == "frequent"


@pytest.mark.parametrize("name", ["extra.md", "approvals/notes.yaml", "trees/pyvenv.cfg"])
def test_an_ignored_file_that_changes_what_is_read(lock, name):
    lock.write("../.git/info/exclude", name.rpartition("/")[2]).write(name, "[]")
    assert lock.git("status", "--porcelain") == "" and not is_clean(lock)


def test_ignored_evidence(lock):
    lock.git("rm", "--cached", "files/handbook.txt")
    lock.write(".gitignore", "handbook.txt").commit("Ignore the handbook")
    assert lock.git("status", "--porcelain") == "" and not is_clean(lock)


@pytest.mark.parametrize("replaced", ["HEAD", "HEAD^{tree}", "HEAD:./gate.md"])
def test_git_replace(lock, replaced):
    real = lock.git("rev-parse", "HEAD", replaced).split()
    lock.edit("answer: few", "answer: frequent").commit("Forge")
    forged = lock.git("rev-parse", replaced)
    lock.git("reset", "--soft", real[0])
    lock.git("config", "core.useReplaceRefs", "true")
    lock.git("replace", real[1], forged)
    assert "frequent" in lock.git("show", "HEAD:./gate.md")
    assert not is_clean(lock)
    assert lock.json("diff", "HEAD")["tubs"][0]["aspects"][0]["before"] == "few"


@pytest.mark.parametrize("means", ["grafts", "replace"])
def test_a_graft_hides_no_commit(lock, means):
    start = lock.git("rev-parse", "HEAD")
    lock.edit("answer: few", "answer: frequent").commit("Count again", author="Supplier")
    lock.edit("Why size is so.", "Recounted.").commit("Reword")
    if means == "grafts":
        lock.write("../.git/info/grafts", f"{lock.git('rev-parse', 'HEAD')} {start}\n")
    else:
        lock.git("replace", "--graft", "HEAD", start)
    assert "Count again" not in lock.git("log")
    assert [each["subject"] for each in lock.json("log")["entries"]] == ["Reword", "Count again", "Start"]
