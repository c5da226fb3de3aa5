"""Speed and memory on text that is full of errors, beside an earlier release."""

from harness import peers, speeds
from harness.markdown import heading
from harness.setting import Setting


def report(setting: Setting) -> None:
    heading("Text full of errors", 3)
    speeds.compare(setting, peers.checkers(setting, ["release"]), {"everyday": setting.errors("everyday")})
