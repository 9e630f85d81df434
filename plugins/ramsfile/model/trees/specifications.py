"""Puts a group of TUBs with a shared specification into the forest, with the failure modes of its members."""

from dataclasses import replace

from ramsfile.base.problems import RefusalError
from ramsfile.base.texts import Probability
from ramsfile.documents.fault_tree import CommonCauseEntry
from ramsfile.methods.opinions.digrel import FAILURE_MODES
from ramsfile.methods.trees.events import Specification
from ramsfile.methods.trees.logic import Gate
from ramsfile.methods.variation import laws
from ramsfile.model.trees.builder import ForestBuilder
from ramsfile.model.trees.forest import Node
from ramsfile.reading.open_psa import HELPER

_NOISE = 1e-9


def add_specification(forest: ForestBuilder, entry: CommonCauseEntry, node: Node) -> None:
    """`node` stands for the group."""
    try:
        group = _checked_group(forest, entry, node)
    except RefusalError as refusal:
        forest.problems.append(refusal.problem.about(node.document))
        forest.broken.update(entry.members)
        return
    if not forest.admit_group(group, node):
        return
    faulty = laws.around_mean(entry.probability or 0.0, entry.error_factor, f"group {group.name}")
    forest.give_figure(group.faulty, faulty)
    forest.nodes[group.faulty] = replace(node, label=group.faulty, members=group.members, part="faulty")
    for name in group.shares:
        _add_failure_if_faulty(forest, group, name, node)
        if name in group.spared:
            _add_failure_if_sound(forest, group, name, node)


def _checked_group(forest: ForestBuilder, entry: CommonCauseEntry, node: Node) -> Specification:
    if entry.probability is None or entry.probability == 1:
        raise RefusalError("invalid-common-cause.specification", node.place, group=node.label)
    if len(entry.all_factors) != 1:
        raise RefusalError("invalid-common-cause.factors", node.place, group=node.label, model=entry.model, count=1)
    (if_faulty,) = entry.all_factors
    shares: dict[str, float] = {}
    spared: list[str] = []
    for member in entry.members:
        own_shares = _shares_of(forest, member)
        shares |= own_shares
        if member in forest.figures:
            _check_total(forest.figures[member], entry.probability, if_faulty, member, node)
            if forest.figures[member] > if_faulty:
                spared += own_shares
    return Specification(node.label, entry.model, entry.members, entry.all_factors, shares, frozenset(spared))


def _shares_of(forest: ForestBuilder, member: str) -> dict[str, float]:
    """The TUB and each of its failure modes, with its share of the TUB's Q."""
    shares = {member: 1.0}
    for mode in FAILURE_MODES:
        name = f"{member}.{mode}"
        if name in forest.figures and forest.figures[member]:
            shares[name] = forest.figures[name] / forest.figures[member]
    return shares


def _check_total(q: float, faulty: float, if_faulty: float, member: str, node: Node) -> None:
    """What is left of a member's Q for a sound specification must be a probability."""
    least = faulty * if_faulty
    most = least + 1 - faulty
    if q < least * (1 - _NOISE):
        key, bound = "invalid-common-cause.above-q", least
    elif q > most * (1 + _NOISE):
        key, bound = "invalid-common-cause.below-q", most
    else:
        return
    raise RefusalError(key, node.place, group=node.label, name=member, q=Probability(q), bound=Probability(bound))


def _add_failure_if_faulty(forest: ForestBuilder, group: Specification, name: str, node: Node) -> None:
    event = group.if_faulty(name)
    forest.nodes[event] = replace(node, label=event, members=(name,), part="if-faulty")
    _add_joint_cause(forest, name, group.faulty, event, replace(node, part="by-faulty"))


def _add_failure_if_sound(forest: ForestBuilder, group: Specification, name: str, node: Node) -> None:
    sound = f"{group.faulty}{HELPER}not"
    sound_node = replace(node, role="gate", label=sound, members=group.members, part="sound")
    forest.add_gate(sound, sound_node, Gate("not", (group.faulty,)))
    event = group.if_sound(name)
    forest.nodes[event] = replace(node, label=event, members=(name,), part="if-sound")
    _add_joint_cause(forest, name, sound, event, replace(node, part="by-sound"))


def _add_joint_cause(forest: ForestBuilder, name: str, state: str, event: str, node: Node) -> None:
    """Lets `name` fail when the specification is in `state` and `event` happens."""
    gate = f"{event}{HELPER}and"
    forest.add_gate(gate, replace(node, role="gate", label=gate, members=(name,)), Gate("and", (state, event)))
    forest.add_cause(name, gate)
