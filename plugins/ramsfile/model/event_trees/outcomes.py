"""The outcomes that the event trees list. Several trees may list one, and only one may state its requirement."""

from collections.abc import Iterator, Sequence

from ramsfile.base.problems import Problem
from ramsfile.base.words import one_line
from ramsfile.documents.event_tree import EventTree
from ramsfile.model.event_trees.structure import Outcome

Listings = dict[str, list[EventTree]]
"""By outcome, the trees that list it."""


def listings_in(trees: Sequence[EventTree]) -> Listings:
    listings: Listings = {}
    for tree in trees:
        for name in tree.outcomes:
            listings.setdefault(name, []).append(tree)
    return listings


def conflicts_in(listings: Listings) -> Iterator[Problem]:
    yield from _second_spellings(listings)
    for name, trees in listings.items():
        path = ("outcomes", name, "requirement")
        stating = _stating_requirement(name, trees)
        for tree in stating[1:]:
            yield tree.problem("invalid-event-tree.requirement", path, name=name, other=str(stating[0].place(*path)))


def _second_spellings(listings: Listings) -> Iterator[Problem]:
    spellings: dict[str, str] = {}
    for name, trees in listings.items():
        first = spellings.setdefault(name.casefold(), name)
        if first != name:
            other = listings[first][0].place("outcomes", first)
            yield trees[0].problem("duplicate-id", ("outcomes", name), id=name, other=str(other))


def _stating_requirement(name: str, trees: Sequence[EventTree]) -> list[EventTree]:
    return [tree for tree in trees if tree.outcomes[name].requirement is not None]


def outcomes_of(listings: Listings, in_doubt: bool) -> Iterator[Outcome]:
    """In the order in which they are first listed."""
    for name, trees in listings.items():
        candidates = [*_stating_requirement(name, trees), *trees]
        titles = filter(None, (tree.outcomes[name].title for tree in candidates))
        owner = candidates[0]
        yield Outcome(name, one_line(next(titles, name)), owner.outcomes[name].requirement, owner, in_doubt)
