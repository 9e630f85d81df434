import pytest

from tests.support import run


@pytest.fixture
def approved(project):
    project.write("files/plan.pdf", b"%PDF-1.4\nbinary\n").edit(
        "reference: DOC-1", "file: files/plan.pdf", "evidence.md"
    )
    run("approve", "gate", "--by", "Reviewer", "-C", project.folder)
    return project


@pytest.mark.parametrize(
    ("file", "old", "new", "named"),
    [
        ("gate.md", "answer: few", "answer: frequent", "the answer to changes"),
        ("gate.md", "count: 3", "count: 4", "citations of changes"),
        ("gate.md", "plan §4", "plan §5", "citations of inspections"),
        ("gate.md", "Why size is so", "Why size is not so", "the rationale of size"),
        ("gate.md", '"1.10"', '"1.1"', "the field version"),
        ("gate.md", "gate.st", "other.st", "the field code"),
        ("gate.md", "aspects:", "x_mine: 1\naspects:", "the field x_mine"),
        ("gate.md", "---\n##", "---\nAn introduction.\n##", "other text"),
        ("evidence.md", "Test report", "Draft test report", "the evidence item report"),
        ("files/metrics.csv", "1850", "1851", "the file of evidence metrics"),
        ("files/plan.pdf", "\n", "\r\n", "the file of evidence plan"),
        ("index.md", "2018", "2011", "the edition"),
    ],
)
def test_a_change_of_meaning_makes_an_approval_stale(approved, file, old, new, named):
    (stale,) = [each for each in approved.edit(old, new, file).findings() if each.rule == "stale-approval"]
    assert (stale.severity, stale.document) == ("warning", "gate")
    assert named in stale.message


def test_layout_and_moves_do_not(approved):
    approved.edit("{answer: few, count: 3}", "\n    count: 03  # counted\n    Answer: FEW").edit(
        "Why size is so", "Why size\nis so"
    )
    approved.edit("## Testing", "## 12. Testen").write("files/metrics.csv", "module,lines\r\ngate.st,1850\r\n")
    approved.write("tubs/moved.md", approved.read("gate.md").replace("\n", "\r\n").encode("utf-16"))
    (approved.folder / "gate.md").unlink()
    (approved.folder / "files").rename(approved.folder / "bewijs")
    approved.write("evidence.md", approved.read("evidence.md").replace("files/", "bewijs/"))
    assert (approved.findings(), approved.load().tubs["gate"].approved_by) == ((), ("Reviewer",))


def test_a_changed_picture_in_a_rationale_does(project):
    project.write("a.svg", "<svg/>").edit("Why size is so.", "![a](a.svg)")
    run("approve", "gate", "--by", "Reviewer", "-C", project.folder)
    assert "an image" in project.write("a.svg", "<svg><g/></svg>").only("stale-approval").message


def test_required_approvals_count_different_people(approved):
    assert approved.add("approvals_required: 2", "index.md").only("missing-approval").severity == "error"
    run("approve", "gate", "--by", "reviewer", "-C", approved.folder)
    approved.only("missing-approval")
    run("approve", "gate", "--by", "Auditor", "-C", approved.folder)
    assert approved.rules() == []
    assert {(each.rule, each.severity) for each in approved.edit("count: 3", "count: 4").findings()} == {
        ("stale-approval", "error")
    }
    assert {each.severity for each in approved.edit("status: final", "status: draft", "index.md").findings()} == {
        "warning"
    }


def test_a_tub_with_errors_is_not_approved_and_nor_are_the_others(project):
    project.heir("variant", "aspects: {changes: few}")
    assert (
        "missing-field" in run("approve", "gate", "variant", "--by", "Reviewer", "-C", project.folder, status=1).stderr
    )
    assert not (project.folder / "approvals").exists()


@pytest.mark.parametrize(
    ("old", "new", "rule"), [("algorithm: 2", "algorithm: 3", "newer-format"), ("  q:", "  q: [", "invalid-yaml")]
)
def test_a_sign_off_file_that_cannot_be_read_is_not_added_to(approved, old, new, rule):
    before = approved.edit(old, new, "approvals/gate.yaml").read("approvals/gate.yaml")
    approved.only(rule)
    run("approve", "gate", "--by", "Auditor", "-C", approved.folder, status=1)
    assert approved.read("approvals/gate.yaml") == before


@pytest.mark.parametrize("order", [1, -1])
def test_the_factors_of_tdt_hide_no_other_cross_check(project, order):
    checks = ["operation: {demands: 50, failures: 0, evidence: report}", "tdt: [2, 3, 2]"][::order]
    project.add(f"cross_checks: {{{', '.join(checks)}}}")
    run("approve", "gate", "--by", "Reviewer", "-C", project.folder)
    assert "stale-approval" not in project.rules()
    assert "stale-approval" in project.edit("demands: 50", "demands: 60").rules()
