"""Spares Python's garbage collector the work that it would do in vain."""

import gc
from itertools import repeat

_POSTPONEMENTS = repeat(True, 2)
"""How many times in the life of a process the next full collection may be put off."""


class CollectorPaused:
    """For work that makes many objects and no cycles. A collection meanwhile would only age them, and so bring on
    the next full one, which walks the whole pack."""

    def __enter__(self) -> None:
        self._was_running = gc.isenabled()
        gc.disable()

    def __exit__(self, *error: object) -> None:
        if self._was_running:
            gc.enable()


def promote_all() -> None:
    """Move all objects to the oldest generation. The collector would do the same to a pack, by walking it twice.

    A program that has frozen objects of its own is left alone, since they would thaw.
    """
    if not gc.get_freeze_count():
        gc.freeze()
        gc.unfreeze()


def postpone_full_collection() -> None:
    """While the caches first fill, their growth alone brings on full collections, which walk the pack in vain.

    The young generations are still collected, so only the host's long-lived garbage has to wait.
    """
    if gc.isenabled() and gc.get_count()[2] >= gc.get_threshold()[2] > 1 and next(_POSTPONEMENTS, False):
        gc.collect(1)
        promote_all()
