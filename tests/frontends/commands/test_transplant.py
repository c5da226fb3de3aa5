import io
from pathlib import Path

import pytest
from click.testing import CliRunner
from udtools import udeval

from transducer.frontends.cli import main
from transducer.morphology.treebank import parse_treebank, read_treebank

EXAMPLE = Path(__file__).parents[3] / "examples" / "transplant"


def greffe(*arguments, text=None):
    return CliRunner().invoke(main, list(map(str, arguments)), input=text)


def transplant(folder, source, target, *options):
    (folder / "fr.txt").write_text(source, encoding="utf-8")
    (folder / "xx.txt").write_text(target, encoding="utf-8")
    return greffe("transplant", folder / "fr.txt", folder / "xx.txt", "--out", folder / "pack", *options)


def links(sentence):
    return " ".join(f"{row.form}/{row.upos}/{row.head}/{row.deprel}" for row in sentence.rows)


@pytest.fixture(scope="module")
def italian(tmp_path_factory):
    pack = tmp_path_factory.mktemp("transplant") / "italian"
    result = greffe("transplant", EXAMPLE / "french.txt", EXAMPLE / "italian.txt", "--out", pack)
    assert result.exit_code == 0, result.output
    return pack, result


def test_each_line_gets_a_tree(italian):
    projected = italian[0] / "projected.conllu"
    sentences = read_treebank(projected)
    assert [it.text for it in sentences] == (EXAMPLE / "italian.txt").read_text(encoding="utf-8").splitlines()
    assert links(sentences[2]) == (
        "Maria/PROPN/2/nsubj legge/VERB/0/root una/DET/4/det lettera/NOUN/2/obj ./PUNCT/2/punct"
    )
    assert sentences[2].rows[1].misc == {"Supertag": "VERB/root/nsubj_obj"}
    assert len(udeval.load_conllu(io.StringIO(projected.read_text(encoding="utf-8")), "", {}).sentences) == 24


def test_progress_and_summary(italian):
    assert "Aligning..." in italian[1].stderr
    assert "Sentences: 24." in italian[1].stdout
    assert "Contractions: nel = in + il\n" in italian[1].stdout


def test_the_pack_parses_a_new_sentence_with_an_unknown_word(italian):
    result = greffe("parse", "--pack", italian[0], "--format", "conllu", text="Il medico legge nel gatti.")
    [sentence] = parse_treebank(result.stdout)
    assert links(sentence) == (
        "Il/DET/2/det medico/NOUN/3/nsubj legge/VERB/0/root in/ADP/6/case il/DET/6/det gatti/NOUN/3/obl ./PUNCT/3/punct"
    )
    assert sentence.rows[5].lemma == "gatti"


@pytest.mark.parametrize("command", ["test", "lint"])
def test_the_workbench_accepts_the_pack(italian, command):
    result = greffe("rules", command, "--pack", italian[0])
    assert result.exit_code == 0, result.output


def test_blank_lines_and_signs_of_the_rule_language(tmp_path):
    source = 'Le chat dort.\n\nIl pleut.\nPaul dit "oui" -- enfin.\n'
    result = transplant(tmp_path, source, 'The cat sleeps.\nNo source\there\n\n# Paul says "yes" -- \\ [_]\n')
    assert "blank in the target: 3\n" in result.stdout
    assert "may not be translations: 2" in result.stdout
    assert [it.comments["sent_id"] for it in read_treebank(tmp_path / "pack" / "projected.conllu")] == ["1", "2", "4"]
    assert greffe("rules", "test", "--pack", tmp_path / "pack").exit_code == 0


@pytest.mark.parametrize(
    ("source", "target", "cause"),
    [
        ("Oui.\nNon.\n", "Yes.\n", "the files are of unequal length"),
        ("Oui.\n", "\n", "xx.txt: holds no sentence"),
        ("Oui.\nNon.\n", "Yes.\n" + "no " * 300, "xx.txt:2:1: this line has 300 tokens"),
        pytest.param(("oui " * 200 + "\n") * 101, ("yes " * 200 + "\n") * 101, "fr.txt:101:1: the corpus", id="large"),
    ],
)
def test_bad_input_leaves_nothing_behind(tmp_path, source, target, cause):
    result = transplant(tmp_path, source, target)
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert not (tmp_path / "pack").exists()


def test_swapped_files_are_noticed(tmp_path, italian):
    assert "wrong way round" in transplant(tmp_path, "Il gatto dorme nella cucina.", "Le chat dort.").stdout
    assert "wrong way round" not in italian[1].stdout


def test_a_folder_is_overwritten_only_on_request(tmp_path):
    (tmp_path / "pack").mkdir()
    notes, projected = tmp_path / "pack" / "notes.txt", tmp_path / "pack" / "projected.conllu"
    notes.write_text("mine")
    projected.write_text("corrected")
    refused = transplant(tmp_path, "Le chat dort.", "The cat sleeps.")
    assert (refused.exit_code, "--force" in refused.stderr, projected.read_text()) == (2, True, "corrected")
    assert transplant(tmp_path, "Le chat dort.", "The cat sleeps.", "--force").exit_code == 0
    assert (notes.read_text(), read_treebank(projected)[0].text) == ("mine", "The cat sleeps.")


def test_the_target_may_be_in_a_code_page(tmp_path):
    (source := tmp_path / "fr.txt").write_bytes("Le chat est âgé.".encode())
    (target := tmp_path / "ru.txt").write_bytes("Кот уже старый.".encode("cp1251"))
    arguments = ["transplant", source, target, "--out", tmp_path / "pack"]
    assert "name its encoding with --encoding" in greffe(*arguments).stderr
    assert greffe(*arguments, "--encoding", "cp1251").exit_code == 0
    assert read_treebank(tmp_path / "pack" / "projected.conllu")[0].text == "Кот уже старый."
