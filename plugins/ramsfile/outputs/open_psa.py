"""The fault trees as Open-PSA XML, with each TUB's Q in place."""

import re
import unicodedata
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ramsfile.base.errors import RamsFileError
from ramsfile.methods.trees.events import OPEN_PSA_MODELS, Group
from ramsfile.methods.trees.logic import Gate
from ramsfile.model.trees.forest import Forest
from ramsfile.outputs.own_files import stamped
from ramsfile.pages.phrases import caveats, q_text
from ramsfile.results.analysis import Analysis

_MODEL_NAMES = {model: name for name, model in OPEN_PSA_MODELS.items()}


def trees_xml(analysis: Analysis) -> bytes:
    if not analysis.trees:
        raise RamsFileError("This RAMS file has no fault tree. Start one with `ramsfile new fault-tree ID`.")
    root = _Writer(analysis).model()
    indent(root)
    xml: bytes = tostring(root, encoding="UTF-8", xml_declaration=True)
    return stamped(xml + b"\n")


class _Writer:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.forest: Forest = analysis.forest
        self.names: dict[str, str] = {}
        self.taken: set[str] = set()
        self.used = list(dict.fromkeys(name for tree in analysis.trees for name in tree.solution.names))
        # Open-PSA's groups give all members one probability, so a group of TUBs is written out as its events.
        self.groups = [
            group
            for group in self.forest.groups
            if self.forest.nodes[group.members[0]].role != "tub" and not set(group.members).isdisjoint(self.used)
        ]
        self.grouped = {member for group in self.groups for member in group.members}

    def name(self, ours: str) -> str:
        """An XML name with no dot and no run of hyphens, which no other name has."""
        if ours not in self.names:
            letters = unicodedata.normalize("NFKD", ours).encode("ascii", "ignore").decode()
            name = wanted = re.sub(r"^(?![A-Za-z_])", "_", re.sub(r"[^A-Za-z0-9_]+", "-", letters).strip("-"))
            while name.casefold() in self.taken:
                name = f"{wanted}-{len(self.taken)}" if name == wanted else f"{name}_"
            self.taken.add(name.casefold())
            self.names[ours] = name
        return self.names[ours]

    def causes(self, name: str) -> Sequence[str]:
        return (name,) if name in self.grouped else self.forest.logic.events_of(name)

    def model(self) -> Element:
        for name in sorted(self.used, key=lambda name: "." in name):
            self.name(name)
        root = Element("opsa-mef")
        written: set[str] = set()
        for tree in self.analysis.trees:
            container = self.define(root, "define-fault-tree", tree.id, tree.title)
            for name in reversed(tree.solution.names):
                if name not in written:
                    written.add(name)
                    self.gate(container, name)
        for group in self.groups:
            self.group(root, group)
        data = SubElement(root, "model-data")
        for name in self.used:
            if name in self.forest.houses:
                house = self.define(data, "define-house-event", name, self.forest.nodes[name].title)
                SubElement(house, "constant", value=str(self.forest.houses[name]).lower())
        for event in dict.fromkeys(
            event for name in self.used if name not in self.grouped for event in self.causes(name)
        ):
            _float(
                self.define(data, "define-basic-event", event, self.label(event)), self.forest.probabilities()[event]
            )
        return root

    def label(self, event: str) -> str:
        node = self.forest.nodes[event]
        if node.role != "tub":
            return node.title
        tub, t = self.analysis.tubs_by_id[event], self.analysis.language
        labels = [t(f"pages.badge.{key}") for key in caveats(tub, tub.is_indication)]
        return ", ".join([f"{node.title}: Q = {q_text(t, tub.q, tub.quantified_by)}", *labels])

    def define(self, parent: Element, tag: str, name: str, label: str) -> Element:
        element = SubElement(parent, tag, name=self.name(name))
        if label:
            SubElement(element, "label").text = label
        return element

    def gate(self, container: Element, name: str) -> None:
        title = self.forest.nodes[name].title
        if gate := self.forest.gates.get(name):
            self.formula(self.define(container, "define-gate", name, title), gate)
        elif len(self.causes(name)) > 1:
            any_cause = SubElement(self.define(container, "define-gate", f"{name} fails", title), "or")
            for event in self.causes(name):
                SubElement(any_cause, "basic-event", name=self.name(event))

    def formula(self, parent: Element, gate: Gate) -> None:
        """Other tools want two or more distinct inputs, and a vote that is no plain and or or."""
        inputs = list(dict.fromkeys(gate.inputs))
        kind = {1: "or", len(inputs): "and"}.get(gate.at_least, "atleast") if gate.kind == "at_least" else gate.kind
        if len(inputs) > 1 or kind == "not":
            parent = SubElement(parent, kind, {"min": str(gate.at_least)} if kind == "atleast" else {})
        for name in inputs:
            if len(self.causes(name)) > 1:
                SubElement(parent, "gate", name=self.name(f"{name} fails"))
            else:
                tag = (
                    "gate"
                    if name in self.forest.gates
                    else "house-event"
                    if name in self.forest.houses
                    else "basic-event"
                )
                SubElement(parent, tag, name=self.name(name))

    def group(self, root: Element, group: Group) -> None:
        element = SubElement(
            root, "define-CCF-group", name=self.name(f"{group.name} group"), model=_MODEL_NAMES[group.model]
        )
        members = SubElement(element, "members")
        for member in group.members:
            SubElement(members, "basic-event", name=self.name(member))
        _float(SubElement(element, "distribution"), self.forest.figures[group.members[0]])
        factors = SubElement(element, "factors")
        for level, factor in enumerate(group.factors, start=group.first_level):
            _float(SubElement(factors, "factor", level=str(level)), factor)


def _float(parent: Element, value: float) -> None:
    SubElement(parent, "float", value=repr(float(value)))
