"""What is still to do: the findings and the reservations, each with the field that mends it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ramsfile.base.problems import Problem, rules
from ramsfile.base.texts import Language
from ramsfile.editor.messages import message_for, way_to
from ramsfile.pages.context import Context
from ramsfile.reading.field_paths import FieldPath
from ramsfile.results.findings import Finding
from ramsfile.verdict.approvals import APPROVAL_RULES
from ramsfile.verdict.verdict import Reservation

Weight = Literal["error", "reservation", "incomplete", "warning"]
"""`incomplete` is documentation that a draft lacks. In a final document that is an error."""


@dataclass(frozen=True)
class Item:
    rule: str
    weight: Weight
    file: str
    line: int
    keys: FieldPath
    where: str
    """The labels that lead to its field."""
    message: str
    accepted_in: str | None = None
    """The file of the document that can accept it, if any can."""
    is_approval: bool = False


def items_of(ctx: Context) -> list[Item]:
    reservations = ctx.verdict.reservations
    reserved = {_identity(each) for each in reservations}
    items = []
    for finding in ctx.analysis.findings:
        if finding.severity == "error":
            items.append(_item(ctx, finding, "error", can_be_accepted=False))
        elif _identity(finding) not in reserved:
            items.append(_item(ctx, finding, "warning", _can_accept(finding.rule)))
    errors = {_identity(each) for each in ctx.analysis.errors}
    for each in reservations:
        if _identity(each) not in errors:
            items.append(_item(ctx, each, "reservation", each.can_be_accepted))
    return sorted(dict.fromkeys(items), key=lambda item: (item.is_approval, item.file, item.line))


def _identity(found: Finding | Reservation) -> tuple[object, ...]:
    return found.rule, found.document, found.file, found.line, found.keys


def _can_accept(rule: str) -> bool:
    """What a draft still lacks is to be filled in."""
    return rules()[rule].level == "warning" and not rules()[rule].firm


def _item(ctx: Context, found: Finding | Reservation, weight: Weight, can_be_accepted: bool) -> Item:
    t = ctx.t
    if weight != "error" and rules()[found.rule].level == "documentation":
        weight = "incomplete"
    documents = ctx.library.documents
    holder = documents.by_file.get(found.file)
    owner = documents.by_id.get(found.document or "")
    if owner is None or (holder and holder.id == found.document):
        owner = holder
    kind = holder.kind if holder else ""
    offer = ". " + ctx.analysis.language("verdict.or-accept", document=found.document, rule=found.rule)
    is_approval = found.rule in APPROVAL_RULES
    return Item(
        rule=found.rule,
        weight=weight,
        file=owner.file if owner and is_approval else found.file,
        line=found.line,
        keys=found.keys,
        where="" if is_approval else way_to(t, kind, found.keys),
        message=message_for(t, kind, found.rule, found.keys, found.message.removesuffix(offer)),
        accepted_in=owner.file if owner and can_be_accepted and not is_approval else None,
        is_approval=is_approval,
    )


def item_for(ctx: Context, found: Finding | Reservation) -> Item:
    """For its wording alone, where it is shown outside the list."""
    return _item(ctx, found, "warning", can_be_accepted=False)


def items_for_invalid(t: Language, kind: str, problems: Sequence[Problem]) -> list[Item]:
    """For the values that keep a form from being saved."""
    items = []
    for each in problems:
        keys = each.place.keys
        where = way_to(t, kind, keys)
        message = message_for(t, kind, each.rule, keys, t.show(each.message))
        items.append(Item(each.rule, "error", each.place.file, each.place.line, keys, where, message))
    return items
