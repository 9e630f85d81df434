"""The page on what to improve."""

from collections.abc import Iterator, Sequence

from ramsfile.base.texts import TextKeys
from ramsfile.base.words import slug
from ramsfile.documents.document import Document
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.profile import Profile
from ramsfile.documents.tub import Tub
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages import step_phrases as phrases
from ramsfile.pages.context import Context
from ramsfile.pages.needs import documentation_for
from ramsfile.pages.phrases import moved
from ramsfile.results.improving.advice import Advice, Ranking, advice_for
from ramsfile.results.improving.answers import ShortestSets
from ramsfile.results.improving.effects import Effect
from ramsfile.results.improving.steps import BetterAnswers, HalvedInterval, Step

_PLACES = TextKeys("improve.place.{}", (Tub.kind, Profile.kind, FaultTree.kind))
_LISTED_STEPS = 15
_LISTED_SETS = 5
_LISTED_ALTERNATIVES = 8
_STEPS_ON_PAPER = 5


def improvements_page(ctx: Context) -> c.Page:
    t = ctx.t
    advice = advice_for(ctx.analysis)
    blocks: list[c.Block] = [c.Paragraph(t("improve.intro")), c.note(t("improve.caution"))]
    for ranking in advice.rankings:
        anchor = f"{'outcome' if ranking.per_year else 'tree'}-{slug(ranking.target.id)}"
        blocks += c.titled(ranking.target.title, anchor, _ranking(ctx, ranking))
    blocks += c.titled(t("improve.sets.title"), "sets", _shortest_sets(ctx, advice.sets))
    blocks += c.titled(t("improve.needs.title"), "documentation", _documentation(ctx, list(_steps_shown(ctx, advice))))
    return c.Page(addresses.IMPROVEMENTS, t("improve.title"), blocks)


def _ranking(ctx: Context, ranking: Ranking) -> list[c.Block]:
    t = ctx.t
    blocks: list[c.Block] = [c.Paragraph(phrases.present_figure(t, ranking))]
    singles = _single_steps(ctx, ranking)
    sets = ranking.sets[:_LISTED_SETS]
    blocks += _effects(ctx, ranking, singles, t("improve.single-step")) or [c.Paragraph(t("improve.no-single-step"))]
    if len(ranking.single_steps) > len(singles):
        blocks.append(c.note(_where_the_rest_is(ctx, len(singles))))
    if sets:
        blocks += [c.Paragraph(t("improve.with-sets")), *_effects(ctx, ranking, sets, t("improve.steps-together"))]
    if any(effect.at_floor for effect in (*singles, *sets)):
        blocks.append(c.note(t("improve.floor-note")))
    return blocks


def _single_steps(ctx: Context, ranking: Ranking) -> Sequence[Effect]:
    return ranking.single_steps[: _STEPS_ON_PAPER if ctx.is_paper else _LISTED_STEPS]


def _where_the_rest_is(ctx: Context, count: int) -> c.Text:
    listed = ctx.t("improve.best-listed", count=ctx.t.count(count))
    if ctx.is_paper:
        return listed
    return [listed, " ", c.with_code(ctx.t("improve.more-by-command"))]


def _effects(ctx: Context, ranking: Ranking, effects: Sequence[Effect], heading: str) -> list[c.Block]:
    t = ctx.t
    columns = [
        c.Column("#", 5, "right"),
        c.Column(heading, 41),
        c.Column(t("improve.new-q"), 32),
        c.Column(t("improve.new-figure"), 13, "right"),
        c.Column(t("improve.gain"), 10, "right"),
    ]
    rows = []
    for rank, effect in enumerate(effects, start=1):
        qs = c.joined(phrases.new_qs(t, effect), "; " if ctx.is_paper else c.LineBreak())
        rows.append([str(rank), _steps(ctx, effect.steps), qs, _figure(ctx, ranking, effect), t.percent(effect.gain)])
    return c.table(columns, rows)


def _figure(ctx: Context, ranking: Ranking, effect: Effect) -> c.Text:
    lines: list[c.Text] = [ctx.t.probability(effect.figure)]
    if phrases.turns_verdict(ranking, effect):
        lines.append(ctx.t.badge("met", "good"))
    if effect.at_floor:
        lines.append(c.Badge(ctx.t("improve.floor"), "caution"))
    return c.lines(lines)


