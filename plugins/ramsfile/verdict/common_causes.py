"""A reservation on common causes that lower a figure: where one failure is enough, they count several as one."""

from collections.abc import Iterator, Mapping

from ramsfile.base.problems import Problem
from ramsfile.base.texts import Probability
from ramsfile.checks.outcomes import meets
from ramsfile.results.solving import Solved
from ramsfile.results.trees import Judged


def check_common_causes(result: Judged, path: tuple[str, ...]) -> Iterator[Problem]:
    """`path` is where its document states the requirement."""
    solution = result.solution
    if result.document is None or result.requirement is None or not result.meets_requirement:
        return
    groups = []
    probabilities = dict(solution.forest.probabilities())
    for group, figures in _figures_without_group(solution).items():
        if _would_rise(solution, figures):
            groups.append(group)
            probabilities |= figures
    if not groups:
        return
    rise = solution.figure_with(probabilities) - (solution.figure or 0.0)
    without = (result.judged or 0.0) + rise
    if not meets(without, result.requirement):
        values = {"name": result.id, "groups": sorted(groups), "without": Probability(without)}
        yield result.document.problem("met-by-common-cause", path, **values)


def _figures_without_group(solution: Solved) -> dict[str, dict[str, float]]:
    """By group, the figures that change if its members are independent."""
    forest = solution.forest
    found: dict[str, dict[str, float]] = {}
    for event in solution.events:
        node = forest.nodes[event]
        group = forest.group_of(node.members[0]) if node.role == "common" else None
        if group:
            figures = found.setdefault(group.name, {})
            figures[event] = 0.0
            figures |= {member: forest.figures[member] for member in node.members}
    return found


def _would_rise(solution: Solved, figures: Mapping[str, float]) -> bool:
    """To the first order, which takes one pass over the tree for all groups together."""
    probabilities = solution.forest.probabilities()
    change = 0.0
    for each in solution.importance:
        if each.event in figures:
            change += each.birnbaum * (figures[each.event] - probabilities[each.event])
    return change > 0
