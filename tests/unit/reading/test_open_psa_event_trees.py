import csv
import json

import pytest
from pytest import approx

from ramsfile.base import limits
from tests.event_trees import by_id
from tests.support import PUBLIC_DATA, run

MODELS = PUBLIC_DATA / "open-psa"
DATA = """<define-fault-tree name="t">
<define-gate name="g"><or><basic-event name="a"/>
<and><house-event name="h"/><basic-event name="b"/></and></or></define-gate>
</define-fault-tree><model-data><define-house-event name="h"/>
<define-basic-event name="a"><float value="0.1"/></define-basic-event>
<define-basic-event name="b"><float value="0.2"/></define-basic-event></model-data>"""
END = '<sequence name="s"/>'
LINK = '<event-tree name="next"/>'
SET = '<set-house-event name="h"><constant value="true"/></set-house-event>'


def collect(name, negated=False):
    formula = f'<event name="{name}"/>'
    if negated:
        formula = f"<not>{formula}</not>"
    return f"<collect-formula>{formula}</collect-formula>"


def factor(value):
    return f'<collect-expression><float value="{value}"/></collect-expression>'


def fork(*ways):
    paths = "".join(f'<path state="p{number}">{way}</path>' for number, way in enumerate(ways))
    return f'<fork functional-event="f">{paths}</fork>'


def tree(name, start, sequence, instructions=""):
    return (
        f'<define-event-tree name="{name}"><define-functional-event name="f"/>\n'
        f'<define-sequence name="{sequence}">{instructions}</define-sequence>\n'
        f"<initial-state>{start}</initial-state></define-event-tree>\n"
    )


def model(start, instructions="", more=""):
    """The initiating event is on line 1, the sequence on 3, the initial state on 4, and `more` starts on 5."""
    initiator = '<define-initiating-event name="i" event-tree="first"/>'
    return f"<opsa-mef>{initiator}\n{tree('first', start, 's', instructions)}{more}{DATA}</opsa-mef>"


def linked(instructions=""):
    return tree("next", collect("b") + '<sequence name="last"/>', "last", instructions)


def when(test, *instructions):
    return f"<if>{test}{''.join(instructions)}</if>"


def solve(tmp_path, text, *arguments, status=0):
    (tmp_path / "m.xml").write_bytes(text.encode())
    return json.loads(run("tree", tmp_path / "m.xml", "--format=json", *arguments, status=status).stdout)


IN_FIRST_WAY = '<test-functional-event name="f" state="p0"/>'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (model(END), 1),
        (model(fork(collect("a") + END, collect("b") + END)), 0.28),
        (model(collect("a", negated=True) + collect("b") + END), 0.18),
        (model(factor(0.5) + fork(factor(0.1) + END, factor(0.2) + END)), 0.15),
        (model(fork(*(factor(value) + END for value in (0.2, 0.4, 0.3, 0.1)))), 1),
        (model(SET + collect("g") + END), 0.28),
        (model(collect("g") + SET + END), 0.1),
        (model(collect("g", negated=True) + SET + collect("g") + END), 0.18),
        (model(fork(SET + collect("a") + END, collect("g") + END)), 0.1),
        (model(f"<block>{collect('a')}{collect('b')}</block>{END}"), 0.02),
        (model('<rule name="r"/>' + END, more=f'<define-rule name="r">{collect("b")}</define-rule>'), 0.2),
        (model(collect("a") + END, LINK, linked()), 0.02),
        (model(fork(END, END), when(IN_FIRST_WAY, factor(0.1), factor(0.3))), 0.4),
        (model(fork(END), LINK, linked(when(IN_FIRST_WAY, collect("a")))), 0.2),
        (model(when('<not><test-initiating-event name="i"/></not>', collect("a"), collect("b")) + END), 0.2),
    ],
)
def test_constructs(tmp_path, text, expected):
    result = solve(tmp_path, text)
    (initiator,) = result["event_trees"]
    assert (initiator["id"], initiator["frequency"]) == ("i", None)
    assert [(each["probability"], each["frequency"]) for each in initiator["sequences"]] == [(approx(expected), None)]
    assert [(each["id"], each["probability"]) for each in result["trees"]] == [("g", approx(0.1))]


DOUBLING = "".join(
    f'<define-rule name="r{n}"><rule name="r{n + 1}"/><rule name="r{n + 1}"/></define-rule>' for n in range(40)
)


