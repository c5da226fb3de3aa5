"""The `greffe` command: a table of lazily imported commands, and the ways a run can end."""

import os
import sys
from importlib import import_module
from typing import Any

import click

from transducer.documents.processes import tune
from transducer.errors import GreffeError
from transducer.frontends.terminal import complain, prepare_streams
from transducer.frontends.version import compiled_parts, version

COMMANDS = (
    "check",
    "grep",
    "hypertag",
    "lsp",
    "parse",
    "realize",
    "review",
    "rewrite",
    "rules",
    "serve",
    "spell",
    "transplant",
    "words",
)
"""Each is the function of that name, in the module of that name under commands/."""

COULD_NOT_RUN = 2
# What a shell reports for a process ended by SIGINT and by SIGPIPE.
INTERRUPTED = 130
PIPE_CLOSED = 141


class Commands(click.Group):
    def __call__(self, *arguments: Any, **options: Any) -> Any:
        """The way in of the program itself."""
        tune()
        return super().__call__(*arguments, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"transducer.frontends.commands.{cmd_name}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        prepare_streams()
        if os.environ.get("NO_COLOR"):
            ctx.color = False
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except GreffeError as error:
            complain(error)
            ctx.exit(COULD_NOT_RUN)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)
        except BrokenPipeError:
            _discard_output()
            ctx.exit(PIPE_CLOSED)
        except OSError as error:
            complain(GreffeError(f"{error.filename or 'input or output failed'}: {error.strerror or error}"))
            _discard_output()
            ctx.exit(COULD_NOT_RUN)
        except (click.ClickException, click.exceptions.Exit, click.Abort):
            raise
        except Exception as bug:  # Python would exit with 1, which here means "checked, and there are issues"
            sys.excepthook(type(bug), bug, bug.__traceback__)
            ctx.exit(COULD_NOT_RUN)


def _discard_output() -> None:
    """Python flushes standard output once more as it exits, and would report the same failure."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def _show_version(ctx: click.Context, _option: click.Parameter, wanted: bool) -> None:
    if wanted:
        click.echo(f"greffe {version()}\n{compiled_parts()}")
        ctx.exit()


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.option("--version", is_flag=True, expose_value=False, callback=_show_version, help="Show the version and exit.")
def main() -> None:
    """Check French grammar and spelling, and explain each error from a dependency tree."""
