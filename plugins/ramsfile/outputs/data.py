"""Results as JSON and CSV. Programs rely on these shapes: add fields, and never change one."""

import csv
import io
import json
import math
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from fractions import Fraction
from typing import Any

from ramsfile.model.opinions import Opinions
from ramsfile.results.findings import Finding
from ramsfile.results.trees import CheckedTree
from ramsfile.results.tubs import CheckedTub

Json = dict[str, Any]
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


def as_json(data: object, indent: int | None = 2) -> str:
    """Fractions are strings in lowest terms."""
    return json.dumps(data, indent=indent, allow_nan=False, default=_fraction_text) + "\n"


def _fraction_text(value: object) -> str:
    if isinstance(value, Fraction):
        return str(value)
    raise TypeError(f"no JSON for {value!r}")


def findings_data(findings: Iterable[Finding]) -> list[Json]:
    return [asdict(finding) for finding in findings]


def _headline(tub: CheckedTub) -> Json:
    span = tub.total_span
    return {
        "id": tub.id,
        "title": tub.title,
        "score": tub.score,
        "score_decimal": None if tub.score is None else round(float(tub.score), 4),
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
        "best_score": span and span.best,
        "worst_score": span and span.worst,
    }


def tub_data(tub: CheckedTub) -> Json:
    aspects = {}
    for key, aspect in tub.resolved.method.aspects.items():
        answer = tub.resolved.answers.get(key)
        aspects[key] = {
            "answer": answer,
            "option": aspect.answers[answer].option if answer else None,
            "value": tub.values.get(key),
            "from": tub.resolved.entries[key].origin.id if answer else None,
        }
    return {
        **_headline(tub),
        "file": tub.document.file,
        "aspects": aspects,
        "undocumented": [key for key in aspects if key in tub.undocumented],
        "dimensions": tub.spans and {name: asdict(span) for name, span in tub.spans.dimensions.items()},
        "margins": tub.margins and asdict(tub.margins),
        "cross_checks": _opinions_data(tub.opinions),
    }


def _opinions_data(opinions: Opinions) -> Json:
    found: Json = {name: asdict(value) for name in ("demonstration", "update") if (value := getattr(opinions, name))}
    if opinions.update:
        found["update"]["prior_refuted"] = opinions.prior_refuted
    if growth := opinions.growth:
        found["growth"] = {
            "laplace": growth.laplace,
            "failures": growth.failures.total,
            "unit": opinions.growth_unit,
            "no_figure": growth.no_figure,
            "best": growth.fits[0].model if growth.fits else None,
            "per_demand": opinions.figure("growth"),
            "models": {
                fit.model: {key: value for key, value in asdict(fit).items() if key != "model"} for fit in growth.fits
            },
        }
    if bound := opinions.residual_defects:
        derived = {name: getattr(bound, name) for name in ("worst", "best", "defects_allowed", "period_needed")}
        found["residual_defects"] = {**asdict(bound), **derived, "per_demand": opinions.figure("residual_defects")}
    if digrel := opinions.digrel:
        found["digrel"] = {
            "baseline": digrel.baseline,
            **asdict(digrel.posterior),
            "modes": digrel.modes,
            "istec": digrel.classes,
        }
    if project := opinions.project:
        found["project"] = {**asdict(project), "flagged": project.flagged}
    return found if opinions.tdt is None else {**found, "tdt": opinions.tdt}


def scores_json(tubs: Iterable[CheckedTub]) -> str:
    # One TUB a line: with indentation, Python's JSON writer is several times slower.
    return '{"tubs": [\n' + ",\n".join(as_json(tub_data(tub), None).rstrip() for tub in tubs) + "\n]}\n"


def scores_csv(tubs: Sequence[CheckedTub], aspects: Iterable[str]) -> str:
    keys = list(aspects)
    rows = ([*map(_headline(tub).get, _CSV_FIELDS), *map(tub.resolved.answers.get, keys)] for tub in tubs)
    return as_csv([[*_CSV_FIELDS, *keys], *rows])


def as_csv(rows: Iterable[Iterable[object]]) -> str:
    output = io.StringIO()
    csv.writer(output, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)
    return output.getvalue()


def _csv_cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    # A spreadsheet would run text that starts like a formula; the apostrophe keeps it text.
    return f"'{value}" if isinstance(value, str) and value.startswith(("=", "+", "-", "@")) else value


def tree_data(tree: CheckedTree, cut_sets: bool = True) -> Json:
    sets = tree.solution.cut_sets if cut_sets else None
    return {
        "id": tree.id,
        "title": tree.title,
        "probability": tree.probability,
        "requirement": tree.requirement,
        "meets_requirement": tree.meets_requirement,
        "provisional": tree.provisional,
        "draft": tree.draft,
        "cut_set_count": sets and sets.count,
        "cut_sets": [asdict(each) for each in sets.most_probable] if sets else [],
        "negated_events_dropped": tree.solution.has_negation,
        "single_points": tree.solution.single_points,
        "software_share": tree.software.share,
        "importance": [
            {
                "event": each.event,
                "probability": each.probability,
                "birnbaum": each.birnbaum,
                "fussell_vesely": each.fussell_vesely,
                "raw": _finite(each.raw),
                "rrw": _finite(each.rrw),
            }
            for each in tree.solution.importance
        ],
        "sensitivity": [asdict(each) for each in tree.software.by_tub.values()],
        "all_tubs": tree.software.all_moved and dict(zip(("better", "worse"), tree.software.all_moved, strict=True)),
        "band": tree.software.band and dict(zip(("best", "worst"), tree.software.band, strict=True)),
    }


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None
