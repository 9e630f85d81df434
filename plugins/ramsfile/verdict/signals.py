"""Reservations on signals. A default, a detection and a vote each take failures out of a figure."""

from collections.abc import Iterable, Iterator

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Message
from ramsfile.documents.fault_tree import FaultTree, SignalEntry
from ramsfile.methods.trees.signals import SPURIOUS, Signal
from ramsfile.model.document_index import DocumentIndex
from ramsfile.model.trees.forest import Forest


def check_signals(names: Iterable[str], forest: Forest, documents: DocumentIndex) -> Iterator[Problem]:
    """`names` are the gates that a requirement rests on."""
    for name in names:
        node = forest.nodes[name]
        tree = documents.by_id.get(node.document or "")
        if not isinstance(tree, FaultTree):
            continue
        if node.signal_part == "fails" and name in forest.signals:
            yield from _check_actuation(forest.signals[name], forest, tree, node.path[-1])
        elif node.signal_part == "spurious" and name.removesuffix(SPURIOUS) in forest.signals:
            yield from _check_evidence(tree, node.path[-1], _credit_against_spurious(tree.signals[node.path[-1]]))


def _check_actuation(signal: Signal, forest: Forest, tree: FaultTree, label: str) -> Iterator[Problem]:
    path = ("signals", label)
    yield from _check_evidence(tree, label, _credit_for_actuation(tree.signals[label]))
    if not forest.gates[signal.name].inputs:
        yield tree.problem("zero-probability.signal", path, name=label)
    if signal.default == 1:
        for software in _software_that_may_run_on(signal, forest):
            yield tree.problem("software-taken-as-detected", (*path, "detected"), signal=label, name=software)


def _check_evidence(tree: FaultTree, label: str, credit: Message | None) -> Iterator[Problem]:
    if credit and not tree.citations_at("signals", label):
        found = tree.problem("figure-without-evidence.signal", ("signals", label), name=label, credit=credit)
        yield found.mended_at("signals", label, "evidence")


def _credit_for_actuation(entry: SignalEntry) -> Message | None:
    """What lowers the probability that it fails to actuate."""
    if entry.default == 1 and entry.detected:
        return Message("signals.credit.actuates", names=entry.detected)
    if entry.needed < len(entry.sources):
        return Message("signals.credit.few-suffice", needs=entry.needed, count=len(entry.sources))
    return None


def _credit_against_spurious(entry: SignalEntry) -> Message | None:
    """What lowers the probability that it is spurious."""
    if entry.default == 0 or not entry.detected:
        return Message("signals.credit.never-by-itself")
    if entry.needed > 1:
        return Message("signals.credit.several-needed", needs=entry.needed, count=len(entry.sources))
    return None


def _software_that_may_run_on(signal: Signal, forest: Forest) -> Iterator[str]:
    """The software among its detected failures, except for failures that stop the processor."""
    for detected in signal.detected:
        for name in forest.logic.below(detected):
            node = forest.nodes.get(name)
            if node and node.role in ("tub", "mode", "unforeseen") and name != f"{node.document}.fatal":
                yield name
