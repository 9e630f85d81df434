"""The `ramsfile` command. Each subcommand imports what it needs only when it runs, which keeps `--help` quick."""

import gc
import os
import sys
from typing import Any

import click

from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.cli import approving, console, inspecting, measuring, publishing, reviewing, writing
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

    def invoke(self, ctx: click.Context) -> Any:
        from ramsfile.base.problems import RefusalError
        from ramsfile.base.texts import Language

        status = _FAILED
        try:
            return super().invoke(ctx)
        except CallError as error:
            message = str(error)
            status = _WRONG_CALL
        except RamsFileError as error:
            message = str(error)
        except RefusalError as refusal:
            message = f"{refusal.problem.place}: {Language().show(refusal.problem.message)}"
        except KeyboardInterrupt:
            message = "Interrupted. Your files are as they were."
            status = _INTERRUPTED
        except BrokenPipeError:
            raise  # click ends quietly on this one
        except (MemoryError, UnicodeEncodeError, OSError) as error:
            message = _about_the_machine(error)
        console.tell(f"ramsfile: {message}")
        raise click.exceptions.Exit(status)


def _about_the_machine(error: MemoryError | UnicodeEncodeError | OSError) -> str:
    if isinstance(error, MemoryError):
        return "The machine ran out of memory. Close other programs, or lower `node_limit`."
    if isinstance(error, UnicodeEncodeError):
        text = error.object[-_CHARACTERS_QUOTED:]
        return f"This locale cannot spell {text!a}. Set PYTHONUTF8=1, and try again."
    return f"{error.filename or 'The system'}: {error.strerror or error}."


@click.group(
    "ramsfile",
    cls=_Commands,
    commands=[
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
