import shutil
import zlib

import pytest

from transducer import Checker, GreffeError
from transducer.language.precompiling import precompile
from transducer.language.reading import cache, reader
from transducer.pack import Pack


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "_user_folder", lambda: tmp_path / "cache")
    return tmp_path / "cache"


def works(pack):
    return Checker(pack=pack).correct("dogs barks") == "dogs bark"


def is_lazy(pack, **options):
    return "search" not in vars(Checker(pack=pack, **options).rules["subject-verb"].cases[0])


def test_a_second_start_reads_no_rule_and_compiles_checks_on_demand(toy, folder, monkeypatch):
    assert not is_lazy(toy)
    monkeypatch.delattr(reader, "read_past_errors")
    assert is_lazy(toy)
    assert works(toy)


def test_a_precompiled_pack_needs_no_cache_of_the_user(toy, folder, tmp_path, monkeypatch):
    precompile(Pack(toy), tmp_path / "shipped")
    shutil.rmtree(folder)
    monkeypatch.setattr(cache, "SHIPPED", tmp_path / "shipped")
    monkeypatch.delattr(reader, "read_past_errors")
    assert is_lazy(toy)
    assert works(toy)
    assert not folder.exists()


def test_an_edit_is_seen_and_its_error_is_raised_at_every_start(toy, folder, tmp_path):
    pack = shutil.copytree(toy, tmp_path / "pack")
    assert works(pack)
    file = pack / "rules" / "toy.rules"
    file.write_bytes(file.read_bytes().replace(b"{s.nbr}", b"{s.nbx}"))
    for _ in range(2):
        with pytest.raises(GreffeError, match="undeclared feature 'nbx'"):
            Checker(pack=pack)


def test_a_further_file_that_could_break_the_pack_has_it_compiled_at_once(toy, folder, tmp_path):
    assert works(toy)
    (tmp_path / "a.rules").write_text("list mine [<x>]")
    assert is_lazy(toy, rules=tmp_path / "a.rules")
    (tmp_path / "a.rules").write_text("feature nbr : OTHER")
    assert not is_lazy(toy, rules=tmp_path / "a.rules")


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:-9],
        lambda data: data[:99] + bytes([data[99] ^ 1]) + data[100:],
        lambda data: zlib.compress(b"another\n[]\n"),
    ],
)
def test_a_damaged_entry_is_mended(toy, folder, damage):
    assert works(toy)
    (entry,) = (it for it in folder.iterdir() if not it.suffix)
    sound = entry.read_bytes()
    entry.write_bytes(damage(sound))
    assert works(toy)
    assert entry.read_bytes() == sound


def test_a_cache_that_cannot_be_written_or_found(toy, folder, monkeypatch):
    def homeless():
        raise RuntimeError("Could not determine home directory.")

    folder.write_text("a file in the way, which stops even root")
    assert works(toy)
    monkeypatch.setattr(cache, "_user_folder", homeless)
    assert works(toy)


def test_the_cache_is_bounded(folder, monkeypatch):
    monkeypatch.setattr(cache, "MAX_FILES", 10)
    for number in range(30):
        cache.keep_sound([str(number)])
    assert 0 < len(list(folder.iterdir())) <= 10
