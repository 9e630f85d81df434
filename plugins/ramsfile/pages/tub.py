"""The page of a TUB, and of a profile."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ramsfile.base.texts import Probability, fraction, power_of_ten
from ramsfile.methods import topaas
from ramsfile.model.resolved import ResolvedAnswers
from ramsfile.pages import addresses, audit
from ramsfile.pages import content as c
from ramsfile.pages.answers import answer_label, aspect_blocks, aspect_title
from ramsfile.pages.context import Context
from ramsfile.pages.figures.scores import dimension_chart
from ramsfile.pages.opinions import opinion_blocks
from ramsfile.results.tubs import CheckedTub


def tub_page(ctx: Context, tub: CheckedTub) -> c.Page:
    t, assessment = ctx.t, tub.resolved
    sections = assessment.own_sections
    aspects = ctx.method.aspects.values() if assessment.entries or tub.quantified_by == "topaas" else ()
    blocks = [
        _verdict(ctx, tub),
        *ctx.body(tub.document, [section for section in sections if not section.title]),
        *c.facts(*_identity(ctx, tub)),
        *ctx.findings(tub.findings),
        *c.titled(t("pages.tub.sum"), "score", _sum(ctx, tub)),
        *c.titled(t("pages.tub.firmness"), "margins", c.bullets(list(_margins(ctx, tub)))),
        *c.titled(t("pages.tub.in-trees"), "trees", _in_trees(ctx, tub)),
        *c.titled(t("pages.tub.code"), "code", _code(ctx, tub)),
        *c.titled(
            t("pages.tub.answers"),
            "answers",
            [block for each in aspects for block in aspect_blocks(ctx, assessment, each, tub)],
        ),
        *ctx.body(tub.document, [section for section in sections if section.title]),
        *opinion_blocks(ctx, tub),
        *c.titled(t("pages.approvals.title"), "approvals", audit.approvals(ctx, tub)),
        *c.titled(t("pages.history.title"), "history", audit.history(ctx, tub)),
    ]
    return c.Page(ctx.ref(tub.document).address, tub.title, blocks)


def _verdict(ctx: Context, tub: CheckedTub) -> c.Block:
    t = ctx.t
    if tub.q is None:
        return c.Callout("bad", t("pages.tub.no-score"), [c.Paragraph(t("pages.tub.no-score-why"))])
    labels = ctx.standing(tub)
    line: list[c.Text] = [t("pages.tub.score-is", score=tub.score)] if tub.score is not None else []
    if tub.requirement is not None:
        line += [
            [
                t("pages.tub.requirement-is", requirement=Probability(tub.requirement)),
                " ",
                ctx.verdict(tub.meets_requirement),
            ]
        ]
    blocks = [c.Paragraph(c.joined([*line, *labels], " "))]
    if tub.provisional:
        blocks.append(c.Paragraph(t("pages.tub.provisional")))
    return c.Callout(ctx.tone(tub), t("pages.tub.q-is", q=ctx.q(tub)), blocks)


def _identity(ctx: Context, tub: CheckedTub) -> Iterator[tuple[str, c.Text | None]]:
    document, t = tub.document, ctx.t
    yield ctx.label("id"), tub.id
    yield ctx.label("supplier"), document.supplier
    yield ctx.label("version"), document.version
    yield ctx.label("kind"), ", ".join(t(f"pages.tub.{kind}") for kind in ("cots", "legacy") if getattr(document, kind))
    yield ctx.label("tasks"), c.joined([ctx.link(task) for task in tub.tasks], "; ")
    yield ctx.label("extends"), _parents(ctx, tub.resolved)
    yield ctx.label("libraries"), ", ".join(document.libraries)
    yield (
        ctx.label("unforeseen-input"),
        t.probability(document.unforeseen_input) if document.unforeseen_input is not None else None,
    )


def _parents(ctx: Context, assessment: ResolvedAnswers) -> c.Text:
    parents = (ctx.library.documents.by_id.get(name) for name in assessment.document.extends)
    return c.joined([ctx.link(parent) for parent in parents if parent], "; ")


def _sum(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t, assessment, score = ctx.t, tub.resolved, tub.score
    if score is None:
        return []
    address, undocumented = ctx.ref(tub.document).address, tub.undocumented
    rows: list[Sequence[c.Text]] = []
    running = Fraction(0)
    for key, aspect in ctx.method.aspects.items():
        running += tub.values[key]
        answer: c.Text = answer_label(t, aspect, assessment.answers.get(key))
        origin = assessment.entries[key].origin if key in assessment.entries else tub.document
        rows.append(
            [
                c.Link(aspect_title(t, aspect), c.Ref(address, key)),
                [answer, " ", ctx.badge("undocumented", "caution")] if key in undocumented else answer,
                "" if origin is tub.document else c.Link(origin.id, ctx.ref(origin, key)),
                fraction(tub.values[key], True),
                fraction(running, True),
            ]
        )
    columns = [
        ctx.left("aspect", 27),
        ctx.left("answer", 30),
        ctx.left("inherited-from", 22),
        ctx.right("value", 10),
        ctx.right("sum", 11),
    ]
    spans = tub.spans if tub.has_ranges else None
    return [
        c.Table(columns, rows),
        c.Items([[c.Paragraph(step)] for step in _steps(ctx, tub, score)], start=1),
        dimension_chart(t, ctx.method, tub.values, spans),
    ]


def _steps(ctx: Context, tub: CheckedTub, score: Fraction) -> Iterator[str]:
    t, exponent = ctx.t, topaas.exponent_of(score)
    column = "sil" if topaas.uses_sil_column(ctx.method, tub.resolved.answers) else "normal"
    yield t(f"pages.tub.step-{column}", score=score, edition=str(ctx.method.edition))
    yield t("pages.tub.step-round", exponent=exponent, lowest=ctx.method.lowest_exponent)
    yield t("pages.tub.step-q", q=power_of_ten(exponent), unrounded=Probability(tub.q_unrounded or 0))
    if tub.quantified_by != "topaas":
        yield t("pages.tub.step-other", q=ctx.q(tub))


def _margins(ctx: Context, tub: CheckedTub) -> Iterator[str]:
    t, margins, substantiated = ctx.t, tub.margins, tub.substantiated_score
    if margins is None or substantiated is None:
        return
    aspects = ctx.method.aspects
    if margins.to_worse is not None:
        yield t("pages.tub.to-worse", room=margins.to_worse) if margins.to_worse else t("pages.tub.on-the-edge")
    yield t("pages.tub.to-better", step=margins.to_better) if margins.to_better else t("pages.tub.at-best")
    slips = [
        f"{t.show(aspects[slip.aspect].title)} → {answer_label(t, aspects[slip.aspect], slip.answer)} "
        f"({t.probability(slip.q)})"
        for slip in margins.slips
    ]
    if margins.to_worse is not None:
        yield t("pages.tub.slips", slips="; ".join(slips)) if slips else t("pages.tub.no-slips")
    yield t("pages.tub.substantiated", score=substantiated, q=Probability(topaas.q_of(substantiated)))
    if margins.rests_on:
        yield t("pages.tub.rests-on", aspects=[aspects[key].title for key in margins.rests_on])
    if tub.has_ranges and tub.spans:
        best, worst = tub.spans.total.best, tub.spans.total.worst
        yield t(
            "pages.tub.ranges",
            best=best,
            worst=worst,
            best_q=Probability(topaas.q_of(best)),
            worst_q=Probability(topaas.q_of(worst)),
        )


def _in_trees(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t = ctx.t
    rows: list[Sequence[c.Text]] = []
    for tree in ctx.trees_of.get(tub.id, ()):
        effect = tree.software.by_tub.get(tub.id)
        alone = any(tub.id in tree.forest.tubs_behind(event) for event in tree.solution.single_points)
        figures = [t.percent(effect.share), t.probability(effect.worse), t.show(alone)] if effect else ["–"] * 3
        rows.append(
            [c.Link(tree.title, addresses.page_of("fault-tree", tree.id)), t.probability(tree.probability), *figures]
        )
    columns = [
        ctx.left("top-event", 38),
        ctx.right("probability", 15),
        ctx.right("share", 12),
        ctx.right("if-worse", 18),
        ctx.left("single-point", 17),
    ]
    return [c.Table(columns, rows)] if rows else []


def _code(ctx: Context, tub: CheckedTub) -> list[c.Block]:
    t = ctx.t
    rows: list[Sequence[c.Text]] = []
    for part in tub.resolved.code:
        remarks = [
            part.team,
            t(f"pages.tub.{part.mode}") if part.mode else None,
            *part.libraries,
        ]
        whole = part.part or t("pages.tub.whole-module")
        rows.append(
            [
                part.module or "",
                whole,
                t.show(part.lines),
                t.show(part.mccabe),
                ", ".join(filter(None, remarks)),
            ]
        )
    columns = [
        ctx.left("module", 28),
        ctx.left("part", 24),
        ctx.right("lines", 11),
        ctx.right("mccabe", 12),
        ctx.left("remarks", 25),
    ]
    shown = len(columns) if any(row[-1] for row in rows) else -1
    table: list[c.Block] = [c.Table(columns[:shown], [row[:shown] for row in rows])] if rows else []
    return [*table, *c.facts((ctx.label("excluded-code"), tub.document.excluded_code))]


def profile_page(ctx: Context, profile: ResolvedAnswers) -> c.Page:
    document, t = profile.document, ctx.t
    heirs = [ctx.link(tub.document) for tub in ctx.analysis.tubs if document in tub.resolved.lineage]
    sections = profile.own_sections
    answers = [block for entry in profile.entries.values() for block in aspect_blocks(ctx, profile, entry.aspect)]
    blocks = [
        *ctx.body(document, [section for section in sections if not section.title]),
        *c.facts(
            (ctx.label("id"), document.id),
            (ctx.label("supplier"), profile.document.supplier),
            (ctx.label("extends"), _parents(ctx, profile)),
            (ctx.label("inherited-by"), c.joined(heirs, "; ")),
        ),
        *ctx.findings(ctx.analysis.findings_of(document)),
        # On paper each TUB prints the answers that it inherits.
        c.OnScreen(c.titled(t("pages.tub.answers"), "answers", answers)),
        *ctx.body(document, [section for section in sections if section.title]),
    ]
    return c.Page(ctx.ref(document).address, document.title, blocks)
