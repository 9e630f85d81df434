"""Which units count for a `code` entry."""

from collections.abc import Iterable, Sequence

from ramsfile.authoring.measuring.files import MeasuredFile
from ramsfile.authoring.measuring.units import Unit
from ramsfile.base.problems import Place, RefusalError, suggestion

_WITH_MEMBERS = ".*"


def units_named(names: Iterable[str], units: Sequence[Unit], place: Place) -> list[Unit]:
    """The units that `functions` names, each once."""
    found: list[Unit] = []
    for name in names:
        matches = _matches(name, units)
        if not matches:
            hint = suggestion(name, (unit.title for unit in units))
            raise RefusalError("unknown-function", place, name=name, hint=hint)
        found += matches
    return list(dict.fromkeys(found))


def _matches(written: str, units: Sequence[Unit]) -> list[Unit]:
    name = written.removesuffix(_WITH_MEMBERS)
    wants_members = name != written
    named = [unit for unit in units if _is_called(unit, name)]
    owners = tuple(unit.name.casefold() + "." for unit in named if wants_members or unit.only_holds)
    return named + [unit for unit in units if unit.name.casefold().startswith(owners)]


def _is_called(unit: Unit, name: str) -> bool:
    """The names of its owners may be left out."""
    title = unit.title.casefold()
    name = name.casefold()
    return title == name or title.endswith(("." + name, "::" + name))


def repeated_units(files: Sequence[MeasuredFile]) -> set[Unit]:
    """The further copies of what an engineering tool puts in each export that uses it."""
    seen: set[tuple[str, int | None, int | None]] = set()
    repeated: set[Unit] = set()
    for file in files:
        shared = {unit: (unit.name, unit.lines, unit.mccabe) for unit in file.counted.units if unit.is_shared}
        repeated.update(unit for unit, key in shared.items() if key in seen)
        seen.update(shared.values())
    return repeated
