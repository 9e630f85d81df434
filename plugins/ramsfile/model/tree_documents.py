"""Puts the `fault-tree` documents, the tasks and the TUBs of a RAMS file into one forest."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ramsfile.base import limits
from ramsfile.base.problems import Place, RefusalError, in_doubt, problem, suggestion
from ramsfile.base.words import one_line
from ramsfile.methods.opinions.digrel import FAILURE_MODES
from ramsfile.methods.trees.events import Group, failed_within, unavailability
from ramsfile.methods.trees.logic import Gate, GateKind
from ramsfile.model.forest import Forest, Node, Tree
from ramsfile.model.library import Library
from ramsfile.reading.documents import UNREADABLE, Document
from ramsfile.reading.open_psa import HELPER, Model, read_model
from ramsfile.reading.success_logic import Signal, read_success_logic

UNFORESEEN = "unforeseen-input"
_GATE_KINDS: tuple[GateKind, ...] = ("and", "or", "at_least", "not", "xor")
_GROUP_WORDS = re.compile(r"common|members|factors")
_BLOCK_START = re.compile(r":\s*(?:&\S+\s+)?([|>])")


@dataclass(frozen=True)
class TubFigures:
    document: Document
    q: float | None
    modes: Mapping[str, float]


def forest_of_library(library: Library, tubs: Sequence[TubFigures]) -> Forest:
    forest = Forest()
    if documents := library.of_kind("fault-tree"):
        for tub in tubs:
            _add_tub(forest, tub)
        readers = [_TreeReader(forest, library, document) for document in documents]
        # All names first, since trees may cite each other in any order.
        for task in library.of_kind("task"):
            forest.nodes[task.id] = Node("task", task.id, task.title, task.place("scenarios"), task.id)
        for reader in readers:
            reader.declare()
        for reader in readers:
            reader.connect()
        cited = {name for gate in forest.gates.values() for name in gate.inputs} | {tree.top for tree in forest.trees}
        for task in library.of_kind("task"):
            if task.id in cited:
                _add_task(forest, library, task)
        cited.update(name for gate in forest.gates.values() for name in gate.inputs)
        for reader in readers:
            reader.settle(cited)
        forest.broken.update(_tubs_in_lost_groups(library))
        forest.broken.update(name for name in forest.nodes if name.partition(".")[0].casefold() in library.clashes)
        forest.refuse_cycles()
    return forest


def _tubs_in_lost_groups(library: Library) -> Iterator[str]:
    """A common cause holds in all trees, so one that cannot be read puts its members in doubt in all of them."""
    for document in (*library.of_kind("fault-tree"), *library.of_kind(UNREADABLE)):
        if in_doubt(document.problems) and (start := _GROUP_WORDS.search(document.frontmatter)):
            words = re.findall(r"[\w-]+", document.frontmatter[start.start() :])
            yield from (word for word in words if library.named(word, "tub"))


def _add_tub(forest: Forest, tub: TubFigures) -> None:
    document = tub.document
    name = document.id
    forest.nodes[name] = node = Node("tub", name, document.title, document.place(), name)
    events = {name: tub.q}
    if tub.q is None or tub.modes:
        events |= {f"{name}.{mode}": tub.modes.get(mode) for mode in FAILURE_MODES}
        forest.nodes |= {event: replace(node, role="mode", label=event) for event in events if event != name}
    if "unforeseen_input" in document.data:
        event = f"{name}.{UNFORESEEN}"
        events[event], forest.nodes[event] = (
            document.data["unforeseen_input"],
            replace(node, role="unforeseen", label=event),
        )
        forest.extra_causes[name] = [event]
    if tub.q is not None:
        forest.figures |= {event: figure for event, figure in events.items() if figure is not None}


def _add_task(forest: Forest, library: Library, task: Document) -> None:
    scenarios = []
    for index, scenario in enumerate(task.data.get("scenarios", ())):
        name = f"{task.id}.scenario-{index + 1}"
        node = Node("scenario", name, one_line(scenario.get("title", "")), task.place("scenarios", index), task.id)
        forest.add_gate(name, node, Gate("or", (*scenario.get("tubs", ()), *scenario.get("hardware", ()))))
        scenarios.append(name)
        if any(library.named(tub, "tub") is None for tub in scenario.get("tubs", ())):
            forest.broken.add(name)
        for position, part in enumerate(scenario.get("hardware", ())):
            if part not in forest.nodes or forest.nodes[part].role not in ("event", "house", "gate"):
                forest.broken.add(name)
                if all(tree.readable for tree in library.of_kind("fault-tree")):
                    hint = suggestion(part, (event for event, each in forest.nodes.items() if each.role == "event"))
                    at = ("scenarios", index, "hardware", position)
                    forest.problems.append(task.problem("undefined-name.hardware", at, name=part, hint=hint))
    if in_doubt(task.problems):
        forest.broken.add(task.id)
    else:
        forest.add_gate(task.id, forest.nodes[task.id], Gate("and", tuple(scenarios)))


class _TreeReader:
    def __init__(self, forest: Forest, library: Library, document: Document) -> None:
        self.forest, self.library, self.document, self.data = forest, library, document, document.data
        self.own: list[str] = []
        self.local: dict[str, str] = {}
        """The forest's name for each of this tree's gates."""
        self.signals: list[Signal] = []
        self.model = Model()
        self.in_doubt = in_doubt(document.problems)

    def report(self, key: str, place: Place, /, **values: object) -> None:
        self.forest.problems.append(problem(key, place, **values).about(self.document.id))
        self.in_doubt = True

    def node(self, role: Any, label: str, *path: str) -> Node:
        data = self.data[path[0]][path[1]]
        return Node(role, label, one_line(data.get("title", "")), self.document.place(*path), self.document.id, data)

    def declare(self) -> None:
        grouped = {name for group in self.data.get("common_cause", {}).values() for name in group.get("members", ())}
        for name in self.data.get("events", ()):
            self.event(name, name in grouped)
        self.import_models()
        for name in self.data.get("gates", ()):
            self.declare_gate(name, self.node("gate", name, "gates", name))
        self.read_signals()
        for name, group in self.data.get("common_cause", {}).items():
            for member in group.get("members", ()):
                if member not in self.forest.nodes and member not in self.library.by_id and "probability" in group:
                    place = self.document.place("common_cause", name, "members")
                    self.forest.nodes[member] = Node("event", member, "", place, self.document.id)
                    self.own.append(member)

    def declare_gate(self, label: str, node: Node) -> None:
        name = f"{self.document.id}.{label}"
        if label in self.local:
            self.report("duplicate-id", node.place, id=label, other=str(self.forest.nodes[name].place))
        self.local[label], self.forest.nodes[name] = name, node
        self.own.append(name)

    def event(self, name: str, grouped: bool) -> None:
        data = self.data["events"][name]
        self.forest.nodes[name] = self.node("house" if "state" in data else "event", name, "events", name)
        self.own.append(name)
        given = [key for key in ("probability", "rate", "state") if key in data]
        timed = "test_interval" in data or "repair_time" in data
        if any(path[:2] == ("events", name) for path in self.document.rejected):
            self.forest.broken.add(name)
        elif len(given) + grouped > 1 or (timed and "rate" not in data):
            self.forest.refuse(name, "no-figure.grouped" if grouped else "no-figure.several", name=name)
        elif "state" in data:
            self.forest.houses[name] = data["state"]
        elif "probability" in data:
            self.forest.figures[name] = data["probability"]
        elif timed:
            self.forest.figures[name] = unavailability(data["rate"], data.get("test_interval"), data.get("repair_time"))
        elif "rate" in data and "mission_time" in self.data:
            self.forest.figures[name] = failed_within(data["rate"], self.data["mission_time"])
        elif not grouped and not (given and self.document.was_rejected("mission_time")):
            self.forest.refuse(name, "no-figure.mission-time" if given else "no-figure", name=name)

    def import_models(self) -> None:
        files = []
        for index, written in enumerate(self.data.get("import", ())):
            try:
                file = self.library.source.find(written, self.document.place("import", index))
                files.append((file, self.library.source.read(file, limits.DATA_BYTES)))
            except RefusalError as refusal:
                self.forest.problems.append(refusal.problem.about(self.document.id))
                self.model.complete = False
        if self.model.complete:
            self.model = read_model(files, self.data.get("mission_time"), self.data.get("bind", ()))
        model = self.model
        self.in_doubt |= not model.complete
        for name, place in model.places.items():
            if name in model.gates or name in model.broken or (name in model.houses and HELPER in name):
                self.declare_gate(name, Node("gate", name, model.titles.get(name, ""), place, self.document.id))
        for name in (*model.probabilities, *model.houses):
            if name in self.local or name in self.data.get("bind", ()):
                continue
            other = self.forest.nodes.get(name)
            if other and (
                other.place != model.places[name] or self.forest.figures.get(name) != model.probabilities.get(name)
            ):
                self.report("duplicate-id.imported", model.places[name], id=name, other=str(other.place))
                self.forest.broken.add(name)
                self.local[name] = f"{self.document.id}.{name}"
            else:
                self.own.append(name)
        if model.complete:
            bound = self.bindings()
            # A second tree that imports the same file shares its events and groups.
            fresh = replace(model, groups=[group for group in model.groups if group not in self.forest.groups])
            self.forest.add_model(fresh, self.local | bound, self.document.id)
        else:
            self.forest.problems += [each.about(self.document.id) for each in model.problems]

    def bindings(self) -> dict[str, str]:
        bound = {}
        grouped = {member for group in self.model.groups for member in group.members}
        for event, tub in self.data.get("bind", {}).items():
            place = self.document.place("bind", event)
            target = self.forest.nodes.get(tub)
            if event not in self.model.probabilities:
                self.report("undefined-name.bind", place, name=event, hint=suggestion(event, self.model.probabilities))
            elif event in grouped:
                self.report("invalid-common-cause.bound", place, name=event)
            elif target is None or target.role not in ("tub", "mode", "unforeseen", "task"):
                self.report("unknown-tub", place, name=tub, hint=suggestion(tub, self.library.ids("tub")))
            bound[event] = tub
        return bound

    def read_signals(self) -> None:
        if "success_logic" not in self.data:
            return
        key = self.document.place("success_logic")
        lines = self.document.frontmatter.split("\n")[key.line - self.document.line :]
        block = _BLOCK_START.search(lines[0])
        blank = next((count for count, line in enumerate(lines[1:]) if line.strip()), 0)
        start = Place(key.file, key.line + 1 + blank, key.column + 2) if block else key
        if block and block[1] == ">":
            self.report("invalid-success-logic.folded", key)
            return
        problems: list[Any] = []
        self.signals = list(read_success_logic(self.data["success_logic"], start, problems))
        self.forest.problems += [each.about(self.document.id) for each in problems]
        self.model.complete &= not problems
        self.in_doubt |= bool(problems)
        for signal in self.signals:
            self.declare_gate(signal.name, Node("gate", signal.name, "", signal.place, self.document.id))

    def connect(self) -> None:
        for label, name in self.local.items():
            if label in self.forest.nodes and label != self.document.id and name in self.forest.nodes:
                self.report(
                    "duplicate-id", self.forest.nodes[name].place, id=label, other=str(self.forest.nodes[label].place)
                )
        for label, data in self.data.get("gates", {}).items():
            self.gate(label, data)
        for signal in self.signals:
            inputs = tuple(self.resolve(name, signal.place) for name in signal.gate.inputs)
            name = self.local[signal.name]
            self.forest.add_gate(name, self.forest.nodes[name], replace(signal.gate, inputs=inputs))
        for label, data in self.data.get("common_cause", {}).items():
            self.group(label, data)
        top = self.resolve(self.data["top"], self.document.place("top")) if "top" in self.data else self.document.id
        # Under its id, a tree stands for its top event; the extra gate also carries the doubt about the whole document.
        self.forest.nodes[self.document.id] = Node(
            "gate", self.document.id, self.document.title, self.document.place("top"), self.document.id
        )
        self.forest.gates[self.document.id] = Gate("or", (top,) if top != self.document.id else ())
        self.forest.trees.append(Tree(self.document.id, self.document.id))
        self.in_doubt |= top == self.document.id

    def settle(self, cited: set[str]) -> None:
        """A group that lost a member would flatter each tree that has it, so a likely slip takes their numbers."""
        events = self.data.get("events", ())
        for label, group in self.data.get("common_cause", {}).items():
            for member in (each for each in group.get("members", ()) if each not in cited and each not in events):
                loose = (name for name in cited if name not in self.forest.gates and not self.forest.group_of(name))
                if member in self.own and (hint := suggestion(member, sorted(loose))):
                    self.report(
                        "undefined-name", self.document.place("common_cause", label, "members"), name=member, hint=hint
                    )
        if self.in_doubt:
            self.forest.broken.update([self.document.id, *self.own])

    def gate(self, label: str, data: Mapping[str, Any]) -> None:
        name = self.local[label]
        kinds = [kind for kind in _GATE_KINDS if kind in data]
        if any(path[:2] == ("gates", label) for path in self.document.rejected):
            self.forest.broken.add(name)
        elif len(kinds) != 1 or ("of" in data) != (kinds == ["at_least"]):
            self.forest.refuse(name, "invalid-gate", gate=label)
        else:
            key = "of" if "of" in data else kinds[0]
            inputs = [
                self.resolve(each, self.document.place("gates", label, key, index))
                for index, each in enumerate(data[key])
            ]
            self.forest.add_gate(name, self.forest.nodes[name], Gate(kinds[0], tuple(inputs), data.get("at_least", 0)))

    def resolve(self, written: str, place: Place) -> str:
        name = self.local.get(written, written)
        if name in self.forest.nodes and name != self.document.id:
            return name
        if written == self.document.id:
            self.report("cycle", place, path=f"{written} → {written}")
        elif self.library.named(written, "fault-tree"):
            return written
        elif self.model.complete and not self._may_be_in_unreadable(written):
            hint = suggestion(written, (*self.local, *self.forest.nodes))
            is_mode = written.rpartition(".")[2] in FAILURE_MODES and self.library.named(
                written.partition(".")[0], "tub"
            )
            self.report("undefined-name.mode" if is_mode else "undefined-name", place, name=written, hint=hint)
        self.in_doubt = True
        return f"{written}{HELPER}undefined"

    def _may_be_in_unreadable(self, written: str) -> bool:
        owner = self.library.by_id.get(written.partition(".")[0])
        return owner is not None and (owner.kind == UNREADABLE or not owner.readable)

    def group(self, label: str, data: Mapping[str, Any]) -> None:
        node = self.node("common", label, "common_cause", label)
        members = tuple(data.get("members", ()))
        roles = {self.forest.nodes[member].role if member in self.forest.nodes else None for member in members}
        of_tubs = "tub" in roles
        fault = None
        if of_tubs and (roles != {"tub"} or data.get("model") != "beta" or "probability" in data):
            fault = "invalid-common-cause.tubs"
        elif not of_tubs and "probability" not in data:
            fault = "invalid-common-cause.probability"
        elif not of_tubs and (
            roles - {"event"} or any(self.forest.nodes[each].document != node.document for each in members)
        ):
            fault = "invalid-common-cause.not-events"
        if any(path[:2] == ("common_cause", label) for path in self.document.rejected):
            self.forest.broken.update(members)
        elif fault:
            self.report(fault, node.place, group=label)
            self.forest.broken.update(members)
        else:
            factors = data["factors"] if isinstance(data["factors"], list) else [data["factors"]]
            self.forest.add_group(Group(label, data["model"], members, tuple(factors)), node)
            self.forest.figures |= {} if of_tubs else dict.fromkeys(members, data["probability"])
