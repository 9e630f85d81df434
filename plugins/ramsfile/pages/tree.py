"""The page of a fault tree."""

from collections.abc import Iterator, Sequence

from ramsfile.base.texts import Probability
from ramsfile.documents.fault_tree import EventEntry, FaultTree
from ramsfile.pages import addresses, audit
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import needed_text
from ramsfile.pages.tree_sheets import event_title, tree_figures
from ramsfile.results.solving import LISTED_CUT_SETS
from ramsfile.results.trees import CheckedTree

_LISTED_EVENTS = 100


def tree_page(ctx: Context, tree: CheckedTree) -> c.Page:
    t = ctx.t
    assert tree.document
    blocks = [_verdict(ctx, tree), *ctx.body(tree.document), *ctx.findings(tree.findings)]
    if tree.probability is not None:
        blocks += [
            *c.titled(t("trees.drawing"), "drawing", tree_figures(ctx, tree)),
            *c.titled(t("trees.software"), "software", _software(ctx, tree)),
            *c.titled(t("trees.cut-sets"), "cut-sets", _cut_sets(ctx, tree)),
            *c.titled(t("trees.importance"), "importance", _importance(ctx, tree)),
            *c.titled(t("trees.events"), "events", _events(ctx, tree)),
        ]
    blocks += audit.document_history(ctx, tree.document)
    return c.Page(addresses.page_of("fault-tree", tree.id).address, tree.title, blocks)


def _verdict(ctx: Context, tree: CheckedTree) -> c.Block:
    t = ctx.t
    if tree.probability is None:
        unscored = [ctx.link(tub.document) for tub in tree.tubs if tub.q is None]
        return c.Callout("bad", t("trees.no-figure"), [c.Paragraph(t("trees.no-figure-why")), *c.bullets(unscored)])
    labels = ctx.standing(tree)
    line: list[c.Text] = [t("trees.share", share=t.percent(tree.software.share))] if tree.probability else []
    if tree.requirement is not None:
        line.append(
            [
                t("pages.tub.requirement-is", requirement=Probability(tree.requirement)),
                " ",
                ctx.verdict(tree.meets_requirement),
            ]
        )
    return c.Callout(
        ctx.tone(tree),
        t("trees.probability-is", probability=Probability(tree.probability)),
        [c.Paragraph(c.joined([*line, *labels], " "))],
    )


def _name(ctx: Context, tree: CheckedTree, event: str) -> c.Text:
    node = tree.forest.nodes[event]
    return (
        c.Link(event, addresses.page_of("tub", node.document or ""))
        if node.role in ("tub", "mode", "unforeseen")
        else event
    )


def _software(ctx: Context, tree: CheckedTree) -> list[c.Block]:
    t, missed = ctx.t, tree.meets_requirement is False
    if tree.software.all_moved is None:
        return []
    rows: list[Sequence[c.Text]] = []
    for tub in sorted(tree.tubs, key=lambda tub: -round(tree.software.by_tub[tub.id].share or 0, 12)):
        effect = tree.software.by_tub[tub.id]
        needed = [needed_text(t, effect.needed_q)] if missed else []
        rows.append(
            [
                ctx.link(tub.document),
                ctx.q(tub),
                t.percent(effect.share),
                t.probability(effect.better),
                t.probability(effect.worse),
                *needed,
            ]
        )
    rows.append(
        [
            c.strong(t("trees.all-tubs")),
            "",
            t.percent(tree.software.share),
            *map(t.probability, tree.software.all_moved),
            *[""] * missed,
        ]
    )
    columns = [
        ctx.left("tub", 34),
        ctx.right("q", 16),
        ctx.right("share", 11),
        ctx.right("if-better", 15),
        ctx.right("if-worse", 15),
    ]
    blocks: list[c.Block] = [
        c.Table([*columns, ctx.right("q-needed", 17)] if missed else columns, rows),
        c.note(t("trees.share-note")),
    ]
    if tree.software.band:
        blocks.append(
            c.Paragraph(
                t("trees.band", best=Probability(tree.software.band[0]), worst=Probability(tree.software.band[1]))
            )
        )
    return blocks


