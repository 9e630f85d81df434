"""What to improve, as JSON and for a terminal. Programs rely on these shapes: add fields, and never change one."""

from collections.abc import Iterator, Sequence

from ramsfile.base.tables import aligned
from ramsfile.outputs.serialising import Json
from ramsfile.pages import step_phrases as phrases
from ramsfile.results.analysis import Analysis
from ramsfile.results.improving.advice import Advice, Ranking
from ramsfile.results.improving.answers import ShortestSets
from ramsfile.results.improving.effects import Effect
from ramsfile.results.improving.steps import Demonstration, HalvedInterval, Step

_ROWS = 10
_INDENT = "  "


def advice_data(analysis: Analysis, advice: Advice) -> Json:
    return {
        "outcomes": [_ranking_data(analysis, each) for each in advice.rankings if each.per_year],
        "trees": [_ranking_data(analysis, each) for each in advice.rankings if not each.per_year],
        "tubs": [_sets_data(analysis, each) for each in advice.sets],
    }


def _ranking_data(analysis: Analysis, ranking: Ranking) -> Json:
    return {
        "id": ranking.target.id,
        "figure": ranking.target.judged,
        "requirement": ranking.target.requirement,
        "steps": _effects_data(analysis, ranking.single_steps),
        "sets": _effects_data(analysis, ranking.sets),
    }


def _effects_data(analysis: Analysis, effects: Sequence[Effect]) -> list[Json]:
    found = []
    for effect in effects:
        figures = {"figure": effect.figure, "gain": effect.gain, "meets_requirement": effect.meets_requirement}
        for step in phrases.nearest_steps(effect.steps):
            found.append({**_step_data(analysis, step), **figures, "at_floor": effect.at_floor})
    return found


def _sets_data(analysis: Analysis, sets: ShortestSets) -> Json:
    return {
        "id": sets.tub.id,
        "q": sets.tub.q,
        "shortest": [_step_data(analysis, step) for step in sets.any_steps],
        "small_steps": [_step_data(analysis, step) for step in sets.small_steps],
    }


def _step_data(analysis: Analysis, step: Step) -> Json:
    documentation = phrases.documentation_of(analysis.language, analysis.library.settings.method, step)
    return {**_what_changes(step), "document": step.document.id, "documentation": documentation}


def _what_changes(step: Step) -> Json:
    if isinstance(step, HalvedInterval):
        return {"kind": "test-interval", "event": step.event, "test_interval": step.hours}
    if isinstance(step, Demonstration):
        return {"kind": "demonstration", "demands": step.demands, "more_demands": step.more_demands, "qs": step.qs}
    return {"kind": "answers", "answers": step.answers, "qs": step.qs}


def advice_lines(analysis: Analysis, advice: Advice) -> Iterator[str]:
    t = analysis.language
    for ranking in advice.rankings:
        yield f"{ranking.target.id}: {phrases.present_figure(t, ranking)}"
        rows = list(_effect_rows(analysis, ranking))
        if rows:
            yield from aligned([[t("improve.new-figure"), t("improve.gain"), t("improve.single-step")], *rows], _INDENT)
        else:
            yield _INDENT + t("improve.no-single-step")
        yield ""
    if advice.sets:
        yield t("improve.sets.title")
        yield from aligned(list(_set_rows(analysis, advice.sets)), _INDENT)


def _effect_rows(analysis: Analysis, ranking: Ranking) -> Iterator[list[str]]:
    t = analysis.language
    for effect in ranking.single_steps[:_ROWS]:
        first, *others = [_placed(analysis, step) for step in phrases.nearest_steps(effect.steps)]
        if phrases.turns_verdict(ranking, effect):
            first += f" ({t('pages.badge.met')})"
        if effect.at_floor:
            first += f" ({t('improve.floor')})"
        yield [t.probability(effect.figure), t.percent(effect.gain), first]
        for text in others:
            yield ["", "", f"{t('improve.or')} {text}"]


def _placed(analysis: Analysis, step: Step) -> str:
    return f"{step.document.id}, {phrases.step_text(analysis.language, analysis.library.settings.method, step)}"


def _set_rows(analysis: Analysis, all_sets: Sequence[ShortestSets]) -> Iterator[list[str]]:
    t = analysis.language
    method = analysis.library.settings.method
    for sets in all_sets:
        first, *others = [phrases.step_text(t, method, step) for step in sets.all] or [phrases.why_no_set(t, sets)]
        yield [sets.tub.id, first]
        for text in others:
            yield ["", f"{t('improve.or')} {text}"]
