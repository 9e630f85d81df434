"""The text keys for the terms of the second opinions."""

from collections.abc import Iterator

from ramsfile.base.resources import method_data
from ramsfile.base.texts import TextKeys
from ramsfile.methods.opinions.digrel import FAILURE_MODES
from ramsfile.model.trees.software import UNFORESEEN
from ramsfile.reading.log_columns import UNITS

_TABLES = "second-opinions.yaml"


def _istec_measures() -> list[str]:
    """Those that are counted, and the two that each join a pair of them."""
    return [*method_data(_TABLES)["istec"], "signals", "neighbours"]


def _istec_classes() -> Iterator[str]:
    for classes in method_data(_TABLES)["istec"].values():
        yield from classes


UNIT_SINGULAR = TextKeys("opinions.unit.{}", UNITS)
UNIT_PLURAL = TextKeys("opinions.units.{}", UNITS)
MODE_NAMES = TextKeys("opinions.mode.{}", (*FAILURE_MODES, UNFORESEEN))
ISTEC_NAMES = TextKeys("opinions.istec.{}", _istec_measures)
CLASS_NAMES = TextKeys("opinions.class.{}", _istec_classes)
CATEGORY_NAMES = TextKeys("opinions.category.{}", lambda: method_data(_TABLES)["benchmarks"])
GROWTH_MODEL_NAMES = {
    "goel-okumoto": "opinions.model.goel-okumoto",
    "delayed-s-shaped": "opinions.model.delayed-s-shaped",
    "musa-okumoto": "opinions.model.musa-okumoto",
}
