"""What a project's settings add to a reader's own knowledge of markup."""

from typing import NamedTuple


class Macros(NamedTuple):
    """Names of LaTeX commands and environments."""

    prose: tuple[str, ...] = ()
    code: tuple[str, ...] = ()


NO_MACROS = Macros()
