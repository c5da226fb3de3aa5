"""A project's settings and its checker, loaded again when one of their files changes."""

from functools import cached_property, lru_cache
from pathlib import Path

from transducer.documents.proofreader import Proofreader
from transducer.documents.settings import Settings
from transducer.frontends.clients import Wording
from transducer.pack import Pack
from transducer.rewriting.rewriter import Rewriter


class Project:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.wording = Wording(Pack.find(settings.pack))
        self.checker = settings.checker()
        self.proofreader = Proofreader(self.checker, settings.pack)

    @cached_property
    def rewriter(self) -> Rewriter:
        return Rewriter(self.checker)


def project_of(path: Path) -> Project:
    """The same object for as long as nothing has changed."""
    settings = Settings.discover(path)
    return _project(settings, tuple(map(_stamp, settings.files())))


@lru_cache(maxsize=8)
def _project(settings: Settings, _stamps: tuple[object, ...]) -> Project:
    return Project(settings)


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
