"""Walks the event trees of an Open-PSA model: each path from an initiating event, through all links, to a sequence."""

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field, replace

from ramsfile.base import limits
from ramsfile.base.problems import RefusalError
from ramsfile.reading.open_psa_event_trees import EventTrees
from ramsfile.reading.xml_tree import Element

Houses = Mapping[str, bool]
"""The house events that have been set."""

_ENDS = ("fork", "sequence", "branch", "event-tree")


@dataclass
class Path:
    """Its collections are replaced and never changed, so a plain copy can go its own way."""

    tree: str
    to_do: tuple[Element, ...]
    sequence: str | None = None
    formulas: tuple[tuple[Element, Houses], ...] = ()
    """Each with the house events as they stood when it was collected."""
    expressions: tuple[Element, ...] = ()
    houses: Houses = field(default_factory=dict)
    states: Mapping[str, str] = field(default_factory=dict)
    """Of the functional events that it has passed in this tree."""
    length: int = 0


class Walker:
    """`house_named` resolves a reference to a house event, and `value_of` works out a condition."""

    def __init__(
        self,
        trees: EventTrees,
        initiator: Element,
        house_named: Callable[[Element], str],
        value_of: Callable[[Element], float],
    ) -> None:
        self._trees = trees
        self._initiator = initiator
        self._house_named = house_named
        self._value_of = value_of
        self._waiting: list[Path] = []
        self._path_count = 1

    def paths(self) -> Iterator[Path]:
        """In the order of the file."""
        tree = self._initiator.required("event-tree")
        self._waiting = [Path(tree, self._trees.start_of(tree))]
        while self._waiting:
            path = self._waiting.pop()
            while path.to_do:
                self._advance(path)
            yield path

    def _advance(self, path: Path) -> None:
        element = path.to_do[0]
        path.to_do = path.to_do[1:]
        path.length += 1
        if path.length > limits.PATH_INSTRUCTIONS:
            raise RefusalError("limit-exceeded.instructions", element.place, limit=limits.PATH_INSTRUCTIONS)
        if element.tag in _ENDS:
            self._go_on(path, element)
        else:
            self._carry_out(path, element)

    def _go_on(self, path: Path, element: Element) -> None:
        is_link = element.tag == "event-tree"
        if is_link and (path.to_do or path.sequence is None):
            raise RefusalError("invalid-event-tree.link", element.place)
        match element.tag:
            case "fork":
                self._fork(path, element)
            case "branch":
                path.to_do = self._trees.branch(path.tree, element.required("name"))
            case "sequence":
                path.sequence = element.required("name")
                path.to_do = tuple(self._trees.sequences[path.sequence].children)
            case "event-tree":
                path.tree = element.required("name")
                path.to_do = self._trees.start_of(path.tree)
                path.sequence = None
                path.states = {}

    def _fork(self, path: Path, fork: Element) -> None:
        """The path itself takes the first way."""
        self._path_count += len(fork.children) - 1
        if self._path_count > limits.SEQUENCES:
            raise RefusalError("limit-exceeded.paths", self._initiator.place, limit=limits.SEQUENCES)
        first, *others = fork.children
        for way in reversed(others):
            self._waiting.append(_take(copy(path), fork, way))
        _take(path, fork, first)

    def _carry_out(self, path: Path, instruction: Element) -> None:
        match instruction.tag:
            case "collect-formula":
                path.formulas += ((instruction.only_child(), path.houses),)
            case "collect-expression":
                path.expressions += (self._without_tests(instruction.only_child(), path),)
            case "set-house-event":
                state = instruction.child("constant").truth("value")
                path.houses = {**path.houses, self._house_named(instruction): state}
            case "block":
                path.to_do = (*instruction.children, *path.to_do)
            case "rule":
                path.to_do = (*self._trees.rules[instruction.required("name")].children, *path.to_do)
            case "if":
                condition, if_true, *if_false = instruction.children
                chosen = [if_true] if self._holds(self._without_tests(condition, path)) else if_false
                path.to_do = (*chosen, *path.to_do)

    def _holds(self, condition: Element) -> bool:
        """Any value but 0 is true."""
        answers = [replace(condition, tag="bool", attributes={"value": value}, children=[]) for value in ("1", "0")]
        return bool(self._value_of(replace(condition, tag="ite", attributes={}, children=[condition, *answers])))

    def _without_tests(self, expression: Element, path: Path) -> Element:
        """Each test of an event is replaced by its answer on this path."""
        if expression.tag == "test-initiating-event":
            holds = expression.required("name") == self._initiator.required("name")
        elif expression.tag == "test-functional-event":
            holds = path.states.get(expression.required("name")) == expression.required("state")
        else:
            children = [self._without_tests(child, path) for child in expression.children]
            if all(new is old for new, old in zip(children, expression.children, strict=True)):
                return expression
            return replace(expression, children=children)
        return replace(expression, tag="bool", attributes={"value": str(holds).lower()})


def _take(path: Path, fork: Element, way: Element) -> Path:
    path.states = {**path.states, fork.required("functional-event"): way.required("state")}
    path.to_do = tuple(way.children)
    return path
