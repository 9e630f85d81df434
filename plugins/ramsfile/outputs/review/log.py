"""A history as JSON and as text, with the newest commit first."""

from collections.abc import Sequence
from itertools import groupby

from ramsfile.base.texts import Language
from ramsfile.outputs.data import Json, as_json
from ramsfile.outputs.review.diff_json import change_data
from ramsfile.outputs.review.diff_text import tub_lines
from ramsfile.review.history import Event, History


def log_json(history: History, events: Sequence[Event]) -> str:
    """`events` are those of the history that were asked for."""
    head = history.head.id if history.head else None
    entries = [_entry_data(event) for event in reversed(events)]
    return as_json({"head": head, "shallow": history.shallow, "entries": entries})


def _entry_data(event: Event) -> Json:
    commit = event.commit
    return {
        "commit": commit.id,
        "short": commit.short,
        "author": commit.author,
        "date": commit.date,
        "subject": commit.subject,
        **change_data(event.change),
    }


def log_text(t: Language, events: Sequence[Event]) -> str:
    """One paragraph for each commit."""
    paragraphs = []
    for commit, of_commit in groupby(reversed(events), key=lambda event: event.commit):
        lines = [f"{commit.short}  {commit.date}  {commit.author}  {commit.subject}"]
        for event in of_commit:
            lines += tub_lines(t, event.change, with_q=False)
        paragraphs.append("\n  ".join(lines) + "\n")
    return "\n".join(paragraphs)
