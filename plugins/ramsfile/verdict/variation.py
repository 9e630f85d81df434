"""How test times and error factors can flatter a figure."""

from collections.abc import Iterator

from ramsfile.base.problems import Problem
from ramsfile.documents.document import Document
from ramsfile.documents.event_tree import EventTree
from ramsfile.documents.fault_tree import EventEntry
from ramsfile.methods.variation.laws import DEFAULT_TUB_ERROR_FACTOR
from ramsfile.model.trees.forest import Node
from ramsfile.results.analysis import Analysis
from ramsfile.verdict.basis import Basis

WIDEST_ERROR_FACTOR = 100
"""The given figure is the mean, so a wider spread moves more trials below it: with this one, nine in ten."""


def check_variation(analysis: Analysis, basis: Basis) -> Iterator[Problem]:
    documents = analysis.library.documents
    nodes = [analysis.forest.nodes[name] for name in basis.nodes]
    for node in nodes:
        owner = documents.by_id.get(node.document or "")
        if owner and node.entry:
            yield from _check_error_factor(node.entry.error_factor, owner, node.path, node.path[-1])
            yield from _check_first_test(node, owner)
    for document in basis.own_documents:
        if isinstance(document, EventTree):
            yield from _check_error_factor(document.initiator.error_factor, document, ("initiator",), document.id)
    factor = analysis.library.settings.tub_error_factor or DEFAULT_TUB_ERROR_FACTOR
    has_software = any(node.role in ("tub", "mode") for node in nodes)
    if documents.dossier and has_software and factor < DEFAULT_TUB_ERROR_FACTOR:
        values = {"factor": factor, "usual": DEFAULT_TUB_ERROR_FACTOR}
        yield documents.dossier.problem("optimistic-error-factor.tubs", ("tub_error_factor",), **values)


def _check_error_factor(factor: float | None, owner: Document, path: tuple[str, ...], name: str) -> Iterator[Problem]:
    if factor is not None and factor > WIDEST_ERROR_FACTOR:
        values = {"name": name, "factor": factor, "most": WIDEST_ERROR_FACTOR}
        yield owner.problem("optimistic-error-factor", (*path, "error_factor"), **values)


def _check_first_test(node: Node, owner: Document) -> Iterator[Problem]:
    entry = node.entry
    if not isinstance(entry, EventEntry) or entry.first_test is None or entry.test_interval is None:
        return
    if entry.first_test > entry.test_interval:
        values = {"name": node.label, "first": entry.first_test, "interval": entry.test_interval}
        yield owner.problem("late-first-test", (*node.path, "first_test"), **values)
