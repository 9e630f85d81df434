"""Types for arguments and options. They import what they need only when they are used."""

import math
from collections.abc import Mapping, Sequence

import click


class Number(click.ParamType):  # type: ignore[type-arg]  # generic only in the newest Click
    """A number above 0, as documents may spell it. The user may write `unit` after it."""

    name = "number"

    def __init__(self, below: float = math.inf, unit: str = "") -> None:
        self._below = below
        self._unit = unit

    def convert(self, value: object, param: click.Parameter | None, ctx: click.Context | None) -> float:
        from ramsfile.reading import scalars

        try:
            number = scalars.number(str(value).strip().removesuffix(self._unit), self._below)
        except scalars.ScalarError as error:
            self.fail(f'"{value}" {_why_unread(error.values)}', param, ctx)
        if number <= 0:
            self.fail("it must be more than 0.", param, ctx)
        if number >= self._below:
            self.fail(f"it must lie between 0 and {self._below:g}.", param, ctx)
        return number


def _why_unread(readings: Mapping[str, object]) -> str:
    if readings:
        return f"can be read as {readings['whole']} or as {readings['decimal']}. Write one of those."
    return "is not one clear number. Write it like 8760, 0.5 or 1e-4."


class KindChoice(click.Choice):  # type: ignore[type-arg]  # generic only in the newest Click
    """One of the kinds of document."""

    def __init__(self) -> None:
        # Click's own constructor would want the choices now.
        self.case_sensitive = True

    @property
    def choices(self) -> Sequence[str]:  # type: ignore[override]  # Click never sets it again
        from ramsfile.documents.kinds import KINDS

        return tuple(KINDS)
