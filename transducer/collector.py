"""Spares Python's garbage collector the work that it would do in vain."""

import gc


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
