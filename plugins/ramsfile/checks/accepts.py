"""Whether a document's `accept` can be honoured."""

from collections.abc import Collection, Iterator

from ramsfile.base.problems import Problem, rules, suggestion
from ramsfile.base.words import is_placeholder
from ramsfile.documents.document import Document


def check_accepts(document: Document, errors: Collection[tuple[str | None, str]]) -> Iterator[Problem]:
    """`errors` holds the document id and the rule of each error that was found."""
    for rule, reason in document.accept.items():
        path = ("accept", rule)
        if rule not in rules():
            yield document.problem("invalid-accept", path, rule=rule, hint=suggestion(rule, rules()))
        elif (document.id, rule) in errors:
            yield document.problem("invalid-accept.error", path, rule=rule)
        elif is_placeholder(reason):
            yield document.problem("invalid-accept.reason", path, rule=rule)
