"""Which code makes up a TUB, and whether all of it was measured (§3.7)."""

from collections.abc import Iterable, Iterator

from ramsfile.base.problems import Problem
from ramsfile.base.words import is_placeholder
from ramsfile.checks.required import lacks
from ramsfile.documents.tub import Tub
from ramsfile.methods.questionnaire import UNKNOWN
from ramsfile.model.resolved import ResolvedTub
from ramsfile.model.usage import Usage

_MOST_SHARERS_NAMED = 6


def check_code(tub: ResolvedTub, usage: Usage) -> Iterator[Problem]:
    document = tub.document
    if lacks(document, "code", document.code):
        yield document.problem("missing-code", ("code",))
    yield from _check_tasks(document, usage)
    yield from _check_uniform(document, "mixed-teams", [entry.team for entry in document.code])
    yield from _check_uniform(document, "mixed-modes", [entry.mode for entry in document.code])
    yield from _check_measured(tub, "complexity", "mccabe", [entry.mccabe for entry in document.code], usage)
    yield from _check_measured(tub, "size", "lines", [entry.lines for entry in document.code], usage)


def _check_tasks(tub: Tub, usage: Usage) -> Iterator[Problem]:
    tasks = usage.tasks.get(tub.id, ())
    if not tasks and usage.complete:
        yield tub.problem("tub-without-task", ("id",), tub=tub.id)
    if {task.flow for task in tasks} >= {"happy", "unhappy"}:
        yield tub.problem("mixed-flows", ("id",), tub=tub.id, tasks=[task.id for task in tasks])


def _check_uniform(tub: Tub, key: str, values: Iterable[str | None]) -> Iterator[Problem]:
    """One questionnaire cannot describe code that was made, or that runs, in different ways."""
    different = {value.casefold(): value for value in values if value is not None}
    if len(different) > 1:
        yield tub.problem(key, ("code",), values=list(different.values()))


def _check_measured(
    tub: ResolvedTub, aspect: str, field: str, figures: list[int | None], usage: Usage
) -> Iterator[Problem]:
    """`figures` has the `field` of each `code` entry."""
    if tub.given(aspect).basis != "measured" or tub.answers.get(aspect, UNKNOWN) == UNKNOWN:
        return
    problems = [
        *_unmeasured_entries(tub.document, aspect, field, figures),
        *_undivided_module(tub, aspect, usage),
        *_unexplained_part(tub.document, aspect),
    ]
    for found in problems:
        yield found.about(tub.id, aspect)


def _unmeasured_entries(tub: Tub, aspect: str, field: str, figures: list[int | None]) -> Iterator[Problem]:
    if len(figures) < 2:
        return  # the aspect's own figure is that of its only entry
    for index, figure in enumerate(figures):
        if figure is None and not tub.was_rejected("code", index, field):
            module = tub.code[index].module
            found = tub.problem("incomplete-measurement", ("code", index), aspect=aspect, module=module, figure=field)
            yield found.mended_at("code", index, field)


def _undivided_module(tub: ResolvedTub, aspect: str, usage: Usage) -> Iterator[Problem]:
    if not is_placeholder(tub.given(aspect).distribution or ""):
        return
    for module in tub.document.modules:
        sharers = usage.modules[module.casefold()]
        if len(sharers) > 1:
            others = [name for name in sharers[:_MOST_SHARERS_NAMED] if name != tub.id]
            found = tub.problem(
                tub.entries[aspect], "incomplete-measurement.distribution", module=module, others=others
            )
            yield found.mended_at("aspects", aspect, "distribution")
            return


def _unexplained_part(tub: Tub, aspect: str) -> Iterator[Problem]:
    if not lacks(tub, "excluded_code", tub.excluded_code):
        return
    for index, entry in enumerate(tub.code):
        if entry.part is not None:
            found = tub.problem("incomplete-measurement.excluded", ("code", index, "part"), aspect=aspect)
            yield found.mended_at("excluded_code")
            return
