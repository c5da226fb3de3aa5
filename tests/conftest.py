import pytest
from hypothesis import settings

from transducer import Checker

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def checker():
    return Checker()
