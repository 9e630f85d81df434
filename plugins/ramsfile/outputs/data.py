"""Results as JSON and CSV. Programs rely on these shapes: add fields, and never change one."""

import json
import math
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from fractions import Fraction
from typing import TYPE_CHECKING

from ramsfile.methods.topaas import Span, Spans
from ramsfile.model.resolved import ResolvedTub
from ramsfile.model.use import may_fail_unnoticed, use_of
from ramsfile.outputs.opinions_data import opinions_data
from ramsfile.outputs.serialising import Json, as_csv, as_json
from ramsfile.results.calibration import calibration_of
from ramsfile.results.defaults import DefaultEffect
from ramsfile.results.sensitivity import SoftwareEffect
from ramsfile.results.solving import Solved
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub

if TYPE_CHECKING:
    from ramsfile.methods.trees.solver import Importance

_CSV_FIELDS = (
    "id",
    "title",
    "score",
    "score_decimal",
    "exponent",
    "q",
    "q_unrounded",
    "quantified_by",
    "requirement",
    "meets_requirement",
    "provisional",
    "draft",
    "indication",
    "substantiated_score",
    "best_score",
    "worst_score",
)
_SCORE_DECIMALS = 4


def scores_json(tubs: Sequence[CheckedTub]) -> str:
    """One TUB a line: with indentation, Python's JSON writer is several times slower."""
    lines = [as_json(tub_data(tub), indent=None).rstrip() for tub in tubs]
    rest = ""
    if calibration := calibration_of(tubs):
        figures = {"pairs": len(calibration.pairs), "bias": calibration.bias, "correlation": calibration.correlation}
        rest = f', "calibration": {json.dumps(figures)}'
    return '{"tubs": [\n' + ",\n".join(lines) + "\n]" + rest + "}\n"


def scores_csv(tubs: Sequence[CheckedTub], aspects: Iterable[str]) -> str:
    """One row for each TUB: its main figures, and then its answer to each of `aspects`."""
    keys = list(aspects)
    rows: list[list[object]] = [[*_CSV_FIELDS, *keys]]
    for tub in tubs:
        figures = map(_main_figures(tub).get, _CSV_FIELDS)
        answers = map(tub.resolved.answers.get, keys)
        rows.append([*figures, *answers])
    return as_csv(rows)


def tub_data(tub: CheckedTub) -> Json:
    """All results of one TUB."""
    aspects = {key: _aspect_data(tub, key) for key in tub.resolved.method.aspects}
    return {
        **_main_figures(tub),
        "file": tub.document.file,
        "aspects": aspects,
        "undocumented": [key for key in aspects if key in tub.undocumented],
        "dimensions": _dimensions_data(tub.spans),
        "margins": asdict(tub.margins) if tub.margins else None,
        "cross_checks": opinions_data(tub.opinions),
        "use": _use_data(tub.resolved),
    }


def _use_data(tub: ResolvedTub) -> Json:
    use = use_of(tub)
    return {"per_year": use.per_year, "frequent": use.is_frequent, "may_fail_unnoticed": may_fail_unnoticed(tub)}


def _main_figures(tub: CheckedTub) -> Json:
    return {
        "id": tub.id,
        "title": tub.title,
        "score": tub.score,
        "score_decimal": _decimal(tub.score),
        "exponent": tub.exponent,
        "q": tub.q,
        "q_unrounded": tub.q_unrounded,
        "quantified_by": tub.quantified_by,
        "topaas_q": tub.topaas_q,
        "requirement": tub.requirement,
        "meets_requirement": tub.meets_requirement,
        "provisional": tub.provisional,
        "draft": tub.draft,
        "indication": tub.is_indication,
        "substantiated_score": tub.substantiated_score,
        **_best_and_worst(tub.total_span),
    }


def _decimal(score: Fraction | None) -> float | None:
    if score is None:
        return None
    return round(float(score), _SCORE_DECIMALS)


def _best_and_worst(span: Span | None) -> Json:
    if span is None:
        return {"best_score": None, "worst_score": None}
    return {"best_score": span.best, "worst_score": span.worst}


def _aspect_data(tub: CheckedTub, key: str) -> Json:
    answer = tub.resolved.answers.get(key)
    data: Json = {"answer": answer, "option": None, "value": tub.values.get(key), "from": None}
    if answer:
        entry = tub.resolved.entries[key]
        data["option"] = entry.aspect.answers[answer].option
        data["from"] = entry.origin.id
    return data


def _dimensions_data(spans: Spans | None) -> Json | None:
    if spans is None:
        return None
    return {name: asdict(span) for name, span in spans.dimensions.items()}


def tree_data(tree: CheckedTree, cut_sets: bool = True) -> Json:
    """All results of one fault tree. Without `cut_sets`, those are not worked out."""
    return {
        "id": tree.id,
        "title": tree.title,
        "probability": tree.probability,
        "average": tree.average,
        "requirement": tree.requirement,
        "meets_requirement": tree.meets_requirement,
        "provisional": tree.provisional,
        "draft": tree.draft,
        **_cut_sets_data(tree, cut_sets),
        **causes_data(tree.solution, tree.software),
        "signals": [_signal_data(tree, each) for each in tree.defaults],
    }


def causes_data(solution: Solved, software: SoftwareEffect) -> Json:
    """What a top event or an outcome depends on."""
    return {
        "negated_events_dropped": solution.has_negation,
        "single_points": solution.single_points,
        "software_share": software.share,
        "importance": [_importance_data(each) for each in solution.importance],
        "sensitivity": [asdict(each) for each in software.by_tub.values()],
        "all_tubs": _named_pair(("better", "worse"), software.all_moved),
        "band": _named_pair(("best", "worst"), software.band),
    }


def _signal_data(tree: CheckedTree, effect: DefaultEffect) -> Json:
    name = effect.signal.name.removeprefix(f"{tree.id}.")
    return {"id": name, **asdict(effect.present), "other_default": asdict(effect.other)}


def _cut_sets_data(tree: CheckedTree, wanted: bool) -> Json:
    if not wanted or tree.solution.cut_sets is None:
        return {"cut_set_count": None, "cut_sets": []}
    sets = tree.solution.cut_sets
    return {"cut_set_count": sets.count, "cut_sets": [asdict(each) for each in sets.most_probable]}


def _importance_data(importance: "Importance") -> Json:
    return {
        "event": importance.event,
        "probability": importance.probability,
        "birnbaum": importance.birnbaum,
        "fussell_vesely": importance.fussell_vesely,
        "raw": _finite(importance.raw),
        "rrw": _finite(importance.rrw),
    }


def _named_pair(names: tuple[str, str], pair: tuple[float, float] | None) -> Json | None:
    if pair is None:
        return None
    return dict(zip(names, pair, strict=True))


def _finite(value: float | None) -> float | None:
    """JSON has no infinity."""
    if value is None or not math.isfinite(value):
        return None
    return value
