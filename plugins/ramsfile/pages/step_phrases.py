"""Steps towards a better figure, in words that the page and the terminal share."""

from collections.abc import Iterator, Sequence

from ramsfile.base.texts import Language, Probability
from ramsfile.methods.questionnaire import Questionnaire
from ramsfile.pages.needs import documentation_for
from ramsfile.results.improving.advice import Ranking
from ramsfile.results.improving.answers import ShortestSets
from ramsfile.results.improving.effects import Effect
from ramsfile.results.improving.steps import BetterAnswers, Demonstration, HalvedInterval, Step

_NAMED_TUBS = 4


def step_text(t: Language, method: Questionnaire, step: Step) -> str:
    if isinstance(step, HalvedInterval):
        return t("improve.step.interval", event=step.event, hours=t.exact(step.hours))
    if isinstance(step, Demonstration):
        return _demonstration_text(t, step)
    return " + ".join(answer_text(t, method, aspect, answer) for aspect, answer in step.answers.items())


def _demonstration_text(t: Language, step: Demonstration) -> str:
    target = Probability(step.target)
    if not step.more_demands:
        return t("improve.step.already-shown", demands=step.demands)
    if step.more_demands < step.demands:
        return t("improve.step.more-demands", demands=step.more_demands, target=target)
    return t("improve.step.demands", demands=step.demands, target=target)


def kind_name(t: Language, step: Demonstration | HalvedInterval) -> str:
    if isinstance(step, Demonstration):
        return t("improve.step.any-demonstration")
    return t("improve.step.any-interval")


def answer_text(t: Language, method: Questionnaire, key: str, answer: str) -> str:
    aspect = method.aspects[key]
    return f"{t.show(aspect.title)}: {t.show(aspect.answers[answer].label)}"


def documentation_of(t: Language, method: Questionnaire, step: Step) -> list[str]:
    if isinstance(step, HalvedInterval):
        return [t("improve.needs.interval")]
    if isinstance(step, Demonstration):
        return [t("improve.needs.demands"), t("improve.needs.quantification")]
    items: list[str] = []
    for key, answer in step.answers.items():
        aspect = method.aspects[key]
        items += documentation_for(t, aspect, aspect.answers[answer])
    return list(dict.fromkeys(items))


def nearest_steps(steps: Sequence[Step]) -> list[Step]:
    """Of the answers to one aspect that have the same effect, only the first, which is the nearest."""
    kept: dict[object, Step] = {}
    for step in steps:
        subject = (step.document, *step.answers) if isinstance(step, BetterAnswers) else step
        kept.setdefault(subject, step)
    return list(kept.values())


def new_qs(t: Language, effect: Effect) -> Iterator[str]:
    """One line for each of the first few TUBs. A TUB in which all the steps are taken need not be named again."""
    places = {step.document.id for step in effect.steps}
    if len(places) == 1 and places == effect.qs.keys():
        yield from map(t.probability, effect.qs.values())
        return
    for name, q in list(effect.qs.items())[:_NAMED_TUBS]:
        yield f"{name}:\N{NO-BREAK SPACE}{t.probability(q)}"
    if len(effect.qs) > _NAMED_TUBS:
        yield t("improve.more-tubs", count=len(effect.qs) - _NAMED_TUBS)


def present_figure(t: Language, ranking: Ranking) -> str:
    """The figure that the steps start from, against its requirement."""
    target = ranking.target
    sentences = [
        t("improve.now.outcome" if ranking.per_year else "improve.now.tree", figure=t.probability(target.judged))
    ]
    if target.solution.over_time.average_is_worse:
        sentences.append(t("improve.now.average"))
    if target.requirement is not None:
        key = "improve.now.met" if target.meets_requirement else "improve.now.missed"
        sentences.append(t(key, requirement=Probability(target.requirement)))
    return " ".join(sentences)


def turns_verdict(ranking: Ranking, effect: Effect) -> bool:
    """Whether it meets a requirement that is now missed."""
    return bool(effect.meets_requirement) and not ranking.target.meets_requirement


def why_no_set(t: Language, sets: ShortestSets) -> str:
    tub = sets.tub
    if tub.margins and tub.margins.to_better is None:
        return t("improve.sets.at-best")
    counted = tub.opinions.demonstration
    if counted and tub.topaas_q and counted.lower_95 > tub.topaas_q / 10:
        return t("improve.sets.refuted")
    return t("improve.sets.none")
