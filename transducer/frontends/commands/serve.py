"""`greffe serve`."""

from pathlib import Path
from threading import Thread
from typing import Any
from urllib.parse import urlsplit

import click

from transducer.documents.processes import MAX_WORKERS
from transducer.documents.settings import Settings
from transducer.frontends.commands.options import Setup, config_option, parser_options

_POSITIVE = click.IntRange(min=1)


def _origins(context: click.Context, parameter: click.Parameter, values: tuple[str, ...]) -> list[str]:
    """Browsers send an origin in exactly one form, and any other would silently match nothing."""
    origins = [value.rstrip("/").lower() for value in values]
    for origin in origins:
        try:
            parts = urlsplit(origin)
        except ValueError as error:
            raise click.BadParameter(str(error)) from error
        if origin != "*" and origin != f"{parts.scheme}://{parts.netloc}":
            raise click.BadParameter(f"{origin!r} is not '*' or an origin such as https://example.org")
    return origins


@click.command(context_settings={"show_default": True})
@click.option("--host", default="127.0.0.1", metavar="ADDRESS", help="Where to listen; 0.0.0.0 for the whole network.")
@click.option("--port", type=click.IntRange(0, 65535), default=8081, metavar="N", help="0 for any free port.")
@click.option(
    "--workers", type=click.IntRange(1, MAX_WORKERS), default=1, metavar="N", help="Processes that check texts."
)
@click.option(
    "--allow-origin",
    multiple=True,
    callback=_origins,
    metavar="ORIGIN",
    help="Let pages of this origin, or of any with '*', use the API. May be repeated.",
)
@click.option("--max-length", type=_POSITIVE, default=200_000, metavar="N", help="Characters in a text.")
@click.option(
    "--timeout",
    type=click.FloatRange(0, 86_400, min_open=True),
    default=60,
    metavar="SECONDS",
    help="Time for a request.",
)
@click.option("--queue", type=_POSITIVE, default=128, metavar="N", help="Requests under way or waiting.")
@click.option("--open", "opens", is_flag=True, help="Open the page in the browser.")
@config_option
@parser_options
def serve(host: str, port: int, workers: int, allow_origin: list[str], setup: Setup, **options: Any) -> None:
    """Serve LanguageTool's HTTP API, and an editor for the browser."""
    from transducer.frontends.http import server
    from transducer.frontends.http.guards import Limits

    settings = setup.over(Settings.load(options["config"]) if options["config"] else Settings.discover(Path()))
    limits = Limits(options["max_length"], options["timeout"], options["queue"])
    with server.listen(host, port) as listener:
        reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        address = f"http://{f'[{reachable}]' if ':' in host else reachable}:{listener.getsockname()[1]}/"

        def announce() -> None:
            click.echo(f"Greffe is ready. Editor: {address}  API: {address}v2  (Ctrl-C stops it)")
            if options["opens"]:
                # A browser may hold the caller until it has the page, so the server must not wait for it.
                Thread(target=_open_browser, args=[address], daemon=True).start()

        server.run(listener, address, settings, workers, limits, allow_origin, announce)


def _open_browser(address: str) -> None:
    import webbrowser

    if not webbrowser.open(address):
        click.echo(f"greffe: no browser was found; open {address} yourself", err=True)
