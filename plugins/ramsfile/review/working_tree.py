"""Whether the working tree is what HEAD says.

`git status` is not enough: git can be told to assume that a file is unchanged, to skip it or to ignore it.
"""

from collections.abc import Iterable, Iterator

from ramsfile.base.problems import RefusalError
from ramsfile.reading.revisions import Objects, Revision
from ramsfile.reading.sources import Checksum, Source
from ramsfile.results.analysis import Analysis
from ramsfile.review.site_settings import state_of_site
from ramsfile.review.stages import Stage
from ramsfile.review.states import State, states_of


def changed_files(objects: Objects, head: Stage, analysis: Analysis) -> set[str]:
    """Of the files that the results rest on, here or in HEAD, those that are not the same in both."""
    source = analysis.library.source
    states = states_of(analysis)
    if site := state_of_site(source):
        states.append(site)
    used = {*analysis.library.names, *source.found, *_files_behind(states)}
    changed = set()
    if not analysis.library.alone:
        used.update(_files_behind(record.state for record in head.records.values()))
        changed.update(head.records.keys() - {state.file for state in states})
        changed.update(state.file for state in states if _means_something_else(state, head))
    committed = Revision(objects, head.files.snapshot, source.prefix)
    changed.update(name for name in used if not _is_same(name, source, committed))
    for name in map(source.name_of, objects.git.changed_files()):
        if name in used or not name.startswith("../"):
            changed.add(name)
    return changed


def _files_behind(states: Iterable[State]) -> Iterator[str]:
    for state in states:
        yield state.file
        yield from (each.name for each in state.rests_on if each.on == "file")


def _means_something_else(state: State, head: Stage) -> bool:
    """A symbolic link that leads to another file changes no file's content."""
    record = head.records.get(state.file)
    if record is None:
        return True
    return state.readable and record.state.parts != state.parts


def _is_same(name: str, working: Source, committed: Source) -> bool:
    """Line ends do not count, since git may convert them."""
    here = _checksum(name, working)
    there = _checksum(name, committed)
    if isinstance(here, str) or isinstance(there, str):
        return here == there and committed.is_file(committed.in_repository(name))
    return here.sha256 == there.sha256 or here.fingerprint == there.fingerprint


def _checksum(name: str, source: Source) -> Checksum | str:
    """Or the rule by which the file is refused."""
    try:
        return source.checksum(name)
    except RefusalError as refusal:
        return refusal.problem.rule
