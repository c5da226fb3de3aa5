"""`greffe lsp`."""

import click


@click.command()
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)  # some editors always pass it
def lsp() -> None:
    """Run the language server on standard input and output.

    An editor starts this command. Each file follows the settings of its project.
    """
    from transducer.frontends.lsp.server import create_server

    create_server().start_io()
