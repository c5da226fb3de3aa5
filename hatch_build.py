"""What a build adds to the sources: the network's kernel, the hot modules compiled by mypyc, the French rules read.

All three only save time. Where there is no C compiler, or with GREFFE_PURE=1, Greffe runs as plain Python.
"""

import os
import platform
import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

KERNEL = """
from setuptools import Extension
modules = [Extension("transducer.ranking._kernel", ["transducer/ranking/_kernel.c"], extra_compile_args=["-O3"])]
"""
ENGINE = """
from mypyc.build import mypycify
options = ["--ignore-missing-imports", "--follow-imports=silent"]
modules = mypycify([*options, *{files}], opt_level="2", debug_level="0", group_name="transducer.engine")
"""
SETUP = """
import sys
from setuptools import setup
for module in modules if sys.platform == "linux" else ():
    module.extra_compile_args = [*module.extra_compile_args, "-g0", "-fno-plt", "-fno-semantic-interposition"]
setup(name="transducer", packages=[], ext_modules=modules)
"""


class Prepare(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._folder = TemporaryDirectory()  # lives until the wheel is written
        work = Path(self._folder.name)
        built = self._compile("the kernel", KERNEL, work / "kernel") if platform.machine() == "x86_64" else {}
        if version == "editable":  # its Python and its rules go on changing
            for source, target in built.items():
                Path(self.root, target).unlink(missing_ok=True)  # a running Greffe may have it mapped
                shutil.copy(source, Path(self.root, target))
            return
        layers = self.config["compiled"].items()
        files = [f"transducer/{layer}/{name}.py" for layer, names in layers for name in names.split()]
        built |= self._compile("the engine", ENGINE.format(files=files), work / "engine")
        build_data["force_include"] |= built | self._read_rules(work / "rules")
        if built:
            build_data |= {"pure_python": False, "infer_tag": True}

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()

    def _compile(self, part: str, modules: str, work: Path) -> dict[str, str]:
        """Each file built, with its place in the package. Built in a copy, none is left to hide its source."""
        if os.environ.get("GREFFE_PURE") == "1":
            return {}
        shutil.copytree(Path(self.root, "transducer"), work / "transducer", ignore=shutil.ignore_patterns("*.so"))
        (work / "setup.py").write_text(modules + SETUP, encoding="utf-8")
        command = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"]
        run = subprocess.run(command, cwd=work, capture_output=True, text=True, errors="replace", check=False)
        if run.returncode:
            cause = (run.stdout + run.stderr)[-2000:]
            self.app.display_warning(f"{cause}\nCould not compile {part}: it will run as plain Python, more slowly.")
            return {}
        built = (work / "transducer").rglob(f"*{EXTENSION_SUFFIXES[0]}")
        return {str(path): path.relative_to(work).as_posix() for path in built}

    def _read_rules(self, folder: Path) -> dict[str, str]:
        """So that the first run after installing is as quick as the next."""
        sys.path.insert(0, self.root)
        from transducer.language.precompiling import precompile
        from transducer.language.reading.cache import SHIPPED
        from transducer.pack import Pack

        precompile(Pack(Path(self.root)), folder)
        return {str(folder): f"transducer/language/reading/{SHIPPED.name}"}
