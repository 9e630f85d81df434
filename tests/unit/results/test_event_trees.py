import json
import math
import re
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ramsfile.base import limits
from ramsfile.methods.trees.cases import first_gap, overlaps
from tests.event_trees import RAIN, STORM, by_id, with_storm
from tests.support import Project, run, run_apart


@pytest.fixture
def storm(project):
    return with_storm(project)


def outcome(project, name="flood", *arguments):
    return by_id(project.json("tree", *arguments)["outcomes"])[name]


def test_steps_that_share_an_event_are_solved_exactly(storm):
    result = storm.json("tree", status=0)
    (tree,) = result["event_trees"]
    assert (tree["id"], tree["frequency"]) == ("storm", 0.5)
    assert tree["sequences"] == [
        {"id": "closed", "probability": approx(0.81), "frequency": approx(0.405), "outcome": "dry"},
        {"id": "pumped", "probability": approx(0.081), "frequency": approx(0.0405), "outcome": "dry"},
        {"id": "flooded", "probability": approx(0.109), "frequency": approx(0.0545), "outcome": "flood"},
    ]
    figures = [(each["frequency"], each["requirement"], each["meets_requirement"]) for each in result["outcomes"]]
    assert figures == [(approx(0.4455), None, None), (approx(0.0545), 0.1, True)]
    assert storm.rules() == []


def test_an_outcome_adds_up_over_event_trees(storm):
    flood = outcome(storm.write("rain.md", RAIN))
    assert flood["frequency"] == approx(0.0545 + 0.2)
    assert flood["meets_requirement"] is False
    assert storm.only("requirement-not-met").line == storm.line_of("requirement", "storm.md")
    cut_sets = [(each["event_tree"], each["events"], each["frequency"]) for each in flood["cut_sets"]]
    assert cut_sets == [
        ("rain", ["b"], approx(0.2)),
        ("storm", ["c"], approx(0.05)),
        ("storm", ["a", "b"], approx(0.005)),
    ]
    assert flood["cut_set_count"] == 3
    a = next(each for each in flood["importance"] if each["event"] == "a")
    assert a["birnbaum"] == approx(0.5 * (0.19 - 0.1))
    assert a["raw"] == approx((0.5 * 0.19 + 0.2) / 0.2545)
    assert a["rrw"] == approx(0.2545 / (0.5 * 0.1 + 0.2))


def test_the_python_api(storm):
    loaded = storm.load()
    assert loaded.event_trees["storm"].sequences[2].frequency == approx(0.0545)
    assert (loaded.outcomes["flood"].frequency, loaded.outcomes["flood"].requirement) == (approx(0.0545), 0.1)


def test_the_first_cut_set_of_the_digrel_slides(storm):
    storm.edit("frequency: 0.5", "frequency: 1.0", "storm.md").edit("or: [a, c]", "and: [a, c]", "barrier.md")
    storm.edit("or: [b, c]", "or: [b]", "barrier.md")
    for figure in ("4.12E-2", "1.45E-4", "2.40E-3"):
        storm.edit("probability: 0.1,", f"probability: {figure},", "barrier.md")
    assert outcome(storm)["cut_sets"][0]["frequency"] == approx(1.43e-8, rel=5e-3)


def test_a_task_can_fail_a_step_with_no_fault_tree_around(project):
    project.write(
        "storm.md", STORM.replace("fails: barrier}", "fails: stays-open}").replace("barrier.no-pumping", "gate")
    )
    flood = outcome(project)
    assert flood["frequency"] == approx(0.5e-3)  # one TUB is one event, in both steps
    assert flood["software_share"] == 1
    assert flood["sensitivity"][0]["worse"] == approx(0.5e-2)


def test_the_software_share_is_that_of_the_sum(storm):
    storm.write("rain.md", RAIN.replace("fails: b}", "fails: gate}"))
    assert outcome(storm)["software_share"] == approx(0.002 / 0.0565)


def test_only_solves_one_tree_and_keeps_each_sum_whole(storm):
    storm.write("rain.md", RAIN)
    result = storm.json("tree", "--only", "rain", status=0)
    assert (result["trees"], list(by_id(result["event_trees"]))) == ([], ["rain"])
    assert by_id(result["outcomes"])["flood"]["frequency"] == approx(0.2545)
    result = storm.json("tree", "--only", "barrier", status=0)
    assert (list(by_id(result["trees"])), result["event_trees"], result["outcomes"]) == (["barrier"], [], [])
    assert 'Did you mean "storm"' in run("tree", storm.folder, "--only", "strom", status=2).stderr


def test_the_text_has_each_sequence_and_outcome(storm):
    text = run("tree", storm.folder / "storm.md").stdout
    assert re.search(r"flooded +0.109 +0.0545 +flood", text)
    assert "Frequency: 0.0545 per year" in text
    assert re.search(r"5.00·10⁻³ +storm, a, b", text)


