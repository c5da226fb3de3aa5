"""markdown-it holds all the tokens of a text at once, so a limit on their number bounds its memory."""

from markdown_it.token import Token

from transducer.errors import GreffeError

MAX_TOKENS = 1_000_000


class Tokens(list[Token]):
    def append(self, token: Token) -> None:
        if len(self) >= MAX_TOKENS:
            raise GreffeError(f"the Markdown has more than the limit of {MAX_TOKENS:,} pieces of markup; split it")
        super().append(token)
