"""What a build adds to the sources: the network's kernel, the hot modules compiled by mypyc, the French rules read.

All three only save time. Where there is no C compiler, or with GREFFE_PURE=1, Greffe runs as plain Python.
The hook runs this same file as a script for each part that it compiles, so that a failure stops only that part.
"""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib.machinery import EXTENSION_SUFFIXES
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

TERMINAL = "CONOUT$" if sys.platform == "win32" else "/dev/tty"
GROUPS = 8


class Prepare(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._folder = TemporaryDirectory()  # It lives until the wheel is written.
        work = Path(self._folder.name)
        if version == "editable":  # Its Python and its rules go on changing, so only the kernel is built.
            for source, target in self._compile("kernel", work).items():
                with suppress(PermissionError):  # Windows keeps the file of a running Greffe, which stays as it is.
                    Path(self.root, target).unlink(missing_ok=True)
                    shutil.copy(source, Path(self.root, target))
            return
        layers = self.config["compiled"].items()
        files = [Path("transducer", layer, f"{it}.py").as_posix() for layer, names in layers for it in names.split()]
        with ThreadPoolExecutor() as pool:  # mypyc begins on one core, which leaves another for the other two parts.
            engine = pool.submit(self._compile, "engine", work, *files)
            kernel, rules = self._compile("kernel", work), self._read_rules(work / "rules")
            built = kernel | engine.result()
        build_data["force_include"] |= built | rules
        if built:
            build_data |= {"pure_python": False, "infer_tag": True}

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()

    def _compile(self, part: str, work: Path, *files: str) -> dict[str, str]:
        """Each file built, with its place in the package. A copy is compiled, or these would hide their sources."""
        if os.environ.get("GREFFE_PURE") == "1":
            return {}
        work = work / part
        binaries = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
        shutil.copytree(Path(self.root, "transducer"), work / "transducer", ignore=binaries)
        command = [sys.executable, str(Path(self.root, "hatch_build.py")), part, *files]
        run = subprocess.run(command, cwd=work, capture_output=True, text=True, errors="replace", check=False)
        if run.returncode:
            print((run.stdout + run.stderr)[-3000:], file=sys.stderr)
            announce(f"could not compile the {part}, which will run as plain Python, more slowly; `pip -v` tells why")
            return {}
        built = (work / "transducer").rglob(f"*{EXTENSION_SUFFIXES[0]}")
        return {str(path): path.relative_to(work).as_posix() for path in built}

    def _read_rules(self, folder: Path) -> dict[str, str]:
        """Fill the cache of rule files, so that the first run after installing is as quick as the next."""
        sys.path.insert(0, self.root)
        from transducer.language.precompiling import precompile
        from transducer.language.reading.cache import SHIPPED
        from transducer.pack import Pack

        precompile(Pack(Path(self.root)), folder)
        return {str(folder): f"transducer/language/reading/{SHIPPED.name}"}


def announce(message: str) -> None:
    """pip hides what a build prints, so this goes straight to the terminal where there is one."""
    try:
        with Path(TERMINAL).open("r+b", buffering=0) as terminal:
            terminal.write(f"\rgreffe: {message}".ljust(80).encode() + b"\r\n")
    except OSError:
        print(f"greffe: {message}", file=sys.stderr)


def kernel_extensions() -> list[Any]:
    from setuptools import Extension

    sources = sorted(path.as_posix() for path in Path("transducer/ranking/native").glob("*.c"))
    flags = [] if sys.platform == "win32" else ["-O3", "-fno-math-errno", "-fvisibility=hidden"]
    return [Extension("transducer.ranking._kernel", sources, extra_compile_args=flags)]


def engine_extensions(files: list[str]) -> list[Any]:
    from mypyc.build import mypycify

    announce("compiling the engine, which takes about a minute (GREFFE_PURE=1 skips this)")
    # The result must not depend on the packages that happen to be installed beside mypy.
    options = ["--ignore-missing-imports", "--follow-imports=silent", "--no-site-packages", "--cache-dir", os.devnull]
    extensions = mypycify(
        [*options, *files], opt_level="1", debug_level="0", multi_file=True, group_name="transducer.engine"
    )
    extensions[0].include_dirs.append("build/transducer")  # With `multi_file`, mypyc forgets where its headers are.
    extensions[0].sources = gathered(extensions[0].sources)
    for extension in extensions:  # A new compiler's new warning is no reason to give up.
        extension.extra_compile_args = [flag for flag in extension.extra_compile_args if flag != "-Werror"]
    return extensions


def gathered(sources: list[str]) -> list[str]:
    """Each C file begins by reading the same long headers, so those of the modules are compiled in a few groups."""
    modules = [it for it in map(Path, sources) if it.name.startswith("__native")]
    modules.sort(key=lambda it: it.stat().st_size)
    lines = [f'#include "{it.relative_to("build").as_posix()}"\n' for it in modules]
    groups = [Path("build", f"group{number}.c") for number in range(GROUPS)]
    for number, group in enumerate(groups):
        group.write_text("".join(lines[number::GROUPS]))
    return [*map(str, groups), *(it for it in sources if Path(it) not in modules)]


def build(extensions: list[Any]) -> None:
    """Compile in place, on every core. By itself, setuptools takes the files of one extension one after another."""
    from setuptools import setup
    from setuptools.command.build_ext import build_ext

    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    finished = count(1)

    class ParallelBuild(build_ext):
        def build_extensions(self) -> None:
            if not getattr(self.compiler, "initialized", True):  # MSVC would otherwise set itself up in each thread.
                self.compiler.initialize()
            compile_files = self.compiler.compile

            def compile_one(source: str, options: dict[str, Any]) -> str:
                (result,) = compile_files([source], **options)
                if Path(source).stem.startswith("group"):
                    announce(f"compiled {next(finished)} of {GROUPS} parts")
                return result

            with ThreadPoolExecutor(cores) as pool:
                self.compiler.compile = lambda sources, **options: list(
                    pool.map(compile_one, sources, [options] * len(sources))
                )
                self.parallel = cores
                super().build_extensions()

    for extension in extensions if sys.platform == "linux" else ():
        extension.extra_compile_args = [*extension.extra_compile_args, "-g0", "-fno-plt", "-fno-semantic-interposition"]
    arguments = ["--quiet", "build_ext", "--inplace"]
    setup(packages=[], ext_modules=extensions, cmdclass={"build_ext": ParallelBuild}, script_args=arguments)


if __name__ == "__main__":
    if sys.argv[1] == "kernel":
        build(kernel_extensions())
    else:
        build(engine_extensions(sys.argv[2:]))
