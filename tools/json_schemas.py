"""Builds `schema/json/` from `schema/format.yaml`, `topaas.yaml` and `second-opinions.yaml`."""

import json
from typing import Any

from ruamel.yaml import YAML

from ramsfile.base.resources import SCHEMA
from ramsfile.base.texts import fraction
from ramsfile.methods.opinions.digrel import taxonomy_values
from ramsfile.methods.questionnaire import UNKNOWN, Answer, Aspect, Field, Need, questionnaire

Schema = dict[str, Any]
DIALECT = "https://json-schema.org/draft/2020-12/schema"


def files() -> dict[str, str]:
    """The text of each schema, by its path in the project."""
    source = YAML(typ="safe").load(SCHEMA / "format.yaml")
    types = {
        **source["types"],
        **{f"digrel-{name}": {"enum": values} for name, values in taxonomy_values().items()},
        "aspects": {"properties": {key: _aspect(aspect) for key, aspect in questionnaire().aspects.items()}},
    }
    schemas = {"approvals": _published("approvals", _expand(source["approvals"], types))}
    for kind, entry in source["kinds"].items():
        properties = {"kind": {"enum": [kind]}, **source["every_document"], **entry["properties"]}
        shape = {**entry, "required": ["kind", *entry.get("required", [])], "properties": properties}
        schemas[kind] = _published(kind, _expand(shape, types))
    _add_documentation(schemas["tub"])
    return {
        f"schema/json/{name}.schema.json": json.dumps(schema, indent=1, ensure_ascii=False) + "\n"
        for name, schema in schemas.items()
    }


def _published(name: str, shape: Schema) -> Schema:
    return {"$schema": DIALECT, "title": f"ramsfile {name}", "$ref": "#/$defs/shape", "$defs": {"shape": shape}}


def _expand(schema: Schema, types: dict[str, Schema]) -> Schema:
    """Replace each `is`, and close each object to unknown keys."""
    schema = dict(schema)
    while "is" in schema:
        schema = {**types[schema.pop("is")], **schema}
    for keyword in ("items", "additionalProperties", "propertyNames"):
        if keyword in schema:
            schema[keyword] = _expand(schema[keyword], types)
    if "anyOf" in schema:
        schema["anyOf"] = [_expand(branch, types) for branch in schema["anyOf"]]
    if "properties" in schema:
        schema["properties"] = {key: _expand(value, types) for key, value in schema["properties"].items()}
        schema |= {"type": "object", "patternProperties": {"^x_": True}, "additionalProperties": False}
    return schema


def _aspect(aspect: Aspect) -> Schema:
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
    return f"{answer.text['en']} Value {fraction(answer.normal, True)}."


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
    for name, ours in (("documentation", False), ("advice", True)):
        schema["$defs"][name] = {
            "allOf": [
                {"title": key, "allOf": rules}
                for key, aspect in aspects.items()
                if (rules := [_rule(aspect, need) for need in aspect.needs if need.ours == ours])
            ]
        }
    answered = {"required": ["aspects"], "properties": {"aspects": {"required": list(aspects)}}}
    schema["if"] = {"required": ["status"], "properties": {"status": {"const": "draft"}}}
    schema["else"] = {"$ref": "#/$defs/documentation", "if": {"required": ["extends"]}, "else": answered}


def _rule(aspect: Aspect, need: Need) -> Schema:
    names = {"enum": list(need.answers)}
    tests = [_test(field, test) for field, test in need.when.items() if field != "cots"]
    answer = {"anyOf": [names, {"type": "object", "required": ["answer"], "properties": {"answer": names}}]}
    condition = _at(["aspects", aspect.key], {"allOf": [answer, *tests]} if tests else answer)
    if "cots" in need.when:
        is_cots = _at(["cots"], {"const": True})
        condition = {"allOf": [condition, is_cots if need.when["cots"] == "true" else {"not": is_cots}]}
    demand = _at(["aspects", aspect.key, *need.key.split(".")], {"not": {"enum": ["", [], {}, None]}})
    about = {"title": need.key, "description": _sentence(need.text["en"]), "x-need": aspect.needs.index(need)}
    return {**about, "if": condition, "then": demand}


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
