"""Types for arguments and options. They import what they need only when they are used."""

import math
from collections.abc import Sequence

import click

from ramsfile.cli import speaking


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
            key = "messages.number.ambiguous" if error.values else "messages.number.unclear"
            self.fail(speaking.language()(key, **{**error.values, "value": str(value)}), param, ctx)
        if number <= 0:
            self.fail(speaking.language()("messages.number.not-positive"), param, ctx)
        if number >= self._below:
            self.fail(speaking.language()("messages.number.too-high", bound=self._below), param, ctx)
        return number


class KindChoice(click.Choice):  # type: ignore[type-arg]  # generic only in the newest Click
    """One of the kinds of document."""

    def __init__(self) -> None:
        # Click's own constructor would want the choices now.
        self.case_sensitive = True

    @property
    def choices(self) -> Sequence[str]:  # type: ignore[override]  # Click never sets it again
        from ramsfile.documents.kinds import KINDS

        return tuple(KINDS)
