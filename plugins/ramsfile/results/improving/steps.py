"""The kinds of step that can lower a figure."""

from collections.abc import Mapping
from dataclasses import dataclass

from ramsfile.documents.answers import AnswerDocument
from ramsfile.documents.document import Document


@dataclass(frozen=True, eq=False)
class BetterAnswers:
    """One better answer in a TUB or a profile, or a set of them."""

    document: AnswerDocument
    answers: Mapping[str, str]
    """By aspect."""
    qs: Mapping[str, float]
    """The new Q of each TUB whose Q moves: the document itself, and its heirs."""


@dataclass(frozen=True, eq=False)
class Demonstration:
    document: Document
    target: float
    demands: int
    """In all, at 95% confidence."""
    more_demands: int
    """Beyond those that the TUB has counted, with no further failure."""
    qs: Mapping[str, float]


@dataclass(frozen=True, eq=False)
class HalvedInterval:
    document: Document
    event: str
    hours: float
    """The new time between tests."""


Step = BetterAnswers | Demonstration | HalvedInterval
