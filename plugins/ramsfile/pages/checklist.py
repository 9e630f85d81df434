"""The guide's documentation requirements, each with where it is met."""

from collections.abc import Sequence

from ramsfile.base.problems import rules
from ramsfile.base.texts import TextKeys
from ramsfile.base.words import slug
from ramsfile.checks.dossier import SECTIONS
from ramsfile.checks.required import RequiredSection
from ramsfile.documents.document import Document
from ramsfile.documents.dossier import Architecture, Dossier
from ramsfile.methods.questionnaire import UNKNOWN, Aspect
from ramsfile.pages import addresses
from ramsfile.pages import content as c
from ramsfile.pages.answers import aspect_title
from ramsfile.pages.context import Context, tree_link
from ramsfile.pages.wording import Wording
from ramsfile.results.analysis import Analysis
from ramsfile.results.tubs import CheckedTub

_MOST_NAMED = 8
_RULES_ON_THE_WHOLE = (
    "missing-analysts",
    "quality-assurance",
    *(each.rule for each in SECTIONS),
    "no-fault-tree",
    "incomplete-task",
    "tub-without-task",
    "missing-code",
)
_WHOLE = TextKeys("pages.required.{}", _RULES_ON_THE_WHOLE)
_ARCHITECTURE_ITEMS = TextKeys("pages.architecture.{}", Architecture.__struct_fields__)
_RULES_ON_TASKS = ("incomplete-task", "tub-without-task")


def checklist_page(ctx: Context) -> c.Page:
    t = ctx.t
    columns = [c.Column("§", 7), t.left("requirement", 48), t.left("status", 13), t.left("whereabouts", 32)]
    tubs = [tub for tub in ctx.analysis.tubs if tub.resolved.entries or tub.quantified_by != "demonstration"]
    aspect_rows = [_aspect_row(ctx, aspect, tubs) for aspect in ctx.method.aspects.values()]
    blocks = [
        c.Paragraph(t("pages.checklist.intro")),
        *c.titled(t("pages.checklist.whole"), "whole", [c.Table(columns, _rule_rows(t, ctx.analysis))]),
        *c.titled(t("pages.architecture.title"), "architecture", _architecture(ctx, columns)),
        *c.titled(t("pages.checklist.aspects"), "aspects", [c.Table(columns, aspect_rows)]),
    ]
    return c.Page(addresses.CHECKLIST, t("pages.checklist.title"), blocks)


def _status(t: Wording, is_met: bool) -> c.Text:
    if is_met:
        return t.badge("met", "good")
    return t.badge("open", "caution")


def _rule_rows(t: Wording, analysis: Analysis) -> list[c.Row]:
    """The requirements on the RAMS file as a whole."""
    broken = {finding.rule for finding in analysis.all_findings}
    rows: list[c.Row] = []
    for name, place in _places_by_rule(t, analysis).items():
        rule = rules()[name]
        if name in broken:
            place = c.Link(t("pages.findings.title"), c.Ref(addresses.FINDINGS))
        is_met = name not in broken and _could_be_checked(name, analysis)
        rows.append([rule.section or "", t(_WHOLE[name]), _status(t, is_met), place])
    return rows


def _could_be_checked(rule: str, analysis: Analysis) -> bool:
    """A rule that found nothing is not met for that, if it had nothing to look at."""
    documents = analysis.library.documents
    if documents.dossier is None:
        return False
    if rule in _RULES_ON_TASKS and not analysis.tasks:
        return False
    return all(document.readable for document in documents.all)


def _places_by_rule(t: Wording, analysis: Analysis) -> dict[str, c.Text]:
    dossier = c.Link(t("pages.dossier.title"), c.Ref(addresses.DOSSIER))
    tasks = c.Link(t("pages.tasks.title"), c.Ref(addresses.TASKS))
    places: dict[str, c.Text] = {
        "missing-analysts": c.Link(t("pages.dossier.analysts"), c.Ref(addresses.DOSSIER, "analysts")),
        "quality-assurance": dossier,
    }
    for required in SECTIONS:
        places[required.rule] = _section_link(analysis.library.documents.dossier, required)
    places["no-fault-tree"] = c.joined(map(tree_link, analysis.trees), "; ") or dossier
    for rule in _RULES_ON_TASKS:
        places[rule] = tasks
    places["missing-code"] = c.Link(t("pages.modules.title"), c.Ref(addresses.MODULES))
    return places


def _section_link(dossier: Dossier | None, required: RequiredSection) -> c.Text:
    if dossier is None:
        return ""
    section = required.find_in(dossier)
    if section is None:
        return ""
    return c.Link(section.title, c.Ref(addresses.DOSSIER, slug(section.title)))


def _architecture(ctx: Context, columns: Sequence[c.Column]) -> list[c.Block]:
    """No rule can read a description, so it says only whether a place is cited."""
    t = ctx.t
    rows: list[c.Row] = []
    for item in Architecture.__struct_fields__:
        citations = ctx.dossier.citations_at("architecture", item) if ctx.dossier else ()
        status = t.badge("cited") if citations else t.badge("not-cited", "caution")
        rows.append(["3.4.2", t(_ARCHITECTURE_ITEMS[item]), status, ctx.cited(citations)])
    return [c.Paragraph(t("pages.architecture.intro")), c.Table(columns, rows)]


def _aspect_row(ctx: Context, aspect: Aspect, tubs: Sequence[CheckedTub]) -> c.Row:
    """It links to the TUBs that lack documentation, or else to the documents that hold it."""
    t = ctx.t
    lacking = [tub.document for tub in tubs if _lacks_documentation(tub, aspect.key)]
    documents = lacking or _origins(tubs, aspect.key)
    return [
        aspect.section,
        [c.strong(f"{aspect_title(t, aspect)}."), " ", _needs(t, aspect)],
        _status(t, is_met=bool(tubs) and not lacking),
        _links(ctx, documents, aspect.key),
    ]


def _lacks_documentation(tub: CheckedTub, aspect: str) -> bool:
    return aspect in tub.undocumented or aspect not in tub.resolved.answers


def _origins(tubs: Sequence[CheckedTub], aspect: str) -> list[Document]:
    return list(dict.fromkeys(tub.resolved.entries[aspect].origin for tub in tubs))


def _needs(t: Wording, aspect: Aspect) -> str:
    """What the guide itself asks for, each thing once."""
    texts = [t.show(need.text) for need in aspect.needs if not need.ours and need.answers != (UNKNOWN,)]
    return t("pages.checklist.needs", needs="; ".join(dict.fromkeys(texts)))


def _links(ctx: Context, documents: Sequence[Document], anchor: str) -> c.Text:
    links = [ctx.short_link(document, anchor) for document in documents[:_MOST_NAMED]]
    if more := len(documents) - len(links):
        links.append(c.Link(ctx.t("pages.checklist.more", count=more), c.Ref(addresses.MATRIX)))
    return c.joined(links)
