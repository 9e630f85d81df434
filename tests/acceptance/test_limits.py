"""Hostile input is refused, or read, under a cap on memory and on CPU time."""

import pytest

from tests.support import run_apart

resource = pytest.importorskip("resource", reason="caps on a process need Linux or macOS")
BOMB = "x_0: &a0 [x, x]\n" + "".join(f"x_{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(15))
ENTITIES = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 9}">' for n in range(12))


def tub(yaml="", body=""):
    return {"x.md": f"---\nkind: tub\nstatus: draft\n{yaml}\n---\n{body}"}


def tree(yaml):
    return {"x.md": f"---\nkind: fault-tree\ntop: g0\n{yaml}\n---\n"}


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


REFUSED = {
    "alias bomb": (tub(BOMB), "500,000"),
    "long text times aliases": (tub(f"x_a: &a {'x' * 1_000_000}\nx_b: [{'*a, ' * 5000}]"), "500,000"),
    "alias to itself": (tub("x_a: &a [*a]"), "refers to no earlier"),
    "deep yaml": (tub("x_a: " + "[" * 200_000), "50 levels"),
    "deep markdown": (tub(body="> " * 20_000 + "x"), "50 levels"),
    "large file": (tub(body="x\n\n" * 2_000_000), "5 MB"),
    "endless paragraph": (tub(body="[" * 200_000), "100,000"),
    "long extends": ({f"p{n}.md": f"---\nkind: profile\nextends: p{n + 1}\n---\n" for n in range(1500)}, "50 steps"),
    "long cycle": (
        tree("gates:\n" + "".join(f"  g{n}: {{or: g{(n + 1) % 5000}}}\n" for n in range(5000))),
        "g4999 → g0",
    ),
    "deep logic": (tree("success_logic: g0 = " + "(" * 50_000), "50 levels"),
    "large group": (
        tree(
            f"common_cause: "
            f"{{c: {{model: phi, probability: 0.1, factors: 1, members: {[f'g{n}' for n in range(40)]}}}}}"
        ),
        "limit of 12",
    ),
    "entities": (
        {**tree("import: m.xml"), "m.xml": f'<!DOCTYPE a [<!ENTITY e0 "x">{ENTITIES}]><opsa-mef>&e12;</opsa-mef>'},
        "entities",
    ),
    "huge log": (
        {**tub("cross_checks: {growth: {file: l.csv}}"), "l.csv": "time\n" + "1;1\n" * 2_000_000},
        "3,000,000",
    ),
}
READ = {
    "many keys": tub("".join(f"x_{n}: 1\n" for n in range(50_000))),
    "many sections": tub(body="## A\n*x*\n" * 10_000),
    "unclosed comments": tub(body="<!-- x\n\n" * 20_000),
    "brackets": tub(body=("[a](" * 2000 + "\n\n") * 5),
    "spaces": tub(f"title: a{' ' * 500_000}b", body=f"## a{' ' * 90_000}b\n\n" + "\n" * 500_000),
    "placeholders": tub(
        f"title: {'x' * 199}y\naspects: {{process: {{answer: unknown, why_not_scored: {'x' * 199}y}}}}"
    ),
}


@pytest.mark.parametrize("case", [*REFUSED, *READ])
def test_under_a_cap(project, case):
    files, words = REFUSED.get(case) or (READ[case], None)
    for name, text in files.items():
        project.write(name, text)
    command = ["check"] if words else ["build", "--no-reports", "-o", project.folder.with_name("site")]
    done = run_apart(*command, project.folder, preexec_fn=capped, env={"PYTHONUTF8": "1"})
    assert b"Traceback" not in done.stderr
    assert done.returncode == (1 if words else 0), done.stderr[-500:]
    assert not words or words in done.stdout.decode()
