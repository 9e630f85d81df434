"""Renaming and deleting, with patience: on Windows, a virus scanner or a sync client holds a new file for a moment."""

import errno
import os
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

Result = TypeVar("Result")

_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.4)
"""In seconds, between the attempts."""
# A folder is "not empty" until the last program lets go of a file that was deleted from it.
_MAY_PASS = (errno.EACCES, errno.EBUSY, errno.ENOTEMPTY)


def retried(action: Callable[..., Result], *paths: Path) -> Result:
    """Call `action` again for as long as its failure may pass, up to three seconds."""
    for pause in _PAUSES:
        try:
            return action(*paths)
        except OSError as error:
            if not isinstance(error, PermissionError) and error.errno not in _MAY_PASS:
                raise
        time.sleep(pause)
    return action(*paths)


def discard_file(file: Path) -> None:
    """Delete a scratch file. One that stays behind is no reason to fail."""
    with suppress(OSError):
        retried(os.unlink, file)


def discard_folder(folder: Path) -> None:
    """Delete a scratch folder, or as much of it as can go."""
    try:
        retried(shutil.rmtree, folder)
    except OSError:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A new folder among the system's temporary files, which is discarded afterwards."""
    folder = Path(tempfile.mkdtemp(prefix="ramsfile-"))
    try:
        yield folder
    finally:
        discard_folder(folder)
