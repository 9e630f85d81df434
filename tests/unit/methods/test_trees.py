import math
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ramsfile.methods.trees.diagrams import BudgetError
from ramsfile.methods.trees.events import failed_within, unavailability
from ramsfile.methods.trees.logic import Gate, Logic
from ramsfile.methods.trees.solver import Solver

LIMIT = 1_000_000
EVENTS = list("abcdefg")


@st.composite
def trees(draw):
    names, gates = [*EVENTS, "yes", "no"], {}
    kinds = ["and", "or", "and", "or", "at_least", *["not", "xor"] * draw(st.booleans())]
    for number in range(draw(st.integers(1, 9))):
        kind = draw(st.sampled_from(kinds))
        size = {"not": 1, "xor": 2}.get(kind) or draw(st.integers(2, 4))
        inputs = draw(st.lists(st.sampled_from(names[::-1]), min_size=size, max_size=size, unique=True))
        gates[f"g{number}"] = Gate(kind, tuple(inputs), draw(st.integers(1, size)) if kind == "at_least" else 0)
        names.append(f"g{number}")
    chances = st.sampled_from([0.0, 1e-9, 1e-4, 0.013, 0.2, 0.55, 0.9, 1.0])
    return Logic(gates, {"yes": True, "no": False}), names[-1], {event: draw(chances) for event in EVENTS}


def fails(logic, name, failed):
    if name not in logic.gates:
        return logic.houses.get(name, name in failed)
    gate = logic.gates[name]
    count = sum(fails(logic, each, failed) for each in gate.inputs)
    return {
        "and": count == len(gate.inputs),
        "or": count > 0,
        "at_least": count >= gate.at_least,
        "not": not count,
        "xor": count == 1,
    }[gate.kind]


def failing_states(logic, top):
    states = (frozenset(each) for size in range(len(EVENTS) + 1) for each in combinations(EVENTS, size))
    return [state for state in states if fails(logic, top, state)]


def enumerated(states, chances):
    exact = {event: Fraction(chance) for event, chance in chances.items()}
    return sum(math.prod(exact[event] if event in state else 1 - exact[event] for event in EVENTS) for state in states)


def close(expected):
    return pytest.approx(float(expected), rel=1e-8, abs=0)


@settings(max_examples=250)
@given(trees())
def test_probability_importance_and_cut_sets_agree_with_enumeration(tree):
    logic, top, chances = tree
    states, solver = failing_states(logic, top), Solver(logic, top, LIMIT)
    assert solver.probability(chances) == close(enumerated(states, chances))
    for each in solver.importance(chances):
        working, failed = (enumerated(states, {**chances, each.event: state}) for state in (0, 1))
        assert (each.if_working, each.if_failed) == (close(working), close(failed))
        assert each.birnbaum == pytest.approx(
            float(failed - working), rel=1e-6, abs=1e-14 * float(max(working, failed))
        )
    minimal = {state for state in states if not any(other < state for other in states)}
    found = solver.cut_sets(chances, 100)
    assert (found.count, {frozenset(each.events) for each in found.most_probable}) == (len(minimal), minimal)
    assert set(solver.single_points()) == {event for state in minimal if len(state) == 1 for event in state}
    best = sorted((math.prod(chances[event] for event in state) for state in minimal), reverse=True)[:3]
    assert [each.probability for each in solver.cut_sets(chances, 3).most_probable] == [close(each) for each in best]


@settings(max_examples=50)
@given(trees())
def test_each_gate_has_its_own_probability(tree):
    logic, top, chances = tree
    found = Solver(logic, top, LIMIT, all_gates=True).named_probabilities(chances)
    assert top in found
    for name, probability in found.items():
        assert probability == close(enumerated(failing_states(logic, name), chances))


def solved(**gates):
    return Solver(Logic(gates), "top", LIMIT)


def test_mistakes_that_other_tools_have_made():
    tenth = dict.fromkeys("abcd", 0.1)
    shared = solved(top=Gate("and", ("x", "y")), x=Gate("or", ("a", "c")), y=Gate("or", ("b", "c")))
    assert shared.probability(tenth) == pytest.approx(0.109)
    assert solved(top=Gate("at_least", tuple("abcd"), 2)).probability(tenth) == pytest.approx(0.0523)
    assert solved(top=Gate("and", ("a", "b"))).cut_sets(tenth, 100).count == 1
    needed = solved(top=Gate("and", ("a", "x")), x=Gate("or", ("b", "c")))
    assert next(each.rrw for each in needed.importance(tenth) if each.event == "a") == math.inf


def test_a_double_negation_keeps_a_tiny_probability():
    tree = solved(top=Gate("not", ("x",)), x=Gate("or", ("na", "nb")), na=Gate("not", ("a",)), nb=Gate("not", ("b",)))
    assert tree.probability({"a": 1e-10, "b": 1e-10}) == close(1e-20)


def test_a_chain_of_20000_gates_needs_no_recursion():
    gates = {f"g{n}": Gate("or", (f"e{n}", f"g{n + 1}")) for n in range(20_000)}
    chances = {**{f"e{n}": 1e-6 for n in range(20_000)}, "g20000": 0.0}
    solver = Solver(Logic(gates), "g0", LIMIT)
    assert solver.probability(chances) == close(1 - (1 - 1e-6) ** 20_000)
    assert solver.cut_sets(chances, 100).count == 20_001


def test_cut_sets_are_counted_without_listing_them():
    gates = {f"g{n}": Gate("or", tuple(f"e{n}-{m}" for m in range(10))) for n in range(15)}
    solver = Solver(Logic({"top": Gate("and", tuple(gates)), **gates}), "top", LIMIT)
    found = solver.cut_sets(dict.fromkeys(solver.graph.events, 0.1), 100)
    assert (found.count, len(found.most_probable)) == (10**15, 100)


def test_a_tree_past_its_budget_is_refused():
    with pytest.raises(BudgetError):
        Solver(Logic({"top": Gate("at_least", tuple(f"e{n}" for n in range(100)), 50)}), "top", 1000)


def test_events_from_rates():
    assert unavailability(2e-6, 720, None) == pytest.approx(7.197e-4, rel=1e-4)
    assert unavailability(1e-15, 720, None) == close(1e-15 * 720 / 2)
    assert unavailability(1e-3, None, 10) == close(0.01 / 1.01)
    assert unavailability(2e-6, 720, 10) == pytest.approx(7.197e-4 + 2e-5, rel=1e-4)
    assert unavailability(1, 100, 100) == 1
    assert failed_within(1e-5, 8760) == pytest.approx(0.0838727, rel=1e-6)
