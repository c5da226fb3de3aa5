import json
import shutil
from pathlib import Path
from random import Random

import pytest
from click.testing import CliRunner

from transducer.checking.decision.model import logistic, model_of
from transducer.checking.issue import Edit
from transducer.pack import Pack
from transducer.training import word_slips
from transducer.training.corrections import Corrected
from transducer.training.decision.fitting import fit
from transducer.training.decision.noise import Noise
from transducer.training.decision.observations import Observation
from transducer.training.decision.texts import Genre
from transducer.training.decision.writing import as_text


def observations(marked):
    """The truth is that `gain` adds a third of itself to the score, and that one case is worse than it says."""
    random, genre, found = Random(1), Genre("made up", 1, marked), []
    for _ in range(6000):
        case, gain = random.choice(["good", "bad"]), random.uniform(-6, 6)
        is_error = random.random() < marked * logistic(1 + gain / 3 - 2 * (case == "bad"))
        found.append(Observation(case, "rule", {"score": 1, "gain": gain}, genre, is_error, is_error, ""))
    return found


@pytest.mark.parametrize("marked", [0.999, 0.7])
def test_the_fit_finds_the_truth_though_errors_are_unmarked(marked, tmp_path):
    (tmp_path / "lexicon").mkdir()
    (tmp_path / "lexicon/decision.toml").write_text(as_text(fit(observations(marked), {"good": 1, "bad": 1})))
    model = model_of(Pack(tmp_path))
    curves = model.curves["error.rule"]
    for case, gain, truth in ("good", 3, 2), ("good", -3, 0), ("bad", 0, -1):
        odds = 1 + curves["score"].at(1) + curves["gain"].at(gain) + model.cases[case].error
        assert odds == pytest.approx(truth, abs=0.4)


def test_noise_knows_every_error_that_it_makes():
    text = "Les enfants de la voisine ont mangé toutes les cerises que nous avions cueillies dans le jardin."
    noise = Noise(Pack.find(), [Corrected("un jardain", (Edit(3, 10, "jardin"),))], seed=1)
    spoilt = [noise.spoil(text, 20) for _ in range(30)]
    assert {it.both()[1] for it in spoilt} == {text}
    assert sum(len(it.edits) for it in spoilt) > 60


def test_a_slip_of_a_whole_word_changes_the_count_of_words_by_one():
    text = "Le chat de la voisine dort sur le mur du jardin."
    noise = Noise(Pack.find(), [], seed=1)
    spoilt = [noise.slip_one_word(text) for _ in range(60)]
    assert {it.both()[1] for it in spoilt} == {text}
    assert {len(it.text.split()) - len(text.split()) for it in spoilt} == {-1, 1}


def test_the_rates_of_word_slips_are_counted_in_corrections(tmp_path):
    toy = Pack.find(Path(__file__).parents[2] / "toy")
    shutil.copytree(toy.root, tmp_path, dirs_exist_ok=True)
    (tmp_path / "spelling").mkdir(exist_ok=True)
    rates = tmp_path / "spelling/word-slips.toml"
    rates.write_text('# Kept.\n[[missing]]\nrate = 0.5\nwords = "the"\n')
    rows = [{"text": "dogs bark", "edits": [{"start": 0, "end": 4, "fix": "the dogs"}]}]
    rows += [{"text": "the dogs bark", "edits": []}] * 9
    (tmp_path / "a.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))
    result = CliRunner().invoke(word_slips.main, [str(tmp_path / "a.jsonl"), "--pack", str(tmp_path)])
    assert result.exit_code == 0, result.output
    assert rates.read_text() == '# Kept.\n[[missing]]\nrate = 0.15\nwords = "the"\n'
