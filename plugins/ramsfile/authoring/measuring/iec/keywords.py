"""The words that open and close units and declarations."""

BLOCKS = ("PROGRAM", "FUNCTION", "FUNCTION_BLOCK", "FUNCTIONBLOCK", "ORGANIZATION_BLOCK")
HOLDERS = ("NAMESPACE", "CLASS", "INTERFACE", "PROPERTY")
ACCESSORS = ("GET", "SET")
END_OF_UNIT = {
    **{keyword: "END_" + keyword for keyword in (*BLOCKS, *HOLDERS, *ACCESSORS, "METHOD", "ACTION")},
    "FUNCTIONBLOCK": "END_FUNCTION_BLOCK",
}
UNIT_ENDS = frozenset(END_OF_UNIT.values())

_VARIABLES = ("INPUT", "OUTPUT", "IN_OUT", "TEMP", "GLOBAL", "EXTERNAL", "STAT", "INST", "CONFIG", "ACCESS", "GENERIC")
END_OF_DECLARATIONS = {
    "VAR": "END_VAR",
    **{"VAR_" + kind: "END_VAR" for kind in _VARIABLES},
    "TYPE": "END_TYPE",
    "CONST": "END_CONST",
    "LABEL": "END_LABEL",
    "DATA_BLOCK": "END_DATA_BLOCK",
    "CONFIGURATION": "END_CONFIGURATION",
    "RESOURCE": "END_RESOURCE",
}

SECTION_ENDS = frozenset((*UNIT_ENDS, *END_OF_DECLARATIONS.values(), "END_STRUCT", "END_STEP", "END_TRANSITION"))
"""Any other word that starts with END_ and closes no statement is a name."""

CODESYS_DRAWINGS = ("_LD_BODY", "_FBD_BODY", "_CFC_BODY", "CFC_BODY")
