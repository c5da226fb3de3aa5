"""Frequency as a cost."""

# Each step of the Zipf scale is a factor of ten, 2.3 nats. Rare words are misspelt more often than their share, so a
# step weighs a little less.
NATS_PER_ZIPF = 2.0
CERTAIN = 9.0  # the Zipf value of a word that would make up a whole text


def rarity(zipf: float) -> float:
    return NATS_PER_ZIPF * (CERTAIN - zipf)


def zipf_for(cost: float) -> float:
    """The frequency at which a word's rarity is this cost."""
    return CERTAIN - cost / NATS_PER_ZIPF
