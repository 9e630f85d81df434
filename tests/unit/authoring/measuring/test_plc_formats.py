import pytest

from ramsfile.authoring.measuring.obstacles import ObstacleError
from tests import plc_samples as samples
from tests.plc_samples import LOGIC, WITH_STRUCTURED_TEXT, counted, figures

DECISION = "IF a THEN b := 1; END_IF;"
LINES_BESIDE_THE_BODY = {
    "gate.st": 5,
    "gate.scl": 8,
    "GATE.EXP": 5,
    "Gate.TcPOU": 4,
    "plc.xml": 1,
    "block.xml": 1,
    "Gate.L5X": 1,
    "gate.XST": 0,
}


def cause_in(file, text):
    """Of the file's refusal, or of its first unit that has one."""
    try:
        obstacle = next(unit.obstacle for unit in counted(file, text).units if unit.obstacle)
    except ObstacleError as error:
        obstacle = error.obstacle
    return obstacle.cause.key.removeprefix("measuring.cause."), obstacle.place.line


@pytest.mark.parametrize("file", WITH_STRUCTURED_TEXT)
def test_the_same_logic_has_the_same_index_in_each_format(file):
    found = counted(file, WITH_STRUCTURED_TEXT[file](LOGIC))
    assert max(unit.mccabe for unit in found.units) == 6
    assert found.lines == 12 + LINES_BESIDE_THE_BODY[file]


@pytest.mark.parametrize("file", WITH_STRUCTURED_TEXT)
def test_damaged_code_is_refused_at_its_line_in_each_format(file):
    text = WITH_STRUCTURED_TEXT[file]("a := 1;\nb := 2;\nWHILE a DO\na := 2;")
    line = text.partition("WHILE")[0].count("\n") + 1
    if file == "Gate.L5X":
        # The <Line> element starts before its text.
        line -= 1
    assert cause_in(file, text) == ("unclosed", line)


STATEMENT_LIST = """\
FUNCTION_BLOCK FB 1
TITLE = JC in a title
VAR
  JC : BOOL;  // JC
END_VAR
BEGIN
NETWORK
      A "JC; JC";
      JCN next;
      BEC;
next: L #mode;
      JL end;
      JU one;
      JU two;
end:  JU out;
one:  CALL FC 2 (
        CC := 1);
two:  LOOP one;
out:  NOP 0;
END_FUNCTION_BLOCK
"""


def test_statement_list_in_english_and_german():
    german = STATEMENT_LIST.replace("JCN", "SPBN").replace("BEC", "BEB").replace("JL", "SPL").replace("JU", "SPA")
    assert figures("a.awl", STATEMENT_LIST) == figures("a.awl", german) == {"FB1": (20, 6)}


def test_statement_list_that_is_cut_off_or_in_another_language():
    assert cause_in("a.awl", STATEMENT_LIST.removesuffix("END_FUNCTION_BLOCK\n")) == ("unclosed", 1)
    assert cause_in("a.awl", STATEMENT_LIST.replace("BEC;", DECISION)) == ("unexpected", 10)


def test_twincat_methods_actions_and_properties():
    accessors = samples.twincat_part("Get", "Get", "VAR\nEND_VAR", DECISION * 3)
    members = (
        samples.twincat_part("Method", "Open", "METHOD Open : BOOL", DECISION)
        + samples.twincat_part("Action", "Stop", "", DECISION * 2)
        + f'<Property Name="Level"><Declaration>PROPERTY Level : INT</Declaration>{accessors}</Property>'
        + '<LineIds Name="Gate"><LineId Id="3"/></LineIds>'
    )
    assert figures("a.TcPOU", samples.twincat("a := 1;", members)) == {
        "Gate": (5, 1),
        "Gate.Open": (2, 2),
        "Gate.Stop": (1, 3),
        "Gate.Level": (1, 1),
        "Gate.Level.Get": (3, 4),
    }


@pytest.mark.parametrize("kind", ["GVL", "DUT"])
def test_twincat_declarations(kind):
    declaration = "{attribute 'qualified_only'}\nVAR_GLOBAL\n  // if\n  Program : INT;\nEND_VAR"
    text = f'<TcPlcObject><{kind} Name="All"><Declaration>{declaration}</Declaration></{kind}></TcPlcObject>'
    assert figures(f"a.Tc{kind}", text) == {"All": (3, 1)}


