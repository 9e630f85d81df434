"""Failures that end a command with a message instead of a traceback."""

from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    from ramsfile.base.texts import Message


class RamsFileError(Exception):
    """The input, or the machine, keeps the work from being done. The message says why and what to do."""

    _message: "Message | None" = None

    @classmethod
    def saying(cls, key: str, /, **values: object) -> Self:
        """The error with this text of the catalogue. Its `str` is English."""
        from ramsfile.base.texts import Language, Message

        message = Message(key, **values)
        error = cls(Language().show(message))
        error._message = message
        return error

    @property
    def message(self) -> "Message | str":
        """For `Language.show`."""
        return self._message or str(self)


class CallError(RamsFileError):
    """The call itself is wrong: a path, a revision or an id that does not exist."""
