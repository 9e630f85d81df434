"""Why the editor does not do what a request asks."""

from http import HTTPStatus

from ramsfile.base.texts import Message

UNAUTHORISED = HTTPStatus.UNAUTHORIZED
FORBIDDEN = HTTPStatus.FORBIDDEN
NOT_FOUND = HTTPStatus.NOT_FOUND
OUTDATED = HTTPStatus.CONFLICT
"""The files are no longer those that the user saw."""
REFUSED = HTTPStatus.UNPROCESSABLE_ENTITY


class EditorError(Exception):
    """The user reads its message, in the language of the RAMS file."""

    def __init__(self, key: str, /, status: HTTPStatus = REFUSED, **values: object) -> None:
        super().__init__(key)
        self.message = Message(key, **values)
        self.status = status
