"""A diff as JSON. Programs rely on this shape: add fields, and never change one."""

from dataclasses import asdict

from ramsfile.outputs.data import Json, as_json, findings_data
from ramsfile.review.changes import Change, Figures
from ramsfile.review.diff import Difference, DocumentChange, SignOffChange
from ramsfile.review.tree_changes import TreeChange


def diff_json(diff: Difference) -> str:
    data = {
        "base": diff.base,
        "head": diff.head,
        "tubs": list(map(change_data, diff.tubs)),
        "trees": list(map(_tree_data, diff.trees)),
        "documents": list(map(_document_data, diff.documents)),
        "findings": {
            "new": findings_data(diff.new_findings),
            "gone": findings_data(diff.gone_findings),
            "accepted": findings_data(diff.newly_accepted),
        },
        "approvals": list(map(_sign_off_data, diff.sign_offs)),
    }
    return as_json(data)


def change_data(change: Change) -> Json:
    """How one TUB changed, in a diff or in a commit of the log."""
    return {
        "id": change.id,
        "title": change.title,
        "change": _public_kind(change),
        "readable": change.kind != "unreadable",
        "before": _figures_data(change.before),
        "after": _figures_data(change.after),
        "aspects": [asdict(answer) for answer in change.answers],
        "other_changes": change.others,
    }


def _public_kind(change: Change) -> str:
    """The JSON has no kind "unreadable": it tells that in a field of its own."""
    if change.kind != "unreadable":
        return change.kind
    if change.before:
        return "changed"
    return "added"


def _figures_data(figures: Figures | None) -> Json | None:
    if figures is None:
        return None
    return {"score": figures.score, "q": figures.q, "quantified_by": figures.method}


def _tree_data(tree: TreeChange) -> Json:
    return {
        "id": tree.id,
        "change": tree.kind,
        "before": tree.before,
        "after": tree.after,
        "requirement": tree.requirement,
        "requirement_before": tree.requirement_before,
        "events": [{"event": name, "before": was, "after": now} for name, was, now in tree.figures],
        "logic": tree.logic,
    }


def _document_data(document: DocumentChange) -> Json:
    return {"id": document.id, "change": document.kind, "changed": document.changed}


def _sign_off_data(sign_off: SignOffChange) -> Json:
    return {
        "id": sign_off.tub,
        "by": sign_off.by,
        "date": sign_off.date,
        "change": sign_off.kind,
        "changed": sign_off.changed,
    }
