"""A tree's signals: how each is built up, and what its other default would do."""

from collections.abc import Iterator

from ramsfile.base.texts import Language
from ramsfile.documents.fault_tree import FaultTree, SignalEntry
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import signal_cells
from ramsfile.results.defaults import DefaultEffect
from ramsfile.results.trees import CheckedTree


def signal_blocks(ctx: Context, tree: CheckedTree) -> list[c.Block]:
    t = ctx.t
    if not tree.defaults:
        return []
    columns = [
        t.left("signal", 30),
        t.left("default", 19),
        t.right("fails-to-actuate", 17),
        t.right("spurious", 17),
        t.right("top-event", 17),
    ]
    rows: list[c.Row] = []
    for effect in tree.defaults:
        present, other = signal_cells(t, effect)
        rows.append([_name(tree, effect), *present])
        rows.append(["", *map(c.muted, other)])
    design = [t.left("signal", 22), t.left("inputs", 56), t.left("evidence", 22)]
    return [
        c.Paragraph(t("signals.intro")),
        c.Table(design, [_design_row(ctx, tree, effect) for effect in tree.defaults]),
        c.Paragraph(t("signals.other-default")),
        c.Table(columns, rows),
    ]


def _name(tree: CheckedTree, effect: DefaultEffect) -> c.Text:
    node = tree.forest.nodes[effect.signal.name]
    name = effect.signal.name.removeprefix(f"{tree.id}.")
    if node.title:
        return c.subtitled(node.title, name)
    return name


def _design_row(ctx: Context, tree: CheckedTree, effect: DefaultEffect) -> c.Row:
    node = tree.forest.nodes[effect.signal.name]
    owner = ctx.library.documents.by_id[node.document or ""]
    assert isinstance(owner, FaultTree)
    inputs = c.lines(_inputs(ctx.t, owner.signals[node.label]))
    return [_name(tree, effect), inputs, ctx.cited(owner.citations_at(*node.path))]


def _inputs(t: Language, entry: SignalEntry) -> Iterator[str]:
    if entry.sources:
        yield t("signals.from", needs=entry.needed, count=len(entry.sources), names=entry.sources)
    if entry.detected:
        yield t("signals.detected", names=entry.detected)
    if entry.undetected:
        yield t("signals.undetected", names=entry.undetected)
