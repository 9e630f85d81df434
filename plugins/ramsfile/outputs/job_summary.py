"""All findings as Markdown, for the summary of a job on GitHub, which shows only ten annotations of each kind."""

from collections.abc import Iterator, Sequence

from ramsfile.outputs.code_spans import code_span
from ramsfile.outputs.finding_formats import Listing
from ramsfile.results.findings import Finding

_SUMMARY_BYTES = 1_000_000  # GitHub drops the whole summary of a step if it has more than 1 MiB


def job_summary(listing: Listing) -> str:
    """The errors come first, so that they are the last to be cut."""
    t = listing.language
    lines = list(_lines(listing))
    size = 0
    for index, line in enumerate(lines):
        size += len(line.encode("utf-8", "replace")) + 1
        if size > _SUMMARY_BYTES:
            left_out = [each for each in lines[index:] if each.startswith("- ")]
            lines = [*lines[:index], "", t("pages.findings.cut", count=len(left_out))]
            break
    return "".join(f"{line}\n" for line in lines)


def _lines(listing: Listing) -> Iterator[str]:
    t = listing.language
    yield f"## {t('pages.findings.title')}"
    yield ""
    yield listing.counts()
    errors = [each for each in listing.findings if each.severity == "error"]
    warnings = [each for each in listing.findings if each.severity != "error"]
    yield from _section(listing, t("pages.findings.errors"), errors)
    yield from _section(listing, t("pages.findings.warnings"), warnings)
    yield from _section(listing, t("verdict.reservations"), listing.other_reservations)
    yield from _section(listing, t("pages.findings.notices"), listing.notices)


def _section(listing: Listing, title: str, findings: Sequence[Finding]) -> Iterator[str]:
    if findings:
        yield from ("", f"### {title}", "")
    for finding in findings:
        place = code_span(f"{listing.path(finding)}:{finding.line}")
        yield f"- {place} {finding.rule}: {code_span(finding.message)}"
