"""The pages on tasks: each task, their list, and the table of failure modes."""

from collections.abc import Sequence

from ramsfile.documents.task import Task
from ramsfile.pages import addresses, audit
from ramsfile.pages import content as c
from ramsfile.pages.context import Context

_TAXONOMY = ("location", "effect", "uncovered_by", "extent")


def task_page(ctx: Context, task: Task) -> c.Page:
    t = ctx.t
    trees = [
        c.Link(tree.title, addresses.page_of("fault-tree", tree.id))
        for tree in ctx.analysis.trees
        if task.id in tree.solution.names
    ]
    rows: list[Sequence[c.Text]] = [
        [
            scenario.title or str(number),
            c.joined([_tub(ctx, name) for name in scenario.tubs], c.LineBreak()),
            ", ".join(scenario.hardware),
        ]
        for number, scenario in enumerate(task.scenarios, start=1)
    ]
    scenarios: list[c.Block] = [
        c.Paragraph(t("pages.tasks.redundant" if len(rows) > 1 else "pages.tasks.single")),
        c.Table([ctx.left("scenario", 27), ctx.left("tubs", 48), ctx.left("hardware", 25)], rows),
    ]
    blocks = [
        *c.facts(
            (ctx.label("id"), task.id),
            (ctx.label("failure"), task.failure),
            (ctx.label("flow"), _flow(ctx, task)),
            *((ctx.label(key), _class(ctx, task, key)) for key in _TAXONOMY),
            (ctx.label("fault-trees"), c.joined(trees, "; ")),
        ),
        *ctx.findings(ctx.analysis.findings_of(task)),
        *c.titled(t("pages.tasks.scenarios"), "scenarios", scenarios if rows else []),
        *ctx.body(task),
        *audit.document_history(ctx, task),
    ]
    return c.Page(ctx.ref(task).address, task.title, blocks)


def _tub(ctx: Context, name: str) -> c.Text:
    tub = ctx.analysis.tubs_by_id.get(name)
    if tub is None:
        return name
    return c.joined(
        [[ctx.link(tub.document), f", Q = {ctx.q(tub)}" if tub.q is not None else ""], *ctx.standing(tub)], " "
    )


def _flow(ctx: Context, task: Task) -> str:
    return ctx.t(f"pages.tasks.{task.flow}") if task.flow else ""


def _class(ctx: Context, task: Task, key: str) -> str:
    return ctx.t(f"opinions.{key}.{task.taxonomy[key]}") if key in task.taxonomy else ""


def task_list(ctx: Context) -> c.Page:
    rows: list[Sequence[c.Text]] = [
        [ctx.named(task), task.failure or "", _flow(ctx, task)] for task in ctx.analysis.tasks
    ]
    table = c.Table([ctx.left("task", 32), ctx.left("failure", 52), ctx.left("flow", 16)], rows)
    return c.Page(
        addresses.TASKS,
        ctx.t("pages.tasks.title"),
        [c.Paragraph(ctx.t("pages.tasks.intro")), *([table] if rows else [])],
    )


def classed_tasks(ctx: Context) -> list[Task]:
    return [task for task in ctx.analysis.tasks if task.taxonomy]


def failure_modes(ctx: Context) -> c.Page:
    rows: list[Sequence[c.Text]] = [
        [ctx.link(task), *(_class(ctx, task, key) for key in _TAXONOMY)] for task in classed_tasks(ctx)
    ]
    table = c.Table([ctx.left("task", 24), *(ctx.left(key, 19) for key in _TAXONOMY)], rows)
    return c.Page(
        addresses.FAILURE_MODES, ctx.t("pages.tasks.failure-modes"), [c.Paragraph(ctx.t("pages.tasks.taxonomy")), table]
    )
