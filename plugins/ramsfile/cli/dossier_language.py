"""A quick look at the language of a RAMS file, for help and for a call that fails before anything is read.

It spares `--help` the YAML parser. A test checks that it agrees with reading the dossier.
"""

import re
from collections.abc import Iterator
from pathlib import Path

_BYTES_READ = 65_536
_DOSSIER = re.compile(r"""^kind\s*:\s*["']?dossier\b""", re.MULTILINE | re.IGNORECASE)
_DUTCH = re.compile(r"""^language\s*:\s*["']?nl\b""", re.MULTILINE | re.IGNORECASE)
_SOURCE = re.compile(r"""\bramsfile\s*:.*?\bsource\s*:\s*["']?([^"'#,}\r\n]+)""", re.DOTALL)
_FRONTMATTER_END = re.compile(r"(?<=\n)---\s*\n")


def language_at(path: Path) -> str | None:
    """None if the path is neither in a RAMS file nor the project of one."""
    try:
        for folder in _folders_to_search(path.resolve()):
            if language := _language_of_dossier_in(folder):
                return language
    except (OSError, ValueError, RuntimeError):
        pass  # the command itself says what is wrong with the path
    return None


def _folders_to_search(path: Path) -> Iterator[Path]:
    if not path.is_dir():
        path = path.parent
    for name in ("mkdocs.yml", "mkdocs.yaml"):
        if source := _SOURCE.search(_top_of(path / name)):
            yield path / source[1].strip()
    yield path
    yield path / "assessments"
    while path != path.parent and not (path / ".git").exists():
        path = path.parent
        yield path


def _language_of_dossier_in(folder: Path) -> str | None:
    for file in sorted(folder.glob("*.[mM][dD]"), key=lambda file: file.stem != "index"):
        frontmatter = _FRONTMATTER_END.split(_top_of(file).lstrip(), maxsplit=1)[0]
        if _DOSSIER.search(frontmatter):
            return "nl" if _DUTCH.search(frontmatter) else "en"
    return None


def _top_of(file: Path) -> str:
    if not file.is_file():
        return ""
    with file.open("rb") as opened:
        content = opened.read(_BYTES_READ)
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        return content.decode("utf-16", "replace")
    return content.decode("utf-8-sig", "replace")
