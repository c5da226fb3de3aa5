import pytest

from transducer import GreffeError
from transducer.language.grammar import compile_grammar
from transducer.pack import Pack

RULE = 'check c "" [\n    /a:{"é"; <dog>}/ => Replace(a) message "m" -- a comment\n]\n'


def test_a_further_file_replaces_and_disables(load):
    checker = load(RULE.replace(" c ", " subject-verb ") + "disable determiner", disabled=())
    assert [issue.message for issue in checker.check("dogs barks")] == ["m"]
    assert len(checker.parse("the dog")[0].roots) == 2


def test_imports_are_relative_and_may_be_circular(load, tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "a.rules").write_text('import "../mine.rules"\n' + RULE, encoding="utf-8")
    assert len(load('import "sub/a.rules"').check("dog")) == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_files_saved_in_other_ways(toy_checker, tmp_path, encoding, line_end):
    (tmp_path / "saved.rules").write_bytes(RULE.replace("\n", line_end).encode(encoding))
    assert [issue.start for issue in toy_checker.replace(rules=tmp_path / "saved.rules").check("é dog")] == [0, 2]


def test_a_missing_file_is_named(toy_checker, tmp_path):
    with pytest.raises(GreffeError, match=r"absent\.rules: cannot be read"):
        toy_checker.replace(rules=tmp_path / "absent.rules")


def test_reading_goes_on_after_a_faulty_statement(toy, tmp_path):
    source = "list a [\n  <x>\nlist b [@c]\nr [ (1 2) ]\n" + RULE + "s [ (1:{nom}) => (1) ]"
    grammar, problems = compile_grammar(Pack(toy), [tmp_path / "new.rules"], {tmp_path / "new.rules": source})
    assert [problem.place[1:] for problem in problems] == [(3, 1), (4, 8), (8, 9)]
    assert "c" in grammar.checks
