"""A profile: answers that several TUBs share."""

from typing import ClassVar

from ramsfile.documents.answers import AnswerDocument


class Profile(AnswerDocument, frozen=True):
    kind: ClassVar[str] = "profile"
    folder: ClassVar[str] = "profiles"
