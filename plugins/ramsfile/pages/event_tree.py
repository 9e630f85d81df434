"""The page of an event tree."""

from ramsfile.base import limits
from ramsfile.base.texts import NO_VALUE
from ramsfile.base.words import one_line
from ramsfile.documents.event_tree import EventTree
from ramsfile.methods.trees.cases import branches
from ramsfile.pages import addresses, audit
from ramsfile.pages import content as c
from ramsfile.pages.approvals import approvals_section
from ramsfile.pages.context import Context
from ramsfile.pages.figures.event_tree import End, EventTreeDrawing, Layout, Words
from ramsfile.pages.findings import findings_section
from ramsfile.pages.outcome import case_text, outcome_table
from ramsfile.pages.reservations import reservations_section
from ramsfile.pages.tree_events import event_title
from ramsfile.pages.tree_sheets import tree_figures
from ramsfile.results.event_trees import CheckedEventTree, SolvedSequence
from ramsfile.results.trees import CheckedTree


def event_tree_page(ctx: Context, tree: CheckedEventTree) -> c.Page:
    t = ctx.t
    document = tree.document
    assert document
    outcomes = [outcome for outcome in ctx.analysis.outcomes if tree.gates.has_part_in(outcome.id)]
    blocks = [*_opening(ctx, tree, document), *ctx.body(document), *findings_section(ctx, tree.findings)]
    blocks += reservations_section(ctx, document)
    if tree.has_figures:
        blocks += [
            *c.titled(t("trees.drawing"), "drawing", event_tree_figures(ctx, tree, document)),
            *c.titled(t("event-trees.outcomes"), "outcomes", outcome_table(ctx, outcomes, tree)),
            *c.titled(t("event-trees.sequences"), "sequences", _sequences(ctx, tree, document)),
            *c.titled(t("event-trees.steps"), "steps", [*_steps(ctx, tree, document), *_logic_of_steps(ctx, tree)]),
        ]
    blocks += approvals_section(ctx, document)
    blocks += audit.document_history(ctx, document)
    return c.Page(ctx.ref(document).address, tree.title, blocks)


def _opening(ctx: Context, tree: CheckedEventTree, document: EventTree) -> list[c.Block]:
    t = ctx.t
    if not tree.has_figures:
        return [c.Callout("bad", t("event-trees.no-figure"), [c.Paragraph(t("trees.no-figure-why"))])]
    initiator = document.initiator
    frequency = t("event-trees.per-year", frequency=t.exact(initiator.frequency or 0))
    if initiator.error_factor:
        frequency += "; " + t("trees.basis.error_factor", factor=t.exact(initiator.error_factor))
    return c.facts(
        (t("event-trees.label.initiator"), initiator.title),
        (t("event-trees.label.frequency"), frequency),
        (t.label("evidence"), ctx.cited(document.citations_at("initiator"))),
    )


def event_tree_figures(ctx: Context, tree: CheckedEventTree, document: EventTree) -> list[c.Block]:
    """The sheets and the legend, or why the tree is not drawn."""
    t = ctx.t
    steps = list(document.steps)
    start = branches(steps, [entry.failures for entry in document.sequences.values()], limits.DRAWN_SEQUENCES)
    if start is None or len(steps) > limits.DRAWN_STEPS:
        return [c.Paragraph(t("event-trees.too-large", steps=limits.DRAWN_STEPS, lines=limits.DRAWN_SEQUENCES))]
    headings = [Words(one_line(document.initiator.title or "") or t("event-trees.label.initiator"))]
    for step, entry in document.steps.items():
        headings.append(Words(one_line(entry.title or "") or step, _page_of_input(ctx, entry.fails or ""), step))
    layout = Layout(steps, start)
    frequency = t("event-trees.per-year", frequency=t.number(tree.frequency or 0))
    drawing = EventTreeDrawing(t, tree.title, layout, headings, frequency, [_end(ctx, each) for each in tree.sequences])
    legend = t("event-trees.legend")
    if len(layout.ends) > len(tree.sequences):
        legend += " " + t("event-trees.several-lines")
    return [*drawing.sheets(), c.legend(legend)]


