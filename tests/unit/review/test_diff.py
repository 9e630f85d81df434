import re

import pytest

from tests.event_trees import by_id, with_storm
from tests.support import SCORE, contents, run


@pytest.fixture
def tracked(project):
    project.heir("variant").start_history()
    return project


def diff(project, *arguments, status=0):
    return run("diff", "-C", project.folder, *arguments, status=status).stdout


def test_a_changed_answer_shows_on_each_tub_that_has_it(tracked):
    tracked.edit("answer: medium", "answer: high").edit("coverage: 65", "coverage: 95")
    gate, variant = tracked.json("diff", "HEAD")["tubs"]
    assert (gate["before"]["score"], gate["after"]["score"], gate["before"]["q"], gate["after"]["q"]) == (
        SCORE,
        "-4",
        1e-3,
        1e-4,
    )
    expected = {
        "aspect": "testing",
        "before": "medium",
        "after": "high",
        "origin": "gate",
        "effect": "-1/3",
        "q_alone": 1e-4,
        "unsupported": True,
    }
    assert gate["aspects"] == variant["aspects"] == [expected]
    assert diff(tracked, "HEAD", "--fail-on-worse").count("no new evidence or rationale") == 2
    assert "no new evidence" not in diff(tracked.edit("Why testing is so", "More paths were run"), "HEAD")


def test_new_evidence_supports_a_better_answer(tracked):
    tracked.edit("answer: medium", "answer: high").edit("test_report: report", "test_report: [report, plan]")
    assert not tracked.json("diff", "HEAD")["tubs"][0]["aspects"][0]["unsupported"]


@pytest.mark.parametrize("change", ["none", "exellent"])
def test_a_worse_or_lost_q_can_fail_the_command_and_comes_first(tracked, change):
    tracked.edit("Close the gate", "Shut the gate").add(f"aspects: {{experience: {change}}}", "variant.md")
    assert [tub["id"] for tub in tracked.json("diff", "HEAD", status=0)["tubs"]] == ["variant", "gate"]
    diff(tracked, "HEAD", "--fail-on-worse", status=1)


def test_the_effects_add_up_when_the_column_switches(tracked):
    text = diff(tracked.edit("sil-1", "sil-3"), "HEAD")
    assert "−3⅔ → −2½" in text and "score −1½" in text and "by +2⅔" in text


def test_moving_and_reformatting_are_no_change(tracked):
    tracked.answer("changes", "few").commit("With a finding")
    tracked.write("tubs/deep/één.md", tracked.read("gate.md").replace("\n", "\r\n").replace("sil-1", "SIL 1  # sure"))
    (tracked.folder / "gate.md").unlink()
    assert diff(tracked, "HEAD") == "Nothing changed in meaning.\n"


def test_a_renamed_tub_findings_and_trees(tracked):
    tracked.write("tree.md", "---\nkind: fault-tree\ntop: gate\n---\n").edit("coverage: 65", "coverage: 49").commit(
        "Add a tree"
    )
    (tracked.folder / "variant.md").rename(tracked.folder / "other.md")
    tracked.edit("coverage: 49", "coverage: 65").answer("experience", "none").commit("Change much")
    result = tracked.json("diff", "HEAD~1", "HEAD")
    assert [(tub["id"], tub["change"], tub["formerly"]) for tub in result["tubs"]] == [
        ("gate", "changed", None),
        ("other", "changed", "variant"),
    ]
    assert [(tree["id"], tree["before"], tree["after"]) for tree in result["trees"]] == [("tree", 1e-3, 1e-2)]
    assert [each["rule"] for each in result["findings"]["gone"]] == ["low-coverage"]
    assert {each["rule"] for each in result["findings"]["new"]} == {"tub-without-task", "unknown-tub"}


def test_a_removed_approval_is_pointed_out(tracked):
    run("approve", "gate", "--by", "Reviewer", "-C", tracked.folder)
    tracked.commit("Approve")
    assert "should only grow" in diff(tracked.write("approvals/gate.yaml", ""), "HEAD")


@pytest.mark.parametrize("revision", ["nowhere", "--output=x", "../..", "HEAD:gate.md", "^HEAD", "HEAD..HEAD"])
def test_an_unknown_revision_is_a_wrong_call_and_never_an_option(tracked, revision):
    before = contents(tracked.folder)
    assert "no revision" in run("diff", "-C", tracked.folder, "--", revision, status=2).stderr
    assert contents(tracked.folder) == before


def test_the_markdown_fits_in_a_comment(project):
    for number in range(300):
        project.heir(f"variant-with-a-long-name-{number}", f"title: {'long ' * 30}")
    project.start_history()
    text = diff(project.answer("experience", "none"), "HEAD", "--format=markdown")
    assert 50_000 < len(text.encode()) < 65_536 and "more lines" in text and "**10⁻³ → 10⁻²**" in text


def test_without_a_repository(project):
    assert "git init" in run("diff", "HEAD", "-C", project.folder, status=1).stderr


