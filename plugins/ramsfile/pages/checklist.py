"""The guide's documentation requirements, each with where it is met."""

from collections.abc import Iterator, Sequence

from ramsfile.base.problems import rules
from ramsfile.checks.dossier import SECTIONS
from ramsfile.documents.document import Document
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.answers import aspect_title
from ramsfile.pages.context import Context

_NAMED = 8


def checklist(ctx: Context) -> c.Page:
    t = ctx.t
    columns = [c.Column("§", 9), ctx.left("requirement", 44), ctx.left("status", 14), ctx.left("whereabouts", 33)]
    blocks: list[c.Block] = [
        c.Paragraph(t("pages.checklist.intro")),
        *c.titled(t("pages.checklist.whole"), "whole", [c.Table(columns, list(_whole_file(ctx)))]),
        *c.titled(t("pages.checklist.aspects"), "aspects", [c.Table(columns, list(_aspects(ctx)))]),
    ]
    return c.Page(addresses.CHECKLIST, t("pages.checklist.title"), blocks)


def _whole_file(ctx: Context) -> Iterator[Sequence[c.Text]]:
    t, dossier = ctx.t, ctx.library.documents.dossier

    def in_dossier(title: str, anchor: str) -> c.Text:
        return c.Link(title, c.Ref(addresses.DOSSIER, anchor))

    places: dict[str, c.Text] = {
        "missing-analysts": in_dossier(t("pages.dossier.analysts"), "analysts"),
        "quality-assurance": in_dossier(t("pages.dossier.title"), ""),
    }
    for required in SECTIONS:
        section = required.find_in(dossier) if dossier else None
        places[required.rule] = in_dossier(section.title, addresses.slug(section.title)) if section else ""
    trees = [c.Link(tree.title, addresses.page_of("fault-tree", tree.id)) for tree in ctx.analysis.trees]
    tasks = c.Link(t("pages.tasks.title"), c.Ref(addresses.TASKS))
    places |= {
        "no-fault-tree": c.joined(trees, "; ") or in_dossier(t("pages.dossier.title"), ""),
        "incomplete-task": tasks,
        "tub-without-task": tasks,
        "missing-code": c.Link(t("pages.modules.title"), c.Ref(addresses.MODULES)),
    }
    broken = {finding.rule for finding in ctx.analysis.all_findings}
    unknown = dossier is None or not all(document.readable for document in ctx.library.documents.all)
    for rule, place in places.items():
        nothing_to_meet = rule in ("incomplete-task", "tub-without-task") and not ctx.analysis.tasks
        status = (
            ctx.badge("open", "caution") if rule in broken or unknown or nothing_to_meet else ctx.badge("met", "good")
        )
        where = c.Link(t("pages.findings.title"), c.Ref(addresses.FINDINGS)) if rule in broken else place
        yield [rules()[rule].section or "", t.show(rules()[rule].about), status, where]


def _aspects(ctx: Context) -> Iterator[Sequence[c.Text]]:
    t = ctx.t
    tubs = [tub for tub in ctx.analysis.tubs if tub.resolved.entries or tub.quantified_by != "demonstration"]
    gaps = {tub: tub.undocumented for tub in tubs}
    for key, aspect in ctx.method.aspects.items():
        lacking = [tub for tub in tubs if key in gaps[tub] or key not in tub.resolved.answers]
        holders: list[Document] = [tub.document for tub in lacking] or list(
            dict.fromkeys(tub.resolved.entries[key].origin for tub in tubs)
        )
        links: list[c.Text] = [c.Link(each.id, ctx.ref(each, key)) for each in holders[:_NAMED]]
        if len(holders) > _NAMED:
            links.append(c.Link(t("pages.checklist.more", count=len(holders) - _NAMED), c.Ref(addresses.MATRIX)))
        needs = dict.fromkeys(
            t.show(need.text) for need in aspect.needs if not need.ours and need.answers != ("unknown",)
        )
        status = ctx.badge("open", "caution") if lacking or not tubs else ctx.badge("met", "good")
        yield [
            aspect.section,
            [c.strong(aspect_title(t, aspect)), c.LineBreak(), t("pages.checklist.needs", needs="; ".join(needs))],
            status,
            c.joined(links),
        ]
