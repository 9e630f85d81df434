"""Generated RAMS files, repositories, logs and workbooks."""

import random
import re
import subprocess

from tests import plc_samples
from tests.support import DOSSIER, EVIDENCE, RATIONALE_TITLES, TUB, Project

WORDS_PER_RATIONALE = 60
TUBS_PER_TASK = 10
WORDS = """
gate sluice pump level gauge storm tide signal cycle module test review design trace log fault demand supplier
client compiler timer valve motor drive sensor limit order report check record season
"""
VOCABULARY = WORDS.split()


def rationale(rng):
    return " ".join(rng.choices(VOCABULARY, k=WORDS_PER_RATIONALE)).capitalize() + "."


def tub_text(number, revision=0):
    """A fully documented TUB with no inheritance. Each revision has another answer, figure and rationale."""
    rng = random.Random(number)
    texts = [rationale(rng) for _ in RATIONALE_TITLES]
    texts[2] = rationale(random.Random(f"{number}-{revision}"))
    frontmatter = TUB.replace("gate", f"tub-{number:04}").replace("count: 3", f"count: {3 + revision}")
    for text in (
        "The client reviews designs",
        "Requirements carry ids",
        "Paths were logged",
        "A log",
        "Monthly review",
    ):
        frontmatter = frontmatter.replace(text, " ".join(rng.choices(VOCABULARY, k=6)))
    frontmatter = frontmatter.replace("answer: few", "answer: frequent" if revision % 2 else "answer: few")
    return frontmatter + "".join(f"## {title}\n{text}\n\n" for title, text in zip(RATIONALE_TITLES, texts, strict=True))


def rams_files(size):
    files = {"index.md": DOSSIER, "evidence.md": EVIDENCE, "files/metrics.csv": "module,lines\n"}
    files |= {f"tubs/tub-{number:04}.md": tub_text(number) for number in range(size)}
    for first in range(0, size, TUBS_PER_TASK):
        tubs = ", ".join(f"tub-{number:04}" for number in range(first, min(size, first + TUBS_PER_TASK)))
        files[f"tasks/task-{first:04}.md"] = (
            f"---\nkind: task\nfailure: No order is given.\nflow: happy\nscenarios:\n  - tubs: [{tubs}]\n---\n"
            "## Division\nEach has its own output.\n"
        )
    return files


def write_rams_file(folder, size):
    for name, text in rams_files(size).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())
    return folder


def write_with_tree(folder, size):
    """Each task is backed up by a part that is tested, so the top event has an average over time."""
    write_rams_file(folder, size)
    firsts = range(0, size, TUBS_PER_TASK)
    lines = ["---", "kind: fault-tree", "top: top", "gates:"]
    lines.append(f"  top: {{or: [{', '.join(f'both-{first}' for first in firsts)}]}}")
    lines += [f"  both-{first}: {{and: [task-{first:04}, part-{first}]}}" for first in firsts]
    lines.append("events:")
    for index, first in enumerate(firsts):
        lines.append(f"  part-{first}: {{rate: 1.0e-6, test_interval: {730 * (1, 3, 6, 12)[index % 4]}}}")
    (folder / "tree.md").write_text("\n".join([*lines, "---", ""]))
    return folder


def write_repository(folder, size, commits):
    """After the first, each commit changes one TUB."""
    revisions = [0] * size
    rng = random.Random(0)
    stream = []
    for number in range(commits):
        tub = rng.randrange(size)
        revisions[tub] += bool(number)
        files = {f"tubs/tub-{tub:04}.md": tub_text(tub, revisions[tub])} if number else rams_files(size)
        subject = f"Revise the count of changes, step {number}"
        stream.append(
            f"commit refs/heads/main\ncommitter Analyst <a@example.org> {1_700_000_000 + number * 9000} +0000\n"
        )
        stream.append(f"data {len(subject)}\n{subject}\n")
        stream += [f"M 100644 inline {name}\ndata {len(text.encode())}\n{text}\n" for name, text in files.items()]
    subprocess.run(["git", "init", "--quiet", "--initial-branch=main", folder], check=True)
    subprocess.run(["git", "-C", folder, "fast-import", "--quiet"], input="".join(stream).encode(), check=True)
    subprocess.run(["git", "-C", folder, "reset", "--quiet", "--hard"], check=True)
    return folder


