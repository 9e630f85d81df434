import math
import re

import pytest
from pytest import approx

XML = """<opsa-mef><define-fault-tree name="t">
<define-gate name="g"><and><basic-event name="SW"/><basic-event name="HW"/></and></define-gate>
<define-basic-event name="SW"/><define-basic-event name="HW"><float value="0.5"/></define-basic-event>
</define-fault-tree></opsa-mef>"""
EVENTS = {"a": 0.1, "b": 0.2, "c": 0.3}
Q = 1e-3


def plant(project, yaml, name="tree", events=None):
    if events is None:
        cited = (
            f"{key}: {{probability: {figure}}}" for key, figure in EVENTS.items() if re.search(rf"\b{key}\b", str(yaml))
        )
        events = f"events: {{{', '.join(cited)}}}"
    return project.write(f"{name}.md", f"---\nkind: fault-tree\ntop: top\n{yaml}\n{events}\n---\n")


def result(project, name="tree"):
    return next(tree for tree in project.json("tree")["trees"] if tree["id"] == name)


def group(model, factors):
    entry = f"model: {model}, members: [x, y], probability: 0.1, factors: {factors}"
    return "gates: {top: {and: [x, y]}}\ncommon_cause: {g: {" + entry + "}}"


@pytest.mark.parametrize(
    ("yaml", "expected"),
    [
        ("gates: {top: {at_least: 2, of: [a, b, c]}}", 0.098),
        ("gates: {top: {xor: [a, n]}, n: {not: b}}", 0.74),
        ("gates: {top: {and: [gate, stays-open]}}", Q),
        ("gates: {top: {and: [x, y]}, x: {or: [gate, a]}, y: {or: [gate, b]}}", Q + (1 - Q) * 0.02),
        (group("beta", 0.1), 0.01 + 0.99 * 0.09**2),
        (group("MGL", [0.1]), 0.01 + 0.99 * 0.09**2),
        (group("phi", [0.9, 0.1]), 0.01 + 0.99 * 0.09**2),
        (group("alpha", [0.9, 0.1]), 0.02 / 1.1 + (1 - 0.02 / 1.1) * (0.09 / 1.1) ** 2),
        ("success_logic: |\n  $ both\n  top + other = a * (b + c)", 1 - 0.9 * 0.94),
        ("success_logic: |\n  top = <3 a + b + c + gate>", 0.098 + Q * 0.398),
        ("success_logic: top = a + b * c", 0.1 * 0.44),
    ],
)
def test_top_probabilities(project, yaml, expected):
    assert (plant(project, yaml).rules(), result(project)["probability"]) == ([], approx(expected))


def test_rates_and_house_events(project):
    plant(
        project,
        "mission_time: 100\ngates: {top: {and: [r, on]}}",
        events="events: {r: {rate: 1e-3}, on: {state: true}}",
    )
    assert result(project)["probability"] == approx(1 - math.exp(-0.1))


def test_a_task_fails_when_all_its_scenarios_do(project):
    project.edit("tubs: [gate]}", "tubs: [gate], hardware: [a]}\n  - {hardware: [b]}", "task.md").add(
        "unforeseen_input: 0.01"
    )
    plant(project, "gates: {top: {or: [stays-open]}}", events="events: {a: {probability: 0.1}, b: {probability: 0.2}}")
    assert result(project)["probability"] == approx((1 - 0.999 * 0.99 * 0.9) * 0.2)
    assert ["b", "gate.unforeseen-input"] in [each["events"] for each in result(project)["cut_sets"]]
    assert project.edit("[b]", "[pump]", "task.md").only("undefined-name").file == "task.md"
    assert result(project)["probability"] is None


def test_trees_cite_each_other_and_share_their_doubt(project):
    plant(project, "gates: {top: {or: [sub]}, sub: {and: [a, b]}}")
    plant(project, "gates: {top: {or: [tree.sub, c]}}", "other")
    assert result(project, "other")["probability"] == approx(1 - 0.98 * 0.7)
    project.edit("probability: 0.1", "probabilty: 0.1", "tree.md").only("unknown-key")
    assert result(project, "other")["probability"] is None


