"""Runs work that recurses deeper than the main thread's stack allows."""

import threading
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")

STACK_BYTES = 128 * 2**20
# On Windows, a wait with no time limit ignores Ctrl-C.
_WAIT_SECONDS = 0.2


def on_large_stack(work: Callable[[], Result]) -> Result:
    """Return or raise what `work` does, in a thread with a stack of `STACK_BYTES`."""
    results: list[Result] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)

    thread = _start_thread(run)
    while thread.is_alive():
        thread.join(_WAIT_SECONDS)
    if errors:
        raise errors[0]
    return results[0]


def _start_thread(run: Callable[[], None]) -> threading.Thread:
    usual_size = threading.stack_size(STACK_BYTES)
    try:
        thread = threading.Thread(target=run, daemon=True)
        thread.start()
    finally:
        threading.stack_size(usual_size)
    return thread
