"""Redundancy in a fault tree that is less than it seems."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message
from ramsfile.documents.document import Document
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.tub import Tub
from ramsfile.methods.trees.logic import Gate
from ramsfile.model.resolved import ResolvedTub
from ramsfile.model.trees.forest import Forest

_MOST_REPORTED = 20


class _Tie(NamedTuple):
    """Something that TUBs can have in common."""

    text_key: str
    name: str


class _Backup(NamedTuple):
    first: str
    second: str
    tie: _Tie


def check_redundancy(tree: FaultTree, forest: Forest, tubs: Mapping[str, ResolvedTub]) -> Iterator[Problem]:
    below = forest.logic.below(tree.id)
    yield from check_counted_twice(tree, "top", below, forest)
    yield from check_backups_below(tree, "top", below, forest, tubs)


def check_counted_twice(tree: Document, key: str, below: Sequence[str], forest: Forest) -> Iterator[Problem]:
    """`key` is where in the tree's document the problems stand."""
    for name in below:
        node = forest.nodes[name]
        if node.role == "mode" and node.document in below:
            yield tree.problem("counted-twice", (key,), mode=name, tub=node.document)


def check_backups_below(
    tree: Document,
    key: str,
    below: Sequence[str],
    forest: Forest,
    tubs: Mapping[str, ResolvedTub],
    checked: Collection[str] = (),
) -> Iterator[Problem]:
    """The gates in `checked` are left to another tree."""
    reported: set[tuple[str, str]] = set()
    for first, second, tie in _tied_backups(below, forest, tubs, checked):
        if (first, second) in reported or _share_a_group(forest, first, second):
            continue
        reported.add((first, second))
        shared = Message(tie.text_key, name=tie.name)
        yield tree.problem("common-cause-missing", (key,), first=first, second=second, tie=shared)
        if len(reported) == _MOST_REPORTED:
            return


def _share_a_group(forest: Forest, first: str, second: str) -> bool:
    group = forest.group_of(first)
    return group is not None and second in group.members


def _tied_backups(
    below: Sequence[str], forest: Forest, tubs: Mapping[str, ResolvedTub], checked: Collection[str]
) -> Iterator[_Backup]:
    """Pairs of TUBs with something in common, each under an input of one and-gate or vote that lacks the other."""
    tubs_under: dict[str, frozenset[str]] = {}
    for name in below:
        gate = forest.gates.get(name)
        if gate is None or forest.nodes[name].role == "success":  # a step that works backs nothing up
            tubs_under[name] = _tub_at(forest, name)
            continue
        tubs_under[name] = frozenset().union(*(tubs_under[each] for each in gate.inputs))
        if len(tubs_under[name]) > 1 and name not in checked and (gate.kind == "and" or gate.at_least > 1):
            yield from _backups_at(gate, tubs_under, tubs)


def _tub_at(forest: Forest, event: str) -> frozenset[str]:
    node = forest.nodes[event]
    if node.role in ("tub", "mode") and node.document:
        return frozenset([node.document])
    return frozenset()


def _backups_at(
    gate: Gate, tubs_under: Mapping[str, frozenset[str]], tubs: Mapping[str, ResolvedTub]
) -> Iterator[_Backup]:
    inputs_with: dict[str, set[str]] = {}
    for each in gate.inputs:
        for tub in tubs_under[each]:
            inputs_with.setdefault(tub, set()).add(each)
    sharing: dict[_Tie, list[str]] = {}
    for tub in sorted(inputs_with):
        for tie in _ties(tubs[tub]):
            sharing.setdefault(tie, []).append(tub)
    for tie, names in sharing.items():
        for first, second in combinations(names, 2):
            if inputs_with[first] - inputs_with[second] and inputs_with[second] - inputs_with[first]:
                yield _Backup(first, second, tie)


def shared_code(one: ResolvedTub, other: ResolvedTub) -> Message | None:
    """A module, a library or a parent that both have, in words."""
    theirs = _ties(other)
    for tie in _ties(one):
        if tie in theirs:
            return Message(tie.text_key, name=tie.name)
    return None


def _ties(tub: ResolvedTub) -> list[_Tie]:
    libraries = list(tub.document.libraries)
    for entry in tub.code:
        libraries += entry.libraries
    ties = [_Tie("words.tie-module", name.casefold()) for name in tub.document.modules]
    ties += [_Tie("words.tie-library", name.casefold()) for name in libraries]
    ties += [_Tie("words.tie-parent", each.id) for each in tub.lineage if isinstance(each, Tub)]
    return list(dict.fromkeys(ties))
