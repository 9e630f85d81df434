"""Listens on the loopback address."""

import logging
import os
import socket
import threading
import webbrowser
import zlib
from contextlib import suppress
from pathlib import Path

from waitress.server import create_server

from ramsfile.base import limits
from ramsfile.base.errors import RamsFileError
from ramsfile.base.system_errors import cause_of
from ramsfile.editor.app import create_app
from ramsfile.editor.guards import LOOPBACK, Gate
from ramsfile.editor.workspace import Workspace

_OWN_PORTS = range(20_000, 30_000)
_ANY_PORT = 0


class Server:
    def __init__(self, path: Path, port: int | None) -> None:
        workspace = Workspace(path)
        listener = _listener(workspace.folder, port)
        self._gate = Gate(listener.getsockname()[1])
        # It warns whenever a request waits for a thread, which is no news to a user.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._server = create_server(
            create_app(workspace, self._gate),
            sockets=[listener],
            max_request_body_size=limits.UPLOAD_BYTES + 1,
            ident="ramsfile",
        )

    @property
    def address(self) -> str:
        """With the token that lets a browser in."""
        return self._gate.address()

    def open_browser(self) -> None:
        """Other users can read a program's arguments, so the browser gets a token that works only once."""
        address = self._gate.address_for_one_visit()
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    def run(self) -> None:
        """Returns on Ctrl+C."""
        self._server.run()


def _listener(folder: Path, port: int | None) -> socket.socket:
    """A browser keeps unsaved text for each port, so a folder gets the same one each time, if that is free."""
    own_port = _OWN_PORTS[zlib.crc32(os.fsencode(folder)) % len(_OWN_PORTS)]
    preferred = [own_port, own_port + 1, own_port + 2] if port is None else []
    for candidate in preferred:
        with suppress(OSError):
            return socket.create_server((LOOPBACK, candidate))
    try:
        return socket.create_server((LOOPBACK, port or _ANY_PORT))
    except OSError as error:
        raise RamsFileError.saying("messages.edit.no-port", port=str(port), cause=cause_of(error)) from None
