"""An independent count of Structured Text. It shares no code with ramsfile, and takes the text out of XML itself."""

import re
from xml.etree import ElementTree

import tree_sitter
import tree_sitter_iec61131_3_st

PARSER = tree_sitter.Parser(tree_sitter.Language(tree_sitter_iec61131_3_st.language()))
DECISIONS = {"if_statement", "elsif_clause", "case_clause", "for_statement", "while_statement", "repeat_statement"}
UNITS = {f"{kind}_declaration" for kind in ("program", "function", "function_block", "method")}
END_OF_BLOCK = r"END_(?:FUNCTION_BLOCK|FUNCTION|PROGRAM)\b"
# The grammar does not know the declarations of these dialects, so it gets the statements only.
BODY_IN_TEXT = {
    ".exp": re.compile(rf"\(\* @END_DECLARATION := '0' \*\)(.*?)^{END_OF_BLOCK}", re.DOTALL | re.MULTILINE),
    ".scl": re.compile(rf"^\s*BEGIN\b(.*?)^{END_OF_BLOCK}", re.DOTALL | re.MULTILINE),
    ".st": re.compile(rf"^(?:FUNCTION|PROGRAM)[^\n]*\n(.*?)^{END_OF_BLOCK}", re.DOTALL | re.MULTILINE),
}
ONLY_IN_SCL = re.compile(r"(?<!\w)#|\"|^\s*(?:END_)?REGION\b.*", re.MULTILINE)


def indexes_above_1(path):
    """Those of the file's units, in order of size. None if the grammar cannot read the file, or it has no such text."""
    texts = texts_in(path)
    trees = [PARSER.parse(text.encode()).root_node for text in texts]
    if not trees or any(tree.has_error for tree in trees):
        return None
    indexes = []
    for tree in trees:
        indexes.append(1 + decisions_in(tree, indexes))
    return sorted(index for index in indexes if index > 1)


def decisions_in(node, indexes):
    """Those outside the units in it, whose indexes go in the list."""
    decisions = int(node.type in DECISIONS)
    for child in node.children:
        inside = decisions_in(child, indexes)
        if child.type in UNITS:
            indexes.append(1 + inside)
        else:
            decisions += inside
    return decisions


def texts_in(path):
    suffix = path.suffix.lower()
    text = path.read_text(encoding="utf-8-sig", errors="replace")
    if suffix == ".st" and not PARSER.parse(text.encode()).root_node.has_error:
        return [text]
    if suffix == ".scl":
        text = ONLY_IN_SCL.sub("", text)
    if suffix in BODY_IN_TEXT:
        bodies = BODY_IN_TEXT[suffix].findall(text)
    elif text.startswith("<"):
        bodies = bodies_in_xml(ElementTree.parse(path).getroot())
    else:
        bodies = []
    return [f"PROGRAM p\n{body}\nEND_PROGRAM" for body in bodies]


def bodies_in_xml(root):
    bodies = []
    for element in root.iter():
        tag = element.tag.rpartition("}")[2]
        if tag in ("ST", "STSource"):
            bodies.append("".join(element.itertext()))
        elif tag == "STContent":
            bodies.append("\n".join("".join(line.itertext()).strip() for line in element))
    return bodies
