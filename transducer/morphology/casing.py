"""Upper and lower case."""


def capitalise(word: str) -> str:
    return word[:1].upper() + word[1:]


def match_case(model: str, word: str) -> str:
    """`word` with the capitals of `model`: all of them, the first, or only its own."""
    if model.isupper() and sum(map(str.isalpha, model)) > 1:
        return word.upper()
    return capitalise(word) if model[:1].isupper() else word
