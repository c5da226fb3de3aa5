"""Trains on a toy language of six words."""

import shutil

import numpy as np
import pytest
import torch
from click.testing import CliRunner

from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack
from transducer.ranking.features import FORM
from transducer.ranking.model import Model
from transducer.ranking.ranker import Ranker
from transducer.training.ranker import trainer
from transducer.training.ranker.__main__ import main
from transducer.training.ranker.batches import Batches, Noise
from transducer.training.ranker.corpus import Corpus
from transducer.training.ranker.network import LINK, WORD

WORDS = """le le article sin
les le article plu
chat chat noun sin
chats chat noun plu
dort dormir finite sin p3 present
dorment dormir finite plu p3 present
"""
TREE = """1 le le DET _ PronType=Art 2 det _ _
2 chat chat NOUN _ _ 3 nsubj _ _
3 dort dormir VERB _ VerbForm=Fin 0 root _ _

""".replace(" ", "\t")


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A pack, its data and the work folder of a finished run, all in one."""
    home, french = tmp_path_factory.mktemp("toy"), Pack.find()
    for name in "rules", "lexicon", "spelling", "text", "treebanks/train":
        (home / name).mkdir(parents=True)
    shutil.copy(french.lexicon / "universal.toml", home / "lexicon")
    shutil.copy(french.spelling / "confusions-training.toml", home / "spelling")
    settings = (french.spelling / "confusions.toml").read_text(encoding="utf-8").partition("# Listed words")[0]
    (home / "spelling/confusions.toml").write_text(settings, encoding="utf-8")
    (home / "lexicon/toy.words").write_text("".join("\t".join(line.split(" ", 3)) for line in WORDS.splitlines(True)))
    (home / "text/everyday-toy.txt").write_text("le chat dort\nles chats dorment\n" * 12)
    (home / "treebanks/train/gsd.conllu").write_text(TREE * 25)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(trainer, "WARM_STEPS", 8)
        patch.setattr(trainer, "TREEBANK_SHARE", 0.5)
        result = CliRunner().invoke(main, [str(home), "--pack", str(home), "--work", str(home), "--steps", "30"])
    assert "set aside: UAS 100.0%" in result.output, result.exception
    return home


@pytest.fixture
def corpus(home):
    return Corpus.load(home / "corpus.npz")


def test_the_exported_model_has_learnt_agreement(home):
    pack = Pack(home)
    lexicon = Lexicon(pack)
    ranker = Ranker.load(pack, lexicon)

    def odds(text):
        tokens = Tokenizer(pack, lexicon).tokens(text)
        return ranker.rank(tokens, [lexicon.analyse(token, False) for token in tokens], {}).odds(1)["chats"]

    assert odds("les chat dorment") > odds("le chat dort") + 3


def test_the_exported_network_computes_what_the_trained_one_does(home, corpus):
    network = trainer.Trainer(corpus, home / "checkpoint.pt", 1).network.eval()
    words, lengths = torch.randn(9, 2, WORD), torch.tensor([7, 9])  # the first sentence is padded
    with torch.no_grad():
        states, queries = network.reader(words, lengths)
        supertags, sought, governors, dependents, _ = (rows[0, :6] for rows in network.parser(states, queries, lengths))
    exported_network = Model(home / "lexicon/ranker").network
    outputs = exported_network.run(words[:7, 0].contiguous().numpy())
    for trained, exported in [
        (queries[1:6, 0] * WORD**-0.5, outputs.queries),
        (supertags[1:].softmax(1), torch.from_numpy(exported_network.supertags(outputs)).softmax(1).numpy()),
        (sought[1:, :LINK] @ governors.T, outputs.links),
        (dependents[1:], outputs.dependents),
    ]:
        assert np.linalg.norm(trained.numpy() - exported) < 0.08 * np.linalg.norm(exported)


def test_the_exported_gap_head_finds_a_missing_and_a_stray_word(home):
    pack = Pack(home)
    lexicon = Lexicon(pack)

    def gain(text, start, end, forms):
        tokens = Tokenizer(pack, lexicon).tokens(text)
        ranking = Ranker.load(pack, lexicon).rank(tokens, [lexicon.analyse(token, False) for token in tokens], {})
        return ranking.gaps.gain(start, end, forms)

    assert gain("le dort", 1, 1, ["chat"]) > gain("le chat dort", 1, 1, ["chat"]) + 3
    assert gain("le dort", 1, 1, ["chat"]) == pytest.approx(-gain("le chat dort", 1, 2, []), abs=0.01)


def test_a_run_goes_on_from_exported_weights(home, corpus, tmp_path):
    trained = trainer.Trainer(corpus, home / "checkpoint.pt", 1).network
    heir = trainer.Trainer(corpus, tmp_path / "checkpoint.pt", 2, home / "lexicon/ranker").network
    for name in "reader.lower.0.weight_hh_l0", "gaps.fill.weight", "parser.supertag.weight":
        assert (trained.get_parameter(name) - heir.get_parameter(name)).norm() < 0.05 * heir.get_parameter(name).norm()


def test_a_resumed_run_ends_as_an_unbroken_one(corpus, tmp_path, monkeypatch):
    def interrupt(line):
        if "step 3," in line:
            raise KeyboardInterrupt

    monkeypatch.setattr(trainer, "export", lambda *_: None)
    unbroken = trainer.Trainer(corpus, tmp_path / "unbroken.pt", 7)
    unbroken.run(4, None, Pack(tmp_path), print)
    monkeypatch.setattr(trainer, "REPORT_SECONDS", 0)
    with pytest.raises(KeyboardInterrupt):
        trainer.Trainer(corpus, tmp_path / "broken.pt", 7).run(4, None, Pack(tmp_path), interrupt)
    resumed = trainer.Trainer(corpus, tmp_path / "broken.pt", 7)
    resumed.run(4, None, Pack(tmp_path), print)
    assert torch.equal(resumed.embeddings.table, unbroken.embeddings.table)
    assert torch.equal(resumed.network.reader.gap.weight, unbroken.network.reader.gap.weight)


def test_errors_are_drawn_at_the_rates_of_the_pack(corpus):
    plural = next(k for k in range(len(corpus.passes)) if corpus.tokens[corpus.starts[k]] != corpus.tokens[0])
    batch = Batches(corpus).make(np.full(20_000, plural), Noise(1, 0, 0, 0), np.random.default_rng(0))
    miswritten = batch.rows[2, :, FORM] != corpus.rows[batch.meant[2], FORM]
    assert miswritten.mean() == pytest.approx(0.02, rel=0.15)


def test_a_folder_without_data_is_refused(home, tmp_path):
    result = CliRunner().invoke(main, [str(tmp_path), "--pack", str(home), "--work", str(tmp_path)])
    assert result.exit_code == 1
    assert "must hold treebanks/train" in result.output
