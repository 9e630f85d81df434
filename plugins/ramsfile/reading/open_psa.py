"""Reads fault trees and event trees in the Open-PSA Model Exchange Format."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import count

from ramsfile.base.problems import Place, Problem, RefusalError
from ramsfile.base.words import shorten
from ramsfile.methods.expressions import Expression, Term, value_of
from ramsfile.methods.trees.events import OPEN_PSA_MODELS, Group
from ramsfile.methods.trees.logic import Gate, GateKind
from ramsfile.reading.open_psa_expressions import Expressions
from ramsfile.reading.open_psa_names import Declarations, Definition, contradiction, type_declared_by, type_named_by
from ramsfile.reading.xml_tree import Element

_REFERENCES = ("event", "gate", "basic-event", "house-event")
_CONNECTIVES: dict[str, GateKind] = {"and": "and", "or": "or", "atleast": "at_least", "not": "not", "xor": "xor"}
_NEGATED_CONNECTIVES: dict[str, GateKind] = {"nand": "and", "nor": "or", "iff": "xor"}
HELPER = "#"
"""In the name of a gate that stands for a nested formula."""


@dataclass(frozen=True)
class InitiatingEvent:
    name: str
    title: str
    sequences: Mapping[str, str]
    """The gate for each sequence that it can lead to."""


@dataclass
class Model:
    """What a set of Open-PSA files defines, by name."""

    gates: dict[str, Gate] = field(default_factory=dict)
    houses: dict[str, bool] = field(default_factory=dict)
    probabilities: dict[str, float | None] = field(default_factory=dict)
    """None for an event with no figure. A group's members have their total probability."""
    laws: dict[str, Expression] = field(default_factory=dict)
    """How each of those varies that does, with time or from trial to trial."""
    groups: list[Group] = field(default_factory=list)
    factor_laws: dict[str, tuple[Term, ...]] = field(default_factory=dict)
    """The same for the factors of a group."""
    titles: dict[str, str] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    broken: set[str] = field(default_factory=set)
    """Names whose definition was refused."""
    problems: list[Problem] = field(default_factory=list)
    complete: bool = True
    """False if something was refused that could change any of the trees."""
    initiating_events: list[InitiatingEvent] = field(default_factory=list)
    event_tree_gates: set[str] = field(default_factory=set)
    """Those of the `gates` that are in no fault tree."""


def read_model(
    files: Iterable[tuple[str, bytes]],
    mission_time: float | None,
    known: Iterable[str] = (),
    event_trees: bool = False,
    origins: Mapping[str, str] | None = None,
) -> Model:
    """One model from several files. `known` names events that get their figure elsewhere.

    `Expressions` explains `origins`.
    """
    declared = Declarations()
    for name, content in files:
        declared.read(name, content)
    if declared.problems:
        return Model(titles=declared.titles, places=declared.places, problems=declared.problems, complete=False)
    builder = _ModelBuilder(declared, mission_time, set(known), origins or {})
    model = builder.build()
    if event_trees and declared.event_trees:
        builder.add_event_trees(declared.event_trees)
    return model


