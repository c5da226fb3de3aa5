"""`greffe parse`, `hypertag`, `grep` and `rules links`."""

import json
import subprocess
import sys
from xml.etree.ElementTree import fromstring

import pytest
from click.testing import CliRunner

from transducer.frontends.cli import main
from transducer.morphology.treebank import parse_treebank
from transducer.workbench import bench


@pytest.fixture(scope="module", autouse=True)
def one_parser_for_all():
    """Loading the pack takes longer than any of these tests."""
    loaded, make = {}, bench.Bench

    def remembered(pack, extra, ranker):
        return loaded.setdefault((pack, extra, ranker), make(pack, extra=extra, ranker=ranker))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(bench, "Bench", remembered)
        yield


def run(*arguments, text=""):
    result = CliRunner().invoke(main, [str(it) for it in arguments], input=text)
    return result.exit_code, result.output


def test_a_tree_shows_each_link_and_its_rule():
    code, output = run("parse", text="Le chat dort.")
    assert code == 0
    assert output.splitlines()[0].split() == ["┌─", "Le", "det", "article", "mas", "sin", "determiner"]


def test_conllu_splits_contractions():
    (sentence,) = parse_treebank(run("parse", "--format", "conllu", text="Elle parle du livre.")[1])
    assert [(it.first, it.last, it.form) for it in sentence.multiwords] == [(3, 4, "du")]
    assert [(it.form, it.upos, it.head) for it in sentence.rows[2:5]] == [
        ("de", "ADP", 5),
        ("le", "DET", 5),
        ("livre", "NOUN", 2),
    ]
    assert (sentence.rows[1].lemma, sentence.rows[1].feats["Tense"]) == ("parler", "Pres")


@pytest.mark.parametrize("options", [[], ["--no-ranker"]])
def test_conllu_is_valid_whatever_the_text(tmp_path, options):
    text = (
        "Va-t-il au moins voir l'e\u0301cole auquel 10\u00a0000 gens pensent ?\n\n) , que le (\nVoir `x_y`\t: 😀 zzgrk"
    )
    path = tmp_path / "out.conllu"
    path.write_text(run("parse", "--lines", "--format", "conllu", *options, text=text)[1], encoding="utf-8")
    assert len(list(parse_treebank(path.read_text(encoding="utf-8")))) == 3
    validate = [sys.executable, "-c", "import sys, udtools.cli; sys.exit(udtools.cli.main())", "--lang=fr", "--level=2"]
    result = subprocess.run([*validate, path], capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr


def test_json_gives_offsets_in_the_text_as_given():
    text = "Il pleut. Il vente.\r\nLe chat dort"
    first, second = json.loads(run("parse", "--lines", "--format", "json", text=text)[1])
    assert len(first["words"]) == 6
    assert [(text[it["start"] : it["end"]], it["governor"]) for it in second["words"]] == [
        ("Le", 1),
        ("chat", 2),
        ("dort", None),
    ]


def test_json_cannot_drive_a_terminal():
    output = run("parse", "--format", "json", text="Voir http://a.fr/\x9b2J")[1]
    assert "\x9b" not in output
    assert json.loads(output)[0]["words"][1]["text"] == "http://a.fr/\x9b2J"


def test_svg_is_one_document():
    document = fromstring(run("parse", "--format", "svg", text="Il pleut. Il vente <b>.")[1])
    assert len(document.findall("{*}g/{*}svg")) == 2


@pytest.mark.parametrize(("format_", "expected"), [("tree", ""), ("conllu", ""), ("json", "[\n]\n")])
def test_an_empty_text_has_no_tree(format_, expected):
    assert run("parse", "--format", format_, text=" \n") == (0, expected)


def test_all_gives_both_readings_of_an_ambiguous_complement():
    analyses = json.loads(
        run("parse", "--all", "--no-ranker", "--format", "json", text="Il voit un homme sur le toit")[1]
    )
    assert {1, 3} <= {it["words"][-1]["governor"] for it in analyses}


def test_trace_goes_word_by_word():
    assert "2. chat" in run("parse", "--trace", text="Le chat dort.")[1].splitlines()


def test_the_parse_narrows_a_hypertag():
    output = run("hypertag", text="Voici la pomme que Jean donne à Marie.")[1]
    (line,) = [it for it in output.splitlines() if "<donner>" in it]
    assert "subject_canonical object_relativised" in line


def test_the_lexicon_leaves_every_realisation_open():
    expected = "Il dort.\n  dort <dormir> {n0v (plain_voice; causative_voice) SUBJECT object_absent dative_absent"
    assert run("hypertag", "--lexicon", text="Il dort.")[1].startswith(expected)


def test_a_narrowed_hypertag_lists_its_supertags():
    supertag = "    {n0v plain_voice subject_clitic object_absent dative_absent genitive_absent clause_absent}"
    assert run("hypertag", "--supertags", text="Il dort.")[1].splitlines()[2:] == [supertag]


GIFTS = "Il donne une pomme.\nVoici la pomme que Jean donne.\nIl l'a donnée.\n"


@pytest.mark.parametrize(
    ("pattern", "place"),
    [
        ("{<donner> object_relativised}", "2:25: Voici la pomme que Jean donne."),
        ("{pastp object_before}", "3:8: Il l'a donnée."),
        ("/v:{<donner>} -obj-> o:{noun}, v .. o/", "1:4: Il donne une pomme."),
    ],
)
def test_grep_finds_by_hypertag_and_by_tree(tmp_path, pattern, place):
    (path := tmp_path / "gifts.txt").write_text(GIFTS, encoding="utf-8")
    assert run("grep", pattern, path) == (0, f"{path}:{place}\n")


def test_grep_tells_nothing_found_from_a_faulty_pattern():
    assert run("grep", "{<dormir>}", text=GIFTS) == (1, "")
    code, output = run("grep", "{object_relativized}", text=GIFTS)
    assert code == 2
    assert "object_relativised" in output


def test_links_counts_what_the_rules_cannot_build(tmp_path):
    rows = ["Le le DET 2 det", "chat chat NOUN 3 nsubj", "dort dormir VERB 0 root", "bien bien ADV 3 nummod"]
    lines = ["{}\t{}\t{}\t{}\t_\t_\t{}\t{}\t_\t_\n".format(n, *row.split()) for n, row in enumerate(rows, 1)]
    (path := tmp_path / "small.conllu").write_text("".join(lines))
    expected = "2 of 3 links can be built: 66.67%\n     1  VERB -nummod-> ADV\n          Le chat [dort] [bien]\n"
    assert run("rules", "links", path) == (0, expected)
