"""What `init` sets up in git: evidence keeps its bytes, and the hook checks what is staged."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import Project, run

HOOK = ".githooks/pre-commit"
GATE = "assessments/gate.md"
OLD_ATTRIBUTES = "* text=auto eol=lf\n*.pdf binary\n"
needs_shell = pytest.mark.skipif(os.name == "nt", reason="needs a shell and run bits")


@pytest.fixture
def repository(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    run("init", tmp_path / "project")
    Project(tmp_path / "project/assessments")
    repository = Project(tmp_path / "project", filled=False)
    repository.git("init", "--quiet")
    return repository


def cloned(repository, autocrlf="false"):
    folder = repository.folder.with_name(f"clone-{autocrlf}")
    repository.git("clone", "--config", f"core.autocrlf={autocrlf}", repository.folder, folder)
    return Project(folder, filled=False)


@pytest.mark.parametrize("autocrlf", ["true", "input", "false"])
def test_evidence_keeps_its_bytes_wherever_it_lies(repository, autocrlf):
    files = {"assessments/files/a.csv": "a\r\nb\r\n", "bewijs/b.md": "a\r\nb\n", "c": "a\nb\n", "d.sh": "a\r\n"}
    for name, content in files.items():
        repository.write(name, content)
    repository.git("config", "core.autocrlf", autocrlf)
    repository.commit("Start")
    for clone in (cloned(repository, "true"), cloned(repository, "false")):
        assert {name: clone.read(name) for name in files} == files
        assert "\r" not in clone.read(HOOK)


def with_windows_evidence(repository):
    name = "assessments/files/metrics.csv"
    return repository.write(name, repository.read(name).replace("\n", "\r\n"))


def notices(repository):
    return [each["rule"] for each in repository.json("check", "--strict", status=0)["notices"]]


@pytest.mark.parametrize(("attributes", "autocrlf"), [(OLD_ATTRIBUTES, "false"), ("", "true"), ("* eol=lf\n", "false")])
def test_a_project_that_rewrites_evidence_is_told_how_to_stop(repository, attributes, autocrlf):
    repository.write(".gitattributes", attributes).git("config", "core.autocrlf", autocrlf)
    assert notices(repository) == []
    with_windows_evidence(repository).commit("Start")
    assert notices(repository) == ["evidence-rewritten"]
    repository.write(".gitattributes", attributes + "* -text\n").git("add", "--renormalize", "assessments/files")
    repository.commit("Keep the bytes")
    assert notices(repository) == []
    assert cloned(repository).read("assessments/files/metrics.csv") == repository.read("assessments/files/metrics.csv")


def test_an_approval_made_on_windows_holds_elsewhere_and_after_the_change_of_attributes(repository):
    attributes = repository.read(".gitattributes")
    repository.write(".gitattributes", "").commit("Start")
    windows = cloned(repository, "true")
    assert "\r\n" in windows.read("assessments/files/metrics.csv")
    run("approve", "gate", "--by", "Reviewer", "-C", windows.folder)
    windows.commit("Approve")
    assert cloned(windows).load().tubs["gate"].approved_by == windows.load().tubs["gate"].approved_by != ()
    windows.write(".gitattributes", attributes).git("add", "--renormalize", ".")
    windows.commit("Keep the bytes")
    assert list(cloned(windows, "input").load().tubs["gate"].approved_by) == ["Reviewer"]


def install(repository, hook=HOOK):
    subprocess.run(["sh", hook, "install"], cwd=repository.folder, check=True)
    return repository


def refusal(repository, *arguments):
    """What the hook says against a commit; nothing if it passes."""
    try:
        repository.git("commit", "--allow-empty", "-m", "Try", *arguments)
    except subprocess.CalledProcessError as error:
        return error.stderr.decode()
    return ""


@needs_shell
def test_the_hook_checks_what_is_staged(repository):
    install(repository).commit("Start")
    repository.edit("answer: few", "answer: fwe", GATE)
    assert refusal(repository) == ""
    assert "unknown-answer" in refusal(repository, "--all")
    assert "unknown-answer" in refusal(repository, GATE)
    repository.git("add", GATE)
    repository.edit("answer: fwe", "answer: few", GATE)
    assert "unknown-answer" in refusal(repository)
    assert refusal(repository, "--all") == ""


def staged_rules(repository):
    return [each["rule"] for each in repository.json("check", "--staged")["findings"]]


def test_what_is_not_added_is_not_there_and_what_is_only_deleted_is(repository):
    repository.commit("Start")
    repository.write("assessments/untracked.md", "---\nkind: tbu\n---\n").write(
        "assessments/announced.md", "---\nkind: tbu\n---\n"
    )
    repository.git("add", "--intent-to-add", "assessments/announced.md")
    repository.edit("# ", "#  ", "mkdocs.yml").write("README.md", "---\nkind: tbu\n---\n").git("add", "README.md")
    repository.write("README.md", "Changed")
    (repository.folder / GATE).unlink()
    assert staged_rules(repository) == []
    repository.git("rm", "--cached", "assessments/files/metrics.csv")
    assert "missing-file" in staged_rules(repository)


def test_staged_evidence_may_lie_in_a_submodule(repository, tmp_path):
    other = Project(tmp_path / "other", filled=False).write("metrics.csv", "module,lines\n")
    other.start_history()
    repository.git("-c", "protocol.file.allow=always", "submodule", "add", other.folder, "supplier")
    repository.edit("files/metrics.csv", "../supplier/metrics.csv", "assessments/evidence.md").git("add", "--all")
    assert staged_rules(repository) == []


def test_outside_git_nothing_is_staged(project):
    assert "no git repository" in run("check", project.folder, "--staged", status=2).stderr


@needs_shell
def test_a_hook_that_was_added_on_windows_gets_its_run_bit(repository):
    repository.git("config", "core.fileMode", "false")
    repository.commit("Start")
    assert repository.git("ls-tree", "HEAD", HOOK).startswith("100644")
    linux = install(cloned(repository))
    assert "unknown-answer" in refusal(linux.edit("answer: few", "answer: fwe", GATE), "--all")
    assert refusal(install(repository)) == ""
    assert repository.git("ls-tree", "HEAD", HOOK).startswith("100755")


@needs_shell
def test_the_hook_of_a_project_in_a_subfolder(tmp_path, repository):
    outer = Project(tmp_path / "outer", filled=False).write("README.md", "Outer")
    outer.start_history()
    outer.git("config", "core.fileMode", "false")
    run("init", outer.folder / "één rams")
    install(outer, f"één rams/{HOOK}").commit("Add")
    assert outer.git("ls-tree", "HEAD", f"één rams/{HOOK}").startswith("100755")
    assert "invalid-value" in refusal(
        outer.edit("edition: 2018", "edition: 2", "één rams/assessments/index.md"), "--all"
    )
