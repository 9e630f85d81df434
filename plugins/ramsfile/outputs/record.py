"""What a report or a site was made from and with, so that `verify` can make it again."""

import hashlib
from pathlib import Path

import msgspec

from ramsfile.base.resources import installed_version
from ramsfile.reading.git import Git
from ramsfile.reading.locate import Location
from ramsfile.review.history import History

RECORD_FILE = "ramsfile-record.json"
"""Its name in a site, and among the attachments of a PDF."""

# Another version of one of these may lay out the same content in another way.
_LIBRARIES = ("mkdocs", "mkdocs-material", "pillow", "pypandoc-binary", "pypdf", "python-docx", "typst")


class GivenFile(msgspec.Struct, frozen=True):
    """A file that was named on the command line. The revision need not have it, so the record does."""

    name: str
    content: bytes


class Options(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """The choices that shape a report or a site. A field that is added here is recorded, and used again by `verify`."""

    logo: GivenFile | None = None
    reference_docx: GivenFile | None = None
    volumes: bool = False
    no_reports: bool = False
    since: str | None = None
    """The commit that `--since` named."""


class Record(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    ramsfile: str
    """The version."""
    libraries: dict[str, str]
    revision: str | None
    uncommitted: bool
    folder: str | None
    """Of the RAMS file, from the top of the repository."""
    focus: str | None
    alone: bool
    """These two as in `Location`."""
    config: str | None
    """The `mkdocs.yml` that was used, from the top of the repository."""
    tags: dict[str, str]
    """The commit of each."""
    cut_at: list[str]
    """The oldest commits of a shallow clone."""
    signatures: dict[str, tuple[str, str]]
    """By commit: git's verdict and the signer, which depend on the keys that the machine knew."""
    options: Options
    volume: int = 0
    """The number of an appendix volume. 0 for a main report, a complete one or a site."""


class _Sealed(msgspec.Struct, forbid_unknown_fields=True):
    """The checksum shows any edit. It proves nothing more: `verify` holds each claim against the repository."""

    record: Record
    sha256: str


def record_of(location: Location, history: History, options: Options) -> Record:
    return Record(
        ramsfile=installed_version(),
        libraries=library_versions(),
        revision=history.head.id if history.head else None,
        uncommitted=history.uncommitted,
        folder=_in_repository(location.root, location),
        focus=location.focus,
        alone=location.alone,
        config=_in_repository(location.config, location),
        tags={tag.name: commit.id for tag, commit in history.tags},
        cut_at=_cut_at(location, history),
        signatures={commit: (letter, signer) for commit, (letter, signer) in history.signatures.items()},
        options=options,
    )


def library_versions() -> dict[str, str]:
    """Of the libraries that shape the outputs, as they are installed here."""
    return {name: installed_version(name) for name in _LIBRARIES}


def _in_repository(path: Path | None, location: Location) -> str | None:
    top = location.repository
    if path is None or top is None or not path.is_relative_to(top):
        return None
    return path.relative_to(top).as_posix()


def _cut_at(location: Location, history: History) -> list[str]:
    if not history.log.shallow or history.head is None or location.repository is None:
        return []
    with Git(location.repository) as git:
        return [commit.id for commit in git.commits(history.head.id) if not commit.parents]


def encoded(record: Record) -> bytes:
    """As JSON, with its checksum."""
    checksum = hashlib.sha256(msgspec.json.encode(record)).hexdigest()
    return msgspec.json.format(msgspec.json.encode(_Sealed(record, checksum))) + b"\n"


def decoded(content: bytes) -> Record | None:
    """None if it is not what `encoded` gave."""
    try:
        record = msgspec.json.decode(content, type=_Sealed).record
    except (ValueError, RecursionError):
        return None
    if encoded(record) != content:
        return None
    return record


def version_in(content: bytes) -> str | None:
    """The version of ramsfile that a record names, also if that version wrote other fields."""
    try:
        return str(msgspec.json.decode(content)["record"]["ramsfile"])
    except (ValueError, RecursionError, LookupError, TypeError):
        return None
