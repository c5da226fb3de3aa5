import pytest
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol.types import Position

from transducer.frontends.lsp.positions import Positions

ENCODINGS = {"utf-8": 9, "utf-16": 4, "utf-32": 3}


@pytest.mark.parametrize(("encoding", "column"), ENCODINGS.items())
def test_columns_count_the_agreed_units_and_only_line_ends_end_lines(encoding, column):
    assert Positions("a\r\nb\r😀\u2028éx", encoding).position(8) == Position(2, column)


def test_a_position_past_the_end_is_the_end():
    positions = Positions("ab\r\ncd", "utf-16")
    assert (positions.offset(Position(0, 9)), positions.offset(Position(7, 0))) == (2, 6)


@given(st.text("aé😀\n\f\u2028\ud83d", max_size=12), st.sampled_from(list(ENCODINGS)))
def test_a_position_leads_back_to_its_offset(text, encoding):
    positions = Positions(text, encoding)
    assert all(positions.offset(positions.position(offset)) == offset for offset in range(len(text) + 1))
