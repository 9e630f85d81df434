"""A TUB that was saved from an older workshop form must not undo the work that was committed since."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from ramsfile.base import limits
from ramsfile.base.problems import Problem, problem
from ramsfile.documents.document import Document
from ramsfile.documents.form_saves import NOTHING, FormSave, form_save_of, version_of
from ramsfile.documents.kinds import read_document
from ramsfile.documents.tub import Tub
from ramsfile.model.library import Library
from ramsfile.reading.git import Git
from ramsfile.reading.git_process import GitError

_SHORT_ID = 7


def check_form_saves(library: Library) -> Iterator[Problem]:
    """Only git knows what a saved file has replaced."""
    checkout = library.source.checkout
    saves = [(tub, save) for tub in library.documents.of_kind(Tub) if (save := form_save_of(tub))]
    if checkout is None or not saves:
        return
    paths = [library.source.in_repository(tub.file) for tub, _ in saves]
    with suppress(GitError), Git(checkout.top) as git:
        commits = git.commits_by_file(library.source.prefix or ".", checkout.revision)
        for (tub, save), path in zip(saves, paths, strict=True):
            if found := _FileHistory(git, path, commits.get(path, ()), checkout.revision).problem_with(save):
                yield found.about(tub.id)


class _FileHistory:
    """`commits` are those up to `tip` that changed the file, the newest first."""

    def __init__(self, git: Git, path: str, commits: Sequence[str], tip: str) -> None:
        self._git = git
        self._path = path
        self._commits = commits
        self._tip = tip

    def problem_with(self, save: FormSave) -> Problem | None:
        revision = self._revision_before(save)
        replaced = self._document_at(revision)
        if replaced is None or _has_comment(replaced, save):
            return None
        known = set(save.started_from)
        if save.commit and (at_build := self._document_at(save.commit)):
            # The site may have been built from edits that were not committed yet.
            known.add(version_of(at_build))
        if version_of(replaced) in known:
            return None
        if NOTHING in known or any(version_of(self._document_at(commit)) in known for commit in self._commits):
            return problem("older-form", save.place, revision=revision, path=self._path)
        return problem("older-form.unknown", save.place, revision=revision, path=self._path).at_level("notice")

    def _revision_before(self, save: FormSave) -> str:
        """The one that has the file as it was just before the save took its place."""
        revision = self._tip
        for commit in self._commits:
            document = self._document_at(commit)
            if document and _has_comment(document, save):
                revision = f"{commit[: 2 * _SHORT_ID]}~1"
            elif version_of(document) in save.started_from:
                break
        return revision

    def _document_at(self, revision: str) -> Document | None:
        content = self._git.file_at(revision, self._path, limits.DOCUMENT_BYTES)
        if content is None:
            return None
        return read_document(self._path, content)


def _has_comment(document: Document, save: FormSave) -> bool:
    other = form_save_of(document)
    return other is not None and other.comment == save.comment
