"""How the software is divided into tasks, TUBs and modules (§3.5 to §3.7)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ramsfile.base.problems import Problem, suggestion
from ramsfile.base.texts import catalogue
from ramsfile.base.words import fold, is_placeholder, shorten
from ramsfile.methods.opinions.digrel import irrelevant_pairs
from ramsfile.methods.questionnaire import UNKNOWN
from ramsfile.model.assessments import Assessment
from ramsfile.model.library import Library
from ramsfile.reading.documents import UNREADABLE, Document

_VAGUE = re.compile(
    r"\bsoftware[ -]?(?:error|fail|fault|bug|crash|defect|malfunction|problem|fout|faal|falen|storing|probleem)"
    r"|\b(?:error|fault|bug|failure) (?:in|of) (?:the )?software|\b(?:fout|storing|falen) (?:in|van) (?:de )?software"
    r"|\bsoftware (?:does not work|werkt niet)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Usage:
    tasks: dict[str, list[Document]]
    """By TUB id."""
    modules: dict[str, list[str]]
    """The ids of the TUBs, by module name in lower case."""
    complete: bool
    """False if a task could not be read, so that more may be in use than shows."""


def usage(library: Library) -> Usage:
    tasks: dict[str, list[Document]] = {}
    for task in library.of_kind("task"):
        for name in dict.fromkeys(name for each in task.data.get("scenarios", ()) for name in each.get("tubs", ())):
            tasks.setdefault(name, []).append(task)
    modules: dict[str, list[str]] = {}
    for tub in library.of_kind("tub"):
        for module in sorted({part["module"].casefold() for part in tub.data.get("code", ()) if "module" in part}):
            modules.setdefault(module, []).append(tub.id)
    unreadable = library.of_kind(UNREADABLE) or any(
        not task.readable or task.rejected for task in library.of_kind("task")
    )
    return Usage(tasks, modules, complete=not unreadable and not library.alone)


def lacks(document: Document, key: str) -> bool:
    value = document.data.get(key)
    return (not value or (isinstance(value, str) and is_placeholder(value))) and not document.was_rejected(key)


def check_section(document: Document, name: str, rule: str) -> Iterator[Problem]:
    """`name` is an entry of `sections` in the catalogue, which has the heading in each language."""
    titles = catalogue("words")["sections"][name]
    section = document.section(*titles.values())
    if document.readable and (section is None or section.is_empty):
        names = {fold(title) for title in titles.values()}
        misplaced = section is None and any(fold(heading.title) in names for heading in document.body.headings)
        yield document.problem(
            f"{rule}.{name}", title=titles, hint=catalogue("words")["heading-level"] if misplaced else ""
        )


def check_task(task: Document, library: Library) -> Iterator[Problem]:
    if lacks(task, "failure"):
        yield task.problem("incomplete-task.failure", ("failure",))
    elif vague := _VAGUE.search(task.data.get("failure", "")):
        yield task.problem("vague-failure", ("failure",), words=shorten(task.data["failure"][vague.start() :], 30))
    if lacks(task, "scenarios"):
        yield task.problem("incomplete-task.scenarios", ("scenarios",))
    for index, scenario in enumerate(task.data.get("scenarios", ())):
        if not scenario.get("tubs") and not scenario.get("hardware") and not task.rejected:
            yield task.problem("incomplete-task.empty-scenario", ("scenarios", index))
        for position, name in enumerate(scenario.get("tubs", ())):
            if library.named(name, "tub") is None and not library.alone:
                hint = suggestion(name, library.ids("tub"))
                yield task.problem("unknown-tub", ("scenarios", index, "tubs", position), name=name, hint=hint)
    yield from check_section(task, "division", "incomplete-task")
    for row, column in irrelevant_pairs(task.data) if "effect" in task.data or "extent" in task.data else ():
        yield task.problem(
            "irrelevant-combination",
            (column,),
            first=f"{row}: {task.data[row]}",
            second=f"{column}: {task.data[column]}",
        )


def check_code(tub: Assessment, used: Usage) -> Iterator[Problem]:
    document = tub.document
    if lacks(document, "code"):
        yield document.problem("missing-code", ("code",))
    tasks = used.tasks.get(tub.id, [])
    if not tasks and used.complete and document.readable:
        yield document.problem("tub-without-task", ("id",), tub=tub.id)
    if {task.data.get("flow") for task in tasks} >= {"happy", "unhappy"}:
        yield document.problem("mixed-flows", ("id",), tub=tub.id, tasks=[task.id for task in tasks])
    for field, rule in (("team", "mixed-teams"), ("mode", "mixed-modes")):
        values = {part[field].casefold(): part[field] for part in tub.code if field in part}
        if len(values) > 1:
            yield document.problem(rule, ("code",), values=list(values.values()))
    for key, figure in (("complexity", "mccabe"), ("size", "lines")):
        if tub.field(key, "basis") == "measured" and tub.answers.get(key, UNKNOWN) != UNKNOWN:
            yield from (found.about(tub.id, key) for found in _measured(tub, key, figure, used))


def _measured(tub: Assessment, key: str, figure: str, used: Usage) -> Iterator[Problem]:
    document = tub.document
    for index, part in enumerate(tub.code if len(tub.code) > 1 else ()):
        if figure not in part and not document.was_rejected("code", index, figure):
            yield document.problem(
                "incomplete-measurement", ("code", index), aspect=key, module=part.get("module"), figure=figure
            )
    modules = [part["module"] for part in tub.code if "module" in part]
    shared = next((module for module in modules if len(used.modules[module.casefold()]) > 1), None)
    if shared and is_placeholder(tub.field(key, "distribution") or ""):
        others = [name for name in used.modules[shared.casefold()][:6] if name != tub.id]
        yield tub.problem(tub.entries[key], "incomplete-measurement.distribution", module=shared, others=others)
    partial = next((index for index, part in enumerate(tub.code) if "part" in part), None)
    if partial is not None and lacks(document, "excluded_code"):
        yield document.problem("incomplete-measurement.excluded", ("code", partial, "part"), aspect=key)