def _cut_sets(ctx: Context, tree: CheckedTree) -> list[c.Block]:
    t, sets = ctx.t, tree.solution.cut_sets
    singles = [_name(ctx, tree, event) for event in tree.solution.single_points]
    blocks: list[c.Block] = [
        c.Paragraph([c.strong(t("trees.single-points")), " ", c.joined(singles) or t("trees.none")])
    ]
    if sets is None:
        return [*blocks, c.Paragraph(t("trees.past-budget", limit=tree.solution.node_limit))]
    blocks.append(
        c.Paragraph(
            t(
                "trees.count-listed" if sets.count > LISTED_CUT_SETS else "trees.count",
                count=sets.count,
                listed=LISTED_CUT_SETS,
            )
        )
    )
    if tree.solution.has_negation:
        blocks.append(c.note(t("trees.negation")))
    rows: list[Sequence[c.Text]] = [
        [
            str(rank),
            c.joined([_name(ctx, tree, event) for event in each.events]) or t("trees.empty-set"),
            t.probability(each.probability),
        ]
        for rank, each in enumerate(sets.most_probable, start=1)
    ]
    return (
        [*blocks, c.Table([c.Column("#", 7, "right"), ctx.left("events", 76), ctx.right("probability", 17)], rows)]
        if rows
        else blocks
    )


def _importance(ctx: Context, tree: CheckedTree) -> list[c.Block]:
    t = ctx.t
    rows: list[Sequence[c.Text]] = [
        [
            _name(ctx, tree, each.event),
            t.probability(each.probability),
            *map(t.show, (each.birnbaum, each.fussell_vesely, each.raw, each.rrw)),
        ]
        for each in tree.solution.importance[:_LISTED_EVENTS]
    ]
    measures = [
        c.Column(name, width, "right")
        for name, width in (("Birnbaum", 14), ("Fussell–Vesely", 17), ("RAW", 10), ("RRW", 10))
    ]
    blocks: list[c.Block] = [
        c.Table([ctx.left("event", 35), ctx.right("probability", 14), *measures], rows),
        c.note(t("trees.formulas")),
    ]
    if len(tree.solution.importance) > len(rows):
        blocks.append(c.note(t("trees.more-events", shown=len(rows), total=len(tree.solution.importance))))
    return blocks if rows else []


def _events(ctx: Context, tree: CheckedTree) -> list[c.Block]:
    forest, t = tree.forest, ctx.t
    rows: list[Sequence[c.Text]] = []
    for name in dict.fromkeys(
        (*tree.solution.events, *(name for name in tree.solution.names if name in forest.houses))
    ):
        node = forest.nodes[name]
        if node.role in ("event", "house", "common"):
            owner = ctx.library.documents.by_id[node.document or ""]
            figure = t.probability(forest.probabilities()[name] if node.role != "house" else float(forest.houses[name]))
            title = event_title(ctx, forest, name)
            label: c.Text = [title, c.LineBreak(), c.muted(name)] if title != name else name
            rows.append(
                [
                    label,
                    figure,
                    "; ".join(_basis(ctx, tree, name)),
                    ctx.cited(owner.citations_at(*node.path) if node.path else []),
                ]
            )
    columns = [ctx.left("event", 33), ctx.right("probability", 14), ctx.left("basis", 28), ctx.left("evidence", 25)]
    return [c.Table(columns, rows)] if rows else []


def _basis(ctx: Context, tree: CheckedTree, name: str) -> Iterator[str]:
    t, forest = ctx.t, tree.forest
    node = forest.nodes[name]
    owner, entry = ctx.library.documents.by_id[node.document or ""], node.entry
    if group := forest.group_of(node.members[0] if node.role == "common" else name):
        factors = " / ".join(map(t.exact, group.factors))
        whole = Probability(min(forest.figures[member] for member in group.members))
        yield t(
            "trees.basis.common" if node.role == "common" else "trees.basis.alone",
            model=t(f"trees.model.{group.model}"),
            factors=factors,
            whole=whole,
        )
    elif isinstance(entry, EventEntry) and entry.rate is not None and isinstance(owner, FaultTree):
        yield t("trees.basis.rate", rate=Probability(entry.rate))
        hours = {"test_interval": entry.test_interval, "repair_time": entry.repair_time}
        if not entry.is_tested_or_repaired:
            hours = {"mission_time": owner.mission_time}
        yield from (t(f"trees.basis.{key}", hours=t.exact(value)) for key, value in hours.items() if value)
    else:
        yield (t("trees.basis.house") if node.role == "house" else t("trees.basis.given") if entry else str(node.place))
