"""The first promise: a program or a script that was written for the release keeps working."""

import runpy
from importlib import import_module
from pathlib import Path

import click
import pytest

from transducer.frontends import cli, ispell

HERE = Path(__file__).parent
RELEASED_FLAGS = dict(line.split(":") for line in (HERE / "commands.txt").read_text(encoding="utf-8").splitlines())
TRAINING_EXTRAS = {"ranker": "torch", "lexicon": "wordfreq", "spelling": "wordfreq"}


def test_a_program_that_uses_every_public_name(capsys):
    runpy.run_path(str(HERE / "program.py"), run_name="__main__")
    assert capsys.readouterr().out == "done\n"


def command_named(name):
    program, *words = name.split()
    if program == "python":
        if extra := TRAINING_EXTRAS.get(words[1].removeprefix("transducer.training.")):
            pytest.importorskip(extra)
        module = import_module(words[1])
        return (import_module(f"{words[1]}.__main__") if hasattr(module, "__path__") else module).main
    command = {"greffe": cli.main, "greffe-ispell": ispell.main}[program]
    for word in words:
        command = command.get_command(None, word)
    return command


def flags_of(command):
    for option in command.params:
        for flag in option.opts + option.secondary_opts:
            yield flag
            if isinstance(option.type, click.Choice):
                yield from (f"{flag}={choice}" for choice in option.type.choices)


@pytest.mark.parametrize("name", RELEASED_FLAGS)
def test_a_command_keeps_its_flags(name):
    assert set(RELEASED_FLAGS[name].split()) - set(flags_of(command_named(name))) == set()
