import pytest

from transducer import Speller
from transducer.pack import Pack


@pytest.fixture(scope="session")
def speller():
    return Speller()


@pytest.fixture
def toy_pack(tmp_path):
    """Makes a pack with some nouns, no compiled index, and the given files under spelling/."""

    def make(nouns="sun moon morn mount dog", **spelling):
        for folder in ("rules", "lexicon", *(["spelling"] if spelling else [])):
            (tmp_path / folder).mkdir(exist_ok=True)
        (tmp_path / "lexicon" / "toy.words").write_text("".join(f"{n} {n} noun\n" for n in nouns.split()), "utf-8")
        for name, text in spelling.items():
            (tmp_path / "spelling" / f"{name}.txt").write_text(text, "utf-8")
        return Pack.find(tmp_path)

    return make
