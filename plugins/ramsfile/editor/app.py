"""The web application: its guards, its files, and each failure as a message."""

import json
import logging
from collections.abc import Callable
from functools import partial
from http import HTTPStatus
from pathlib import Path
from typing import Any

import msgspec
from flask import Flask, Response, g, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ramsfile.base import limits
from ramsfile.base.errors import RamsFileError
from ramsfile.base.problems import RefusalError
from ramsfile.base.resources import PACKAGE, WEB
from ramsfile.base.system_errors import cause_of
from ramsfile.base.texts import LANGUAGES, Language, Message
from ramsfile.base.words import printable
from ramsfile.editor.guards import Gate, add_headers
from ramsfile.editor.refusals import REFUSED, EditorError
from ramsfile.editor.routes import Routes
from ramsfile.editor.workspace import Workspace

# Windows takes a file's type from the registry, which is often wrong for scripts.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".html": "text/html", ".svg": "image/svg+xml"}
_SITE_STYLES = PACKAGE / "outputs" / "site" / "assets" / "ramsfile.css"


def create_app(workspace: Workspace, gate: Gate) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = limits.UPLOAD_BYTES

    @app.before_request
    def admit() -> None:
        g.has_earned_cookie = gate.admit(request)

    @app.after_request
    def finish(response: Response) -> Response:
        add_headers(response)
        if g.get("has_earned_cookie"):
            gate.give_cookie(response)
        return response

    for address, path in _own_files().items():
        app.add_url_rule(address, address, partial(_file, path))
    for route, handler in Routes(workspace).all().items():
        method, name = route.split()
        app.add_url_rule(f"/api/{name}", name, partial(_answer, workspace, handler), methods=[method])
    app.register_error_handler(Exception, partial(_failure, workspace))
    return app


def _own_files() -> dict[str, Path]:
    """By address. Nothing else is ever served as a page or a script."""
    files = {"/": WEB / "editor" / "index.html", "/site.css": _SITE_STYLES}
    for path in WEB.rglob("*"):
        if path.suffix in _TYPES and path.suffix != ".html":
            files[f"/web/{path.relative_to(WEB).as_posix()}"] = path
    return files


def _file(path: Path) -> Response:
    return Response(path.read_bytes(), mimetype=_TYPES[path.suffix])


def _answer(workspace: Workspace, handler: Callable[[], Any]) -> Response:
    with workspace.lock:
        answer = handler()
    if isinstance(answer, Response):
        return answer
    return _json(answer or {})


def _json(data: object, status: int = HTTPStatus.OK) -> Response:
    # A file's name need not be valid Unicode, and only the standard encoder can write that.
    text = json.dumps(data, default=vars, separators=(",", ":"))
    return Response(text, status, mimetype="application/json")


def _failure(workspace: Workspace, error: Exception) -> Response:
    message, status = _explained(error)
    if request.path.startswith("/api/"):
        return _json({"error": printable(workspace.language.show(message))}, status)
    in_each_language = [Language(code).show(message) for code in LANGUAGES]
    return Response("\n\n".join(in_each_language), status, mimetype="text/plain")


def _explained(error: Exception) -> tuple[Message | str, int]:
    match error:
        case EditorError():
            return error.message, error.status
        case RefusalError():
            return error.problem.message, REFUSED
        case RamsFileError():
            return error.message, REFUSED
        case OSError():
            place = error.filename or Message("messages.system.name")
            return Message("messages.any.at", place=place, message=cause_of(error)), REFUSED
        case RequestEntityTooLarge():
            limit = limits.UPLOAD_BYTES // limits.MEGABYTE
            return Message("editor.refused.too-large", limit=limit), HTTPStatus.REQUEST_ENTITY_TOO_LARGE
        case HTTPException():
            return Message("editor.refused.request"), error.code or HTTPStatus.BAD_REQUEST
        case msgspec.DecodeError() | UnicodeError() | RecursionError():
            return Message("editor.refused.request"), HTTPStatus.BAD_REQUEST
    logging.getLogger(__name__).error("The editor could not answer %s.", request.path, exc_info=error)
    return Message("editor.refused.fault"), HTTPStatus.INTERNAL_SERVER_ERROR
