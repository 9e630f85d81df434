"""The two sides of a diff: the RAMS file in a commit or in the working tree, with its results and its verdict."""

import posixpath
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

from ramsfile.base.texts import Language
from ramsfile.documents.document import Document
from ramsfile.model.library import read_library
from ramsfile.reading.locate import Location
from ramsfile.reading.revisions import Objects, Revision, Snapshot
from ramsfile.results.analysing import analyse_library
from ramsfile.results.analysis import Analysis
from ramsfile.results.trees import CheckedTree, Judged
from ramsfile.results.tubs import CheckedTub
from ramsfile.review.identities import predecessors
from ramsfile.review.site_settings import published_folder, state_of_site
from ramsfile.review.states import State, states_of
from ramsfile.verdict.judging import verdict_of
from ramsfile.verdict.verdict import Verdict

Item = TypeVar("Item")


@dataclass(frozen=True)
class Side:
    """Its mappings are by file."""

    analysis: Analysis
    verdict: Verdict
    states: Mapping[str, State]

    @property
    def documents(self) -> Mapping[str, Document]:
        return self.analysis.library.documents.by_file

    @cached_property
    def tubs(self) -> Mapping[str, CheckedTub]:
        return {tub.document.file: tub for tub in self.analysis.tubs}

    @cached_property
    def trees(self) -> Mapping[str, CheckedTree]:
        return {tree.document.file: tree for tree in self.analysis.trees if tree.document}


class Pair(NamedTuple, Generic[Item]):
    before: Item | None
    after: Item | None


@dataclass(frozen=True)
class Sides:
    before: Side
    after: Side

    @cached_property
    def _predecessors(self) -> Mapping[str, str]:
        old = [state.identity for state in self.before.states.values()]
        new = [state.identity for state in self.after.states.values()]
        return predecessors(old, new)

    def pairs(self, old: Mapping[str, Item], new: Mapping[str, Item]) -> Iterator[Pair[Item]]:
        """Things that go by the file of their document, each with what it has become."""
        left = dict(old)
        for file, item in new.items():
            yield Pair(left.pop(self._predecessors.get(file, ""), None), item)
        for item in left.values():
            yield Pair(item, None)

    def outcome_pairs(self) -> Iterator[Pair["Judged"]]:
        """An outcome is no document, so it goes by its id alone."""
        old = {each.id: each for each in self.before.analysis.outcomes}
        new = {each.id: each for each in self.after.analysis.outcomes}
        for name in sorted(old | new):
            yield Pair(old.get(name), new.get(name))

    @cached_property
    def _new_ids(self) -> Mapping[str, str]:
        found = {}
        for old, new in self.pairs(self.before.documents, self.after.documents):
            if old and new and new.readable and self.before.analysis.library.documents.by_id.get(old.id) is old:
                found[old.id] = new.id
        return found

    def id_now(self, name: str) -> str:
        """The id that a document has after the change."""
        return self._new_ids.get(name, name)


def side_of(analysis: Analysis) -> Side:
    states = states_of(analysis)
    if site := state_of_site(analysis.library.source):
        states.append(site)
    return Side(analysis, verdict_of(analysis), {state.file: state for state in states})


def side_at(objects: Objects, commit: str, location: Location, language: Language | None = None) -> Side:
    """`language` is that of the findings, if not the dossier's own."""
    snapshot = Snapshot().after(objects.git.files(commit))
    library = read_library(Revision(objects, snapshot, _root_in(snapshot, objects, location), commit))
    if language:
        library = replace(library, settings=replace(library.settings, language=language))
    # Before the RAMS file existed, its lack of a dossier was no finding.
    return side_of(analyse_library(replace(library, alone=not library.documents.all)))


def _root_in(snapshot: Snapshot, objects: Objects, location: Location) -> str:
    """The RAMS file's folder in a commit. It need not be today's."""
    present = location.source().prefix
    published = _published_in(snapshot, objects, location)
    for folder in (published, present):
        if folder is not None and objects.dossier_in(snapshot, folder):
            return folder
    for path in sorted(snapshot.paths_under("")):
        is_gone = not (objects.git.top / path).exists()
        if is_gone and objects.is_dossier(path, snapshot.blob(path)):
            return posixpath.dirname(path)
    return present


def _published_in(snapshot: Snapshot, objects: Objects, location: Location) -> str | None:
    """Pointing `source` at another folder must not hide the one that was published."""
    if location.config is None or not location.config.is_relative_to(objects.git.top):
        return None
    config = location.config.relative_to(objects.git.top).as_posix()
    return published_folder(posixpath.dirname(config), Revision(objects, snapshot, prefix=""))
