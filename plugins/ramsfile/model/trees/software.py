"""TUBs as basic events, and tasks as gates over them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ramsfile.base.problems import in_doubt, suggestion
from ramsfile.base.words import one_line
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.task import Task
from ramsfile.documents.tub import Tub
from ramsfile.methods.expressions import Expression, Term, applied
from ramsfile.methods.opinions.digrel import FAILURE_MODES
from ramsfile.methods.trees.logic import Gate
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.trees.builder import ForestBuilder
from ramsfile.model.trees.forest import Node

UNFORESEEN = "unforeseen-input"


@dataclass(frozen=True)
class TubFigures:
    document: Tub
    q: float | None
    modes: Mapping[str, float]
    law: Term | None = None
    """How its Q varies from trial to trial."""


def add_tub(forest: ForestBuilder, tub: TubFigures) -> None:
    name = tub.document.id
    node = Node("tub", name, tub.document.title, tub.document.place(), name)
    _add_event(forest, node, tub.q)
    # Without a Q its modes are unknown too. They are still declared, so that a tree that cites one is not blamed.
    if tub.q is None or tub.modes:
        for mode in FAILURE_MODES:
            _add_event(forest, replace(node, role="mode", label=f"{name}.{mode}"), tub.modes.get(mode))
    if isinstance(tub.law, Expression):
        _add_spread(forest, tub, tub.law)
    if tub.document.unforeseen_input is not None:
        event = f"{name}.{UNFORESEEN}"
        figure = None if tub.q is None else tub.document.unforeseen_input
        _add_event(forest, replace(node, role="unforeseen", label=event), figure)
        forest.add_cause(name, event)


def _add_spread(forest: ForestBuilder, tub: TubFigures, law: Expression) -> None:
    """Its failure modes move with its Q."""
    forest.laws[tub.document.id] = law
    for mode, figure in tub.modes.items():
        if figure:
            share = figure / law.value
            forest.give_figure(f"{tub.document.id}.{mode}", applied("mul", (share, law), figure))


def _add_event(forest: ForestBuilder, node: Node, figure: float | None) -> None:
    forest.nodes[node.label] = node
    if figure is not None:
        forest.figures[node.label] = figure


def declare_task(forest: ForestBuilder, task: Task) -> None:
    forest.nodes[task.id] = Node("task", task.id, task.title, task.place("scenarios"), task.id)


def connect_task(forest: ForestBuilder, task: Task, documents: DocumentIndex) -> None:
    """A task fails when all of its scenarios do, and a scenario when any of its parts does."""
    scenarios = [_add_scenario(forest, task, index, documents) for index in range(len(task.scenarios))]
    if in_doubt(task.problems):
        forest.broken.add(task.id)
    else:
        forest.add_gate(task.id, forest.nodes[task.id], Gate("and", tuple(scenarios)))


def _add_scenario(forest: ForestBuilder, task: Task, index: int, documents: DocumentIndex) -> str:
    scenario = task.scenarios[index]
    name = f"{task.id}.scenario-{index + 1}"
    node = Node("scenario", name, one_line(scenario.title or ""), task.place("scenarios", index), task.id)
    forest.add_gate(name, node, Gate("or", (*scenario.tubs, *scenario.hardware)))
    if any(documents.named(tub, Tub) is None for tub in scenario.tubs):
        forest.broken.add(name)
    for position, part in enumerate(scenario.hardware):
        if not _is_hardware(forest.nodes.get(part)):
            forest.broken.add(name)
            _report_hardware(forest, task, index, position, documents)
    return name


def _is_hardware(node: Node | None) -> bool:
    return node is not None and node.role in ("event", "house", "gate")


def _report_hardware(forest: ForestBuilder, task: Task, index: int, position: int, documents: DocumentIndex) -> None:
    if not all(tree.readable for tree in documents.of_kind(FaultTree)):
        return  # the broken tree may define it
    part = task.scenarios[index].hardware[position]
    events = [name for name, node in forest.nodes.items() if node.role == "event"]
    path = ("scenarios", index, "hardware", position)
    forest.problems.append(task.problem("undefined-name.hardware", path, name=part, hint=suggestion(part, events)))
