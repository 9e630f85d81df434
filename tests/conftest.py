import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

from tests.support import EXAMPLE, Project, run

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def plain_git():
    """The developer's own git settings, such as signing each commit, stay out of the tests."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
        patch.setenv("GIT_CONFIG_NOSYSTEM", "1")
        patch.delenv("GITHUB_STEP_SUMMARY", raising=False)  # nor do the tests write in the summary of their own job
        patch.delenv("RAMSFILE_LANGUAGE", raising=False)
        yield


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path / "rams")


@pytest.fixture
def example(tmp_path):
    return Project(shutil.copytree(EXAMPLE, tmp_path / "example"), filled=False)


@pytest.fixture(scope="session")
def example_site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built") / "demo"
    run("init", folder, "--example")
    run("build", folder, "--strict")
    return folder / "site"
