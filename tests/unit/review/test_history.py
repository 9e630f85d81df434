import shutil
import subprocess

import pytest

from ramsfile.methods.trees.solver import Solver
from tests.support import SCORE, Project, contents, page_text, run, run_apart


@pytest.fixture
def tracked(project):
    project.start_history()
    return project


def story(project, name="gate"):
    return [
        (each["subject"], each["after"] and each["after"]["score"])
        for each in project.json("log", name, status=0)["entries"]
    ][::-1]


def test_only_commits_that_matter_are_listed_and_moves_are_crossed(tracked):
    tracked.edit("Two workshops", "Three workshops", "index.md").commit("Reword the dossier")
    tracked.git("mv", "gate.md", "sluis één.md")
    tracked.commit("Move")
    short = tracked.edit("answer: few", "answer: frequent", "sluis één.md").commit("Count again", author="Zoë")
    tracked.write("files/metrics.csv", "new").commit("Measure again")
    tracked.edit("Test report", "Final test report", "evidence.md").commit("Retitle")
    assert story(tracked) == [("Start", SCORE), ("Count again", "-3"), ("Measure again", "-3"), ("Retitle", "-3")]
    assert f"{short}  2026-03-02  Zoë  Count again" in run("log", "gate", "-C", tracked.folder).stdout
    text = page_text(tracked.build("--no-reports") / "tubs/gate.html")
    assert text.count(f"Answer last changed{short}, Zoë, 2 March 2026") == 1 and "few → frequent" in text
    assert "Last changed" + tracked.git("rev-parse", "--short=7", "HEAD~1") in page_text(
        tracked.folder.with_name("site") / "evidence/metrics.html"
    )


def test_a_revision_that_does_not_parse_is_shown_as_such(tracked):
    tracked.edit("aspects:", "aspects: [").commit("Break")
    tracked.edit("aspects: [", "aspects:").edit("answer: few", "answer: frequent").commit("Mend")
    assert story(tracked) == [("Start", SCORE), ("Break", None), ("Mend", "-3")]
    mend, broken, _ = tracked.json("log")["entries"]
    assert (broken["readable"], [each["aspect"] for each in mend["aspects"]]) == (False, ["changes"])


def test_a_merged_change_belongs_to_the_commit_that_made_it(tracked):
    tracked.git("switch", "-c", "side")
    side = tracked.edit("answer: few", "answer: frequent").commit("On the side", author="Supplier")
    tracked.git("switch", "main")
    tracked.edit("answer: long-term", "answer: limited").commit("On main")
    tracked.git("merge", "side", "-m", "Merge", author="Maintainer")
    entries = {each["subject"]: each for each in tracked.json("log")["entries"]}
    assert (entries["Merge"]["aspects"], entries["Merge"]["after"]["score"], len(entries)) == ([], "-8/3", 4)
    assert f"Answer last changed{side}, Supplier" in page_text(tracked.build("--no-reports") / "tubs/gate.html")


def test_a_rams_file_that_moved_beside_another_one(tmp_path):
    repository = Project(tmp_path / "repository", filled=False)
    Project(repository.folder / "old")
    Project(repository.folder / "unrelated").answer("experience", "none")
    repository.start_history()
    repository.edit("answer: few", "answer: frequent", "old/gate.md").commit("Count again")
    (repository.folder / "nieuw").mkdir()
    repository.git("mv", "old", "nieuw/dossiër")
    repository.commit("Move it")
    moved = Project(repository.folder / "nieuw/dossiër", filled=False)
    assert story(moved) == [("Start", SCORE), ("Count again", "-3")]
    assert moved.json("diff", "HEAD~1")["tubs"] == []
    assert run("check", moved.answer("changes", "few").folder, "--format=github", status=1).stdout.startswith(
        "::error file=nieuw/dossiër/gate.md,"
    )


def test_a_shallow_clone_names_no_wrong_author(tracked, tmp_path):
    tracked.edit("Two workshops", "Three", "index.md").commit("Unrelated", author="Bystander")
    tracked.edit("answer: few", "answer: frequent").commit("Count again")
    tracked.git("clone", "--depth=2", tracked.folder.as_uri(), tmp_path / "clone")
    clone = Project(tmp_path / "clone", filled=False)
    assert story(clone) == [("Count again", "-3")]
    text = page_text(clone.build("--no-reports") / "tubs/gate.html")
    assert "history is cut" in text and "Before the available history" in text and "Bystander" not in text


