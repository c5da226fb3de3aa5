"""Spares Python's garbage collector the work that it would do in vain."""

import gc

WARM_UP = 6
"""How many full collections are put off while the caches fill. What those hold will last as long as the pack."""
NEARLY_DUE = 3
"""How many collections of the middle generation before a full one it is put off."""


class CollectorPaused:
    """For work that makes many objects and no cycles. A collection meanwhile would only age them, and so bring on
    the next full one, which walks the whole pack."""

    _put_off = 0

    def __enter__(self) -> None:
        self._was_running = gc.isenabled()
        gc.disable()

    def __exit__(self, *error: object) -> None:
        if self._was_running:
            if CollectorPaused._put_off < WARM_UP and gc.get_count()[2] >= gc.get_threshold()[2] - NEARLY_DUE > 0:
                CollectorPaused._put_off += 1
                promote_all()
            gc.enable()


def promote_all() -> None:
    """Move all objects to the oldest generation. The collector would do the same to a pack, by walking it twice.

    A program that has frozen objects of its own is left alone, since they would thaw.
    """
    if not gc.get_freeze_count():
        gc.freeze()
        gc.unfreeze()
