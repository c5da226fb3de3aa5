"""Shows the interpreter at work: the forests after each word, and the rules that built them."""

from collections.abc import Iterator, Sequence

from transducer.language.compiling.signature import Signature
from transducer.morphology.tokens import Token
from transducer.parsing.interpreter import Interpreter
from transducer.parsing.parser import Parser
from transducer.parsing.tree import Tree
from transducer.parsing.words import Words
from transducer.terms.printing import show_sort
from transducer.workbench.drawing.terminal import printable
from transducer.workbench.places import show_place

MAX_FORESTS = 4


def trace(parser: Parser, tokens: Sequence[Token]) -> str:
    """An account of the best few forests after each word of a sentence."""
    lines: list[str] = []

    def observe(words: Words, index: int, interpreter: Interpreter) -> None:
        if index == 0 and lines:
            lines.append("no whole tree, or only by the last resort: again, with a wider beam")
        lines.append(f"{index + 1}. {words.tokens[index].text}")
        kept = interpreter.forests()
        for forest in kept[:MAX_FORESTS]:
            trees = "  ".join(bracketed(tree, parser.grammar.signature) for tree in forest)
            lines.append(f"  {sum(tree.cost for tree in forest):6.1f}  {trees}")
            lines.extend(f"            {step}" for step in _steps(forest[-1], index))
        if len(kept) > MAX_FORESTS:
            lines.append(f"          and {len(kept) - MAX_FORESTS} more")

    parser.parse_tokens(tokens, observe)
    return "\n".join(map(printable, lines))


def bracketed(tree: Tree, signature: Signature) -> str:
    """A tree in the notation of a rule's result, with the category of its root: `((Le) chat:noun)`."""
    category = show_sort(tree.category, signature.hierarchy)
    return f"({_inside(tree, f':{category}')})"


def _inside(tree: Tree, suffix: str = "") -> str:
    index = tree.reading.index
    left = ", ".join(_inside(it) for it in tree.dependents if it.start < index)
    right = ", ".join(_inside(it) for it in tree.dependents if it.start > index)
    return " ".join(filter(None, [left and f"({left})", tree.reading.entry.form + suffix, right and f"({right})"]))


def _steps(tree: Tree, index: int) -> Iterator[str]:
    """The links that only the word at `index` made possible: those to it, and those down the right edge."""
    for dependent, governor in sorted(tree.walk(), key=lambda pair: -pair[0].reading.index):
        if governor and dependent.rule and (governor.reading.index == index or dependent.end == index + 1):
            link = f"{governor.reading.typed} -{dependent.label}-> {dependent.reading.typed}"
            yield f"{link}  by {dependent.rule.name}, {show_place(dependent.rule.place)}"
