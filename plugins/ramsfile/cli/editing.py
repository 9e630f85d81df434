"""The command that opens the editor."""

from pathlib import Path

import click

from ramsfile.cli import console
from ramsfile.cli.options import example, path_argument


@click.command(epilog=example("edit", "edit station --port 8800 --no-browser"))
@path_argument
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="The port on this machine; 0 takes any free one. Default: the same one each time for this folder.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def edit(path: Path, port: int | None, no_browser: bool) -> None:
    """Do the whole job in the browser. In an empty folder it offers to start a RAMS file."""
    from ramsfile.editor.server import Server

    server = Server(path, port)
    console.show([server.address])
    console.say("messages.edit.running")
    if not no_browser:
        server.open_browser()
    server.run()
