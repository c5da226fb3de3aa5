import zipfile
from io import BytesIO
from pathlib import Path

import pytest
from hypothesis import settings

from transducer import Checker

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def checker():
    return Checker()


@pytest.fixture(scope="session", autouse=True)
def own_state(tmp_path_factory):
    """The servers that the tests start must not tell their address to the user's own editors."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))
        yield


@pytest.fixture(scope="session")
def office_samples():
    """One document as "docx" and as "odt", with an error in each kind of place that a review must not damage."""
    packed = {}
    for folder in (Path(__file__).parent / "documents/office/samples").iterdir():
        with zipfile.ZipFile(stream := BytesIO(), "w") as archive:
            for path in sorted(folder.rglob("*"), key=lambda path: (path.name != "mimetype", path)):
                if path.is_file():
                    archive.writestr(path.relative_to(folder).as_posix(), path.read_bytes())
        packed[folder.name] = stream.getvalue()
    return packed
