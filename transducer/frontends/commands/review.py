"""`greffe review`."""

import os
from contextlib import closing
from pathlib import Path
from typing import Any

import click

from transducer.checking.issue import Issue
from transducer.decoding import Decoded
from transducer.documents.document import Document
from transducer.documents.formats import OFFICE, OFFICE_SUFFIXES
from transducer.documents.processes import cores
from transducer.documents.settings import Settings
from transducer.documents.workers import Workers
from transducer.errors import GreffeError
from transducer.files import write_atomically
from transducer.frontends.clients import Wording
from transducer.frontends.commands.options import PATH, Setup, checking_options, jobs_option, overridden
from transducer.frontends.progress import Progress
from transducer.frontends.terminal import harmless
from transducer.pack import Pack


@click.command()
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@click.option("-o", "--out", type=PATH, metavar="COPY", help="Where to write the copy. By default, beside FILE.")
@click.option("--force", is_flag=True, help="Overwrite COPY if it exists.")
@click.option("--comments-only", is_flag=True, help="For a pupil: mark each place and name its rule, with no answer.")
@checking_options
@jobs_option
def review(file: Path, out: Path | None, force: bool, comments_only: bool, setup: Setup, **options: Any) -> None:
    """Write a copy of a .docx or .odt file with tracked changes and comments.

    Each sure fix is a tracked change, with a comment that explains it. Any other issue gets a comment alone. FILE
    itself is never changed.
    """
    from transducer.documents.office.archive import refusing
    from transducer.frontends.review import Reviewer

    if file.suffix.lower() not in OFFICE_SUFFIXES:
        raise GreffeError(f"{file}: only .docx and .odt files have tracked changes; for others, see greffe check --fix")
    found = Settings.load(options["config"]) if options["config"] else Settings.discover(file.parent)
    settings = overridden(setup.over(found), options)
    wording = Wording(Pack.find(settings.pack))
    with refusing(str(file)):
        stream = file.open("rb")
    name = wording.copy_name(file.name, "commented" if comments_only else "reviewed")
    with stream, closing(_Checking(str(file), settings, options["jobs"] or cores())) as checking:
        copy = _destination(file, out, name, force)
        rules = settings.checker().rules.values() if comments_only else ()
        reviewer = Reviewer(settings, checking.issues, {rule.name: rule.description for rule in rules})
        reviewed = reviewer.review(stream, str(file), comments_only=comments_only)
    write_atomically(copy, reviewed.data)
    click.echo(harmless(wording("written", path=str(copy), changes=reviewed.changes, comments=reviewed.comments)))


def _destination(file: Path, out: Path | None, name: str, force: bool) -> Path:
    """Where the copy goes. It is settled before the slow work, so that a refusal comes at once."""
    copy = file.with_name(name) if out is None else out / name if out.is_dir() else out
    if copy.exists() and copy.samefile(file):
        raise GreffeError(f"{copy}: is the original, which is never changed; give --out another name")
    if copy.suffix.lower() != file.suffix.lower():
        raise GreffeError(f"{copy}: the copy has the format of the original, so its name must end with {file.suffix}")
    if os.path.lexists(copy) and not force:
        raise GreffeError(f"{copy}: already exists; give --force to overwrite it, or another name with --out")
    if not copy.parent.is_dir():
        raise GreffeError(f"{copy}: cannot be written: there is no folder {copy.parent}")
    return copy


class _Checking:
    """Checks the successive texts of one file. Only the paragraphs that have changed are checked again."""

    def __init__(self, name: str, settings: Settings, jobs: int) -> None:
        self._name, self._settings = name, settings
        self._workers, self._progress = Workers(jobs), Progress(1)
        self._known: dict[str, list[Issue]] = {}

    def issues(self, text: str) -> list[Issue]:
        document = Document(self._name, None, OFFICE, text, Decoded(text, "utf-8"), self._settings)
        issues = []
        for batch in self._workers.check([document], self._known):
            if isinstance(batch.document, GreffeError):
                raise batch.document
            self._known.update(batch.findings)
            issues += batch.issues()
            if batch.blocks:
                self._progress.show(1, self._name, batch.blocks[-1].end / len(text))
        return issues

    def close(self) -> None:
        self._progress.clear()
        self._workers.close()
