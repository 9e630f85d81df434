"""The changes to trees and tasks that let a top event cover less."""

from collections.abc import Callable, Collection, Iterator

from ramsfile.base.texts import Message
from ramsfile.documents.event_tree import EventTree, SequenceEntry
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.task import Scenario, Task
from ramsfile.methods.trees.logic import Gate
from ramsfile.model.trees.forest import SOFTWARE_ROLES, Forest
from ramsfile.reading.open_psa import HELPER
from ramsfile.results.solving import Solved
from ramsfile.results.trees import CheckedTree, Judged, missed_if_tested_together
from ramsfile.review.weakening.weakening import (
    improved,
    relaxed_requirement,
)

Renamer = Callable[[str], str]
"""Gives the id that a document has after the change."""


def weakened(old: Judged, new: Judged, id_now: Renamer) -> Iterator[Message]:
    """For a top event, or for an outcome of event trees."""
    yield from relaxed_requirement(old.requirement, new.requirement)
    if isinstance(old.document, FaultTree) and isinstance(new.document, FaultTree):
        yield from _mission_time(old.document.mission_time, new.document.mission_time)
        yield from _signals(old.document, new.document)
    before = old.solution.figure
    after = new.solution.figure
    if before is None or after is None:
        return
    for earlier, later in _solution_pairs(old, new, id_now):
        yield from _dropped_inputs(earlier, later, id_now)
    if not improved(after, before):
        yield from _house_events(old, new)
    if improved(before, after):
        yield from _gates(old, new, id_now)
    if improved(old.judged, new.judged) and missed_if_tested_together(new) and not missed_if_tested_together(old):
        yield Message("review.weaker.tests-staggered")


def _solution_pairs(old: Judged, new: Judged, id_now: Renamer) -> Iterator[tuple[Solved, Solved]]:
    """An input can drop out of one event tree and stay in another, so each part of an outcome is compared by itself."""
    if isinstance(old, CheckedTree) or isinstance(new, CheckedTree):
        yield old.solution, new.solution
        return
    parts = {term.tree.id: term.solution for term in new.solution.terms}
    for term in old.solution.terms:
        yield term.solution, parts.get(id_now(term.tree.id), new.solution)


def _mission_time(before: float | None, after: float | None) -> Iterator[Message]:
    if before is not None and after is not None and after < before:
        yield Message("review.weaker.figure-lowered", name="mission_time", before=before, after=after)


def _signals(old: FaultTree, new: FaultTree) -> Iterator[Message]:
    for name, before in old.signals.items():
        after = new.signals.get(name)
        if after is None:
            continue
        is_now_detected = not set(before.undetected).isdisjoint(set(after.detected) - set(before.detected))
        needs_fewer = set(after.sources) <= set(before.sources) and after.needed < before.needed
        if is_now_detected or needs_fewer or after.default != before.default:
            yield Message("review.weaker.signal-changed", name=name)


def redirected_sequences(old: EventTree, new: EventTree, judged: Collection[str]) -> Iterator[Message]:
    """`judged` are the outcomes that have a requirement. Their sequences may be split, but no case may leave them."""
    for name, sequence in old.sequences.items():
        if sequence.outcome not in judged or not sequence.when.keys() <= new.steps.keys():
            continue
        if any(_takes_cases_of(sequence, other, old) for other in new.sequences.values()):
            yield Message("review.weaker.sequence-redirected", name=name, before=sequence.outcome)


def _takes_cases_of(sequence: SequenceEntry, other: SequenceEntry, old: EventTree) -> bool:
    """A case that a new step saves is a new safeguard."""
    if other.outcome == sequence.outcome or not other.when.keys() <= old.steps.keys():
        return False
    return all(other.when.get(step, state) == state for step, state in sequence.when.items())


def _name_now(name: str, id_now: Renamer) -> str:
    """For a node: a gate, a scenario and a failure mode have the id of their document before their own name."""
    document, dot, rest = name.partition(".")
    return id_now(document) + dot + rest


def _dropped_inputs(old: Solved, new: Solved, id_now: Renamer) -> Iterator[Message]:
    """An event may only have got another name, so that counts only if the figure gains by it."""
    roles: tuple[str, ...] = ("task", "tub", "mode")
    if improved(old.figure, new.figure):
        roles += ("event",)
    kept = set(new.names)
    dropped = []
    for name in old.names:
        is_kept = _name_now(name, id_now) in kept or _is_mode_of_kept_tub(name, old.forest, kept)
        if old.forest.nodes[name].role in roles and not is_kept and HELPER not in name:
            dropped.append(name)
    if dropped:
        yield Message("review.weaker.input-removed", names=dropped)


def _is_mode_of_kept_tub(name: str, forest: Forest, kept: set[str]) -> bool:
    node = forest.nodes[name]
    return node.role in SOFTWARE_ROLES and node.document in kept


def _house_events(old: Judged, new: Judged) -> Iterator[Message]:
    for name in new.solution.names:
        if name not in new.forest.houses or name not in old.forest.nodes or HELPER in name:
            continue
        if new.forest.houses[name] != old.forest.houses.get(name):
            yield Message("review.weaker.house-event", name=name)


def _gates(old: Judged, new: Judged, id_now: Renamer) -> Iterator[Message]:
    """A gate of another kind claims redundancy that the same parts did not have before."""
    for name in old.solution.names:
        before = old.forest.gates.get(name)
        after = new.forest.gates.get(_name_now(name, id_now))
        node = old.forest.nodes[name]
        if before and after and node.role == "gate" and _fails_less_easily(before, after, id_now):
            yield Message("review.weaker.gate-loosened", name=node.label.partition(HELPER)[0])


def _fails_less_easily(old: Gate, new: Gate, id_now: Renamer) -> bool:
    inputs = {_name_now(name, id_now) for name in old.inputs}
    if old.kind == new.kind == "or":
        return set(new.inputs) < inputs
    if old.kind == new.kind == "and" or not set(new.inputs) <= inputs:
        return False
    if new.kind in ("not", "xor"):
        return new.kind != old.kind
    return _failures_needed(new) > _failures_needed(old) or len(new.inputs) < len(old.inputs)


def _failures_needed(gate: Gate) -> int:
    if gate.kind == "and":
        return len(gate.inputs)
    return max(1, gate.at_least)


def weakened_task(old: Task, new: Task, id_now: Renamer) -> Iterator[Message]:
    """A scenario that needs less than an earlier one did is a new way to succeed, with the same parts."""
    before = [set(map(id_now, _needs(scenario))) for scenario in old.scenarios]
    for scenario in new.scenarios:
        needs = set(_needs(scenario))
        fuller = [each for each in before if needs < each]
        if fuller and needs not in before:
            yield Message("review.weaker.scenario-needs-less", names=sorted(fuller[0] - needs))


def _needs(scenario: Scenario) -> tuple[str, ...]:
    return (*scenario.tubs, *scenario.hardware)
