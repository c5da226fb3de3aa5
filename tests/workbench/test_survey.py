from pathlib import Path

CORPUS = "the dogs barks.\n\nbig cats eat bones.\n"


def test_list(rules):
    assert rules("list") == (0, ["subject-verb  grammar  A verb agrees with its subject"])
    assert [line.split()[0] for line in rules("list", "--syntax")[1]][:3] == ["determiner", "epithet", "subject"]


def test_show_prints_what_is_written_with_its_comment(rules, toy):
    written = (toy / "rules" / "toy.rules").read_text(encoding="utf-8").splitlines()
    assert rules("show", "subject")[1][1:] == written[20:25]
    assert rules("show", "@pets")[1][1:] == ["list pets [<dog> <cat>]"]


def test_coverage_counts_samples_and_names_idle_rules(rules):
    code, lines = rules("coverage", input=CORPUS)
    rows = {name: (fired, sample) for name, fired, _, sample in (it.split(maxsplit=3) for it in lines[1:-1] if it)}
    assert (code, lines[-1]) == (0, "words: 7; issues: 1")
    assert rows["subject"] == ("2", "barks -nsubj-> dogs")
    assert rows["coordination"] == ("0", "never fires")
    assert rows["subject-verb"] == ("1", "the dogs [barks > bark].")


def test_coverage_lists_what_a_file_gains_and_loses(rules, mine):
    mine('disable subject-verb check big "" picky [ /a:{adj}/ => Replace(a, "hot") message "m" ]')
    Path("corpus.txt").write_text(CORPUS.replace("\n\n", "\n"))
    assert rules("coverage", "corpus.txt", "--lines", "--rules", "mine.rules", "--changes")[1] == [
        "- corpus.txt:1:10: subject-verb: the dogs [barks > bark].",
        "+ corpus.txt:2:1: big: [big > hot] cats eat bones.",
        "words: 7; issues: 1; issues gained: 1, lost: 1",
    ]


def test_coverage_keeps_the_markup_of_the_packs_own_language(rules, mine):
    Path("corpus.html").write_text('<p><span lang="en">the dogs barks.</span>')
    assert rules("coverage", "corpus.html")[1][-1] == "words: 3; issues: 1"
