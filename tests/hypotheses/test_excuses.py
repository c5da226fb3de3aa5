import pytest

from transducer.morphology.tokenizer import Tokenizer
from transducer.pack import Pack


@pytest.fixture(scope="module")
def alarms(speller):
    tokenizer = Tokenizer(Pack.find(), speller.lexicon)

    def run(text):
        tokens = tokenizer.tokens(text)
        entries = [speller.lexicon.analyse(token, at == 0) for at, token in enumerate(tokens)]
        return [tokens[at].text for at in sorted(speller.misspelt(tokens, entries))]

    return run


@pytest.mark.parametrize(
    "text",
    [
        "Nous avons dîné chez Mme Kerbrat avec Tadeusz Wozniacki.",
        "Okonkwo est arrivé hier.",
        "La DRAAF et les CPTS ont répondu.",
        "Appelez getUserName ou max_size, puis lisez https://example.org/pagge.",
        "Le four consomme 3 kWh et pèse 12 kgf.",
        "Ce gel antipoussière est recongelable, et il faut le redébrancher.",
        "Elle fredonnait « the winner takes it all » sous la douche.",
        "Il a lu « a natural language for everyone » hier.",
        "Le framework est prêt.",
        "Cette couche glycoépithéliale réagit fluorescemment.",
        "Ce discours bibliocratique plaît aux électeurs quimperiens.",
        "Il faut forwarder la config ortho.",
        "Lancez rsinc --delete, puis réglez tiemout=3 et appelez afiche().",
        "La méthode clockspeed ouvre une checkbutton.",
        "Elle étudie S. cerevisiae et Quercus pubescentus.",
        "Cliquez sur le button.",
        "Lancez la commande rsinc.",
        "Il a écrit привет au tableau.",
    ],
)
def test_quiet(alarms, text):
    assert alarms(text) == []


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Son language est soutenu.", "language"),
        ("Il est parmis nous.", "parmis"),
        ("Le train est en retrad.", "retrad"),
        ("Voici un qsdfghj.", "qsdfghj"),
        ("Lancez la commande suivente.", "suivente"),
        ("Il faut reflechir.", "reflechir"),
        ("Malheuresement, il pleut.", "Malheuresement"),
        ("Elle habite à Toulouze.", "Toulouze"),
        ("Il revient d'allemagne.", "allemagne"),
        ("Voici un mini-jardinn.", "mini-jardinn"),
    ],
)
def test_alarm(alarms, text, word):
    assert alarms(text) == [word]
