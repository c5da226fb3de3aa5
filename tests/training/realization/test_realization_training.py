from math import exp
from pathlib import Path

import pytest
from click.testing import CliRunner

from transducer import GreffeError
from transducer.pack import Pack
from transducer.realization import models
from transducer.realization.realizer import Realizer
from transducer.realization.trees import read_trees
from transducer.training.realization.__main__ import main, train
from transducer.training.realization.ngrams import estimate
from transducer.workbench.bench import Bench

TOY = Pack.find(Path(__file__).parents[2] / "toy")
TREE = (
    "1\t_\thot\tADJ\t_\t_\t3\tamod\t_\t_\n2\t_\tbig\tADJ\t_\t_\t3\tamod\t_\t_\n3\t_\tdog\tNOUN\t_\t_\t0\troot\t_\t_\n\n"
)


@pytest.mark.parametrize("first", ["hot", "big"])
def test_the_models_learn_an_order_that_the_rules_leave_open(tmp_path, first):
    rows = TREE.splitlines(keepends=True)
    treebank = tmp_path / "a.conllu"
    treebank.write_text("".join(rows if first == "hot" else [rows[1], rows[0], *rows[2:]]) * 5)
    train(TOY, [treebank], []).save(tmp_path / "a.npz")
    realizer = Realizer(Bench(TOY, ranker=False).parser, models.Models.load(tmp_path / "a.npz"))
    assert realizer.realize(next(read_trees(TREE))).text == {"hot": "Hot big dog", "big": "Big hot dog"}[first]


def test_a_model_of_another_format_or_a_damaged_one_is_refused(tmp_path, monkeypatch):
    path = tmp_path / "a.npz"
    train(TOY, [], []).save(path)
    monkeypatch.setattr(models, "VERSION", 2)
    with pytest.raises(GreffeError, match="has format 1, and this Greffe reads 2"):
        models.Models.load(path)
    path.write_bytes(path.read_bytes()[:100])
    with pytest.raises(GreffeError, match="is damaged"):
        models.Models.load(path)


def test_the_shares_after_a_history_add_up_to_one():
    model = estimate([list("abcabdabcbbd" * 20)], 3)
    assert sum(exp(-model.cost(("a", "b", it))) for it in "abcd") == pytest.approx(1, abs=0.06)
    assert model.cost(("a", "b", "c")) < model.cost(("a", "b", "d")) < model.cost(("a", "b", "b"))


@pytest.mark.parametrize(
    ("name", "cause"), [("a.txt", "is not in UTF-8"), ("a.xz", "is damaged, or is not an .xz file")]
)
def test_a_text_that_cannot_be_read_is_named(tmp_path, name, cause):
    text, treebank, out = tmp_path / name, tmp_path / "a.conllu", tmp_path / "a.npz"
    text.write_bytes("un été sans fin".encode("latin-1"))
    treebank.write_text(TREE)
    result = CliRunner().invoke(main, list(map(str, [treebank, "--text", text, "--pack", TOY.root, "--out", out])))
    assert (result.exit_code, result.output, out.exists()) == (1, f"Error: {text}: {cause}\n", False)
