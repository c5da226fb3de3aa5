from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from transducer.checking.draft import Draft
from transducer.checking.issue import Issue
from transducer.checking.proposals.proposal import Proposal


def proposal(start, end, new):
    return Proposal(None, "rule", Issue(start, end, (new,), "grammar", "r", "m"), {"weight": 1})


def drafted(text, *edits):
    draft = Draft(text, 0, len(text))
    draft.apply([proposal(*edit) for edit in edits])
    return draft


def test_a_second_fix_of_a_word_takes_in_the_first():
    draft = drafted("ils samuse ici", (4, 10, "s'amuse"))
    placed = draft.placed(proposal(6, 11, "amusent"))
    assert placed.edit == (4, 10, "s'amusent")
    assert placed.refines == tuple(draft.places)


def test_a_fix_that_only_quotes_an_earlier_one_stays_apart():
    draft = drafted("le mo passe", (3, 5, "mot"))
    placed = draft.placed(proposal(3, 12, "mot de passe"))
    assert (placed.edit, placed.refines) == ((5, 11, " de passe"), ())


def test_a_fix_that_gives_the_text_back_is_told():
    draft = drafted("il a", (3, 4, "à"))
    assert draft.undoes(draft.placed(proposal(3, 4, "a")))
    assert not draft.undoes(draft.placed(proposal(3, 4, "as")))


@given(st.text("abc ", min_size=1, max_size=12), st.data())
def test_a_placed_proposal_does_to_the_text_what_it_would_to_the_draft(text, data):
    draft = Draft(f"<{text}>", 1, 1 + len(text))
    for _ in range(4):
        if not draft.text:
            break
        start = data.draw(st.integers(0, len(draft.text) - 1))
        end, new = data.draw(st.integers(start + 1, len(draft.text))), data.draw(st.text("abX ", max_size=4))
        expected = draft.text[:start] + new + draft.text[end:]
        draft.apply([draft.placed(proposal(start, end, new))])
        assert draft.text == expected
        spans = [fix.edit[:2] for fix in draft.places]
        assert all(1 <= first < last <= 1 + len(text) for first, last in spans)
        assert all(one[1] <= other[0] for one, other in pairwise(spans))
