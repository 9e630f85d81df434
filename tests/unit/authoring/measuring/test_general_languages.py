import pytest

from ramsfile.authoring.measuring.obstacles import ObstacleError
from tests.plc_samples import counted, figures

SMALL = "int small(void) { return 'x'; }\n"
LARGE = "int large(int a) {\n" + "  if (a) a++;\n" * 70 + "  return 'y';\n}\n"


@pytest.mark.parametrize(
    "text",
    [
        "/* GENERATED CODE */",
        "// #lizard forgives",
        "// #lizard forgives(cyclomatic_complexity)",
        "/* #lizard forgive global */",
        "/* it's {\n#if 0\n*/",
        "#error Don't use this if (old",
        "#pragma region The gate's code",
        "#if 0\nThis isn't used: if (a) {\n#ifdef A\n#endif\n#endif",
        "#if 0 /* old */\nint old(void) {\n#else\n#endif",
    ],
)
def test_text_that_is_not_code_changes_no_figure_in_c(text):
    found = counted("a.c", f"{SMALL}{text}\n{LARGE}")
    assert (found.lines, [unit.mccabe for unit in found.units]) == (74, [1, 71])


def test_the_branch_after_a_dead_one_counts():
    assert figures("a.c", f"#if 0\n{SMALL}#elif A\n{LARGE}#endif\n") == {"large": (73, 71)}


@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        ("void f(int a) {\n#ifdef A\n if (a) {\n#else\n if (!a) {\n#endif\n }\n}", "branches", 3),
        ("void f(int a) {\n if (a) {\n}", "unclosed", 2),
        ("void f(int a) { }\n}", "unexpected", 3),
        ("/* if", "unclosed-comment", 2),
        ("#ifdef OLD\nIt's gone\n#endif", "unclosed", 3),
    ],
)
def test_c_that_lizard_would_guess_at_is_refused_at_its_line(text, cause, line):
    with pytest.raises(ObstacleError) as refusal:
        counted("a.c", f"{SMALL}{text}\n{LARGE}")
    obstacle = refusal.value.obstacle
    assert (obstacle.cause.key, obstacle.place.line) == (f"measuring.cause.{cause}", line)


def test_the_top_level_of_a_script_is_a_unit():
    text = "# GENERATED CODE\ndef small():\n    def inner():\n        pass\n" + "if a:\n    small()\n" * 80
    assert figures("a.py", text)["(top level)"] == (160, 81)


@pytest.mark.parametrize(
    ("file", "text"),
    [
        ("a.js", "function f() {}\nif (a) b();\nfor (;;) {}\n"),
        ("a.lua", "function f() end\nif a then b() end\nif a then b() end\n"),
        ("a.f90", "program p\nif (a) then\nx = 1\nend if\ndo i = 1, 2\nend do\nend program\n"),
        ("a.c", "void f(void) interrupt 1 using 2 {\n if (a) a++;\n if (b) a++;\n}\n"),
        ("a.c", "#define STEP(a) if (a) b(); while (a) c();\n"),
        ("a.c", "int f(int class) { int catch = 1; if (class) catch++; if (catch) class++; }\n"),
        ("a.cpp", "auto f = [](int a) { if (a) return 1; if (!a) return 2; };\n"),
        ("a.cs", "class A { int P { get { if (a) return 1; if (b) return 2; } } }\n"),
        ("a.cs", "class A { void F() { foreach (var a in b) { if (a) c(); } } }\n"),
        ("a.java", "class A { static { if (a) b(); if (c) d(); } }\n"),
    ],
)
def test_two_decisions_give_an_index_of_3_wherever_they_stand(file, text):
    assert max(unit.mccabe for unit in counted(file, text).units) == 3
