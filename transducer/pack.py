"""A language pack: the three folders that hold all that is known of a language."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from transducer.errors import GreffeError


@dataclass(frozen=True)
class Pack:
    root: Path

    @classmethod
    def find(cls, folder: str | PathLike[str] | None = None) -> "Pack":
        """The pack in `folder`, or the one that ships with Greffe."""
        if folder is None:
            package = Path(__file__).parent
            installed = package / "french"
            return cls(installed if installed.is_dir() else package.parent)
        pack = cls(Path(folder).absolute())
        for part in (pack.rules, pack.lexicon):
            if not part.is_dir():
                raise GreffeError(f"{folder} is not a language pack: it has no folder {part.name}/")
        return pack

    @property
    def rules(self) -> Path:
        return self.root / "rules"

    @property
    def lexicon(self) -> Path:
        return self.root / "lexicon"

    @property
    def spelling(self) -> Path:
        return self.root / "spelling"
