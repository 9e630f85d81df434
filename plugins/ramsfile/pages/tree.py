"""The page of a fault tree."""

from ramsfile.base.texts import Probability
from ramsfile.pages import audit
from ramsfile.pages import content as c
from ramsfile.pages.approvals import approvals_section
from ramsfile.pages.context import Context
from ramsfile.pages.findings import findings_section
from ramsfile.pages.reservations import reservations_section
from ramsfile.pages.tree_events import event_table
from ramsfile.pages.tree_results import cut_set_blocks, importance_blocks, software_blocks
from ramsfile.pages.tree_sheets import tree_figures
from ramsfile.pages.tree_signals import signal_blocks
from ramsfile.pages.variation import summary_sentences, variation_sections
from ramsfile.pages.verdicts import against_requirement, tone_of
from ramsfile.results.trees import CheckedTree


def tree_page(ctx: Context, tree: CheckedTree) -> c.Page:
    t = ctx.t
    assert tree.document
    blocks = [_verdict(ctx, tree), *ctx.body(tree.document), *findings_section(ctx, tree.findings)]
    blocks += reservations_section(ctx, tree.document)
    if tree.probability is not None:
        blocks += [
            *c.titled(t("trees.drawing"), "drawing", tree_figures(ctx, tree)),
            *c.titled(t("signals.title"), "signals", signal_blocks(ctx, tree)),
            *variation_sections(ctx, tree),
            *c.titled(t("trees.software"), "software", software_blocks(ctx, tree)),
            *c.titled(t("trees.cut-sets"), "cut-sets", cut_set_blocks(t, tree.solution)),
            *c.titled(t("trees.importance"), "importance", importance_blocks(t, tree.solution, t("trees.formulas"))),
            *c.titled(t("trees.events"), "events", event_table(ctx, tree.solution)),
        ]
    blocks += approvals_section(ctx, tree.document)
    blocks += audit.document_history(ctx, tree.document)
    return c.Page(ctx.ref(tree.document).address, tree.title, blocks)


def _verdict(ctx: Context, tree: CheckedTree) -> c.Block:
    t = ctx.t
    if tree.probability is None:
        unscored = [ctx.link(tub.document) for tub in tree.tubs if tub.q is None]
        return c.Callout("bad", t("trees.no-figure"), [c.Paragraph(t("trees.no-figure-why")), *c.bullets(unscored)])
    line: list[c.Text] = []
    if tree.probability:
        line.append(t("trees.share", share=t.percent(tree.software.share)))
    line += summary_sentences(t, tree)
    line += against_requirement(ctx, tree)
    title = t("trees.probability-is", probability=Probability(tree.probability))
    return c.Callout(tone_of(ctx, tree), title, [c.Paragraph(c.joined(line, " "))])
