import marisa_trie
import pytest

from transducer.errors import GreffeError
from transducer.morphology.casing import match_case
from transducer.morphology.entry import Entry
from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokenizer import Tokenizer


def test_one_entry_for_each_lemma_and_category(lexicon):
    features = {"present", "subj_present", "p1", "p2", "p3", "sin", "plu"}
    assert [(e.lemma, e.category, e.tags & features) for e in lexicon.lookup("mange")] == [
        ("manger", "finite", {"present", "subj_present", "p1", "p3", "sin"}),
        ("manger", "imperative", {"p2", "sin"}),
    ]


@pytest.mark.parametrize(
    "case",
    [
        "est finite",
        "a finite",
        "pas adv",
        "son poss_det",
        "la article",
        "été pastp",
        "sous prep",
        "car coco",
        "on subj_clitic",
    ],
)
def test_the_commonest_reading_comes_first_and_is_free(lexicon, case):
    form, category = case.split()
    first, *others = lexicon.lookup(form)
    assert (first.category, first.cost) == (category, 0)
    assert all(other.cost > 1 for other in others)


@pytest.mark.parametrize(
    ("form", "category", "tags"),
    [
        ("chevaux", "noun", "mas plu p3"),
        ("élèves", "noun", "plu p3"),
        ("kilohertz", "noun", "mas p3"),
        ("prix", "noun", "mas p3"),
        ("enseignante", "noun", "fem sin p3"),
        ("hibou", "noun", "mas sin p3 aspirated"),
        ("coût", "noun", "mas sin p3 classical"),
        ("chainon", "noun", "mas sin p3 reformed"),
        ("Italie", "propn", "fem sin p3 place"),
        ("Julie", "propn", "fem sin p3 first_name"),
        ("ses", "poss_det", "plu"),
        ("douze", "num", "plu"),
        ("-t-elle", "subj_clitic", "fem sin p3 inverted"),
        ("évanouies", "pastp", "fem plu pronominal only_pronominal aux_etre"),
    ],
)
def test_tags(reading, form, category, tags):
    assert reading(form, category).tags == set(tags.split())


@pytest.mark.parametrize(
    ("form", "category", "wanted", "first"),
    [
        ("mangé", "pastp", "present p3 plu", "mangent"),
        ("peut", "finite", "present p1 sin", "peux"),
        ("œil", "noun", "plu", "yeux"),
        ("belle", "adj", "mas sin", "beau"),
        ("les", "article", "fem sin", "la"),
        ("au", "prep_det", "fem", "à la"),
        ("sa", "poss_det", "plu", "ses"),
        ("il", "subj_clitic", "fem plu", "elles"),
        ("celle", "dem_pron", "mas plu", "ceux"),
    ],
)
def test_generation(lexicon, reading, form, category, wanted, first):
    paradigm = lexicon.paradigm(reading(form, category))
    assert next(entry.form for entry in paradigm if entry.tags >= set(wanted.split())) == first


@pytest.mark.parametrize(
    ("text", "lemma", "category", "tags"),
    [
        ("Les", "le", "article", "plu"),
        ("Ecoles", "école", "noun", "fem plu p3"),
        ("DEJA", "déjà", "adv", ""),
        ("ET", "et", "coco", ""),
        ("soeurs", "sœur", "noun", "fem plu p3"),
        ("1", "1", "num", "digits sin"),
        ("12", "12", "num", "digits plu"),
        ("1re", "1re", "adj", "digits ordinal fem sin"),
        ("client·e·s", "client·e·s", "noun", "inclusive plu p3"),
        ("fichier(s)", "fichier(s)", "noun", "inclusive p3"),
        ("ex-boulangères", "ex-boulanger", "noun", "fem plu p3"),
        ("trois-cent-douze", "trois-cent-douze", "num", "plu"),
        ("wagon-bibliothèque", "wagon-bibliothèque", "noun", "p3"),
        (";", ";", "punct", ""),
    ],
)
def test_analysis(lexicon, tokenizer, text, lemma, category, tags):
    (token,) = tokenizer.tokens(text)
    assert lexicon.analyse(token, True)[0][1:] == (lemma, category, set(tags.split()), 0)


