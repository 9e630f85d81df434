"""Pages that look across all TUBs: the verdict, the matrix, the modules and the findings."""

from collections.abc import Iterator, Sequence

from ramsfile.base.texts import fraction
from ramsfile.checks.sign_off import approvers
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.answers import answer_label, aspect_title
from ramsfile.pages.context import Context
from ramsfile.results.tubs import CheckedTub

_FINDINGS_IN_SUMMARY = 10


def summary(ctx: Context) -> list[c.Block]:
    """The verdict, with which the site and the report open."""
    t, analysis = ctx.t, ctx.analysis
    shown = sorted(analysis.findings, key=lambda each: each.severity)[:_FINDINGS_IN_SUMMARY]
    counts = t(
        "pages.findings.counts",
        errors=len(analysis.errors),
        warnings=len(analysis.findings) - len(analysis.errors),
        accepted=len(analysis.accepted),
    )
    still_open = [
        c.Paragraph([counts, " ", c.Link(t("pages.findings.all"), c.Ref(addresses.FINDINGS))]),
        *c.bullets([ctx.finding(each) for each in shown]),
    ]
    return [
        _verdict(ctx),
        *c.titled(t("pages.front.top-events"), "top-events", _top_events(ctx)),
        *c.titled(t("pages.front.tubs"), "tubs", tub_table(ctx)),
        *c.titled(t("pages.front.open"), "open", still_open),
    ]


def _verdict(ctx: Context) -> c.Block:
    t, analysis = ctx.t, ctx.analysis
    verdicts = [each.meets_requirement for each in analysis.trees] + [each.meets_requirement for each in analysis.tubs]
    missed, stated = verdicts.count(False), len(verdicts) - verdicts.count(None)
    remarks = [c.Paragraph(" ".join(_remarks(ctx)))]
    if analysis.errors:
        return c.Callout("bad", t("pages.front.errors", count=len(analysis.errors)), remarks)
    if missed:
        return c.Callout("bad", t("pages.front.missed", count=missed, total=stated), remarks)
    unsure = analysis.draft or ctx.library.settings.is_early or any(tub.provisional for tub in analysis.tubs)
    if not stated:
        return c.Callout("caution" if unsure else "neutral", t("pages.front.no-requirements"), remarks)
    return c.Callout(
        "caution" if unsure else "good",
        t("pages.front.met-so-far" if unsure else "pages.front.met", total=stated),
        remarks,
    )


def _remarks(ctx: Context) -> Iterator[str]:
    t, tubs = ctx.t, ctx.analysis.tubs
    if on_trees := sum(tree.meets_requirement is not None for tree in ctx.analysis.trees):
        yield t("pages.front.stated", trees=on_trees, tubs=sum(tub.meets_requirement is not None for tub in tubs))
    yield t("pages.front.scope", count=len(tubs), edition=str(ctx.method.edition))
    counts = {"unscored": sum(tub.q is None for tub in tubs), "provisional": sum(tub.provisional for tub in tubs)}
    yield from (t(f"pages.front.{key}", count=count) for key, count in counts.items() if count)
    if tubs and not any(counts.values()):
        yield t("pages.front.documented")
    if ctx.library.settings.is_early:
        yield t("pages.front.indication")


def _top_events(ctx: Context) -> list[c.Block]:
    t = ctx.t
    rows: list[Sequence[c.Text]] = [
        [
            c.Link(tree.title, addresses.page_of("fault-tree", tree.id)),
            c.strong(t.probability(tree.probability)),
            t.probability(tree.requirement),
            t.percent(tree.software.share, 0),
            _status(ctx, tree.meets_requirement, ctx.standing(tree)),
        ]
        for tree in ctx.analysis.trees
    ]
    columns = [
        ctx.left("top-event", 38),
        ctx.right("probability", 15),
        ctx.right("requirement", 16),
        ctx.right("software", 13),
        ctx.left("verdict", 18),
    ]
    return [c.Table(columns, rows)] if rows else []


def _status(ctx: Context, meets: bool | None, labels: Sequence[c.Text]) -> c.Text:
    return c.joined([*([] if meets is None else [ctx.verdict(meets)]), *labels], " ") or "–"


