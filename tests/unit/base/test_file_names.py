import pytest

from ramsfile.base.file_names import safe_file_name


@pytest.mark.parametrize("name", ["aux", "CON", "Prn", "nul", "COM1", "lpt9", "com¹", "aux.md", "nul.tar.gz"])
def test_a_name_that_windows_reserves_gets_a_prefix(name):
    assert safe_file_name(name) == f"id.{name}"


@pytest.mark.parametrize("name", ["auxiliary", "aux-pump", "com10", "com", "pump.aux", "id.aux"])
def test_other_names_stay(name):
    assert safe_file_name(name) == name
