"""What the two servers are sent, and how they are watched."""

import statistics
from collections.abc import Iterator, Sequence

import psutil

from harness.setting import Setting

MISSPELLING = "précotions"


def sentences(setting: Setting) -> Iterator[str]:
    return filter(None, map(str.strip, setting.text("parliament-assemblee.txt.xz")))


def processor_time() -> float:
    """Of the server: all the descendants of this process."""
    return sum(sum(process.cpu_times()[:2]) for process in psutil.Process().children(recursive=True))


def megabytes() -> int:
    return sum(process.memory_info().rss for process in psutil.Process().children(recursive=True)) // 2**20


def spread(seconds: Sequence[float]) -> str:
    median, high = statistics.median(seconds), statistics.quantiles(seconds, n=20, method="inclusive")[-1]
    return f"{1000 * median:,.0f} ms at the median and {1000 * high:,.0f} ms at the 95th percentile"


def utf16_length(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2
