"""Works out anew only the documents that a commit can have changed."""

import posixpath
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.page import Page, Unreadable
from ramsfile.documents.register import Register
from ramsfile.documents.task import Task
from ramsfile.model.approvals import read_approvals
from ramsfile.model.inheritance import Resolver
from ramsfile.model.library import Library, library_of
from ramsfile.model.trees.assembly import assemble_forest
from ramsfile.model.trees.software import TubFigures
from ramsfile.reading.mkdocs_config import CONFIG_NAMES
from ramsfile.reading.revisions import Revision
from ramsfile.reading.sources import is_approval_name
from ramsfile.review.commit_files import CommitFiles
from ramsfile.review.identities import SITE_KIND
from ramsfile.review.site_settings import state_of_site
from ramsfile.review.stages import Stage
from ramsfile.review.states import State, state_of, state_of_approvals
from ramsfile.review.tree_nodes import Inputs, events_of, inputs_in, with_figures

Reworked = dict[str, State | None]
"""By file. None for one that holds no document now."""

_TREE_KINDS = (FaultTree.kind, EventTree.kind)
_KINDS_THAT_SHAPE_TREES = (*_TREE_KINDS, Task.kind, Unreadable.kind)


def library_at(source: Revision, files: CommitFiles, parent: Stage) -> Library:
    evidence = None if _may_change_evidence(files, parent) else parent.evidence
    return library_of(source, files.documents.values(), evidence)


def _may_change_evidence(files: CommitFiles, parent: Stage) -> bool:
    if files.is_new_layout or parent.evidence is None:
        return True
    if any(isinstance(files.documents.get(name), Register) for name in files.edited):
        return True
    for register in parent.evidence.registers:
        if register.file in files.edited or not files.touched.isdisjoint(parent.records[register.file].state.rests_on):
            return True
    return False


def settings_of(library: Library) -> tuple[object, ...]:
    """Those that bear on each TUB."""
    return library.settings.method.edition, library.settings.is_draft, library.settings.in_doubt


def reworked(source: Revision, library: Library, files: CommitFiles, parent: Stage) -> Reworked:
    resolver = Resolver(library.documents, library.settings.method)
    states: Reworked = {}
    for name in sorted(_affected(library, files, parent)):
        document = files.documents.get(name)
        if document and (not isinstance(document, Page | Unreadable) or name in library.documents.by_file):
            states[name] = state_of(document, library, resolver)
        elif is_approval_name(name) and source.has(name):
            states[name] = state_of_approvals(name, read_approvals(source, name))
        else:
            states[name] = None
    if _may_change_site(states, files, parent) and (site := state_of_site(source)):
        states[site.file] = site
    if library.documents.has(FaultTree) or library.documents.has(EventTree):
        states |= _trees_with_inputs(states, library, parent)
    return states


def _affected(library: Library, files: CommitFiles, parent: Stage) -> set[str]:
    if files.is_new_layout or settings_of(library) != parent.settings:
        return {*parent.records, *files.documents, *files.edited}
    touched = files.touched
    names = {name for name, record in parent.records.items() if not touched.isdisjoint(record.state.rests_on)}
    if library.evidence is not parent.evidence:
        # Markdown that a register lists is evidence, and no page.
        names.update(name for name, each in files.documents.items() if isinstance(each, Page | Unreadable))
    return names | files.edited


def _may_change_site(states: Reworked, files: CommitFiles, parent: Stage) -> bool:
    if files.is_new_layout or any(state.kind == SITE_KIND for state in _earlier(states, parent)):
        return True
    return any(each.on == "file" and posixpath.basename(each.name) in CONFIG_NAMES for each in files.touched)


def _earlier(states: Reworked, parent: Stage) -> list[State]:
    return [parent.records[name].state for name in states if name in parent.records]


def _trees_with_inputs(states: Reworked, library: Library, parent: Stage) -> Reworked:
    """The trees that are reworked already, and those in which a node of another document changed."""
    old = _earlier(states, parent)
    new = list(filter(None, states.values()))
    before = events_of(_tubs_among(old))
    after = events_of(_tubs_among(new))
    is_reshaped = before.keys() != after.keys() or any(each.kind in _KINDS_THAT_SHAPE_TREES for each in (*old, *new))
    if not is_reshaped and before == after:
        return {}
    present: Reworked = {name: record.state for name, record in parent.records.items()}
    present |= states
    trees = [state for state in present.values() if state and state.readable and state.kind in _TREE_KINDS]
    if is_reshaped:
        inputs = _assembled_inputs(list(filter(None, present.values())), library)
    else:
        inputs = {tree.id: with_figures(tree.inputs, after) for tree in trees}
    found: Reworked = {}
    for tree in trees:
        if inputs[tree.id] != tree.inputs:
            found[tree.file] = replace(tree, inputs=inputs[tree.id])
    return found


def _tubs_among(states: Sequence[State]) -> list[TubFigures]:
    return [state.for_trees for state in states if state.for_trees]


def _assembled_inputs(states: Sequence[State], library: Library) -> Mapping[str, Inputs]:
    forest = assemble_forest(library.documents, _tubs_among(states), library.source, library.settings.in_doubt)
    return inputs_in(forest)
