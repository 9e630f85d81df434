import json
import os
import shutil
import subprocess
import sys
import threading
from base64 import b64encode
from contextlib import contextmanager
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from ruamel.yaml import YAML

from tests.support import ROOT, Project, contents, docx_text, page_text, run

GITHUB, GITLAB = ".github/workflows/ramsfile.yml", ".gitlab-ci.yml"
PROFILE = "assessments/profiles/main-control.md"
needs_shell = pytest.mark.skipif(os.name == "nt" or not shutil.which("jq"), reason="needs bash and jq")


def started(folder, *options):
    run("init", folder, "--example", *options)
    shutil.rmtree(folder / "assessments/approvals")
    project = Project(folder, filled=False)
    project.start_history()
    project.git("switch", "-c", "experience")
    project.edit("answer: excellent", "answer: desired", PROFILE).commit("The architect left", author="Supplier")
    return project


def test_a_whole_review(tmp_path):
    project = started(tmp_path / "project")
    changed = {tub["id"]: (tub["before"]["q"], tub["after"]["q"]) for tub in project.json("diff", "main")["tubs"]}
    assert (
        len(changed) == 5 and changed["gate-recovery"] == (1e-2, 1e-1) and changed["closing-sequence"] == (1e-4, 1e-4)
    )
    project.git("switch", "main")
    project.git("merge", "--no-ff", "experience", "-m", "Merge", author="Maintainer")
    run("approve", "gate-recovery", "--by", "Reviewer", "-C", project.folder)
    first = project.commit("Approve", author="Reviewer")
    project.edit("25% of the paths", "20% of the paths", "assessments/files/acceptance-test.txt")
    assert [(each["id"], each["change"]) for each in project.json("diff", "HEAD")["approvals"]] == [
        ("gate-recovery", "stale")
    ]
    project.commit("Correct the test report")
    assert "acceptance-test" in next(each.message for each in project.findings() if each.rule == "stale-approval")
    record = project.read("assessments/approvals/gate-recovery.yaml")
    run("approve", "gate-recovery", "--by", "Reviewer", "-C", project.folder)
    second = project.commit("Approve again", author="Reviewer")
    assert "stale-approval" not in project.rules()
    assert project.read("assessments/approvals/gate-recovery.yaml").startswith(record)
    assert [each["subject"] for each in project.json("log", "gate-recovery")["entries"]] == [
        "Correct the test report",
        "The architect left",
        "Start",
    ]
    site = project.build()
    for text in (page_text(site / "tubs/gate-recovery.html"), docx_text(site / "report.docx")):
        assert first in text and second in text and text.count("Not signed") == 2 and "stale" in text


@pytest.mark.parametrize(
    ("ci", "file", "schema"), [("github", GITHUB, "github-workflows"), ("gitlab", GITLAB, "gitlab-ci")]
)
def test_the_workflows_fit_their_public_schemas(tmp_path, ci, file, schema):
    run("init", tmp_path, "--ci", ci)
    done = subprocess.run(
        [sys.executable, "-m", "check_jsonschema", "--builtin-schema", f"vendor.{schema}", tmp_path / file],
        capture_output=True,
    )
    assert done.returncode == 0, done.stdout


def test_this_repository_uses_the_same_workflow(tmp_path):
    run("init", tmp_path)
    assert (ROOT / GITHUB).read_bytes() == (tmp_path / GITHUB).read_bytes()


class Runner:
    """A clone of a pull request. pip and gh are stand-ins that note their calls."""

    def __init__(self, tmp_path, ci):
        origin = started(tmp_path / "origin", "--ci", ci, "--source", "./wheels/ramsfile.whl")
        origin.git("clone", origin.folder, tmp_path / "clone")
        self.clone, self.temp = Project(tmp_path / "clone", filled=False), tmp_path / "temp"
        self.workflow = YAML(typ="safe").load(self.clone.read(GITHUB if ci == "github" else GITLAB))
        tools = {
            "python": f'[ "$2" = pip ] && exec cat "$5" >> {self.temp}/installed; exec {sys.executable} "$@"',
            "gh": f'[ "$2" = --paginate ] && exec jq -r "$5" {self.temp}/comments.json; echo "$@" >> {self.temp}/calls',
        }
        self.temp.mkdir()
        for name, script in tools.items():
            (self.temp / name).write_text(f"#!/bin/sh\n{script}\n")
            (self.temp / name).chmod(0o755)

    def step(self, script, cwd=None, **variables):
        path = os.pathsep.join([str(self.temp), str(Path(sys.executable).parent), os.environ["PATH"]])
        environment = {
            **os.environ,
            "PATH": path,
            "no_proxy": "*",
            **{name: str(value) for name, value in variables.items()},
        }
        return subprocess.run(
            ["bash", "-eo", "pipefail", "-c", script],
            cwd=cwd or self.clone.folder,
            env=environment,
            capture_output=True,
            encoding="utf-8",
        )


