"""Runs the benchmarks. Each command starts cold, in a process of its own; times are CPU seconds, children included."""

import argparse
import compileall
import csv
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ramsfile.base.resources import PACKAGE
from tests.benchmarks import saving, workloads

RAMSFILE = [sys.executable, "-m", "ramsfile"]
SMALL, LARGE = 200, 2000
UNSOLVED = ("das9701", "nus9601")
TRIALS = 100_000
# One from each of six families of the Aralia trees.
SAMPLED = ("baobab1", "das9207", "edf9205", "edfpa15p", "ftr10", "isp9602")
SCRAM_MEMORY_KB, SCRAM_SECONDS = 6_000_000, 30


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    succeeded: bool

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def once(command, cwd=None):
    process = subprocess.Popen(
        [str(word) for word in command], cwd=cwd, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    return Cost(
        usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3), status == 0
    )


def cost(command, cwd=None, repeats=3):
    runs = [once(command, cwd) for _ in range(repeats)]
    if not all(run.succeeded for run in runs):
        sys.exit(f"This failed: {' '.join(map(str, command))}")
    return Cost(statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs), True)


def compare(what, first, second):
    print(f"{what}: {first.seconds / second.seconds:.2f} ({first} against {second})", flush=True)


def check(folder, **options):
    return cost([*RAMSFILE, "check", "--strict", folder], **options)


def build(folder, **options):
    return cost([*RAMSFILE, "build", folder, "--no-reports", "-o", folder.with_name("site")], **options)


def peers(scratch, arguments):
    if not arguments.doorstop:
        print("peers: skipped; name Doorstop's program with --doorstop")
        return
    ours, theirs = (
        workloads.write_rams_file(scratch / "ours", SMALL),
        workloads.write_doorstop(scratch / "theirs", SMALL),
    )
    # Its first run stamps the items and their links as reviewed, as they would be in a kept project.
    cost([arguments.doorstop], theirs, repeats=1)
    compare("Doorstop's validation / check", cost([arguments.doorstop, "--no-reformat"], theirs), check(ours))
    html = cost([arguments.doorstop, "publish", "all", scratch / "html"], theirs)
    compare("Doorstop's HTML / build --no-reports", html, build(ours))


def scale(scratch, arguments):
    small, large = (workloads.write_rams_file(scratch / str(size), size) for size in (SMALL, LARGE))
    compare("check, 2,000 / 200 TUBs", check(large), check(small))
    compare("build --no-reports, 2,000 / 200 TUBs", build(large), build(small))


def reports(scratch, arguments):
    small = workloads.write_rams_file(scratch / "small", SMALL)
    for kind in ("pdf", "docx"):
        command = [*RAMSFILE, "report", small, "-o", small.with_suffix(f".{kind}")]
        print(f"report ({kind}), 200 TUBs: {with_total_memory(command)}", flush=True)


def volumes(scratch, arguments):
    large = workloads.write_rams_file(scratch / "large", LARGE)
    command = [*RAMSFILE, "build", large, "-o", scratch / "site"]
    print(f"build with both reports in volumes, 2,000 TUBs: {with_total_memory(command)}", flush=True)


def with_total_memory(command):
    """The cost of one run, and the most that it and its children held at one moment."""
    most = 0
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(cost, command, repeats=1)
        while not running.done():
            most = max(most, megabytes_below(os.getpid()))
            time.sleep(0.05)
    return f"{running.result()} in the largest process, {most:.0f} MB in all"


def megabytes_below(process):
    """Of all its descendants. Only Linux tells this; elsewhere it is 0."""
    total = 0
    with suppress(OSError):
        for children in Path(f"/proc/{process}/task").glob("*/children"):
            for child in children.read_text().split():
                pages = int(Path(f"/proc/{child}/statm").read_text().split()[1])
                total += pages * os.sysconf("SC_PAGE_SIZE") / 1e6 + megabytes_below(child)
    return total


def history(scratch, arguments):
    tracked = workloads.write_repository(scratch / "tracked", SMALL, commits=1000)
    bare = shutil.copytree(tracked, scratch / "bare", ignore=shutil.ignore_patterns(".git"))
    compare(
        "build --no-reports, with 1,000 commits / with no history", build(tracked, repeats=5), build(bare, repeats=5)
    )


def growth(scratch, arguments):
    small, large = (workloads.write_growth(scratch / str(size), size) for size in (10_000, 100_000))
    compare("check, a log of 100,000 / 10,000 failures", check(large), check(small))
    plain = workloads.write_rams_file(scratch / "plain", SMALL)
    without = (
        "import ramsfile.results.scoring as r; r.second_opinions = lambda *_: r.Opinions(); import ramsfile.__main__"
    )
    stripped = cost([sys.executable, "-c", without, "check", plain], repeats=9)
    compare("check with no cross-checks, as it is / with that step taken out", check(plain, repeats=9), stripped)


def improving(scratch, arguments):
    for size in (SMALL, LARGE):
        folder = workloads.write_with_tree(scratch / str(size), size)
        compare(f"improve / check, {size} TUBs in one tree", cost([*RAMSFILE, "improve", folder]), check(folder))


