"""A tree as numbered nodes, with constants folded and equal gates shared."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

from ramsfile.methods.trees.logic import post_order

FALSE = 0
TRUE = 1
EVENT = "event"
NEGATING_KINDS = ("not", "xor")


class Graph:
    """A node is an index into `kinds`, `children` and `thresholds`. The first two are the constants."""

    def __init__(self) -> None:
        self.kinds = ["false", "true"]
        self.children: list[tuple[int, ...]] = [(), ()]
        self.thresholds = [0, 0]
        self.events: dict[str, int] = {}
        """The node of each independent event."""
        self.named: dict[str, int] = {}
        """The node of each name in the logic."""
        self.top = FALSE
        self.modules: list[int] = []
        """Gates that can be solved by themselves, lower ones first and the top last."""
        self._shared_gates: dict[tuple[str, frozenset[int]], int] = {}

    def nodes(self) -> list[int]:
        """All that the top rests on, inputs before their gates."""
        return list(post_order([self.top], self.children.__getitem__))

    def parent_counts(self, gates: Iterable[int]) -> Counter[int]:
        """How often each node is an input of `gates`."""
        inputs = [self.children[gate] for gate in gates]
        return Counter(chain.from_iterable(inputs))

    def add(self, kind: str, children: Sequence[int] = (), threshold: int = 0) -> int:
        """A new node, exactly as given."""
        self.kinds.append(kind)
        self.children.append(tuple(children))
        self.thresholds.append(threshold)
        return len(self.kinds) - 1

    def event(self, name: str) -> int:
        """The one node for this event."""
        if name not in self.events:
            self.events[name] = self.add(EVENT)
        return self.events[name]

    def gate(self, kind: str, inputs: Sequence[int], threshold: int = 0) -> int:
        """A node for this gate: an existing one or a constant, where that is the same."""
        open_inputs = [node for node in inputs if node > TRUE]
        failed = inputs.count(TRUE)
        if kind in NEGATING_KINDS:
            return self._negating_gate(kind, open_inputs, failed)
        if kind == "and":
            threshold = len(inputs)
        elif kind == "or":
            threshold = 1
        return self._voting_gate(open_inputs, needed=threshold - failed)

    def _negating_gate(self, kind: str, open_inputs: list[int], failed: int) -> int:
        if len(open_inputs) == 2:
            return self.add(kind, open_inputs)
        # Each failed input of an xor inverts the other one, just as a not does.
        inversions = failed
        if kind == "not":
            inversions += 1
        is_inverted = inversions % 2 == 1
        if not open_inputs:
            return constant(is_inverted)
        if is_inverted:
            return self._shared("not", open_inputs)
        return open_inputs[0]

    def _voting_gate(self, open_inputs: list[int], needed: int) -> int:
        """The node that fails when `needed` of the inputs do."""
        if needed <= 0:
            return TRUE
        if needed > len(open_inputs):
            return FALSE
        if 1 < needed < len(open_inputs):
            return self.add("at_least", open_inputs, needed)
        distinct = list(dict.fromkeys(open_inputs))
        if len(distinct) == 1:
            return distinct[0]
        if needed == 1:
            return self._shared("or", distinct)
        return self._shared("and", distinct)

    def _shared(self, kind: str, children: list[int]) -> int:
        key = kind, frozenset(children)
        if key not in self._shared_gates:
            self._shared_gates[key] = self.add(kind, children)
        return self._shared_gates[key]


def constant(has_failed: bool) -> int:
    """The node that is always in this state."""
    if has_failed:
        return TRUE
    return FALSE