def test_a_moved_requirement_and_the_causes_of_a_moved_top_event_are_told(project):
    events = "events: {a: {probability: 0.1}, b: {probability: 0.2}}"
    tree = "top: top\nrequirement: 1e-3\ngates: {top: {or: [a, b]}}\n" + events
    project.write("tree.md", f"---\nkind: fault-tree\n{tree}\n---\n").add("requirement: 1e-3").start_history()
    project.edit("1e-3", "1e-1", "tree.md").edit("0.1", "0.01", "tree.md").edit("{or:", "{and:", "tree.md")
    project.edit("requirement: 1e-3", "requirement: 1e-2")
    (change,) = project.json("diff", "HEAD")["trees"]
    assert (change["requirement_before"], change["requirement"], change["logic"]) == (1e-3, 1e-1, ["top"])
    assert change["events"] == [{"event": "a", "before": 0.1, "after": 0.01}]
    for form in ("text", "markdown"):
        told = run("diff", "HEAD", "-C", project.folder, "--format", form).stdout
        assert all(part in told for part in ("10⁻³ → 10⁻¹", "Requirement: 10⁻³ → 10⁻²", "a: 10⁻¹ → 10⁻²", "at: top"))


def test_changed_tasks_and_settings_are_told(tracked):
    tracked.edit("a minute", "an hour", "task.md").edit("One PLC.", "Two PLCs.", "index.md")
    documents = tracked.add("approvals_required: 0", "index.md").json("diff", "HEAD")["documents"]
    assert [(each["id"], each["kind"], each["change"], each["changed"]) for each in documents] == [
        ("index", "dossier", "changed", ["approvals_required", "text"]),
        ("stays-open", "task", "changed", ["failure"]),
    ]


def test_a_tub_that_comes_and_one_that_goes(tracked):
    (tracked.folder / "variant.md").unlink()
    tracked.write("other.md", tracked.read("gate.md").replace("id: gate", "id: other"))
    changes = {tub["id"]: tub["change"] for tub in tracked.json("diff", "HEAD")["tubs"]}
    assert changes == {"variant": "removed", "other": "added"}


def test_each_format_starts_with_how_the_verdict_moved(project):
    project.add("requirement: 1e-3").start_history()
    project.answer("experience", "none")
    assert diff(project, "HEAD").startswith("Verdict: met → not met\n")
    assert diff(project, "HEAD", "--format=markdown").split("\n")[1] == "## Verdict: met → not met"
    result = project.json("diff", "HEAD")
    assert next(iter(result)) == "verdict"
    assert (result["verdict"]["before"], result["verdict"]["after"]) == ("met", "not-met")
    assert result["verdict"]["requirements"] == [{"id": "gate", "figure": 1e-2, "requirement": 1e-3, "met": False}]


def test_the_comment_shows_the_verdict_and_its_reservations_also_when_nothing_moved(project):
    tree = "top: pump\nrequirement: 0.5\nevents: {pump: {probability: 0.1}}"
    accept = "accept: {figure-without-evidence: '@someone <b>said</b> so'}"
    project.write("tree.md", f"---\nkind: fault-tree\n{tree}\n{accept}\n---\n").add("status: draft", "task.md")
    project.add("status: draft\nrequirement: 1e-3").start_history()
    comment = diff(project, "HEAD", "HEAD", "--format=markdown")
    verdict = project.json("verdict")
    assert "## Verdict: not shown, as before" in comment and "Nothing changed" in comment
    assert verdict["reservations"] and verdict["accepted"]
    assert all(each["message"] in comment for each in verdict["reservations"] + verdict["accepted"])
    assert [line.endswith("`") for line in comment.split("\n") if "@someone" in line] == [True]
    shown = project.json("diff", "HEAD", "HEAD")["verdict"]
    assert (shown["reservations"], shown["accepted"]) == (verdict["reservations"], verdict["accepted"])


def test_each_side_judges_the_dates_of_approvals_by_its_own_commits(project):
    project.add("requirement: 1e-3").add("approvals_required: 1", "index.md").start_history()
    run("approve", "--all", "--by", "Reviewer", "-C", project.folder)
    record = project.read("approvals/gate.yaml")
    project.write("approvals/gate.yaml", re.sub(r"date: .*", "date: 2199-01-01", record)).commit("Approve ahead")
    project.write("approvals/gate.yaml", record).commit("Correct the date")
    verdict = project.json("diff", "HEAD~1", "HEAD")["verdict"]
    assert (verdict["before"], verdict["after"]) == ("not-shown", "met")


def test_before_the_rams_file_there_was_no_verdict(project):
    project.git("init", "--quiet")
    project.git("commit", "--allow-empty", "-m", "Empty")
    assert project.json("diff", "HEAD")["verdict"]["before"] is None
    diff(project, "HEAD", "--fail-on-weaker")


def test_an_outcome_shows_with_what_moved_it_and_its_event_tree_has_that_in_its_history(project):
    with_storm(project).start_history()
    project.edit("frequency: 0.5", "frequency: 1", "storm.md").edit(
        "b: {probability: 0.1", "b: {probability: 0.2", "barrier.md"
    )
    flood = by_id(project.json("diff", "HEAD")["outcomes"])["flood"]
    # Both steps fail through c, or else through both a and b.
    assert (flood["before"], flood["after"]) == pytest.approx((0.5 * (0.1 + 0.9 * 0.01), 0.1 + 0.9 * 0.02))
    assert [each["event"] for each in flood["events"]] == ["b", "storm.initiator"]
    assert all("5.45·10⁻² → 1.18·10⁻¹" in diff(project, "HEAD", "--format", form) for form in ("text", "markdown"))
    project.commit("Worse weather")
    newest = project.json("log", "storm")["entries"][0]
    assert (newest["other_changes"], newest["inputs"]) == (["initiator"], ["barrier"])
