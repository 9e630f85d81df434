"""Small, fictional PLC code in each format that ramsfile measures."""

from xml.sax.saxutils import escape, quoteattr

from ramsfile.authoring.measuring.formats.table import counter_for, source_text

# An IF, an ELSIF, a loop and two branches of a CASE: five decisions on twelve lines.
LOGIC = """\
IF level > 3 THEN
    speed := 1;
ELSIF level < 1 THEN
    FOR i := 1 TO 3 DO
        speed := i;
    END_FOR;
END_IF;
CASE mode OF
    1: speed := 2;
    2 , 3: speed := 3;
ELSE speed := 0;
END_CASE;"""


def counted(file, text):
    return counter_for(file)(source_text(file, text.encode()))


def figures(file, text):
    """The lines and the index of each unit, by its name."""
    return {unit.title: (unit.lines, unit.mccabe) for unit in counted(file, text).units}


def structured_text(body, name="Gate"):
    return f"FUNCTION_BLOCK {name}\nVAR\n    speed : INT;\nEND_VAR\n{body}\nEND_FUNCTION_BLOCK\n"


def scl(body):
    return (
        "FUNCTION_BLOCK \"Gate\"\nTITLE = Close if it's high\n{ S7_Optimized_Access := 'TRUE' }\nVERSION : 0.1\n"
        f"VAR\n    speed : Int;\nEND_VAR\nBEGIN\n{body}\nEND_FUNCTION_BLOCK\n"
    )


def codesys_export(body):
    return (
        "(* @NESTEDCOMMENTS := 'Yes' *)\nFUNCTION_BLOCK Gate\nVAR\n    speed : INT;\nEND_VAR\n"
        f"(* @END_DECLARATION := '0' *)\n{body}\nEND_FUNCTION_BLOCK\n"
    )


def twincat_part(tag, name, declaration, body, members=""):
    implementation = body if body.startswith("<") else f"<ST><![CDATA[{body}]]></ST>"
    return (
        f'<{tag} Name="{name}">\n<Declaration><![CDATA[{declaration}]]></Declaration>\n'
        f"<Implementation>{implementation}</Implementation>\n{members}</{tag}>\n"
    )


def twincat(body, members="", name="Gate"):
    pou = twincat_part("POU", name, f"FUNCTION_BLOCK {name}\nVAR\n    speed : INT;\nEND_VAR", body, members)
    return f'\ufeff<?xml version="1.0" encoding="utf-8"?>\n<TcPlcObject Version="1.1.0.1">\n{pou}</TcPlcObject>'


def plcopen_body(body, language="ST"):
    if body.startswith("<"):
        return f"<body>{body}</body>"
    return f'<body><{language}><xhtml xmlns="http://www.w3.org/1999/xhtml">{escape(body)}</xhtml></{language}></body>'


def plcopen(body, members="", language="ST"):
    return (
        '<project xmlns="http://www.plcopen.org/xml/tc6_0201">\n<fileHeader/>\n<types><pous>\n<pou name="Gate">\n'
        '<interface><localVars><variable name="speed"><type><INT/></type></variable></localVars></interface>\n'
        f"{members}{plcopen_body(body, language)}\n</pou></pous></types></project>"
    )


def simatic_tokens(body):
    pieces = []
    for line in body.replace(";", " ;").replace(": ", " : ").split("\n"):
        for word in line.split():
            if word.islower():
                pieces.append(f'<Access Scope="LocalVariable"><Symbol><Component Name="{word}"/></Symbol></Access>')
            elif word.isdigit():
                pieces.append(f"<Access><Constant><ConstantValue>{word}</ConstantValue></Constant></Access>")
            else:
                pieces.append(f"<Token Text={quoteattr(word)}/>")
            pieces.append("<Blank/>")
        pieces.append("<NewLine/>\n")
    return "".join(pieces)


def simatic_ml(body, attributes=""):
    network = body if body.startswith("<") else f"<StructuredText>{simatic_tokens(body)}</StructuredText>"
    return (
        '<Document><Engineering version="V17"/>\n<SW.Blocks.FB><AttributeList>\n'
        '<Interface><Sections><Section Name="Static"><Member Name="speed"/></Section></Sections></Interface>\n'
        f"<Name>Gate</Name>{attributes}</AttributeList>\n<ObjectList><SW.Blocks.CompileUnit><AttributeList>\n"
        f"<NetworkSource>{network}</NetworkSource>\n"
        "</AttributeList></SW.Blocks.CompileUnit></ObjectList></SW.Blocks.FB></Document>"
    )


def rockwell_routine(body, name="Gate"):
    if not body.startswith("<"):
        lines = [f'<Line Number="{row}">\n<![CDATA[{line}]]>\n</Line>' for row, line in enumerate(body.split("\n"))]
        body = f"<STContent>{''.join(lines)}</STContent>"
    return f'<Routine Name="{name}"><Description><![CDATA[if for while]]></Description>{body}</Routine>\n'


def rockwell_project(routines, shared=""):
    return (
        f'<RSLogix5000Content><Controller Name="Lock">\n{shared}<Programs><Program Name="Main">\n'
        f'<Tags><Tag Name="speed"/></Tags><Routines>{routines}</Routines>'
        "</Program></Programs></Controller></RSLogix5000Content>"
    )


def rockwell(body):
    return rockwell_project(rockwell_routine(body))


def schneider(body, root="STExchangeFile", others=""):
    source = body if body.startswith("<") else f"<STSource>{escape(body)}</STSource>"
    return f'<{root}><fileHeader/>{others}<program><identProgram name="Gate"/>{source}</program></{root}>'


WITH_STRUCTURED_TEXT = {
    "gate.st": structured_text,
    "gate.scl": scl,
    "GATE.EXP": codesys_export,
    "Gate.TcPOU": twincat,
    "plc.xml": plcopen,
    "block.xml": simatic_ml,
    "Gate.L5X": rockwell,
    "gate.XST": schneider,
}