def _steps(ctx: Context, steps: Sequence[Step]) -> c.Text:
    """Under the name of each document, the steps that can be taken in it."""
    t = ctx.t
    nearest = phrases.nearest_steps(steps)
    lines: list[c.Text] = []
    document = None
    for index, step in enumerate(nearest[:_LISTED_ALTERNATIVES]):
        if step.document is not document:
            document = step.document
            lines.append(_place(ctx, document))
        lines.append(_alternative(ctx, step, is_first=index == 0))
    if len(nearest) > _LISTED_ALTERNATIVES:
        lines.append(c.muted(t("improve.more-steps", count=len(nearest) - _LISTED_ALTERNATIVES)))
    return c.lines(lines)


def _place(ctx: Context, document: Document) -> c.Text:
    """A title alone could be read as the step itself."""
    return [c.muted(ctx.t(_PLACES[document.kind])), " ", ctx.link(document)]


def _alternative(ctx: Context, step: Step, is_first: bool) -> c.Text:
    text = phrases.step_text(ctx.t, ctx.method, step)
    if is_first:
        return text
    return [c.muted(ctx.t("improve.or")), " ", text]


def _shortest_sets(ctx: Context, all_sets: Sequence[ShortestSets]) -> list[c.Block]:
    t = ctx.t
    if not all_sets:
        return []
    columns = [t.left("tub", 24), c.Column(t("improve.sets.fewest"), 34), c.Column(t("improve.sets.small"), 42)]
    return [c.Paragraph(t("improve.sets.intro")), c.Table(columns, [_sets_row(ctx, sets) for sets in all_sets])]


def _sets_row(ctx: Context, sets: ShortestSets) -> c.Row:
    t = ctx.t
    tub = sets.tub
    if not sets.all:
        return [c.subtitled(ctx.link(tub.document), t.probability(tub.q)), phrases.why_no_set(t, sets), ""]
    # Some sets go further than the next Q.
    reached = max(step.qs[tub.id] for step in sets.all)
    name = c.subtitled(ctx.link(tub.document), moved(t.probability(tub.q), t.probability(reached)))
    return [name, _alternatives(ctx, sets.any_steps), _alternatives(ctx, sets.small_steps)]


def _alternatives(ctx: Context, steps: Sequence[Step]) -> c.Text:
    lines = [_alternative(ctx, step, is_first=index == 0) for index, step in enumerate(steps)]
    return c.lines(lines) or ctx.t("trees.none")


def _steps_shown(ctx: Context, advice: Advice) -> Iterator[Step]:
    for ranking in advice.rankings:
        for effect in (*_single_steps(ctx, ranking), *ranking.sets[:_LISTED_SETS]):
            yield from phrases.nearest_steps(effect.steps)[:_LISTED_ALTERNATIVES]
    for sets in advice.sets:
        yield from sets.all


def _documentation(ctx: Context, steps: Sequence[Step]) -> list[c.Block]:
    """One row for each answer on the page, and one for each other kind of step."""
    t = ctx.t
    answers: set[tuple[str, str]] = set()
    others: dict[str, Step] = {}
    for step in steps:
        if isinstance(step, BetterAnswers):
            answers.update(step.answers.items())
        else:
            others[phrases.kind_name(t, step)] = step
    rows = list(_answer_rows(ctx, answers))
    rows += [[name, _needs_of(ctx, step)] for name, step in sorted(others.items())]
    return c.table([c.Column(t("improve.needs.step"), 27), c.Column(t("improve.needs.column"), 73)], rows)


def _needs_of(ctx: Context, step: Step) -> str:
    """For a step that is no answer. The report names no keys."""
    if not ctx.is_paper:
        return "; ".join(phrases.documentation_of(ctx.t, ctx.method, step))
    if isinstance(step, HalvedInterval):
        return ctx.t("improve.needs.test-plan")
    return ctx.t("improve.needs.counts")


def _answer_rows(ctx: Context, answers: set[tuple[str, str]]) -> Iterator[c.Row]:
    t = ctx.t
    for key, aspect in ctx.method.aspects.items():
        for name, answer in aspect.answers.items():
            if (key, name) in answers:
                step: c.Text = phrases.answer_text(t, ctx.method, key, name)
                if not ctx.is_paper:
                    step = c.subtitled(step, t.show(answer.text))
                yield [step, "; ".join(documentation_for(t, aspect, answer, with_keys=not ctx.is_paper))]
