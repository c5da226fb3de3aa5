"""Two promises to the users of release 0.1.0: their programs keep working, and their files still open.

The other files of this folder were written for that release, or by it. When a test here fails, mend Greffe, not them.
"""

import io
import subprocess
import zipfile
from pathlib import Path

import pytest

RELEASE = "f54b1b7"


@pytest.fixture(scope="session")
def released_pack(tmp_path_factory):
    """The French pack of the release. It comes from git's history, so that its models are stored only once."""
    command = ["git", "archive", "--format=zip", "-0", RELEASE, "rules", "lexicon", "spelling"]
    try:
        archive = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=True).stdout
    except (FileNotFoundError, subprocess.CalledProcessError):
        pytest.skip(f"needs git and a clone whose history holds commit {RELEASE}")
    folder = tmp_path_factory.mktemp("released-pack")
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return folder
