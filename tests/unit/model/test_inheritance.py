import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import SCORE, Project

CHOICES = {"changes": ["frequent", "few", "none"], "client": ["distant", "indirect"], "monitoring": ["none", "limited"]}


@st.composite
def families(draw):
    """Profiles that extend earlier ones; the last is the TUB."""
    answers = st.fixed_dictionaries({}, optional={key: st.sampled_from(names) for key, names in CHOICES.items()})
    return [
        (draw(st.lists(st.integers(0, n - 1), max_size=3, unique=True)) if n else [], draw(answers))
        for n in range(draw(st.integers(1, 6)))
    ]


def origin(family, number, key):
    parents, answers = family[number]
    return (
        number
        if key in answers
        else next((found for parent in parents[::-1] if (found := origin(family, parent, key)) is not None), None)
    )


@settings(max_examples=60)
@given(families())
def test_each_answer_comes_from_the_last_document_that_has_it(tmp_path_factory, family):
    project = Project(tmp_path_factory.mktemp("rams"))
    last = len(family) - 1
    for number, (parents, answers) in enumerate(family):
        kind = "tub" if number == last else "profile"
        project.write(
            f"d{number}.md",
            f"---\nkind: {kind}\nstatus: draft\nextends: {[f'd{n}' for n in parents]}\naspects: {answers}\n---\n",
        )
    origins = {key: found for key in CHOICES if (found := origin(family, last, key)) is not None}
    found = project.load().tubs[f"d{last}"].answers
    assert {key: (each.name, each.origin) for key, each in found.items()} == {
        key: (family[n][1][key], f"d{n}") for key, n in origins.items()
    }


def test_an_aspect_is_inherited_whole_and_nothing_else_is(project):
    project.add("requirement: 1e-3").heir("variant")
    assert (project.rules(), project.tub("variant")["score"], project.tub("variant")["requirement"]) == (
        [],
        SCORE,
        None,
    )
    project.add("aspects: {changes: few}", "variant.md")
    assert project.rules() == ["missing-field", "missing-rationale"]


def test_a_gap_in_a_shared_answer_is_told_once_and_marks_each_heir(project):
    project.heir("variant").answer("changes", "few")
    assert (project.only("missing-field").document, project.tub("variant")["provisional"]) == ("gate", True)


def test_a_draft_parent_makes_a_draft_result(project):
    assert project.heir("variant").add("status: draft").load().tubs["variant"].draft


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("supplier:", "suplier:", "unknown-key"),
        ("answer: few", "answer: fwe", "unknown-answer"),
        ("aspects:", "aspects: [", "invalid-yaml"),
        ("aspects:", "extends: nobody\naspects:", "broken-extends"),
        ("aspects:", "extends: variant\naspects:", "cycle"),
    ],
)
def test_doubt_about_a_parent_leaves_its_heir_no_number(project, old, new, rule):
    project.heir("variant").edit(old, new).only(rule)
    assert [tub.q for tub in project.load().tubs.values()] == [None, None]


def test_the_heirs_own_code_can_contradict_an_inherited_answer(project):
    project.heir("variant").edit("variant.st", "variant.st, lines: 20000", "variant.md")
    assert project.only("figure-contradicts-answer").document == "variant"
    assert (project.tub()["score"], project.tub("variant")["score"]) == (SCORE, None)