def test_users_own_settings_and_a_worktree(tracked, tmp_path):
    tracked.write(".mailmap", "Lead Analyst <analyst@example.org>\n").commit("Map names")
    for setting in (
        "core.autocrlf true",
        "core.quotepath true",
        "log.showSignature true",
        "diff.renames copies",
        "color.ui always",
        "i18n.logOutputEncoding latin1",
    ):
        tracked.git("config", *setting.split())
    tracked.git("worktree", "add", tmp_path / "tree")
    tree = Project(tmp_path / "tree", filled=False)
    assert "\r\n" in tree.read("files/metrics.csv")
    before = contents(tmp_path)
    assert ([each["author"] for each in tree.json("log")["entries"]], tree.json("diff", "HEAD")["tubs"]) == (
        ["Lead Analyst"],
        [],
    )
    assert contents(tmp_path) == before


def test_the_revision_uncommitted_changes_and_links(tracked):
    tracked.add("repository: https://token@git.example.org/rams.git", "index.md").commit("Link")
    site, head = tracked.build("--no-reports"), tracked.git("rev-parse", "HEAD")
    page = (site / "tubs/gate.html").read_bytes().decode()
    assert f"https://git.example.org/rams/blob/{head}/gate.md?plain=1#L{tracked.line_of('  changes')}" in page
    assert head[:7] in page_text(site / "index.html") and "uncommitted" not in page_text(site / "index.html")
    tracked.edit("answer: few", "answer: frequent").build("--no-reports")
    assert "with uncommitted changes" in page_text(site / "index.html")
    assert page_text(site / "tubs/gate.html").count("Not committed") == 1


@pytest.mark.parametrize("state", ["no repository", "no commit", "no git"])
def test_without_history_all_else_works(project, tmp_path, state):
    if state != "no repository":
        project.start_history() if state == "no git" else project.git("init")
    environment = {"PATH": str(tmp_path)} if state == "no git" else {}
    assert run_apart("build", project.folder, "--no-reports", "-o", tmp_path / "site", env=environment).returncode == 0
    assert "No history" in page_text(tmp_path / "site/tubs/gate.html")


def test_the_number_of_git_processes_does_not_grow(tracked, monkeypatch):
    started, real = [], subprocess.Popen.__init__
    monkeypatch.setattr(subprocess.Popen, "__init__", lambda self, *a, **k: (started.append(a), real(self, *a, **k))[1])

    def count():
        started.clear()
        tracked.json("log")
        return len(started)

    few = count()
    for number in range(5):
        tracked.heir(f"v{number}").commit("More")
    assert 0 < count() == few


@pytest.mark.skipif(not shutil.which("ssh-keygen"), reason="needs ssh-keygen")
def test_an_approval_shows_its_commits_signature(tracked, tmp_path):
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", tmp_path / "key"], check=True)
    for setting in (("gpg.format", "ssh"), ("user.signingkey", tmp_path / "key"), ("commit.gpgsign", "true")):
        tracked.git("config", *setting)
    run("approve", "gate", "--by", "Reviewer", "-C", tracked.folder)
    tracked.commit("Approve")
    assert "could not be checked" in page_text(tracked.build("--no-reports") / "tubs/gate.html")
    (tmp_path / "signers").write_text(f"reviewer@example.org {(tmp_path / 'key.pub').read_text()}")
    tracked.git("config", "gpg.ssh.allowedSignersFile", tmp_path / "signers")
    assert "Good signature: reviewer@example.org" in page_text(tracked.build("--no-reports") / "tubs/gate.html")


def test_trees_and_tasks_name_the_commits_that_changed_them(tracked):
    event = '<define-basic-event name="hw"><float value="0.5"/></define-basic-event>'
    model = f"<opsa-mef><model-data>{event}</model-data></opsa-mef>"
    tree = "---\nkind: fault-tree\ntop: top\nimport: [hw.xml]\ngates: {top: {or: [stays-open, hw]}}\n---\n"
    tracked.write("hw.xml", model).write("tree.md", tree).commit("Plant the tree")
    tracked.edit("0.5", "0.25", "hw.xml").commit("Halve the hardware")
    tracked.edit("a minute", "an hour", "task.md").commit("Allow an hour")
    tracked.edit("top: top", "top: top  # a comment", "tree.md").commit("Only layout")
    site = tracked.build("--no-reports")
    subjects = ("Start", "Plant the tree", "Halve the hardware", "Allow an hour", "Only layout")
    for page, expected in (("trees/tree", subjects[1:3]), ("tasks/stays-open", (subjects[0], subjects[3]))):
        assert tuple(each for each in subjects if each in page_text(site / f"{page}.html")) == expected


