"""Changes that leave each TUB's answers alone. The diff and the history must name them all the same."""

import shutil

import pytest

from tests.support import Project, run

TREE = "trees/tree.md"

# What is edited, and the document and the part that must be named.
CHANGES = {
    "evidence that only a tree cites": (("seldom", "often", "files/handbook.txt"), "tree", "file.handbook"),
    "a removed citation": ((", evidence: handbook", "", TREE), "tree", "events.motor"),
    "an event's title": (("The motor fails", "The lamp fails", TREE), "tree", "events.motor"),
    "a rewired gate": (
        ("motor, grid, in-winter]}", "rest]}\n  rest: {or: [motor, grid, in-winter]}", TREE),
        "tree",
        "gates.top",
    ),
    "source code": (("1", "2", "code/a.st"), "gate", "source"),
    "an image": (('width="10"', 'width="20"', "trees/drawing.svg"), "tree", "images"),
    "an imported file": (("<float", "<label>Grid</label><float", "trees/power.xml"), "tree", "content.import"),
    "a failure log": (("400", "500", "failures.csv"), "gate", "failure-log"),
    "a plain page": (("Nothing", "Much", "notes.md"), "notes", "text"),
    "a register's text": (("}\n---\n", "}\n---\nAll was checked.", "evidence.md"), "evidence", "text"),
    "a profile": (("profile", "profile\ntitle: Certified", "shared.md"), "shared", "title"),
    "the reason to accept": (("profile", "profile\naccept: {q-not-useful: Fine}", "shared.md"), "gate", "inherited"),
    "the site's name": (("Lock", "Safe lock", "../mkdocs.yml"), "mkdocs", "site_name"),
    "a hook of the site": (("", "print()", "../hook.py"), "mkdocs", "content.hooks"),
}


def parts_named(entries, name):
    entries = [each for each in entries if each["id"] == name]
    return [part for each in entries for part in each.get("changed") or each["other_changes"]]


def logged(project, subject):
    log = project.json("log")
    return [each for each in log["entries"] + log["documents"] if each["subject"] == subject]


def commit(project, subject):
    Project(project.folder.parent, filled=False).commit(subject)


@pytest.mark.parametrize("case", CHANGES)
def test_the_diff_and_the_history_name_it(lock, case):
    edit, name, part = CHANGES[case]
    diff = lock.edit(*edit).json("diff", "HEAD")
    assert part in parts_named(diff["tubs"] + diff["documents"], name)
    for form in ("text", "markdown"):
        told = run("diff", "HEAD", "-C", lock.folder, "--format", form).stdout
        assert name in told and "Nothing changed" not in told
    commit(lock, "Change")
    assert part in parts_named(logged(lock, "Change"), name)
    assert lock.json("diff", "HEAD~1", "HEAD")["documents"] == diff["documents"]


def test_a_rewired_gate_shows_with_the_top_event_though_its_probability_holds(lock):
    (tree,) = lock.edit(*CHANGES["a rewired gate"][0]).json("diff", "HEAD")["trees"]
    assert (tree["before"], tree["logic"]) == (tree["after"], ["rest", "top"])


def test_a_file_that_is_added_to_a_source_folder(lock):
    commit(lock.write("code/deeper/c.st", "c := 1;"), "Add code")
    assert parts_named(logged(lock, "Add code"), "gate") == ["source"]


def test_an_image_that_is_mended(lock):
    commit(lock.edit("<svg", "<svg <", "trees/drawing.svg"), "Break")
    commit(lock.edit("<svg <", "<svg", "trees/drawing.svg"), "Mend")
    assert parts_named(logged(lock, "Mend"), "tree") == ["images"]


def test_an_evidence_file_under_another_name_changes_its_page_and_no_approval(lock):
    lock.git("mv", "files/handbook.txt", "files/certified.txt")
    diff = lock.edit("handbook.txt", "certified.txt", "evidence.md").json("diff", "HEAD")
    assert (parts_named(diff["documents"], "evidence"), diff["approvals"]) == (["paths"], [])


def test_an_answer_that_moves_into_a_profile(lock):
    lock.answer("changes", None).edit("## Changes\nWhy changes is so.\n", "")
    lock.add("aspects: {changes: {answer: few, count: 3}}", "shared.md")
    lock.write("shared.md", lock.read("shared.md") + "## Changes\nWhy changes is so.\n")
    assert parts_named(lock.json("diff", "HEAD")["tubs"], "gate") == ["origins"]


def test_approvals_of_each_kind_go_stale(lock):
    lock.edit("a minute", "an hour", "task.md").edit("One PLC", "Two PLCs", "index.md").edit(
        "The motor", "A motor", TREE
    )
    changes = {each["id"]: each["change"] for each in lock.json("diff", "HEAD")["approvals"]}
    assert changes == {"index": "stale", "stays-open": "stale", "tree": "stale"}


def test_a_folder_that_is_made_to_look_like_a_python_environment(lock):
    lock.write("trees/pyvenv.cfg", "")
    assert [(each["id"], each["change"]) for each in lock.json("diff", "HEAD")["trees"]] == [("tree", "removed")]
    commit(lock, "Hide")
    commit(lock.edit("0.001", "0.5", TREE), "While hidden")
    (lock.folder / "trees/pyvenv.cfg").unlink()
    commit(lock, "Show")
    entries = [(each["subject"], each["change"]) for each in lock.json("log", "tree")["entries"]]
    assert entries == [("Show", "added"), ("Hide", "removed"), ("Start", "added")]


def test_a_site_that_is_pointed_at_a_copy_is_compared_with_what_it_published(lock):
    project = Project(lock.folder.parent, filled=False)
    copy = Project(shutil.copytree(lock.folder, project.folder / "copy"), filled=False)
    commit(copy.edit("requirement: 0.1", "requirement: 0.5", TREE), "Plant a copy")
    project.edit("source: rams", "source: copy", "mkdocs.yml")
    assert [each["rule"] for each in project.json("diff", "HEAD")["weaker"]] == ["requirement-relaxed"]


def test_a_symbolic_link_that_leads_to_another_file(lock):
    link = lock.folder / "files/handbook.txt"
    link.rename(link.with_name("first.txt"))
    try:
        link.symlink_to("first.txt")
    except OSError:
        pytest.skip("needs symbolic links")
    commit(lock.write("files/second.txt", "Motors never fail.\n"), "Link")
    link.unlink()
    link.symlink_to("second.txt")
    commit(lock, "Link again")
    assert (logged(lock, "Link"), parts_named(logged(lock, "Link again"), "tree")) == ([], ["file.handbook"])


def test_layout_alone_is_no_change(lock):
    lock.edit("top: top\nrequirement: 0.1", "requirement: 1e-1  # sure\ntop: 'top'", TREE)
    lock.edit("{state: true, evidence: plan}", "\n    evidence: [plan]\n    state: true", TREE)
    lock.edit("Nothing of note", "Nothing\nof   note", "notes.md").edit("within a", "within\n  a", "task.md")
    lock.edit("site_name: Lock\ndocs_dir: rams", 'docs_dir: rams\nsite_name: "Lock"', "../mkdocs.yml")
    for name in (TREE, "index.md", "files/handbook.txt", "failures.csv", "approvals/gate.yaml"):
        lock.write(name, lock.read(name).replace("\n", "\r\n"))
    lock.git("mv", "task.md", "trees/task.md")
    assert run("diff", "HEAD", "-C", lock.folder, "--fail-on-weaker").stdout == "Nothing changed in meaning.\n"
    commit(lock, "Tidy")
    assert logged(lock, "Tidy") == []
