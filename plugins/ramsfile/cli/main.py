"""The `ramsfile` command. Each subcommand imports what it needs only when it runs, which keeps `--help` quick."""

import gc
import os
import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import click

from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.user_language import LANGUAGES, VARIABLE, language_in_environment
from ramsfile.cli import (
    approving,
    console,
    editing,
    inspecting,
    measuring,
    publishing,
    reviewing,
    speaking,
    verifying,
    writing,
)
from ramsfile.cli.options import example

# Exit statuses.
_FAILED = 1
_WRONG_CALL = 2
_INTERRUPTED = 130

_CHARACTERS_QUOTED = 200


class _Commands(click.Group):
    """Lists the commands in the order of work, and turns each expected failure into one line."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def main(self, args: Sequence[str] | None = None, *others: Any, **settings: Any) -> Any:
        with speaking.language_for(sys.argv[1:] if args is None else args) as code, self._translated(code):
            if os.environ.get(VARIABLE) and not language_in_environment():
                console.say("messages.any.unknown-language", variable=VARIABLE, known=LANGUAGES)
            return super().main(args, *others, **settings)

    def _translated(self, code: str) -> AbstractContextManager[None]:
        if code == "en":
            return nullcontext()
        from ramsfile.cli.translating import translated

        return translated(self, code)

    def invoke(self, ctx: click.Context) -> Any:
        from ramsfile.base.problems import RefusalError
        from ramsfile.base.texts import Message

        status = _FAILED
        try:
            return super().invoke(ctx)
        except CallError as error:
            message = error.message
            status = _WRONG_CALL
        except RamsFileError as error:
            message = error.message
        except RefusalError as refusal:
            message = Message("messages.any.at", place=str(refusal.problem.place), message=refusal.problem.message)
        except KeyboardInterrupt:
            message = Message("messages.any.interrupted")
            status = _INTERRUPTED
        except BrokenPipeError:
            raise  # click ends quietly on this one
        except (MemoryError, UnicodeEncodeError, OSError) as error:
            message = _about_the_machine(error)
        console.say("messages.any.at", place="ramsfile", message=message)
        raise click.exceptions.Exit(status)


def _about_the_machine(error: MemoryError | UnicodeEncodeError | OSError) -> str:
    from ramsfile.base.system_errors import cause_of

    t = speaking.language()
    if isinstance(error, MemoryError):
        return t("messages.system.memory")
    if isinstance(error, UnicodeEncodeError):
        return t("messages.system.locale", text=ascii(error.object[-_CHARACTERS_QUOTED:]))
    place = str(error.filename or t("messages.system.name"))
    return t("messages.any.at", place=place, message=cause_of(error)) + "."


@click.group(
    "ramsfile",
    cls=_Commands,
    commands=[
        editing.edit,
        writing.init,
        writing.new,
        inspecting.check,
        approving.verdict,
        inspecting.score,
        inspecting.tree,
        inspecting.improve,
        inspecting.explain,
        inspecting.plan,
        publishing.build,
        publishing.serve,
        publishing.report,
        verifying.verify,
        publishing.export,
        writing.import_sheet,
        measuring.measure,
        reviewing.diff,
        reviewing.log,
        approving.approve,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog=example("init demo --example", "check demo", "build demo"),
)
@click.version_option(package_name="ramsfile")
def main() -> None:
    """Check, score and publish TOPAAS assessments that are kept as Markdown.

    Exit status: 0 fine, 1 the input has errors, 2 the call is wrong.

    Help and messages have the language of the RAMS file, unless RAMSFILE_LANGUAGE is en or nl.
    """


def run() -> None:
    """Start the command, in a process that is tuned for it."""
    # Nearly all objects live until the end, so frequent collections would only cost time.
    gc.set_threshold(200_000, 50, 50)
    # Each BLAS thread spins for a while when SciPy loads, and our sums are too small to share out.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors=console.LOOK_ALIKE)
    try:
        main(prog_name="ramsfile")
    finally:
        gc.freeze()  # or Python would search all those objects for garbage, only to exit
