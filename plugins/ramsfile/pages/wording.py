"""The labels, column headings and badges of the pages."""

from datetime import date

from ramsfile.base.texts import Language
from ramsfile.pages import content as c


class Wording(Language):
    """A language with short ways to the texts that pages use most. Always write `key` out, so that a test finds it."""

    def label(self, key: str) -> str:
        return self(f"pages.label.{key}")

    def left(self, key: str, width: float) -> c.Column:
        """A column of text, headed by a label."""
        return c.Column(self.label(key), width)

    def right(self, key: str, width: float) -> c.Column:
        """A column of figures, headed by a label."""
        return c.Column(self.label(key), width, "right")

    def badge(self, key: str, tone: c.Tone = "neutral") -> c.Badge:
        return c.Badge(self(f"pages.badge.{key}"), tone)

    def day(self, written: str | None) -> str:
        """A year-month-day in words. Empty if there is none."""
        if not written:
            return ""
        return self.show(date.fromisoformat(written))
