"""Keeps out other users of the machine, and other sites in the user's browser."""

import secrets

from flask import Request, Response

from ramsfile.editor.refusals import FORBIDDEN, UNAUTHORISED, EditorError

LOOPBACK = "127.0.0.1"
_READING_METHODS = ("GET", "HEAD")
_HTTP_PORT = 80
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Gate:
    """A token in the address of the first page is exchanged for a cookie, which each other request needs."""

    def __init__(self, port: int) -> None:
        self._port = port
        self._token = _secret()
        self._single_token: str | None = None
        self._session = _secret()
        # A browser sends a host's cookies to all of its ports, and two editors may run at once.
        self._cookie = f"ramsfile-{port}"
        self._hosts = {f"{LOOPBACK}:{port}", f"localhost:{port}"}
        if port == _HTTP_PORT:
            self._hosts |= {LOOPBACK, "localhost"}

    def address(self) -> str:
        return self._address_with(self._token)

    def address_for_one_visit(self) -> str:
        self._single_token = _secret()
        return self._address_with(self._single_token)

    def _address_with(self, token: str) -> str:
        return f"http://{LOOPBACK}:{self._port}/?token={token}"

    def admit(self, request: Request) -> bool:
        """Refuses a request that may not come in. Returns whether it has earned the cookie."""
        host = request.headers.get("Host", "").lower()
        if host not in self._hosts or not _comes_from(request, f"http://{host}"):
            raise EditorError("editor.refused.foreign", status=FORBIDDEN)
        if request.path == "/" and self._takes_token(request.args.get("token", "")):
            return True
        if not _matches(request.cookies.get(self._cookie, ""), self._session):
            raise EditorError("editor.refused.no-token", status=UNAUTHORISED)
        return False

    def _takes_token(self, given: str) -> bool:
        if self._single_token and _matches(given, self._single_token):
            self._single_token = None
            return True
        return _matches(given, self._token)

    def give_cookie(self, response: Response) -> None:
        response.set_cookie(self._cookie, self._session, httponly=True, samesite="Strict")


def add_headers(response: Response) -> None:
    """Those that tell the browser what a page of ours may do. A response may have stricter ones."""
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    response.headers["Cache-Control"] = _HEADERS["Cache-Control"]


def _comes_from(request: Request, own_origin: str) -> bool:
    """A browser names the origin of each request that can write. A link may lead to the first page from anywhere."""
    origin = request.headers.get("Origin")
    if origin is not None:
        return origin == own_origin
    if request.method not in _READING_METHODS:
        return False
    return request.path == "/" or request.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin")


def _secret() -> str:
    return secrets.token_hex(24)


def _matches(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode("utf-8", "replace"), secret.encode())