def write_growth(folder, failures):
    write_rams_file(folder, 1)
    rng = random.Random(failures)
    times = sorted(rng.expovariate(1 / 1000) for _ in range(failures))
    (folder / "log.csv").write_text("time\n" + "".join(f"{time:.6f}\n" for time in times))
    tub = folder / "tubs/tub-0000.md"
    growth = "cross_checks:\n  growth: {file: ../log.csv, unit: hours}\naspects:"
    tub.write_bytes(tub.read_bytes().replace(b"aspects:", growth.encode(), 1))
    return folder


def write_doorstop(folder, size):
    """The same work for Doorstop: `size` documents of 15 reviewed items, each with a rationale and one link."""
    for number in range(-1, size):
        prefix = f"T{number:03}" if number >= 0 else "ASP"
        (folder / prefix).mkdir(parents=True)
        parent = "  parent: ASP\n" * (number >= 0)
        (folder / prefix / ".doorstop.yml").write_text(
            f"settings:\n  digits: 3\n{parent}  prefix: {prefix}\n  sep: '-'\n"
        )
        rng = random.Random(number)
        for item in range(1, len(RATIONALE_TITLES) + 1):
            links = f"[ASP-{item:03}]" if number >= 0 else "[]"
            text = f"active: true\nheader: Item {item}\nlevel: {item}\nlinks: {links}\ntext: |\n  {rationale(rng)}\n"
            (folder / prefix / f"{prefix}-{item:03}.yml").write_text(text)
    subprocess.run(["git", "init", "--quiet", folder], check=True)
    return folder


LINES_PER_UNIT = 100
# With the lines around it, each of these bodies makes a unit of 100 lines with an index of 41.
BODY = "\n".join([plc_samples.LOGIC] * 8)
C_BODY = "  if (level > 3)\n    speed = 1;\n" * 40 + "  speed++;\n" * 18
STATEMENT_LIST_BODY = "  A #high;\n  BEC;\n" * 40 + "  NOP 0;\n" * 17


def structured_text_files(names):
    return {"all.st": "".join(f"PROGRAM {name}\nVAR\nEND_VAR\n{BODY}\nEND_PROGRAM\n" for name in names)}


def twincat_files(names):
    return {f"{name}.TcPOU": plc_samples.twincat(BODY, name=name) for name in names}


def rockwell_files(names):
    routines = [plc_samples.rockwell_routine(BODY + "\na := 1;" * 4, name) for name in names]
    return {"all.L5X": plc_samples.rockwell_project("".join(routines)).replace('<Tag Name="speed"/>', "")}


def statement_list_files(names):
    return {"all.awl": "".join(f'FUNCTION "{name}"\nBEGIN\n{STATEMENT_LIST_BODY}END_FUNCTION\n' for name in names)}


def c_files(names):
    return {"all.c": "".join(f"void {name}(void) {{\n{C_BODY}}}\n" for name in names)}


SOURCE_FILES = {
    "Structured Text": structured_text_files,
    "TwinCAT": twincat_files,
    "Rockwell": rockwell_files,
    "Statement List": statement_list_files,
    "C": c_files,
}


def write_source(folder, kind, lines):
    """A RAMS file whose one TUB declares the right figures for this much code."""
    project = Project(folder).edit("lines: 1850, mccabe: 14}", f"lines: {lines}, mccabe: 41, source: src}}")
    names = [f"Unit{number}" for number in range(lines // LINES_PER_UNIT)]
    for name, text in SOURCE_FILES[kind](names).items():
        project.write(f"src/{name}", text)
    return folder


def write_with_deviates(model, folder):
    """A copy of an Open-PSA model in which each figure is lognormal, with an error factor of 3."""
    deviate = r'<lognormal-deviate>\g<0><float value="3"/><float value="0.95"/></lognormal-deviate>'
    (folder / model.name).write_text(re.sub(r"<float [^>]*/>", deviate, model.read_text()))
    return folder / model.name