@pytest.mark.parametrize(
    ("old", "new", "rule", "at", "words"),
    [
        ("fails, pumps: works}", "fails}", "invalid-event-tree", "flooded:", "{barrier: fails, pumps: fails}"),
        (
            "{barrier: works}",
            "{barrier: works, pumps: fails}",
            "invalid-event-tree",
            "sequences",
            "{barrier: works, pumps: works}",
        ),
        ("fails: barrier}", "fails: barier}", "undefined-name", "barier", 'mean "barrier"'),
        ("fails: barrier}", "fails: storm}", "undefined-name", "fails: storm", "is an event tree"),
        ("fails: barrier}", "fails: storm.step/pumps}", "undefined-name", "storm.step", "is no gate"),
        ("fails: barrier}", "fails: gate.fatal}", "undefined-name", "gate.fatal", "fatal_fraction"),
        (", fails: barrier}", "}", "missing-key", "The barrier closes", "fails"),
        ("pumps: works", "pump: works", "undefined-name", "pump: works", 'mean "pumps"'),
        ("pumps: works", "pumps: maybe", "invalid-value", "maybe", "works"),
        ("outcome: flood", "outcome: flod", "undefined-name", "flod", 'mean "flood"'),
        (", outcome: flood", "", "missing-key", "flooded:", "outcome"),
        ("frequency: 0.5", "frequency: -1", "invalid-value", "initiator", "frequency"),
        ("frequency: 0.5, ", "", "missing-key", "initiator", "frequency"),
        ("requirement: 0.1", "requirement: 0", "invalid-value", "requirement", "requirement"),
        ("outcomes:\n", "outcomes:\n  Flood: {}\n", "duplicate-id", "  flood:", "flood"),
    ],
)
def test_bad_input_has_a_place_and_no_number(storm, old, new, rule, at, words):
    finding = storm.edit(old, new, "storm.md").only(rule)
    assert (finding.file, finding.line) == ("storm.md", storm.line_of(at, "storm.md"))
    assert words in finding.message
    result = storm.json("tree", status=1)
    assert {each["frequency"] for each in result["outcomes"]} == {None}
    if rule != "duplicate-id":
        assert {each["probability"] for each in result["event_trees"][0]["sequences"]} == {None}


@pytest.mark.parametrize(
    "text",
    [
        RAIN.replace("outcome: flood", "outcome: flod"),
        RAIN.replace("steps:", "steps: ["),
        RAIN.replace("kind: event-tree", "kind: event-three"),
        RAIN.replace("sequences:", "outcomes: {flood: {requirement: 1}}\nsequences:"),
        RAIN.replace("id: rain", "id: storm"),
    ],
)
def test_a_sum_that_may_lack_a_term_has_no_number(storm, text):
    storm.write("rain.md", text)
    assert outcome(storm)["frequency"] is None
    run("check", storm.folder, status=1)


def test_an_event_with_no_figure_takes_only_the_sequences_that_need_it(storm):
    storm.edit("b: {probability: 0.1, ", "b: {", "barrier.md")
    result = storm.json("tree", status=1)
    assert [each["probability"] for each in result["event_trees"][0]["sequences"]] == [approx(0.81), None, None]
    assert {each["frequency"] for each in result["outcomes"]} == {None}