def tub_table(ctx: Context) -> list[c.Block]:
    t = ctx.t
    rows: list[Sequence[c.Text]] = [
        [
            ctx.named(tub.document),
            t.show(tub.score),
            c.strong(ctx.q(tub)),
            t.probability(tub.requirement),
            _status(ctx, tub.meets_requirement, [*ctx.standing(tub), *_approval(ctx, tub)]),
        ]
        for tub in ctx.analysis.tubs
    ]
    columns = [
        ctx.left("tub", 41),
        ctx.right("score", 9),
        ctx.right("q", 16),
        ctx.right("requirement", 16),
        ctx.left("verdict", 18),
    ]
    return [c.Table(columns, rows), c.note(t("pages.front.q-note"))] if rows else []


def _approval(ctx: Context, tub: CheckedTub) -> list[c.Text]:
    if len(approvers(tub.sign_offs)) >= max(1, ctx.library.settings.approvals_required):
        return [ctx.badge("approved", "good")]
    return [ctx.badge("stale-approval", "caution")] if any(not each.valid for each in tub.sign_offs) else []


def tub_list(ctx: Context) -> c.Page:
    profiles = c.bullets([ctx.link(profile.document) for profile in ctx.analysis.profiles])
    return c.Page(
        addresses.TUBS,
        ctx.t("pages.nav.all-tubs"),
        [*tub_table(ctx), *c.titled(ctx.t("pages.nav.profiles"), "profiles", profiles)],
    )


def matrix(ctx: Context) -> c.Page:
    t, aspects = ctx.t, ctx.method.aspects
    rows: list[Sequence[c.Text]] = []
    for tub in ctx.analysis.tubs:
        address, undocumented = ctx.ref(tub.document).address, tub.undocumented
        cells: list[c.Text] = [
            c.Link(
                fraction(value, True) + "*" * (key in undocumented),
                c.Ref(address, key),
                answer_label(t, aspects[key], tub.resolved.answers.get(key)),
            )
            for key, value in tub.values.items()
        ]
        rows.append(
            [c.Link(tub.id, c.Ref(address)), *(cells or ["–"] * len(aspects)), c.strong(t.show(tub.score)), ctx.q(tub)]
        )
    columns = [
        ctx.left("tub", 17),
        *(c.Column(str(aspect.number), 4.4, "center") for aspect in aspects.values()),
        ctx.right("score", 7),
        ctx.right("q", 11),
    ]
    key = c.note(" · ".join(aspect_title(t, aspect) for aspect in aspects.values()))
    return c.Page(
        addresses.MATRIX,
        t("pages.matrix.title"),
        [c.Paragraph(t("pages.matrix.intro")), c.Table(columns, rows, dense=True), key],
    )


def modules(ctx: Context) -> c.Page:
    """Aspects 7, 8 and 12 by module (§4.3.2)."""
    t = ctx.t
    parts = sorted(
        ((part, tub) for tub in ctx.analysis.tubs for part in tub.resolved.code),
        key=lambda pair: (pair[0].module or "").casefold(),
    )
    rows: list[Sequence[c.Text]] = []
    for part, tub in parts:
        assessment = tub.resolved
        is_only = len(assessment.code) == 1
        mccabe, lines = (
            getattr(part, name) or (getattr(assessment, name) if is_only else None) for name in ("mccabe", "lines")
        )
        coverage = assessment.given("testing").coverage
        testing = answer_label(t, ctx.method.aspects["testing"], assessment.answers.get("testing"))
        if coverage is not None:
            testing += f" ({coverage if isinstance(coverage, str) else t.exact(coverage) + '%'})"
        module: c.Text = [part.module or "", c.LineBreak(), c.muted(part.part)] if part.part else part.module or ""
        rows.append([module, c.Link(tub.id, ctx.ref(tub.document, "code")), t.show(mccabe), t.show(lines), testing])
    columns = [
        ctx.left("module", 28),
        ctx.left("tub", 22),
        ctx.right("mccabe", 11),
        ctx.right("lines", 11),
        ctx.left("testing", 28),
    ]
    return c.Page(
        addresses.MODULES, t("pages.modules.title"), [c.Paragraph(t("pages.modules.intro")), c.Table(columns, rows)]
    )


def findings_page(ctx: Context) -> c.Page:
    t = ctx.t
    blocks: list[c.Block] = []
    for key, findings in (("open", ctx.analysis.findings), ("accepted", ctx.analysis.accepted)):
        lines = [
            [ctx.link_by_id(each.document), ": ", ctx.finding(each)]
            if each.document in ctx.library.documents.by_id and each.document
            else ctx.finding(each)
            for each in findings
        ]
        blocks += c.titled(t(f"pages.findings.{key}"), key, c.bullets(lines) or [c.Paragraph(t("pages.findings.none"))])
    return c.Page(addresses.FINDINGS, t("pages.findings.title"), blocks)
