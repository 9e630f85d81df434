import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ramsfile.authoring.measuring.obstacles import ObstacleError
from tests.plc_samples import LOGIC, codesys_export, counted, figures, scl, structured_text

DECISION = "IF a THEN b := 1; END_IF;"


def index_of(body, wrap=structured_text, file="gate.st"):
    ((_, index),) = figures(file, wrap(body)).values()
    return index


@pytest.mark.parametrize(
    "text",
    [
        "REGION Check if closed, wait for level\nEND_REGION",
        "REGION Program logic\nEND_REGION",
        "region Function block's case (while open\nend_region",
        "REGION (if closed)\nEND_REGION for now",
        "REGION 1: if\nREGION\nEND_REGION\nEND_REGION",
        "(* IF (* FOR *) WHILE *)",
        "(* IF (* FOR *)",
        "/* IF */ (/* FOR */) // WHILE (*",
        "{attribute 'if'} {region \"for }\"}",
        "s := 'IF $' (* FOR'; w := \"WHILE // \";",
    ],
)
def test_text_that_is_not_code_holds_no_decision_and_hides_none(text):
    assert index_of(f"{DECISION}\n{text}\n{DECISION}", scl, "gate.scl") == 3


@pytest.mark.parametrize(
    "statement",
    [
        "Program := Action + Method;",
        "Repeat := TRUE;",
        "Region := 1; Title := Region;",
        "Action(Program := 1, For := 2);",
        '#if := "For".while AND x.case;',
        "Method.Property[Step] := Function^.Type;",
        "Action S= Transition;",
        "x := a AND_THEN Title = 2;",
        "End_Sequence;",
        "x := Mode#Program; t := TOD#10:30:00;",
    ],
)
def test_a_keyword_that_is_used_as_a_name_is_a_name(statement):
    assert index_of(f"{DECISION}\n{statement} {DECISION}") == 3


def test_variables_and_branches_may_be_named_like_keywords():
    declarations = "VAR Program : INT; Action, Region : BOOL; END_VAR"
    branches = "CASE a OF\nAction: ;\nEnd_Sequence: ;\nRegion: ;\nStep, Program: ;\nEND_CASE"
    assert index_of(f"{declarations}\n{branches}") == 5


def test_the_target_of_a_jump_is_no_branch():
    assert index_of("CASE a OF 1: GOTO next; next: b := 1; END_CASE;") == 2


def test_units_are_named_after_their_owners():
    text = f"""\
NAMESPACE Lock
CLASS Gate
METHOD PUBLIC Open : BOOL
{DECISION}
END_METHOD
END_CLASS
END_NAMESPACE
ACTION Stop:
{DECISION} {DECISION}
END_ACTION
{DECISION}
"""
    assert figures("a.st", text) == {
        "Lock": (2, 1),
        "Lock.Gate": (2, 1),
        "Lock.Gate.Open": (3, 2),
        "Stop": (3, 3),
        "(top level)": (1, 2),
    }


@pytest.mark.parametrize(
    ("body", "cause", "line"),
    [
        ("IF a THEN b := 1;", "unclosed", 5),
        ("b := 1;\nEND_IF;", "unexpected", 6),
        ("b := 1; (* IF", "unclosed-comment", 5),
        ("b := 'IF;", "unclosed", 5),
        ("{ IF", "unclosed", 5),
        ("b := f(1;", "unclosed", 5),
        ("Check if closed", "unexpected", 5),
        ("FUNCTION f : INT", "unclosed", 1),
        ("<<<<<<< HEAD", "conflict", 5),
        ("\x00\x01", "binary", 5),
        ("{{ if (a) b(); }}", "embedded-c", 5),
    ],
)
def test_damaged_code_is_refused_at_its_line(body, cause, line):
    with pytest.raises(ObstacleError) as refusal:
        counted("a.st", structured_text(body))
    obstacle = refusal.value.obstacle
    assert (obstacle.cause.key, obstacle.place.line) == (f"measuring.cause.{cause}", line)


def test_a_file_that_is_cut_off_never_has_a_figure():
    text = structured_text(LOGIC).rstrip()
    for length in range(len("FUNCTION_BLOCK"), len(text)):
        with pytest.raises(ObstacleError):
            counted("a.st", text[:length])


WORDS = st.lists(st.sampled_from(["IF", "END_IF", "PROGRAM p", "REGION", "'", '"', "{", ":", ";", "é"]), max_size=4)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.data())
def test_no_comment_changes_a_figure(data):
    pieces = []
    for word in structured_text(LOGIC).split(" "):
        form = data.draw(st.sampled_from(["{}", "{} (* {} *)", "{} /* {} */"]))
        pieces.append(form.format(word, " ".join(data.draw(WORDS))))
    assert figures("a.st", " ".join(pieces)) == {"Gate": (17, 6)}


def test_the_settings_in_a_codesys_export_are_not_code():
    settings_text = "LIBRARY\nstandard.lib 4.10.05 if\nEND_LIBRARY\nPLC_CONFIGURATION\n_NAME: it's\nPLC_END\n"
    assert figures("a.exp", settings_text + codesys_export(LOGIC) + settings_text) == {"Gate": (17, 6)}


def test_comments_cannot_pass_code_off_as_settings():
    assert index_of(f"(*\nLIBRARY\n*)\n{DECISION}\n(*\nEND_LIBRARY\n*)", codesys_export, "a.exp") == 2


def test_a_drawing_in_a_codesys_export_leaves_the_other_units_measurable():
    text = codesys_export("_LD_BODY\n_NETWORKS : 1\n_LD_CONTACT\n???") + structured_text(DECISION, "Pump")
    assert figures("a.exp", text) == {"Gate": (None, None), "Pump": (6, 2)}


def test_instruction_list():
    body = "LD a\nJMPC done\nLD b\nCALC stop\nJMP done\ndone: RETCN"
    assert figures("a.il", structured_text(body)) == {"Gate": (11, 4)}


def test_a_chart_in_text_counts_by_its_elements():
    chart = """\
INITIAL_STEP Idle: END_STEP
TRANSITION FROM Idle TO (Up, Lit) := go; END_TRANSITION
STEP Up: Lift(N); END_STEP
STEP Lit: END_STEP"""
    # Five lines of heading and declarations, three steps, an action, a transition and its three lines.
    assert figures("a.st", structured_text(chart)) == {"Gate": (5 + 3 + 1 + 1 + 3, None)}
