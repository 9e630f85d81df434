"""Each text key in use exists in both languages, and each text is in use.

That can be checked because code never builds a key: it writes one out, or takes it from a `TextKeys` constant.
"""

import ast
import importlib
import pkgutil
import re

import ramsfile
from ramsfile.base.problems import rules
from ramsfile.base.resources import PACKAGE
from ramsfile.base.texts import LANGUAGES, TextKeys, catalogue

FILES = sorted(path.stem for path in (PACKAGE / "texts").glob("*.toml"))
FULL_KEY = re.compile(rf"(?:{'|'.join(FILES)})\.[\w.-]+(?<!\.js)(?<!\.css)(?<!\.json)(?<!\.toml)")
TAKE_A_RULE = {"problem", "RefusalError", "ScalarError", "YamlError", "report", "reject", "refuse"}
TAKE_A_SHORT_KEY = {"label": "pages.label", "left": "pages.label", "right": "pages.label", "badge": "pages.badge"}
# These turn a rule or a short key into a whole one.
MAY_BUILD_KEYS = {"problem", *TAKE_A_SHORT_KEY}


def texts_in(table, key):
    if isinstance(table, dict):
        if any(code in table for code in LANGUAGES):
            yield key, table
        for name, inner in table.items():
            yield from texts_in(inner, f"{key}.{name}")


def nodes_in(node):
    """All nodes, without those inside an f-string's text or a function that may build keys."""
    yield node
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.FunctionDef) and child.name in MAY_BUILD_KEYS:
            continue
        if not (isinstance(node, ast.JoinedStr) and isinstance(child, ast.Constant)):
            yield from nodes_in(child)


TEXTS = {key: text for name in FILES for key, text in texts_in(catalogue(name), name)}
NODES = [(path, node) for path in PACKAGE.rglob("*.py") for node in nodes_in(ast.parse(path.read_bytes()))]
STRINGS = {node.value for _, node in NODES if isinstance(node, ast.Constant) and isinstance(node.value, str)}
CALLS = [(path, node) for path, node in NODES if isinstance(node, ast.Call) and node.args]


def name_of(call):
    return getattr(call.func, "attr", None) or getattr(call.func, "id", None)


def key_of_rule(short):
    return f"rules.{short}" if "." in short else f"rules.{short}.message"


def written_out():
    keys = {text for text in STRINGS if FULL_KEY.fullmatch(text)}
    for text in STRINGS:
        rule, dot, variant = text.partition(".")
        if rule in rules() and (re.fullmatch(r"[\w-]+", variant) if dot else key_of_rule(text) in TEXTS):
            keys.add(key_of_rule(text))
    for _, call in CALLS:
        literals = [each.value for each in call.args[:2] if isinstance(each, ast.Constant)]
        if name_of(call) in TAKE_A_RULE and literals:
            keys.add(key_of_rule(literals[0]))
        if name_of(call) in TAKE_A_SHORT_KEY and literals:
            keys.add(f"{TAKE_A_SHORT_KEY[name_of(call)]}.{literals[0]}")
    return keys


def chosen_by_data():
    keys = set()
    for module in pkgutil.walk_packages(ramsfile.__path__, "ramsfile."):
        if module.name != "ramsfile.__main__":
            for value in vars(importlib.import_module(module.name)).values():
                if isinstance(value, TextKeys):
                    keys.update(value.all())
    return keys


def said_by_scripts():
    scripts = "\n".join(path.read_text(encoding="utf-8") for path in PACKAGE.glob("web/**/*.js"))
    files = {"say": "form", "t": "editor"}
    return {f"{files[call]}.{key}" for call, key in re.findall(r'\b(say|t)\("([\w.-]+)"', scripts)}


IN_USE = written_out() | chosen_by_data() | said_by_scripts() | {f"rules.{rule}.about" for rule in rules()}


def test_each_key_in_use_exists_in_both_languages():
    assert len(IN_USE) > 800
    assert sorted(key for key in IN_USE if not all(TEXTS.get(key, {}).get(code) for code in LANGUAGES)) == []


def test_each_text_is_in_use():
    assert sorted(TEXTS.keys() - IN_USE) == []


def test_no_key_is_built():
    # The names of a TUB's parts start with "fields." too, so that one is told by the call that it stands in.
    starts = tuple(f"{name}." for name in (*FILES, *rules()) if name != "fields")
    built = []
    for path, node in NODES:
        first = node.values[0] if isinstance(node, ast.JoinedStr) and node.values else None
        first = node.left if isinstance(node, ast.BinOp) else first
        if isinstance(first, ast.Constant) and str(first.value).startswith(starts):
            built.append(f"{path.name}:{node.lineno}")
    for path, call in CALLS:
        if name_of(call) in TAKE_A_SHORT_KEY and not isinstance(call.args[0], ast.Constant):
            built.append(f"{path.name}:{call.lineno}")
        if name_of(call) in ("t", "Message", *TAKE_A_RULE) and isinstance(call.args[0], ast.JoinedStr | ast.BinOp):
            built.append(f"{path.name}:{call.lineno}")
    assert built == []
