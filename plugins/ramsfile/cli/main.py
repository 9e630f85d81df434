"""The `ramsfile` command. Each subcommand imports what it needs only when it runs, which keeps `--help` quick."""

import gc
import os
import sys
from typing import Any

import click

from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.cli import console, inspecting, measuring, publishing, reviewing, writing
from ramsfile.cli.options import example

_INTERRUPTED = 130


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        from ramsfile.base.problems import RefusalError
        from ramsfile.base.texts import Language

        try:
            return super().invoke(ctx)
        except RamsFileError as error:
            message, status = str(error), 2 if isinstance(error, CallError) else 1
        except RefusalError as refusal:
            message, status = f"{refusal.problem.place}: {Language().show(refusal.problem.message)}", 1
        except KeyboardInterrupt:
            message, status = "Interrupted. Your files are as they were.", _INTERRUPTED
        except MemoryError:
            message, status = "The machine ran out of memory. Close other programs, or lower `node_limit`.", 1
        except UnicodeEncodeError as error:
            message, status = f"This locale cannot spell {error.object[-200:]!a}. Set PYTHONUTF8=1, and try again.", 1
        except BrokenPipeError:
            raise
        except OSError as error:
            message, status = f"{error.filename or 'The system'}: {error.strerror or error}.", 1
        console.tell(f"ramsfile: {message}")
        raise click.exceptions.Exit(status)


@click.group(
    "ramsfile",
    cls=_Commands,
    commands=[
        writing.init,
        writing.new,
        inspecting.check,
        inspecting.score,
        inspecting.tree,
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
        reviewing.approve,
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
    # Nearly all objects live until the end, so frequent collections would only cost time.
    gc.set_threshold(200_000, 50, 50)
    # Each BLAS thread spins for a while when SciPy loads, and our sums are too small to share out.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        getattr(stream, "reconfigure", lambda **_: None)(errors="ramsfile-look-alike")
    main(prog_name="ramsfile")
