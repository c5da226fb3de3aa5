from click.testing import CliRunner

from transducer.training.priors import main

RULES = """\
feature cat : CATEGORY
is-a({noun, adj}, CATEGORY)
links {amod, nmod}

without-prior [
    (1:{noun}, 2:{noun}) => (1 (2 as nmod))
]

wrong [  -- as `greffe transplant` writes its rules
    (1:{adj}, 2:{noun}) => (1 (2 as nmod))
    prior 1.1  -- a guess
]

right [
    (1:{adj}, 2:{noun}) => ((1 as amod) 2)
    prior 1 per-word -0.5
]
"""
TREE = "1\tbig\tbig\tADJ\t_\t_\t2\tamod\t_\t_\n2\tdog\tdog\tNOUN\t_\t_\t0\troot\t_\t_\n\n"


def test_priors_move_towards_the_treebank_and_nothing_else_changes(tmp_path):
    for name, text in {"rules/a.rules": RULES, "lexicon/a.words": "big big adj\ndog dog noun\n", "t": TREE * 9}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    result = CliRunner().invoke(main, ["--pack", str(tmp_path), str(tmp_path / "t")])
    assert result.exit_code == 0, result.output
    expected = RULES.replace("prior 1 ", "prior 1.1 ").replace("prior 1.1  --", "prior 1 per-word -0.1  --")
    assert (tmp_path / "rules/a.rules").read_text() == expected
