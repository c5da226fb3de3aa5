"""`python -m transducer` is the `greffe` command."""

from transducer.frontends.cli import main

if __name__ == "__main__":
    main(prog_name="greffe")
