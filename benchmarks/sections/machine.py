"""The hardware, and which Greffe is measured."""

import json
import os
import platform
import re
import sys
from importlib import metadata
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from harness.markdown import heading, paragraph
from harness.setting import Setting

import transducer
from transducer.frontends.version import compiled_parts, version


def wheel(package: Path) -> Path | None:
    """The file that this package was installed from, if it is still there."""
    for distribution in metadata.distributions(name="greffe", path=[str(package.parent)]):
        url = json.loads(distribution.read_text("direct_url.json") or "{}").get("url", "")
        if url.endswith(".whl") and (path := Path(url2pathname(urlparse(url).path))).is_file():
            return path
    return None


def report(setting: Setting) -> None:
    package = Path(transducer.__file__).parent
    print(f"measuring {package}", file=sys.stderr)
    models = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    parts = compiled_parts().replace("\n", "; ")
    file = wheel(package)
    heading("Benchmarks", 1)
    paragraph(
        f"Measured on {models[0] if models else platform.machine()} with {os.cpu_count()} cores,"
        f" and Python {platform.python_version()}. Greffe {version()} ({parts}). "
        + (f"Its wheel is {file.stat().st_size / 1e6:.1f} MB." if file else "No wheel file was found to weigh.")
    )
    if setting.quick:
        paragraph("**This is a quick run on small samples: its figures mean little.**")
