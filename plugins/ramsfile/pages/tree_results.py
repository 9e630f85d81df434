"""What drives a top event: the software, the cut sets, and the importance of each event."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ramsfile.base.texts import NO_VALUE, Language, Probability
from ramsfile.documents.tub import Tub
from ramsfile.model.trees.forest import SOFTWARE_ROLES, Forest
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.context import Context
from ramsfile.pages.phrases import needed_text, q_of_tub
from ramsfile.pages.wording import Wording
from ramsfile.results.solving import LISTED_CUT_SETS, Solution, Solved
from ramsfile.results.trees import CheckedTree, Judged
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.methods.trees.cut_sets import CutSets
    from ramsfile.methods.trees.solver import Importance

_LISTED_EVENTS = 100
_SOFTWARE_TEXTS = {True: ("trees.share-note", "trees.band"), False: ("event-trees.share-note", "event-trees.band")}
"""For a top event, and for an outcome."""
_DIGITS_OF_A_SHARE = 12
"""Shares that differ only further on are equal, so that rounding errors do not decide the order."""


def software_blocks(ctx: Context, tree: Judged) -> list[c.Block]:
    """Each TUB's share in the top event, and what another Q would do."""
    t = ctx.t
    if tree.software.all_moved is None:
        return []
    columns = [
        t.left("tub", 34),
        t.right("q", 16),
        t.right("share", 11),
        t.right("if-better", 15),
        t.right("if-worse", 15),
    ]
    rows = [_tub_row(ctx, tree, tub) for tub in _largest_share_first(tree)]
    better, worse = tree.software.all_moved
    share = t.percent(tree.software.share)
    total = [c.strong(t("trees.all-tubs")), "", share, t.probability(better), t.probability(worse)]
    if tree.meets_requirement is False:
        columns.append(t.right("q-needed", 17))
        total.append("")
    note, band = _SOFTWARE_TEXTS[isinstance(tree, CheckedTree)]
    blocks = [c.Table(columns, [*rows, total]), c.legend(t(note))]
    if tree.software.band:
        best, worst = tree.software.band
        blocks.append(c.Paragraph(t(band, best=Probability(best), worst=Probability(worst))))
    return blocks


def _largest_share_first(tree: Judged) -> list[CheckedTub]:
    effects = tree.software.by_tub
    return sorted(tree.tubs, key=lambda tub: -round(effects[tub.id].share or 0, _DIGITS_OF_A_SHARE))


def _tub_row(ctx: Context, tree: Judged, tub: CheckedTub) -> c.Row:
    t = ctx.t
    effect = tree.software.by_tub[tub.id]
    row = [
        ctx.link(tub.document),
        q_of_tub(t, tub),
        t.percent(effect.share),
        t.probability(effect.better),
        t.probability(effect.worse),
    ]
    if tree.meets_requirement is False:
        row.append(needed_text(t, effect.needed_q))
    return row


def effect_cells(t: Language, tree: Judged, tub: str) -> list[str]:
    """The TUB's share, the figure if it were ten times worse, and whether it is a single point of failure."""
    effect = tree.software.by_tub.get(tub)
    if effect is None:
        return [NO_VALUE, NO_VALUE, NO_VALUE]
    is_single_point = any(tub in tree.forest.tubs_behind(event) for event in tree.solution.single_points)
    return [t.percent(effect.share), t.probability(effect.worse), t.show(is_single_point)]


def cut_set_blocks(t: Wording, solution: Solution) -> list[c.Block]:
    """The single points of failure, and the most probable cut sets."""
    blocks = [single_points_paragraph(t, solution)]
    cut_sets = solution.cut_sets
    if cut_sets is None:
        return [*blocks, c.Paragraph(t("pages.cut-sets.past-budget", limit=solution.node_limit))]
    blocks.append(count_paragraph(t, cut_sets.count))
    if solution.has_negation:
        blocks.append(c.note(t("trees.negation")))
    return [*blocks, *_cut_set_table(t, solution.forest, cut_sets)]


def single_points_paragraph(t: Language, solution: Solved) -> c.Block:
    single_points = event_links(solution.forest, solution.single_points) or t("trees.none")
    return c.Paragraph([c.strong(t("trees.single-points")), " ", single_points])


def count_paragraph(t: Wording, count: int, listed: int = LISTED_CUT_SETS) -> c.Block:
    if count > listed:
        return c.Paragraph(t("pages.cut-sets.listed", count=count, listed=listed))
    return c.Paragraph(t.counted(count, "pages.cut-sets.one", "pages.cut-sets.all"))


def _cut_set_table(t: Wording, forest: Forest, cut_sets: "CutSets") -> list[c.Block]:
    rows = []
    for rank, cut_set in enumerate(cut_sets.most_probable, start=1):
        events = event_links(forest, cut_set.events) or t("trees.empty-set")
        rows.append([str(rank), events, t.probability(cut_set.probability)])
    return c.table([c.Column("#", 7, "right"), t.left("events", 76), t.right("probability", 17)], rows)


def importance_blocks(t: Wording, solution: Solved, formulas: str, most: int = _LISTED_EVENTS) -> list[c.Block]:
    """The measures of importance, for the events that matter most."""
    events = solution.importance
    if not events:
        return []
    columns = [
        t.left("event", 35),
        t.right("probability", 14),
        c.Column("Birnbaum", 14, "right"),
        c.Column("Fussell–Vesely", 17, "right"),
        c.Column("RAW", 10, "right"),
        c.Column("RRW", 10, "right"),
    ]
    rows = [_importance_row(t, solution.forest, each) for each in events[:most]]
    blocks = [c.Table(columns, rows), c.legend(formulas)]
    if len(events) > len(rows):
        blocks.append(c.note(t("trees.more-events", shown=len(rows), total=len(events))))
    return blocks


def _importance_row(t: Language, forest: Forest, importance: "Importance") -> c.Row:
    return [
        _event_link(forest, importance.event),
        t.probability(importance.probability),
        t.show(importance.birnbaum),
        t.show(importance.fussell_vesely),
        t.show(importance.raw),
        t.show(importance.rrw),
    ]


def event_links(forest: Forest, events: Iterable[str]) -> c.Text:
    return c.joined([_event_link(forest, event) for event in events])


def _event_link(forest: Forest, event: str) -> c.Text:
    """Only software has a page to link to."""
    node = forest.nodes[event]
    if node.role not in SOFTWARE_ROLES:
        return event
    return c.Link(event, addresses.page_of(Tub.kind, node.document or ""))
