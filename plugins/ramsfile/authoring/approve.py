"""Records sign-offs."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from ramsfile.authoring.yaml_text import flow
from ramsfile.base import limits
from ramsfile.base.errors import CallError, RamsFileError
from ramsfile.base.words import is_placeholder, one_line
from ramsfile.base.writing import write_files
from ramsfile.checks.sign_off import approvers
from ramsfile.model.approvals import approvals_file, read_approvals
from ramsfile.model.fingerprints import ALGORITHM
from ramsfile.outputs.finding_formats import finding_line
from ramsfile.reading.decoding import Saved, decode_exactly
from ramsfile.reading.locate import Location
from ramsfile.results.analysis import Analysis
from ramsfile.results.tubs import CheckedTub

_MENDED_BY_APPROVING = ("stale-approval", "missing-approval")


def approve(
    location: Location, analysis: Analysis, tubs: Sequence[CheckedTub], by: str, note: str | None, day: date
) -> dict[str, Path]:
    """Approves all of the TUBs or none. Returns the file of each one that `by` had not yet approved as it stands."""
    by = one_line(by)
    if is_placeholder(by):
        raise CallError("--by needs the name of the person who approves.")
    for tub in tubs:
        errors = [each for each in tub.findings if each.severity == "error" and each.rule not in _MENDED_BY_APPROVING]
        if errors or tub.q is None:
            listed = "".join(f"\n{finding_line(each)}" for each in errors or analysis.errors)
            raise RamsFileError(f"{tub.id} has errors, so nothing was approved. Mend these first:{listed}")
    fresh = [tub for tub in tubs if by.casefold() not in approvers(tub.sign_offs)]
    pending = {approvals_file(tub.id): _appended(analysis, tub, _entry(tub, by, note, day)) for tub in fresh}
    for tub in fresh:
        file = approvals_file(tub.id)
        if len(read_approvals(location.source(pending), file).approvals) != len(tub.sign_offs) + 1:
            raise RamsFileError(
                f"{file} is no plain list that can be added to. Start each of its entries with `- by:`."
            )
    write_files({location.root / file: content for file, content in pending.items()})
    return {tub.id: location.root / approvals_file(tub.id) for tub in fresh}


def _entry(tub: CheckedTub, by: str, note: str | None, day: date) -> list[str]:
    optional = {
        "quantified_by": tub.quantified_by if tub.quantified_by != "topaas" else None,
        "note": note and one_line(note),
    }
    fields = {"date": day.isoformat(), "score": None if tub.score is None else str(tub.score), "q": tub.q}
    fields |= {key: value for key, value in optional.items() if value} | {"algorithm": ALGORITHM}
    return [
        f"- by: {flow(by)}",
        *(f"  {key}: {flow(value)}" for key, value in fields.items()),
        "  fingerprints:",
        *(f'    {flow(part)}: "{digest}"' for part, digest in tub.scored.meaning.fingerprints().items()),
    ]


def _appended(analysis: Analysis, tub: CheckedTub, entry: list[str]) -> bytes:
    file = approvals_file(tub.id)
    text, saved = "", Saved()
    if file in analysis.approvals:
        text, saved = decode_exactly(analysis.library.source.read(file, limits.DOCUMENT_BYTES))
    indent = " " * (tub.sign_offs[0].approval.place.column - 3) if tub.sign_offs else ""
    return saved.encode(text + "\n" * (text[-1:] not in ("", "\n")) + "".join(f"{indent}{line}\n" for line in entry))
