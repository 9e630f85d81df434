import errno
import os
import shutil
import time

import pytest

from ramsfile.base.errors import RamsFileError
from ramsfile.base.retrying import scratch_folder
from ramsfile.base.writing import write_files
from ramsfile.outputs.site.folder import mark, replacing
from tests.support import contents


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    noted = []
    monkeypatch.setattr(time, "sleep", noted.append)
    return noted


def hold(monkeypatch, module, name, refusals=3):
    """As on Windows while a virus scanner has the file: each call succeeds only after some refusals."""
    real, calls = getattr(module, name), []

    def held(*arguments, **options):
        calls.append(arguments)
        if calls.count(arguments) <= refusals and not options.get("ignore_errors"):
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        return real(*arguments, **options)

    monkeypatch.setattr(module, name, held)


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize(
    "failure", [OSError(errno.ENOSPC, "No space left"), PermissionError(13, "In use"), KeyboardInterrupt()]
)
def test_a_failure_at_the_last_file_leaves_all_as_it_was(tmp_path, monkeypatch, step, failure):
    (tmp_path / "a").write_bytes(b"old")
    real, calls = getattr(os, step), []

    def third_fails(*arguments):
        calls.append(arguments)
        if len(calls) >= 3 and arguments == calls[2]:
            raise failure
        return real(*arguments)

    monkeypatch.setattr(os, step, third_fails)
    with pytest.raises((RamsFileError, KeyboardInterrupt)) as raised:
        write_files({tmp_path / "a": b"new", tmp_path / "sub/b": b"new", tmp_path / "c": b"new"})
    assert "\n" not in str(raised.value)
    assert contents(tmp_path) == {"a": b"old"}
    assert not (tmp_path / "sub").exists()


def test_a_file_that_is_held_for_a_moment_is_replaced(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(b"old")
    hold(monkeypatch, os, "replace")
    write_files({tmp_path / "a": b"new", tmp_path / "b": b"new"})
    assert contents(tmp_path) == {"a": b"new", "b": b"new"}


def test_a_file_that_stays_held_is_given_up_within_seconds(tmp_path, monkeypatch, pauses):
    (tmp_path / "a").write_bytes(b"old")
    hold(monkeypatch, os, "replace", refusals=1000)
    hold(monkeypatch, os, "unlink", refusals=1)
    with pytest.raises(RamsFileError, match="not open in another program"):
        write_files({tmp_path / "a": b"new"})
    assert contents(tmp_path) == {"a": b"old"}
    assert 2 < sum(pauses) < 5


def test_a_full_disk_is_not_waited_for(tmp_path, monkeypatch, pauses):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left")

    monkeypatch.setattr(os, "replace", full)
    with pytest.raises(RamsFileError, match="No space left"):
        write_files({tmp_path / "a": b"new"})
    assert pauses == []


def test_a_site_that_is_held_for_a_moment_is_replaced(tmp_path, monkeypatch):
    hold(monkeypatch, os, "rename", refusals=2)
    hold(monkeypatch, shutil, "rmtree")
    for text in (b"old", b"new"):
        with replacing(tmp_path / "site") as new:
            (new / "index.html").write_bytes(text)
            mark(new)
    assert os.listdir(tmp_path) == ["site"]
    assert (tmp_path / "site/index.html").read_bytes() == b"new"


@pytest.mark.parametrize("refusals", [3, 1000])
def test_a_scratch_folder_that_is_held_fails_nothing(monkeypatch, refusals):
    hold(monkeypatch, shutil, "rmtree", refusals)
    with scratch_folder() as folder:
        (folder / "a").write_bytes(b"a")
    assert not folder.exists()
