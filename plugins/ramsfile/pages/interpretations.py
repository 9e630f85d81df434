"""Where we add to the guide or had to choose, and which of those places bear on a RAMS file."""

from collections.abc import Callable

from ramsfile.base.texts import TextKeys
from ramsfile.methods import topaas
from ramsfile.methods.questionnaire import UNKNOWN
from ramsfile.results.tubs import CheckedTub

_SHARED_MCCABE = (30,)
_SHARED_LINES = (5000, 10000)


def _is_scored(tub: CheckedTub) -> bool:
    return tub.score is not None


def _is_rounded(tub: CheckedTub) -> bool:
    return tub.score is not None and tub.score != topaas.exponent_of(tub.score)


def _has_figures(tub: CheckedTub) -> bool:
    return any(entry.lines or entry.mccabe for entry in tub.resolved.code)


def _is_on_a_bound(tub: CheckedTub) -> bool:
    return tub.resolved.mccabe in _SHARED_MCCABE or tub.resolved.lines in _SHARED_LINES


def _has_several_parts(tub: CheckedTub) -> bool:
    return sum(entry.mccabe is not None for entry in tub.resolved.code) > 1


def _has_coverage(tub: CheckedTub) -> bool:
    return tub.resolved.given("testing").coverage is not None


def _answers_any(*aspects: str) -> Callable[[CheckedTub], bool]:
    return lambda tub: any(tub.resolved.answers.get(each, UNKNOWN) != UNKNOWN for each in aspects)


def _lacks_quality_assurance(tub: CheckedTub) -> bool:
    dossier = tub.scored.library.documents.dossier
    return dossier is not None and dossier.quality_assurance is False


def _claims_a_sil(tub: CheckedTub) -> bool:
    return tub.resolved.answers.get("process", "").startswith("sil-")


def _has_a_demonstration(tub: CheckedTub) -> bool:
    return tub.opinions.demonstration is not None


BEARS_ON: dict[str, Callable[[CheckedTub], bool] | None] = {
    "substantiated": _is_scored,
    "rounding": _is_rounded,
    "figures": _has_figures,
    "bounds": _is_on_a_bound,
    "parts": _has_several_parts,
    "coverage": _has_coverage,
    "frequencies": _answers_any("field_data", "monitoring"),
    "culture": _answers_any("culture"),
    "implied": _answers_any("testing", "experience"),
    "quality": _lacks_quality_assurance,
    "lower-sil": _claims_a_sil,
    "table-1": _has_a_demonstration,
    "appendix-c": None,
}
"""Whether each bears on a TUB. None for one that concerns only the guide's own example."""
SUBJECTS = TextKeys("background.choice.{}.subject", BEARS_ON)
CHOICES = TextKeys("background.choice.{}.text", BEARS_ON)
