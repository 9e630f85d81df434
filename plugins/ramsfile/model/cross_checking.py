"""Works out a TUB's second opinions from its `cross_checks`."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from ramsfile.base import limits
from ramsfile.base.problems import Problem, RefusalError, problem
from ramsfile.base.texts import Message
from ramsfile.documents.cross_checks import (
    CrossChecks,
    DigrelCheck,
    ExpertCheck,
    GrowthCheck,
    OperationCheck,
    ProjectCheck,
    ResidualDefectsCheck,
)
from ramsfile.methods import topaas
from ramsfile.methods.opinions import digrel, operation, plausibility, residual
from ramsfile.model.opinions import Digrel, Opinions
from ramsfile.model.resolved import ResolvedTub
from ramsfile.reading.sources import Source

Check = TypeVar("Check")


def second_opinions(
    tub: ResolvedTub, topaas_q: float | None, source: Source, given: CrossChecks | None = None
) -> Opinions:
    """`given` takes the place of the TUB's own `cross_checks`."""
    return _CrossChecker(tub, given or tub.document.cross_checks, topaas_q, source).run()


def used_twice(tub: ResolvedTub) -> list[str]:
    """The evidence behind the demands of `operation` that also earns a favourable answer on field data."""
    values = topaas.values_of(tub.method, tub.answers)
    if not values or values["field_data"] >= 0:
        return []
    for_demands = {citation.item for citation in tub.document.citations_at("cross_checks", "operation")}
    for_field_data = {citation.item for citation in tub.citations if citation.aspect == "field_data"}
    return sorted(for_demands & for_field_data)


