"""Lets a common-cause group of TUBs reach the failure modes that trees cite in their place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from ramsfile.methods.opinions.digrel import FAILURE_MODES
from ramsfile.methods.trees.events import Group
from ramsfile.methods.trees.logic import Logic, post_order
from ramsfile.model.trees.builder import ForestBuilder
from ramsfile.model.trees.forest import ModeCause


def add_mode_causes(forest: ForestBuilder, tops: Sequence[str]) -> None:
    used = forest.inputs_in_use()
    groups = [group for group in forest.groups if group.model == "beta" and any(_modes_in(used, group))]
    if not groups:
        return
    logic = Logic(forest.gates)
    trees = [set(logic.below(top)) for top in tops]
    for event_tree in forest.event_trees:
        trees.append(set(post_order(event_tree.steps.values(), logic.inputs)))
    for group in groups:
        tied = list(_like_modes(used, group))
        for names in trees:
            tied += _unlike_inputs(names, group)
        for inputs in dict.fromkeys(tied):
            _add_cause(forest, group, inputs)


def _modes_in(names: set[str], group: Group) -> Iterator[str]:
    for member in group.members:
        for mode in FAILURE_MODES:
            if f"{member}.{mode}" in names:
                yield f"{member}.{mode}"


def _like_modes(used: set[str], group: Group) -> Iterator[tuple[str, ...]]:
    """One cause fails all members in the same way."""
    for mode in FAILURE_MODES:
        inputs = tuple(f"{member}.{mode}" for member in group.members if f"{member}.{mode}" in used)
        if len(inputs) > 1:
            yield inputs


def _unlike_inputs(names: set[str], group: Group) -> Iterator[tuple[str, ...]]:
    """A tree may also set one member's mode beside another member's other mode, or beside that whole TUB."""
    inputs = [member for member in group.members if member in names]
    inputs += _modes_in(names, group)
    for first, second in combinations(inputs, 2):
        first_tub, _, first_mode = first.partition(".")
        second_tub, _, second_mode = second.partition(".")
        if first_tub != second_tub and first_mode != second_mode:
            yield first, second


def _add_cause(forest: ForestBuilder, group: Group, inputs: tuple[str, ...]) -> None:
    (of_whole_tubs,) = group.common_events()
    name = f"{group.name}[{' '.join(inputs)}]"
    forest.nodes[name] = replace(forest.nodes[of_whole_tubs], label=name, members=inputs)
    forest.mode_causes.append(ModeCause(name, inputs, beta=group.factors[0]))
    for each in inputs:
        forest.add_cause(each, name)
