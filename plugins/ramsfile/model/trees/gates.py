"""A tree's own gates: those under `gates`, those of its success logic, and its top."""

from collections.abc import Sequence
from dataclasses import replace

from ramsfile.base.problems import Problem
from ramsfile.base.words import one_line
from ramsfile.methods.trees.logic import Gate
from ramsfile.model.trees.forest import Node
from ramsfile.model.trees.scope import TreeScope
from ramsfile.reading.success_logic import Signal, read_success_logic


def declare_gates(scope: TreeScope) -> list[Signal]:
    """Returns the signals of the success logic, for `connect_gates`."""
    for label, entry in scope.tree.gates.items():
        scope.declare_gate(label, one_line(entry.title or ""), scope.tree.place("gates", label))
    signals = _read_signals(scope)
    for signal in signals:
        scope.declare_gate(signal.name, "", signal.place)
    return signals


def _read_signals(scope: TreeScope) -> list[Signal]:
    tree = scope.tree
    if tree.success_logic is None:
        return []
    if tree.success_logic_style() == "folded":
        scope.report("invalid-success-logic.folded", tree.place("success_logic"))
        return []
    problems: list[Problem] = []
    signals = list(read_success_logic(tree.success_logic, tree.success_logic_start(), problems))
    if problems:
        scope.report_lost_names(problems)
    return signals


def connect_gates(scope: TreeScope, signals: Sequence[Signal]) -> None:
    scope.refuse_hiding_gates()
    for label in scope.tree.gates:
        _connect_gate(scope, label)
    for signal in signals:
        inputs = tuple(scope.resolve(name, signal.place) for name in signal.gate.inputs)
        name = scope.gate_names[signal.name]
        scope.forest.add_gate(name, scope.forest.nodes[name], replace(signal.gate, inputs=inputs))


def _connect_gate(scope: TreeScope, label: str) -> None:
    forest = scope.forest
    name = scope.gate_names[label]
    if scope.tree.has_rejected("gates", label):
        forest.broken.add(name)
        return
    if scope.tree.is_unstarted:
        forest.refuse(name, "unstarted-tree")
        return
    entry = scope.tree.gates[label]
    given = entry.kind_and_inputs()
    if given is None:
        forest.refuse(name, "invalid-gate", gate=label)
        return
    kind, written_inputs = given
    key = "of" if kind == "at_least" else kind
    inputs = []
    for index, written in enumerate(written_inputs):
        inputs.append(scope.resolve(written, scope.tree.place("gates", label, key, index)))
    forest.add_gate(name, forest.nodes[name], Gate(kind, tuple(inputs), entry.at_least or 0))


def refuse_use_of_unstarted(scope: TreeScope) -> None:
    """A tree that is yet to be written is no fault, until another tree needs its figure."""
    tree = scope.tree
    if not tree.is_unstarted:
        return
    top_gate = f"{tree.id}.{tree.top}"
    for name, gate in scope.forest.gates.items():
        if name != tree.id and (tree.id in gate.inputs or top_gate in gate.inputs):
            scope.forest.refuse(top_gate, "invalid-gate.empty", gate=tree.top)
            return


def connect_top(scope: TreeScope) -> None:
    """Under its id, a tree stands for its top event. That extra gate carries any doubt about the document."""
    tree = scope.tree
    inputs: tuple[str, ...] = ()
    if tree.top is None:
        scope.in_doubt = True
    else:
        inputs = (scope.resolve(tree.top, tree.place("top")),)
    scope.forest.nodes[tree.id] = Node("gate", tree.id, tree.title, tree.place("top"), tree.id)
    scope.forest.gates[tree.id] = Gate("or", inputs)
    scope.defined.add(tree.id)
