"""Tells whether two names mean the same party."""

from ramsfile.base.words import fold

_LEGAL_FORMS = ("bv", "nv", "ltd", "gmbh", "inc")


def same_organisation(first: str, second: str) -> bool:
    """Spelling and legal form do not count: "Example B.V." is "example"."""
    return _without_legal_form(first) == _without_legal_form(second)


def _without_legal_form(name: str) -> str:
    words = name.split()
    if len(words) > 1 and fold(words[-1]) in _LEGAL_FORMS:
        words.pop()
    return fold("".join(words))
