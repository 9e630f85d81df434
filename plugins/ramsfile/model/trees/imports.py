"""The Open-PSA files that a tree imports."""

from dataclasses import replace

from ramsfile.base import limits
from ramsfile.base.problems import Problem, RefusalError, suggestion
from ramsfile.documents.fault_tree import FaultTree
from ramsfile.documents.tub import Tub
from ramsfile.model.trees.forest import SOFTWARE_ROLES
from ramsfile.model.trees.models import add_model
from ramsfile.model.trees.scope import TreeScope
from ramsfile.reading.open_psa import HELPER, Model, read_model
from ramsfile.reading.sources import Source


def add_imports(scope: TreeScope, source: Source) -> None:
    model = _read(scope.tree, source, scope.forest.importers)
    _declare_gates(scope, model)
    _claim_events(scope, model)
    if not model.complete:
        scope.report_lost_names(model.problems)
        return
    _check_bindings(scope, model)
    # A second tree that imports the same file shares its events and groups.
    new_groups = [group for group in model.groups if group not in scope.forest.groups]
    names = {**scope.gate_names, **scope.tree.bind}
    add_model(scope.forest, replace(model, groups=new_groups), names, scope.tree.id)


def _read(tree: FaultTree, source: Source, importers: dict[str, str]) -> Model:
    """Adds this tree to `importers`, for each file that no tree has imported yet."""
    files = []
    problems: list[Problem] = []
    for index, written in enumerate(tree.imports):
        try:
            file = source.find(written, tree.place("import", index))
            files.append((file, source.read(file, limits.DATA_BYTES)))
            importers.setdefault(file, tree.id)
        except RefusalError as refusal:
            problems.append(refusal.problem)
    if problems:
        return Model(problems=problems, complete=False)
    return read_model(files, tree.mission_time, tree.bind, origins=importers)


def _declare_gates(scope: TreeScope, model: Model) -> None:
    for name, place in model.places.items():
        is_constant = name in model.houses and HELPER in name
        if name in model.gates or name in model.broken or is_constant:
            scope.declare_gate(name, model.titles.get(name, ""), place)


def _claim_events(scope: TreeScope, model: Model) -> None:
    """An event that is defined elsewhere is refused, unless that is the same definition in the same file."""
    forest = scope.forest
    for name in (*model.probabilities, *model.houses):
        if name in scope.gate_names or name in scope.tree.bind:
            continue
        place = model.places[name]
        other = forest.nodes.get(name)
        if other is None or (other.place == place and forest.figures.get(name) == model.probabilities.get(name)):
            scope.defined.add(name)
            continue
        scope.report("duplicate-id.imported", place, id=name, other=str(other.place))
        forest.broken.add(name)
        # Under a name of its own, it does not replace the other definition.
        scope.gate_names[name] = f"{scope.tree.id}.{name}"


def _check_bindings(scope: TreeScope, model: Model) -> None:
    grouped: set[str] = set()
    for group in model.groups:
        grouped.update(group.members)
    for event, name in scope.tree.bind.items():
        place = scope.tree.place("bind", event)
        target = scope.forest.nodes.get(name)
        if event not in model.probabilities:
            scope.report("undefined-name.bind", place, name=event, hint=suggestion(event, model.probabilities))
        elif event in grouped:
            scope.report("invalid-common-cause.bound", place, name=event)
        elif target is None or target.role not in (*SOFTWARE_ROLES, "task"):
            scope.report("unknown-tub", place, name=name, hint=suggestion(name, scope.documents.ids(Tub)))
