"""The speller's costs, in nats. Each class is a table of the pack's tuning.toml, which says what its numbers mean."""

from typing import NamedTuple


class MisspellingCosts(NamedTuple):
    """The table [slips]."""

    omitted: float = 5.2
    omitted_two: float = 8.8
    undoubled: float = 3.3
    doubled: float = 5.8
    swapped: float = 5.6
    swapped_apart: float = 8.8
    added: float = 8.8
    added_nearby: float = 7.3
    repeated_pair: float = 8.0
    replaced: float = 9.5
    replaced_nearby: float = 7.8
    replaced_vowel: float = 8.0
    accent: float = 4.5
    first_letter: float = 1.5
    no_accents: float = 2.6
    missing_capital: float = 3.0
    missing_capitals: float = 5.0
    by_ear: float = 4.8
    by_ear_replaced: float = 1.3
    by_ear_omitted: float = 0.6
    by_ear_added: float = 2.2
    shorthand: float = 4.0
    other_norm: float = 5.0


class SearchCosts(NamedTuple):
    """The table [spelling_search]."""

    beam: float = 8.0
    narrow_beam: float = 5.0
    further_edit: float = 1.0
    least_tolerated: float = 11.5
    tolerated_per_letter: float = 2.8
    most_tolerated: float = 22.5
    explained: float = 14.0
    slight_mishearing: float = 1.0
    personal_zipf: float = 4.0


class BoundaryCosts(NamedTuple):
    """The table [word_boundaries]."""

    no_space: float = 7.5
    no_apostrophe: float = 1.0
    no_hyphen: float = 1.5
    stray_space: float = 9.0
    stray_apostrophe: float = 5.0
    space_for_sign: float = 4.0
    lone_letter: float = 0.0
    moved_space: float = 7.5
    short_word_zipf: float = 4.5
    moved_word_zipf: float = 3.0
