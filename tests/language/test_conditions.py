import pytest

TEXT = "the big dog eats bones and barks"


@pytest.mark.parametrize(
    ("condition", "words"),
    [
        ("v:{verb} -nsubj-> x", "dog"),
        ("x <-nsubj- {verb}", "dog"),
        ("v -nsubj|obj-> x", "dog bones"),
        ('v:{"dog"} -> x', "the big"),
        ('v:{"the"} <- x', "dog"),
        ('v:{"eats"} -conj*-> x', "eats barks"),
        ('v:{"eats"} -conj|cc+-> x', "and barks"),
        ('v:{"eats"} -conj|cc?-> x', "eats barks"),
        ('v:{"and"} <-cc|conj+- x', "eats barks"),
        ('v:{"the"} <-* x', "the dog eats"),
        ("a:{adj} x", "dog"),
        ("x a:{adj}", "the"),
        ("a:{det} ..1 x", "big dog"),
        ("a:{det} .. x:{verb}", "eats barks"),
        ("x:{noun}, x -det-> d, d .. x", "dog"),
        ("x:{noun}, x -det-> d, d ..0 x", ""),
        ("{adj} x:{noun} <-nsubj- {sin}", "dog"),
        ("x:{noun}, not x -det-> {}", "bones"),
        ("x:{verb}, not (x -> n, n:{noun plu})", "barks"),
        ("n:{noun}, n -det-> x or (n:{plu}, n <-obj- x)", "the eats"),
        ("x:{noun}, y:{noun}, x != y, y:{plu}", "dog"),
        ("x:{verb}, subject(x, {<dog>})", "eats barks"),
        ('v:{"barks"}, subject(v, x)', "dog"),
        ("x:{noun}, Unif(x.nbr, plu)", "bones"),
        ("x:{noun}, Unif(x.nbr, {sin; plu})", "dog bones"),
        ("x <- v:{verb}, x:{N}, Unif(Unif(x.nbr, v.nbr), sin)", "dog"),
        ("x:{}, Unif(x, [UL(cat => noun; nbr => plu)])", "bones"),
        ('x:{}, Unif(x.lemma, "bone") or Unif(x.lex, "eats")', "eats bones"),
        ("x:{det; noun}, Is(x.nbr, plu)", "bones"),
        ("v:{verb} -> x, Clash(v, x, nbr)", "bones"),
        # A later description is asked early, but not of another word that had the same name.
        ('v:{"eats"} ..3 x, x:{noun}', "bones"),
        ('v:{"eats"}, not v x, x:{det}', ""),
        ('v:{"eats"}, v x or v:{noun}, x:{det}', "the"),
    ],
)
def test_conditions(found, condition, words):
    assert found(condition, TEXT) == words


def test_a_link_stands_for_its_subtypes(found):
    passive = "subject [ (1:{N}, 2:{verb}) => ((1 as nsubj:pass) 2) ]"
    assert found("v -nsubj-> x", "Rex barks", passive) == "Rex"
    assert found("v -nsubj:pass-> x", "Rex barks") == ""


def test_reading_sees_what_the_parser_did_not_choose(found):
    assert found("x:{verb}, Reading(x, {noun})", "dogs bark and eat") == "bark"


def test_word_looks_a_text_up(issues):
    case = '/a b, Word("{a}-{b}", w), w:{noun}/ => Replace(a..b, "{w}")'
    assert issues(case, "Rex eats the big hot dog") == [("hot dog", "hot-dog")]


def test_proposed_is_the_word_that_the_parser_took(checker, tmp_path):
    rule = 'check p "" [ /x:{"a"}, Proposed(x, p), p:{prep}/ => Replace(x, "{p}") message "m" weight 99 ]'
    (tmp_path / "p.rules").write_text(rule)
    found = checker.replace(rules=tmp_path / "p.rules").check("Elle a offert des fleurs a sa mère.")
    assert [(it.start, it.replacements) for it in found if it.rule == "p"] == [(25, ("à",))]