@pytest.mark.parametrize(
    ("text", "rule", "line", "words"),
    [
        (model(END, LINK, linked('<event-tree name="first"/>')), "cycle", 6, "first → s → next → last → first"),
        (model(END, more='<define-rule name="r"><rule name="r"/></define-rule>'), "cycle", 5, "r → r"),
        (model(fork(collect("a") + END, factor(0.1) + END)), "invalid-event-tree", 1, "both"),
        (model(fork(factor(0.7) + END, factor(0.7) + END)), "invalid-event-tree", 3, "1.4"),
        (model(factor(-0.5) + factor(-0.5) + END), "invalid-value", 4, "-0.5"),
        (model(LINK + END, more=linked()), "invalid-event-tree", 4, "last instruction"),
        (model(END, LINK + collect("a"), linked()), "invalid-event-tree", 3, "last instruction"),
        (model(END + collect("a")), "invalid-event-tree", 4, "must end"),
        (model(fork()), "invalid-event-tree", 4, "<path>"),
        (model(when('<bool value="true"/>') + END), "invalid-event-tree", 4, "<if>"),
        (model(SET.replace('"h"', '"a"') + END), "invalid-event-tree", 4, "no house event"),
        (model(SET.replace('"h"', '"h" direction="backward"') + END), "unsupported-construct", 4, "backward"),
        (model('<set-gate name="g"/>' + END), "unsupported-construct", 4, "set-gate"),
        (model(collect("nothing") + END), "undefined-name", 4, "nothing"),
        (model('<sequence name="z"/>'), "undefined-name", 4, '"z"'),
        (model(fork(END).replace('"f"', '"z"')), "undefined-name", 4, '"z"'),
        (model(END, LINK), "undefined-name", 3, "next"),
        (model(fork(END, END).replace("p1", "p0")), "duplicate-id", 4, "p0"),
        (model(END, more=tree("next", END, "s")), "duplicate-id", 6, '"s"'),
        (
            model('<rule name="r0"/>' + END, more=DOUBLING + f'<define-rule name="r40">{SET}</define-rule>'),
            "limit-exceeded",
            5,
            "instructions",
        ),
    ],
)
def test_bad_event_trees_get_an_error_with_its_line_and_no_figure(tmp_path, text, rule, line, words):
    result = solve(tmp_path, text, status=1)
    (finding,) = result["findings"]
    assert (finding["rule"], finding["line"]) == (rule, line)
    assert words in finding["message"]
    assert not any(each["sequences"] for each in result["event_trees"])


def test_the_limit_on_paths(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "SEQUENCES", 3)
    solve(tmp_path, model(fork(END, END, END)))
    assert "limit of 3" in solve(tmp_path, model(fork(END, END, fork(END, END))), status=1)["findings"][0]["message"]


def test_only_one_initiating_event_or_top_event(tmp_path):
    assert solve(tmp_path, model(END), "--only=i")["trees"] == []
    assert solve(tmp_path, model(END), "--only=g")["event_trees"] == []


def test_a_tree_document_imports_the_fault_trees_of_a_model_that_has_event_trees(project):
    project.write("m.xml", model(SET + collect("g") + END)).write(
        "t.md", "---\nkind: fault-tree\ntop: g\nimport: m.xml\n---\n"
    )
    assert project.load().trees["t"].probability == approx(0.1)


def expected_sequences():
    table = MODELS / "expected-event-trees.csv"
    found = {}
    if table.exists():
        for row in csv.DictReader(table.read_text().splitlines()):
            found.setdefault((row["files"], row["initiating_event"]), {})[row["sequence"]] = float(row["probability"])
    return [(*key, sequences) for key, sequences in found.items()]


@pytest.mark.skipif(not MODELS.exists(), reason="the public Open-PSA models are not here")
@pytest.mark.parametrize(("files", "initiator", "expected"), expected_sequences())
def test_public_models(files, initiator, expected):
    paths = [MODELS / name for name in files.split(";")]
    result = json.loads(run("tree", *paths, "--only", initiator, "--format=json").stdout)
    sequences = by_id(by_id(result["event_trees"])[initiator]["sequences"])
    # SCRAM subtracts from 1 for a negation, which leaves noise of 10⁻¹⁷ in its figures.
    assert {name: each["probability"] for name, each in sequences.items()} == approx(expected, rel=1e-5, abs=1e-16)
