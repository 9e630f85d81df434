"""The command that tells a true report or site from an edited one."""

from pathlib import Path

import click

from ramsfile.cli import console, speaking
from ramsfile.cli.options import ANY_PATH, example, exit_if, path_option, show_progress

_DIFFERENCES_SHOWN = 30


@click.command(epilog=example("verify report.pdf", "verify site -C project"))
@click.argument("subject", metavar="FILE_OR_SITE", type=ANY_PATH)
@path_option
def verify(subject: Path, path: Path) -> None:
    """Check that a PDF, a DOCX or a site is what the revision that it names gives. Exits with 0 only if it is."""
    from ramsfile.outputs.verifying import verify as verifying

    t = speaking.language()
    show_progress()
    found = verifying.verify(subject, path, console.tell)
    outcome = "verify.differs" if found.differences else "verify.agrees"
    lines = [t(outcome, path=subject, revision=found.revision)]
    lines += [f"  {t.show(difference)}" for difference in found.differences[:_DIFFERENCES_SHOWN]]
    if len(found.differences) > _DIFFERENCES_SHOWN:
        lines.append("  " + t("verify.more", number=len(found.differences) - _DIFFERENCES_SHOWN))
    console.show([*lines, *map(t.show, found.notes)])
    exit_if(found.differences)
