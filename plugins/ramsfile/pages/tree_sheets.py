"""What the drawing of a fault tree shows for each node."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial

from ramsfile.base import limits
from ramsfile.base.texts import Language, TextKeys
from ramsfile.documents.document import Document
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.tub import Tub
from ramsfile.model.trees.forest import Forest, Node
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.figures.tree_drawing import Drawing, Label
from ramsfile.pages.figures.tree_layout import Drawn, Sheet, sheets
from ramsfile.pages.phrases import SHORT_METHOD_NAMES
from ramsfile.pages.tree_events import event_title
from ramsfile.reading.open_psa import HELPER
from ramsfile.results.solving import Solution
from ramsfile.results.trees import CheckedTree

_ALONE = f"{HELPER}alone"
"""Marks the part of an input that is not due to a shared or outside cause, as a node of its own."""
_FOLDED_KINDS = ("and", "or", "at_least")
_GATES_IN_WORDS = TextKeys("figures.tree.{}", (*_FOLDED_KINDS, "xor", "not"))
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
    folding = _Folding(forest)
    all_sheets, drawn_on = sheets(folding.top_of(tree), folding.inputs)
    label_of = cache(partial(_label, ctx, tree, folding))
    drawing = Drawing(label_of, drawn_on, place or addresses.page_of(FaultTree.kind, tree.id))
    blocks = [c.legend(t("trees.legend"))] if with_legend else []
    for number, sheet in enumerate(all_sheets, start=1):
        caption = t(
            "trees.sheet", number=number, total=len(all_sheets), title=label_of(sheet.top.name).title or tree.title
        )
        description = " ".join(_in_words(t, sheet.top, label_of, drawn_on))
        blocks.append(drawing.sheet(sheet, number, caption + _which_inputs(t, forest, sheet), description))
    return [*blocks, *_folded_gates(ctx, tree, folding)]


class _Folding:
    """An and-gate or an or-gate with one input says nothing, so that input is drawn in its place."""

    def __init__(self, forest: Forest) -> None:
        self._forest = forest
        self.folded: dict[str, str] = {}
        """Each gate that was met and folded, with what is drawn for it."""

    def top_of(self, tree: CheckedTree) -> str:
        """The gate that stands for the tree itself is drawn only above a single event."""
        top = self._drawn_for(self._forest.gates[tree.id].inputs[0])
        if _drawn_inputs(self._forest, top):
            return top
        return tree.id

    def inputs(self, name: str) -> Sequence[str]:
        return [self._drawn_for(each) for each in _drawn_inputs(self._forest, name)]

    def named_after(self, name: str) -> str:
        """The only scenario of a task goes by that task."""
        if self._forest.nodes[name].role == "scenario":
            for gate, drawn in self.folded.items():
                if drawn == name and self._forest.nodes[gate].role == "task":
                    return gate
        return name

    def _drawn_for(self, name: str) -> str:
        passed = []
        while self._passes_on(name):
            passed.append(name)
            name = self._forest.gates[name].inputs[0]
        self.folded.update(dict.fromkeys(passed, name))
        return name

    def _passes_on(self, name: str) -> bool:
        gate = self._forest.gates.get(name)
        return gate is not None and len(gate.inputs) == 1 and gate.kind in _FOLDED_KINDS


def _folded_gates(ctx: Context, tree: CheckedTree, folding: _Folding) -> list[c.Block]:
    """So that their titles are not lost."""
    t = ctx.t
    pairs = []
    for gate, drawn in folding.folded.items():
        node = tree.forest.nodes[gate]
        title = _label(ctx, tree, folding, gate).title
        drawn_title = _label(ctx, tree, folding, drawn).title
        if node.role != "scenario" and title and drawn_title and title != drawn_title:
            pairs.append(t("trees.folded-pair", gate=title, drawn=drawn_title))
    if not pairs:
        return []
    return [c.note(t("trees.folded", pairs="; ".join(pairs)))]


def _in_words(t: Language, gate: Drawn, label_of: Callable[[str], Label], drawn_on: Mapping[str, int]) -> Iterator[str]:
    """A sentence for each gate on a sheet."""
    inputs = []
    for each in gate.inputs:
        label = label_of(each.name)
        if label.is_gate and not each.inputs:
            inputs.append(t("figures.tree.elsewhere", title=label.title, number=drawn_on[each.name]))
        else:
            inputs.append(t("figures.tree.box", title=label.title, probability=label.probability))
    own = label_of(gate.name)
    yield t(_GATES_IN_WORDS[own.symbol], title=own.title, probability=own.probability, mark=own.mark, inputs=inputs)
    for each in gate.inputs:
        if each.inputs:
            yield from _in_words(t, each, label_of, drawn_on)


def _drawn_inputs(forest: Forest, name: str) -> Sequence[str]:
    """A TUB is opened up, so that the drawing shows its Q as it is. Hardware in a group is only marked."""
    causes = forest.extra_causes.get(name)
    if causes and forest.nodes[name].role in ("tub", "mode"):
        return (name + _ALONE, *causes)
    return forest.logic.inputs(name)


def _which_inputs(t: Language, forest: Forest, sheet: Sheet) -> str:
    """For a gate that takes several sheets."""
    shown = len(sheet.top.inputs)
    inputs = len(_drawn_inputs(forest, sheet.top.name))
    if inputs == shown:
        return ""
    return " " + t("trees.inputs", first=sheet.first_input + 1, last=sheet.first_input + shown, total=inputs)


def _label(ctx: Context, tree: CheckedTree, folding: _Folding, drawn_name: str) -> Label:
    t = ctx.t
    forest = tree.forest
    name = drawn_name.removesuffix(_ALONE)
    is_alone = name != drawn_name
    is_gate = bool(_drawn_inputs(forest, drawn_name))
    owner = ctx.library.documents.by_id.get(forest.nodes[name].document or "")
    title = _title(t, forest, folding.named_after(name), owner)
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