@pytest.mark.parametrize("lowered_on", ["side", "main"])
def test_after_a_merge_the_newest_entry_has_the_present_figures(tracked, lowered_on):
    tracked.git("branch", "side")
    for branch in ("side", "main"):
        tracked.git("switch", branch)
        edit = ("answer: excellent", "answer: desired") if branch == lowered_on else ("Why size is so.", "Recounted.")
        tracked.edit(*edit).commit(f"Work on {branch}")
    tracked.git("merge", "side", "-m", "Merge")
    newest = tracked.json("log", "gate")["entries"][0]
    assert (newest["subject"], newest["before"]["score"], newest["after"]["score"]) == ("Merge", SCORE, "-19/6")


def subjects(project, name):
    return [each["subject"] for each in project.json("log", name, status=0)["entries"]][::-1]


def test_a_new_id_is_followed_in_the_same_file_by_formerly_and_by_gits_rename(tracked):
    tracked.edit("id: gate", "id: sluice").commit("In the same file")
    tracked.git("mv", "gate.md", "weir.md")
    tracked.edit("id: sluice", "id: weir", "weir.md").commit("With its file")
    (tracked.folder / "weir.md").unlink()
    tracked.write("dam.md", "---\nkind: tub\nformerly: weir\n---\n").commit("Rewritten")
    expected = ["Start", "In the same file", "With its file", "Rewritten"]
    assert subjects(tracked, "dam") == subjects(tracked, "gate") == expected
    assert [each["formerly"] for each in tracked.json("log")["entries"]] == ["weir", "sluice", "gate", None]


def test_formerly_joins_a_history_afterwards_and_before_it_is_committed(tracked):
    text = tracked.read("gate.md")
    (tracked.folder / "gate.md").unlink()
    tracked.commit("Remove")
    tracked.write("weir.md", text.replace("id: gate", "id: weir")).commit("Bring back")
    assert subjects(tracked, "weir") == ["Bring back"]
    assert subjects(tracked.add("formerly: gate", "weir.md"), "weir") == ["Start", "Remove", "Bring back"]


def test_a_new_document_does_not_get_the_history_of_one_that_had_its_id(tracked):
    tracked.edit("id: gate", "id: weir").commit("Rename")
    tracked.write("other.md", "---\nkind: tub\nid: gate\nextends: weir\n---\n").commit("Take the id")
    tracked.write("copy.md", "---\nkind: tub\nformerly: weir\nextends: weir\n---\n").commit("Claim a past")
    assert [subjects(tracked, name) for name in ("weir", "gate", "copy")] == [
        ["Start", "Rename"],
        ["Take the id"],
        ["Claim a past"],
    ]


def test_an_edit_on_a_branch_that_has_the_old_id_is_followed(tracked):
    tracked.git("branch", "side")
    tracked.edit("id: gate", "id: weir").commit("Rename")
    tracked.git("switch", "side")
    tracked.edit("Why size is so.", "Recounted.").commit("On the side")
    tracked.git("switch", "main")
    tracked.git("merge", "side", "-m", "Merge")
    assert sorted(subjects(tracked, "weir")) == ["On the side", "Rename", "Start"]


@pytest.mark.parametrize(("worked_on", "merged_on"), [("side", "main"), ("main", "side")])
def test_a_merge_that_undoes_the_work_of_a_branch_is_told(tracked, worked_on, merged_on):
    tracked.write("old.md", "An old page.").commit("Add a page")
    tracked.git("branch", "side")
    tracked.git("switch", worked_on)
    (tracked.folder / "old.md").unlink()
    tracked.answer("experience", "none").write("doubts.md", "We have doubts.").commit("Be honest")
    tracked.git("switch", merged_on)
    tracked.git("merge", "--strategy=ours", "--no-ff", worked_on, "-m", "Merge", author="Supplier")
    log = tracked.json("log")
    newest = log["entries"][0]
    assert (newest["author"], newest["aspects"][0]["after"], newest["after"]["score"]) == (
        "Supplier",
        "excellent",
        SCORE,
    )
    merged = {each["id"]: each["change"] for each in log["documents"] if each["subject"] == "Merge"}
    assert merged == {"doubts": "removed", "old": "added"}


