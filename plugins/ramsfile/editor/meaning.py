"""What `ramsfile diff` would say, with the titles of documents and the labels of fields."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ramsfile.base.words import one_line
from ramsfile.editor.labelled import Labelled
from ramsfile.editor.to_do import item_for
from ramsfile.editor.workspace import Workspace
from ramsfile.outputs.review.diff_text import diff_text
from ramsfile.pages.context import Context
from ramsfile.pages.diff_phrases import findings_by_title
from ramsfile.results.findings import Finding
from ramsfile.review.diff import Difference, difference, difference_between
from ramsfile.review.sides import Sides, side_of
from ramsfile.verdict.verdict import Reservation

Part = tuple[str, list[str]]
"""A heading with its lines."""

_OPENING_ID = re.compile(r"^[\w-]+(?=[:,])")


def meaning_of_writing(workspace: Workspace, files: Mapping[str, bytes]) -> list[Part]:
    """What it would do to the documents and the figures."""
    before = workspace.context()
    after = workspace.context(files)
    sides = Sides(side_of(before.analysis), side_of(after.analysis))
    return _figures_and_documents(after, difference_between(sides, "", None))


def changes_in_meaning(workspace: Workspace) -> list[Part]:
    """Since the last commit."""
    ctx = workspace.context()
    found = difference(workspace.location, "HEAD", None, Labelled(ctx.t.code))
    if found.is_empty:
        return []
    return [*_figures_and_documents(ctx, found), *_findings_and_reservations(ctx, found)]


def _figures_and_documents(ctx: Context, found: Difference) -> list[Part]:
    verdict = replace(found.verdict, new=(), gone=())
    rest = replace(found, verdict=verdict, new_findings=(), gone_findings=(), newly_accepted=())
    if rest.is_empty:
        return []
    documents = ctx.library.documents
    titles = {each.id: one_line(each.title) for each in (documents.dossier, *documents.by_id.values()) if each}
    parts = []
    for paragraph in diff_text(rest).strip().split("\n\n"):
        heading, *lines = paragraph.split("\n")
        if heading == ctx.t("review.outcomes"):
            # An outcome is no document, though it may have the id of one.
            parts.append((heading, [line.strip() for line in lines]))
        else:
            parts.append((heading, [_with_title(line.strip(), titles) for line in lines]))
    return parts


def _with_title(line: str, titles: Mapping[str, str]) -> str:
    return _OPENING_ID.sub(lambda match: titles.get(match[0], match[0]), line)


def _findings_and_reservations(ctx: Context, found: Difference) -> list[Part]:
    groups: dict[str, Sequence[Finding | Reservation]] = dict(findings_by_title(found))
    groups[ctx.t("review.reservations.new")] = found.verdict.new
    groups[ctx.t("review.reservations.gone")] = found.verdict.gone
    return [(heading, [_line(ctx, each) for each in group]) for heading, group in groups.items() if group]


def _line(ctx: Context, found: Finding | Reservation) -> str:
    documents = ctx.library.documents
    document = documents.by_id.get(found.document or "") or documents.by_file.get(found.file)
    item = item_for(ctx, found)
    place = document.title if document else found.file
    if item.where:
        place += f" › {item.where}"
    line = f"{place}: {item.message}"
    if found.accepted:
        return f"{line} → {one_line(found.accepted)}"
    return line
