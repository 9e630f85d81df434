"""Reservations on TUBs that back each other up, and that a tree treats as if they could not fail together."""

from collections.abc import Iterator, Mapping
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
from ramsfile.verdict.basis import Top
from ramsfile.verdict.events import LEAST_COMMON_SHARE

_MOST_REPORTED = 20
_NOISE = 1 - 1e-9


def check_backups(top: Top) -> Iterator[Problem]:
    if top.solution.probability is not None:
        tubs = {tub.id: tub.resolved for tub in top.tubs}
        yield from islice(_unguarded(top, tubs), _MOST_REPORTED)


def _unguarded(top: Top, tubs: Mapping[str, ResolvedTub]) -> Iterator[Problem]:
    forest = top.solution.forest
    for first, second in _backups(top):
        if _have_common_cause(forest, first, second):
            continue
        one = tubs[forest.nodes[first].document or first]
        other = tubs[forest.nodes[second].document or second]
        if one is other:
            yield top.document.problem("backup-without-common-cause.itself", top.path, first=first, second=second)
        elif tie := _tie(one, other, is_grouped=forest.group_of(first) is not None):
            yield top.document.problem("backup-without-common-cause", top.path, first=one.id, second=other.id, tie=tie)


def _backups(top: Top) -> Iterator[tuple[str, str]]:
    """Each pair of TUBs or failure modes that stand under different inputs of an and-gate or a vote, once."""
    forest = top.solution.forest
    seen: set[tuple[str, str]] = set()
    under: dict[str, frozenset[str]] = {}
    for name in top.solution.names:
        gate = forest.gates.get(name)
        if gate is None or forest.nodes[name].role == "success":  # a step that works backs nothing up
            under[name] = frozenset([name] if forest.nodes[name].role in ("tub", "mode") else [])
            continue
        sides = [under[each] for each in gate.inputs if under[each]]
        under[name] = frozenset().union(*sides)
        if name not in top.no_backups and (gate.kind == "and" or gate.at_least > 1):
            for pair in _pairs_across(sides):
                if pair not in seen:
                    seen.add(pair)
                    yield pair


def _pairs_across(sides: list[frozenset[str]]) -> Iterator[tuple[str, str]]:
    """What stands on both sides is no backup: it fails both by itself."""
    for left, right in combinations(sides, 2):
        for first, second in product(sorted(left - right), sorted(right - left)):
            yield min(first, second), max(first, second)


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


def _tie(one: ResolvedTub, other: ResolvedTub, is_grouped: bool) -> Message | None:
    """Why the two may fail together. Shared code outside any group is left to the warning on that."""
    if shared := shared_code(one, other):
        return shared if is_grouped else None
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
