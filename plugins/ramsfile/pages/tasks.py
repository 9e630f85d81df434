"""The pages on tasks: each task, their list, and the table of failure modes."""

from collections.abc import Iterator
from typing import get_args

from ramsfile.base.texts import Language, TextKeys
from ramsfile.documents.task import Flow, Scenario, Task
from ramsfile.methods.opinions.digrel import case_of, cases, taxonomy_values
from ramsfile.pages import addresses, audit
from ramsfile.pages import content as c
from ramsfile.pages.approvals import approvals_section, standing_facts
from ramsfile.pages.context import Context, tree_link
from ramsfile.pages.findings import findings_section
from ramsfile.pages.phrases import q_of_tub
from ramsfile.pages.reservations import reservations_section
from ramsfile.pages.verdicts import caveat_badges

_FLOWS = TextKeys("pages.tasks.{}", get_args(Flow))
_LOCATIONS = TextKeys("opinions.location.{}", lambda: taxonomy_values()["location"])
_EFFECTS = TextKeys("opinions.effect.{}", lambda: taxonomy_values()["effect"])
_DETECTIONS = TextKeys("opinions.uncovered_by.{}", lambda: taxonomy_values()["uncovered_by"])
_EXTENTS = TextKeys("opinions.extent.{}", lambda: taxonomy_values()["extent"])
_CASES = TextKeys("opinions.case.{}", cases)
_TAXONOMY = {"location": _LOCATIONS, "effect": _EFFECTS, "uncovered_by": _DETECTIONS, "extent": _EXTENTS}
_TAXONOMY_LABELS = TextKeys("pages.label.{}", _TAXONOMY)


def task_page(ctx: Context, task: Task) -> c.Page:
    blocks = [
        *c.facts(*_identity(ctx, task)),
        *findings_section(ctx, ctx.analysis.findings_of(task)),
        *reservations_section(ctx, task),
        *c.titled(ctx.t("pages.tasks.scenarios"), "scenarios", _scenarios(ctx, task)),
        *ctx.body(task),
    ]
    if not ctx.is_paper:
        blocks += [*approvals_section(ctx, task), *audit.document_history(ctx, task)]
    return c.Page(ctx.ref(task).address, task.title, blocks)


def task_list_page(ctx: Context) -> c.Page:
    t = ctx.t
    columns = [t.left("task", 32), t.left("failure", 52), t.left("flow", 16)]
    rows = [[ctx.named(task), task.failure or "", _text_of(t, _FLOWS, task.flow)] for task in ctx.analysis.tasks]
    blocks: list[c.Block] = [c.Paragraph(t("pages.tasks.intro"))]
    if not ctx.is_paper:
        blocks += c.table(columns, rows)
    return c.Page(addresses.TASKS, t("pages.tasks.title"), blocks)


def failure_modes_page(ctx: Context) -> c.Page:
    t = ctx.t
    columns = [c.Column(t(_TAXONOMY_LABELS[key]), 26 if key == "location" else 18) for key in _TAXONOMY]
    columns.append(t.left("case", 19))
    classed = [task for task in ctx.analysis.tasks if task.taxonomy]
    rows = [[ctx.link(task), *_classes(t, task).values(), _case(t, task)] for task in classed]
    blocks: list[c.Block] = [c.Paragraph(t("pages.tasks.taxonomy")), c.Table([t.left("task", 20), *columns], rows)]
    return c.Page(addresses.FAILURE_MODES, t("pages.tasks.failure-modes"), blocks)


def _identity(ctx: Context, task: Task) -> Iterator[c.Fact]:
    t = ctx.t
    yield t.label("id"), task.id
    yield t.label("failure"), task.failure
    yield t.label("flow"), _text_of(t, _FLOWS, task.flow)
    if not ctx.is_paper:
        # The report has these in its table of failure modes.
        for key, text in _classes(t, task).items():
            yield t(_TAXONOMY_LABELS[key]), text
        yield t.label("case"), _case(t, task)
    trees = [tree_link(tree) for tree in ctx.analysis.trees if task.id in tree.solution.names]
    yield t.label("fault-trees"), c.joined(trees, "; ")
    event_trees = [each.document for each in ctx.analysis.event_trees if task.id in each.names]
    yield t("event-trees.title"), c.joined(map(ctx.link, filter(None, event_trees)), "; ")
    if ctx.is_paper:
        yield from standing_facts(ctx, task)


def _classes(t: Language, task: Task) -> dict[str, str]:
    """The task's class under each key of the taxonomy. It is empty where none is given."""
    return {key: _text_of(t, texts, task.taxonomy.get(key)) for key, texts in _TAXONOMY.items()}


def _case(t: Language, task: Task) -> str:
    if task.location is None or task.extent is None:
        return ""
    return _text_of(t, _CASES, case_of(task.location, task.extent)) or t("opinions.case.none")


def _text_of(t: Language, texts: TextKeys, name: str | None) -> str:
    if name is None:
        return ""
    return t(texts[name])


def _scenarios(ctx: Context, task: Task) -> list[c.Block]:
    t = ctx.t
    rows = [_scenario_row(ctx, number, scenario) for number, scenario in enumerate(task.scenarios, start=1)]
    if not rows:
        return []
    introduction = t("pages.tasks.redundant" if len(rows) > 1 else "pages.tasks.single")
    columns = [t.left("scenario", 27), t.left("tubs", 48), t.left("hardware", 25)]
    return [c.Paragraph(introduction), c.Table(columns, rows)]


def _scenario_row(ctx: Context, number: int, scenario: Scenario) -> c.Row:
    tubs = [_tub_with_q(ctx, name) for name in scenario.tubs]
    return [scenario.title or str(number), c.lines(tubs), ", ".join(scenario.hardware)]


def _tub_with_q(ctx: Context, name: str) -> c.Text:
    tub = ctx.analysis.tubs_by_id.get(name)
    if tub is None:
        return name
    figure = ""
    if tub.q is not None:
        figure = f", Q = {q_of_tub(ctx.t, tub)}"
    badges = caveat_badges(ctx, tub)
    return c.joined([[ctx.link(tub.document), figure], *badges], " ")
