"""What to improve. Where it can, a test takes the step in the documents, and looks at the figure that follows."""

import math
import subprocess
import sys

import pytest
from pytest import approx

from ramsfile.reading.locate import locate
from ramsfile.results.analysing import analyse
from ramsfile.results.improving.answers import AnswerTrials
from tests.event_trees import by_id, with_storm
from tests.support import RATIONALES, TUB, docx_text, page_text, pdf_text, run, squeezed
from tests.verdicts import OPERATION, with_backup, with_group, with_tree

MODES = "cross_checks: {digrel: {verification: 2, complexity: high, fatal_fraction: 0.4, evidence: plan}}"
TESTED = """\
---
kind: fault-tree
id: floods
top: top
requirement: 3.0e-3
gates:
  top: {or: [stays-open, both]}
  both: {and: [a, b]}
events:
  a: {rate: 1.0e-5, test_interval: 8760}
  b: {rate: 1.0e-5, test_interval: 8760}
---
"""


def steps(project, kind=None, ranking="trees", key="steps"):
    found = project.json("improve", status=0)[ranking][0][key]
    return [step for step in found if kind in (None, step["kind"])]


def step_for(project, document, **answers):
    found = [each for each in steps(project, "answers") if (each["document"], each["answers"]) == (document, answers)]
    return next(iter(found), None)


def judged(project):
    tree = project.json("tree")["trees"][0]
    return max(tree["probability"], tree["average"])


def with_profile(project):
    """The answers of `gate` move to a profile, with three heirs that the task all needs."""
    answers = TUB[TUB.index("aspects:") :]
    project.write("base.md", f"---\nkind: profile\nsupplier: Example Controls\n{answers}{RATIONALES}")
    for name, parent in [("gate", "base"), ("second", "gate"), ("own", "base")]:
        project.write(f"{name}.md", f"---\nkind: tub\nextends: {parent}\ncode: [{{module: {name}}}]\n---\n")
    project.add("aspects: {changes: {answer: few, count: 1}}", "own.md")
    project.write("own.md", project.read("own.md") + "## Changes\nOne.")
    return with_tree(project).edit("[gate]", "[gate, second, own]", "task.md")


def test_the_best_step_comes_first_and_says_what_it_needs(project):
    found = steps(with_tree(project))
    assert [step["figure"] for step in found] == approx(sorted(step["figure"] for step in found))
    assert (found[0]["qs"], found[0]["figure"]) == ({"gate": 1e-5}, approx(1 - (1 - 1e-5) * (1 - 2e-5)))
    step = step_for(project, "gate", testing="high")
    assert (step["qs"], step["gain"]) == ({"gate": 1e-4}, approx(1 - 1.19998e-4 / 1.01998e-3))
    assert {"A new rationale", "coverage at least 90%"} < set(step["documentation"])
    assert step_for(project, "gate", size="under-1k") is None  # it gains ⅙, and Q needs ⅓


def test_an_answer_reaches_each_heir_that_has_none_of_its_own(project):
    with_profile(project)
    assert step_for(project, "base", testing="high")["qs"] == dict.fromkeys(["gate", "own", "second"], 1e-4)
    assert step_for(project, "gate", changes="none")["qs"] == {"gate": 1e-4, "second": 1e-4}
    step = step_for(project, "base", changes="none")
    assert step["qs"] == {"gate": 1e-4, "second": 1e-4}
    assert step["figure"] == approx(judged(project.answer("changes", "{answer: none, count: 0}", "base.md")))


def test_a_later_parent_hides_the_answer(project):
    with_profile(project).write("site.md", "---\nkind: profile\naspects: {changes: {answer: few, count: 2}}\n---\n")
    project.write("site.md", project.read("site.md") + "## Changes\nTwo.").edit(": gate", ": [gate, site]", "second.md")
    assert step_for(project, "base", changes="none")["qs"] == {"gate": 1e-4}
    assert step_for(project, "site", changes="none")["qs"] == {"second": 1e-4}


def qs_with_sil_4(project):
    """By document. The ranking would show only the lowest SIL that has the same effect."""
    tried = AnswerTrials(analyse(locate(project.folder))).single_steps()
    return {step.document.id: step.qs for step in tried if step.answers == {"process": "sil-4"}}


def test_a_sil_is_scored_in_its_column_and_not_proposed_if_that_forbids_an_answer(project):
    # The score is −3⅔. With SIL-4, in the other column, it is −3 + ½ − ½ − ⅓ − ⅓ + ⅓ + ½ − ⅓ − ⅓ = −3½: no gain.
    assert qs_with_sil_4(with_profile(project)) == {}
    # These make it −3⅚, and with SIL-4 −4⅙.
    project.answer("process", "unknown", "base.md").answer("inspections", "fagan", "base.md")
    project.answer("size", "under-1k", "base.md")
    assert qs_with_sil_4(project)["base"] == dict.fromkeys(["gate", "own", "second"], 1e-4)
    project.edit("aspects: {changes", "aspects: {testing: informal, changes", "own.md")
    assert qs_with_sil_4(project) == {"gate": {"gate": 1e-4, "second": 1e-4}, "second": {"second": 1e-4}}