class _ModelBuilder:
    """The second pass over the files: with all names known, it works out what each stands for."""

    def __init__(
        self, declared: Declarations, mission_time: float | None, known: set[str], origins: Mapping[str, str]
    ) -> None:
        self._model = Model(titles=declared.titles, places=declared.places)
        self._definitions = declared.definitions
        self._events = declared.events
        self._event_elements = declared.event_elements
        self._expressions = Expressions(
            declared.definitions, declared.parameters, mission_time, self._model.problems, origins
        )
        self._known = known
        self._helper_numbers = count(1)

    def build(self) -> Model:
        """A definition that is refused does not stop the others."""
        for definition in self._definitions:
            try:
                self._define(definition)
            except RefusalError as refusal:
                self._model.problems.append(refusal.problem)
                self._model.broken.add(definition.name)
                if definition.element.tag == "define-CCF-group":
                    self._model.complete = False
        return self._model

    def add_event_trees(self, definitions: list[Element]) -> None:
        from ramsfile.reading.open_psa_sequences import Readers, add_event_trees

        add_event_trees(Readers(self._input, self._define, self._expressions.probability), self._model, definitions)

    def _define(self, definition: Definition) -> None:
        element = definition.element
        match element.tag:
            case "define-gate":
                self._model.gates[definition.name] = self._formula(element.only_child(), definition)
            case "define-house-event":
                self._model.houses[definition.name] = _house_state(element)
            case "define-basic-event":
                self._define_event(definition)
            case "define-CCF-group":
                self._define_group(definition)

    def _define_event(self, event: Definition) -> None:
        if not event.element.children or event.name in self._known:
            self._model.probabilities[event.name] = None
            return
        law = self._expressions.law(event.element.only_child(), event.scope, f"event {event.name}")
        self._give_figure(event.name, law)

    def _give_figure(self, name: str, law: Term) -> None:
        self._model.probabilities[name] = value_of(law)
        if isinstance(law, Expression):
            self._model.laws[name] = law

    def _event_named(self, reference: Element, scope: str) -> str:
        """An event that gets its figure elsewhere needs no definition."""
        written = reference.required("name")
        if candidates := self._events.candidates(written, scope):
            return self._of_its_type(reference, candidates)
        if written not in self._known:
            raise self._events.undefined(reference)
        self._model.probabilities[written] = None
        self._model.places.setdefault(written, reference.place)
        return written

    def _of_its_type(self, reference: Element, candidates: list[str]) -> str:
        """A private gate does not hide a public basic event from a reference that asks for a basic event."""
        wanted = type_named_by(reference)
        for name in candidates:
            if wanted in ("event", type_declared_by(self._event_elements[name])):
                return name
        declaration = self._event_elements[candidates[0]]
        notice = contradiction(reference, shorten(wanted), declaration, type_declared_by(declaration))
        self._model.problems.append(notice)
        return candidates[0]

    def _formula(self, element: Element, owner: Definition) -> Gate:
        """The gate for a formula in the definition of the gate `owner`."""
        tag = element.tag
        if tag in _REFERENCES or tag == "constant":
            return Gate("or", (self._input(element, owner),))
        if tag in _CONNECTIVES:
            inputs = self._inputs(element, owner)
            return Gate(_CONNECTIVES[tag], inputs, _threshold(element))
        if tag in _NEGATED_CONNECTIVES:
            opposite = Gate(_NEGATED_CONNECTIVES[tag], self._inputs(element, owner))
            return Gate("not", (self._add_helper(opposite, owner, element),))
        if tag == "cardinality":
            return self._cardinality(element, owner)
        if tag == "imply":
            return self._implication(element, owner)
        raise RefusalError("unsupported-construct", element.place, tag=tag)

    def _implication(self, element: Element, owner: Definition) -> Gate:
        inputs = self._inputs(element, owner)
        if len(inputs) != 2:
            raise RefusalError("invalid-gate.inputs", element.place, gate=owner.name, kind=element.tag, count=2)
        premise, conclusion = inputs
        not_premise = self._add_helper(Gate("not", (premise,)), owner, element)
        return Gate("or", (not_premise, conclusion))

    def _cardinality(self, element: Element, owner: Definition) -> Gate:
        """Fails when at least `min` inputs do, and at most `max`."""
        inputs = self._inputs(element, owner)
        least = element.whole_number("min")
        most = element.whole_number("max")
        if not inputs or not 0 <= least <= min(most, len(inputs)):
            raise RefusalError("invalid-gate.cardinality", element.place, least=least, most=most, count=len(inputs))
        bounds = []
        if least > 0:
            bounds.append(self._add_helper(Gate("at_least", inputs, least), owner, element))
        if most < len(inputs):
            too_many = self._add_helper(Gate("at_least", inputs, most + 1), owner, element)
            bounds.append(self._add_helper(Gate("not", (too_many,)), owner, element))
        if bounds:
            return Gate("and", tuple(bounds))
        # It always holds. Its inputs stay in it, or a gate among them would pass for a top event.
        always = self._add_constant(replace(element, attributes={"value": "true"}), owner)
        return Gate("or", (always, *inputs))

    def _inputs(self, formula: Element, owner: Definition) -> tuple[str, ...]:
        return tuple(self._input(child, owner) for child in formula.children)

    def _input(self, element: Element, owner: Definition) -> str:
        if element.tag in _REFERENCES:
            return self._event_named(element, owner.scope)
        if element.tag == "constant":
            return self._add_constant(element, owner)
        return self._add_helper(self._formula(element, owner), owner, element)

    def _add_constant(self, element: Element, owner: Definition) -> str:
        name = self._helper_name(owner)
        self._model.houses[name] = element.truth("value")
        self._model.places[name] = element.place
        return name

    def _add_helper(self, gate: Gate, owner: Definition, element: Element) -> str:
        name = self._helper_name(owner)
        self._model.gates[name] = gate
        self._model.places[name] = element.place
        return name

    def _helper_name(self, owner: Definition) -> str:
        return f"{owner.name}{HELPER}{next(self._helper_numbers)}"

    def _define_group(self, definition: Definition) -> None:
        element = definition.element
        model = element.required("model")
        if model not in OPEN_PSA_MODELS:
            raise RefusalError("unsupported-construct", element.place, tag=f'{element.tag} model="{shorten(model)}"')
        references = element.child("members").children
        members = tuple(self._event_named(reference, definition.scope) for reference in references)
        distribution = element.child("distribution").only_child()
        total = self._expressions.law(distribution, definition.scope, f"group {definition.name}")
        group = Group(definition.name, OPEN_PSA_MODELS[model], members, factors=())
        factors = self._factors(definition, group.first_level)
        self._model.groups.append(replace(group, factors=tuple(map(value_of, factors))))
        if any(isinstance(factor, Expression) for factor in factors):
            self._model.factor_laws[group.name] = factors
        self._model.places[f"group {definition.name}"] = element.place
        for member in members:
            self._give_figure(member, total)

    def _factors(self, group: Definition, first_level: int) -> tuple[Term, ...]:
        """By rising level. A factor that states no level follows the one before it."""
        levels = []
        by_level = {}
        level = first_level
        for factor in group.element.descendants("factor"):
            if "level" in factor.attributes:
                level = factor.whole_number("level")
            levels.append(level)
            by_level[level] = self._expressions.law(factor.only_child(), group.scope, f"factor {group.name} {level}")
            level += 1
        expected = range(first_level, first_level + len(levels))
        if sorted(levels) != list(expected):
            raise RefusalError("invalid-common-cause.levels", group.element.place, group=group.name, first=first_level)
        return tuple(by_level[level] for level in expected)


def _house_state(definition: Element) -> bool:
    if not definition.children:
        return False
    constant = definition.only_child()
    if constant.tag != "constant":
        raise RefusalError("unsupported-construct", constant.place, tag=constant.tag)
    return constant.truth("value")


def _threshold(formula: Element) -> int:
    if formula.tag != "atleast":
        return 0
    return formula.whole_number("min")
