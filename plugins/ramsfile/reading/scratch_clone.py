"""A revision's files in a scratch folder, with its history. The repository that they come from is only read."""

import shutil
from collections.abc import Collection, Iterable
from pathlib import Path

from ramsfile.reading import lfs
from ramsfile.reading.git import Git

# These bear on the bytes of a checkout, so the clone takes them over.
_SETTINGS = ("core.autocrlf", "core.eol")


def clone_into(folder: Path, repository: Path, commit: str, tags: Iterable[str], cut_at: Collection[str]) -> None:
    """Check out `commit` with only these tags, and with no history before the commits in `cut_at`."""
    source = _Repository(repository)
    clone = _Repository(folder)
    clone.start_from(source, cut_at)
    for name in tags:
        clone.ask("update-ref", f"refs/tags/{name}", source.ask("rev-parse", "--verify", f"refs/tags/{name}"))
    clone.ask("update-ref", "--no-deref", "HEAD", commit)
    clone.check_out(commit)


class _Repository(Git):
    def ask(self, *arguments: str) -> str:
        return self._run(*arguments, may_find_nothing=arguments[0] == "config").decode().strip()

    def start_from(self, source: "_Repository", cut_at: Collection[str]) -> None:
        """An empty repository that borrows the objects of `source`, and in which git runs no hook and no filter."""
        self.ask("init", "--quiet", "--template=", f"--object-format={source.ask('rev-parse', '--show-object-format')}")
        own = self.top / ".git"
        theirs = source._folder
        lenders = [theirs, *source._submodule_folders]
        self.ask("config", "core.hooksPath", str(own / "no-hooks"))
        _write(own / "info" / "attributes", ["* -filter"])
        _write(own / "objects" / "info" / "alternates", [(each / "objects").as_posix() for each in lenders])
        for store in [each / "lfs" / "objects" for each in lenders]:
            if store.is_dir():
                shutil.copytree(store, own / "lfs" / "objects", dirs_exist_ok=True, copy_function=shutil.copyfile)
        oldest = set(cut_at)
        if source.is_shallow():
            oldest.update((theirs / "shallow").read_text(encoding="ascii").split())
        if oldest:
            _write(own / "shallow", sorted(oldest))
        for name in _SETTINGS:
            if value := source.ask("config", name):
                self.ask("config", name, value)

    def check_out(self, commit: str) -> None:
        """With the files of its submodules, and with the real content of those in Git LFS."""
        files = {path: blob for path, blob in self.files(commit) if blob}
        entries = [f"{'120000' if blob.is_link else '100644'} {blob.id}\t{path}\0" for path, blob in files.items()]
        self._run("update-index", "-z", "--index-info", given="".join(entries))
        self._run("checkout-index", "--all", "--index")
        for path in files:
            self._fill_in_large_file(self.top / path)

    def _fill_in_large_file(self, file: Path) -> None:
        # A path that git has refused, or a link, may lead out of the clone.
        if not lfs.is_pointer_file(file) or file.resolve() != file:
            return
        pointer = lfs.pointer_in(file.read_bytes())
        if pointer and (content := self.lfs_content(pointer)):
            file.write_bytes(content)


def _write(file: Path, lines: Iterable[str]) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes("".join(f"{line}\n" for line in lines).encode("utf-8", "surrogateescape"))