def test_a_tree_tells_each_commit_that_changes_its_inputs_and_is_never_solved(tracked, monkeypatch):
    tree = "---\nkind: fault-tree\ntop: top\ngates: {top: {or: [stays-open, pump]}}\n---\n"
    parts = "---\nkind: fault-tree\ntop: fan\nevents: {pump: {probability: 0.1}, fan: {probability: 0.2}}\n---\n"
    tracked.write("tree.md", tree).write("parts.md", parts).commit("Plant")
    tracked.answer("experience", "none").commit("A worse Q")
    tracked.edit("Why size is so.", "Recounted.").commit("Only a rationale")
    tracked.edit("0.1", "0.3", "parts.md").commit("A shared event")
    tracked.edit("0.2", "0.4", "parts.md").commit("An event that it does not use")
    tracked.add("unforeseen_input: 0.01").commit("Unforeseen input")
    tracked.edit("tubs: [gate]", "tubs: [gate], hardware: [fan]", "task.md").commit("A scenario")
    monkeypatch.setattr(Solver, "__init__", lambda *_: pytest.fail("a tree is solved"))
    assert [(each["subject"], each["inputs"]) for each in tracked.json("log", "tree")["entries"]][::-1] == [
        ("Plant", []),
        ("A worse Q", ["gate"]),
        ("A shared event", ["parts"]),
        ("Unforeseen input", ["gate"]),
        ("A scenario", ["parts", "stays-open"]),
    ]


def test_each_kind_has_its_history_on_a_page(tracked):
    tracked.write("notes.md", "A note.").write("gone.md", "To go.").write("shared.md", "---\nkind: profile\n---\n")
    tracked.commit("Add pages")
    tracked.edit("Two workshops", "Three workshops", "index.md").commit("Reword the dossier")
    tracked.edit("A note", "A remark", "notes.md").commit("Reword the note")
    tracked.add("supplier: Example Drives", "shared.md").commit("Name a supplier")
    tracked.edit("DOC-1", "DOC-2", "evidence.md").commit("Renumber")
    (tracked.folder / "gone.md").unlink()
    tracked.commit("Drop a page")
    run("approve", "gate", "--by", "Reviewer", "-C", tracked.folder)
    tracked.commit("Approve")
    tracked.git("rm", "approvals/gate.yaml")
    tracked.commit("Forget")
    site = tracked.build("--no-reports")
    told = {
        "dossier": "Reword the dossierChanged: its other text.",
        "appendices/notes": "Reword the noteChanged: its other text.",
        "profiles/shared": "Name a supplierChanged: supplier.",
        "tubs/gate": "by Reviewer is removed or altered.",
        "history": "RenumberChanged: the evidence item plan.",
    }
    assert [page for page, text in told.items() if text not in page_text(site / f"{page}.html")] == []
    assert "goneDrop a pageremoved" in page_text(site / "history.html").partition("Removed documents")[2]
    assert {each["id"] for each in tracked.json("log")["entries"]} == {"gate"}


def test_an_evidence_item_keeps_its_origin_when_it_moves_to_another_register(tracked):
    start = tracked.git("rev-parse", "--short=7", "HEAD")
    item = "  plan: {title: Development plan, reference: DOC-1}\n"
    tracked.edit(item, "", "evidence.md").write("more.md", f"---\nkind: evidence\nitems:\n{item}---\n").commit("Split")
    assert f"Last changed{start}" in page_text(tracked.build("--no-reports") / "evidence/plan.html")


def test_no_page_names_evidence_that_nothing_cites(tracked):
    tracked.add("  takeover: {title: A secret, reference: DOC-7}", "evidence.md").commit("Add an item")
    assert "takeover" in run("log", "-C", tracked.folder).stdout
    assert not any(b"takeover" in content for content in contents(tracked.build("--no-reports")).values())


def test_an_unknown_id_is_a_wrong_call(tracked):
    assert "stays-open" in run("log", "stays-opn", "-C", tracked.folder, status=2).stderr
