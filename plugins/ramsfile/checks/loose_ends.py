"""Parts of a fault tree that count towards no top event, as after a slip in a gate's inputs."""

from collections.abc import Collection, Iterator

from ramsfile.base.problems import Problem
from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.task import Task
from ramsfile.methods.opinions.digrel import FAILURE_MODES
from ramsfile.methods.trees.signals import SPURIOUS
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.trees.forest import Forest


def check_loose_ends(forest: Forest, documents: DocumentIndex) -> Iterator[Problem]:
    """Only the head of each loose branch is named. Imported models may hold more than one needs, so they are spared."""
    if forest.broken - _unstarted_gates(forest, documents):
        return  # a refused gate hides its inputs
    used: set[str] = set()
    for gate in forest.gates.values():
        used.update(gate.inputs)
    used.update([name.partition(".")[0] for name in used if name.partition(".")[2] in FAILURE_MODES])
    for task in documents.of_kind(Task):
        for scenario in task.scenarios:
            used.update(scenario.hardware)
    for tree in documents.of_kind(FaultTree):
        yield from _unused_in(tree, used)


def _unstarted_gates(forest: Forest, documents: DocumentIndex) -> set[str]:
    """These have no figure, but hide no inputs."""
    gates = {f"{tree.id}.{tree.top}" for tree in documents.of_kind(FaultTree) if tree.is_unstarted}
    unstarted = {tree.id for tree in documents.of_kind(EventTree) if tree.is_unstarted}
    for event_tree in forest.event_trees:
        if event_tree.id in unstarted:
            gates.update(sequence.gate for sequence in event_tree.sequences)
    return gates


def _unused_in(tree: FaultTree, used: Collection[str]) -> Iterator[Problem]:
    for name in tree.gates:
        if f"{tree.id}.{name}" not in used:
            yield tree.problem("unused-in-tree", ("gates", name), name=name)
    for name in tree.signals:
        if f"{tree.id}.{name}" not in used and f"{tree.id}.{name}{SPURIOUS}" not in used:
            yield tree.problem("unused-in-tree", ("signals", name), name=name)
    for name in tree.events:
        if name not in used:
            yield tree.problem("unused-in-tree", ("events", name), name=name)
    for label, group in tree.common_cause.items():
        for name in group.members:
            if name not in used and name not in tree.events:
                yield tree.problem("unused-in-tree", ("common_cause", label, "members"), name=name)