def test_an_imported_model_takes_a_tubs_q(project):
    plant(project.write("m.xml", XML), "import: m.xml\nbind: {SW: gate}\ngates: {top: {or: [g]}}")
    assert (project.rules(), result(project)["probability"]) == ([], approx(Q * 0.5))
    assert project.edit("bind: {SW: gate}\n", "", "tree.md").only("no-figure").file == "m.xml"


def test_tubs_that_back_each_other_up_need_a_group(project):
    plant(
        project.heir("variant", "aspects: {experience: none}", "## Experience\nNew."),
        "gates: {top: {and: [gate, variant]}}",
    )
    project.only("common-cause-missing")
    project.add("common_cause: {g: {model: beta, members: [gate, variant], factors: [0.1]}}", "tree.md")
    assert (project.rules(), project.tub("variant")["q"]) == ([], 1e-2)
    assert result(project)["probability"] == approx(1e-4 + (1 - 1e-4) * 9e-4 * 99e-4)
    assert result(project)["software_share"] == 1


def test_tubs_in_series_need_none(project):
    assert plant(project.heir("variant"), "gates: {top: {and: [x, a]}, x: {or: [gate, variant]}}").rules() == []


def test_sensitivity_and_the_q_that_would_do(project):
    project.edit("answer: medium", "answer: medium\n    range: [none, high]")
    plant(project, "requirement: 6e-4\ngates: {top: {or: [gate, h]}}", events="events: {h: {probability: 1e-4}}")
    assert project.only("requirement-not-met").severity == "warning"
    tree = result(project)

    def top(q):
        return q + 1e-4 - q * 1e-4

    expected = {
        "tub": "gate",
        "share": 1 - 1e-4 / top(Q),
        "better": top(1e-4),
        "worse": top(1e-2),
        "needed_q": 5e-4 / 0.9999,
    }
    assert tree["sensitivity"] == [approx(expected)]
    assert (tree["band"], tree["single_points"]) == (approx({"best": top(1e-4), "worst": top(1e-3)}), ["gate", "h"])
    assert result(project.edit("6e-4", "5e-5", "tree.md"))["sensitivity"][0]["needed_q"] is None


def test_a_tree_is_as_provisional_as_its_tubs(project):
    plant(project, "gates: {top: {or: [gate]}}").answer("changes", "few").add("status: draft")
    assert (result(project)["provisional"], result(project)["draft"]) == (True, True)
    assert result(project.answer("changes", "fwe"))["probability"] is None


def test_failure_modes(project):
    plant(
        project.add("cross_checks: {digrel: {verification: 1, complexity: medium, fatal_fraction: 0.2}}"),
        "gates: {top: {or: [gate.spurious]}}",
    )
    assert (project.rules(), result(project)["probability"]) == ([], approx(4e-4))
    project.edit("gate.spurious", "gate.spurious, gate", "tree.md").only("counted-twice")


@pytest.mark.parametrize(
    ("yaml", "rule", "words"),
    [
        ("gates: {top: {or: [x]}, x: {and: [y, a]}, y: {or: [top]}}", "cycle", "top → x → y → top"),
        ("gates: {top: {or: [gaet]}}", "undefined-name", '"gate"'),
        ("gates: {top: {or: [gate.fatal]}}", "undefined-name", "fatal_fraction"),
        ("gates: {other: {or: [a]}}", "undefined-name", "top"),
        ("gates: {top: {at_least: 3, of: [a, b]}}", "invalid-gate", "3 of 2"),
        ("gates: {top: {at_least: 2, of: [a, a, b]}}", "invalid-gate", "twice"),
        ("gates: {top: {or: [a], and: [b]}}", "invalid-gate", "exactly one"),
        ("gates: {top: {xor: [a, b, c]}}", "invalid-gate", "exactly 2"),
        ("gates: {top: {or: []}}", "invalid-gate", "no inputs"),
        ("gates: {top: {or: [a]}, a: {or: [b]}}", "duplicate-id", '"a"'),
        (group("beta", "[0,1]"), "invalid-value", "decimal comma"),
        (group("alpha", [0.5, 0.1]), "invalid-common-cause", "0.6"),
        (group("mgl", [0.5, 0.1]), "invalid-common-cause", "1 factor"),
        ("success_logic: |\n  x = a\n  top = a * * b", "invalid-success-logic", "a name"),
        ("success_logic: top = <3 a + b>", "invalid-success-logic", "3 of 2"),
        ("import: none.xml", "missing-file", "none.xml"),
    ],
)
def test_faults_in_the_logic(project, yaml, rule, words):
    finding = plant(project, yaml).only(rule)
    assert words in finding.message
    assert (finding.file, finding.severity, result(project)["probability"]) == ("tree.md", "error", None)
    assert finding.line == (6 if "x = a" in yaml else 5 if "common_cause" in yaml else 3 if "other:" in yaml else 4)


