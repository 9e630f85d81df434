"""Parts of a fault tree that count towards no top event, as after a slip in a gate's inputs."""

from collections.abc import Iterator

from ramsfile.base.problems import Problem
from ramsfile.model.forest import Forest
from ramsfile.model.library import Library


def check_loose_ends(forest: Forest, library: Library) -> Iterator[Problem]:
    """Only the head of each loose branch is named. Imported models may hold more than one needs, so they are spared."""
    if forest.broken:
        return  # a refused gate hides its inputs
    used = {name for gate in forest.gates.values() for name in gate.inputs}
    for task in library.of_kind("task"):
        used.update(name for scenario in task.data.get("scenarios", ()) for name in scenario.get("hardware", ()))
    for tree in library.of_kind("fault-tree"):
        for key, prefix in (("gates", f"{tree.id}."), ("events", "")):
            for name in tree.data.get(key, ()):
                if prefix + name not in used:
                    yield tree.problem("unused-in-tree", (key, name), name=name)
        for label, group in tree.data.get("common_cause", {}).items():
            for name in group.get("members", ()):
                if name not in used and name not in tree.data.get("events", ()):
                    yield tree.problem("unused-in-tree", ("common_cause", label, "members"), name=name)
