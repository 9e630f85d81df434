"""Compares a site's folder with the true one, file by file."""

import filecmp
import gzip
import re
import zlib
from html import unescape
from pathlib import Path

from ramsfile.base import limits
from ramsfile.base.texts import Message
from ramsfile.base.words import one_line
from ramsfile.outputs.site.folder import files_in
from ramsfile.outputs.verifying.comparison import CannotTellError, Comparison, changed_words
from ramsfile.outputs.verifying.report_files import compare_report
from ramsfile.reading.sources import read_file

_REPORT = re.compile(r"report(-volume-\d+)?\.(pdf|docx)")
_TAG = re.compile(r"<[^<>]*>")
# MkDocs stamps the project's own pages with the day of the build.
_DAY_IN_SITEMAP = re.compile(rb"<lastmod>\d{4}-\d\d-\d\d</lastmod>")
_SITEMAPS = ("sitemap.xml", "sitemap.xml.gz")


def compare_site(given: Path, true: Path, prefix: str) -> Comparison:
    """`prefix` is the folder that has the reports. Those may have been signed or updated."""
    found = Comparison()
    given_names = files_in(given)
    true_names = files_in(true)
    for name in sorted(given_names | true_names):
        file = given / name
        if name not in true_names:
            found.differences.append(Message("verify.added", what=Message("verify.file"), name=one_line(name)))
        elif name not in given_names:
            found.differences.append(Message("verify.missing", what=Message("verify.file"), name=name))
        elif file.is_symlink() or not file.is_file():
            found.differences.append(Message("verify.no-plain-file", name=name))
        elif not filecmp.cmp(file, true / name, shallow=False):
            is_report = file.parent == given / prefix and bool(_REPORT.fullmatch(file.name))
            in_file = _compare_file(name, read_file(file, name, limits.REPORT_BYTES), true / name, is_report)
            found.differences.extend(Message("verify.within", name=name, what=each) for each in in_file.differences)
            found.notes.extend(Message("verify.within", name=name, what=each) for each in in_file.notes)
    return found


def _compare_file(name: str, given: bytes, true_file: Path, is_report: bool) -> Comparison:
    true = true_file.read_bytes()
    if is_report:
        try:
            return compare_report(true_file.suffix[1:], given, true)
        except CannotTellError:
            return Comparison([Message("verify.damaged-file")])
    if name in _SITEMAPS and _undated(name, given, len(true)) == _undated(name, true, len(true)):
        return Comparison()
    words = None
    if name.endswith(".html"):
        words = changed_words(_text_of(given), _text_of(true))
    return Comparison([words or Message("verify.other-bytes")])


def _undated(name: str, sitemap: bytes, true_size: int) -> bytes | None:
    """None if it cannot be the true one."""
    if len(sitemap) > 2 * true_size:
        return None
    try:
        content = gzip.decompress(sitemap) if name.endswith(".gz") else sitemap
    except (OSError, EOFError, zlib.error):
        return None
    return _DAY_IN_SITEMAP.sub(b"", content)


def _text_of(page: bytes) -> str:
    return unescape(_TAG.sub(" ", page.decode("utf-8", "replace")))
