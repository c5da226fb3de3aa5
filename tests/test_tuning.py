from typing import NamedTuple

import pytest

from transducer import GreffeError
from transducer.pack import Pack
from transducer.tuning import tuned


class Costs(NamedTuple):
    near: float = 1.0
    far: float = 9.0


def pack_with(folder, text):
    (folder / "lexicon").mkdir()
    (folder / "lexicon/tuning.toml").write_text(text, encoding="utf-8")
    return Pack(folder)


def test_a_pack_without_the_file_gets_the_defaults(tmp_path):
    assert tuned(Pack(tmp_path), "costs", Costs()) == (1.0, 9.0)


def test_a_pack_gives_some_values_and_keeps_the_other_defaults(tmp_path):
    assert tuned(pack_with(tmp_path, "[costs]\nfar = 4"), "costs", Costs()) == (1.0, 4.0)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("costs = 3", "costs must be a table"),
        ("[costs]\nfarr = 3", "has no key 'farr'.*far"),
        ("[costs]\nfar = 'a lot'", "costs.far must be a number"),
        ("[costs]\nfar = nan", "costs.far must be a number"),
    ],
)
def test_a_mistake_is_named(tmp_path, text, cause):
    with pytest.raises(GreffeError, match=cause):
        tuned(pack_with(tmp_path, text), "costs", Costs())
