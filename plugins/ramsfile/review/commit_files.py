"""The documents of a commit, read only as far as they differ from those of its first parent."""

import posixpath
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ramsfile.documents.document import Document
from ramsfile.reading.git import Commit, Edit
from ramsfile.reading.revisions import Objects, Revision, Snapshot
from ramsfile.reading.sources import FOREIGN_MARKERS, is_approval_name, is_document_name
from ramsfile.review.dependencies import Dependency, touched_by_edit, touched_by_new_file
from ramsfile.review.document_reader import DocumentReader


@dataclass(frozen=True)
class CommitFiles:
    snapshot: Snapshot = field(default_factory=Snapshot)
    root: str | None = None
    documents: Mapping[str, Document] = field(default_factory=dict)
    """By file, in the order of the files."""
    links: frozenset[str] = frozenset()
    """The documents and approvals files that are symbolic links. An edit anywhere can change them."""

    # What the commit did
    edited: frozenset[str] = frozenset()
    """The documents and approvals files that it added, changed or removed."""
    touched: frozenset[Dependency] = frozenset()
    touches_folder: bool = False
    """Whether it changed any file in the RAMS file's folder."""
    is_new_layout: bool = False
    """Whether each name may now lead to another file."""


def files_after(
    source: Revision, edits: Sequence[Edit], parents: Sequence[CommitFiles], reader: DocumentReader
) -> CommitFiles:
    """`edits` lead from the first parent to `source`."""
    first = parents[0]
    is_new_layout = source.prefix != first.root or any(_changes_layout(edit, first.snapshot) for edit in edits)
    names = [source.name_of(path) for path, _ in edits]
    inside = [name for name in names if not name.startswith("../")]
    if is_new_layout:
        edited = {*first.documents, *source.names()}
        links = frozenset(name for name in edited if _is_link(source, name))
    else:
        edited = {name for name in inside if is_document_name(name) or is_approval_name(name)} | first.links
        links = first.links
    documents = _documents(source, sorted(filter(is_document_name, edited)), parents, reader)
    touched = {Dependency("file", name) for name in names}
    for name in edited:
        touched.update(touched_by_edit(first.documents.get(name), documents.get(name)))
    for path, _ in edits:
        if first.snapshot.blob(path) is None:
            touched.update(touched_by_new_file(path))
    return CommitFiles(
        snapshot=source.snapshot,
        root=source.prefix,
        documents=documents,
        links=links,
        edited=frozenset(edited),
        touched=frozenset(touched),
        touches_folder=bool(inside),
        is_new_layout=is_new_layout,
    )


def _changes_layout(edit: Edit, before: Snapshot) -> bool:
    path, blob = edit
    if posixpath.basename(path) in FOREIGN_MARKERS:
        return True
    return any(each and each.is_link for each in (blob, before.blob(path)))


def _is_link(source: Revision, name: str) -> bool:
    blob = source.snapshot.blob(source.in_repository(name))
    return blob is not None and blob.is_link


def _documents(
    source: Revision, edited: Sequence[str], parents: Sequence[CommitFiles], reader: DocumentReader
) -> Mapping[str, Document]:
    known = parents[0].documents
    if not edited:
        return known
    documents = dict(known)
    for name in edited:
        if source.has(name):
            documents[name] = _unchanged(source, name, parents) or reader.read(source, name, known.get(name))
        else:
            documents.pop(name, None)
    if any(name not in known for name in edited):
        return dict(sorted(documents.items()))
    return documents


def _unchanged(source: Revision, name: str, parents: Sequence[CommitFiles]) -> Document | None:
    path = source.in_repository(name)
    blob = source.snapshot.blob(path)
    for parent in parents:
        is_unchanged = parent.root == source.prefix and parent.snapshot.blob(path) == blob
        if is_unchanged and name in parent.documents and name not in parent.links:
            return parent.documents[name]
    return None


def roots_of(objects: Objects, commits: Sequence[Commit], edits: Mapping[str, list[Edit]], present: str) -> list[str]:
    """The RAMS file's folder, then those that it was moved from: a dossier went there as one came here."""
    roots = [present]
    for commit in reversed(commits):
        deleted = [path for path, blob in edits[commit.id] if blob is None]
        if not deleted or not commit.parents or not _writes_dossier(objects, edits[commit.id], roots):
            continue
        earlier = dict(objects.git.files(commit.parents[0]))
        for path in deleted:
            if posixpath.dirname(path) not in roots and objects.is_dossier(path, earlier.get(path)):
                roots.append(posixpath.dirname(path))
    return roots


def _writes_dossier(objects: Objects, edits: Sequence[Edit], folders: Sequence[str]) -> bool:
    return any(posixpath.dirname(path) in folders and objects.is_dossier(path, blob) for path, blob in edits)
