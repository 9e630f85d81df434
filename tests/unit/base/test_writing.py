import errno
import os

import pytest

from ramsfile.base.errors import RamsFileError
from ramsfile.base.writing import write_files
from tests.support import contents


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize(
    "failure", [OSError(errno.ENOSPC, "No space left"), PermissionError(13, "In use"), KeyboardInterrupt()]
)
def test_a_failure_at_the_last_file_leaves_all_as_it_was(tmp_path, monkeypatch, step, failure):
    (tmp_path / "a").write_bytes(b"old")
    real, calls = getattr(os, step), []

    def third_fails(*arguments):
        calls.append(arguments)
        if len(calls) == 3:
            raise failure
        return real(*arguments)

    monkeypatch.setattr(os, step, third_fails)
    with pytest.raises((RamsFileError, KeyboardInterrupt)) as raised:
        write_files({tmp_path / "a": b"new", tmp_path / "sub/b": b"new", tmp_path / "c": b"new"})
    assert "\n" not in str(raised.value)
    assert contents(tmp_path) == {"a": b"old"}
    assert not (tmp_path / "sub").exists()
