"""Speed and memory on a long document that is checked in one call, beside an earlier release."""

from harness import peers, speeds
from harness.markdown import heading
from harness.setting import Setting

WORDS, QUICK_WORDS = 100_000, 300


def report(setting: Setting) -> None:
    words = QUICK_WORDS if setting.quick else WORDS
    heading(f"A document of {words:,} words", 3)
    row = {"text": "".join(setting.paragraphs(words)), "edits": []}
    speeds.compare(setting, peers.checkers(setting, ["release"]), {"document": [row]})
