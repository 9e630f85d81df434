"""How a task's failure and its scenarios are described (§3.5 and §3.6)."""

import re
from collections.abc import Iterator

from ramsfile.base.problems import Problem, suggestion
from ramsfile.base.words import shorten
from ramsfile.checks.required import RequiredSection, lacks
from ramsfile.documents.task import Task
from ramsfile.documents.tub import Tub
from ramsfile.methods.opinions.digrel import irrelevant_pairs
from ramsfile.model.document_index import DocumentIndex

DIVISION = RequiredSection("words.sections.division", "incomplete-task.division")
_VAGUE = re.compile(
    r"\bsoftware[ -]?(?:error|fail|fault|bug|crash|defect|malfunction|problem|fout|faal|falen|storing|probleem)"
    r"|\b(?:error|fault|bug|failure) (?:in|of) (?:the )?software|\b(?:fout|storing|falen) (?:in|van) (?:de )?software"
    r"|\bsoftware (?:does not work|werkt niet)",
    re.IGNORECASE,
)
_QUOTED_CHARACTERS = 30


def check_task(task: Task) -> Iterator[Problem]:
    yield from _check_failure(task)
    yield from _check_scenarios(task)
    yield from DIVISION.check(task)
    yield from _check_taxonomy(task)


def _check_failure(task: Task) -> Iterator[Problem]:
    failure = task.failure or ""
    if lacks(task, "failure", failure):
        yield task.problem("incomplete-task.failure", ("failure",))
    elif vague := _VAGUE.search(failure):
        words = shorten(failure[vague.start() :], _QUOTED_CHARACTERS)
        yield task.problem("vague-failure", ("failure",), words=words)


def _check_scenarios(task: Task) -> Iterator[Problem]:
    if lacks(task, "scenarios", task.scenarios):
        yield task.problem("incomplete-task.scenarios", ("scenarios",))
    for index, scenario in enumerate(task.scenarios):
        if not scenario.tubs and not scenario.hardware and task.is_whole:
            yield task.problem("incomplete-task.empty-scenario", ("scenarios", index))


def _check_taxonomy(task: Task) -> Iterator[Problem]:
    classes = task.taxonomy
    if len(classes) < 2:
        return
    for first, second in irrelevant_pairs(classes):
        yield task.problem(
            "irrelevant-combination",
            (second,),
            first=f"{first}: {classes[first]}",
            second=f"{second}: {classes[second]}",
        )


def check_tubs_exist(task: Task, documents: DocumentIndex) -> Iterator[Problem]:
    for index, scenario in enumerate(task.scenarios):
        for position, name in enumerate(scenario.tubs):
            if documents.named(name, Tub) is None:
                hint = suggestion(name, documents.ids(Tub))
                yield task.problem("unknown-tub", ("scenarios", index, "tubs", position), name=name, hint=hint)
