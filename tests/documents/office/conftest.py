import zipfile
from io import BytesIO
from pathlib import Path

import pytest

SAMPLES = Path(__file__).with_name("samples")


@pytest.fixture(scope="session")
def samples():
    """One document as "docx" and as "odt", with an error in each kind of place that a review must not damage."""
    packed = {}
    for folder in SAMPLES.iterdir():
        with zipfile.ZipFile(stream := BytesIO(), "w") as archive:
            for path in sorted(folder.rglob("*"), key=lambda path: (path.name != "mimetype", path)):
                if path.is_file():
                    archive.writestr(path.relative_to(folder).as_posix(), path.read_bytes())
        packed[folder.name] = stream.getvalue()
    return packed
