"""What the drawing of a fault tree shows for each node."""

from collections.abc import Sequence

from ramsfile.base import limits
from ramsfile.documents.tub import Tub
from ramsfile.model.trees.forest import Forest
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.tree_drawing import Drawing, Label
from ramsfile.pages.figures.tree_layout import sheets
from ramsfile.reading.open_psa import HELPER
from ramsfile.results.trees import CheckedTree

_ALONE = f"{HELPER}alone"
"""Marks the part of an input that is not due to a shared or outside cause, as a node of its own."""


def event_title(ctx: Context, forest: Forest, name: str) -> str:
    node = forest.nodes[name]
    if node.role == "common":
        return ctx.t("trees.common-cause", name=node.title or name)
    if node.role in ("mode", "unforeseen"):
        return f"{ctx.t('opinions.mode.' + name.rpartition('.')[2])}: {node.title}"
    return node.title or ("" if HELPER in node.label else node.label)


def tree_figures(ctx: Context, tree: CheckedTree) -> list[c.Block]:
    t, forest = ctx.t, tree.forest
    gates = sum(name in forest.gates for name in tree.solution.names)
    if gates > limits.DRAWN_GATES or len(tree.solution.names) > 5 * limits.DRAWN_GATES:
        return [c.Paragraph(t("trees.too-large", gates=gates, limit=limits.DRAWN_GATES))]

    def inputs_of(name: str) -> Sequence[str]:
        # A TUB is opened up, so that the drawing shows its Q as it is. Hardware in a group is only marked.
        causes = forest.extra_causes.get(name, ()) if forest.nodes[name.removesuffix(_ALONE)].role == "tub" else ()
        return (name + _ALONE, *causes) if causes else forest.logic.inputs(name)

    top = forest.gates[tree.id].inputs[0]
    pages, drawn_on = sheets(top if inputs_of(top) else tree.id, inputs_of)
    address = addresses.page_of("fault-tree", tree.id).address
    drawing = Drawing(lambda name: _label(ctx, tree, name, bool(inputs_of(name))), drawn_on, address)
    blocks: list[c.Block] = [c.note(t("trees.legend"))]
    for number, sheet in enumerate(pages, start=1):
        caption = t(
            "trees.sheet", number=number, total=len(pages), title=event_title(ctx, forest, sheet.top.name) or tree.title
        )
        if (total := len(inputs_of(sheet.top.name))) > len(sheet.top.inputs):
            caption += " " + t(
                "trees.inputs", first=sheet.first_input + 1, last=sheet.first_input + len(sheet.top.inputs), total=total
            )
        blocks.append(drawing.sheet(sheet, number, caption))
    return blocks


def _label(ctx: Context, tree: CheckedTree, name: str, is_gate: bool) -> Label:
    t, forest = ctx.t, tree.forest
    alone, name = name.endswith(_ALONE), name.removesuffix(_ALONE)
    node, gate = forest.nodes[name], forest.gates.get(name)
    title = event_title(ctx, forest, name)
    figure = (
        forest.probabilities()[name] if alone or node.role == "common" else tree.solution.node_probabilities.get(name)
    )
    figure = forest.probabilities().get(name) if figure is None and name not in forest.extra_causes else figure
    is_software = gate is None and bool(forest.tubs_behind(name))
    owner = ctx.library.documents.by_id.get(node.document or "")
    method = (
        owner.quantified_by
        if isinstance(owner, Tub) and node.role == "tub"
        else "digrel"
        if node.role == "mode"
        else "topaas"
    )
    if node.role == "task" and owner:
        title = t("trees.task-fails", title=title)
    elif node.role == "scenario":
        title = t("trees.scenario-fails", title=title or name.rpartition("-")[2])
    mark = "" if is_gate else "SW" if is_software else "CC" if node.role == "common" or forest.group_of(name) else ""
    return Label(
        title=t("trees.alone", title=title) if alone else title,
        probability=t.probability(figure),
        symbol=gate.kind if gate else "or" if is_gate else "house" if node.role == "house" else "event",
        mark=f"{gate.at_least}/{len(gate.inputs)}" if gate and gate.at_least else mark,
        method="" if method == "topaas" else f"({t(f'opinions.short.{method}')})",
        is_software=is_software,
        target=ctx.ref(owner) if owner and owner.id != tree.id else None,
        is_gate=is_gate,
    )
