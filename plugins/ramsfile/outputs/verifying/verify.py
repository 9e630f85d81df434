"""Makes a report or a site again from the revision that it names, and compares the two."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.errors import CallError
from ramsfile.base.resources import installed_version
from ramsfile.base.retrying import scratch_folder
from ramsfile.base.texts import Message
from ramsfile.base.words import one_line, shorten
from ramsfile.outputs.record import RECORD_FILE, Record, decoded, library_versions, version_in
from ramsfile.outputs.report.render import Reports
from ramsfile.outputs.site.publication import site_options
from ramsfile.outputs.site.runner import rebuild_site
from ramsfile.outputs.verifying.comparison import Comparison, cannot_tell
from ramsfile.outputs.verifying.rebuilding import Rebuilt, rebuilt, revision_in
from ramsfile.outputs.verifying.report_files import compare_report, kind_of, record_in
from ramsfile.outputs.verifying.site_comparison import compare_site
from ramsfile.pages.context import Context
from ramsfile.reading.git import Git
from ramsfile.reading.locate import Location
from ramsfile.reading.sources import read_file

Progress = Callable[[Message], None]


@dataclass(frozen=True)
class Verification:
    revision: str
    differences: list[Message]
    notes: list[Message]


def verify(subject: Path, project: Path, progress: Progress) -> Verification:
    """`subject` is a PDF, a DOCX or a site's folder. `project` is any path in the repository."""
    for path in (subject, project):
        if not path.exists():
            raise CallError.saying("verify.no-path", path=path)
    content = b"" if subject.is_dir() else read_file(subject, str(subject), limits.REPORT_BYTES)
    kind = kind_of(content)
    if kind is None and not subject.is_dir():
        raise cannot_tell("verify.no-report", path=subject)
    record = _readable(record_in(kind, content) if kind else _record_in_site(subject))
    repository = Location(project.resolve()).repository
    if repository is None:
        raise cannot_tell("verify.no-repository", path=project.resolve())
    with Git(repository) as git:
        revision = revision_in(record, git)
        notes = _notes_on(record, git.leads_to_head(revision))
    progress(Message("verify.building", revision=revision))
    with rebuilt(record, repository, revision) as true:
        found = _verify_report(kind, content, record, true) if kind else _verify_site(subject, record, true, progress)
    if found.differences:
        notes += _other_libraries(record)
    return Verification(revision, found.differences, [*found.notes, *notes])


def _record_in_site(site: Path) -> bytes | None:
    file = site / RECORD_FILE
    if not file.is_file():
        return None
    return read_file(file, str(file), limits.DATA_BYTES)


def _readable(content: bytes | None) -> Record:
    if content is None:
        raise cannot_tell("verify.no-record")
    version = version_in(content)
    if version is not None and version != installed_version():
        raise cannot_tell("verify.other-version", made=shorten(version), here=installed_version())
    record = decoded(content)
    if record is None:
        raise cannot_tell("verify.edited-record")
    return record


def _verify_report(kind: str, content: bytes, record: Record, true: Rebuilt) -> Comparison:
    reports = Reports(Context(true.analysis, true.history, true.location.repository_url, record.options.since), record)
    if not 0 <= record.volume <= reports.volumes:
        return Comparison([Message("verify.no-volume", number=record.volume)])
    return compare_report(kind, content, reports.one(kind, record.volume, warn=lambda _warning: None))


def _verify_site(site: Path, record: Record, true: Rebuilt, progress: Progress) -> Comparison:
    if record.volume or record.options != site_options(true.analysis, not record.options.no_reports):
        return Comparison([Message("verify.other-options")])
    left_out: list[str] = []
    with scratch_folder() as folder:
        prefix = rebuild_site(true.location, true.analysis, true.history, record, folder, left_out, progress)
        found = compare_site(site, folder, prefix)
    if left_out and found.differences:
        settings = one_line(", ".join(left_out))
        found.notes.append(Message("verify.left-out", settings=settings))
    return found


def _notes_on(record: Record, leads_to_head: bool) -> list[Message]:
    notes = []
    if not leads_to_head:
        notes.append(Message("verify.elsewhere"))
    if record.options.logo:
        notes.append(Message("verify.own-logo"))
    if record.options.reference_docx:
        notes.append(Message("verify.own-styles"))
    return notes


def _other_libraries(record: Record) -> list[Message]:
    others = []
    for name, version in library_versions().items():
        if record.libraries.get(name) != version:
            others.append(f"{name} {shorten(record.libraries.get(name, ''))} (≠ {version})")
    if not others:
        return []
    return [Message("verify.other-libraries", libraries=", ".join(others))]
