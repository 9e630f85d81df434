"""What other readers make of our Open-PSA export."""

import json
import shutil
import subprocess

import pytest
from lxml import etree

from tests.support import run

needs_scram = pytest.mark.skipif(not shutil.which("scram"), reason="needs SCRAM")


def _exported(project):
    path = project.folder.with_name("trees.xml")
    run("export", project.folder, "-o", path)
    return path


def read_back(project):
    """Each top probability of the export, by its name."""
    trees = json.loads(run("tree", _exported(project), "--format=json").stdout)["trees"]
    return {tree["id"]: tree["probability"] for tree in trees}


def by_scram(project):
    report = subprocess.check_output(["scram", "--bdd", "--probability", "true", "--ccf", "true", _exported(project)])
    return {
        each.get("name"): float(each.get("probability")) for each in etree.fromstring(report).iter("sum-of-products")
    }