def _end(ctx: Context, sequence: SolvedSequence) -> End:
    is_judged = sequence.outcome in ctx.outcomes and ctx.outcomes[sequence.outcome].requirement is not None
    return End(sequence.id, ctx.t.probability(sequence.frequency), _outcome_of(ctx, sequence), is_judged)


def _outcome_of(ctx: Context, sequence: SolvedSequence) -> Words:
    """It has no page if the event tree that lists it cannot be read."""
    name = sequence.outcome or ""
    if name not in ctx.outcomes:
        return Words(name)
    return Words(ctx.outcomes[name].title, addresses.page_of_outcome(name))


def _page_of_input(ctx: Context, name: str) -> c.Ref | None:
    node = ctx.analysis.forest.nodes.get(name)
    owner = ctx.library.documents.by_id.get(node.document or "") if node else None
    if owner is None:
        return None
    return ctx.ref(owner)


def _sequences(ctx: Context, tree: CheckedEventTree, document: EventTree) -> list[c.Block]:
    t = ctx.t
    columns = [
        c.Column(t("event-trees.label.sequence"), 19),
        c.Column(t("event-trees.steps"), 29),
        t.right("probability", 15),
        c.Column(t("event-trees.label.per-year"), 14, "right"),
        c.Column(t("event-trees.label.outcome"), 23),
    ]
    rows: list[c.Row] = []
    for sequence in tree.sequences:
        outcome = _outcome_of(ctx, sequence)
        rows.append(
            [
                _titled(sequence.title, sequence.id),
                case_text(t, document, sequence.id),
                t.probability(sequence.probability),
                t.probability(sequence.frequency),
                c.Link(outcome.text, outcome.target) if outcome.target else outcome.text,
            ]
        )
    return [c.Table(columns, rows), c.legend(t("event-trees.exact"))]


def _steps(ctx: Context, tree: CheckedEventTree, document: EventTree) -> list[c.Block]:
    t = ctx.t
    columns = [
        c.Column(t("event-trees.label.step"), 38),
        c.Column(t("event-trees.label.fails-through"), 42),
        c.Column(t("event-trees.label.fails-with"), 20, "right"),
    ]
    rows: list[c.Row] = []
    for step, entry in document.steps.items():
        probability = t.probability(tree.steps[step].probability)
        rows.append([_titled(one_line(entry.title or ""), step), _input(ctx, entry.fails or ""), probability])
    return c.table(columns, rows)


def _input(ctx: Context, name: str) -> c.Text:
    page = _page_of_input(ctx, name)
    if page is None:
        return NO_VALUE
    title = event_title(ctx.t, ctx.analysis.forest, name) or name
    if title == name:
        return c.Link(name, page)
    return c.subtitled(c.Link(title, page), name)


def _titled(title: str, name: str) -> c.Text:
    if not title:
        return name
    return c.subtitled(title, name)


def _logic_of_steps(ctx: Context, tree: CheckedEventTree) -> list[c.Block]:
    """Draws each step whose gates stand in no fault tree's drawing."""
    forest = tree.forest
    assert tree.document
    drawn = set(forest.names_below(forest.tops))
    blocks: list[c.Block] = []
    for number, solution in enumerate(tree.steps.values(), start=1):
        (fails,) = forest.gates[solution.top].inputs
        if solution.probability is not None and fails in forest.gates and fails not in drawn:
            drawn.add(fails)
            place = ctx.ref(tree.document, f"step-{number}")
            figures = tree_figures(ctx, CheckedTree(solution), place, with_legend=not blocks)
            title = ctx.t("event-trees.step-fails", step=event_title(ctx.t, forest, solution.top))
            blocks += c.titled(title, place.anchor, figures, level=3)
    return blocks
