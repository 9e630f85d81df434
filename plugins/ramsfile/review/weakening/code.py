"""Code that drops out of a TUB's `code`: it is then no longer measured, checked or approved."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from ramsfile.base.problems import RefusalError
from ramsfile.base.texts import Message
from ramsfile.documents.tub import CodeEntry, Tub
from ramsfile.model.source_code import files_named
from ramsfile.results.tubs import CheckedTub


def weakened_code(old: CheckedTub, new: CheckedTub) -> Iterator[Message]:
    yield from _modules(old.document, new.document)
    yield from _sources(old, new)
    if libraries := sorted(_libraries(old.document) - _libraries(new.document)):
        yield Message("review.weaker.library-removed", names=libraries)
    if new.document.excluded_code and not old.document.excluded_code:
        yield Message("review.weaker.waiver", name="excluded_code")
    if _is_continuous(old.document) and not _is_continuous(new.document):
        yield Message("review.weaker.no-longer-continuous")
    teams = len(_all(old.document, _team))
    if teams > 1 and len(_all(new.document, _team)) < teams:
        yield Message("review.weaker.fewer-teams")


def _modules(old: Tub, new: Tub) -> Iterator[Message]:
    """A module that has only got another name is still there."""
    gone = [name for name in dict.fromkeys(old.modules) if name not in new.modules]
    if len(new.code) < len(old.code):
        yield Message("review.weaker.code-removed", names=gone or old.modules)
    entries = {(entry.module, entry.part): entry for entry in new.code}
    for entry in old.code:
        now = entries.get((entry.module, entry.part))
        if now and _counts_fewer_functions(entry, now):
            yield Message("review.weaker.fewer-functions", name=entry.module)


def _counts_fewer_functions(old: CodeEntry, new: CodeEntry) -> bool:
    if new.functions is None or old.source is None:
        return False
    return old.functions is None or set(new.functions) < set(old.functions)


def _sources(old: CheckedTub, new: CheckedTub) -> Iterator[Message]:
    """A file that was moved or deleted is a change to the code. One that is still there has been left out."""
    source = new.scored.library.source
    named = _source_files(new)
    left_out = [name for name in sorted(_source_files(old) - named) if source.is_file(source.in_repository(name))]
    if left_out:
        yield Message("review.weaker.source-removed", names=left_out)
    elif _source_files(old) and not named:
        yield Message("review.weaker.source-removed", names=[each.text for each in old.document.parts.sources])


def _source_files(tub: CheckedTub) -> set[str]:
    names: set[str] = set()
    for reference in tub.document.parts.sources:
        with suppress(RefusalError):
            names.update(files_named(tub.scored.library.source, reference.text, tub.document.place()))
    return names


def _all(tub: Tub, values_in: Callable[[CodeEntry], Iterable[str]]) -> set[str]:
    found: set[str] = set()
    for entry in tub.code:
        found.update(values_in(entry))
    return found


def _team(entry: CodeEntry) -> list[str]:
    return [entry.team] if entry.team else []


def _libraries(tub: Tub) -> set[str]:
    return {*tub.libraries, *_all(tub, lambda entry: entry.libraries)}


def _is_continuous(tub: Tub) -> bool:
    return any(entry.mode == "continuous" for entry in tub.code)
