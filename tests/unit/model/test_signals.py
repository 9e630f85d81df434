"""Signals with fail-safe defaults."""

import itertools
import json
import math
import random

import pytest
from pytest import approx

from tests.exports import by_scram, needs_scram, read_back
from tests.support import page_text, run
from tests.verdicts import approve, outcome, reservations, with_backup

EVENTS = ["a-open", "a-stuck", "b-open", "b-stuck", "plc-halts", "decide"]
TREE = """\
---
kind: fault-tree
id: barrier
top: close
requirement: 0.5
signals:
  level-a: {default: 1, detected: [a-open], undetected: [a-stuck], evidence: plan}
  level-b: {default: 1, detected: [b-open], undetected: [b-stuck], evidence: plan}
  close: {default: 0, from: [level-a, level-b], needs: 1, detected: [plc-halts], undetected: [decide], evidence: plan}
events:
"""
TREE += "".join(f"  {name}: {{probability: 0.1, evidence: plan}}\n" for name in EVENTS) + "---\n"
MODES = "cross_checks: {digrel: {verification: 2, complexity: high, fatal_fraction: 0.4, evidence: plan}}"


@pytest.fixture
def wired(project):
    return project.write("tree.md", TREE)


@pytest.fixture
def judged(wired):
    """With the task in the tree, its verdict is `met`."""
    return wired.edit("[decide]", "[decide, stays-open]", "tree.md")


def tree(project, name="barrier"):
    return next(each for each in project.json("tree")["trees"] if each["id"] == name)


def test_both_gates_may_be_a_top_or_an_input(wired):
    assert (wired.rules(), tree(wired)["probability"]) == ([], approx(0.1981))
    wired.write("other.md", "---\nkind: fault-tree\ntop: g\ngates: {g: {or: [barrier.close.spurious]}}\n---\n")
    assert tree(wired, "other")["probability"] == approx(0.19)
    assert tree(wired.edit("top: close", "top: close.spurious", "tree.md"))["probability"] == approx(0.19)


def test_what_the_other_default_would_do(wired):
    level, _, close = tree(wired)["signals"]
    assert (close["id"], close["default"], close["fails"], close["spurious"]) == (
        "close",
        0,
        approx(0.1981),
        approx(0.19),
    )
    assert close["other_default"] == approx({"default": 1, "fails": 0.109, "spurious": 0.271, "top": 0.109})
    top = 1 - 0.81 * (1 - 0.19 * 0.1)
    assert level["other_default"] == approx({"default": 0, "fails": 0.19, "spurious": 0, "top": top})
    assert "if it were 1" in run("tree", wired.folder).stdout
    assert "if it were 1 1.09·10⁻¹ 2.71·10⁻¹".replace(" ", "") in page_text(
        wired.build() / "trees/barrier.html"
    ).replace(" ", "")


def random_signals(rng, events):
    signals = {}
    for index in range(4):
        sources = rng.sample(list(signals), rng.randint(0, len(signals)))
        entry = {"default": rng.randint(0, 1), "detected": rng.sample(events, rng.randint(1, 2)), "from": sources}
        entry["undetected"] = rng.sample(events, rng.randint(0, 1))
        if sources and rng.random() < 0.8:
            entry["needs"] = rng.randint(1, len(sources))
        signals[f"s{index}"] = entry
    return signals


def output_of(signals, name, failed, is_demanded):
    """Whether the signal actuates, told forwards: from the inputs, and not from their failures."""
    entry = signals[name]
    inputs = [output_of(signals, each, failed, is_demanded) for each in entry["from"]]
    follows = sum(inputs) >= entry.get("needs", len(inputs)) if inputs else is_demanded
    is_detected = not failed.isdisjoint(entry["detected"])
    if not is_demanded:
        return follows or (is_detected and entry["default"] == 1)
    return follows and failed.isdisjoint(entry["undetected"]) and not (is_detected and entry["default"] == 0)


def by_enumeration(signals, name, chances):
    figures = {"fails": 0, "spurious": 0}
    for states in itertools.product([False, True], repeat=len(chances)):
        failed = set(itertools.compress(chances, states))
        weight = math.prod(p if event in failed else 1 - p for event, p in chances.items())
        figures["fails"] += weight * (not output_of(signals, name, failed, True))
        figures["spurious"] += weight * output_of(signals, name, failed, False)
    return figures


