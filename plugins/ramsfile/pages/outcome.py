"""The page of an outcome, and the tables of outcomes on other pages."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ramsfile.base.texts import NO_VALUE, Language, Probability
from ramsfile.documents.event_tree import EventTree
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.tree_events import event_table
from ramsfile.pages.tree_results import (
    count_paragraph,
    effect_cells,
    event_links,
    importance_blocks,
    single_points_paragraph,
    software_blocks,
)
from ramsfile.pages.variation import judged_cell, summary_sentences, variation_sections
from ramsfile.pages.verdicts import status_badges, tone_of
from ramsfile.results.event_trees import CheckedEventTree, CheckedOutcome, SolvedSequence
from ramsfile.results.outcome_sums import OutcomeCutSets
from ramsfile.results.solving import LISTED_CUT_SETS

_LISTED_SEQUENCES = 100
_LISTED_ON_PAPER = 12
"""Of cut sets and of events by importance. The fault trees behind an outcome have theirs in full."""
_DIGITS_OF_A_SHARE = 12
"""So that an only sequence has all of its outcome, whatever the rounding errors."""


def outcome_link(outcome: CheckedOutcome) -> c.Text:
    return c.Link(outcome.title, addresses.page_of_outcome(outcome.id))


def outcome_page(ctx: Context, outcome: CheckedOutcome) -> c.Page:
    t = ctx.t
    stated_in = None
    if outcome.requirement is not None:
        stated_in = ctx.link(outcome.document)
    blocks = [
        _verdict(ctx, outcome),
        *c.facts((t.label("id"), outcome.id), (t("event-trees.label.stated-in"), stated_in)),
    ]
    if outcome.frequency is not None:
        blocks += c.titled(t("event-trees.sequences"), "sequences", _sequence_table(ctx, outcome))
    if outcome.frequency is not None and not outcome.is_harmless:
        blocks += [
            *variation_sections(ctx, outcome),
            *c.titled(t("trees.software"), "software", software_blocks(ctx, outcome)),
            *c.titled(t("trees.cut-sets"), "cut-sets", _cut_set_blocks(ctx, outcome)),
            *c.titled(t("trees.importance"), "importance", _importance(ctx, outcome)),
            *c.titled(t("trees.events"), "events", _events(ctx, outcome)),
        ]
    return c.Page(addresses.page_of_outcome(outcome.id).address, outcome.title, blocks)


def _verdict(ctx: Context, outcome: CheckedOutcome) -> c.Block:
    t = ctx.t
    if outcome.frequency is None:
        why: c.Text = [t("event-trees.no-figure-why"), " ", c.Link(t("pages.findings.all"), c.Ref(addresses.FINDINGS))]
        return c.Callout("bad", t("event-trees.outcome-no-figure"), [c.Paragraph(why)])
    line: list[c.Text] = list(_sentences(t, outcome))
    line += status_badges(ctx, outcome)
    title = t("event-trees.frequency-is", frequency=Probability(outcome.frequency))
    return c.Callout(tone_of(ctx, outcome), title, [c.Paragraph(c.joined(line, " "))])


def _sentences(t: Language, outcome: CheckedOutcome) -> Iterator[str]:
    if outcome.frequency and outcome.frequency <= 1 / 2:
        yield t("event-trees.once-in", years=float(f"{1 / outcome.frequency:.2g}"))
    if outcome.is_harmless:
        yield t("event-trees.harmless")
        return
    if outcome.frequency:
        yield t("trees.share", share=t.percent(outcome.software.share))
    yield from summary_sentences(t, outcome)
    if outcome.requirement is not None:
        yield t("event-trees.requirement-is", requirement=Probability(outcome.requirement))


def case_text(t: Language, tree: EventTree, sequence: str) -> str:
    """How each step that decides the sequence goes."""
    failures = tree.sequences[sequence].failures
    states = []
    for step in filter(failures.__contains__, tree.steps):
        states.append(f"{step}: {t('event-trees.fails' if failures[step] else 'event-trees.works')}")
    return "; ".join(states) or NO_VALUE


def _sequence_table(ctx: Context, outcome: CheckedOutcome) -> list[c.Block]:
    """The most frequent first."""
    t = ctx.t
    found = sorted(_sequences_of(outcome, ctx.analysis.event_trees), key=lambda pair: -(pair[1].frequency or 0))
    rows: list[c.Row] = []
    for tree, sequence in found[:_LISTED_SEQUENCES]:
        assert tree.document
        share = None
        if outcome.frequency and sequence.frequency is not None:
            share = round(sequence.frequency / outcome.frequency, _DIGITS_OF_A_SHARE)
        case = case_text(t, tree.document, sequence.id)
        rows.append([ctx.link(tree.document), sequence.id, case, t.probability(sequence.frequency), t.percent(share)])
    columns = [
        c.Column(t("event-trees.label.event-tree"), 29),
        c.Column(t("event-trees.label.sequence"), 17),
        c.Column(t("event-trees.steps"), 28),
        c.Column(t("event-trees.label.per-year"), 14, "right"),
        t.right("share", 12),
    ]
    blocks = c.table(columns, rows)
    if len(found) > len(rows):
        blocks.append(c.note(t("event-trees.more-sequences", shown=len(rows), total=len(found))))
    return blocks


def _sequences_of(
    outcome: CheckedOutcome, trees: Sequence[CheckedEventTree]
) -> Iterator[tuple[CheckedEventTree, SolvedSequence]]:
    for tree in trees:
        for sequence in tree.sequences:
            if sequence.outcome == outcome.id:
                yield tree, sequence


def _importance(ctx: Context, outcome: CheckedOutcome) -> list[c.Block]:
    formulas = ctx.t("event-trees.formulas")
    if ctx.is_paper:
        return importance_blocks(ctx.t, outcome.solution, formulas, _LISTED_ON_PAPER)
    return importance_blocks(ctx.t, outcome.solution, formulas)


def _events(ctx: Context, outcome: CheckedOutcome) -> list[c.Block]:
    """The report does not repeat those of the fault trees."""
    if not ctx.is_paper:
        return event_table(ctx, outcome.solution)
    listed: set[str] = set()
    for tree in ctx.analysis.trees:
        if tree.probability is not None:
            listed.update(tree.solution.events, tree.solution.names)
    return event_table(ctx, outcome.solution, left_out=listed)


def _cut_set_blocks(ctx: Context, outcome: CheckedOutcome) -> list[c.Block]:
    t = ctx.t
    solution = outcome.solution
    blocks = [single_points_paragraph(t, solution)]
    if solution.cut_sets is None:
        return [*blocks, c.Paragraph(t("pages.cut-sets.past-budget", limit=solution.terms[0].solution.node_limit))]
    most = _LISTED_ON_PAPER if ctx.is_paper else LISTED_CUT_SETS
    blocks.append(count_paragraph(t, solution.cut_sets.count, most))
    if solution.has_negation:
        blocks.append(c.note(t("event-trees.negation")))
    return [*blocks, *_cut_set_table(ctx, solution.cut_sets, most)]


def _cut_set_table(ctx: Context, cut_sets: OutcomeCutSets, most: int) -> list[c.Block]:
    t = ctx.t
    rows: list[c.Row] = []
    for rank, cut_set in enumerate(cut_sets.most_frequent[:most], start=1):
        tree = ctx.short_link(ctx.library.documents.by_id[cut_set.event_tree])
        events = event_links(ctx.analysis.forest, cut_set.events) or t("trees.empty-set")
        rows.append([str(rank), tree, events, t.probability(cut_set.frequency)])
    columns = [
        c.Column("#", 6, "right"),
        c.Column(t("event-trees.label.initiator"), 25),
        t.left("events", 55),
        c.Column(t("event-trees.label.per-year"), 14, "right"),
    ]
    return c.table(columns, rows)


def outcome_table(
    ctx: Context, outcomes: Sequence[CheckedOutcome], tree: CheckedEventTree | None = None
) -> list[c.Block]:
    """With `tree`, and other event trees that add to these outcomes, it also has that tree's own part."""
    t = ctx.t
    columns = [
        c.Column(t("event-trees.label.outcome"), 38),
        c.Column(t("event-trees.label.per-year"), 15, "right"),
        t.right("requirement", 16),
        t.right("software", 13),
        t.left("verdict", 18),
    ]
    rows = [_outcome_row(ctx, outcome) for outcome in outcomes]
    if tree and any(term.tree is not tree.gates for each in outcomes for term in each.solution.terms):
        columns[:1] = [replace(columns[0], width=23), c.Column(t("event-trees.label.own-part"), 15, "right")]
        for row, outcome in zip(rows, outcomes, strict=True):
            own = [term.frequency for term in outcome.solution.terms if term.tree is tree.gates]
            row.insert(1, t.probability(next(iter(own), 0)))
    return c.table(columns, rows)


def _outcome_row(ctx: Context, outcome: CheckedOutcome) -> list[c.Text]:
    t = ctx.t
    share = None if outcome.is_harmless else outcome.software.share
    badges = c.joined(status_badges(ctx, outcome), " ") or NO_VALUE
    return [
        outcome_link(outcome),
        judged_cell(t, outcome),
        t.probability(outcome.requirement),
        t.percent(share, 0),
        badges,
    ]


def outcomes_of_tub(ctx: Context, tub: str) -> list[c.Block]:
    """What the TUB does to each outcome that it has a part in."""
    t = ctx.t
    columns = [
        c.Column(t("event-trees.label.outcome"), 38),
        c.Column(t("event-trees.label.per-year"), 15, "right"),
        t.right("share", 12),
        t.right("if-worse", 18),
        t.left("single-point", 17),
    ]
    rows = []
    for outcome in ctx.analysis.outcomes:
        if tub in outcome.solution.events_by_tub and not outcome.is_harmless:
            rows.append([outcome_link(outcome), t.probability(outcome.frequency), *effect_cells(t, outcome, tub)])
    return c.table(columns, rows)
