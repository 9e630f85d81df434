import json
import math

import pytest

from ramsfile.reading.open_psa import read_model
from tests.support import run

A, B = '<basic-event name="a"/>', '<basic-event name="b"/>'
TENTH = '<float value="0.1"/>'


def model(formula=f"<or>{A}{B}</or>", a=TENTH, more=""):
    return (
        f'<opsa-mef>\n<define-fault-tree name="t">\n<define-gate '
        f'name="top">{formula}</define-gate>\n</define-fault-tree>\n'
        f'<model-data>\n<define-basic-event name="a">{a}</define-basic-event>\n'
        f'<define-basic-event name="b"><float value="0.2"/></define-basic-event></model-data>\n{more}</opsa-mef>'
    )


def floats(tag, *values):
    return f"<{tag}>" + "".join(f'<float value="{value}"/>' for value in values) + f"</{tag}>"


def solve(tmp_path, text, *arguments, status=0):
    (tmp_path / "m.xml").write_bytes(text.encode())
    return json.loads(run("tree", tmp_path / "m.xml", "--format=json", *arguments, status=status).stdout)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (model(f"<nand>{A}{B}</nand>"), 0.98),
        (model(f"<nor>{A}{B}</nor>"), 0.72),
        (model(f"<iff>{A}{B}</iff>"), 0.74),
        (model(f'<cardinality min="1" max="1">{A}{B}</cardinality>'), 0.26),
        (model(f'<cardinality min="0" max="1">{A}{B}</cardinality>'), 0.98),
        (model(f'<cardinality min="1" max="2">{A}{B}</cardinality>'), 0.28),
        (model(f'<cardinality min="0" max="2">{A}{B}</cardinality>'), 1),
        (model(f"<imply>{A}{B}</imply>"), 0.92),
        (model(f'<and>{A}<not>{B}</not><constant value="true"/></and>'), 0.08),
        (model(A, floats("Weibull", 100, 2, 10, 60)), 1 - math.exp(-0.25)),
        (model(A, floats("GLM", 0, 1e-3, 0.1, 1e6)), 1e-3 / 0.101),
        (model(A, floats("periodic-test", 1e-3, 100, 0, 250)), 1 - math.exp(-0.05)),
        (model(A, floats("uniform-deviate", 0.1, 0.3)), 0.2),
        (model(A, floats("div", 1, 4, 2)), 0.125),
    ],
)
def test_constructs(tmp_path, text, expected):
    assert solve(tmp_path, text)["trees"][0]["probability"] == pytest.approx(expected)


def test_the_mission_time_is_used_and_printed(tmp_path):
    text = model(A, '<exponential><float value="1e-3"/><system-mission-time/></exponential>')
    assert solve(tmp_path, text, "--mission-time=100")["trees"][0]["probability"] == pytest.approx(1 - math.exp(-0.1))
    assert "8760" in run("tree", tmp_path / "m.xml").stdout


@pytest.mark.parametrize(
    ("text", "rule", "line"),
    [
        (model(f'<or>{A}<gate name="top"/></or>'), "cycle", 3),
        (model('<gate name="nope"/>'), "undefined-name", 3),
        (model(a=""), "no-figure", 6),
        (model(a='<float value="1.5"/>'), "invalid-value", 6),
        (model(a='<float value="0,5"/>'), "invalid-xml", 6),
        (model(a='<float value="1e-999"/>'), "invalid-xml", 6),
        (model(a=floats("div", 1, 0)), "invalid-xml", 6),
        (model(a=floats("exponential", -1, -1)), "invalid-xml", 6),
        (model(f'<atleast min="3">{A}{B}</atleast>'), "invalid-gate", 3),
        (model(f'<cardinality min="2" max="1">{A}{B}</cardinality>'), "invalid-gate", 3),
        (model(a=floats("periodic-test", 1, 2, 3, 4, 5, 6)), "unsupported-construct", 6),
        (model(more='<define-substitution name="s"/>'), "unsupported-construct", 8),
        (model(more=f'<define-basic-event name="a">{TENTH}</define-basic-event>'), "duplicate-id", 8),
        (
            model(
                a='<parameter name="p"/>', more='<define-parameter name="p"><parameter name="p"/></define-parameter>'
            ),
            "cycle",
            8,
        ),
        ('<!DOCTYPE a [<!ENTITY e "x">]>' + model(), "invalid-xml", 1),
        (model()[:-3], "invalid-xml", 8),
        (model("<not>" * 99 + A + "</not>" * 99), "limit-exceeded", 3),
        ("<opsa-mef/>", "invalid-xml", 1),
    ],
)
def test_bad_models_get_an_error_with_its_line_and_no_figure(tmp_path, text, rule, line):
    result = solve(tmp_path, text, status=1)
    assert [(each["rule"], each["line"]) for each in result["findings"]] == [(rule, line)]
    assert all(tree["probability"] is None for tree in result["trees"])


