"""A TUB's `cross_checks`: the input for second opinions on its Q."""

from collections.abc import Mapping

from msgspec import Struct, structs

from ramsfile.documents.document import Slot
from ramsfile.methods.opinions.operation import DEFAULT_PRIOR_STRENGTH


class OperationCheck(Struct, frozen=True):
    demands: int = 0
    failures: int = 0
    prior_strength: float = DEFAULT_PRIOR_STRENGTH
    evidence: Slot = ()


class GrowthCheck(Struct, frozen=True):
    file: str = ""
    encoding: str | None = None
    unit: str | None = None
    start: str | None = None
    end: str | None = None
    duration: float | None = None
    counts: str | None = None
    demands_per_year: float | None = None
    evidence: Slot = ()


class ResidualDefectsCheck(Struct, frozen=True):
    defects: float | None = None
    defects_per_kloc: float | None = None
    failures_per_fix: float = 1
    years: float | None = None
    hours: float | None = None
    demands: int | None = None
    sil: int | None = None
    target: float | None = None
    demands_per_year: float | None = None
    evidence: Slot = ()


class DigrelCheck(Struct, frozen=True):
    verification: int | Mapping[str, float] = 0
    """A level, or a weight for each level."""
    complexity: str | Mapping[str, float] = "high"
    """A class, or a weight for each class."""
    fatal_fraction: float | None = None
    logic_diagram: Mapping[str, int | float] = {}
    evidence: Slot = ()


class ProjectCheck(Struct, frozen=True):
    category: str = "systems"
    lines: int | None = None
    language: str | None = None
    function_points: float | None = None
    person_months: float | None = None
    staff: float | None = None
    months: float | None = None
    cost: float | None = None
    defects_found: int | None = None
    evidence: Slot = ()

    def figures(self) -> dict[str, float]:
        """The numbers that are given, by their key."""
        return {key: value for key, value in structs.asdict(self).items() if isinstance(value, int | float)}


class ExpertCheck(Struct, frozen=True):
    q: float = 1
    evidence: Slot = ()


class CrossChecks(Struct, frozen=True):
    """Ask the TUB's `has_rejected` before computing with one: a required value that is missing has a default here."""

    operation: OperationCheck | None = None
    growth: GrowthCheck | None = None
    residual_defects: ResidualDefectsCheck | None = None
    digrel: DigrelCheck | None = None
    project: ProjectCheck | None = None
    expert: ExpertCheck | None = None
    tdt: tuple[int, ...] | None = None

    @property
    def prior_strength(self) -> float:
        if self.operation is None:
            return DEFAULT_PRIOR_STRENGTH
        return self.operation.prior_strength
