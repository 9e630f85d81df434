import pytest

from tests.verdicts import with_tree


@pytest.fixture
def judged(project):
    """One TUB with Q = 10⁻³ and that requirement."""
    return project.add("requirement: 1.0e-3")


@pytest.fixture
def treed(project):
    """The same TUB, with no requirement of its own, in a tree that has one."""
    return with_tree(project)
