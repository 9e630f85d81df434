"""Puts the fault trees, the event trees, the tasks and the TUBs of a RAMS file into one forest.

Each step is done for all trees before the next one starts, and trees go by id. So trees may cite each other in any
order, and the names of their files make no difference.
"""

from collections.abc import Iterable, Sequence

from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.task import Task
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.trees import events, gates, groups, imports, signals, software
from ramsfile.model.trees.builder import ForestBuilder
from ramsfile.model.trees.forest import Forest
from ramsfile.model.trees.mode_causes import add_mode_causes
from ramsfile.model.trees.scope import TreeScope
from ramsfile.model.trees.software import TubFigures
from ramsfile.reading.sources import Source


def assemble_forest(documents: DocumentIndex, tubs: Iterable[TubFigures], source: Source, in_doubt: bool) -> Forest:
    """`in_doubt` leaves all trees without a number."""
    forest = ForestBuilder()
    scopes = [TreeScope(forest, tree, documents) for tree in documents.sorted_by_id(FaultTree)]
    if not scopes and not documents.has(EventTree):
        return forest.build(())
    tasks = documents.sorted_by_id(Task)
    for tub in tubs:
        software.add_tub(forest, tub)
    for task in tasks:
        software.declare_task(forest, task)
    _add_trees(scopes, source)
    if documents.has(EventTree):
        from ramsfile.model.event_trees.assembly import add_event_trees

        add_event_trees(forest, documents, in_doubt)
    used = forest.inputs_in_use()
    for task in tasks:
        if task.id in used:
            software.connect_task(forest, task, documents)
    tops = [scope.tree.id for scope in scopes]
    add_mode_causes(forest, tops)
    _spread_doubt(forest, scopes, documents)
    if in_doubt:
        forest.broken.update(tops)
    return forest.build(tops)


def _add_trees(scopes: Sequence[TreeScope], source: Source) -> None:
    for scope in scopes:
        events.add_events(scope)
    for scope in scopes:
        imports.add_imports(scope, source)
    equations = [gates.declare_gates(scope) for scope in scopes]
    for scope in scopes:
        signals.declare_signals(scope)
        groups.declare_members(scope)
    for scope, own_equations in zip(scopes, equations, strict=True):
        gates.connect_gates(scope, own_equations)
        signals.connect_signals(scope)
        groups.add_groups(scope)
        gates.connect_top(scope)


def _spread_doubt(forest: ForestBuilder, scopes: Sequence[TreeScope], documents: DocumentIndex) -> None:
    """Marks as broken all that a fault may have changed."""
    used = forest.inputs_in_use() | {scope.tree.id for scope in scopes}
    for scope in scopes:
        gates.refuse_use_of_unstarted(scope)
        groups.refuse_mistyped_members(scope, used)
        if scope.in_doubt:
            forest.broken.update(scope.defined)
    forest.broken.update(groups.tubs_in_lost_groups(documents))
    for name, node in forest.nodes.items():
        owner = name.partition(".")[0]
        if owner.casefold() in documents.clashes or (node.role == "mode" and owner in forest.broken):
            forest.broken.add(name)
