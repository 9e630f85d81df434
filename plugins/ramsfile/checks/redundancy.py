"""Redundancy in a fault tree that is less than it seems."""

from collections.abc import Iterator, Mapping
from itertools import combinations

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message
from ramsfile.model.assessments import Assessment
from ramsfile.model.forest import Forest
from ramsfile.reading.documents import Document

_MOST_REPORTED = 20


def check_redundancy(tree: Document, forest: Forest, tubs: Mapping[str, Assessment]) -> Iterator[Problem]:
    below = forest.logic.below(tree.id)
    for name in below:
        node = forest.nodes[name]
        if node.role == "mode" and node.document in below:
            yield tree.problem("counted-twice", ("top",), mode=name, tub=node.document)
    covered = {member: group.name for group in forest.groups for member in group.members}
    reported: set[tuple[str, str]] = set()
    for first, second, tie in _tied_backups(below, forest, tubs):
        if (first, second) not in reported and covered.get(first, first) != covered.get(second, second):
            reported.add((first, second))
            yield tree.problem("common-cause-missing", ("top",), first=first, second=second, tie=tie)
            if len(reported) == _MOST_REPORTED:
                return


def _tied_backups(
    below: list[str], forest: Forest, tubs: Mapping[str, Assessment]
) -> Iterator[tuple[str, str, Message]]:
    """Pairs of TUBs with something in common, each under an input of one and-gate or vote that lacks the other."""
    under: dict[str, frozenset[str]] = {}
    for name in below:
        node, gate = forest.nodes[name], forest.gates.get(name)
        if gate is None:
            under[name] = frozenset([node.document or ""] if node.role in ("tub", "mode") else [])
            continue
        under[name] = frozenset().union(*(under[each] for each in gate.inputs))
        if len(under[name]) < 2 or not (gate.kind == "and" or gate.at_least > 1):
            continue
        inputs: dict[str, set[str]] = {}
        for each in gate.inputs:
            for tub in under[each]:
                inputs.setdefault(tub, set()).add(each)
        sharing: dict[tuple[str, str], list[str]] = {}
        for tub in sorted(inputs):
            for tie in _ties(tubs[tub]):
                sharing.setdefault(tie, []).append(tub)
        for (kind, shared), names in sharing.items():
            for first, second in combinations(names, 2):
                if inputs[first] - inputs[second] and inputs[second] - inputs[first]:
                    yield first, second, Message(f"words.tie-{kind}", name=shared)


def _ties(tub: Assessment) -> list[tuple[str, str]]:
    libraries = [name for holder in (tub.data, *tub.code) for name in holder.get("libraries", ())]
    ties = [("module", part["module"].casefold()) for part in tub.code if "module" in part]
    ties += [("library", name.casefold()) for name in libraries]
    ties += [("parent", each.id) for each in tub.lineage if each.kind == "tub"]
    return list(dict.fromkeys(ties))