def test_a_demonstration_counts_the_demands_so_far(project):
    needed = math.ceil(math.log(0.05) / math.log(1 - 1e-4))
    (step,) = steps(with_tree(project).add(OPERATION.format("demands: 1000, failures: 0")), "demonstration")
    assert (step["demands"], step["more_demands"]) == (needed, needed - 1000)
    project.edit("demands: 1000", f"demands: {needed}").add("quantified_by: demonstration")
    assert step["figure"] == approx(judged(project))
    assert steps(project.write("gate.md", project.read("gate.md") + "## Quantification\nTested."), "answers") == []


def test_no_q_is_proposed_that_the_counts_refute(project):
    with_tree(project).add(OPERATION.format("demands: 5000, failures: 4"))
    assert steps(project) == []
    assert "refute a better Q" in run("improve", project.folder).stdout


def test_an_updated_q_follows_its_new_prior(project):
    with_tree(project).add("quantified_by: update\n" + OPERATION.format("demands: 10000, failures: 0"))
    project.write("gate.md", project.read("gate.md") + "## Quantification\nTested.")
    assert step_for(project, "gate", testing="high")["qs"] == {"gate": approx(0.5 / (0.5 / 1e-4 + 10000))}


def test_steps_are_ranked_by_the_average_where_that_is_worse(project):
    (tree,) = project.write("tree.md", TESTED).json("improve")["trees"]
    assert tree["figure"] == approx(1 - (1 - 1e-3) * (1 - 2.3965e-3), rel=1e-4)
    answer = step_for(project, "gate", testing="high")
    assert (answer["figure"], answer["meets_requirement"]) == (approx(1 - 0.9999 * (1 - 2.3965e-3), rel=1e-4), True)
    halved = steps(project, "test-interval")[0]
    assert (halved["event"], halved["test_interval"]) == ("a", 4380)
    assert halved["figure"] == approx(judged(project.edit("8760", "4380", "tree.md")))


@pytest.mark.parametrize("inputs", ["stays-open", "gate.fatal, spare.no-signal"])
@pytest.mark.parametrize("model", ["beta", "specification, probability: 0.001"])
def test_groups_and_failure_modes_follow_the_new_q(project, inputs, model):
    with_group(with_backup(project), 0.05).add(MODES).add(MODES, "spare.md").edit("beta", model, "tree.md")
    project.edit("stays-open, pump]}", f"both, pump]}}\n  both: {{and: [{inputs}]}}", "tree.md")
    step = step_for(project, "gate", changes="none")
    assert not step["at_floor"]
    assert step["figure"] == approx(judged(project.answer("changes", "{answer: none, count: 0}")))


def test_a_specification_sets_a_floor(project):
    with_group(with_backup(project), 0.05).edit("beta", "specification, probability: 0.01", "tree.md")
    step = step_for(project, "gate", changes="none")
    assert (step["at_floor"], step["figure"]) == (True, approx(1 - (1 - 2.5e-5) * (1 - 2e-5)))
    assert "the specification must be improved too" in page_text(project.build() / "improvements.html")


def test_outcomes_are_ranked_per_year_except_the_good_one(project):
    with_storm(project).edit("or: [a, c]", "or: [a, c, stays-open]", "barrier.md")
    assert list(by_id(project.json("improve")["outcomes"])) == ["flood"]
    best = steps(project, ranking="outcomes")[0]
    assert best["figure"] == approx(0.5 * (0.1 + 0.9 * 0.1 * (1 - 0.9 * (1 - 1e-5))))


def test_small_steps_that_move_q_only_together(project):
    # −3⅔ + ⅔ − 2 + 1 + ⅔ + ⅓ = −3, so Q needs a whole 1. No small step that is left gives that.
    with_tree(project).answer("changes", "{answer: frequent, count: 30}").edit("answer: limited", "answer: extensive")
    project.answer("experience", "insufficient").answer("monitoring", "none").edit("bare-metal", "dedicated-os")
    (tub,) = project.json("improve")["tubs"]
    assert [len(step["answers"]) for step in (*tub["shortest"], *tub["small_steps"])] == [1, 1, 1, 2, 2, 2]
    (ranked,) = steps(project, key="sets")
    for aspect, answer in ranked["answers"].items():
        project.answer(aspect, answer)
    assert ranked["figure"] == approx(judged(project))


def test_a_tub_with_no_q_gives_findings_and_no_advice(project):
    found = with_tree(project).answer("size", "huge").json("improve", status=1)
    assert (found["trees"], found["tubs"], len(found["findings"])) == ([], [], 1)


def test_check_does_not_load_the_advice(project):
    command = [sys.executable, "-X", "importtime", "-m", "ramsfile", "check", with_tree(project).folder]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert ("results.solving" in loaded, "improving" in loaded, "better_answers" in loaded) == (True, False, False)


def test_the_page_is_in_the_site_and_in_both_reports(project):
    with_tree(project).edit("2.0e-3", "5.0e-4", "tree.md").edit("language: en", "language: nl", "index.md")
    site = project.build()
    texts = [page_text(site / "improvements.html"), pdf_text(site / "report.pdf"), docx_text(site / "report.docx")]
    for words in ["Wat moeten we verbeteren?", "met 29.956 aanspraken zonder falen", "minstens 90%"]:
        assert [squeezed(words) in squeezed(text) for text in texts] == [True] * 3
