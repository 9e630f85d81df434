"""Puts an Open-PSA model into a forest."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from ramsfile.methods.expressions import Term
from ramsfile.model.trees.builder import ForestBuilder
from ramsfile.model.trees.forest import Forest, Node, Role
from ramsfile.reading.open_psa import HELPER, InitiatingEvent, Model

if TYPE_CHECKING:
    from ramsfile.model.event_trees.structure import EventTreeGates


def forest_of_model(model: Model) -> Forest:
    """Each gate that no other gate of a fault tree uses is the top of a tree."""
    forest = ForestBuilder()
    add_model(forest, model, {})
    used: set[str] = set()
    for name, gate in model.gates.items():
        if name not in model.event_tree_gates:
            used.update(gate.inputs)
    forest.event_trees += map(_event_tree_of, model.initiating_events)
    # A refused gate hides which gates it uses, so those would pass for top events.
    if not model.complete or model.broken - used:
        forest.broken.update(model.gates)
    return forest.build(name for name in model.gates if name not in used and HELPER not in name)


def _event_tree_of(initiator: InitiatingEvent) -> "EventTreeGates":
    from ramsfile.model.event_trees.structure import EventTreeGates, SequenceGate

    sequences = tuple(SequenceGate(name, "", gate) for name, gate in initiator.sequences.items())
    return EventTreeGates(initiator.name, initiator.title or initiator.name, None, sequences, {}, {})


def add_model(forest: ForestBuilder, model: Model, names: Mapping[str, str], document: str | None = None) -> None:
    """`names` gives the model's gates their names in the forest, and its bound events their TUBs."""

    def renamed(name: str) -> str:
        return names.get(name, name)

    def node(role: Role, name: str) -> Node:
        return Node(role, name, model.titles.get(name, ""), model.places[name], document)

    forest.problems += [each.about(document) for each in model.problems]
    for name, gate in model.gates.items():
        inputs = tuple(map(renamed, gate.inputs))
        forest.add_gate(renamed(name), node("gate", name), replace(gate, inputs=inputs))
    for name, state in model.houses.items():
        forest.nodes[renamed(name)] = node("house", name)
        forest.houses[renamed(name)] = state
    for name, figure in model.probabilities.items():
        if name not in names:
            _add_event(forest, node("event", name), model.laws.get(name, figure))
    for group in model.groups:
        place = model.places[f"group {group.name}"]
        forest.add_group(group, Node("common", group.name, "", place, document))
    forest.factor_laws |= model.factor_laws
    forest.broken.update(map(renamed, model.broken))


def _add_event(forest: ForestBuilder, node: Node, figure: Term | None) -> None:
    forest.nodes[node.label] = node
    if figure is None:
        forest.refuse(node.label, "no-figure.open-psa", name=node.label)
    else:
        forest.give_figure(node.label, figure)
