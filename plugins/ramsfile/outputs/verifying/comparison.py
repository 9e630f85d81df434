"""What comparing two reports or sites yields."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from ramsfile.base.errors import RamsFileError
from ramsfile.base.texts import Message
from ramsfile.base.words import one_line, shorten

_LONGEST_QUOTE = 90
_WORDS_BEFORE = 4


class CannotTellError(RamsFileError):
    """There is nothing sound to compare with."""


def cannot_tell(key: str, /, **values: object) -> CannotTellError:
    """The error with this reason from the catalogue."""
    return CannotTellError.saying("verify.cannot-tell", reason=Message(key, **values))


@dataclass(frozen=True)
class Comparison:
    differences: list[Message] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    """What is allowed, but could not be compared."""


@contextmanager
def reading(kind: str) -> Iterator[None]:
    """The libraries have no one error for a damaged file."""
    try:
        yield
    except (RamsFileError, MemoryError):
        raise
    except Exception as error:
        raise cannot_tell("verify.damaged", kind=kind, cause=shorten(str(error))) from None


def named_differences(what: Message, given: Mapping[str, object], true: Mapping[str, object]) -> Iterator[Message]:
    """For things that go by name, such as attachments."""
    for name in sorted(given.keys() | true.keys()):
        if name not in true:
            yield Message("verify.added", what=what, name=one_line(name))
        elif name not in given:
            yield Message("verify.missing", what=what, name=one_line(name))
        elif given[name] != true[name]:
            yield Message("verify.changed", what=what, name=one_line(name))


def changed_words(given: str, true: str) -> Message | None:
    """Both texts, from just before their first difference. None if they have the same words."""
    given_words = given.split()
    true_words = true.split()
    if given_words == true_words:
        return None
    same = 0
    while given_words[same : same + 1] == true_words[same : same + 1]:
        same += 1
    start = max(0, same - _WORDS_BEFORE)
    return Message(
        "verify.other-words", given=quoted(" ".join(given_words[start:])), true=quoted(" ".join(true_words[start:]))
    )


def quoted(text: str) -> str:
    return f'"{shorten(text, _LONGEST_QUOTE)}"'


def changed_runs(given: Sequence[object], true: Sequence[object]) -> Iterator[tuple[slice, slice]]:
    """Where the two are not the same: the place in each."""
    if given == true:
        return
    for change, given_start, given_end, true_start, true_end in SequenceMatcher(None, given, true).get_opcodes():
        if change != "equal":
            yield slice(given_start, given_end), slice(true_start, true_end)