def test_past_the_budget_the_refusal_says_how_to_raise_it(tmp_path):
    events = "".join(f'<basic-event name="e{n}"/>' for n in range(80))
    figures = "".join(f'<define-basic-event name="e{n}">{TENTH}</define-basic-event>' for n in range(80))
    text = model(f'<atleast min="40">{events}</atleast>', more=figures)
    (finding,) = solve(tmp_path, text, "--node-limit=1000", status=1)["findings"]
    assert "1,000" in finding["message"] and "--node-limit" in finding["message"]


def test_when_only_the_cut_sets_are_past_their_budget_the_probability_shows(tmp_path):
    events = "".join(f'<basic-event name="e{n}"/>' for n in range(12))
    figures = "".join(f'<define-basic-event name="e{n}"><float value="0.5"/></define-basic-event>' for n in range(12))
    text = model(f'<and><not><basic-event name="e0"/></not><atleast min="6">{events}</atleast></and>', more=figures)
    (tree,) = solve(tmp_path, text, "--node-limit=1000")["trees"]
    assert tree["probability"] == pytest.approx(sum(math.comb(11, k) for k in range(6, 12)) / 2**12)
    assert tree["cut_set_count"] is None


def periodic(interval, first_test):
    return model(A, f'<periodic-test><float value="1e-4"/>{interval}{first_test}<system-mission-time/></periodic-test>')


def test_a_weekly_test_at_the_end_of_the_year_is_as_scram_gives_it(tmp_path):
    text = periodic(floats("div", 8760, 52), '<float value="0"/>')
    assert solve(tmp_path, text)["trees"][0]["probability"] == pytest.approx(0.0167051, rel=1e-5)


@pytest.mark.parametrize("first_test", [0, 0.1, 100, 8760 / 7])
def test_rounding_never_moves_a_test_to_before_its_moment(first_test):
    for tests in range(1, 400):
        interval = (8760 - first_test) / tests
        for written in (interval, f"{interval:.15g}"):
            text = periodic(f'<float value="{written}"/>', f'<float value="{first_test}"/>')
            figure = read_model([("m.xml", text.encode())], 8760).probabilities["a"]
            assert figure == pytest.approx(1 - math.exp(-1e-4 * interval)), tests


@pytest.mark.parametrize(("first_test", "hours", "exposed"), [(0.3, 0.1 + 0.2, 0.3), (0, 200.001, 0.001), (50, 50, 50)])
def test_the_first_test_and_the_time_just_after_one(first_test, hours, exposed):
    text = periodic('<float value="100"/>', f'<float value="{first_test}"/>')
    figure = read_model([("m.xml", text.encode())], hours).probabilities["a"]
    assert figure == pytest.approx(1 - math.exp(-1e-4 * exposed))


def parameter(used, defined):
    more = f'<define-parameter name="p" {defined}>{TENTH}</define-parameter>'
    return model(A, f'<parameter name="p" {used}/>', more)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (model('<gate name="a"/>'), 3, "called gate here, but is defined as basic-event at "),
        (model('<house-event name="a"/>'), 3, "m.xml:6"),
        (model('<event name="a" type="gate"/>'), 3, "called gate"),
        (parameter('unit="years-1"', 'unit="hours-1"'), 6, "called years-1 here, but is defined as hours-1"),
        (parameter('unit="hours"', 'unit="float"'), 6, "m.xml:8"),
    ],
)
def test_a_reference_that_contradicts_its_definition(tmp_path, project, text, line, words):
    result = solve(tmp_path, text)
    (notice,) = result["notices"]
    assert (notice["line"], result["findings"], result["trees"][0]["probability"]) == (line, [], pytest.approx(0.1))
    assert words in notice["message"] and words in run("tree", tmp_path / "m.xml").stderr
    project.write("m.xml", text).write("tree.md", "---\nkind: fault-tree\ntop: top\nimport: m.xml\n---\n")
    assert [each["rule"] for each in project.json("check", "--strict", status=0)["notices"]] == [notice["rule"]]
    assert len(project.json("tree")["notices"]) == 1


@pytest.mark.parametrize(
    "text",
    [
        model('<event name="a"/>'),
        model('<event name="a" type="basic-event"/>'),
        parameter('unit="float"', 'unit="float"'),
        parameter('unit="float"', ""),
        parameter("", 'unit="float"'),
    ],
)
def test_a_reference_that_agrees_with_its_definition(tmp_path, text):
    assert solve(tmp_path, text)["notices"] == []


def test_a_unit_that_only_the_reference_gives_is_not_taken_for_hours(tmp_path):
    (finding,) = solve(tmp_path, parameter('unit="years-1"', ""), status=1)["findings"]
    assert (finding["rule"], finding["line"]) == ("unsupported-construct", 6)


def test_a_private_gate_does_not_hide_a_basic_event_of_its_name(tmp_path):
    gate = f'<define-gate name="a" role="private">{B}</define-gate></define-fault-tree>'
    text = model(f'<and>{A}<gate name="a"/></and>').replace("</define-fault-tree>", gate)
    assert solve(tmp_path, text)["trees"][0]["probability"] == pytest.approx(0.1 * 0.2)
