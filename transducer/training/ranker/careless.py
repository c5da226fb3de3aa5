"""Sentences as pupils and people in a hurry write them: no commas, no capital, and clauses run together.

These are not errors for the ranker to find. It must read through them, and still find the words and the tree.
"""

from collections.abc import Sequence

from transducer.morphology.lexicon import Lexicon
from transducer.morphology.tokens import Token
from transducer.training.ranker.supertags import Node

RUN_ON_LABEL = "parataxis"


def unpunctuated(tokens: Sequence[Token]) -> list[Token]:
    return [token for token in tokens if token.kind != "punct"]


def uncapitalised(tokens: Sequence[Token], lexicon: Lexicon) -> list[Token]:
    """The sentence without its opening capital, unless its first word is a name."""
    if not tokens or not lexicon.lookup(lower := tokens[0].form.lower()):
        return list(tokens)
    return [tokens[0]._replace(text=lower, form=lower), *tokens[1:]]


def unpunctuated_tree(nodes: Sequence[Node]) -> list[Node]:
    """The tree without the punctuation marks that govern nothing."""
    governors = {node.governor for node in nodes}
    kept = [k for k, node in enumerate(nodes, 1) if node.token.kind != "punct" or k in governors or not node.governor]
    places = {old: new for new, old in enumerate([0, *kept])}
    return [nodes[k - 1]._replace(governor=places[nodes[k - 1].governor]) for k in kept]


def run_on_tree(first: Sequence[Node], second: Sequence[Node], lexicon: Lexicon) -> list[Node]:
    """Two trees as one sentence, where the second root depends on the first."""
    root = next(k for k, node in enumerate(first, 1) if not node.governor)
    joined = list(first)
    for node, token in zip(second, uncapitalised([node.token for node in second], lexicon), strict=True):
        if node.governor:
            joined.append(node._replace(token=token, governor=node.governor + len(first)))
        else:
            category, _, _, *arguments = node.supertag.split()
            supertag = " ".join([category, RUN_ON_LABEL, "<", *arguments])
            joined.append(node._replace(token=token, governor=root, label=RUN_ON_LABEL, supertag=supertag))
    return joined
