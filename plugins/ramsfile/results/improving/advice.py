"""All advice on what to improve in one RAMS file. Nothing of it is worked out for `check`."""

from collections.abc import Sequence
from dataclasses import dataclass

from ramsfile.results.analysis import Analysis
from ramsfile.results.improving.answers import AnswerTrials, ShortestSets
from ramsfile.results.improving.effects import Effect, Ranker
from ramsfile.results.improving.steps import Step
from ramsfile.results.improving.testing import demonstrations, halved_intervals
from ramsfile.results.trees import CheckedTree, Judged


@dataclass(frozen=True)
class Ranking:
    target: Judged
    single_steps: Sequence[Effect]
    sets: Sequence[Effect]
    """Of each TUB that no small step moves by itself: its shortest set of those."""

    @property
    def per_year(self) -> bool:
        return not isinstance(self.target, CheckedTree)


@dataclass(frozen=True)
class Advice:
    rankings: Sequence[Ranking]
    """The outcomes, and then the top events."""
    sets: Sequence[ShortestSets]


def advice_for(analysis: Analysis) -> Advice:
    trials = AnswerTrials(analysis)
    sets = list(trials.shortest_sets())
    targets = _targets(analysis)
    if not targets:
        return Advice((), sets)
    steps: list[Step] = [*trials.single_steps(), *demonstrations(analysis.tubs), *halved_intervals(analysis)]
    longer = [each.small_steps[0] for each in sets if each.small_steps and len(each.small_steps[0].answers) > 1]
    rankings = []
    for target in targets:
        ranker = Ranker(target)
        rankings.append(Ranking(target, ranker.ranked(steps), ranker.ranked(longer)))
    return Advice(rankings, sets)


def _targets(analysis: Analysis) -> list[Judged]:
    """An outcome that needs no failure is the good one, and is not to be lowered."""
    outcomes = [each for each in analysis.outcomes if each.judged and not each.solution.needs_no_failure]
    return [*outcomes, *(tree for tree in analysis.trees if tree.judged)]
