"""The fault trees and event trees as Open-PSA XML, with each TUB's Q in place."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ramsfile.base.errors import RamsFileError
from ramsfile.base.texts import Language
from ramsfile.documents.event_tree import EventTree
from ramsfile.methods.trees.events import OPEN_PSA_MODELS, Group
from ramsfile.methods.trees.logic import Gate
from ramsfile.model.trees.forest import Forest
from ramsfile.outputs.open_psa_event_trees import add_event_trees
from ramsfile.outputs.open_psa_figures import Figures, states_uncertainty
from ramsfile.outputs.open_psa_names import Names
from ramsfile.outputs.own_files import stamped
from ramsfile.pages.phrases import caveats, q_text
from ramsfile.results.analysis import Analysis
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub

_MODEL_NAMES = {model: name for name, model in OPEN_PSA_MODELS.items()}
_CAVEATS = {
    "no-figure": "pages.badge.no-figure",
    "provisional": "pages.badge.provisional",
    "draft": "pages.badge.draft",
    "indication": "pages.badge.indication",
}


def trees_xml(analysis: Analysis, over_time: bool = False) -> bytes:
    """One Open-PSA model with all fault trees and event trees."""
    if not analysis.forest.tree_ids:
        raise RamsFileError.saying("messages.export.no-tree")
    figures = Figures(analysis.forest, states_uncertainty(analysis), over_time)
    root = _Writer(analysis.language, analysis.forest, analysis.trees, analysis.tubs_by_id, figures).model()
    indent(root)
    xml: bytes = tostring(root, encoding="UTF-8", xml_declaration=True)
    return stamped(xml + b"\n")


class _Writer:
    def __init__(
        self,
        t: Language,
        forest: Forest,
        trees: Sequence[CheckedTree],
        tubs: Mapping[str, CheckedTub],
        figures: Figures,
    ) -> None:
        self._t = t
        self._figures = figures
        self._forest = forest
        self._trees = trees
        self._tubs = tubs
        self._event_trees = [tree.document for tree in forest.event_trees if tree.document]
        self._used = _nodes_of(trees)
        for event_tree in self._event_trees:
            self._used = list(dict.fromkeys([*self._used, *self._below_steps(event_tree)]))
        self._names = Names(self._used)
        self._groups = [group for group in forest.groups if self._stays_a_group(group)]
        self._grouped: set[str] = set()
        for group in self._groups:
            self._grouped.update(group.members)

    def _stays_a_group(self, group: Group) -> bool:
        """Open-PSA's groups give all members one probability, so a group of TUBs is written out as its events."""
        if self._forest.nodes[group.members[0]].role == "tub":
            return False
        return not set(group.members).isdisjoint(self._used)

    def model(self) -> Element:
        root = Element("opsa-mef")
        add_event_trees(root, self._event_trees, self._add_input)
        self._add_trees(root)
        for group in self._groups:
            self._add_group(root, group)
        data = SubElement(root, "model-data")
        self._add_house_events(data)
        self._add_basic_events(data)
        self._figures.finish(data, self._names.of)
        return root

    def _add_trees(self, root: Element) -> None:
        """A gate that several trees share stands in the first of them."""
        written: set[str] = set()
        for tree in self._trees:
            container = self._define(root, "define-fault-tree", tree.id, tree.title)
            self._add_new_gates(container, tree.solution.names, written)
        for event_tree in self._event_trees:
            container = self._add(root, "define-fault-tree", f"{event_tree.id} steps")
            self._add_new_gates(container, self._below_steps(event_tree), written)
            if len(container) == 0:
                root.remove(container)

    def _below_steps(self, tree: EventTree) -> list[str]:
        return self._forest.names_below(step.fails or "" for step in tree.steps.values())

    def _add_new_gates(self, container: Element, names: Sequence[str], written: set[str]) -> None:
        for name in self._with_gates_of_causes(reversed(names)):
            if name not in written:
                written.add(name)
                self._add_gate(container, name)

    def _with_gates_of_causes(self, names: Iterable[str]) -> Iterator[str]:
        for name in names:
            yield name
            yield from filter(self._forest.gates.__contains__, self._forest.logic.behind(name))

    def _add_gate(self, container: Element, name: str) -> None:
        """An event with several causes gets a gate too."""
        title = self._forest.nodes[name].title
        if gate := self._forest.gates.get(name):
            self._add_formula(self._define(container, "define-gate", name, title), gate)
        elif self._has_several_causes(name):
            definition = self._define(container, "define-gate", _gate_over_causes(name), title)
            any_cause = SubElement(definition, "or")
            for cause in self._forest.logic.causes[name]:
                self._add(any_cause, "gate" if cause in self._forest.gates else "basic-event", cause)

    def _add_formula(self, definition: Element, gate: Gate) -> None:
        inputs = list(dict.fromkeys(gate.inputs))
        if not inputs:
            SubElement(definition, "constant", value="false")
            return
        parent = _add_operator(definition, gate, len(inputs))
        for name in inputs:
            self._add_input(parent, name)

    def _add_input(self, parent: Element, name: str) -> None:
        if self._has_several_causes(name):
            self._add(parent, "gate", _gate_over_causes(name))
        elif name in self._forest.gates:
            self._add(parent, "gate", name)
        elif name in self._forest.houses:
            self._add(parent, "house-event", name)
        else:
            self._add(parent, "basic-event", name)

    def _add_group(self, root: Element, group: Group) -> None:
        definition = self._add(root, "define-CCF-group", f"{group.name} group")
        definition.set("model", _MODEL_NAMES[group.model])
        members = SubElement(definition, "members")
        for member in group.members:
            self._add(members, "basic-event", member)
        self._figures.add(SubElement(definition, "distribution"), self._figures.totals[group.members[0]])
        factors = SubElement(definition, "factors")
        laws = self._forest.factor_laws.get(group.name, group.factors)
        for level, factor in enumerate(laws, start=group.first_level):
            self._figures.add(SubElement(factors, "factor", level=str(level)), self._figures.translated(factor))

    def _add_house_events(self, data: Element) -> None:
        for name in self._used:
            if name in self._forest.houses:
                definition = self._define(data, "define-house-event", name, self._forest.nodes[name].title)
                SubElement(definition, "constant", value=str(self._forest.houses[name]).lower())

    def _add_basic_events(self, data: Element) -> None:
        """The members of a group are defined by that group."""
        events: list[str] = []
        for name in self._used:
            if name not in self._grouped:
                events += self._causes_of(name)
        for event in dict.fromkeys(events):
            definition = self._define(data, "define-basic-event", event, self._label_of(event))
            self._figures.add(definition, self._figures.of_events[event])

    def _label_of(self, event: str) -> str:
        node = self._forest.nodes[event]
        if node.role != "tub":
            return node.title
        tub = self._tubs[event]
        figure = f"{node.title}: Q = {q_text(self._t, tub.q, tub.quantified_by)}"
        remarks = [self._t(_CAVEATS[caveat]) for caveat in caveats(tub, tub.is_indication)]
        return ", ".join([figure, *remarks])

    def _causes_of(self, name: str) -> Sequence[str]:
        if name in self._grouped:
            return (name,)
        return self._forest.logic.events_of(name)

    def _has_several_causes(self, name: str) -> bool:
        return len(self._causes_of(name)) > 1

    def _add(self, parent: Element, tag: str, name: str) -> Element:
        return SubElement(parent, tag, name=self._names.of(name))

    def _define(self, parent: Element, tag: str, name: str, label: str) -> Element:
        element = self._add(parent, tag, name)
        if label:
            SubElement(element, "label").text = label
        return element


def _nodes_of(trees: Sequence[CheckedTree]) -> list[str]:
    """The names of all their gates and events, each once."""
    names: list[str] = []
    for tree in trees:
        names += tree.solution.names
    return list(dict.fromkeys(names))


def _gate_over_causes(event: str) -> str:
    return f"{event} fails"


def _add_operator(definition: Element, gate: Gate, input_count: int) -> Element:
    """Returns where the inputs go. Other tools want two or more inputs, and a vote that is no plain and or or."""
    if input_count <= 1 and gate.kind != "not":
        return definition
    if gate.kind != "at_least":
        return SubElement(definition, gate.kind)
    if gate.at_least == input_count:
        return SubElement(definition, "and")
    if gate.at_least == 1:
        return SubElement(definition, "or")
    return SubElement(definition, "atleast", min=str(gate.at_least))
