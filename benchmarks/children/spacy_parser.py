"""As greffe_parser.py, for the spaCy model that the argument names. It needs nothing but spaCy.

spaCy runs at its best: in batches, without the parts that no score needs, and told like Greffe where sentences end.
It keeps « du » as one word where the treebanks have two, so contractions are split afterwards, off the clock.
"""

import json
import sys
import time
from itertools import accumulate

CONTRACTIONS = {
    "au": ("à", "le"),
    "aux": ("à", "les"),
    "du": ("de", "le"),
    "des": ("de", "les"),
    "auquel": ("à", "lequel"),
    "auxquels": ("à", "lesquels"),
    "auxquelles": ("à", "lesquelles"),
    "duquel": ("de", "lequel"),
    "desquels": ("de", "lesquels"),
    "desquelles": ("de", "lesquelles"),
}


def one_sentence(doc):
    for token in doc:
        token.is_sent_start = token.i == 0
    return doc


def parts(token):
    """An article such as the « des » of « des amis » is no contraction."""
    is_article = token.pos_ == "DET" and token.lower_.startswith("d")
    return (token.text,) if is_article else CONTRACTIONS.get(token.lower_, (token.text,))


def conllu(doc):
    tokens = [token for token in doc if not token.is_space]
    firsts = accumulate((len(parts(token)) for token in tokens), initial=1)
    first_of = {token.i: first for token, first in zip(tokens, firsts, strict=False)}
    # The word that bears a token's links: the pronoun of « auquel », the preposition of « au ».
    top_of = {it.i: first_of[it.i] + (len(parts(it)) == 2 and "quel" in it.lower_) for it in tokens}
    root = next((token for token in tokens if token.head.i == token.i), tokens[0])
    rows = []
    for token in tokens:
        first, forms = first_of[token.i], parts(token)
        governor = token.head.i if token.head.i in top_of and token.head.i != token.i else root.i
        head, label = (0, "root") if token.i == root.i else (top_of[governor], token.dep_.replace("ROOT", "dep"))
        if len(forms) == 1:
            rows.append((first, token.text, token.pos_, head, label))
            continue
        rows.append((f"{first}-{first + 1}", token.text, "_", "_", "_"))
        if top_of[token.i] > first:
            rows += [(first, forms[0], "ADP", first + 1, "case"), (first + 1, forms[1], "PRON", head, label)]
        else:
            rows.append((first, forms[0], "ADP", head, "case" if label == "det" else label))
            if label == "fixed" and token.head.dep_ == "case":  # « près du mur »
                head = top_of.get(token.head.head.i, head)
            rows.append((first + 1, forms[1], "DET", head or first, "det"))
    return "".join("{}\t{}\t_\t{}\t_\t_\t{}\t{}\t_\t_\n".format(*row) for row in rows) + "\n"


if __name__ == "__main__":
    import spacy

    lines, pipeline = json.load(sys.stdin), spacy.load(sys.argv[1], exclude=["ner", "lemmatizer", "senter"])
    began = time.perf_counter()
    docs = list(pipeline.pipe(one_sentence(pipeline.make_doc(line)) for line in lines))
    seconds = time.perf_counter() - began
    json.dump({"trees": [conllu(doc) for doc in docs], "seconds": seconds}, sys.stdout)
