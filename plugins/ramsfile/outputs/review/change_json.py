"""How one document changed, as the JSON of the diff and of the log has it."""

from dataclasses import asdict

from ramsfile.outputs.serialising import Json
from ramsfile.review.changes import Change
from ramsfile.review.states import Figures


def change_data(change: Change) -> Json:
    """How one TUB changed in a diff, or any document in a commit of the log."""
    return {
        "id": change.id,
        "title": change.title,
        "change": public_kind(change),
        "readable": change.kind != "unreadable",
        "before": _figures_data(change.before),
        "after": _figures_data(change.after),
        "aspects": [asdict(answer) for answer in change.answers],
        "other_changes": change.others,
        "formerly": change.formerly,
    }


def public_kind(change: Change) -> str:
    """The JSON has no kind "unreadable": it tells that in a field of its own."""
    if change.kind != "unreadable":
        return change.kind
    return "added" if change.is_new else "changed"


def _figures_data(figures: Figures | None) -> Json | None:
    if figures is None:
        return None
    return {"score": figures.score, "q": figures.q, "quantified_by": figures.method, "figure": figures.figure}
