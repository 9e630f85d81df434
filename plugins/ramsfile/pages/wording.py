"""The labels, column headings and badges of the pages."""

from collections.abc import Sequence
from datetime import date

from ramsfile.base.texts import Language
from ramsfile.pages import content as c

_MOST_NAMED = 8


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

    def quoted(self, title: c.Text) -> c.Text:
        """A title within a sentence."""
        before, after = self("words.quoted").split("{title}")
        return [before, title, after]

    def count(self, number: int) -> str:
        """For a sentence: in words up to twelve."""
        words = self("words.counts").split()
        if number < len(words):
            return words[number]
        return self.number(number)

    def counted(self, number: int, singular: str, plural: str, **values: object) -> str:
        """The text of one of two keys. The plural has `{count}`."""
        if number == 1:
            return self(singular, **values)
        return self(plural, count=self.count(number), **values)

    def listed(self, names: Sequence[str], most: int = _MOST_NAMED) -> str:
        """As "a, b and c", or with how many more there are."""
        if len(names) > most:
            return self("verdict.scope.and-more", names=list(names[:most]), count=len(names) - most)
        if len(names) > 1:
            return self("words.one-and-another", first=list(names[:-1]), last=names[-1])
        return "".join(names)

    def titles(self, titles: Sequence[str]) -> str:
        """Listed, each between quotes."""
        return self.listed([self("words.quoted", title=title) for title in titles])
