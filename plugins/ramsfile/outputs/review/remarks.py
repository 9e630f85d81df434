"""Findings and reservations as lines of a diff."""

from ramsfile.base.words import one_line
from ramsfile.outputs.finding_formats import finding_line, reservation_line
from ramsfile.results.findings import Finding
from ramsfile.verdict.verdict import Reservation


def finding_text(finding: Finding) -> str:
    """A finding's line, with the reason if it was accepted."""
    if finding.accepted:
        return f"{finding_line(finding)} → {finding.accepted}"
    return finding_line(finding)


def reservation_text(reservation: Reservation) -> str:
    """A reservation's line, with the reason if it was accepted."""
    if reservation.accepted:
        return f"{reservation_line(reservation)} → {one_line(reservation.accepted)}"
    return reservation_line(reservation)
