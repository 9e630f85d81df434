"""Reservations on TUBs that back each other up, and that a tree treats as if they could not fail together."""

from collections.abc import Iterator, Mapping
from functools import cache, partial
from itertools import combinations, islice, product

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message
from ramsfile.base.words import is_placeholder
from ramsfile.checks.redundancy import shared_code
from ramsfile.documents.comparing import unwrapped
from ramsfile.methods.trees.events import Specification
from ramsfile.model.parties import related_organisations
from ramsfile.model.resolved import ResolvedTub
from ramsfile.model.trees.forest import Forest
from ramsfile.results.solving import Solution
from ramsfile.verdict.basis import Top
from ramsfile.verdict.events import LEAST_COMMON_SHARE

_MOST_REPORTED = 20
_NOISE = 1 - 1e-9
_ROUNDING = 1e-15


def check_backups(top: Top) -> Iterator[Problem]:
    if top.solution.probability is not None:
        tubs = {tub.id: tub.resolved for tub in top.tubs}
        yield from islice(_unguarded(top, tubs), _MOST_REPORTED)


def _unguarded(top: Top, tubs: Mapping[str, ResolvedTub]) -> Iterator[Problem]:
    sides = list(_sides(top))
    seen: set[tuple[str, str]] = set()
    for left, right in sides:
        for pair in _new_pairs(left - right, right - left, seen):
            yield from _check_pair(top, tubs, pair, can_be_warned_of=True)
    # What stands on both sides mostly fails both by itself. Only the figures tell whether it does.
    helped_by = cache(partial(_matter_more_without, top.solution))
    for left, right in sides:
        for pair in _new_pairs(left & right, left | right, seen):
            for found in _check_pair(top, tubs, pair, can_be_warned_of=False):
                if pair[1] in helped_by(pair[0]):
                    yield found


def _check_pair(
    top: Top, tubs: Mapping[str, ResolvedTub], pair: tuple[str, str], can_be_warned_of: bool
) -> Iterator[Problem]:
    forest = top.solution.forest
    first, second = sorted(pair)
    if _have_common_cause(forest, first, second):
        return
    one = tubs[forest.nodes[first].document or first]
    other = tubs[forest.nodes[second].document or second]
    if one is other:
        yield top.document.problem("backup-without-common-cause.itself", top.path, first=first, second=second)
        return
    shared = shared_code(one, other)
    if shared and can_be_warned_of and forest.group_of(first) is None:
        return  # the warning on shared code says so
    if tie := shared or _tie(one, other):
        yield top.document.problem("backup-without-common-cause", top.path, first=one.id, second=other.id, tie=tie)


def _sides(top: Top) -> Iterator[tuple[frozenset[str], frozenset[str]]]:
    """For each two inputs of an and-gate or a vote: the TUBs and failure modes under them."""
    forest = top.solution.forest
    under: dict[str, frozenset[str]] = {}
    for name in top.solution.names:
        gate = forest.gates.get(name)
        if gate is None or forest.nodes[name].role == "success":  # a step that works backs nothing up
            under[name] = frozenset([name] if forest.nodes[name].role in ("tub", "mode") else [])
            continue
        sides = [under[each] for each in gate.inputs if under[each]]
        under[name] = frozenset().union(*sides)
        if name not in top.no_backups and (gate.kind == "and" or gate.at_least > 1):
            yield from combinations(sides, 2)


def _new_pairs(left: frozenset[str], right: frozenset[str], seen: set[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """Adds them to `seen`, in both orders."""
    for first, second in product(sorted(left), sorted(right)):
        if first != second and (first, second) not in seen:
            seen.update([(first, second), (second, first)])
            yield first, second


def _matter_more_without(solution: Solution, failed: str) -> frozenset[str]:
    """The events whose failure makes more of a difference once this one has failed: they back it up."""
    usual = {each.event: max(each.birnbaum, 0.0) for each in solution.importance}
    without = solution.importance_with({**solution.forest.probabilities(), failed: 1.0})
    return frozenset(each.event for each in without if each.birnbaum * _NOISE > usual[each.event] + _ROUNDING)


def _have_common_cause(forest: Forest, first: str, second: str) -> bool:
    """Whether they share enough. A group takes its share from its best member, so a third one can make it vanish."""
    group = forest.group_of(first)
    if isinstance(group, Specification):
        return _share_specification(forest, group, first, second)
    shared = set(forest.extra_causes.get(first, ())) & set(forest.extra_causes.get(second, ()))
    if not shared:
        return False
    together = sum(forest.probabilities()[cause] for cause in shared)
    return together >= LEAST_COMMON_SHARE * min(forest.figures[first], forest.figures[second]) * _NOISE


def _share_specification(forest: Forest, group: Specification, first: str, second: str) -> bool:
    """Failure modes are tied as strongly as their TUBs."""
    one = forest.nodes[first].document or first
    other = forest.nodes[second].document or second
    if one == other or other not in group.members:
        return False
    return group.shared_by(one, other, forest.figures) >= LEAST_COMMON_SHARE


def _tie(one: ResolvedTub, other: ResolvedTub) -> Message | None:
    """Why two TUBs that share no code may still fail together."""
    if is_placeholder(one.supplier or "") or is_placeholder(other.supplier or ""):
        return Message("words.tie-unknown-supplier")
    for first, second in product(one.suppliers, other.suppliers):
        if related_organisations(first, second):
            return Message("words.tie-supplier", name=first)
    if _is_copy(one, other):
        return Message("words.tie-copy")
    return None


def _is_copy(one: ResolvedTub, other: ResolvedTub) -> bool:
    """Whether most of the rationales are the same word for word."""
    first = _rationales(one)
    second = _rationales(other)
    return 2 * len(first & second) > max(len(first), len(second))


def _rationales(tub: ResolvedTub) -> set[tuple[str, str]]:
    return {(key, unwrapped(entry.rationale.text)) for key, entry in tub.entries.items() if entry.rationale}
