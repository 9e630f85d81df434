"""What the report says once, what it leaves to the site, and what only a formal report has."""

import re
import string

import pytest

from ramsfile.base.problems import rules
from ramsfile.base.texts import LANGUAGES, catalogue, translations
from ramsfile.pages import content as c
from ramsfile.pages.findings import findings_page
from ramsfile.results.statements import pattern_of
from tests.paper import context, figures_in, report_pages, report_words, words_of
from tests.support import docx_text, run
from tests.verdicts import approve, outcome, with_tree


def messages_in_reports():
    """An error stops a report."""
    for name, rule in rules().items():
        if rule.level in ("documentation", "warning", "reservation") and name not in ONLY_OF_COMMANDS:
            variants = [key for key, entry in catalogue("rules")[name].items() if isinstance(entry, dict)]
            yield from (f"rules.{name}.{variant}" for variant in variants if variant != "about")


ONLY_OF_COMMANDS = ("unused-cell", "older-workbook", "total-differs", "not-measured")


def names_in(pattern):
    return {name for _, name, _, _ in string.Formatter().parse(pattern) if name}


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_statement_needs_a_terminal(language):
    patterns = {key: pattern_of(key, language) for key in messages_in_reports()}
    assert len(patterns) > 100
    assert {key: text for key, text in patterns.items() if re.search(r"`|##|ramsfile|^\w+: |\{key\}", text)} == {}
    assert [key for key, text in patterns.items() if names_in(text) - names_in(translations(key)[language])] == []


def test_a_finding_is_a_statement_in_the_report_and_advice_on_the_site(project):
    project.edit("mccabe: 14\n    basis: measured", "mccabe: 14\n    basis: estimated").start_history()
    text = report_words(project)
    assert "Close the gate: Complexity: the figure is estimated" in text
    assert not re.search(r"`|\.md|ramsfile measure|last changed", text)
    (item,) = next(block for block in findings_page(context(project)).blocks if isinstance(block, c.Items)).items
    assert "Code(text='ramsfile measure')" in repr(item) and "gate.md:" in words_of(item)
    assert "statement" not in project.json("check")["findings"][0]


def test_an_inherited_answer_is_printed_once_and_stays_in_the_table(project):
    pages = report_pages(project.heir("spare"))
    assert sum(words_of(page.blocks).count("Why culture is so.") for page in pages.values()) == 1
    table = next(block for block in pages["tubs/spare"].blocks if isinstance(block, c.Table))
    assert [row[0].target.address for row in table.rows] == ["tubs/gate"] * 15
    assert "Inherited, and substantiated under “Close the gate”" in words_of(pages["tubs/spare"].blocks)


def test_answers_that_read_the_same_share_a_heading(example):
    text = report_words(example, "tubs/drive-firmware")
    assert text.count("gives no access") == 1
    assert "2. Inspections; 3. Changes; 4. Culture; 5. Experience; 6. Client; 9. Architecture; 10. Compiler" in text


def test_without_git_the_lack_of_history_is_said_once(project):
    approve(with_tree(project), "Reviewer")
    run("report", project.folder, "-o", project.folder.with_name("report.docx"))
    assert docx_text(project.folder.with_name("report.docx")).count("No history") == 1


def test_a_tub_has_its_revision_and_its_approvals(project):
    project.start_history()
    commit = project.edit("count: 3", "count: 4").commit("Count again")
    approve(project, "Reviewer")
    project.edit("Two workshops", "Three workshops", "index.md").commit("Approve")
    text = report_words(project, "tubs/gate")
    assert f"Revision | {commit}, Analyst, 2 March 2026 | Approved by | Reviewer, " in text
    assert re.search(
        r"Not committed \| Approved by \| Reviewer, [\w ]+ stale", report_words(project.edit("count: 4", "count: 5"))
    )


def test_the_signature_block_has_only_roles_and_approvals_that_the_data_gives(project):
    assert "Checker | | | | Approver | | | |" in report_words(project, "control")
    project.add("checkers: [Reviewer, Engineer]", "index.md")
    approve(project, "reviewer")
    approve(project, "Auditor", "gate")
    text = report_words(project, "control")
    assert "Author | Analyst Example Assurance |" in text
    assert "Checker | Reviewer | Approved all 3 documents" in text
    assert "Checker | Engineer | No approval of this issue" in text
    assert text.count("Approver") == 1 and "Approver | Auditor | Approved 1 of the 3 documents" in text
    assert "Auditor" not in report_words(project.edit("count: 3", "count: 4"), "control")


