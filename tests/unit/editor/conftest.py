import pytest

from tests.editing import Editor


@pytest.fixture
def editor(project):
    return Editor(project.folder)
