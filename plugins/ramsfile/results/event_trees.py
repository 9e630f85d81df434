"""All that is known of one event tree, and of one outcome."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ramsfile.base.problems import Problem
from ramsfile.documents.event_tree import EventTree
from ramsfile.model.event_trees.structure import EventTreeGates, Outcome, SequenceGate
from ramsfile.model.trees.forest import Forest
from ramsfile.results.findings import Finding
from ramsfile.results.judged import JudgedFigure
from ramsfile.results.outcome_sums import OutcomeSum
from ramsfile.results.solving import Solution, events_by_tub, solve
from ramsfile.results.tubs import CheckedTub


@dataclass(frozen=True, eq=False)
class SolvedSequence:
    id: str
    title: str
    outcome: str | None
    solution: Solution
    frequency: float | None
    """Per year. None without a probability, and in an Open-PSA model."""

    @property
    def probability(self) -> float | None:
        """Given the initiator."""
        return self.solution.probability


@dataclass(frozen=True, eq=False)
class CheckedEventTree:
    """Its sequences are solved when they are first asked for, since `check` needs only the outcomes."""

    gates: EventTreeGates
    forest: Forest
    node_limit: int
    findings: Sequence[Finding] = ()

    @property
    def id(self) -> str:
        return self.gates.id

    @property
    def title(self) -> str:
        return self.gates.title

    @property
    def document(self) -> EventTree | None:
        """None in an Open-PSA model."""
        return self.gates.document

    @property
    def frequency(self) -> float | None:
        """Of the initiator, per year."""
        return self.gates.frequency

    @cached_property
    def sequences(self) -> Sequence[SolvedSequence]:
        return [self._solved(sequence) for sequence in self.gates.sequences]

    def _solved(self, sequence: SequenceGate) -> SolvedSequence:
        solution = solve(self.forest, sequence.gate, self.node_limit)
        frequency = None
        if self.frequency is not None and solution.probability is not None:
            frequency = self.frequency * solution.probability
        return SolvedSequence(sequence.id, sequence.title, sequence.outcome, solution, frequency)

    @cached_property
    def steps(self) -> Mapping[str, Solution]:
        """The failure of each step by itself."""
        return {step: solve(self.forest, gate, self.node_limit) for step, gate in self.gates.steps.items()}

    @property
    def has_figures(self) -> bool:
        """Whether any sequence has a probability. Then its own logic is sound."""
        return any(each.probability is not None for each in self.sequences)

    @property
    def is_solved(self) -> bool:
        """Whether it has sequences, each with a probability."""
        return bool(self.sequences) and all(each.probability is not None for each in self.sequences)

    @property
    def problems_of_sequences(self) -> list[Problem]:
        """What only solving the sequences shows: that one is past the node limit."""
        found: list[Problem] = []
        for sequence in self.sequences:
            found += sequence.solution.problems
        return found

    @cached_property
    def names(self) -> list[str]:
        """Its steps, and all gates and inputs that they rest on."""
        return self.forest.names_below(self.gates.steps.values())

    @cached_property
    def tub_ids(self) -> list[str]:
        """Of the TUBs that its steps rest on."""
        return list(events_by_tub(self.forest, self.names))


@dataclass(frozen=True, eq=False)
class CheckedOutcome(JudgedFigure):
    definition: Outcome
    solution: OutcomeSum
    tubs: Sequence[CheckedTub] = ()
    rests_on_draft: bool = False

    @property
    def id(self) -> str:
        return self.definition.id

    @property
    def title(self) -> str:
        return self.definition.title

    @property
    def document(self) -> EventTree:
        """The event tree that states its requirement, or else the first that lists it."""
        return self.definition.document

    @property
    def frequency(self) -> float | None:
        """Per year, over all event trees."""
        return self.solution.figure

    @property
    def requirement(self) -> float | None:
        return self.definition.requirement

    @property
    def is_harmless(self) -> bool:
        """Whether it is the outcome when nothing fails, and has no requirement. Its causes are then of no interest."""
        return self.requirement is None and self.frequency is not None and self.solution.needs_no_failure
