"""Spares Python's garbage collector the work that it would do in vain."""

import gc

WARM_UP = 40
"""How many collections of the middle generation are spared while the caches fill, whose content will last."""


class CollectorPaused:
    """For work that makes many objects and no cycles. A collection meanwhile would only age them, and so bring on
    the next full one, which walks the whole pack."""

    _spared = 0

    def __enter__(self) -> None:
        self._was_running = gc.isenabled()
        gc.disable()

    def __exit__(self, *error: object) -> None:
        if self._was_running:
            if CollectorPaused._spared < WARM_UP and gc.get_count()[1] >= gc.get_threshold()[1] > 1:
                CollectorPaused._spared += 1
                promote_all()
            gc.enable()


def promote_all() -> None:
    """Move all objects to the oldest generation. The collector would do the same to a pack, by walking it twice.

    A program that has frozen objects of its own is left alone, since they would thaw.
    """
    if not gc.get_freeze_count():
        gc.freeze()
        gc.unfreeze()