class _CrossChecker:
    def __init__(self, tub: ResolvedTub, given: CrossChecks, topaas_q: float | None, source: Source) -> None:
        self.tub = tub
        self.given = given
        self.topaas_q = topaas_q
        self.source = source
        self.opinions = Opinions(self.given)

    def run(self) -> Opinions:
        self._try("operation", self.given.operation, self._operation)
        self._try("growth", self.given.growth, self._growth)
        self._try("residual_defects", self.given.residual_defects, self._residual_defects)
        self._try("digrel", self.given.digrel, self._digrel)
        self._try("project", self.given.project, self._project)
        self._try("expert", self.given.expert, self._expert)
        self._try("tdt", self.given.tdt, self._tdt)
        return self.opinions

    def _try(self, name: str, check: Check | None, work_out: Callable[[Check], None]) -> None:
        if check is None or self.tub.document.has_rejected("cross_checks", name):
            return
        try:
            work_out(check)
        except RefusalError as refusal:
            # A fault in a second opinion costs that opinion, and not the TOPAAS score.
            self._report(refusal.problem.at_level("error"))

    def _report(self, found: Problem) -> None:
        self.opinions = replace(self.opinions, problems=(*self.opinions.problems, found.about(self.tub.id)))

    def _refusal(self, key: str, check: str, field: str = "", /, **values: object) -> RefusalError:
        place = self.tub.document.place("cross_checks", check, field)
        return RefusalError(key, place, block=check, **values)

    def _operation(self, check: OperationCheck) -> None:
        demands = check.demands
        failures = check.failures
        if failures > demands:
            key = "invalid-cross-check.failures"
            raise self._refusal(key, "operation", "failures", failures=failures, demands=demands)
        shown = operation.demonstrate(demands, failures, self.topaas_q)
        self.opinions = replace(self.opinions, demonstration=shown)
        if self.topaas_q is not None:
            update = operation.update({self.topaas_q: 1}, demands, failures, check.prior_strength)
            self.opinions = replace(self.opinions, update=update, prior_refuted=shown.lower_95 > self.topaas_q)

    def _growth(self, check: GrowthCheck) -> None:
        from ramsfile.methods.opinions.growth import analyse
        from ramsfile.reading.failure_log import LogSettings, read_failure_log

        place = self.tub.document.place("cross_checks", "growth", "file")
        file = self.source.find(check.file, place)
        # Noted before it is read: a log with a fault in it is still a part of the TUB.
        self.opinions = replace(self.opinions, growth_file=file)
        settings = LogSettings(place, check.unit, check.start, check.end, check.duration, check.counts, check.encoding)
        log = read_failure_log(file, self.source.read(file, limits.DATA_BYTES), settings)
        for notice in log.notices:
            self._report(notice)
        self.opinions = replace(self.opinions, growth=analyse(log.failures), growth_unit=log.unit)
        if log.may_be_totals:
            self.opinions = replace(self.opinions, growth_may_be_totals=True)
            self._report(problem("unclear-counts", place))

    def _residual_defects(self, check: ResidualDefectsCheck) -> None:
        unit, period = self._one_of(years=check.years, hours=check.hours, demands=check.demands)
        defects = self._defects(check)
        density = defects / self.tub.lines if self.tub.lines else None
        bound = residual.Bound(defects, period, unit, check.failures_per_fix, self._target(check, unit), density)
        self.opinions = replace(self.opinions, residual_defects=bound)

    def _defects(self, check: ResidualDefectsCheck) -> float:
        key, figure = self._one_of(defects=check.defects, defects_per_kloc=check.defects_per_kloc)
        if key == "defects":
            return figure
        if self.tub.lines is None:
            raise self._refusal("invalid-cross-check.needs", "residual_defects", key, what=Message("words.size-of-tub"))
        return figure * (self.tub.lines / 1000)

    def _target(self, check: ResidualDefectsCheck, unit: str) -> float | None:
        if check.sil is not None:
            self._one_of(sil=check.sil, target=check.target)
            return residual.sil_target(check.sil, unit)
        if check.target is None and unit == "demands":
            return self.tub.document.requirement
        return check.target

    def _one_of(self, **figures: float | None) -> tuple[str, float]:
        """The one key of `residual_defects` that is given, and its figure."""
        given = {key: figure for key, figure in figures.items() if figure is not None}
        if len(given) != 1:
            last = next(reversed(given), "")
            raise self._refusal("invalid-cross-check.one-of", "residual_defects", last, keys=list(figures))
        return given.popitem()

    def _digrel(self, check: DigrelCheck) -> None:
        levels = self._weights("verification", check.verification)
        verification = {int(level): weight for level, weight in levels.items()}
        cells = digrel.cells(verification, self._weights("complexity", check.complexity))
        if self.given.operation and self.opinions.demonstration is None:
            return  # the figure would leave out failures that were meant to count
        baseline = sum(mean * weight for mean, weight in cells.items())
        posterior = self._digrel_posterior(cells, baseline)
        classes = digrel.istec_classes(check.logic_diagram)
        self.opinions = replace(self.opinions, digrel=Digrel(baseline, posterior, classes))

    def _digrel_posterior(self, cells: Mapping[float, float], baseline: float) -> operation.Posterior:
        if seen := self.opinions.demonstration:
            return operation.update(cells, seen.demands, seen.failures, self.given.prior_strength)
        prior = operation.update(cells, 0, 0, self.given.prior_strength)
        return replace(prior, mean=baseline)

    def _weights(self, key: str, value: int | str | Mapping[str, float]) -> Mapping[Any, float]:
        """One value has all the weight."""
        if isinstance(value, int | str):
            return {value: 1.0}
        total = sum(value.values())
        if not math.isclose(total, 1, abs_tol=1e-6):
            raise self._refusal("invalid-cross-check.distribution", "digrel", key, key=key, total=f"{total:g}")
        return value

    def _project(self, check: ProjectCheck) -> None:
        lines = check.lines or self.tub.lines
        points = check.function_points or self._function_points(check, lines)
        if points is None:
            refusal = self._refusal("invalid-cross-check.needs", "project", what=Message("words.size-of-project"))
            self._report(refusal.problem.at_level("warning"))
            return
        figures = check.figures()
        if lines:
            figures["lines"] = lines
        self.opinions = replace(self.opinions, project=plausibility.compare(check.category, points, figures))

    def _function_points(self, check: ProjectCheck, lines: int | None) -> float | None:
        listed = self.tub.method.lines_per_function_point
        size = self.tub.given("size")
        factor: float | None
        if check.language:
            factor = listed.get(check.language)
        else:
            factor = listed.get(size.language or "", size.lines_per_function_point)
        if not lines or not factor:
            return None
        return lines / factor

    def _expert(self, check: ExpertCheck) -> None:
        self.opinions = replace(self.opinions, expert=check.q)

    def _tdt(self, factors: tuple[int, ...]) -> None:
        self.opinions = replace(self.opinions, tdt=math.prod(factors))
