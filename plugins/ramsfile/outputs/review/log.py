"""A history as JSON and as text, with the newest commit first."""

from collections.abc import Sequence
from itertools import groupby

from ramsfile.base.texts import Language
from ramsfile.documents.tub import Tub
from ramsfile.model.approvals import Approval
from ramsfile.outputs.review.change_json import change_data
from ramsfile.outputs.review.change_text import document_lines
from ramsfile.outputs.serialising import Json, as_json
from ramsfile.review.identities import APPROVALS_KIND
from ramsfile.review.log import Log
from ramsfile.review.stages import Event


def log_json(log: Log, events: Sequence[Event], is_of_one_document: bool) -> str:
    """`entries` has the events of the TUBs, or of the one document that was asked for."""
    entries = []
    others = []
    for event in reversed(events):
        kind = event.change.document_kind
        if kind == Tub.kind or (is_of_one_document and kind != APPROVALS_KIND):
            entries.append(_entry_data(event))
        else:
            others.append(_entry_data(event))
    head = log.head.id if log.head else None
    return as_json({"head": head, "shallow": log.shallow, "entries": entries, "documents": others})


def _entry_data(event: Event) -> Json:
    commit = event.commit
    change = event.change
    return {
        "commit": commit.id,
        "short": commit.short,
        "author": commit.author,
        "date": commit.date,
        "subject": commit.subject,
        **change_data(change),
        "kind": change.document_kind,
        "inputs": change.inputs,
        "approvals": [*_approvals_data(change.given, "added"), *_approvals_data(change.withdrawn, "removed")],
    }


def _approvals_data(approvals: Sequence[Approval], change: str) -> list[Json]:
    return [{"by": each.by, "date": each.date, "change": change} for each in approvals]


def log_text(t: Language, events: Sequence[Event]) -> str:
    """One paragraph for each commit."""
    paragraphs = []
    for commit, of_commit in groupby(reversed(events), key=lambda event: event.commit):
        lines = [f"{commit.short}  {commit.date}  {commit.author}  {commit.subject}"]
        for event in of_commit:
            lines += document_lines(t, event.change, with_q=False)
        paragraphs.append("\n  ".join(lines) + "\n")
    return "\n".join(paragraphs)