def test_the_analysts_revision_table_takes_the_place_of_commits(project):
    project.add("revisions: [{version: '0.9', date: 2026-01-05, description: Trial}, {version: '1.0'}]", "index.md")
    project.start_history()
    assert report_words(project, "control").endswith("1.0 | 2 March 2026 | | | 0.9 | 5 January 2026 | | Trial |")


def test_without_a_date_the_report_has_that_of_its_revision(project):
    project.edit("date: 2026-03-02\n", "", "index.md").start_history()
    assert "Date | 2 March 2026" in report_words(project, "control")


def test_the_changes_are_those_since_the_last_tag_before_this_revision(project):
    with_tree(project).start_history()
    project.git("tag", "v1")
    assert "changes" not in report_pages(project)
    project.edit("2.0e-3", "5.0e-2", "tree.md").commit("Relax")
    project.git("tag", "v2")
    project.answer("traceability", "{answer: none}")
    assert "with v2 (" in report_words(project, "changes")
    project.commit("Lose the traces")
    project.git("tag", "v3")
    text = report_words(project, "changes")
    assert "with v2 (" in text and "Traceability: Safety-critical → None" in text and "5.00·10⁻² met" in text
    assert "2.00·10⁻³ → 5.00·10⁻²" not in text
    assert "2.00·10⁻³ → 5.00·10⁻²" in report_words(project, "changes", since="v1")
    assert "Nothing of substance has changed since v3" in report_words(project, "changes", since="HEAD")


def test_since_needs_a_revision_that_exists(project):
    arguments = ("report", project.folder, "-o", project.folder.with_name("report.pdf"), "--since", "v9")
    assert "committed in git" in run(*arguments, status=1).stderr
    project.start_history()
    refused = run(*arguments, status=None)
    assert "v9" in refused.stderr and not project.folder.with_name("report.pdf").exists()


def test_the_checklist_claims_no_more_of_the_architecture_than_a_citation(project):
    assert report_words(with_tree(project), "checklist").count("| not cited |") == 10
    project.add("architecture: {watchdogs: plan §7}", "index.md")
    assert "watchdogs | cited | Development plan, §7 |" in report_words(project, "checklist")
    assert outcome(project) == "met"
    project.edit("plan §7", "nowhere", "index.md").only("unknown-evidence")


def test_only_the_interpretations_that_bear_on_the_file_are_listed(project):
    text = report_words(project, "methods")
    assert "Rounding" in text and "Shared bounds" not in text and "Table 1" not in text
    assert "Shared bounds" in report_words(project.edit("1850", "5000").edit("1850", "5000"), "methods")


def test_a_gate_with_one_input_is_folded_and_a_negation_is_not(project):
    with_tree(project).edit("pump]}", "outer]}\n  outer: {title: Outer, and: [on]}\n  on: {not: pump}", "tree.md")
    page = report_pages(project)["trees/floods"]
    sheet = figures_in(page.blocks)[0]
    assert re.findall("<title>(.*?)</title>", sheet.svg) == ["top", "Close the gate", "on", "pump"]
    assert "“Outer” as “on”" in words_of(page.blocks)
    assert "“on” (1.00) is the opposite of “pump” (2.00·10⁻⁵)." in sheet.description


def test_each_figure_of_the_example_has_a_description_of_its_own(example):
    figures = [figure for page in report_pages(example).values() for figure in figures_in(page.blocks)]
    assert len(figures) > 20
    assert all(re.search(r"\d", figure.description) and figure.description != figure.caption for figure in figures)


def test_a_report_since_a_branch_verifies_after_that_branch_has_moved(project):
    project.start_history()
    project.git("branch", "issued")
    project.edit("count: 3", "count: 4").commit("Count again")
    report = project.folder.with_name("report.docx")
    run("report", project.folder, "-o", report, "--since", "issued")
    assert "Changes since the last issue" in docx_text(report)
    project.git("branch", "--force", "issued")
    run("verify", report, "-C", project.folder)
