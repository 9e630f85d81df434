"""What the drawing of a fault tree shows for each node."""

from collections.abc import Sequence
from functools import partial

from ramsfile.base import limits
from ramsfile.base.texts import Language
from ramsfile.documents.document import Document
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.tub import Tub
from ramsfile.model.trees.forest import Forest, Node
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.tree_drawing import Drawing, Label
from ramsfile.pages.figures.tree_layout import Sheet, sheets
from ramsfile.pages.phrases import SHORT_METHOD_NAMES
from ramsfile.pages.tree_events import event_title
from ramsfile.reading.open_psa import HELPER
from ramsfile.results.solving import Solution
from ramsfile.results.trees import CheckedTree

_ALONE = f"{HELPER}alone"
"""Marks the part of an input that is not due to a shared or outside cause, as a node of its own."""
_DRAWN_NODES = 5 * limits.DRAWN_GATES


def tree_figures(
    ctx: Context, tree: CheckedTree, place: c.Ref | None = None, with_legend: bool = True
) -> list[c.Block]:
    """The legend and the sheets, or why the tree is not drawn. `place` is where they stand, if not on its own page."""
    t = ctx.t
    forest = tree.forest
    gates = sum(name in forest.gates for name in tree.solution.names)
    if gates > limits.DRAWN_GATES or len(tree.solution.names) > _DRAWN_NODES:
        return [c.Paragraph(t("trees.too-large", gates=gates, limit=limits.DRAWN_GATES))]
    all_sheets, drawn_on = sheets(_drawn_top(tree), partial(_drawn_inputs, forest))
    drawing = Drawing(partial(_label, ctx, tree), drawn_on, place or addresses.page_of(FaultTree.kind, tree.id))
    blocks = [c.note(t("trees.legend"))] if with_legend else []
    for number, sheet in enumerate(all_sheets, start=1):
        caption = _caption(t, tree, sheet, number, len(all_sheets))
        blocks.append(drawing.sheet(sheet, number, caption))
    return blocks


def _drawn_top(tree: CheckedTree) -> str:
    """The gate that stands for the tree itself is drawn only above a single event."""
    top = tree.forest.gates[tree.id].inputs[0]
    if _drawn_inputs(tree.forest, top):
        return top
    return tree.id


def _drawn_inputs(forest: Forest, name: str) -> Sequence[str]:
    """A TUB is opened up, so that the drawing shows its Q as it is. Hardware in a group is only marked."""
    causes = forest.extra_causes.get(name)
    if causes and forest.nodes[name].role in ("tub", "mode"):
        return (name + _ALONE, *causes)
    return forest.logic.inputs(name)


def _caption(t: Language, tree: CheckedTree, sheet: Sheet, number: int, total: int) -> str:
    title = event_title(t, tree.forest, sheet.top.name) or tree.title
    caption = t("trees.sheet", number=number, total=total, title=title)
    shown = len(sheet.top.inputs)
    inputs = len(_drawn_inputs(tree.forest, sheet.top.name))
    if inputs > shown:
        caption += " " + t("trees.inputs", first=sheet.first_input + 1, last=sheet.first_input + shown, total=inputs)
    return caption


def _label(ctx: Context, tree: CheckedTree, drawn_name: str) -> Label:
    t = ctx.t
    forest = tree.forest
    name = drawn_name.removesuffix(_ALONE)
    is_alone = name != drawn_name
    is_gate = bool(_drawn_inputs(forest, drawn_name))
    owner = ctx.library.documents.by_id.get(forest.nodes[name].document or "")
    title = _title(t, forest, name, owner)
    if is_alone:
        title = t("trees.alone", title=title)
    target = None
    if owner and owner.id != tree.id:
        target = ctx.ref(owner)
    return Label(
        title=title,
        probability=t.probability(_probability(tree.solution, name, is_alone)),
        symbol=_symbol(forest, name, is_gate),
        mark=_mark(forest, name, is_gate),
        method=_method(t, forest.nodes[name], owner),
        is_software=_is_software(forest, name),
        target=target,
        is_gate=is_gate,
    )


def _title(t: Language, forest: Forest, name: str, owner: Document | None) -> str:
    title = event_title(t, forest, name)
    role = forest.nodes[name].role
    if role == "task" and owner:
        return t("trees.task-fails", title=title)
    if role == "scenario":
        number = name.rpartition("-")[2]
        return t("trees.scenario-fails", title=title or number)
    return title


def _probability(solution: Solution, name: str, is_alone: bool) -> float | None:
    forest = solution.forest
    if is_alone or forest.nodes[name].role == "common":
        return forest.probabilities()[name]
    probability = solution.node_probabilities.get(name)
    if probability is None and name not in forest.extra_causes:
        return forest.probabilities().get(name)
    return probability


def _symbol(forest: Forest, name: str, is_gate: bool) -> str:
    if gate := forest.gates.get(name):
        return gate.kind if gate.inputs else "house"
    if is_gate:
        return "or"
    if forest.nodes[name].role == "house":
        return "house"
    return "event"


def _mark(forest: Forest, name: str, is_gate: bool) -> str:
    gate = forest.gates.get(name)
    if gate and gate.at_least:
        return f"{gate.at_least}/{len(gate.inputs)}"
    if is_gate:
        return ""
    if _is_software(forest, name):
        return "SW"
    if forest.nodes[name].role == "common" or forest.group_of(name):
        return "CC"
    return ""


def _is_software(forest: Forest, name: str) -> bool:
    return name not in forest.gates and bool(forest.tubs_behind(name))


def _method(t: Language, node: Node, owner: Document | None) -> str:
    method = "topaas"
    if node.role == "mode":
        method = "digrel"
    elif node.role == "tub" and isinstance(owner, Tub):
        method = owner.quantified_by
    if method == "topaas":
        return ""
    return f"({t(SHORT_METHOD_NAMES[method])})"
