"""The first pass over Open-PSA files: which names they declare, and where each can be seen.

A scope is the path of a fault tree and its components, as in `tree.pump.`. A private name has its scope before it.
"""

from typing import NamedTuple

from ramsfile.base.problems import Place, Problem, RefusalError, problem, suggestion
from ramsfile.base.words import one_line
from ramsfile.reading.xml_tree import Element, read_xml

_NAMED_CONTAINERS = ("define-fault-tree", "define-component")
_EVENT_DEFINITIONS = ("define-gate", "define-basic-event", "define-house-event")
_EVENT_TREE_DEFINITIONS = ("define-initiating-event", "define-event-tree", "define-rule")


class Definition(NamedTuple):
    name: str
    """Its name in the model."""
    scope: str
    element: Element


class Names:
    """Leads from a name as it is written to the name in the model."""

    def __init__(self) -> None:
        self._by_spelling: dict[str, str] = {}

    def add(self, name: str, path: str) -> None:
        """Besides its name in the model, its full path always reaches it."""
        self._by_spelling[name] = name
        self._by_spelling[path] = name

    def find(self, written: str, scope: str) -> str | None:
        """A name in the same scope goes first."""
        return self._by_spelling.get(scope + written) or self._by_spelling.get(written)

    def candidates(self, written: str, scope: str) -> list[str]:
        """All that it may mean, the name in the same scope first."""
        spellings = (scope + written, written)
        return [self._by_spelling[each] for each in spellings if each in self._by_spelling]

    def resolve(self, reference: Element, scope: str) -> str:
        """The name that an element refers to. Refuses one that is not declared."""
        name = self.find(reference.required("name"), scope)
        if name is None:
            raise self.undefined(reference)
        return name

    def undefined(self, reference: Element) -> RefusalError:
        """The refusal of a reference to a name that is not declared."""
        written = reference.required("name")
        hint = suggestion(written, self._by_spelling)
        return RefusalError("undefined-name.open-psa", reference.place, name=written, hint=hint)


class Declarations:
    """What the files read so far declare. An event and a parameter may have the same name."""

    def __init__(self) -> None:
        self.definitions: list[Definition] = []
        self.event_trees: list[Element] = []
        """With the initiating events and the rules."""
        self.events = Names()
        self.parameters = Names()
        self.event_elements: dict[str, Element] = {}
        """The element that declares each event."""
        self.titles: dict[str, str] = {}
        self.places: dict[str, Place] = {}
        self.problems: list[Problem] = []
        """Each of these could change any of the trees."""

    def read(self, file: str, content: bytes) -> None:
        """Add what one file declares."""
        try:
            root = read_xml(file, content)
            if root.tag != "opsa-mef":
                raise RefusalError("invalid-xml.not-open-psa", root.place, tag=root.tag)
            self._declare_children(root, scope="", private=False)
        except RefusalError as refusal:
            self.problems.append(refusal.problem)

    def _declare_children(self, container: Element, scope: str, private: bool) -> None:
        for element in container.children:
            self._declare(element, scope, _is_private(element, inherited=private))

    def _declare(self, element: Element, scope: str, private: bool) -> None:
        if element.tag in _EVENT_DEFINITIONS:
            name = self._add_event(element, scope, private)
            self.definitions.append(Definition(name, scope, element))
        elif element.tag == "define-parameter":
            self._declare_parameter(element, scope, private)
        elif element.tag == "define-CCF-group":
            self._declare_group(element, scope, private)
        elif element.tag in _NAMED_CONTAINERS:
            self._declare_children(element, f"{scope}{element.required('name')}.", private)
        elif element.tag in _EVENT_TREE_DEFINITIONS and not scope:
            self.event_trees.append(element)
        elif element.tag == "model-data":
            self._declare_children(element, scope, private)
        else:
            self.problems.append(problem("unsupported-construct", element.place, tag=element.tag))

    def _declare_parameter(self, element: Element, scope: str, private: bool) -> None:
        written = element.required("name")
        name = _name_in_model(written, scope, private)
        self._claim(f"parameter {name}", name, element.place)
        self.parameters.add(name, path=scope + written)
        self.definitions.append(Definition(name, scope, element))

    def _declare_group(self, element: Element, scope: str, private: bool) -> None:
        for member in element.child("members").children:
            self._add_event(member, scope, private)
        name = _name_in_model(element.required("name"), scope, private)
        self.definitions.append(Definition(name, scope, element))

    def _add_event(self, element: Element, scope: str, private: bool) -> str:
        written = element.required("name")
        name = _name_in_model(written, scope, private)
        self._claim(name, name, element.place)
        self.events.add(name, path=scope + written)
        self.event_elements[name] = element
        if element.label:
            self.titles[name] = one_line(element.label)
        return name

    def _claim(self, key: str, name: str, place: Place) -> None:
        """Note the place of `name` under `key`, which only one declaration may have."""
        if earlier := self.places.get(key):
            self.problems.append(problem("duplicate-id", place, id=name, other=str(earlier)))
        self.places[key] = place


def type_named_by(reference: Element) -> str:
    """`gate`, `basic-event` or `house-event`; or `event`, which may be any of them."""
    return reference.attributes.get("type", reference.tag)


def type_declared_by(declaration: Element) -> str:
    """What has no definition of its own is the member of a common-cause group."""
    if declaration.tag in _EVENT_DEFINITIONS:
        return declaration.tag.removeprefix("define-")
    return "basic-event"


def contradiction(reference: Element, written: str, definition: Element, defined: str) -> Problem:
    """The notice for a reference that gives another type or unit than its definition."""
    name = reference.required("name")
    other = str(definition.place)
    return problem("contradicting-reference", reference.place, name=name, written=written, defined=defined, other=other)


def _is_private(element: Element, inherited: bool) -> bool:
    if "role" not in element.attributes:
        return inherited
    return element.attributes["role"] == "private"


def _name_in_model(written: str, scope: str, private: bool) -> str:
    if private:
        return scope + written
    return written
