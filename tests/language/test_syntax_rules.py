import pytest

from transducer import GreffeError

ALONE = "".join(f"disable {name}\n" for name in ("determiner", "epithet", "subject", "object", "coordination", "stop"))


@pytest.fixture
def links(load):
    def links(rules, text):
        (sentence,) = load(ALONE + rules).parse(text)
        return " ".join(f"{it.label}({it.governor.token.text},{it.token.text})" for it in sentence.nodes if it.governor)

    return links


def test_a_link_without_a_label_is_dep_and_of_several_labels_the_first_is_taken(links):
    assert links("r [ (1:{det}, 2:{N}) => ((1) 2) ]", "the dog") == "dep(dog,the)"
    assert links("r [ (1:{det}, 2:{N}) => (1 (2 as obj|det)) ]", "the dog") == "obj(the,dog)"


def test_a_rule_may_take_three_trees(links):
    assert links("r [ (1:{N}, 2:{coco}, 3:{N}) => ((1) 2 (3)) ]", "dog and cat") == "dep(and,dog) dep(and,cat)"


def test_the_edge_and_a_run_describe_all_dependents(links):
    rules = """
        a [ (1:{adj; det}, 2:{N}) => ((1) 2) ]
        b [ ((0, $F:{adj}) 1:{N}, 2:{verb}) => ((($F) 1 as nsubj) 2) ]"""
    assert links(rules, "big hot dogs eat") == "dep(dogs,big) dep(dogs,hot) nsubj(eat,dogs)"
    assert "dep(dogs,the) nsubj" not in links(rules, "the dogs eat")


def test_a_result_may_move_a_dependent(links):
    rules = """
        a [ (1:{verb}, 2:{adj}) => (1 (2)) ]
        b [ (1:{verb} (2:{adj}, 0), 3:{N}) => (1 ((2 as amod) 3 as obj)) ]"""
    assert links(rules, "eats big bones") == "amod(bones,big) obj(eats,bones)"


def test_the_forest_narrows_a_word(found):
    assert found("x:{plu}", "the sheep", ALONE + "r [ (1:{det}, 2:{noun plu}) => ((1) 2) ]") == "sheep"


def test_unif_narrows_or_stops_the_rule(found, links):
    rule = "r [ (1:{det}, 2:{N}) => ((1) 2); Unif(1.nbr, 2.nbr) ]"
    assert found("x:{noun plu}", "these sheep", ALONE + rule) == "sheep"
    assert links(rule, "these dog") == ""


def test_assign_overwrites(found):
    assert found("x:{plu}", "the dog", ALONE + "r [ (1:{det}, 2:{N}) => ((1) 2); ASSIGN(2.nbr, plu) ]") == "dog"


@pytest.mark.parametrize(("bonus", "label"), [("prior -1", "det"), ("prior 1", "amod"), ("weight 1", "amod")])
def test_priors_and_weights_choose_between_rules(links, bonus, label):
    rules = f"a [ (1:{{det}}, 2:{{N}}) => ((1 as det) 2) ] b [ (1:{{det}}, 2:{{N}}) => ((1 as amod) 2) {bonus} ]"
    assert links(rules, "the dog") == f"{label}(dog,the)"


@pytest.mark.parametrize(("per_word", "governor"), [("-1", "bones"), ("1", "eats")])
def test_per_word_prices_distance(links, per_word, governor):
    rules = f"""
        a [ (1:{{verb}}, 2:{{N}}) => (1 (2)) ]
        b [ (1:{{verb; N}}, 2:{{adj}}) => (1 (2 as amod)) prior 0 per-word {per_word} ]"""
    assert links(rules, "eats bones big") == f"dep(eats,bones) amod({governor},big)"


def test_a_loop_stops_with_the_names_of_its_rules(links):
    rules = "up [ (1:{N sin}) => (1); ASSIGN(1.nbr, plu) ]\ndown [ (1:{N plu}) => (1); ASSIGN(1.nbr, sin) ]"
    with pytest.raises(GreffeError, match=r"mine.rules:8:1: these rules loop on 'dog': up, down"):
        links(rules, "dog")
