"""What a top event rests on, node by node. None of it needs the tree to be solved."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ramsfile.methods.trees.events import Group, Specification
from ramsfile.model.trees import software
from ramsfile.model.trees.builder import ForestBuilder
from ramsfile.model.trees.forest import Forest, Role
from ramsfile.model.trees.software import TubFigures

_TOP = ""


class NodeState(NamedTuple):
    role: Role
    document: str | None
    figure: float | None = None
    logic: object = None
    """What a gate, a house event or a common-cause group is."""
    is_broken: bool = False
    entry: object = None
    """What its document says of an event. Not all of that shows in its figure."""


Inputs = Mapping[str, Mapping[str, NodeState]]
"""The nodes that a tree takes from other documents, by the id of each of those."""


def nodes_below(forest: Forest, tops: Iterable[str], own: str | None = None) -> dict[str, NodeState]:
    """The gates of the document `own` go by their label, so that a new id changes none of them."""
    nodes = {}
    for name in _names_below(forest, tops):
        node = forest.nodes[name]
        if node.role != "common":
            logic = _logic_of(name, forest, own)
            is_broken = name in forest.broken
            figure = forest.figures.get(name)
            nodes[_local(name, own)] = NodeState(node.role, node.document, figure, logic, is_broken, node.entry)
        elif group := forest.group_of(node.members[0]):
            nodes[group.name] = NodeState(node.role, node.document, logic=definition_of(group, forest))
    return nodes


def definition_of(group: Group, forest: Forest) -> object:
    faulty = forest.figures.get(group.faulty) if isinstance(group, Specification) else None
    return group.model, sorted(group.members), group.factors, faulty


def _names_below(forest: Forest, tops: Iterable[str]) -> list[str]:
    """With all members of a common cause, since one outside the tree can set its probability."""
    names = forest.names_below(tops)
    for name in list(names):
        names += [event for event in forest.logic.events_of(name) if event in forest.nodes]
    for name in list(names):
        names += forest.nodes[name].members
    return [name for name in dict.fromkeys(names) if name in forest.nodes]


def _logic_of(name: str, forest: Forest, own: str | None) -> object:
    if gate := forest.gates.get(name):
        return gate.kind, gate.at_least, sorted(_local(each, own) for each in gate.inputs)
    return forest.houses.get(name)


def _local(name: str, own: str | None) -> str:
    if own is None:
        return name
    if name == own:
        return _TOP
    return name.removeprefix(f"{own}.")


def inputs_in(forest: Forest) -> dict[str, Inputs]:
    """Of each fault tree and each event tree, by its id."""
    found = {top: _inputs_of(forest, [top], top) for top in forest.tops}
    for tree in forest.event_trees:
        found[tree.id] = _inputs_of(forest, tree.steps.values(), tree.id)
    return found


def _inputs_of(forest: Forest, tops: Iterable[str], own: str) -> Inputs:
    inputs: dict[str, dict[str, NodeState]] = {}
    for name, node in nodes_below(forest, tops, own).items():
        if node.document and node.document != own:
            inputs.setdefault(node.document, {})[name] = node
    return inputs


def events_of(tubs: Iterable[TubFigures]) -> dict[str, float | None]:
    """The events that these TUBs bring to the trees, each with its figure."""
    forest = ForestBuilder()
    for tub in tubs:
        software.add_tub(forest, tub)
    return {name: forest.figures.get(name) for name in forest.nodes}


def with_figures(inputs: Inputs, figures: Mapping[str, float | None]) -> Inputs:
    """The same inputs, with other figures for some events."""
    found: dict[str, dict[str, NodeState]] = {}
    for document, nodes in inputs.items():
        found[document] = dict(nodes)
        for name in figures.keys() & nodes.keys():
            found[document][name] = nodes[name]._replace(figure=figures[name])
    return found