@pytest.mark.parametrize(("limit", "value"), [("EVENT_TREE_STEPS", 1), ("SEQUENCES", 2)])
def test_limits(storm, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    assert f"limit of {value}" in next(each.message for each in storm.findings() if each.rule == "limit-exceeded")
    assert outcome(storm)["frequency"] is None


def test_a_gap_among_the_most_steps_is_found_without_listing_cases():
    steps = [f"s{number}" for number in range(limits.EVENT_TREE_STEPS)]
    comb = [{**dict.fromkeys(steps[:depth], True), steps[depth]: False} for depth in range(len(steps))]
    assert first_gap(steps, comb) == dict.fromkeys(steps, True)


@pytest.mark.parametrize(
    ("old", "new"), [("steps:\n", "steps:\n  spare: {fails: a}\n"), ("outcomes:\n", "outcomes:\n  spare: {}\n")]
)
def test_what_no_sequence_uses_gets_a_warning(storm, old, new):
    assert "spare" in storm.edit(old, new, "storm.md").only("unused-in-tree").message


def test_steps_that_share_code_need_a_common_cause(storm):
    storm.heir("twin").edit("fails: barrier}", "fails: gate}", "storm.md").edit(
        "barrier.no-pumping", "twin", "storm.md"
    )
    assert [each.file for each in storm.findings() if each.rule == "common-cause-missing"] == ["storm.md"]
    storm.add("common_cause: {both: {model: beta, members: [gate, twin], factors: [0.1]}}", "barrier.md")
    assert "common-cause-missing" not in storm.rules()
    assert outcome(storm)["frequency"] == approx(0.5 * (1e-4 + (1 - 1e-4) * 9e-4**2))


def test_check_loads_nothing_for_event_trees_unless_there_is_one(project):
    imported = run_apart("check", project.folder, env={"PYTHONPROFILEIMPORTTIME": "1"}).stderr.decode()
    assert re.findall(r"ramsfile\S*(?:event_tree|outcome_sums)\S*", imported) == ["ramsfile.documents.event_tree"]


STEPS = ["s0", "s1", "s2", "s3"]
EVENTS = ["e0", "e1", "e2", "e3", "e4"]
CASES = st.dictionaries(st.sampled_from(STEPS), st.booleans())


def covers(sequence, case):
    return all(case[step] == fails for step, fails in sequence.items())


def all_cases(names):
    return [dict(zip(names, states, strict=True)) for states in product([False, True], repeat=len(names))]


@st.composite
def partitions(draw, steps=tuple(STEPS)):
    """Each branch picks its own next step, so the sequences need not follow the order of the steps."""
    if not steps or draw(st.integers(0, 3)) == 3:
        return [{}]
    step = draw(st.sampled_from(steps))
    rest = tuple(each for each in steps if each != step)
    return [{step: fails, **case} for fails in (False, True) for case in draw(partitions(rest))]


@given(partitions(), st.lists(CASES, max_size=1), st.sets(st.integers(0, 15), max_size=2))
def test_overlaps_and_gaps_agree_with_enumeration(whole, added, removed):
    sequences = [case for index, case in enumerate(whole) if index not in removed] + added
    counts = [(case, sum(covers(each, case) for each in sequences)) for case in all_cases(STEPS)]
    found = list(overlaps(STEPS, sequences))
    assert bool(found) == any(count > 1 for _, count in counts)
    for overlap in found:
        assert all(count > 1 for case, count in counts if covers(overlap.case, case))
    if not found:
        gap = first_gap(STEPS, sequences)
        assert (gap is not None) == any(count == 0 for _, count in counts)
        assert gap is None or all(count == 0 for case, count in counts if covers(gap, case))


GATES = st.tuples(st.sampled_from(["and", "or", "xor"]), st.permutations(EVENTS).map(lambda names: names[:2]))
RULES = {"and": all, "or": any, "xor": lambda states: sum(states) == 1}


@st.composite
def event_trees(draw):
    sequences = [(case, draw(st.sampled_from(["dry", "wet"]))) for case in draw(partitions())]
    return draw(st.sampled_from([0.02, 0.7, 12.0])), sequences


def write_model(project, chances, gates, trees):
    parts = {
        "kind": "fault-tree",
        "top": "s0",
        "gates": {step: {kind: inputs} for step, (kind, inputs) in zip(STEPS, gates, strict=True)},
        "events": {name: {"probability": chance} for name, chance in chances.items()},
    }
    project.write("parts.md", f"---\n{as_yaml(parts)}---\n")
    for number, (frequency, sequences) in enumerate(trees):
        entries = {}
        for index, (case, end) in enumerate(sequences):
            entries[f"q{index}"] = {"when": {step: "fails" if case[step] else "works" for step in case}, "outcome": end}
        tree = {
            "kind": "event-tree",
            "initiator": {"frequency": frequency},
            "steps": {step: {"fails": f"parts.{step}"} for step in STEPS},
            "sequences": entries,
            "outcomes": {"dry": {}, "wet": {}},
        }
        project.write(f"t{number}.md", f"---\n{as_yaml(tree)}---\n")


def as_yaml(fields):
    return "".join(f"{key}: {json.dumps(value)}\n" for key, value in fields.items())


def enumerated(case, gates, chances):
    total = 0
    for failed in all_cases(EVENTS):
        steps = {
            step: RULES[kind]([failed[name] for name in inputs])
            for step, (kind, inputs) in zip(STEPS, gates, strict=True)
        }
        if covers(case, steps):
            total += math.prod(chances[name] if failed[name] else 1 - chances[name] for name in EVENTS)
    return total


@settings(max_examples=40)
@given(
    st.permutations([0.01, 0.07, 0.2, 0.45, 0.8]),
    st.tuples(*[GATES] * 4),
    st.lists(event_trees(), min_size=1, max_size=2),
)
def test_random_event_trees_agree_with_enumeration(tmp_path_factory, figures, gates, trees):
    chances = dict(zip(EVENTS, figures, strict=True))
    project = Project(tmp_path_factory.mktemp("random"))
    write_model(project, chances, gates, trees)
    result = project.json("tree", status=0)

    def frequency_of(name, chances):
        return sum(
            f * enumerated(case, gates, chances) for f, sequences in trees for case, end in sequences if end == name
        )

    for (frequency, sequences), solved in zip(trees, result["event_trees"], strict=True):
        expected = [frequency * enumerated(case, gates, chances) for case, _ in sequences]
        assert [each["frequency"] for each in solved["sequences"]] == approx(expected)
    for solved in result["outcomes"]:
        assert solved["frequency"] == approx(frequency_of(solved["id"], chances))
        for each in solved["importance"]:
            low, high = (frequency_of(solved["id"], {**chances, each["event"]: state}) for state in (0, 1))
            assert each["birnbaum"] == approx(high - low)