def workbook(scratch, arguments):
    sheet = scratch / "book.xlsx"
    cost([*RAMSFILE, "export", workloads.write_rams_file(scratch / "ours", SMALL), "-o", sheet], repeats=1)
    print(f"import of 200 TUBs: {cost([*RAMSFILE, 'import', sheet, '-o', scratch / 'new'], repeats=1)}", flush=True)


def measuring(scratch, arguments):
    for kind in workloads.SOURCE_FILES:
        small, large = (workloads.write_source(scratch / f"{kind}-{size}", kind, size) for size in (50_000, 500_000))
        costs = [cost([*RAMSFILE, "measure", "--check", folder]) for folder in (large, small)]
        compare(f"measure --check ({kind}), 500,000 / 50,000 lines", *costs)


def editor(scratch, arguments):
    folder = workloads.write_rams_file(scratch / "ours", SMALL)
    saving.compare_with_check("no approvals", folder)
    cost([*RAMSFILE, "approve", "--all", "--by", "Reviewer", "-C", folder], repeats=1)
    saving.compare_with_check("each document approved", folder)


def trees(scratch, arguments):
    if not arguments.open_psa or not shutil.which("scram"):
        print("trees: skipped; it needs scram on the PATH, and the models' folder with --open-psa")
        return
    with (arguments.open_psa / "expected.csv").open() as table:
        names = [row["model_files"] for row in csv.DictReader(table) if row["model_files"].startswith("Aralia")]
    models = [arguments.open_psa / name for name in names if Path(name).stem not in UNSOLVED]
    # The order up to which SCRAM lists cut sets. It gives importance only for events in those that it lists.
    for order, flags in ((1000, []), (1, ["--no-cut-sets"])):
        pairs = []
        for model in models:
            peer = (
                f"ulimit -v {SCRAM_MEMORY_KB} -t {SCRAM_SECONDS} -c 0; "
                f'exec scram --bdd --probability true --importance true --ccf true -l {order} "$0" -o /dev/null'
            )
            if (theirs := once(["bash", "-c", peer, model])).succeeded:
                pairs.append((cost([*RAMSFILE, "tree", model, "--format=json", *flags], repeats=1), theirs))
        ours, theirs = map(total, zip(*pairs, strict=True))
        compare(f"tree {' '.join(flags)} / scram -l {order}, on {len(pairs)} Aralia trees", ours, theirs)


def uncertainty(scratch, arguments):
    if not arguments.open_psa or not shutil.which("scram"):
        print("uncertainty: skipped; it needs scram on the PATH, and the models' folder with --open-psa")
        return
    with (arguments.open_psa / "expected-uncertainty.csv").open() as table:
        small = [[arguments.open_psa / name for name in row["files"].split(";")] for row in csv.DictReader(table)]
    large = [
        [workloads.write_with_deviates(arguments.open_psa / "Aralia" / f"{name}.xml", scratch)] for name in SAMPLED
    ]
    costs = [[sampling_costs(files) for files in models] for models in (small, large)]
    for what, models in (("small", costs[0]), ("large", costs[1]), ("all", costs[0] + costs[1])):
        ours, ours_unsampled, theirs, theirs_unsampled = map(total, zip(*models, strict=True))
        compare(f"scram --uncertainty / tree --uncertainty, on {len(models)} models ({what})", theirs, ours)
        print(f"  of which without sampling: {theirs_unsampled} against {ours_unsampled}")


def sampling_costs(files):
    """The programs take turns, so that drift affects both."""
    ours = [*RAMSFILE, "tree", *files, "--format=json", "--no-cut-sets"]
    theirs = ["scram", "--bdd", "--probability", "true", "--ccf", "true", "-l", "1", *files, "-o", os.devnull]
    commands = (
        [*ours, "--uncertainty", "--trials", TRIALS],
        ours,
        [*theirs, "--uncertainty", "true", "--num-trials", TRIALS],
        theirs,
    )
    costs = [cost(command, repeats=1) for command in commands]
    compare(f"  {files[-1].stem}", costs[2], costs[0])
    return costs


def total(costs):
    return Cost(sum(each.seconds for each in costs), max(each.megabytes for each in costs), True)


def main():
    benchmarks = {
        each.__name__: each
        for each in (
            peers,
            scale,
            reports,
            volumes,
            history,
            growth,
            improving,
            workbook,
            editor,
            measuring,
            trees,
            uncertainty,
        )
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names", nargs="*", help=f"any of: {', '.join(benchmarks)}. Default: all but reports and volumes"
    )
    parser.add_argument("--doorstop", type=lambda path: Path(path).absolute(), help="Doorstop's program")
    parser.add_argument("--open-psa", type=Path, help="the folder with expected.csv and the Aralia trees")
    arguments = parser.parse_args()
    if not hasattr(os, "wait4"):
        sys.exit("The benchmarks need Linux or macOS, which report a child's CPU time and memory.")
    if unknown := set(arguments.names) - set(benchmarks):
        parser.error(f"no such benchmark: {', '.join(unknown)}")
    # As pip does on installing, for the peers too.
    compileall.compile_dir(PACKAGE, quiet=1)
    for name in arguments.names or [name for name in benchmarks if name not in ("reports", "volumes")]:
        with tempfile.TemporaryDirectory(prefix="ramsfile-") as scratch:
            benchmarks[name](Path(scratch), arguments)


main()
