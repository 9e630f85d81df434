"""Commands for the reviewer and the auditor."""

from pathlib import Path

import click

from ramsfile.cli import console
from ramsfile.cli.options import example, exit_if, format_option, opened, path_option


@click.command(epilog=example("diff main", "diff v1.0 v1.1 --format markdown"))
@click.argument("base")
@click.argument("head", required=False)
@path_option
@format_option("text", "markdown", "json")
@click.option(
    "--fail-on-worse", is_flag=True, help="Exit with 1 if a Q or a top event gets worse, or loses its figure."
)
def diff(base: str, head: str | None, path: Path, output_format: str, fail_on_worse: bool) -> None:
    """Show what changed in meaning between two git revisions. HEAD defaults to the working tree."""
    from ramsfile.outputs.review_formats import DIFF_FORMATS
    from ramsfile.reading.locate import locate
    from ramsfile.review.diff import difference

    found = difference(locate(path), base, head)
    console.result(DIFF_FORMATS[output_format](found), output_format)
    exit_if(fail_on_worse and found.anything_worse)


@click.command(epilog=example("log", "log close-gates --format json"))
@click.argument("name", metavar="[ID]", required=False)
@path_option
@format_option("text", "json")
def log(name: str | None, path: Path, output_format: str) -> None:
    """List the commits that changed a TUB's answers, substantiation or score, the latest first."""
    from ramsfile.outputs.review_formats import log_json, log_text
    from ramsfile.review.history import history_of

    location, analysis = opened(path)
    history, t = history_of(location, analysis), analysis.language
    if name is not None and name not in history.by_tub:
        analysis.tub_named(name)
    events = history.events if name is None else history.by_tub.get(name, [])
    console.result(log_json(history, events) if output_format == "json" else log_text(t, events), output_format)
    if history.head is None or history.shallow:
        console.tell(
            " ".join(
                filter(None, (t("pages.history.shallow" if history.shallow else "pages.history.none"), history.trouble))
            )
        )
