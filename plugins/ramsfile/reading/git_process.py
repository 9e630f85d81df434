"""Runs `git` to read. It never writes, and never uses the network."""

import os
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Self

from ramsfile.base.errors import RamsFileError
from ramsfile.base.texts import Message
from ramsfile.base.words import one_line
from ramsfile.reading import lfs, submodules

_SETTINGS = (
    "core.fsmonitor=false",
    "log.showSignature=false",
    "i18n.logOutputEncoding=UTF-8",
    "protocol.allow=never",  # an older git ignores GIT_NO_LAZY_FETCH
    "core.useReplaceRefs=false",  # before git 2.42, this setting wins from GIT_NO_REPLACE_OBJECTS
)
_ENVIRONMENT = {
    "GIT_OPTIONAL_LOCKS": "0",
    "GIT_NO_LAZY_FETCH": "1",
    "GIT_LITERAL_PATHSPECS": "1",
    "LC_ALL": "C",
    # A replacement or a graft would show other content or other parents under a commit's id.
    "GIT_NO_REPLACE_OBJECTS": "1",
    "GIT_GRAFT_FILE": "",
}
# A hook sets these, relative to a folder that need not be ours.
_HOOK_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX")
_MORE_OBJECTS = "GIT_ALTERNATE_OBJECT_DIRECTORIES"
_NOTHING_FOUND = 1
"""The exit status of a query that ran well, but has no answer."""
MOST_AT_ONCE = 50
"""So many ids fit in a pipe on each system, so asking never waits for the answers to be read."""
SHORT_ID = 7


class GitError(RamsFileError):
    """git cannot be started, or it failed."""


class GitProcess:
    """Use it in a `with`, which ends the one process that serves all file contents.

    A file in Git LFS has its real content, if that has been fetched.
    """

    def __init__(self, top: Path, index: Path | None = None) -> None:
        self.top = top
        self._command = _command_for(top)
        self._environment = git_environment()
        if index:
            self._environment["GIT_INDEX_FILE"] = str(index)
        self._server: subprocess.Popen[bytes] | None = None
        self._sees_submodules = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop_server()

    def _run(self, *arguments: str, given: str = "", may_find_nothing: bool = False) -> bytes:
        command = [*self._command, *arguments]
        try:
            done = subprocess.run(command, input=given.encode(), capture_output=True, env=self._environment)
        except OSError:
            raise GitError.saying("messages.git.missing") from None
        if may_find_nothing and done.returncode == _NOTHING_FOUND:
            return done.stdout
        if done.returncode:
            cause = one_line(done.stderr.decode("utf-8", "replace"))
            raise GitError.saying("messages.git.failed", cause=cause)
        return done.stdout

    def _see_submodules(self) -> None:
        """From now on, git also finds the objects of submodules."""
        if not self._sees_submodules:
            self._sees_submodules = True
            folders = [str(folder / "objects") for folder in self._submodule_folders]
            inherited = self._environment.get(_MORE_OBJECTS)
            self._environment[_MORE_OBJECTS] = os.pathsep.join(filter(None, (inherited, *folders)))
            self._stop_server()

    @cached_property
    def _folder(self) -> Path:
        """Where git keeps what all working trees of this repository share."""
        return self.top / os.fsdecode(self._run("rev-parse", "--git-common-dir").rstrip(b"\r\n"))

    @cached_property
    def _submodule_folders(self) -> list[Path]:
        own = self.top / os.fsdecode(self._run("rev-parse", "--git-dir").rstrip(b"\r\n"))
        return submodules.git_folders(self.top, own)

    def content(self, object_id: str, limit: int) -> bytes | None:
        """None if the object is larger than `limit`."""
        self._ask_for([object_id])
        return self._next_content(object_id, limit)

    def contents(self, object_ids: Sequence[str], limit: int) -> dict[str, bytes]:
        """Of the objects before the first one that is larger than `limit`. One question saves waiting for each."""
        assert len(object_ids) <= MOST_AT_ONCE
        self._ask_for(object_ids)
        found = {}
        for object_id in object_ids:
            content = self._next_content(object_id, limit)
            if content is None:
                break
            found[object_id] = content
        return found

    def _ask_for(self, object_ids: Sequence[str]) -> None:
        server = self._running_server()
        assert server.stdin
        with suppress(OSError):  # if it has ended, the lack of an answer tells
            server.stdin.write("".join(f"{each}\n" for each in object_ids).encode())
            server.stdin.flush()

    def _next_content(self, object_id: str, limit: int) -> bytes | None:
        server = self._running_server()
        assert server.stdout
        size = _announced_size(server.stdout.readline())
        if size is None:
            self._stop_server()
            raise self._why_no_object(object_id)
        if size > limit:
            # Starting again is quicker than reading past it.
            self._stop_server()
            return None
        with_line_end: bytes = server.stdout.read(size + 1)
        return self._real_content(with_line_end[:-1], limit)

    def _real_content(self, content: bytes, limit: int) -> bytes | None:
        """A pointer of Git LFS stays as it is only if its content has not been fetched."""
        pointer = lfs.pointer_in(content)
        if pointer is None:
            return content
        if pointer.size > limit:
            return None
        return self.lfs_content(pointer) or content

    def lfs_content(self, pointer: lfs.Pointer) -> bytes | None:
        """None if it has not been fetched."""
        for folder in (self._folder, *self._submodule_folders):
            if content := lfs.stored_content(pointer, folder):
                return content
        return None

    def _why_no_object(self, object_id: str) -> GitError:
        """The process that serves contents does not say why, so ask once more."""
        cause: Message | str = ""
        try:
            self._run("cat-file", "-t", object_id)
        except GitError as error:
            cause = error.message
        return GitError.saying("messages.git.no-object", name=object_id[:SHORT_ID], cause=cause)

    def _running_server(self) -> subprocess.Popen[bytes]:
        if self._server is None:
            self._server = subprocess.Popen(
                [*self._command, "cat-file", "--batch"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=self._environment,
            )
        return self._server

    def _stop_server(self) -> None:
        if self._server is None:
            return
        # Leaving the `with` closes its pipes and waits for it.
        with suppress(OSError), self._server:
            self._server.kill()
        self._server = None


def _command_for(top: Path) -> list[str]:
    command = ["git"]
    for setting in _SETTINGS:
        command += ["-c", setting]
    return [*command, "-C", str(top)]


def git_environment() -> dict[str, str]:
    """Ours, without what would point git at another repository or at other content."""
    inherited = {name: value for name, value in os.environ.items() if name not in _HOOK_VARIABLES}
    return inherited | _ENVIRONMENT


def _announced_size(header: bytes) -> int | None:
    match header.split():
        case [_id, _type, size] if size.isdigit():
            return int(size)
    return None
