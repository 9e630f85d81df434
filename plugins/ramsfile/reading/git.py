"""The one place that runs `git`. It uses plumbing commands, which users' settings do not change, and only reads."""

import os
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.words import one_line

_SETTINGS = ("core.fsmonitor=false", "log.showSignature=false", "i18n.logOutputEncoding=UTF-8")
_ENVIRONMENT = {"GIT_OPTIONAL_LOCKS": "0", "GIT_NO_LAZY_FETCH": "1", "GIT_LITERAL_PATHSPECS": "1", "LC_ALL": "C"}
# A hook sets these, relative to a folder that need not be ours.
_HOOK_VARIABLES = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX")
_SUBMODULE = "160000"


class GitError(RamsFileError):
    pass


@dataclass(frozen=True, slots=True)
class Blob:
    id: str
    is_link: bool = False


Edit = tuple[str, Blob | None]
"""A path, with its new content or None for a deletion."""


@dataclass(frozen=True, eq=False)
class Commit:
    id: str
    parents: tuple[str, ...]
    author: str
    date: str
    """The author's own calendar day, so the same in each time zone."""
    subject: str

    @property
    def short(self) -> str:
        return self.id[:7]


@dataclass(frozen=True)
class Tag:
    name: str
    commit: str
    subject: str


class Git:
    """Use it in a `with`, which ends the one process that serves all file contents."""

    def __init__(self, top: Path) -> None:
        self.top = top
        self._command = ["git", *(word for setting in _SETTINGS for word in ("-c", setting)), "-C", str(top)]
        self._environment = {
            key: value for key, value in os.environ.items() if key not in _HOOK_VARIABLES
        } | _ENVIRONMENT
        self._objects: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> "Git":
        return self

    def __exit__(self, *_: object) -> None:
        if self._objects:
            self._objects.kill()
            with suppress(OSError):
                self._objects.__exit__(None, None, None)
            self._objects = None

    def _run(self, *arguments: str, given: str = "", may_fail: bool = False) -> bytes:
        try:
            done = subprocess.run(
                [*self._command, *arguments], input=given.encode(), capture_output=True, env=self._environment
            )
        except OSError:
            raise GitError("git cannot be started. Install it, and put it on the PATH.") from None
        if done.returncode and not (may_fail and done.returncode == 1):
            raise GitError(f"git failed: {one_line(done.stderr.decode('utf-8', 'replace'))}")
        return done.stdout

    def head(self) -> str | None:
        return self._run("rev-parse", "--verify", "--quiet", "HEAD^{commit}", may_fail=True).decode().strip() or None

    def resolve(self, revision: str) -> str:
        self.head()  # so that a missing git or a broken repository is not blamed on the revision
        found = ""
        if not revision.startswith(("-", "^")):
            with suppress(GitError, ValueError):
                found = self._run("rev-parse", "--verify", "--quiet", f"{revision}^{{commit}}").decode().strip()
        if not found:
            raise CallError(
                f'git knows no revision "{one_line(revision)}". Name a branch, a tag or a commit; '
                "in a shallow clone, fetch it first."
            )
        return found

    def leads_to_head(self, commit: str) -> bool:
        """Whether HEAD is this commit or builds on it."""
        try:
            self._run("merge-base", "--is-ancestor", self.resolve(commit), "HEAD")
        except RamsFileError:
            return False
        return True

    def is_shallow(self) -> bool:
        return self._run("rev-parse", "--is-shallow-repository").strip() == b"true"

    def commits(self, head: str) -> list[Commit]:
        """All that led to `head`, parents before their children."""
        output = self._run("rev-list", "--date-order", "--reverse", "--format=%H%x00%P%x00%aN%x00%as%x00%s", head, "--")
        rows = (line.split("\0") for line in output.decode("utf-8", "replace").split("\n") if "\0" in line)
        return [Commit(row[0], tuple(row[1].split()), one_line(row[2]), row[3], one_line(row[4])) for row in rows]

    def edits(self, commits: Sequence[Commit]) -> dict[str, list[Edit]]:
        """What each commit changed in its first parent's files."""
        pairs = "".join(f"{' '.join((commit.id, *commit.parents[:1]))}\n" for commit in commits)
        output = self._run(
            "diff-tree", "--stdin", "--root", "--always", "-r", "-z", "--no-renames", "--no-abbrev", given=pairs
        )
        fields = iter(output.split(b"\0"))
        found: dict[str, list[Edit]] = {}
        edits: list[Edit] = []
        for field in fields:
            if field.startswith(b":"):
                _, mode, _, blob, status = field.decode().split()
                edits.append((_path(next(fields)), None if status == "D" else _blob(mode, blob)))
            elif field:
                edits = found[field.decode().strip()] = []
        return found

    def files(self, commit: str) -> Iterator[Edit]:
        for entry in self._run("ls-tree", "-r", "-z", "--full-tree", commit).split(b"\0")[:-1]:
            about, _, path = entry.partition(b"\t")
            mode, _, blob = about.decode().split()
            yield _path(path), _blob(mode, blob)

    def changed_files(self) -> list[str]:
        """Tracked files that differ from HEAD."""
        output = self._run(
            "status", "--porcelain=v1", "-z", "--untracked-files=no", "--no-renames", "--ignore-submodules"
        )
        return [_path(entry[3:]) for entry in output.split(b"\0") if entry]

    def tags(self, head: str) -> list[Tag]:
        fields = "%(refname:strip=2)%00%(objectname)%00%(*objectname)%00%(contents:subject)"
        output = self._run("for-each-ref", f"--merged={head}", f"--format={fields}", "refs/tags")
        rows = (line.split("\0") for line in output.decode("utf-8", "replace").split("\n") if line)
        return [Tag(one_line(name), peeled or target, one_line(subject)) for name, target, peeled, subject in rows]

    def signatures(self, commits: Sequence[str]) -> dict[str, tuple[str, str]]:
        """git's letter for each commit's signature (`%G?`), and the signer."""
        signed = [each for each in commits if b"\ngpgsig" in (self.content(each, 1 << 24) or b"").partition(b"\n\n")[0]]
        found = dict.fromkeys(commits, ("N", "")) | dict.fromkeys(signed, ("E", ""))
        with suppress(GitError):
            output = (
                self._run(
                    "log",
                    "--no-walk",
                    "--stdin",
                    "--no-show-signature",
                    "--format=%H%x00%G?%x00%GS",
                    given="\n".join(signed),
                )
                if signed
                else b""
            )
            for line in output.decode("utf-8", "replace").split("\n"):
                # Without a list of allowed signers, git calls an SSH signature absent.
                if len(row := line.split("\0")) == 3 and row[1] != "N":
                    found[row[0]] = row[1], one_line(row[2])
        return found

    def content(self, object_id: str, limit: int) -> bytes | None:
        """None if the object is larger than `limit`."""
        if self._objects is None:
            pipe = subprocess.PIPE
            command = [*self._command, "cat-file", "--batch"]
            self._objects = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=self._environment
            )
        assert self._objects.stdin and self._objects.stdout
        self._objects.stdin.write(f"{object_id}\n".encode())
        self._objects.stdin.flush()
        header = self._objects.stdout.readline().split()
        if len(header) != 3:
            raise GitError(f"git lacks the object {object_id[:7]}. In a partial clone, fetch all file contents first.")
        if int(header[2]) > limit:
            self.__exit__()
            return None
        content: bytes = self._objects.stdout.read(int(header[2]) + 1)
        return content[:-1]


def _path(name: bytes) -> str:
    return name.decode("utf-8", "surrogateescape")


def _blob(mode: str, blob: str) -> Blob | None:
    return None if mode == _SUBMODULE else Blob(blob, is_link=mode == "120000")
