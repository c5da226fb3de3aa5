"""Measures the installed Greffe beside its peers, and prints the tables of docs/benchmarks.md. For Linux.

This is a script and no package, so that the root of the checkout stays off the path, where it would hide a wheel.
Each section has a process of its own: none warms the caches of the next, and one that fails stops no other.
"""

import argparse
import subprocess
import sys
import time
from dataclasses import fields
from importlib import import_module
from pathlib import Path

from harness.errors import Unmeasured
from harness.peers import CHECKERS
from harness.setting import Setting

SECTIONS = {
    "machine": "the hardware, and which Greffe is measured",
    "grammar": "precision, recall and false alarms, beside the peers",
    "reliability": "the share of right fixes in each band of confidence",
    "witnesses": "the same for the rules alone and the ranker alone",
    "spelling": "suggestions, beside the peers and Hunspell",
    "speed": "words a second and memory on correct sentences, beside the peers",
    "document": "the same on a document of 100,000 words, beside an earlier release",
    "everyday": "the same on text full of errors, beside an earlier release",
    "startup": "the time to a first answer, beside grammalecte-cli",
    "rules": "loading and editing rules, and the links that they can build",
    "scale": "time and memory from 100,000 to 1,000,000 words",
    "lsp": "the language server while someone types",
    "http": "the HTTP server under load",
    "endurance": "the HTTP server's memory over 20 minutes of steady load",
    "parsing": "accuracy, robustness and speed, beside spaCy",
    "supertags": "the ranker's supertags at several β",
    "lexicon": "tokens, sentences and readings",
    "realization": "from trees to sentences",
    "rewriting": "a subject put in the other number and back",
    "transplant": "a Spanish pack from aligned sentences",
    "decoding": "guessing encodings and languages",
    "formats": "time and memory of the readers of documents",
    "capitals": "text typed in capitals",
}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__.partition("\n")[0],
        epilog="sections:\n" + "\n".join(f"  {name:13}{what}" for name, what in SECTIONS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("data", type=Path, metavar="DATA", help="the folder that holds errors/, text/ and treebanks/")
    add("sections", nargs="*", metavar="SECTION", help="all by default")
    add("--skip", action="append", default=[], metavar="SECTION", help="leave a section out; may be repeated")
    add("--quick", action="store_true", help="small samples, to try the command: the figures mean little")
    add("--misses", action="store_true", help="list the misses of lexicon, realization and rewriting on stderr")
    add("--scorer", type=Path, metavar="FILE", help="by default score.py, beside DATA")
    add("--spacy-python", default=sys.executable, metavar="FILE", help="the Python that has spaCy; by default this one")
    add("--release-python", metavar="FILE", help="a Python in which an earlier release of Greffe is installed")
    add("--without", action="append", default=[], choices=[*CHECKERS, "hunspell"], help="leave a slow peer out")
    add("--repeats", type=int, choices=range(1, 10), metavar="N", help="runs of each timing; 3 by default, 1 if quick")
    options = parser.parse_intermixed_args()
    for name in [*options.sections, *options.skip]:
        if name not in SECTIONS:
            parser.error(f"no section '{name}'; choose among {', '.join(SECTIONS)}")
    if not options.data.is_dir():
        parser.error(f"{options.data}: no such folder")
    options.scorer = options.scorer or options.data.resolve().parent / "score.py"
    options.repeats = options.repeats or (1 if options.quick else 3)
    return options


def run_here(name: str, setting: Setting) -> bool:
    began = time.monotonic()
    try:
        import_module(f"sections.{name}").report(setting)
    except ModuleNotFoundError as error:
        print(f"{name}: no module '{error.name}'; install with: pip install '.[bench]'", file=sys.stderr)
        return False
    except Unmeasured as error:
        print(f"{name}: {error}", file=sys.stderr)
        return False
    print(f"{name}: {time.monotonic() - began:.0f} s", file=sys.stderr)
    return True


def run_apart(name: str, setting: Setting) -> bool:
    command = [sys.executable, __file__, setting.data, name, "--scorer", setting.scorer]
    command += ["--spacy-python", setting.spacy_python, *["--quick"] * setting.quick, *["--misses"] * setting.misses]
    command += [f"--repeats={setting.repeats}", *(f"--without={peer}" for peer in setting.without)]
    command += ["--release-python", setting.release_python] if setting.release_python else []
    return subprocess.run(command, check=False).returncode == 0


def main() -> None:
    options = arguments()
    setting = Setting(**{field.name: getattr(options, field.name) for field in fields(Setting)})
    names = [name for name in options.sections or SECTIONS if name not in options.skip]
    if len(names) == 1:
        sys.exit(not run_here(names[0], setting))
    if failed := [name for name in names if not run_apart(name, setting)]:
        sys.exit(f"failed: {', '.join(failed)}")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
