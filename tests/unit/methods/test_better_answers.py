import random
from itertools import combinations, product

import pytest

from ramsfile.methods import topaas
from ramsfile.methods.better_answers import better_answers, shortest_sets
from ramsfile.methods.questionnaire import questionnaire

METHOD = questionnaire()
BEST = {key: list(aspect.answers)[-1] for key, aspect in METHOD.aspects.items()}


def later(answers, key):
    names = list(METHOD.aspects[key].answers)
    return names[names.index(answers[key]) + 1 :]


def moves_q(answers, changes):
    after = topaas.score_of(METHOD, {**answers, **changes})
    return after is not None and topaas.q_of(after) < topaas.q_of(topaas.score_of(METHOD, answers))


def by_trying_all(answers, size):
    for keys in combinations(answers, size):
        for names in product(*(later(answers, key) for key in keys)):
            if moves_q(answers, changes := dict(zip(keys, names, strict=True))):
                yield changes


def random_answers(rng):
    """They have a score, and not the best."""
    while True:
        answers = {key: rng.choice(list(aspect.answers)) for key, aspect in METHOD.aspects.items()}
        score = topaas.score_of(METHOD, answers)
        if score is not None and score > -5:
            return answers


@pytest.mark.parametrize("seed", range(40))
def test_the_sets_are_all_of_the_shortest(seed):
    answers = random_answers(random.Random(seed))
    found = shortest_sets(METHOD, answers, small_steps=False)
    size = len(found[0])
    assert not any(any(by_trying_all(answers, fewer)) for fewer in range(1, min(size, 3)))
    if size <= 2:
        assert sorted(map(str, found)) == sorted(map(str, by_trying_all(answers, size)))
    for changes in [*found[:20], *shortest_sets(METHOD, answers, small_steps=True)[:20]]:
        assert moves_q(answers, changes)
        assert all(name in later(answers, key) for key, name in changes.items())


def test_the_best_q_has_no_set_and_a_lower_sil_is_no_better_answer():
    assert shortest_sets(METHOD, BEST, small_steps=False) == []
    assert [each.name for each in better_answers(METHOD.aspects["process"], "sil-3")] == ["sil-4"]
    assert [each.name for each in better_answers(METHOD.aspects["changes"], None)] == ["none"]
