import pytest

from transducer.checking.issue import Edit
from transducer.language.compiling.examples import Fault


@pytest.mark.parametrize(
    ("case", "text", "expected"),
    [
        ("/n -det-> d/ => Agree(d, n, nbr)", "This dogs", [("This", "These")]),
        ("/n -det-> d/ => Agree(d, n, nbr)", "these dogs", []),
        ("/n:{noun}/ => Agree(n, {plu})", "cat", [("cat", "cats")]),
        ("/v:{verb}/ => Inflect(v, plu)", "Rex barks", [("barks", "bark")]),
        ("/v:{verb}/ => Inflect(v, NUMBER, plu)", "Rex barks", [("barks", "bark")]),
        ("/v -obj-> o/ => Inflect(o, v.nbr)", "Rex eats bones", [("bones", "bone")]),
        ('/a:{adj}/ => Replace(a, "x", "y")', "Big dog", [("Big", "X", "Y")]),
        ('/a:{adj}/ => Replace(a, "big")', "big dog", []),
        ('/a:{adj} b/ => Replace(a..b, "{b} {a}")', "big dog", [("big dog", "dog big")]),
        ('/a:{det} b/ => Replace(b, "{b as a.nbr}")', "these dog", [("dog", "dogs")]),
        ("/a:{adj}/ => Delete(a)", "the big dog", [(" big", "")]),
        ("/a:{adj} b:{adj}/ => Delete(a..b)", "the big hot dog", [(" big hot", "")]),
        ("/a:{noun}/ unless /a -det-> {}/ => Replace(a)", "the dog eats bones", [("bones",)]),
        ('regex "(,) ?," => Replace(0, "{1}")', "dogs, , cats", [(", ,", ",")]),
        (r'regex "\. (\p{Ll})" => Replace(1, "{1.capitalised}")', "Rex barks. dogs eat", [("d", "D")]),
        ('regex "org" => Replace(0)', "see https://example.org/a", []),
    ],
)
def test_fixes(issues, case, text, expected):
    assert issues(case, text) == expected


def test_respell_offers_the_hypotheses(issues):
    assert issues("/w:{@misspelt}/ => Respell(w)", "the shep barks")[0][:2] == ("shep", "sheep")


def test_a_fix_of_another_word_is_an_alternative(load):
    rule = 'check c "" [ /n:{sin} -det-> d:{plu}/ => Inflect(n, plu); Inflect(d, sin) message "m" ]'
    (issue,) = load(rule).check("these dog")
    assert (issue.start, issue.replacements, issue.alternatives) == (6, ("dogs",), (Edit(0, 5, "this"),))


def test_converse_lets_the_controller_change(load):
    rule = """check c "" [
        /n -det-> d/ => Agree(d, n, nbr) message "det" converse "{d} wants the {wanted}"
        /v -nsubj-> n/ => Agree(v, n, nbr) message "verb" ]"""
    (issue,) = load(rule).check("these dog bark")
    assert (issue.start, issue.replacements, issue.message) == (6, ("dogs",), "these wants the plural")


@pytest.mark.parametrize(
    ("template", "message"),
    [
        ('"{a} | {a..b}"', "THE | THE  dogs"),
        ('"{b.lemma} {a.lex} {b.capitalised}"', "dog the Dogs"),
        ('"{b.nbr}/{a.nbr}."', "plural/."),
        ('"{b as sin}"', "dog"),
        ('"say" "{fix}"', "say cats"),
        (r'"\"\u00e9\\"', '"é\\'),
    ],
)
def test_templates(load, template, message):
    (issue,) = load(f'check c "" [ /a b:{{noun}}/ => Replace(b, "cats") message {template} ]').check("THE  dogs")
    assert issue.message == message


def test_quoted_words_are_related(load):
    (issue,) = load('check c "" [ /a b:{noun}/ => Replace(b) message "{a}" ]').check("the dog")
    assert issue.related == ((0, 3),)


def test_category_and_picky(load):
    rule = 'check c "Said" style picky [ /a:{noun}/ => Replace(a) message "m" ]'
    assert load(rule).check("dog") == []
    assert load(rule).rules["c"].description == "Said"
    assert [issue.category for issue in load(rule, picky=True).check("dog")] == ["style"]


def test_the_weight_is_the_score_and_the_surest_issue_stands(load):
    case = '/a:{{noun}}/ => Replace(a) message "{0}" weight {0}'
    assert load(f'check c "" [ {case.format(-1)} ]').check("dog") == []
    (issue,) = load(f'check c "" [ {case.format(0)} {case.format(2)} {case.format(1)} ]').check("dog")
    assert (issue.message, issue.confidence) == ("2", 0.881)


def test_examples(load):
    rule = """check c "" [ /a:{noun}/ unless /a:{plu}/ known correct "dogs" => Delete(a) message "m"
        faulty "a [dog > cat] [b >]" ]"""
    faulty, correct = load(rule).rules["c"].examples
    assert (faulty.text, faulty.faults, faulty.place.line) == ("a dog b", (Fault(2, 5, "cat"), Fault(6, 7, "")), 2)
    assert (correct.kind, correct.known_to_fail, faulty.known_to_fail) == ("correct", True, False)
