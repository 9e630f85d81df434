"""Why the operating system refused something, in each language."""

import errno

from ramsfile.base.texts import TextKeys, Translated, translations

_KNOWN = (
    "EACCES",
    "EADDRINUSE",
    "EEXIST",
    "EISDIR",
    "ELOOP",
    "ENAMETOOLONG",
    "ENOENT",
    "ENOSPC",
    "ENOTDIR",
    "EPERM",
    "EROFS",
)
_CAUSES = TextKeys("messages.system.{}", _KNOWN)


def cause_of(error: OSError) -> Translated | str:
    """The system's own words, with ours for the other languages if the cause is a common one."""
    own_words = error.strerror or str(error) or type(error).__name__
    name = errno.errorcode.get(error.errno or 0)
    if name not in _KNOWN:
        return own_words
    return {**translations(_CAUSES[name]), "en": own_words}