@pytest.mark.parametrize("seed", range(15))
def test_random_signals_against_enumeration(project, seed):
    rng = random.Random(seed)
    chances = {f"e{index}": rng.uniform(0.05, 0.6) for index in range(6)}
    signals = random_signals(rng, list(chances))
    events = {name: {"probability": p} for name, p in chances.items()}
    document = {"kind": "fault-tree", "top": "s3", "signals": signals, "events": events}
    found = tree(project.write("barrier.md", f"---\n{json.dumps(document)}\n---\n"))["signals"]
    assert [each["id"] for each in found] == list(signals)
    for each in found:
        name = each["id"]
        turned = {**signals, name: {**signals[name], "default": 1 - each["default"]}}
        for figures, design in [(each, signals), (each["other_default"], turned)]:
            expected = by_enumeration(design, name, chances)
            assert {key: figures[key] for key in expected} == approx(expected)
            assert figures["top"] == approx(by_enumeration(design, "s3", chances)["fails"])


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("level-a: {", "level-a: {from: close, ", "cycle"),
        ("from: [level-a,", "from: [close, level-a,", "cycle"),
        ("detected: [a-open]", "detected: [a-open, close]", "cycle"),
        ("needs: 1", "needs: 3", "invalid-signal"),
        ("level-a: {", "level-a: {needs: 1, ", "invalid-signal"),
        ("[level-a, level-b]", "[level-a, level-a, level-b]", "invalid-signal"),
        ("[level-a, level-b]", "[level-a, barrier.level-a, level-b]", "invalid-signal"),
        ("[level-a, level-b]", "[level-a, level-b, decide]", "invalid-signal"),
        ("[level-a, level-b]", "[level-a, level-b.spurious]", "invalid-signal"),
        ("default: 1, detected: [a-open], undetected: [a-stuck],", "default: 1,", "invalid-signal"),
        ("[level-a, level-b]", "[level-a, level-c]", "undefined-name"),
        ("[a-open]", "[a-opne]", "undefined-name"),
        ("needs: 1", "needs: 0", "invalid-value"),
        ("default: 0", "default: 2", "invalid-value"),
        ("default: 0, ", "", "missing-key"),
        ("undetected: [decide]", "undetectd: [decide]", "unknown-key"),
        ("events:", "gates: {close: {or: [decide]}}\nevents:", "duplicate-id"),
    ],
)
def test_a_wrong_signal_is_one_finding_and_no_number(wired, old, new, rule):
    finding = wired.edit(old, new, "tree.md").only(rule)
    assert (finding.file, finding.severity, finding.line in (7, 9)) == ("tree.md", "error", True)
    assert (tree(wired)["probability"], tree(wired)["signals"]) == (None, [])


def test_a_signal_that_nothing_uses(wired):
    assert "level-b" in wired.edit("[level-a, level-b]", "[level-a]", "tree.md").only("unused-in-tree").message


@pytest.mark.parametrize("reader", [read_back, pytest.param(by_scram, marks=needs_scram)])
def test_the_export_has_both_gates(wired, reader):
    wired.write("alarm.md", "---\nkind: fault-tree\ntop: barrier.close.spurious\n---\n")
    assert reader(wired) == approx({"barrier": 0.1981, "alarm": 0.19})
    wired.edit("level-a: {default: 1", "level-a: {default: 0", "tree.md")
    assert reader(wired) == approx({"barrier": 1 - 0.81 * (1 - 0.19 * 0.1), "alarm": 0.1})


@pytest.mark.parametrize("claim", ["[a-stuck]", "stays-open]"])
def test_a_default_or_a_vote_that_lowers_the_figure_needs_evidence(judged, claim):
    assert outcome(judged) == "met"
    judged.edit(f"{claim}, evidence: plan", claim, "tree.md")
    assert reservations(judged) == [("figure-without-evidence", "barrier")]


def test_a_signal_that_takes_no_credit_needs_no_evidence(judged):
    judged.edit("needs: 1, ", "", "tree.md").edit("stays-open], evidence: plan", "stays-open]", "tree.md")
    assert outcome(judged) == "met"
    judged.write("alarm.md", "---\nkind: fault-tree\ntop: barrier.close.spurious\nrequirement: 0.5\n---\n")
    assert reservations(judged) == [("figure-without-evidence", "barrier")]


def test_a_signal_whose_failures_are_all_detected(judged):
    judged.edit("[a-open], undetected: [a-stuck]", "[a-open, a-stuck]", "tree.md")
    assert reservations(judged) == [("zero-probability", "barrier")]


@pytest.mark.parametrize(("name", "is_fine"), [("gate", False), ("gate.no-signal", False), ("gate.fatal", True)])
def test_software_counts_as_detected_only_when_it_stops(judged, name, is_fine):
    judged.add(MODES).edit("[a-open]", f"[a-open, {name}]", "tree.md")
    assert reservations(judged) == ([] if is_fine else [("software-taken-as-detected", "barrier")])


def test_tubs_that_back_each_other_up_through_a_vote(project):
    with_backup(project).write("tree.md", TREE).edit("[a-stuck]", "[a-stuck, gate]", "tree.md")
    assert ("backup-without-common-cause", "barrier") in reservations(
        project.edit("[b-stuck]", "[b-stuck, spare]", "tree.md")
    )


@pytest.mark.parametrize(
    ("old", "new"), [("default: 0", "default: 1"), ("needs: 1", "needs: 2"), ("[a-open]", "[a-open, b-open]")]
)
def test_each_change_to_a_signal_makes_an_approval_stale(judged, old, new):
    approve(judged.add("approvals_required: 1", "index.md"), "Reviewer")
    assert outcome(judged) == "met"
    judged.edit(old, new, "tree.md")
    assert [document for _, document in reservations(judged)] == ["barrier"]