@pytest.mark.parametrize("text", ["ecole", "Zorglubien", "mAison", "anti-zorglub", "www.exemple.org", "a" * 500])
def test_unknown_words_have_no_reading(lexicon, tokenizer, text):
    assert lexicon.analyse(tokenizer.tokens(text)[0], False) == ()


def test_a_capital_makes_a_name_only_in_mid_sentence(lexicon, tokenizer):
    (token,) = tokenizer.tokens("Tabouret")
    assert {entry.category for entry in lexicon.analyse(token, True)} == {"noun"}
    assert {entry.category for entry in lexicon.analyse(token, False)} == {"noun", "propn"}


def test_a_prefixed_compound_inflects(lexicon, tokenizer):
    entry = lexicon.analyse(tokenizer.tokens("mini-chevaux")[0], True)[0]
    assert {form.form for form in lexicon.paradigm(entry)} == {"mini-cheval", "mini-chevaux"}


def test_frequencies(lexicon):
    assert 8 > lexicon.zipf("de") > lexicon.zipf("maison") > lexicon.zipf("maisonnette") > lexicon.zipf("maisonx") == 0


@pytest.mark.parametrize(("model", "cased"), [("le", "état"), ("Le", "État"), ("LE", "ÉTAT"), ("L'", "État")])
def test_match_case(model, cased):
    assert match_case(model, "état") == cased


def test_a_pack_of_text_files_alone(small_pack):
    pack = small_pack({"a.words": '# Dogs\ndog dog noun sin\ndogs\tdog\tnoun\tplu\t0.5\n"hot dog" "hot dog" noun\n'})
    lexicon = Lexicon(pack)
    assert list(lexicon.forms()) == ["dog", "dogs", "hot dog"]
    assert lexicon.paradigm(lexicon.lookup("dog")[0])[1] == Entry("dogs", "dog", "noun", frozenset({"plu"}), 0.5)
    sentences = Tokenizer(pack, lexicon).sentences("Dogs don't. A dog")
    assert [[token.text for token in tokens] for tokens in sentences] == [["Dogs", "don't", "."], ["A", "dog"]]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.words", "\ndog dog", r"a\.words:2:1: expected a form, a lemma and a category"),
        ("a.words", "dog dog noun -1", r"a\.words:1:14: a cost is a number"),
        ("words.marisa", "not a trie", "is not a compiled word list"),
        ("morphology.toml", "name = ", r"morphology\.toml: is not valid TOML: Invalid value"),
        ("morphology.toml", "[kinds]\nnumber = 3", r"kinds\.number must be a string"),
        ("morphology.toml", "[inclusive]\npattern = '('", r"inclusive\.pattern is not a regular expression"),
    ],
)
def test_faulty_packs(small_pack, name, text, message):
    with pytest.raises(GreffeError, match=message):
        Lexicon(small_pack({name: text}))


def test_another_format_is_refused(small_pack):
    pack = small_pack({})
    marisa_trie.Trie(["\x02\t99"]).save(str(pack.lexicon / "words.marisa"))
    with pytest.raises(GreffeError, match="has format 99; this Greffe reads format 1"):
        Lexicon(pack)


def test_a_compound_that_inflects_inside_has_both_numbers(lexicon):
    assert {entry.form for entry in lexicon.paradigm(lexicon.lookup("coffre-fort")[0])} == {
        "coffre-fort",
        "coffres-forts",
    }


def test_a_wrongly_inflected_compound_leads_to_the_listed_ones(lexicon):
    assert {entry.form for entry in lexicon.listed_compounds("arc-en-ciels")} == {"arc-en-ciel", "arcs-en-ciel"}
    assert lexicon.listed_compounds("table-nuage") == []
