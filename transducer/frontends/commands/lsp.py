"""`greffe lsp`."""

import sys

import click


@click.command()
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)  # some editors always pass it
def lsp() -> None:
    """Run the language server on standard input and output.

    An editor starts this command. Each file follows the settings of its project.
    """
    from transducer.frontends.lsp.server import create_server

    server = create_server()
    with open(sys.stdout.fileno(), "wb", closefd=False) as output:  # pygls closes what it is given
        server.start_io(stdout=output)
    sys.exit(server.exit_status)
