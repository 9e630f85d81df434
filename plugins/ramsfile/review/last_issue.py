"""What has changed since the report was last issued."""

from dataclasses import dataclass

from ramsfile.base.errors import RamsFileError
from ramsfile.reading.git import Git
from ramsfile.reading.revisions import Objects
from ramsfile.results.analysis import Analysis
from ramsfile.review.diff import Difference, difference_between
from ramsfile.review.history import History
from ramsfile.review.sides import Sides, side_at, side_of


@dataclass(frozen=True)
class SinceLastIssue:
    tag: str | None
    difference: Difference
    """Its `base` is the commit of the last issue."""


def since_last_issue(analysis: Analysis, history: History, revision: str | None) -> SinceLastIssue | None:
    """`revision` is that of the last issue, by default the last tag before this one. None if there is no such tag."""
    revision = revision or _last_tagged(history)
    if revision is None:
        return None
    location = history.location
    if location is None or location.repository is None or history.head is None:
        raise RamsFileError.saying("messages.git.since")
    with Git(location.repository) as git:
        base = git.resolve(revision)
        before = side_at(Objects(git), base, location, analysis.language)
        difference = difference_between(Sides(before, side_of(analysis)), base, None)
    tags = [tag.name for tag, commit in history.tags if commit.id == base]
    return SinceLastIssue(max(tags, default=None), difference)


def _last_tagged(history: History) -> str | None:
    """A tag on this very commit names this issue, unless there are changes on top of it."""
    for _, commit in reversed(history.tags):
        if history.uncommitted or commit != history.head:
            return commit.id
    return None
