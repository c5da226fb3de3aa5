import pytest

from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack


@pytest.fixture(scope="session")
def french():
    return Pack.find()


@pytest.fixture(scope="session")
def lexicon(french):
    return Lexicon(french)


@pytest.fixture(scope="session")
def tokenizer(french, lexicon):
    return Tokenizer(french, lexicon)


@pytest.fixture(scope="session")
def reading(lexicon):
    return lambda form, category: next(entry for entry in lexicon.lookup(form) if entry.category == category)


@pytest.fixture
def small_pack(tmp_path):
    def write(files):
        for folder in ("rules", "lexicon"):
            (tmp_path / folder).mkdir(exist_ok=True)
        for name, text in files.items():
            (tmp_path / "lexicon" / name).write_text(text, encoding="utf-8")
        return Pack.find(tmp_path)

    return write
