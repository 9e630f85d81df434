"""A TUB's second opinions, worked out from its `cross_checks`."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ramsfile.base import limits
from ramsfile.base.problems import Problem, RefusalError
from ramsfile.base.texts import Message
from ramsfile.methods import topaas
from ramsfile.methods.opinions import digrel, operation, plausibility, residual
from ramsfile.model.assessments import Assessment
from ramsfile.model.evidence import block_citations
from ramsfile.reading.failure_log import LogSettings, read_failure_log
from ramsfile.reading.sources import Source

if TYPE_CHECKING:
    from ramsfile.methods.opinions.growth import Growth


@dataclass(frozen=True)
class Estimate:
    """A probability per demand by one method, with the interval that the method gives."""

    method: str
    value: float
    low: float | None = None
    high: float | None = None

    @property
    def at_least(self) -> float:
        """What the method shows the probability to be at least. An upper bound alone is no bad news."""
        return self.low or 0.0 if self.method in ("demonstration", "residual_defects") else self.value


@dataclass(frozen=True)
class Digrel:
    baseline: float
    posterior: operation.Posterior
    modes: Mapping[str, float]
    classes: Mapping[str, str]


@dataclass
class Opinions:
    blocks: Mapping[str, Any]
    demonstration: operation.Demonstration | None = None
    update: operation.Posterior | None = None
    growth: "Growth | None" = None
    growth_unit: str = ""
    growth_file: str | None = None
    residual_defects: residual.Bound | None = None
    digrel: Digrel | None = None
    project: plausibility.Plausibility | None = None
    tdt: int | None = None
    prior_refuted: bool = False
    problems: list[Problem] = field(default_factory=list)

    def figure(self, method: str) -> float | None:
        return next((estimate.value for estimate in self.estimates() if estimate.method == method), None)

    def estimates(self) -> Iterator[Estimate]:
        if shown := self.demonstration:
            yield Estimate("demonstration", shown.upper_95, shown.lower_95, shown.upper_95)
        for method, posterior in (("update", self.update), ("digrel", self.digrel and self.digrel.posterior)):
            if posterior:
                yield Estimate(method, posterior.mean, posterior.lower_95, posterior.upper_95)
        if self.growth and self.growth.fits:
            best = self.growth.fits[0]
            yield from self._converted("growth", self.growth_unit, best.rate, best.lower_95, best.upper_95)
        if bound := self.residual_defects:
            yield from self._converted("residual_defects", bound.unit, bound.worst, bound.best, bound.worst)

    def _converted(self, method: str, unit: str, *rates: float) -> Iterator[Estimate]:
        value, low, high = (
            residual.per_demand(rate, unit, self.blocks[method].get("demands_per_year")) for rate in rates
        )
        if value is not None:
            yield Estimate(method, value, low, high)


def second_opinions(tub: Assessment, topaas_q: float | None, source: Source) -> Opinions:
    opinions = Opinions(tub.data.get("cross_checks", {}))
    for name, work_out in _METHODS.items():
        if name in opinions.blocks and not any(path[:2] == ("cross_checks", name) for path in tub.document.rejected):
            try:
                work_out(_Input(tub, name, opinions.blocks[name], topaas_q, source), opinions)
            except RefusalError as refusal:
                # A fault in a second opinion costs that opinion, and not the TOPAAS score.
                opinions.problems.append(refusal.problem.about(tub.id).at_level("error"))
    return opinions


def used_twice(tub: Assessment) -> list[str]:
    """The evidence behind the demands of `operation` that also earns a favourable answer on field data."""
    entry, values = tub.entries.get("field_data"), topaas.values_of(tub.method, tub.answers)
    if entry is None or not values or values["field_data"] >= 0:
        return []
    demands = {citation.item for citation in block_citations(tub.document) if citation.path[1] == "operation"}
    return sorted(demands & {citation.item for cited in entry.citations.values() for citation in cited})


@dataclass(frozen=True)
class _Input:
    tub: Assessment
    name: str
    block: Any
    topaas_q: float | None
    source: Source

    def refusal(self, cause: str, key: str = "", /, **values: object) -> RefusalError:
        place = self.tub.document.place("cross_checks", self.name, key)
        return RefusalError(f"invalid-cross-check.{cause}", place, block=self.name, **values)

    def one_of(self, *keys: str) -> str:
        given = [key for key in keys if key in self.block]
        if len(given) != 1:
            raise self.refusal("one-of", given[-1] if given else "", keys=keys)
        return given[0]


def _operation(given: _Input, opinions: Opinions) -> None:
    demands, failures, q = given.block["demands"], given.block["failures"], given.topaas_q
    if failures > demands:
        raise given.refusal("failures", "failures", failures=failures, demands=demands)
    opinions.demonstration = operation.demonstrate(demands, failures, q)
    if q is not None:
        opinions.update = operation.update({q: 1}, demands, failures, _prior_strength(opinions))
        opinions.prior_refuted = opinions.demonstration.lower_95 > q


def _prior_strength(opinions: Opinions) -> float:
    return float(opinions.blocks.get("operation", {}).get("prior_strength", operation.DEFAULT_PRIOR_STRENGTH))


def _growth(given: _Input, opinions: Opinions) -> None:
    from ramsfile.methods.opinions.growth import analyse

    place = given.tub.document.place("cross_checks", "growth", "file")
    opinions.growth_file = file = given.source.find(given.block["file"], place)
    settings = LogSettings(place, *(given.block.get(key) for key in ("unit", "start", "end", "duration")))
    log = read_failure_log(file, given.source.read(file, limits.DATA_BYTES), settings)
    opinions.growth, opinions.growth_unit = analyse(log.failures), log.unit


def _residual_defects(given: _Input, opinions: Opinions) -> None:
    block, unit = given.block, given.one_of("years", "hours", "demands")
    defects = block[given.one_of("defects", "defects_per_kloc")]
    if "defects_per_kloc" in block:
        if given.tub.lines is None:
            raise given.refusal("needs", "defects_per_kloc", what=Message("words.size-of-tub"))
        defects *= given.tub.lines / 1000
    target = block.get("target", given.tub.data.get("requirement") if unit == "demands" else None)
    if "sil" in block:
        target = residual.sil_target(block[given.one_of("sil", "target")], unit)
    opinions.residual_defects = residual.Bound(defects, block[unit], unit, block.get("failures_per_fix", 1), target)


def _digrel(given: _Input, opinions: Opinions) -> None:
    verification = {int(level): weight for level, weight in _distribution(given, "verification").items()}
    cells = digrel.cells(verification, _distribution(given, "complexity"))
    if "operation" in opinions.blocks and opinions.demonstration is None:
        return  # the figure would leave out failures that were meant to count
    seen = opinions.demonstration
    baseline = sum(mean * weight for mean, weight in cells.items())
    posterior = operation.update(
        cells, seen.demands if seen else 0, seen.failures if seen else 0, _prior_strength(opinions)
    )
    if not seen:
        posterior = operation.Posterior(baseline, posterior.lower_95, posterior.upper_95)
    whole = posterior.mean if given.tub.quantified_by == "digrel" else baseline
    modes = digrel.failure_modes(whole, given.block["fatal_fraction"]) if "fatal_fraction" in given.block else {}
    opinions.digrel = Digrel(baseline, posterior, modes, digrel.istec_classes(given.block.get("logic_diagram", {})))


def _distribution(given: _Input, key: str) -> dict[Any, float]:
    value = given.block[key]
    if not isinstance(value, dict):
        return {value: 1.0}
    weights = {name: weight for name, weight in value.items() if not name.startswith("x_")}
    if not math.isclose(sum(weights.values()), 1, abs_tol=1e-6):
        raise given.refusal("distribution", key, key=key, total=f"{sum(weights.values()):g}")
    return weights


def _project(given: _Input, opinions: Opinions) -> None:
    figures = {key: value for key, value in given.block.items() if isinstance(value, int | float)}
    if lines := figures.get("lines", given.tub.lines):
        figures["lines"] = lines
    language = given.block.get("language", given.tub.field("size", "language"))
    own_factor = None if "language" in given.block else given.tub.field("size", "lines_per_function_point")
    factor = given.tub.method.lines_per_function_point.get(language, own_factor)
    points = figures.get("function_points") or (lines / factor if lines and factor else None)
    if points is None:
        too_little = given.refusal("needs", what=Message("words.size-of-project")).problem
        opinions.problems.append(too_little.about(given.tub.id).at_level("warning"))
    else:
        opinions.project = plausibility.compare(given.block.get("category", "systems"), points, figures)


def _tdt(given: _Input, opinions: Opinions) -> None:
    opinions.tdt = math.prod(given.block)


_METHODS = {
    "operation": _operation,
    "growth": _growth,
    "residual_defects": _residual_defects,
    "digrel": _digrel,
    "project": _project,
    "tdt": _tdt,
}
