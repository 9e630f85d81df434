"""What we ask git. These are plumbing commands, which users' settings do not change."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.words import one_line
from ramsfile.reading import submodules
from ramsfile.reading.git_process import SHORT_ID, GitError, GitProcess

_SUBMODULE_MODE = "160000"
_LINK_MODE = "120000"
_LARGEST_COMMIT_BYTES = 2**24


@dataclass(frozen=True, slots=True)
class Blob:
    """One version of a file's content."""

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
    number: int = 0
    """Its place among all commits. A parent has a lower number than its child."""

    @property
    def short(self) -> str:
        """The id as people quote it."""
        return self.id[:SHORT_ID]


@dataclass(frozen=True)
class Tag:
    name: str
    commit: str
    subject: str


class Version(NamedTuple):
    """A file as one commit left it."""

    day: str
    """The later of the author's and the committer's day: amending a commit keeps the first."""
    blob: Blob


class Signature(NamedTuple):
    letter: str
    """git's verdict, as `%G?` gives it."""
    signer: str


_UNSIGNED = Signature("N", "")
_UNVERIFIED = Signature("E", "")


class Git(GitProcess):
    """A submodule's files count as the repository's own."""

    def head(self) -> str | None:
        """The id of the commit that is checked out. None before the first commit."""
        return self._commit_id("HEAD", may_find_nothing=True)

    def resolve(self, revision: str) -> str:
        """The id of the commit that a branch, a tag or any other revision names."""
        self.head()  # so that a missing git or a broken repository is not blamed on the revision
        found = None
        if not revision.startswith(("-", "^")):
            with suppress(GitError, ValueError):
                found = self._commit_id(revision)
        if found is None:
            raise CallError.saying("messages.git.no-revision", name=one_line(revision))
        return found

    def _commit_id(self, revision: str, may_find_nothing: bool = False) -> str | None:
        commit = f"{revision}^{{commit}}"
        output = self._run("rev-parse", "--verify", "--quiet", commit, may_find_nothing=may_find_nothing)
        return output.decode().strip() or None

    def leads_to_head(self, commit: str) -> bool:
        """Whether HEAD is this commit or builds on it."""
        try:
            self._run("merge-base", "--is-ancestor", self.resolve(commit), "HEAD")
        except RamsFileError:
            return False
        return True

    def is_shallow(self) -> bool:
        """Whether the clone lacks its older commits."""
        return self._run("rev-parse", "--is-shallow-repository").strip() == b"true"

    def commits(self, head: str) -> list[Commit]:
        """All that led to `head`, parents before their children."""
        output = self._run("rev-list", "--date-order", "--reverse", "--format=%H%x00%P%x00%aN%x00%as%x00%s", head, "--")
        commits: list[Commit] = []
        for commit_id, parents, author, date, subject, *_ in _records(output):
            number = len(commits)
            commits.append(Commit(commit_id, tuple(parents.split()), one_line(author), date, one_line(subject), number))
        return commits

    def edits(self, commits: Sequence[Commit]) -> dict[str, list[Edit]]:
        """What each commit changed in its first parent's files."""
        pairs = "".join(f"{_with_first_parent(commit)}\n" for commit in commits)
        return self._diffs(pairs)

    def _diffs(self, commits: str, *more_options: str) -> dict[str, list[Edit]]:
        options = "--stdin", "--root", "--always", "-r", "-z", "--no-renames", "--no-abbrev"
        output = self._run("diff-tree", *options, *more_options, given=commits)
        # A commit's id, and then two fields for each file: the change, and the path.
        fields = iter(output.split(b"\0"))
        by_commit: dict[str, list[Edit]] = {}
        edits: list[Edit] = []
        for field in fields:
            if field.startswith(b":"):
                edits += self._edits_of(change=field, path=_path(next(fields)))
            elif field:
                edits = by_commit.setdefault(field.decode().strip(), [])
        return by_commit

    def _edits_of(self, change: bytes, path: str) -> list[Edit]:
        """One edit for a file. For a submodule, one for each file that differs between its two commits."""
        old_mode, mode, old_id, new_id, status = change.decode().lstrip(":").split()
        own_edit = (path, None if status == "D" else _blob(mode, new_id))
        if _SUBMODULE_MODE not in (old_mode, mode):
            return [own_edit]
        before = dict(self._submodule_files(path, old_id)) if old_mode == _SUBMODULE_MODE else {}
        after = dict(self._submodule_files(path, new_id)) if mode == _SUBMODULE_MODE else {}
        edits: list[Edit] = [(name, None) for name in before if name not in after]
        edits.append(own_edit)
        edits += [(name, blob) for name, blob in after.items() if before.get(name) != blob]
        return edits

    def _submodule_files(self, path: str, commit: str) -> list[Edit]:
        """None at all if that commit has not been fetched."""
        self._see_submodules()
        try:
            return [(f"{path}/{name}", blob) for name, blob in self.files(commit)]
        except GitError:
            return []

    def versions_in(self, folder: str, revision: str) -> dict[str, list[Version]]:
        """For each file in a folder, what the commits up to `revision` made of it."""
        days = {}
        output = self._run("rev-list", "--full-history", "--format=%H%x00%as%x00%cs", revision, "--", folder)
        for commit, authored, committed in _records(output):
            days[commit] = max(authored, committed)
        versions: dict[str, list[Version]] = {}
        for commit, edits in self._diffs("".join(f"{commit}\n" for commit in days), "-m", "--", folder).items():
            for path, blob in edits:
                if blob:
                    versions.setdefault(path, []).append(Version(days[commit], blob))
        return versions

    def commits_by_file(self, folder: str, revision: str) -> dict[str, list[str]]:
        """For each file in a folder, the commits that changed it, the newest first. Merges are left out."""
        commits = self._run("rev-list", "--topo-order", "--no-merges", revision, "--", folder).decode()
        by_file: dict[str, list[str]] = {}
        for commit, edits in self._diffs(commits, "--", folder).items():
            for path, _ in edits:
                by_file.setdefault(path, []).append(commit)
        return by_file

    def file_at(self, revision: str, path: str, limit: int) -> bytes | None:
        """None if git has no such revision, or that has no such file, or the file is larger than `limit`."""
        if "\n" in path:
            return None  # it cannot be asked for on one line
        try:
            return self.content(f"{revision}:{path}", limit)
        except (GitError, UnicodeError):
            return None

    def files(self, commit: str) -> Iterator[Edit]:
        """All files of a commit, as edits to an empty tree."""
        output = self._run("ls-tree", "-r", "-z", "--full-tree", commit)
        for entry in _entries(output):
            about, _, path = entry.partition(b"\t")
            mode, _, blob_id = about.decode().split()
            yield _path(path), _blob(mode, blob_id)
            if mode == _SUBMODULE_MODE:
                yield from self._submodule_files(_path(path), blob_id)

    def changed_files(self) -> list[str]:
        """Tracked files that differ from HEAD."""
        options = "--porcelain=v1", "-z", "--untracked-files=no", "--no-renames", "--ignore-submodules"
        output = self._run("status", *options)
        status_width = len("XY ")
        return [_path(entry[status_width:]) for entry in _entries(output)]

    def staged_files(self) -> Iterator[Edit]:
        """All files of the next commit. A submodule has no blob."""
        for entry in _entries(self._run("ls-files", "--stage", "-z")):
            about, _, path = entry.partition(b"\t")
            mode, blob_id, _ = about.decode().split()
            yield _path(path), None if mode == _SUBMODULE_MODE else _blob(mode, blob_id)

    def unstaged_changes(self) -> Iterator[tuple[str, bool]]:
        """Each tracked file that is not staged as it stands, and whether it is only announced, by `git add -N`."""
        options = "--porcelain=v1", "-z", "--untracked-files=no", "--no-renames", "--ignore-submodules"
        for entry in _entries(self._run("status", *options)):
            in_working_tree, path = entry[1:2], entry[3:]
            if in_working_tree != b" ":
                yield _path(path), in_working_tree == b"A"

    def converts_line_ends(self, paths: Sequence[str]) -> list[str]:
        """Those of these text files whose line ends git is set to change."""
        setting = self._run("config", "core.autocrlf", may_find_nothing=True).strip().lower()
        by_default = setting in (b"true", b"input", b"yes", b"on", b"1")
        output = self._run("check-attr", "--stdin", "-z", "text", "eol", given="\0".join(paths))
        # Three fields for each path and attribute, the last of which is the value.
        values = output.split(b"\0")[2::3]
        converted = []
        for path, text, eol in zip(paths, values[::2], values[1::2], strict=True):
            if text in (b"set", b"auto") or (text == b"unspecified" and (by_default or eol in (b"lf", b"crlf"))):
                converted.append(path)
        return converted

    def ignored_paths(self) -> list[str]:
        """The untracked files that git ignores. A folder that is ignored as a whole ends in a slash."""
        output = self._run("ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory")
        paths = [_path(entry) for entry in _entries(output)]
        for folder in submodules.checked_out(self.top):
            inside = folder.relative_to(self.top).as_posix()
            paths += [f"{inside}/{path}" for path in Git(folder).ignored_paths()]
        return paths

    def tags(self, head: str) -> list[Tag]:
        """The tags on `head` and on the commits that led to it."""
        fields = "%(refname:strip=2)%00%(objectname)%00%(*objectname)%00%(contents:subject)"
        output = self._run("for-each-ref", f"--merged={head}", f"--format={fields}", "refs/tags")
        tags = []
        for name, target, peeled, subject in _records(output):
            tags.append(Tag(one_line(name), peeled or target, one_line(subject)))
        return tags

    def signatures(self, commits: Sequence[str]) -> dict[str, Signature]:
        """What git says of each commit's signature."""
        found = dict.fromkeys(commits, _UNSIGNED)
        signed = [commit for commit in commits if self._is_signed(commit)]
        if signed:
            found.update(dict.fromkeys(signed, _UNVERIFIED))
            with suppress(GitError):
                found.update(self._verify(signed))
        return found

    def _is_signed(self, commit: str) -> bool:
        content = self.content(commit, _LARGEST_COMMIT_BYTES) or b""
        headers, _, _ = content.partition(b"\n\n")
        return b"\ngpgsig" in headers

    def _verify(self, signed: Sequence[str]) -> dict[str, Signature]:
        options = "--no-walk", "--stdin", "--no-show-signature", "--format=%H%x00%G?%x00%GS"
        output = self._run("log", *options, given="\n".join(signed))
        verdicts = {}
        for record in _records(output):
            match record:
                # Without a list of allowed signers, git calls an SSH signature absent.
                case [commit, letter, signer] if letter != _UNSIGNED.letter:
                    verdicts[commit] = Signature(letter, one_line(signer))
        return verdicts


def _with_first_parent(commit: Commit) -> str:
    if not commit.parents:
        return commit.id
    return f"{commit.id} {commit.parents[0]}"


def _records(output: bytes) -> list[list[str]]:
    """The lines that have fields with NUL between them, as those fields."""
    lines = output.decode("utf-8", "replace").split("\n")
    return [line.split("\0") for line in lines if "\0" in line]


def _entries(output: bytes) -> list[bytes]:
    """The entries of output that ends each with NUL."""
    return [entry for entry in output.split(b"\0") if entry]


def _path(name: bytes) -> str:
    return name.decode("utf-8", "surrogateescape")


def _blob(mode: str, blob_id: str) -> Blob | None:
    if mode == _SUBMODULE_MODE:
        return None
    return Blob(blob_id, is_link=mode == _LINK_MODE)
