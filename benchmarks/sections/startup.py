"""From the start of the command to its answer for one sentence, on one core."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, mkdtemp

from harness import peers
from harness.errors import Unmeasured
from harness.markdown import heading, paragraph, table
from harness.processes import CHECKED, GREFFE, Finished, in_turn, keep_to_one_core, run
from harness.setting import Setting

SENTENCE, FIX = "Les enfants joue dans la cour.\n", "jouent"
PEER = "`grammalecte-cli`"


def answer(command: Sequence[str | Path], cache: Path) -> Finished:
    finished = run(command, cache=cache, statuses=CHECKED)
    if FIX not in finished.output:
        raise Unmeasured(f"{' '.join(map(str, command))} did not suggest '{FIX}'")
    return finished


def report(setting: Setting) -> None:
    heading("Start-up", 3)
    keep_to_one_core()
    repeats = 1 if setting.quick else 7
    with TemporaryDirectory() as folder:
        file, cache = Path(folder, "sentence.txt"), Path(folder, "cache")
        file.write_text(SENTENCE, encoding="utf-8")
        greffe = [*GREFFE, "check", file]
        answer(greffe, cache)
        trials = {
            "`greffe check`": partial(answer, greffe, cache),
            "`greffe check`, first run: an empty user cache": lambda: answer(greffe, Path(mkdtemp(dir=folder))),
        }
        if peer := peers.grammalecte_cli():
            trials[PEER] = partial(answer, [peer, "-wss", "-f", file], cache)
        results = in_turn(repeats, trials)
    seconds = {title: median(it.elapsed for it in runs) for title, runs in results.items()}
    table(
        ["", "Seconds", "Ratio", "Peak MB"],
        (
            [
                title,
                f"{seconds[title]:.2f}",
                f"{seconds[title] / seconds[PEER]:.2f}" if peer else "–",
                round(median(it.megabytes for it in runs)),
            ]
            for title, runs in results.items()
        ),
    )
    paragraph(f"Elapsed time to the answer for one sentence: medians of {repeats} runs in turn, on one core.")
