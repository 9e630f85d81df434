"""Builds `schema/json/` from `schema/format.yaml`, `topaas.yaml` and `second-opinions.yaml`."""

import json
from collections.abc import Iterable
from typing import Any

from ruamel.yaml import YAML

from ramsfile.base.resources import SCHEMA
from ramsfile.base.texts import fraction
from ramsfile.documents.tub import Tub
from ramsfile.methods.opinions.digrel import taxonomy_values
from ramsfile.methods.questionnaire import UNKNOWN, Answer, Aspect, Field, Need, questionnaire

Schema = dict[str, Any]
DIALECT = "https://json-schema.org/draft/2020-12/schema"
_CLOSED_OBJECT = {"type": "object", "patternProperties": {"^x_": True}, "additionalProperties": False}
_FILLED_IN: Schema = {"not": {"enum": ["", [], {}, None]}}


def files() -> dict[str, str]:
    """The text of each schema, by its path in the project."""
    source = YAML(typ="safe").load(SCHEMA / "format.yaml")
    types = _types(source["types"])
    schemas = {"approvals": _published("approvals", _expand(source["approvals"], types))}
    for kind, entry in source["kinds"].items():
        shape = _document_shape(kind, entry, source["every_document"])
        schemas[kind] = _published(kind, _expand(shape, types))
    _add_documentation(schemas[Tub.kind])
    return {f"schema/json/{name}.schema.json": _as_json(schema) for name, schema in schemas.items()}


def _as_json(schema: Schema) -> str:
    return json.dumps(schema, indent=1, ensure_ascii=False) + "\n"


def _types(written_out: dict[str, Schema]) -> dict[str, Schema]:
    """What `is` can name: the types of `format.yaml`, and those that follow from the methods."""
    types = dict(written_out)
    for name, values in taxonomy_values().items():
        types[f"digrel-{name}"] = {"enum": values}
    aspects = {key: _aspect(aspect) for key, aspect in questionnaire().aspects.items()}
    types["aspect-key"] = {"enum": list(aspects)}
    types["aspects"] = {"properties": aspects}
    return types


def _document_shape(kind: str, entry: Schema, common: dict[str, Schema]) -> Schema:
    required = ["kind", *entry.get("required", [])]
    properties = {"kind": {"enum": [kind]}, **common, **entry["properties"]}
    return {**entry, "required": required, "properties": properties}


def _published(name: str, shape: Schema) -> Schema:
    return {"$schema": DIALECT, "title": f"ramsfile {name}", "$ref": "#/$defs/shape", "$defs": {"shape": shape}}


def _expand(schema: Schema, types: dict[str, Schema]) -> Schema:
    """Replace each `is`, and close each object to unknown keys."""
    schema = dict(schema)
    while "is" in schema:
        named_type = types[schema.pop("is")]
        schema = {**named_type, **schema}
    for keyword in ("items", "additionalProperties", "propertyNames"):
        if keyword in schema:
            schema[keyword] = _expand(schema[keyword], types)
    if "anyOf" in schema:
        schema["anyOf"] = [_expand(branch, types) for branch in schema["anyOf"]]
    if "properties" in schema:
        schema["properties"] = {key: _expand(value, types) for key, value in schema["properties"].items()}
        schema |= _CLOSED_OBJECT
    return schema


def _aspect(aspect: Aspect) -> Schema:
    """An aspect is the name of its answer, or a mapping that has more beside it."""
    names = list(aspect.answers)
    answer = {"enum": names, "x-read": "answer"}
    described = {**answer, "enumDescriptions": [_describe(each) for each in aspect.answers.values()]}
    slots = {name: {"is": "slot", "description": _sentence(text["en"])} for name, text in aspect.slots.items()}
    properties = {
        "answer": {**described, "description": aspect.question["en"]},
        "range": {
            "type": "array",
            "minItems": 2,
            "maxItems": 2,
            "items": answer,
            "description": "The two answers between which it may still end up (§1.5).",
        },
        **{name: _field(field, names) for name, field in aspect.fields.items()},
        "evidence": {"properties": slots, "description": "Evidence ids by slot."},
    }
    return {
        "description": f"{aspect.question['en']} {aspect.help['en']} (§{aspect.section})",
        "anyOf": [described, {"properties": properties, "x-shorthand": "answer"}],
    }


def _describe(answer: Answer) -> str:
    return f"{answer.text['en']} Value {fraction(answer.normal, signed=True)}."


def _sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."


def _field(field: Field, answers: list[str]) -> Schema:
    description = {"description": _sentence(field.text["en"])}
    if field.type == "choice":
        return {"enum": list(field.parts), **description}
    if field.type == "ratings":
        rating = {"enum": [name for name in answers if name != UNKNOWN]}
        return {"properties": dict.fromkeys(field.parts, rating), **description}
    return {"is": field.type, **description}


def _add_documentation(schema: Schema) -> None:
    """`documentation` holds the guide's requirements and `advice` ours, each as one list of rules by aspect."""
    aspects = questionnaire().aspects
    schema["$defs"]["documentation"] = _rules_by_aspect(aspects.values(), ours=False)
    schema["$defs"]["advice"] = _rules_by_aspect(aspects.values(), ours=True)
    is_draft = {"required": ["status"], "properties": {"status": {"const": "draft"}}}
    inherits = {"required": ["extends"]}
    answers_all = {"required": ["aspects"], "properties": {"aspects": {"required": list(aspects)}}}
    schema["if"] = is_draft
    schema["else"] = {"$ref": "#/$defs/documentation", "if": inherits, "else": answers_all}


def _rules_by_aspect(aspects: Iterable[Aspect], ours: bool) -> Schema:
    groups = []
    for aspect in aspects:
        rules = [_rule(aspect, need) for need in aspect.needs if need.ours == ours]
        if rules:
            groups.append({"title": aspect.key, "allOf": rules})
    return {"allOf": groups}


def _rule(aspect: Aspect, need: Need) -> Schema:
    return {
        "title": need.key,
        "description": _sentence(need.text["en"]),
        "x-need": aspect.needs.index(need),
        "if": _when_needed(aspect, need),
        "then": _at(["aspects", aspect.key, *need.key.split(".")], _FILLED_IN),
    }


def _when_needed(aspect: Aspect, need: Need) -> Schema:
    """`cots` is a key of the TUB. All other conditions are about the aspect's own entry."""
    condition = _at(["aspects", aspect.key], _entry_that_needs(need))
    if "cots" not in need.when:
        return condition
    is_cots = _at(["cots"], {"const": True})
    if need.when["cots"] == "true":
        return {"allOf": [condition, is_cots]}
    return {"allOf": [condition, {"not": is_cots}]}


def _entry_that_needs(need: Need) -> Schema:
    names = {"enum": list(need.answers)}
    has_answer = {"anyOf": [names, _at(["answer"], names)]}
    tests = [_test(field, test) for field, test in need.when.items() if field != "cots"]
    if not tests:
        return has_answer
    return {"allOf": [has_answer, *tests]}


def _test(field: str, test: str) -> Schema:
    if test == "absent":
        return {"not": _at([field], {})}
    tests: dict[str, Schema] = {
        "given": {},
        "number": {"type": "number"},
        "unlisted": {"not": {"enum": list(questionnaire().lines_per_function_point)}},
        "true": {"const": True},
    }
    return _at([field], tests.get(test, {"const": test}))


def _at(path: list[str], schema: Schema) -> Schema:
    """A schema that wants a value at `path`, which fits `schema`."""
    for key in reversed(path):
        schema = {"type": "object", "required": [key], "properties": {key: schema}}
    return schema
