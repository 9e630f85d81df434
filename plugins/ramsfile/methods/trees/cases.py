"""Whether the sequences of an event tree exclude each other and cover all cases. No case is ever listed for that."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

Case = Mapping[str, bool]
"""For some steps, whether they fail. It stands for all ways in which the other steps can go."""


class Overlap(NamedTuple):
    earlier: int
    later: int
    case: Case


def overlaps(steps: Sequence[str], sequences: Sequence[Case]) -> Iterator[Overlap]:
    """Each sequence that shares a case with an earlier one, and the first of those."""
    # By step and state: the sequences so far that ask for it, as the bits of a number.
    asking: dict[tuple[str, bool], int] = {}
    for later, sequence in enumerate(sequences):
        candidates = (1 << later) - 1
        for step, fails in sequence.items():
            candidates &= ~asking.get((step, not fails), 0)
            asking[step, fails] = asking.get((step, fails), 0) | 1 << later
        if candidates:
            earlier = _lowest_bit(candidates)
            both = {**sequences[earlier], **sequence}
            yield Overlap(earlier, later, {step: both[step] for step in steps if step in both})


def _lowest_bit(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def first_gap(steps: Sequence[str], sequences: Sequence[Case]) -> Case | None:
    """A case that no sequence covers. The sequences must exclude each other."""
    if _cover_all(sequences, len(steps)):
        return None
    gap = {}
    for number, step in enumerate(steps, start=1):
        if not sequences:
            break
        if not any(step in sequence for sequence in sequences):
            continue
        fails = _cover_all(_given(sequences, step, fails=False), len(steps) - number)
        sequences = _given(sequences, step, fails)
        gap[step] = fails
    return gap


def _cover_all(sequences: Sequence[Case], step_count: int) -> bool:
    covered = sum(1 << (step_count - len(sequence)) for sequence in sequences)
    return covered == 1 << step_count


def _given(sequences: Sequence[Case], step: str, fails: bool) -> list[Case]:
    """Those that allow this state of the step, with the step taken out."""
    left: list[Case] = []
    for sequence in sequences:
        if sequence.get(step, fails) == fails:
            left.append({name: state for name, state in sequence.items() if name != step})
    return left


class Fork(NamedTuple):
    step: str
    works: "Branch"
    fails: "Branch"


Branch = Fork | int
"""A fork, or the index of the sequence that it ends in."""


def branches(steps: Sequence[str], sequences: Sequence[Case], most_ends: int) -> Branch | None:
    """The sequences as a tree that asks for the steps in their order. None if that has too many ends.

    A sequence has several ends if it leaves out a step on which the sequences beside it differ.
    """
    ends = 1

    def branch(first: int, possible: list[int]) -> Branch | None:
        nonlocal ends
        if len(possible) == 1:
            return possible[0]
        ends += 1
        if ends > most_ends:
            return None
        number = next(n for n in range(first, len(steps)) if any(steps[n] in sequences[index] for index in possible))
        step = steps[number]
        works = branch(number + 1, [index for index in possible if not sequences[index].get(step, False)])
        fails = branch(number + 1, [index for index in possible if sequences[index].get(step, True)])
        if works is None or fails is None:
            return None
        return Fork(step, works, fails)

    return branch(0, list(range(len(sequences))))
