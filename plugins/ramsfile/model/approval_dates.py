"""Finds approvals that are dated after the commit that adds them. The clock plays no part, so builds repeat."""

from collections.abc import Mapping, Sequence

from ramsfile.base import limits
from ramsfile.model.approvals import Approval, ApprovalFile, approvals_in
from ramsfile.reading.git import Git, Version
from ramsfile.reading.git_process import GitError
from ramsfile.reading.sources import APPROVALS, Source


def postdated_approvals(source: Source, files: Mapping[str, ApprovalFile]) -> set[tuple[str, object]]:
    """Each as its file and its key. One that is not yet committed is not among them."""
    if source.checkout is None or not files:
        return set()
    found: set[tuple[str, object]] = set()
    try:
        with Git(source.checkout.top) as git:
            history = git.versions_in(source.in_repository(APPROVALS), source.checkout.revision)
            for name, file in files.items():
                versions = history.get(source.in_repository(name), [])
                found.update((name, each.key) for each in file.approvals if _is_postdated(each, versions, git))
    except GitError:
        return set()  # the pages say that there is no history
    return found


def _is_postdated(approval: Approval, versions: Sequence[Version], git: Git) -> bool:
    for version in versions:
        if version.day < approval.date:
            content = git.content(version.blob.id, limits.DOCUMENT_BYTES) or b""
            if any(each.key == approval.key for each in approvals_in(content, approval.place.file).approvals):
                return True
    return False
