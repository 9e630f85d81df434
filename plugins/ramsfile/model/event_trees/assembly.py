"""Puts the event trees of a RAMS file into the forest, once that has all that a step can name."""

from collections.abc import Collection

from ramsfile.base.problems import Problem, in_doubt
from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.page import Unreadable
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.event_trees import outcomes, validation
from ramsfile.model.event_trees.gates import add_gates
from ramsfile.model.event_trees.structure import EventTreeGates
from ramsfile.model.trees.builder import ForestBuilder
from ramsfile.model.trees.scope import may_be_in_broken_document, undefined_name
from ramsfile.reading.open_psa import HELPER


def add_event_trees(forest: ForestBuilder, documents: DocumentIndex, all_in_doubt: bool) -> None:
    trees = documents.sorted_by_id(EventTree)
    citable = dict.fromkeys(forest.nodes)
    listings = outcomes.listings_in(trees)
    conflicts = list(outcomes.conflicts_in(listings))
    forest.problems += conflicts
    # What cannot be read may hold a sequence of any outcome.
    may_lack_sequences = documents.has(Unreadable) or bool(conflicts)
    for tree in trees:
        problems = list(validation.past_limits(tree))
        if problems:
            gates = EventTreeGates(tree.id, tree.title, tree.initiator.frequency, (), {}, {}, tree)
        else:
            gates = add_gates(forest, tree, _inputs_of_steps(tree, citable, documents, problems))
            problems += validation.faults_in_sequences(tree)
            if _knows_all_outcomes(documents):
                problems += validation.unknown_outcomes(tree, listings)
        forest.event_trees.append(gates)
        forest.problems += problems
        if all_in_doubt or problems or _is_in_doubt(tree, documents):
            forest.broken.update(sequence.gate for sequence in gates.sequences)
            may_lack_sequences = True
    forest.outcomes += outcomes.outcomes_of(listings, may_lack_sequences)


def _knows_all_outcomes(documents: DocumentIndex) -> bool:
    if documents.has(Unreadable):
        return False
    return all(tree.readable and not tree.has_rejected("outcomes") for tree in documents.of_kind(EventTree))


def _is_in_doubt(tree: EventTree, documents: DocumentIndex) -> bool:
    return in_doubt(tree.problems) or not tree.is_whole or tree.id.casefold() in documents.clashes


def _inputs_of_steps(
    tree: EventTree, citable: Collection[str], documents: DocumentIndex, problems: list[Problem]
) -> dict[str, str]:
    """A step that names nothing is reported, and gets an input that has no figure."""
    inputs = {}
    for step, entry in tree.steps.items():
        written = entry.fails or ""
        if written in citable:
            inputs[step] = written
            continue
        inputs[step] = f"{written}{HELPER}undefined"
        path = ("steps", step, "fails")
        if isinstance(documents.by_id.get(written), EventTree):
            problems.append(tree.problem("undefined-name.event-tree", path, name=written))
        elif written and not may_be_in_broken_document(written, documents):
            problems.append(undefined_name(written, tree.place(*path), citable, documents).about(tree.id))
    return inputs