def test_plcopen_actions_transitions_and_the_methods_of_codesys():
    members = (
        f'<actions><action name="Stop">{samples.plcopen_body(DECISION)}</action></actions>'
        f'<transitions><transition name="High">{samples.plcopen_body(":= level > 3")}</transition></transitions>'
        f'<addData><data><Method name="Open">{samples.plcopen_body(DECISION * 2)}</Method></data></addData>'
    )
    assert figures("a.xml", samples.plcopen("LD a\nJMPC up\nup: ST b", members, language="IL")) == {
        "Gate": (4, 2),
        "Gate.Stop": (1, 2),
        "Gate.High": (1, 1),
        "Gate.Open": (1, 3),
    }


def test_simatic_ml_with_a_region_a_comment_and_a_call_of_an_instance():
    body = (
        '<StructuredText><Token Text="REGION"/><Blank/><Text>Check if closed</Text><NewLine/>'
        "<LineComment><Text>for</Text></LineComment><NewLine/>"
        '<Access Scope="LocalVariable"><Symbol><Component Name="IF"/></Symbol></Access>'
        '<Access Scope="Call"><Instruction><Token Text="("/><NewLine/><Token Text=")"/></Instruction></Access>'
        f'<Token Text=";"/><NewLine/>{samples.simatic_tokens(DECISION)}<Token Text="END_REGION"/></StructuredText>'
    )
    assert figures("a.xml", samples.simatic_ml(body)) == {"Gate": (6, 2)}


def test_simatic_ml_with_statement_list():
    statements = [f'<StlStatement><StlToken Text="{word}"/></StlStatement>' for word in ("A", "JC", "COMMENT", "BEC")]
    body = f"<StatementList>{''.join(statements)}</StatementList>"
    assert figures("a.xml", samples.simatic_ml(body)) == {"Gate": (4, 3)}


def test_a_colon_in_a_rockwell_tag_is_no_branch():
    assert figures("a.L5X", samples.rockwell("CASE a OF\n1: Local:1:O.Data.0 [:=] 1;\nEND_CASE;"))["Main.Gate"] == (
        3,
        2,
    )


def test_a_schneider_project():
    block = (
        f'<FBSource nameOfFBType="Pump"><FBProgram name="Run"><STSource>{DECISION}</STSource></FBProgram></FBSource>'
    )
    others = f'<IOConf/><logicConf/>{block}<dataBlock><variables name="a"/></dataBlock>'
    assert figures("a.XEF", samples.schneider(LOGIC, "FEFExchangeFile", others)) == {
        "Pump": (0, 1),
        "Pump.Run": (1, 2),
        "(top level)": (1, 1),
        "Gate": (12, 6),
    }


def wired(tag, *sources):
    connections = "".join(f'<connection refLocalId="{source}"/>' for source in sources)
    return f"<{tag}><connectionPointIn>{connections}</connectionPointIn></{tag}>"


def archive(language, objects):
    return f"<{language}><XmlArchive><Data><o><l2>{objects}</l2></o></Data></XmlArchive></{language}>"


def objects_of(*types):
    return "".join(f'<o t="{name}"/>' for name in types)


