import json
import math

import pytest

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
        (model(a=floats("periodic-test", 1, 2, 3, 4, 5)), "unsupported-construct", 6),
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
