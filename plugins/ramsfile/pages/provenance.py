"""Where something comes from: its commit or its line, linked to the repository if that is known."""

import re
from functools import cache
from urllib.parse import quote

from ramsfile.base.problems import Place
from ramsfile.base.words import one_line
from ramsfile.pages import content as c
from ramsfile.pages.wording import Wording
from ramsfile.reading.git import Commit
from ramsfile.reading.sources import Source
from ramsfile.review.history import History, Origin

# A clone address may carry a token before its host, which no page should show.
_TOKEN_OR_SUFFIX = re.compile(r"(?<=://)[^/]*@|(?:\.git)?/*$")
_WITHOUT_COMMIT = {"uncommitted": "pages.history.uncommitted", "cut": "pages.history.cut"}


class Provenance:
    def __init__(self, t: Wording, history: History, source: Source, repository: str | None) -> None:
        self._t = t
        self._history = history
        self._source = source
        self._repository = _TOKEN_OR_SUFFIX.sub("", repository or "")
        self.origin = cache(self._origin)
        """A commit with its author and date, or why there is none."""

    def commit(self, commit: Commit) -> c.Text:
        short = c.Code(commit.short)
        if not self._repository:
            return short
        return c.Link(short, f"{self._repository}/commit/{commit.id}")

    def place(self, place: Place) -> c.Text:
        """A file and a line. It is a link only if the repository has that file as it now is."""
        text = one_line(str(place))
        head = self._history.head
        if not self._repository or head is None or place.file in self._history.changed_files:
            return text
        path = quote(self._source.in_repository(place.file), errors="replace")
        return c.Link(text, f"{self._repository}/blob/{head.id}/{path}?plain=1#L{place.line}")

    def revision(self) -> c.Text:
        """The commit from which the pages are built."""
        head = self._history.head
        if head is None:
            return self._t.show(self._history.log.why_none)
        text = [self.commit(head), f", {self._t.day(head.date)}"]
        if self._history.uncommitted:
            text += [" ", self._t.badge("uncommitted", "caution")]
        return text

    def _origin(self, origin: Origin) -> c.Text:
        if isinstance(origin, str):
            return self._t(_WITHOUT_COMMIT[origin])
        return [self.commit(origin), f", {origin.author}, {self._t.day(origin.date)}"]
