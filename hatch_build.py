"""Reads and verifies the French rules while a wheel is built, so that the first run after installing need not."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class PrecompileRules(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # its rules go on changing
            return
        sys.path.insert(0, self.root)
        from transducer.language.cache import SHIPPED
        from transducer.language.precompiling import precompile
        from transducer.pack import Pack

        self._folder = TemporaryDirectory()  # lives until the wheel is written
        precompile(Pack(Path(self.root)), Path(self._folder.name))
        build_data["force_include"][self._folder.name] = f"transducer/language/{SHIPPED.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if version != "editable":
            self._folder.cleanup()
