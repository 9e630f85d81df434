"""The initiating events, event trees, sequences and rules that Open-PSA files define, checked before any is walked."""

from collections.abc import Collection, Iterable, Sequence

from ramsfile.base.problems import RefusalError, suggestion
from ramsfile.base.words import shorten
from ramsfile.methods.trees.logic import cycles
from ramsfile.reading.xml_tree import Element

_END_STATES = ("fork", "sequence", "branch")
_Part = tuple[str, str, str]
"""What a path can go on in: the tag that refers to it, its tree if it is a branch, and its name."""


class EventTrees:
    """Refuses a name that is defined twice or not at all, a part that is out of place, and a cycle."""

    def __init__(self, definitions: Iterable[Element]) -> None:
        self.initiators: dict[str, Element] = {}
        self.trees: dict[str, Element] = {}
        self.rules: dict[str, Element] = {}
        self.sequences: dict[str, Element] = {}
        self._branches: dict[str, dict[str, Element]] = {}
        self._functional_events: dict[str, dict[str, Element]] = {}
        self._uses: dict[_Part, dict[_Part, Element]] = {}
        """For each part, those that it goes on in, with the element that says so."""
        by_tag = {
            "define-initiating-event": self.initiators,
            "define-event-tree": self.trees,
            "define-rule": self.rules,
        }
        for element in definitions:
            _claim(by_tag[element.tag], element)
        for name, tree in self.trees.items():
            self._declare_parts(name, tree)
        self._check_parts()
        self._refuse_cycles()

    def start_of(self, tree: str) -> tuple[Element, ...]:
        return tuple(self.trees[tree].child("initial-state").children)

    def branch(self, tree: str, name: str) -> tuple[Element, ...]:
        return tuple(self._branches[tree][name].children)

    def _declare_parts(self, name: str, tree: Element) -> None:
        by_tag = {
            "define-functional-event": self._functional_events.setdefault(name, {}),
            "define-branch": self._branches.setdefault(name, {}),
            "define-sequence": self.sequences,
        }
        for element in tree.children:
            if element.tag in by_tag:
                _claim(by_tag[element.tag], element)
            elif element.tag != "initial-state":
                raise RefusalError("unsupported-construct", element.place, tag=element.tag)

    def _check_parts(self) -> None:
        for initiator in self.initiators.values():
            if "event-tree" in initiator.attributes:
                _defined(initiator, "event-tree", self.trees)
        for name, tree in self.trees.items():
            self._check_branch(tree.child("initial-state"), name, ("event-tree", "", name))
            for label, branch in self._branches[name].items():
                self._check_branch(branch, name, ("branch", name, label))
        for name, sequence in self.sequences.items():
            self._check_instructions(sequence.children, ("sequence", "", name))
        for name, rule in self.rules.items():
            self._check_instructions(rule.children, ("rule", "", name))

    def _check_branch(self, branch: Element, tree: str, owner: _Part) -> None:
        """Instructions, and then a fork, a sequence or a named branch."""
        ends = [child for child in branch.children if child.tag in _END_STATES]
        if len(ends) != 1 or branch.children[-1] is not ends[0]:
            raise RefusalError("invalid-event-tree.end", branch.place, tag=branch.tag)
        *instructions, end = branch.children
        self._check_instructions(instructions, owner)
        if end.tag == "fork":
            self._check_fork(end, tree, owner)
        elif end.tag == "branch":
            self._note_use(owner, end, self._branches[tree], tree)
        else:
            self._note_use(owner, end, self.sequences)

    def _check_fork(self, fork: Element, tree: str, owner: _Part) -> None:
        _defined(fork, "functional-event", self._functional_events[tree])
        if not fork.children or any(way.tag != "path" for way in fork.children):
            raise RefusalError("invalid-event-tree.fork", fork.place)
        states: dict[str, Element] = {}
        for way in fork.children:
            _claim(states, way, "state")
            self._check_branch(way, tree, owner)

    def _check_instructions(self, instructions: Sequence[Element], owner: _Part) -> None:
        for instruction in instructions:
            match instruction.tag:
                case "collect-formula" | "collect-expression":
                    instruction.only_child()
                case "set-house-event":
                    _check_direction(instruction)
                case "block":
                    self._check_instructions(instruction.children, owner)
                case "if":
                    self._check_instructions(_choices_of(instruction), owner)
                case "rule":
                    self._note_use(owner, instruction, self.rules)
                case "event-tree":
                    self._note_use(owner, instruction, self.trees)
                case _:
                    raise RefusalError("unsupported-construct", instruction.place, tag=instruction.tag)

    def _note_use(self, owner: _Part, reference: Element, known: Collection[str], tree: str = "") -> None:
        part = (reference.tag, tree, _defined(reference, "name", known))
        self._uses.setdefault(owner, {}).setdefault(part, reference)

    def _refuse_cycles(self) -> None:
        for cycle in cycles(self._uses, lambda part: list(self._uses.get(part, ()))):
            closing = self._uses[cycle[-2]][cycle[-1]]
            raise RefusalError("cycle", closing.place, path=" → ".join(name for _, _, name in cycle))


def _claim(known: dict[str, Element], element: Element, attribute: str = "name") -> None:
    name = element.required(attribute)
    if name in known:
        raise RefusalError("duplicate-id", element.place, id=name, other=str(known[name].place))
    known[name] = element


def _defined(reference: Element, attribute: str, known: Collection[str]) -> str:
    name = reference.required(attribute)
    if name not in known:
        raise RefusalError("undefined-name.open-psa", reference.place, name=name, hint=suggestion(name, known))
    return name


def _check_direction(instruction: Element) -> None:
    direction = instruction.attributes.get("direction", "forward")
    if direction != "forward":
        tag = f'{instruction.tag} direction="{shorten(direction)}"'
        raise RefusalError("unsupported-construct", instruction.place, tag=tag)


def _choices_of(instruction: Element) -> list[Element]:
    if len(instruction.children) not in (2, 3):
        raise RefusalError("invalid-event-tree.if", instruction.place)
    return instruction.children[1:]
