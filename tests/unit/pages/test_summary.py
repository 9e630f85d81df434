"""The summary. The TUB has Q = 10⁻³, and the tree adds a pump of 2·10⁻⁵ to it, against a requirement of 2·10⁻³."""

import pytest

from ramsfile.pages.figures import lettering
from ramsfile.pages.front import summary
from tests.paper import context, figures_in, words_of
from tests.verdicts import approve, with_backup, with_group, with_tree


def said(project):
    return words_of(summary(context(project).for_paper()))


def test_it_gives_the_margin_and_what_ten_times_worse_software_does(project):
    text = said(with_tree(project))
    assert "All requirements are met. There are no reservations. There is a requirement for one top event." in text
    assert "comes to 1.02·10⁻³ per demand, which is a factor of 2 below its requirement of 2.00·10⁻³" in text
    assert "The verdict does not survive" in text and "would come to 1.00·10⁻² per demand" in text
    assert "The verdict survives" in said(project.edit("2.0e-3", "1.1e-2", "tree.md"))


def test_a_requirement_on_a_tub_counts_for_survival_with_its_unforeseen_input(project):
    assert "The verdict survives" in said(project.add("requirement: 1.0e-2"))
    # 0.01 + 0.99 × 0.002
    text = said(project.add("unforeseen_input: 2.0e-3"))
    assert "The verdict does not survive" in text and "1.20·10⁻²" in text


def test_survival_is_judged_on_the_average_where_that_is_worse(project):
    """Two parts with λT = 0.02, tested together: (λT)²/4 = 10⁻⁴ as a product, and (λT)²/3 on average."""
    tested = "{rate: 2.0e-5, test_interval: 1000, evidence: plan}"
    with_tree(project).edit("pump]}", "both]}\n  both: {and: [a, b]}", "tree.md")
    project.edit("pump: {probability: 2.0e-5, evidence: plan}", f"a: {tested}\n  b: {tested}", "tree.md")
    assert "The verdict does not survive" in said(project.edit("2.0e-3", "1.0115e-2", "tree.md"))
    assert "The verdict survives" in said(project.edit("1.0115e-2", "1.014e-2", "tree.md"))


def test_no_verdict_but_met_is_said_to_survive(project):
    with_tree(project).edit("2.0e-3", "0.5", "tree.md").add("status: draft")
    text = said(project)
    assert "Verdict: not shown" in text and "survives" not in text and "is a draft." in text
    text = said(project.edit("0.5", "1.0e-3", "tree.md"))
    assert "Not all requirements are met: that of “floods” is missed." in text
    assert "which is 2% above its requirement" in text and "survives" not in text


def test_it_names_the_single_points_and_the_software_that_matters(project):
    assert "does not show whether there are single points" in said(project)
    text = said(with_tree(project))
    assert "any one of two failures is enough: that of the software “Close the gate” and “pump”" in text
    assert "Software accounts for 98% of “floods”, through “Close the gate” (98%)." in text
    with_backup(project).edit("[stays-open, pump]", "[stays-open]", "tree.md")
    assert "there is no single point of failure" in said(project)
    assert "one failure is enough: “Common cause: shared[all]”" in said(with_group(project, 0.1))


def test_an_accepted_reservation_stands_beside_the_verdict_with_its_reason(project):
    with_tree(project).edit(", evidence: plan", "", "tree.md")
    text = said(project.add("accept: {figure-without-evidence: The pump is new.}", "tree.md"))
    assert "One reservation has been accepted." in text
    assert text.index("nothing backs the figure of pump. accepted The pump is new.") < text.index("The margin")


def test_those_who_approved_the_same_documents_share_a_sentence(project):
    assert "Nobody has approved" in said(with_tree(project))
    approve(project, "Reviewer")
    approve(project, "Auditor")
    approve(project, "Engineer", "gate")
    text = said(project)
    assert "Reviewer and Auditor have approved all 4 documents. Engineer has approved 1 of the 4 documents." in text


@pytest.mark.parametrize(("requirement", "side"), [("2.0e-3", -1), ("5.0e-4", 1)])
def test_the_chart_puts_a_figure_on_its_side_of_the_requirement(project, requirement, side):
    (chart,) = figures_in(summary(context(with_tree(project).edit("2.0e-3", requirement, "tree.md"))))
    dot = float(chart.svg.partition('<circle cx="')[2].partition('"')[0])
    line = float(chart.svg.partition('stroke="#d1543f"')[0].rpartition('d="M')[2].partition(" ")[0])
    assert (dot - line) * side > 0
    assert "from 1.20·10⁻⁴ to 1.00·10⁻²" in chart.description


@pytest.mark.parametrize("words", ["Gemeenschappelijkeoorzaakgroep van pompen", "W" * 50, "a-b " * 30, "水" * 40])
def test_wrapped_text_fits_and_loses_nothing(words):
    lines = lettering.wrapped(words, 82, 10)
    assert max(lettering.width_of(line, 10) for line in lines) <= 82
    assert "".join(lines).replace("-", "").replace(" ", "") == words.replace("-", "").replace(" ", "")
    assert lettering.wrapped(words, 82, 10, most_lines=2)[1].endswith("…")
