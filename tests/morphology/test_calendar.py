import pytest

from transducer.errors import GreffeError
from transducer.morphology.calendar import Calendar
from transducer.pack import Pack

FRENCH = Calendar(Pack.find())


@pytest.mark.parametrize(
    "text", ["31 novembre", "30 février", "29 février 2023", "29 février 1900", "0 mai", "31/09/2021"]
)
def test_a_day_that_does_not_exist(text):
    assert FRENCH.is_impossible(text)
    assert FRENCH.weekday(text) == ""


@pytest.mark.parametrize("text", ["29 février", "29 Février 2000", "1er août", "31.12.1999"])
def test_a_day_that_exists(text):
    assert not FRENCH.is_impossible(text)


@pytest.mark.parametrize("text", ["", "32", "32 ventôse", "mai 32", "100 mai", "32 mai 12345", "1/2/3/4", "9" * 5000])
def test_what_is_not_a_date_is_not_judged(text):
    assert not FRENCH.is_impossible(text)
    assert FRENCH.weekday(text) == ""


@pytest.mark.parametrize(
    ("text", "name"),
    [("14 juillet 1789", "mardi"), ("1er janvier 2000", "samedi"), ("11/11/1918", "lundi"), ("8 mai", "")],
)
def test_weekday(text, name):
    assert FRENCH.weekday(text) == name


def test_a_pack_without_its_months_is_told_so(tmp_path):
    with pytest.raises(GreffeError, match=r"calendar\.toml: months must list 12 names, not 0"):
        Calendar(Pack(tmp_path)).is_impossible("31 april")