@pytest.mark.parametrize(
    ("event", "rule"),
    [
        ("{title: x}", "no-figure"),
        ("", "no-figure"),
        ("{rate: 1e-3}", "no-figure"),
        ("{rate: 1e-3, probability: 0.1}", "no-figure"),
        ("{probability: 1.5}", "invalid-value"),
        ("{probability: -0.1}", "invalid-value"),
        ("{probability: 0,5}", "invalid-value"),
        ("{rate: 1e-6, test_interval: 8.760}", "invalid-value"),
    ],
)
def test_an_event_without_one_sound_figure_is_never_0(project, event, rule):
    assert plant(project, "gates: {top: {or: [e]}}", events=f"events:\n  e: {event}").only(rule).line == 6
    assert result(project)["probability"] is None


def test_a_branch_that_drops_out_of_the_tree_is_pointed_out(project):
    assert plant(project, "gates: {top: {or: [a, both]}, both: {and: [b, c]}}").rules() == []
    loose = plant(project, "gates: {top: {or: [a]}, both: {and: [b, c]}}").only("unused-in-tree")
    assert loose.message.startswith("both ")
    assert (
        plant(project, "gates: {top: {or: [a, b, c]}}")
        .edit("b, c]", "b, b]", "tree.md")
        .only("unused-in-tree")
        .message.startswith("c ")
    )
    assert project.edit("tubs: [gate]", "tubs: [gate], hardware: [c]", "task.md").rules() == []


def test_a_mistyped_member_does_not_take_the_common_cause_away_unnoticed(project):
    members = "common_cause: {pumps: {model: beta, members: [p1, p-2], probability: 0.003, factors: [0.1]}}"
    plant(project, f"gates: {{top: {{and: [p1, p2]}}}}\n{members}", events="events: {p2: {probability: 0.003}}")
    assert '"p2"' in project.only("undefined-name").message and result(project)["probability"] is None
    project.edit("p-2", "spare", "tree.md").only("unused-in-tree")


@pytest.mark.parametrize("slip", [("common_cause", "common_cuase"), ("factors: [", "factors: [[")])
def test_a_broken_group_of_tubs_takes_the_number_of_other_trees(project, slip):
    plant(project.heir("variant"), "gates: {top: {and: [gate, variant]}}")
    tied = "common_cause: {both: {model: beta, members: [gate, variant], factors: [0.1]}}"
    plant(project, f"gates: {{top: {{or: [gate]}}}}\n{tied}", "other")
    assert result(project)["probability"] == approx(1e-4 + (1 - 1e-4) * 9e-4**2)
    assert result(project.edit(*slip, "other.md"))["probability"] is None


@pytest.mark.parametrize(
    "yaml", ["events: {x: {rate: 1e-3, test_interval: , repair_time: 8}}", "import: m.xml\nbind: {x: }"]
)
def test_a_blank_that_would_change_the_number_is_refused(project, yaml):
    project.write(
        "m.xml", XML.replace("HW", "x").replace('"SW"/><define', '"SW"><float value="1"/></define-basic-event><define')
    )
    plant(project, "gates: {top: {or: [x]}}", events=yaml)
    assert "left blank" in project.findings()[0].message and result(project)["probability"] is None


@pytest.mark.parametrize("unit", ["years", "years-1", "fit"])
def test_a_parameter_in_another_unit_of_time_is_refused(project, unit):
    figure = f'<parameter name="p"/></define-basic-event><define-parameter name="p" unit="{unit}">'
    project.write(
        "m.xml",
        XML.replace('<float value="0.5"/></define-basic-event>', f'{figure}<float value="0.5"/></define-parameter>'),
    )
    plant(project, "import: m.xml\nbind: {SW: gate}\ngates: {top: {or: [g]}}").only("unsupported-construct")
    assert result(project.edit(unit, "hours-1", "m.xml"))["probability"] == approx(Q / 2)