@needs_shell
def test_githubs_shell_steps(tmp_path):
    runner = Runner(tmp_path, "github")
    jobs, temp = runner.workflow["jobs"], runner.temp
    variables = {
        "GITHUB_BASE_REF": "main",
        "RUNNER_TEMP": temp,
        "GITHUB_STEP_SUMMARY": temp / "summary",
        "GITHUB_REPOSITORY": "o/r",
        "NUMBER": 7,
    }
    scripts = [step["run"] for step in jobs["check"]["steps"] if "run" in step]
    results = [runner.step(script, **variables) for script in scripts]
    assert [each.stderr for each in results if each.returncode] == []
    assert "wheels/ramsfile.whl" in (temp / "installed").read_text() and (temp / "site/report.pdf").is_file()
    assert "**10⁻² → 10⁻¹**" in (temp / "summary").read_text(encoding="utf-8")
    assert "::warning file=assessments/tubs/gate-recovery.md," in "".join(each.stdout for each in results)
    assert "- `assessments/tubs/gate-recovery.md:" in (temp / "summary").read_text(encoding="utf-8")
    body = (temp / "diff.md").read_text(encoding="utf-8")
    for author in ("someone", "github-actions[bot]"):
        (temp / "comments.json").write_text(json.dumps([{"id": 5, "user": {"login": author}, "body": body}]))
        assert runner.step(jobs["comment"]["steps"][-1]["run"], cwd=temp, **variables).returncode == 0
    assert [line.split()[3:5] for line in (temp / "calls").read_text().splitlines()] == [
        ["POST", "repos/o/r/issues/7/comments"],
        ["PATCH", "repos/o/r/issues/comments/5"],
    ]
    runner.clone.write("ramsfile-requirements.txt", "# nothing yet\n")
    assert runner.step(scripts[1]).returncode == 1
    assert jobs["check"]["permissions"] == {"contents": "read"} and "RAMSFILE_PUBLISH" in jobs["publish"]["if"]


@contextmanager
def serving(handler):
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


class Answering(BaseHTTPRequestHandler):
    def given(self):
        return json.loads(self.rfile.read(int(self.headers["Content-Length"])))

    def answer(self, content, status=200, **headers):
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name.replace("_", "-"), value)
        self.end_headers()
        self.wfile.write(content if isinstance(content, bytes) else json.dumps(content).encode())


