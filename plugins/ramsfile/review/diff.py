"""What a change between two revisions means."""

import posixpath
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ramsfile.base.errors import RamsFileError
from ramsfile.base.texts import Language
from ramsfile.documents.comparing import canonical, changed_parts, unwrapped
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Dossier
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.profile import Profile
from ramsfile.documents.task import Task
from ramsfile.model.library import read_library
from ramsfile.reading.git import Git
from ramsfile.reading.locate import Location
from ramsfile.reading.revisions import Objects, Revision, Snapshot
from ramsfile.results.analysing import analyse, analyse_library
from ramsfile.results.analysis import Analysis
from ramsfile.results.findings import Finding
from ramsfile.review.changes import Change, State, compare, got_worse
from ramsfile.review.tree_changes import TreeChange, tree_changes

_WORDED_KINDS: tuple[type[Document], ...] = (Dossier, Task, Profile, FaultTree)
_TOLD_ELSEWHERE = frozenset(
    [
        "id",
        "format",
        "aspects",
        "accept",
        "requirement",
        "top",
        "gates",
        "events",
        "common_cause",
        "success_logic",
        "import",
        "bind",
    ]
)


@dataclass(frozen=True)
class SignOffChange:
    tub: str
    by: str
    date: str
    kind: str
    """`stale`, `added` or `removed`."""
    changed: tuple[str, ...] = ()


@dataclass(frozen=True)
class DocumentChange:
    """A dossier, task, profile or tree, apart from what shows in the figures."""

    id: str
    kind: str
    changed: tuple[str, ...] = ()
    """Its keys, and `text` for its body."""


@dataclass(frozen=True)
class Difference:
    base: str
    head: str | None
    """None for the working tree."""
    language: Language
    tubs: list[Change]
    trees: list[TreeChange]
    new_findings: list[Finding]
    gone_findings: list[Finding]
    newly_accepted: list[Finding]
    sign_offs: list[SignOffChange]
    documents: list[DocumentChange]

    @property
    def is_empty(self) -> bool:
        findings = self.new_findings or self.gone_findings or self.newly_accepted
        return not (self.tubs or self.trees or findings or self.sign_offs or self.documents)

    @property
    def anything_worse(self) -> bool:
        trees = (got_worse(tree.before, tree.after) for tree in self.trees if tree.kind == "changed")
        return any(change.q_worse for change in self.tubs) or any(trees)


def difference(location: Location, base: str, head: str | None) -> Difference:
    if location.repository is None:
        raise RamsFileError.saying("messages.git.no-repository", path=location.root)
    with Git(location.repository) as git:
        objects = Objects(git)
        base_id, head_id = git.resolve(base), None if head is None else git.resolve(head)
        after = _analysis_at(objects, head_id, location) if head_id else analyse(location)
        before = _analysis_at(objects, base_id, location, after.language)
        return Difference(
            base=base_id,
            head=head_id,
            language=after.language,
            tubs=_tub_changes(before, after),
            trees=tree_changes(before.trees, after.trees),
            new_findings=_lacking(after.findings, before.findings),
            gone_findings=_lacking(before.findings, after.findings),
            newly_accepted=_lacking(after.accepted, before.accepted),
            sign_offs=_sign_off_changes(before, after),
            documents=list(_document_changes(before, after)),
        )


def _analysis_at(objects: Objects, commit: str, location: Location, language: Language | None = None) -> Analysis:
    snapshot = Snapshot().after(objects.git.files(commit))
    prefix = location.source().prefix
    if objects.dossier_in(snapshot, prefix) is None:
        # The RAMS file may have moved: look for a dossier among the files that are gone.
        gone = (path for path in sorted(snapshot.paths_under("")) if not (objects.git.top / path).exists())
        prefix = next(
            (posixpath.dirname(path) for path in gone if objects.is_dossier(path, snapshot.blob(path))), prefix
        )
    library = read_library(Revision(objects, snapshot, prefix))
    if language:
        library = replace(library, settings=replace(library.settings, language=language))
    # Before the RAMS file existed, its lack of a dossier was no finding.
    return analyse_library(replace(library, alone=not library.documents.all))


def _tub_changes(before: Analysis, after: Analysis) -> list[Change]:
    old, new = ({tub.id: State.of(tub.scored) for tub in analysis.tubs} for analysis in (before, after))
    changes = (compare(name, old.get(name), new.get(name)) for name in {*old, *new})
    return sorted(
        filter(None, changes), key=lambda each: (not each.q_worse, not each.q_moved, not each.answers, each.id)
    )


def _document_changes(before: Analysis, after: Analysis) -> Iterator[DocumentChange]:
    old, new = (
        {each.id: _wording(each) for kind in _WORDED_KINDS for each in side.library.documents.of_kind(kind)}
        for side in (before, after)
    )
    trees = {tree.id for side in (before, after) for tree in side.trees}
    for name in sorted({*old, *new}):
        if name in old and name in new:
            if changed := changed_parts(old[name], new[name]):
                yield DocumentChange(name, "changed", tuple(changed))
        elif name not in trees:
            yield DocumentChange(name, "added" if name in new else "removed")


def _wording(document: Document) -> dict[str, object]:
    data = {key: canonical(value) for key, value in document.raw.data.items() if key not in _TOLD_ELSEWHERE}
    sections = () if isinstance(document, Profile) else document.body.sections
    return {**data, "text": sorted((each.title, unwrapped(each.text)) for each in sections if not each.is_empty)}


def _lacking(these: Sequence[Finding], others: Sequence[Finding]) -> list[Finding]:
    """Those that the other side lacks, wherever they stand: a moved finding is the same finding."""

    def key(finding: Finding) -> tuple[object, ...]:
        return finding.rule, finding.severity, finding.document, finding.aspect, finding.message, finding.accepted

    left = Counter(map(key, others))
    found = []
    for finding in these:
        left[key(finding)] -= 1
        if left[key(finding)] < 0:
            found.append(finding)
    return found


def _sign_off_changes(before: Analysis, after: Analysis) -> list[SignOffChange]:
    old, new = (
        {(tub.id, each.approval.key): each for tub in side.tubs for each in tub.sign_offs} for side in (before, after)
    )
    changes = []
    for key, each in {**old, **new}.items():
        went_stale = key in new and not each.valid and (key not in old or old[key].valid)
        kind = "stale" if went_stale else "added" if key not in old else "removed" if key not in new else None
        if kind:
            changes.append(
                SignOffChange(key[0], each.approval.by, each.approval.date, kind, each.changed if went_stale else ())
            )
    return changes
