"""All that the pages need from git: the log, the tags, the signatures, and what is not committed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from ramsfile.model.approvals import Approval
from ramsfile.model.evidence import Evidence
from ramsfile.model.library import Library
from ramsfile.model.meaning import evidence_parts
from ramsfile.reading.git import Commit, Git, Signature, Tag
from ramsfile.reading.git_process import GitError
from ramsfile.reading.locate import Location
from ramsfile.reading.revisions import Objects
from ramsfile.results.analysis import Analysis
from ramsfile.results.tubs import CheckedTub
from ramsfile.review.log import Log, replayed
from ramsfile.review.stages import Stage
from ramsfile.review.states import part_of_approval
from ramsfile.review.working_tree import changed_files

Origin = Commit | Literal["uncommitted", "cut"]
"""`cut`: before the first commit of a shallow clone."""


@dataclass(frozen=True)
class History:
    log: Log = field(default_factory=Log)
    tags: Sequence[tuple[Tag, Commit]] = ()
    signatures: Mapping[str, Signature] = field(default_factory=dict)
    """Of the commits that added an approval."""
    changed_files: frozenset[str] = frozenset()
    """Those that are not as HEAD has them, and the documents that rest on those."""
    location: Location | None = None

    @property
    def head(self) -> Commit | None:
        return self.log.head

    @property
    def uncommitted(self) -> bool:
        return bool(self.changed_files)

    def origin_of(self, tub: CheckedTub, parts: Iterable[str]) -> Origin:
        """The last commit that changed any of these parts."""
        present = tub.scored.meaning.parts
        return self._origin(tub.document.file, {name: present.get(name) for name in parts})

    def origin_of_evidence(self, item: Evidence) -> Origin:
        """The last commit that changed an item or its file."""
        return self._origin(item.register.file, evidence_parts(item))

    def origin_of_approval(self, file: str, approval: Approval) -> Origin:
        return self._origin(file, {part_of_approval(approval): True})

    def _origin(self, file: str, parts: Mapping[str, Any]) -> Origin:
        record = self.log.record_of(file)
        if record is None or any(record.state.parts.get(name) != value for name, value in parts.items()):
            return "uncommitted"
        commits = list(filter(None, map(record.since.get, parts)))
        if not commits:
            return "cut"
        return max(commits, key=lambda commit: commit.number)


def log_of(location: Location, library: Library) -> Log:
    if location.repository is None:
        return Log()
    try:
        with Git(location.repository) as git:
            return _log(Objects(git), _commits(git), library)
    except GitError as error:
        return Log(trouble=error.message)


def history_of(location: Location, analysis: Analysis) -> History:
    if location.repository is None:
        return History()
    try:
        with Git(location.repository) as git:
            return replace(_history(Objects(git), _commits(git), analysis), location=location)
    except GitError as error:
        return History(Log(trouble=error.message))


def _commits(git: Git) -> list[Commit]:
    head = git.head()
    if head is None:
        return []
    return git.commits(head)


def _log(objects: Objects, commits: Sequence[Commit], library: Library) -> Log:
    if not commits:
        return Log()
    return replayed(objects, commits, library)


def _history(objects: Objects, commits: Sequence[Commit], analysis: Analysis) -> History:
    log = _log(objects, commits, analysis.library)
    if log.head is None:
        return History()
    return History(
        log=log,
        tags=_tags(objects.git, commits),
        signatures=objects.git.signatures(_commits_of_approvals(log.last)),
        changed_files=frozenset(changed_files(objects, log.last, analysis)),
    )


def _tags(git: Git, commits: Sequence[Commit]) -> list[tuple[Tag, Commit]]:
    by_id = {commit.id: commit for commit in commits}
    tags = [(tag, by_id[tag.commit]) for tag in git.tags(commits[-1].id) if tag.commit in by_id]
    return sorted(tags, key=lambda each: each[1].number)


def _commits_of_approvals(head: Stage) -> list[str]:
    ids = set()
    for record in head.records.values():
        for part in record.state.approvals:
            if commit := record.since.get(part):
                ids.add(commit.id)
    return sorted(ids)
