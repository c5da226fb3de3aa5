"""Speed and memory on correct sentences, each checked by itself, beside every peer."""

from harness import peers, speeds
from harness.markdown import heading
from harness.setting import Setting

SETS = ("clean", "textbook-correct")


def report(setting: Setting) -> None:
    heading("Speed and memory")
    speeds.compare(setting, peers.checkers(setting), {name: setting.errors(name) for name in SETS})
