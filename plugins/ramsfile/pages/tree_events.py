"""The events of a fault tree that are not software, each with what its probability rests on."""

from collections.abc import Container, Iterator
from typing import get_args

from ramsfile.base.texts import Language, Probability, TextKeys
from ramsfile.documents.document import Document
from ramsfile.documents.fault_tree import EventEntry, FaultTree
from ramsfile.methods.trees.events import OPEN_PSA_MODELS, Group, Specification
from ramsfile.model.trees.forest import Forest, Node, SignalPart, SpecificationPart
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.opinion_names import MODE_NAMES
from ramsfile.reading.open_psa import HELPER
from ramsfile.results.solving import Solved

_MODEL_NAMES = TextKeys("trees.model.{}", OPEN_PSA_MODELS.values())
_SPECIFICATION_PARTS = TextKeys("trees.specification.{}", get_args(SpecificationPart))
_SIGNAL_PARTS = TextKeys("signals.part.{}", get_args(SignalPart))
_LISTED_ROLES = ("event", "house", "common")


def event_title(t: Language, forest: Forest, name: str) -> str:
    """Empty for a node that has no title, and no name that a user gave it."""
    node = forest.nodes[name]
    if node.signal_part:
        return t(_SIGNAL_PARTS[node.signal_part], signal=node.title or node.path[-1])
    if node.part:
        member = event_title(t, forest, node.members[0])
        return t(_SPECIFICATION_PARTS[node.part], group=node.title or node.path[-1], member=member)
    if node.role == "common":
        return t("trees.common-cause", name=node.title or name)
    if node.role in ("mode", "unforeseen"):
        mode = name.rpartition(".")[2]
        return f"{t(MODE_NAMES[mode])}: {node.title}"
    if HELPER in node.label:
        return node.title
    return node.title or node.label


def event_table(ctx: Context, solution: Solved, left_out: Container[str] = ()) -> list[c.Block]:
    t = ctx.t
    forest = solution.forest
    houses = [name for name in solution.names if name in forest.houses]
    names = [name for name in dict.fromkeys([*solution.events, *houses]) if name not in left_out]
    rows = [_row(ctx, forest, name) for name in names if forest.nodes[name].role in _LISTED_ROLES]
    columns = [t.left("event", 33), t.right("probability", 14), t.left("basis", 28), t.left("evidence", 25)]
    return c.table(columns, rows)


def _row(ctx: Context, forest: Forest, name: str) -> c.Row:
    t = ctx.t
    node = forest.nodes[name]
    owner = ctx.library.documents.by_id[node.document or ""]
    evidence: c.Text = []
    if node.path:
        evidence = ctx.cited(owner.citations_at(*node.path))
    probability = t.probability(_probability(forest, name))
    basis = _basis(t, forest, name, owner)
    if error_factor := _error_factor(forest, name):
        basis += "; " + t("trees.basis.error_factor", factor=t.exact(error_factor))
    return [_title_and_name(t, forest, name), probability, basis, evidence]


def _error_factor(forest: Forest, name: str) -> float | None:
    """Of the event, or of the group that gives it its figure."""
    node = forest.nodes[name]
    if node.part not in (None, "faulty"):
        return None
    group = forest.group_of(name)
    if group is not None:
        node = forest.nodes[forest.extra_causes[name][0]]
    if node.entry is None:
        return None
    return node.entry.error_factor


def _title_and_name(t: Language, forest: Forest, name: str) -> c.Text:
    title = event_title(t, forest, name)
    if title == name:
        return name
    return c.subtitled(title, name)


def _probability(forest: Forest, name: str) -> float:
    if forest.nodes[name].role == "house":
        return float(forest.houses[name])
    return forest.probabilities()[name]


def _basis(t: Language, forest: Forest, name: str, owner: Document) -> str:
    node = forest.nodes[name]
    entry = node.entry
    member = node.members[0] if node.role == "common" else name
    if group := forest.group_of(member):
        if isinstance(group, Specification):
            return _share_of_specification(t, name, group, member)
        return _share_of_group(t, forest, node, group)
    if isinstance(entry, EventEntry) and entry.rate is not None and isinstance(owner, FaultTree):
        rate = t("trees.basis.rate", rate=Probability(entry.rate))
        return "; ".join([rate, *_periods(t, entry, owner.mission_time)])
    if node.role == "house":
        return t("trees.basis.house")
    if entry:
        return t("trees.basis.given")
    return str(node.place)


def _share_of_group(t: Language, forest: Forest, node: Node, group: Group) -> str:
    return t(
        "trees.basis.common" if node.role == "common" else "trees.basis.alone",
        model=t(_MODEL_NAMES[group.model]),
        factors=" / ".join(map(t.exact, group.factors)),
        whole=Probability(min(forest.figures[member] for member in group.members)),
    )


def _share_of_specification(t: Language, event: str, group: Specification, member: str) -> str:
    if event == group.faulty:
        return t("trees.basis.given")
    if event == group.if_sound(member):
        return t("trees.basis.if-sound")
    return t("trees.basis.if-faulty", whole=Probability(group.factors[0] * group.shares[member]))


def _periods(t: Language, entry: EventEntry, mission_time: float | None) -> Iterator[str]:
    """The times that turn a rate into a probability."""
    if entry.test_interval:
        yield t("trees.basis.test_interval", hours=t.exact(entry.test_interval))
    if entry.first_test:
        yield t("trees.basis.first_test", hours=t.exact(entry.first_test))
    if entry.repair_time:
        yield t("trees.basis.repair_time", hours=t.exact(entry.repair_time))
    if mission_time and not entry.is_tested_or_repaired:
        yield t("trees.basis.mission_time", hours=t.exact(mission_time))