TWINCAT_NETWORK = """<o><v n="OutCommented">{}</v><l2 n="NetworkItems" cet="BoxTreeAssign"><o>
<o n="OutputItems"><l2 n="OutputItems" cet="Operand"><o><v n="Operand">"c"</v></o></l2></o>
<o t="BoxTreeBox"><l2 n="InputItems" cet="BoxTreeOperand"><o/><o/></l2></o></o></l2></o>"""
SIMATIC_NETWORK = """<FlgNet><Parts><Access/><Part Name="Contact"/><Part Name="Coil"/><Part Name="Coil"/></Parts><Wires>
<Wire><Powerrail/><NameCon/></Wire><Wire><NameCon/><NameCon/><NameCon/></Wire></Wires></FlgNet>"""
RUNG = "<RLLContent><Rung><Comment>XIC(z)</Comment><Text>[XIC(a) ,XIO(b[1,2]) ]OTE(c);</Text></Rung></RLLContent>"
SHEET = "<FBDContent><Sheet><IRef/><Block/><ORef/><Wire/><Wire/><TextBox/></Sheet></FBDContent>"
ROCKWELL_CHART = """<SFCContent><Step/><DirectedLink/>
<Transition><Condition><STContent><Line>a</Line></STContent></Condition></Transition></SFCContent>"""
LADDER = f"<LD><leftPowerRail/>{wired('contact', 1)}{wired('contact', 1)}{wired('coil', 2, 3)}<comment/></LD>"
CHART = f"<SFC><step/>{wired('transition', 1)}{wired('step', 2)}</SFC>"
FREE_DRAWING = objects_of("CFCInputElement", "CFCBoxElement", "CFCConnection", "CFCCommentElement")


@pytest.mark.parametrize(
    ("file", "drawing", "blocks", "lines"),
    [
        ("plc.xml", LADDER, 4, 4),
        ("plc.xml", f"<FBD><inVariable/>{wired('block', 1)}{wired('outVariable', 2)}</FBD>", 3, 2),
        ("plc.xml", CHART, 3, 2),
        ("Gate.TcPOU", archive("NWL", TWINCAT_NETWORK.format("false") + TWINCAT_NETWORK.format("true")), 4, 4),
        ("Gate.TcPOU", archive("CFC", FREE_DRAWING), 2, 1),
        ("Gate.TcPOU", archive("SFC", objects_of("SFCStep", "SFCTransition", "SFCJump")), 3, 3),
        ("block.xml", SIMATIC_NETWORK, 3, 3),
        ("Gate.L5X", RUNG, 3, 5),
        ("Gate.L5X", SHEET, 3, 2),
        ("Gate.L5X", ROCKWELL_CHART, 2, 2),
        ("gate.XST", "<LDSource><typeLine><contact/><HLink/><emptyCell/><coil/></typeLine></LDSource>", 2, 1),
        ("gate.XST", "<FBDSource><networkFBD><FFBBlock/><FFBBlock/><linkFB/><textBox/></networkFBD></FBDSource>", 2, 1),
    ],
)
def test_a_drawing_has_a_line_for_each_block_and_each_connecting_line_and_no_index(file, drawing, blocks, lines):
    found = counted(file, WITH_STRUCTURED_TEXT[file](drawing))
    assert found.lines == LINES_BESIDE_THE_BODY[file] + blocks + lines
    assert found.units[-1].mccabe is None


@pytest.mark.parametrize(
    ("file", "text", "cause"),
    [
        ("a.L5X", samples.rockwell_project('<EncodedData Name="Gate">x</EncodedData>'), "protected"),
        ("a.xml", samples.simatic_ml(LOGIC, "<IsKnowHowProtected>true</IsKnowHowProtected>"), "protected"),
        ("a.xef", samples.schneider(LOGIC, others="<FBSource><crypted>x</crypted></FBSource>"), "protected"),
        ("a.TcPOU", '<TcPlcObject><POU Name="Gate"><Declaration/></POU></TcPlcObject>', "no-code"),
        ("a.TcPOU", samples.twincat("<UML/>"), "element"),
        ("a.xml", samples.plcopen("{ if (a) stop(); }"), "embedded-c"),
        ("a.xml", samples.plcopen("<Flowchart/>"), "element"),
        ("a.xml", samples.simatic_ml("<CEM/>"), "element"),
        ("a.xml", "<project><modelVersion/></project>", "element"),
        ("a.xml", samples.plcopen(LOGIC)[:-30], "xml"),
        ("a.L5X", '<!DOCTYPE a [<!ENTITY e "e">]>' + samples.rockwell(LOGIC), "xml"),
        ("a.TcPOU", samples.twincat("<a>" * 60 + "</a>" * 60), "xml"),
    ],
    ids=lambda value: value[:12],
)
def test_code_that_cannot_be_seen_is_never_taken_for_none(file, text, cause):
    assert cause_in(file, text)[0] == cause
