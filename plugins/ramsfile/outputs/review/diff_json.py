"""A diff as JSON. Programs rely on this shape: add fields, and never change one."""

from ramsfile.base.texts import Language
from ramsfile.outputs.finding_formats import reservations_data
from ramsfile.outputs.review.change_json import change_data, public_kind
from ramsfile.outputs.serialising import Json, as_json, findings_data
from ramsfile.outputs.verdict_formats import verdict_data
from ramsfile.review.answer_changes import ANSWER
from ramsfile.review.changes import Change
from ramsfile.review.diff import Difference, VerdictChange
from ramsfile.review.sign_off_changes import SignOffChange
from ramsfile.review.tree_changes import TreeChange
from ramsfile.review.weakening.weakening import Weakening


def diff_json(diff: Difference) -> str:
    data = {
        "verdict": _verdict_data(diff.verdict),
        "base": diff.base,
        "head": diff.head,
        "worse": diff.worse,
        "weaker": [_weakening_data(diff.language, each) for each in diff.weakenings],
        "tubs": list(map(change_data, diff.tubs)),
        "trees": list(map(_tree_data, diff.trees)),
        "outcomes": list(map(_tree_data, diff.outcomes)),
        "documents": list(map(_document_data, diff.documents)),
        "findings": {
            "new": findings_data(diff.new_findings),
            "gone": findings_data(diff.gone_findings),
            "accepted": findings_data(diff.newly_accepted),
        },
        "approvals": list(map(_sign_off_data, diff.sign_offs)),
    }
    return as_json(data)


def _verdict_data(change: VerdictChange) -> Json:
    data = verdict_data(change.after)
    return {
        "before": change.before,
        "after": data.pop("verdict"),
        **data,
        "new": reservations_data(change.new),
        "gone": reservations_data(change.gone),
    }


def _weakening_data(t: Language, weakening: Weakening) -> Json:
    return {"rule": weakening.rule, "document": weakening.document, "message": t.show(weakening.message)}


def _tree_data(tree: TreeChange) -> Json:
    return {
        "id": tree.id,
        "change": tree.kind,
        "before": tree.before,
        "after": tree.after,
        "figure_before": tree.judged_before,
        "figure": tree.judged_after,
        "requirement": tree.requirement,
        "requirement_before": tree.requirement_before,
        "events": [{"event": name, "before": was, "after": now} for name, was, now in tree.figures],
        "logic": tree.logic,
        "tubs": tree.tubs,
        "formerly": tree.formerly,
    }


def _document_data(change: Change) -> Json:
    answers = [ANSWER + answer.aspect for answer in change.answers]
    return {
        "id": change.id,
        "change": public_kind(change),
        "changed": [*answers, *change.others],
        "kind": change.document_kind,
        "readable": change.kind != "unreadable",
        "formerly": change.formerly,
    }


def _sign_off_data(sign_off: SignOffChange) -> Json:
    return {
        "id": sign_off.id,
        "by": sign_off.by,
        "date": sign_off.date,
        "change": sign_off.kind,
        "changed": sign_off.changed,
    }
