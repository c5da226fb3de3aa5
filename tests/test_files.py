import errno
import io
import os
import subprocess
import sys

import pytest

from transducer import files
from transducer.errors import GreffeError
from transducer.files import read_stream, read_text, read_toml, write_atomically


@pytest.fixture
def letter(tmp_path):
    path = tmp_path / "a.txt"
    path.write_bytes(b"before")
    return path


def test_text_is_composed_with_plain_line_ends(letter):
    letter.write_bytes("e\u0301te\u0301\r\nhiver\r".encode("utf-16"))
    assert read_text(letter) == "été\nhiver\n"


def test_a_stream_over_the_limit_is_refused():
    with pytest.raises(GreffeError, match="big: is larger than the limit of 64 MB"):
        read_stream(io.BytesIO(bytes(files.MAX_BYTES + 1)), "big")


def test_faulty_toml_has_a_place(letter):
    letter.write_text("a = 1\nb = oui\n")
    with pytest.raises(GreffeError) as raised:
        read_toml(letter)
    assert raised.value.place[1:] == (2, 5)


def test_an_endless_number_in_toml_is_refused(letter):
    letter.write_text("a = " + "9" * 5000)
    with pytest.raises(GreffeError, match="holds a number that is too long"):
        read_toml(letter)


def test_writing_keeps_permissions_and_symbolic_links(letter):
    letter.chmod(0o640)
    link = letter.with_name("link.txt")
    link.symlink_to(letter)
    write_atomically(link, b"after")
    assert (link.is_symlink(), letter.read_bytes(), letter.stat().st_mode & 0o777) == (True, b"after", 0o640)


def test_writing_keeps_hard_links(letter):
    letter.with_name("twin").hardlink_to(letter)
    write_atomically(letter, b"new")
    assert {path.name: path.read_bytes() for path in letter.parent.iterdir()} == {"a.txt": b"new", "twin": b"new"}


def test_a_read_only_file_stays(letter):
    letter.chmod(0o444)
    with pytest.raises(GreffeError, match="read-only"):
        write_atomically(letter, b"after")
    assert letter.read_bytes() == b"before"


@pytest.mark.parametrize(("linked", "failing_write"), [(False, 1), (True, 1), (True, 2)])
def test_a_full_disk_loses_nothing(letter, monkeypatch, linked, failing_write):
    if linked:
        letter.with_name("twin").hardlink_to(letter)
    writes = []

    def fsync(descriptor):
        writes.append(descriptor)
        if len(writes) == failing_write:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(GreffeError, match="No space left"):
        write_atomically(letter, b"a longer text")
    assert [path.read_bytes() for path in letter.parent.iterdir()] == [b"before"] * (1 + linked)


def test_a_kill_midway_loses_nothing(letter):
    script = (
        "import os, pathlib, sys; from transducer.files import write_atomically;"
        "os.fsync = lambda _: os._exit(9); write_atomically(pathlib.Path(sys.argv[1]), b'after')"
    )
    assert subprocess.run([sys.executable, "-c", script, letter]).returncode == 9
    assert letter.read_bytes() == b"before"


def test_a_file_that_cannot_be_replaced_is_written_in_place(letter, monkeypatch):
    """Windows refuses to rename over a file that another program has open."""

    def refuse(self, target):
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(type(letter), "replace", refuse)
    write_atomically(letter, b"after")
    assert [path.read_bytes() for path in letter.parent.iterdir()] == [b"after"]