def notes_api(notes, calls):
    """Gives the notes in pages of at most 100, to the user 9."""

    class Api(Answering):
        def do_GET(self):
            if self.path == "/user":
                return self.answer({"id": 9})
            end = 100 * int(parse_qs(urlsplit(self.path).query).get("page", [1])[0])
            return self.answer(notes[end - 100 : end], X_Next_Page=str(end // 100 + 1) if notes[end:] else "")

        def do_POST(self):
            notes.append({"id": len(notes), "author": {"id": 9}, **self.given()})
            calls.append((self.command, self.path))
            self.answer(notes[-1])

        def do_PUT(self):
            calls.append((self.command, self.path))
            self.answer(self.given())

    return Api


@needs_shell
@pytest.mark.parametrize("ci", ["github", "gitlab"])
def test_the_workflows_stop_when_the_code_outgrows_its_figures(tmp_path, ci):
    runner = Runner(tmp_path, ci)
    if ci == "github":
        scripts = [step.get("run", "") for step in runner.workflow["jobs"]["check"]["steps"]]
    else:
        scripts = runner.workflow["check"]["script"]
    (script,) = [each for each in scripts if "measure" in each]
    source = "assessments/source/signals.st"
    runner.clone.write(source, runner.clone.read(source) + "lamp := TRUE;\n")
    assert runner.step(script).returncode == 1
    runner.clone.edit("source: ../source/signals.st, ", "", "assessments/tubs/shipping-signals.md")
    assert runner.step(script).returncode == 0


@needs_shell
def test_gitlabs_shell_steps(tmp_path):
    runner, calls = Runner(tmp_path, "gitlab"), []
    notes = [{"id": number, "author": {"id": 1}, "body": "<!-- ramsfile-diff --> All is well"} for number in range(250)]
    with serving(notes_api(notes, calls)) as api:
        variables = {
            "CI_MERGE_REQUEST_DIFF_BASE_SHA": runner.clone.git("rev-parse", "origin/main"),
            "CI_MERGE_REQUEST_TARGET_BRANCH_SHA": "",
            "CI_API_V4_URL": api,
            "CI_MERGE_REQUEST_PROJECT_ID": 1,
            "CI_MERGE_REQUEST_IID": 7,
            "RAMSFILE_COMMENT_TOKEN": "fictional",
        }
        jobs = [runner.workflow[name]["script"] for name in ("check", "diff", "comment", "comment", "pages")]
        results = [
            runner.step(script, **variables)
            for job in (runner.workflow["default"]["before_script"], *jobs)
            for script in job
        ]
    assert [each.stderr for each in results if each.returncode] == []
    assert calls == [("POST", "/projects/1/merge_requests/7/notes"), ("PUT", "/projects/1/merge_requests/7/notes/250")]
    assert "gate-recovery" in notes[-1]["body"] and (runner.clone.folder / "public/index.html").is_file()


@needs_shell
def test_a_merged_results_pipeline_leaves_out_what_the_target_branch_gained(tmp_path):
    runner = Runner(tmp_path, "gitlab")
    clone = runner.clone
    fork_point = clone.git("rev-parse", "origin/main")
    clone.git("switch", "main")
    target = clone.write("assessments/extra.md", "---\nkind: profile\nid: on-main\n---\n").commit("Move on")
    clone.git("merge", "--no-ff", "experience", "-m", "Merged result")
    (script,) = runner.workflow["diff"]["script"]
    runner.step(script, CI_MERGE_REQUEST_DIFF_BASE_SHA=fork_point, CI_MERGE_REQUEST_TARGET_BRANCH_SHA=target)
    assert "gate-recovery" in clone.read("ramsfile-diff.md") and "on-main" not in clone.read("ramsfile-diff.md")


def lfs_api(objects):
    """Git LFS's batch API, for those who give the token."""

    class Api(Answering):
        def do_POST(self):
            wanted = self.given()["objects"]
            if self.headers["Authorization"] != "Basic " + b64encode(b"x-access-token:fictional").decode():
                return self.answer({}, status=401)
            for each in wanted:
                each["actions"] = {"download": {"href": f"http://{self.headers['Host']}/{each['oid']}"}}
            return self.answer({"objects": wanted}, Content_Type="application/vnd.git-lfs+json")

        def do_GET(self):
            self.answer(objects[self.path[1:]])

    return Api


@needs_shell
@pytest.mark.skipif(not shutil.which("git-lfs"), reason="needs Git LFS")
@pytest.mark.parametrize("ci", ["github", "gitlab"])
def test_the_workflows_fetch_submodules_and_each_version_in_lfs(tmp_path, ci):
    runner = Runner(tmp_path, ci)
    clone = runner.clone.write("assessments/.gitattributes", "*.bin filter=lfs\n")
    objects = {sha256(content).hexdigest(): content for content in (b"old", b"new")}
    for digest in objects:
        pointer = f"version https://git-lfs.github.com/spec/v1\noid sha256:{digest}\nsize 3\n"
        clone.write("assessments/report.bin", pointer).commit("Report")
    with serving(lfs_api(objects)) as api:
        if ci == "github":
            checkout, fetch = runner.workflow["jobs"]["check"]["steps"][:2]
            assert (checkout["with"]["lfs"], checkout["with"]["submodules"]) == (True, "recursive")
            clone.git("config", "lfs.url", api)
            done = runner.step(fetch["run"], TOKEN="fictional", GITHUB_SERVER_URL=api, GIT_TERMINAL_PROMPT=0)
        else:
            assert runner.workflow["variables"]["GIT_SUBMODULE_STRATEGY"] == "recursive"
            clone.git("config", "lfs.url", api.replace("//", "//x-access-token:fictional@"))
            done = runner.step(runner.workflow["default"]["before_script"][0], GIT_TERMINAL_PROMPT=0)
            assert clone.read("assessments/report.bin") == "new"
    assert sorted(contents(clone.folder / ".git/lfs/objects").values()) == [b"new", b"old"], done.stderr
