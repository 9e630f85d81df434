"""Starts a repository and commits to it. The user's own settings apply, such as hooks and signing."""

import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ramsfile.base.words import one_line
from ramsfile.reading.git_process import GitError, git_environment

FileState = Literal["new", "changed", "removed"]
_NOT_SET = 1
"""The exit status of `git config` for a setting that has no value."""


@dataclass(frozen=True)
class Author:
    name: str
    email: str


def start_repository(folder: Path) -> None:
    _git(folder, "-c", "init.defaultBranch=main", "init", "--quiet")


def configured_author(top: Path) -> Author:
    """What git has not been told is empty."""
    name = _git(top, "config", "user.name", tolerated=_NOT_SET)
    email = _git(top, "config", "user.email", tolerated=_NOT_SET)
    return Author(name.strip(), email.strip())


def uncommitted(top: Path) -> dict[str, FileState]:
    """The paths that differ from the last commit. What git ignores is not among them."""
    listing = _git(top, "status", "--porcelain", "-z", "--untracked-files=all", "--no-renames")
    states: dict[str, FileState] = {}
    for entry in filter(None, listing.split("\0")):
        letters, path = entry[:2], entry[3:]
        if letters != "AD":  # added and then deleted, which comes to nothing
            states[path] = _state_of(letters)
    return states


def _state_of(letters: str) -> FileState:
    if "D" in letters:
        return "removed"
    if "?" in letters or "A" in letters:
        return "new"
    return "changed"


def commit(top: Path, paths: Mapping[str, FileState], message: str, author: Author) -> None:
    """Commits only these paths. Whatever else is staged stays staged."""
    from_input = ("--pathspec-from-file=-", "--pathspec-file-nul")
    if new := [path for path, state in paths.items() if state == "new"]:
        _git(top, "add", "--intent-to-add", *from_input, given=new)
    identity = ("-c", f"user.name={author.name}", "-c", f"user.email={author.email}")
    options = ("--quiet", "--only", "--cleanup=whitespace", f"--message={message}")
    _git(top, *identity, "commit", *options, *from_input, given=list(paths))


def _git(folder: Path, *arguments: str, given: Sequence[str] = (), tolerated: int = 0) -> str:
    command = ["git", "-c", "core.fsmonitor=false", "-C", str(folder), *arguments]
    paths = "\0".join(given).encode("utf-8", "surrogateescape")
    try:
        done = subprocess.run(command, input=paths, capture_output=True, env=git_environment())
    except OSError:
        raise GitError.saying("messages.git.missing") from None
    if done.returncode not in (0, tolerated):
        cause = one_line((done.stderr or done.stdout).decode("utf-8", "replace"))
        raise GitError.saying("messages.git.failed", cause=cause)
    return done.stdout.decode("utf-8", "surrogateescape")
