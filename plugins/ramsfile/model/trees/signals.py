"""A tree's signals with fail-safe defaults."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ramsfile.base.problems import suggestion
from ramsfile.base.words import one_line
from ramsfile.documents.fault_tree import SignalEntry
from ramsfile.methods.trees.signals import SPURIOUS, Signal, vote
from ramsfile.model.trees.forest import SignalPart
from ramsfile.model.trees.scope import TreeScope
from ramsfile.reading.open_psa import HELPER


def declare_signals(scope: TreeScope) -> None:
    for label, entry in scope.tree.signals.items():
        path = ("signals", label)
        parts: dict[str, SignalPart] = {label: "fails", label + SPURIOUS: "spurious"}
        for gate_label, part in parts.items():
            scope.declare_gate(gate_label, one_line(entry.title or ""), scope.tree.place(*path))
            name = scope.gate_names[gate_label]
            scope.forest.nodes[name] = replace(scope.forest.nodes[name], path=path, signal_part=part)


def connect_signals(scope: TreeScope) -> None:
    forest = scope.forest
    for label, entry in scope.tree.signals.items():
        name = scope.gate_names[label]
        if scope.tree.has_rejected("signals", label) or not _is_well_formed(scope, label, entry):
            forest.broken.update([name, name + SPURIOUS])
            continue
        signal = _signal(scope, label, entry)
        forest.signals[name] = signal
        forest.gates |= signal.gates()


def _is_well_formed(scope: TreeScope, label: str, entry: SignalEntry) -> bool:
    place = scope.tree.place("signals", label)
    repeated = [name for name, count in Counter(entry.sources).items() if count > 1]
    if entry.default is None:
        scope.report("invalid-signal.default", place, signal=label)
    elif not (entry.detected or entry.undetected or entry.sources):
        scope.report("invalid-signal.empty", place, signal=label)
    elif entry.needed > len(entry.sources):
        needs = scope.tree.place("signals", label, "needs")
        scope.report("invalid-signal.needs", needs, signal=label, needs=entry.needed, count=len(entry.sources))
    elif repeated:
        scope.report("invalid-signal.repeated", place, signal=label, name=repeated[0])
    else:
        return True
    return False


def _signal(scope: TreeScope, label: str, entry: SignalEntry) -> Signal:
    name = scope.gate_names[label]
    sources = _sources(scope, label, entry)
    spurious_sources = tuple(source + SPURIOUS for source in sources)
    return Signal(
        name=name,
        default=entry.default or 0,
        detected=_resolved(scope, label, "detected", entry.detected),
        undetected=_resolved(scope, label, "undetected", entry.undetected),
        too_few=_add_vote(scope, name, "too-few", sources, at_least=len(sources) - entry.needed + 1),
        enough_spurious=_add_vote(scope, name, "enough-spurious", spurious_sources, at_least=entry.needed),
    )


def _resolved(scope: TreeScope, label: str, key: str, written: Sequence[str]) -> tuple[str, ...]:
    names = []
    for index, each in enumerate(written):
        names.append(scope.resolve(each, scope.tree.place("signals", label, key, index)))
    return tuple(names)


def _sources(scope: TreeScope, label: str, entry: SignalEntry) -> tuple[str, ...]:
    """The signals under `from`. Anything else there has no spurious side, and puts the tree in doubt."""
    nodes = scope.forest.nodes
    names = _resolved(scope, label, "from", entry.sources)
    for index, (written, name) in enumerate(zip(entry.sources, names, strict=True)):
        place = scope.tree.place("signals", label, "from", index)
        if name in nodes and nodes[name].signal_part != "fails":
            hint = suggestion(written, scope.tree.signals)
            scope.report("invalid-signal.source", place, signal=label, name=written, hint=hint)
        elif name in names[:index]:
            scope.report("invalid-signal.repeated", place, signal=label, name=written)
    return names


def _add_vote(
    scope: TreeScope, signal: str, part: SignalPart, inputs: tuple[str, ...], at_least: int
) -> tuple[str, ...]:
    """What stands for the vote in the signal's own or-gate: the inputs themselves, if each of them is enough."""
    if not inputs or at_least == 1:
        return inputs
    forest = scope.forest
    name = f"{signal}{HELPER}{part}"
    forest.nodes[name] = replace(forest.nodes[signal], label=name, signal_part=part)
    forest.gates[name] = vote(inputs, at_least)
    scope.defined.add(name)
    return (name,)
