"""Which tasks use each TUB, and which TUBs share each module."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ramsfile.documents.page import Unreadable
from ramsfile.documents.task import Task
from ramsfile.documents.tub import Tub
from ramsfile.model.document_index import DocumentIndex


@dataclass(frozen=True)
class Usage:
    tasks: Mapping[str, Sequence[Task]]
    """By TUB id."""
    modules: Mapping[str, Sequence[str]]
    """The ids of the TUBs, by module name in lower case."""
    complete: bool
    """False if a task may be missing or misread, so that more may be in use than shows."""


def usage_in(documents: DocumentIndex, alone: bool) -> Usage:
    tasks: dict[str, list[Task]] = {}
    for task in documents.of_kind(Task):
        for name in task.tubs:
            tasks.setdefault(name, []).append(task)
    modules: dict[str, list[str]] = {}
    for tub in documents.of_kind(Tub):
        for module in sorted(set(map(str.casefold, tub.modules))):
            modules.setdefault(module, []).append(tub.id)
    return Usage(tasks, modules, complete=not alone and _all_tasks_are_read(documents))


def _all_tasks_are_read(documents: DocumentIndex) -> bool:
    if documents.has(Unreadable):
        return False
    return all(task.is_whole for task in documents.of_kind(Task))
