"""The audit trail: who changed which TUB, when and why."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from ramsfile.model.approvals import Approval
from ramsfile.model.evidence import Evidence
from ramsfile.model.meaning import evidence_parts
from ramsfile.reading.git import Commit, Git, GitError, Tag
from ramsfile.reading.locate import Location
from ramsfile.reading.revisions import Objects
from ramsfile.results.analysis import Analysis
from ramsfile.results.tubs import CheckedTub
from ramsfile.review.changes import Change
from ramsfile.review.replay import Replay, Stage

Origin = Commit | Literal["uncommitted", "cut"]
"""`cut`: before the first commit of a shallow clone."""


@dataclass(frozen=True, slots=True)
class Event:
    commit: Commit
    change: Change


@dataclass
class History:
    head: Commit | None = None
    """None if there is no history: no git, no repository or no commit."""
    trouble: str | None = None
    """What git said, if it failed."""
    shallow: bool = False
    uncommitted: bool = False
    events: list[Event] = field(default_factory=list)
    """Oldest first."""
    by_tub: dict[str, list[Event]] = field(default_factory=dict)
    by_document: dict[str, list[Commit]] = field(default_factory=dict)
    """The commits that changed each task and fault tree, oldest first."""
    commits: list[Commit] = field(default_factory=list)
    """Those that touched the RAMS file, oldest first."""
    tags: list[tuple[Tag, Commit]] = field(default_factory=list)
    signatures: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    changed_files: set[str] = field(default_factory=set)
    last: Stage = field(default_factory=Stage)

    def origin_of(self, tub: CheckedTub, parts: Iterable[str]) -> Origin:
        """The last commit that changed any of these parts."""
        record, present = self.last.records.get(tub.id), tub.scored.meaning.parts
        parts = list(parts)
        if record is None or any(record.state.parts.get(part) != present.get(part) for part in parts):
            return "uncommitted"
        commits = {record.since.get(part) for part in parts}
        return next((event.commit for event in reversed(self.by_tub.get(tub.id, ())) if event.commit in commits), "cut")

    def origin_of_evidence(self, item: Evidence) -> Origin:
        """The last commit that changed an item or its file."""
        parts, commit = self.last.evidence.get(item.id, (None, None))
        return commit or "cut" if parts == evidence_parts(item) else "uncommitted"

    def origin_of_approval(self, file: str, approval: Approval) -> Origin:
        key = file, *approval.key
        return self.last.approvals[key] or "cut" if key in self.last.approvals else "uncommitted"


def history_of(location: Location, analysis: Analysis) -> History:
    if location.repository is None:
        return History()
    try:
        with Git(location.repository) as git:
            head = git.head()
            return _read(git, head, analysis) if head else History()
    except GitError as error:
        return History(trouble=str(error))


def _read(git: Git, head: str, analysis: Analysis) -> History:
    source, commits = analysis.library.source, git.commits(head)
    history = History(head=commits[-1], shallow=git.is_shallow())
    for step in Replay(Objects(git), commits, source.prefix, history.shallow).steps():
        history.last = step.stage
        history.events += [Event(step.commit, change) for change in step.changes]
        for name in step.revised:
            history.by_document.setdefault(name, []).append(step.commit)
        if step.touches_file and (step.commit.parents or not history.shallow):
            history.commits.append(step.commit)
    if not history.last.documents:
        return History()
    for event in history.events:
        history.by_tub.setdefault(event.change.id, []).append(event)
    position = {commit.id: index for index, commit in enumerate(commits)}
    tags = sorted((tag for tag in git.tags(head) if tag.commit in position), key=lambda tag: position[tag.commit])
    history.tags = [(tag, commits[position[tag.commit]]) for tag in tags]
    history.signatures = git.signatures(sorted({commit.id for commit in history.last.approvals.values() if commit}))
    history.changed_files = _changed_files(git, history.last, analysis)
    history.uncommitted = bool(history.changed_files)
    return history


def _changed_files(git: Git, last: Stage, analysis: Analysis) -> set[str]:
    """Of the files that the results rest on, those that HEAD lacks or has otherwise."""
    source = analysis.library.source
    used = {*analysis.library.names, *source.found}
    edited = {name for name in map(source.name_of, git.changed_files()) if name in used or not name.startswith("../")}
    return edited | {name for name in used if last.snapshot.blob(source.in_repository(name)) is None}
