"""One event tree as gates: a sequence is an and-gate over its steps, with a negation for each step that works."""

from collections.abc import Iterable, Mapping

from ramsfile.base.words import one_line
from ramsfile.documents.event_tree import EventTree
from ramsfile.methods.trees.logic import Gate
from ramsfile.model.event_trees.structure import EventTreeGates, SequenceGate
from ramsfile.model.trees.builder import ForestBuilder
from ramsfile.model.trees.forest import Node, Role


def gate_name(tree: str, role: Role, label: str) -> str:
    """No id has a slash, so nothing else has this name."""
    return f"{tree}.{role}/{label}"


def add_gates(forest: ForestBuilder, tree: EventTree, inputs: Mapping[str, str]) -> EventTreeGates:
    """`inputs` has the forest's name for what fails each step."""
    steps = {step: _add_step(forest, tree, step, name) for step, name in inputs.items()}
    sequences = tuple(_add_sequence(forest, tree, name) for name in tree.sequences)
    outcomes = {}
    for outcome, gates in _gates_by_outcome(sequences).items():
        place = tree.place("outcomes", outcome)
        outcomes[outcome] = _add(forest, Node("outcome", outcome, "", place, tree.id), Gate("or", tuple(gates)))
    return EventTreeGates(tree.id, tree.title, tree.initiator.frequency, sequences, steps, outcomes, tree)


def _add_step(forest: ForestBuilder, tree: EventTree, step: str, fails: str) -> str:
    title = one_line(tree.steps[step].title or "")
    place = tree.place("steps", step)
    name = _add(forest, Node("step", step, title, place, tree.id), Gate("or", (fails,)))
    _add(forest, Node("success", step, title, place, tree.id), Gate("not", (name,)))
    return name


def _add_sequence(forest: ForestBuilder, tree: EventTree, name: str) -> SequenceGate:
    entry = tree.sequences[name]
    inputs = []
    for step in filter(entry.when.__contains__, tree.steps):
        role: Role = "step" if entry.when[step] == "fails" else "success"
        inputs.append(gate_name(tree.id, role, step))
    title = one_line(entry.title or "")
    node = Node("sequence", name, title, tree.place("sequences", name), tree.id)
    return SequenceGate(name, title, _add(forest, node, Gate("and", tuple(inputs))), entry.outcome)


def _gates_by_outcome(sequences: Iterable[SequenceGate]) -> dict[str, list[str]]:
    gates: dict[str, list[str]] = {}
    for sequence in sequences:
        if sequence.outcome is not None:
            gates.setdefault(sequence.outcome, []).append(sequence.gate)
    return gates


def _add(forest: ForestBuilder, node: Node, gate: Gate) -> str:
    name = gate_name(node.document or "", node.role, node.label)
    forest.nodes[name] = node
    forest.gates[name] = gate
    return name
