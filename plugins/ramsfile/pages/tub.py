"""The page of a TUB."""

from collections.abc import Iterator
from typing import get_args

from ramsfile.base.texts import Language, TextKeys
from ramsfile.documents.tub import CodeEntry, RunMode, Tub
from ramsfile.model.use import may_fail_unnoticed
from ramsfile.pages import content as c
from ramsfile.pages.answers import answer_blocks
from ramsfile.pages.approvals import approvals_section, standing_facts
from ramsfile.pages.audit import tub_history
from ramsfile.pages.complex_units import complex_units
from ramsfile.pages.context import Context, tree_link
from ramsfile.pages.findings import findings_section
from ramsfile.pages.opinions import opinion_blocks
from ramsfile.pages.outcome import outcome_link, outcomes_of_tub
from ramsfile.pages.phrases import q_of_tub
from ramsfile.pages.profile import opening_text, other_sections, parent_links
from ramsfile.pages.reservations import reservations_section
from ramsfile.pages.tree_results import effect_cells
from ramsfile.pages.tub_score import firmness, score_blocks
from ramsfile.pages.verdicts import against_requirement, tone_of
from ramsfile.pages.wording import Wording
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub

_RUN_MODES = TextKeys("pages.tub.{}", get_args(RunMode))


def tub_page(ctx: Context, tub: CheckedTub) -> c.Page:
    t = ctx.t
    blocks = [
        _verdict(ctx, tub),
        *opening_text(ctx, tub.resolved),
        *c.facts(*_identity(ctx, tub)),
        *findings_section(ctx, tub.findings),
        *reservations_section(ctx, tub.document),
        *_unnoticed_failure(t, tub),
        *c.titled(t("pages.tub.sum"), "score", score_blocks(ctx, tub)),
        *c.titled(t("pages.tub.firmness"), "margins", c.bullets(firmness(t, tub))),
        *c.titled(t("pages.tub.in-trees"), "trees", _where_it_is_used(ctx, tub)),
        *c.titled(t("pages.tub.code"), "code", _code(t, tub.document)),
        *complex_units(ctx, tub.document),
        *c.titled(t("pages.tub.answers"), "answers", _answers(ctx, tub)),
        *other_sections(ctx, tub.resolved),
        *opinion_blocks(ctx, tub),
    ]
    if not ctx.is_paper:
        blocks += approvals_section(ctx, tub.document)
    blocks += c.titled(t("pages.history.title"), "history", tub_history(ctx, tub.document))
    return c.Page(ctx.ref(tub.document).address, tub.title, blocks)


def _verdict(ctx: Context, tub: CheckedTub) -> c.Block:
    t = ctx.t
    if tub.q is None:
        return c.Callout("bad", t("pages.tub.no-score"), [c.Paragraph(t("pages.tub.no-score-why"))])
    line: list[c.Text] = []
    if tub.score is not None:
        line.append(t("pages.tub.score-is", score=tub.score))
    if tub.figure != tub.q:
        line.append(t("verdict.with-unforeseen", figure=t.probability(tub.figure)))
    line += against_requirement(ctx, tub)
    blocks = [c.Paragraph(c.joined(line, " "))]
    if tub.provisional:
        blocks.append(c.Paragraph(t("pages.tub.provisional")))
    return c.Callout(tone_of(ctx, tub), t("pages.tub.q-is", q=q_of_tub(t, tub)), blocks)


def _unnoticed_failure(t: Language, tub: CheckedTub) -> list[c.Block]:
    if tub.q is None or not may_fail_unnoticed(tub.resolved):
        return []
    is_known = tub.resolved.answers.get("monitoring") == "none"
    why = t("opinions.unnoticed.unmonitored" if is_known else "opinions.unnoticed.unknown")
    return [
        c.Callout("neutral", t("opinions.unnoticed.title"), [c.Paragraph(f"{why} {t('opinions.unnoticed.advice')}")])
    ]


def _identity(ctx: Context, tub: CheckedTub) -> Iterator[c.Fact]:
    t = ctx.t
    document = tub.document
    yield t.label("id"), tub.id
    yield t.label("supplier"), document.supplier
    yield t.label("version"), document.version
    yield t.label("kind"), ", ".join(_kinds_of_software(t, document))
    yield t.label("tasks"), c.joined(map(ctx.link, tub.tasks), "; ")
    yield t.label("extends"), parent_links(ctx, document)
    yield t.label("libraries"), ", ".join(document.libraries)
    if document.unforeseen_input is not None:
        yield t.label("unforeseen-input"), t.probability(document.unforeseen_input)
    if ctx.is_paper:
        yield t.label("counts-towards"), c.joined(_users(ctx, tub), "; ")
        yield from standing_facts(ctx, document)


def _kinds_of_software(t: Language, tub: Tub) -> Iterator[str]:
    if tub.cots:
        yield t("pages.tub.cots")
    if tub.legacy:
        yield t("pages.tub.legacy")


def _where_it_is_used(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    """The report has these figures with each tree and outcome, and only refers to them."""
    if ctx.is_paper:
        return []
    return [*_in_trees(ctx, tub), *outcomes_of_tub(ctx, tub.id)]


def _users(ctx: Context, tub: CheckedTub) -> Iterator[c.Text]:
    yield from map(tree_link, ctx.trees_of.get(tub.id, ()))
    for outcome in ctx.analysis.outcomes:
        if tub.id in outcome.solution.events_by_tub and not outcome.is_harmless:
            yield outcome_link(outcome)


def _in_trees(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t = ctx.t
    columns = [
        t.left("top-event", 38),
        t.right("probability", 15),
        t.right("share", 12),
        t.right("if-worse", 18),
        t.left("single-point", 17),
    ]
    return c.table(columns, [_tree_row(t, tree, tub.id) for tree in ctx.trees_of.get(tub.id, ())])


def _tree_row(t: Language, tree: CheckedTree, tub: str) -> c.Row:
    return [tree_link(tree), t.probability(tree.probability), *effect_cells(t, tree, tub)]


def _code(t: Wording, tub: Tub) -> list[c.Block]:
    columns = [t.left("module", 28), t.left("part", 24), t.right("lines", 11), t.right("mccabe", 12)]
    rows = [_code_row(t, entry) for entry in tub.code]
    remarks = [_code_remarks(t, entry) for entry in tub.code]
    if any(remarks):
        columns.append(t.left("remarks", 25))
        rows = [[*row, remark] for row, remark in zip(rows, remarks, strict=True)]
    return [*c.table(columns, rows), *c.facts((t.label("excluded-code"), tub.excluded_code))]


def _code_row(t: Language, entry: CodeEntry) -> c.Row:
    return [entry.module or "", entry.part or t("pages.tub.whole-module"), t.show(entry.lines), t.show(entry.mccabe)]


def _code_remarks(t: Language, entry: CodeEntry) -> str:
    remarks = [entry.team]
    if entry.mode:
        remarks.append(t(_RUN_MODES[entry.mode]))
    remarks += entry.libraries
    return ", ".join(filter(None, remarks))


def _answers(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    if not tub.resolved.entries and tub.quantified_by != "topaas":
        return []
    return answer_blocks(ctx, tub.resolved, ctx.method.aspects.values(), tub)
