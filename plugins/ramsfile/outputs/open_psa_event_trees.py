"""The event trees of an Open-PSA export. That format has no frequencies and no outcomes, so those are attributes."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement

from ramsfile.base import limits
from ramsfile.base.words import one_line
from ramsfile.documents.event_tree import EventTree
from ramsfile.methods.trees.cases import Branch, Fork, branches
from ramsfile.outputs.open_psa_names import Names

AddInput = Callable[[Element, str], None]
"""Adds a reference to a node of the forest."""

_STATES = {False: "works", True: "fails"}


def add_event_trees(root: Element, trees: Sequence[EventTree], add_input: AddInput) -> None:
    """A sequence's name holds in the whole model, so one that several trees use gets its tree before it."""
    tree_names = Names([tree.id for tree in trees])
    sequence_names = Names([])
    uses = Counter(name for tree in trees for name in tree.sequences)
    for tree in trees:
        sequences = {}
        for name in tree.sequences:
            sequences[name] = sequence_names.of(name if uses[name] == 1 else f"{tree.id}.{name}")
        _TreeWriter(tree, sequences, add_input).add_to(root, tree_names.of(tree.id))


class _TreeWriter:
    def __init__(self, tree: EventTree, sequence_names: Mapping[str, str], add_input: AddInput) -> None:
        self._tree = tree
        self._sequence_names = list(sequence_names.values())
        self._cases = [entry.failures for entry in tree.sequences.values()]
        self._step_names = Names(list(tree.steps))
        self._add_input = add_input

    def add_to(self, root: Element, name: str) -> None:
        tree = self._tree
        initiator = _define(root, "define-initiating-event", name, tree.initiator.title)
        initiator.set("event-tree", name)
        _add_attribute(initiator, "frequency-per-year", repr(tree.initiator.frequency))
        definition = _define(root, "define-event-tree", name, tree.title)
        start = branches(list(tree.steps), self._cases, limits.SEQUENCES)
        if start is None:
            _define(definition, "define-functional-event", "steps", None)
            self._add_sequences(definition)
            self._add_one_fork(SubElement(definition, "initial-state"))
            return
        for step, entry in tree.steps.items():
            _define(definition, "define-functional-event", self._step_names.of(step), entry.title)
        self._add_sequences(definition)
        self._add_branch(SubElement(definition, "initial-state"), start)

    def _add_sequences(self, definition: Element) -> None:
        for name, entry in zip(self._sequence_names, self._tree.sequences.values(), strict=True):
            _add_attribute(_define(definition, "define-sequence", name, entry.title), "outcome", entry.outcome or "")

    def _add_branch(self, parent: Element, branch: Branch) -> None:
        if not isinstance(branch, Fork):
            SubElement(parent, "sequence", name=self._sequence_names[branch])
            return
        fork = SubElement(parent, "fork", {"functional-event": self._step_names.of(branch.step)})
        for fails, rest in ((False, branch.works), (True, branch.fails)):
            path = SubElement(fork, "path", state=_STATES[fails])
            self._collect(path, branch.step, fails)
            self._add_branch(path, rest)

    def _add_one_fork(self, parent: Element) -> None:
        """For sequences that would have too many paths in the order of the steps."""
        fork = SubElement(parent, "fork", {"functional-event": "steps"})
        for name, case in zip(self._sequence_names, self._cases, strict=True):
            path = SubElement(fork, "path", state=name)
            for step, fails in case.items():
                self._collect(path, step, fails)
            SubElement(path, "sequence", name=name)

    def _collect(self, path: Element, step: str, fails: bool) -> None:
        parent = SubElement(path, "collect-formula")
        if not fails:
            parent = SubElement(parent, "not")
        self._add_input(parent, self._tree.steps[step].fails or "")


def _define(parent: Element, tag: str, name: str, label: str | None) -> Element:
    element = SubElement(parent, tag, name=name)
    if label:
        SubElement(element, "label").text = one_line(label)
    return element


def _add_attribute(element: Element, name: str, value: str) -> None:
    SubElement(SubElement(element, "attributes"), "attribute", name=name, value=value)
