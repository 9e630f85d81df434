"""Commands for the reviewer and the auditor."""

from collections.abc import Sequence
from pathlib import Path

import click

from ramsfile.base.errors import CallError
from ramsfile.cli import console, speaking
from ramsfile.cli.options import example, exit_if, format_option, library_to_show, path_option


@click.command(epilog=example("diff main", "diff v1.0 v1.1 --format markdown"))
@click.argument("base")
@click.argument("head", required=False)
@path_option
@format_option("text", "markdown", "json")
@click.option(
    "--fail-on-worse", is_flag=True, help="Exit with 1 if a Q or a top event gets worse, or loses its figure."
)
@click.option(
    "--fail-on-weaker",
    is_flag=True,
    help="Exit with 1 then, and also if the bar is lowered: a relaxed requirement, a new acceptance, and the like.",
)
def diff(
    base: str, head: str | None, path: Path, output_format: str, fail_on_worse: bool, fail_on_weaker: bool
) -> None:
    """Show how the verdict moved between two git revisions, and what changed. HEAD defaults to the working tree."""
    from ramsfile.outputs.review_formats import DIFF_FORMATS
    from ramsfile.reading.locate import locate
    from ramsfile.review.diff import difference

    found = difference(locate(path), base, head, speaking.asked_for())
    console.result(DIFF_FORMATS[output_format](found), output_format)
    exit_if(fail_on_worse and bool(found.worse))
    exit_if(fail_on_weaker and bool(found.worse or found.weakenings))


@click.command(epilog=example("log", "log close-gates --format json"))
@click.argument("name", metavar="[ID]", required=False)
@path_option
@format_option("text", "json")
def log(name: str | None, path: Path, output_format: str) -> None:
    """List the commits that changed the documents, or the one with this ID, the latest first."""
    from ramsfile.outputs.review.log import log_json, log_text
    from ramsfile.reading.locate import locate
    from ramsfile.review.history import log_of

    location = locate(path)
    library = library_to_show(location)
    t = library.settings.language
    found = log_of(location, library)
    events = found.events if name is None else found.events_named(name)
    if name is not None and not events:
        _refuse_unknown(name, [document.id for document in library.documents.all])
    if output_format == "json":
        console.result(log_json(found, events, is_of_one_document=name is not None), output_format)
    else:
        console.result(log_text(t, events), output_format)
    if found.shallow:
        console.tell(t("pages.history.shallow"))
    elif found.head is None:
        console.tell(t.show(found.why_none))


def _refuse_unknown(name: str, ids: Sequence[str]) -> None:
    from ramsfile.base.problems import suggestion
    from ramsfile.base.words import shorten

    if name not in ids:
        raise CallError.saying("messages.unknown.document", name=shorten(name), hint=suggestion(name, ids))
