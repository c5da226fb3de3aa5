import gc
import sys

import pytest

from transducer.collector import WARM_UP, CollectorPaused, promote_all


@pytest.mark.parametrize("running", [True, False])
def test_a_check_leaves_the_collector_as_it_was(checker, running):
    (gc.enable if running else gc.disable)()
    try:
        checker.check("Les chat dort.")
        assert gc.isenabled() == running
    finally:
        gc.enable()


def test_a_check_leaves_no_cycle_behind(checker):
    text = "Les résultats de l'enquête montre une baisse. Elle pense a son avenir."
    checker.check(text)  # compiles the cases that it needs
    gc.collect()
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        checker.check(text)
        gc.collect()
        assert {type(it).__name__ for it in gc.garbage}.isdisjoint({"Node", "Tree", "Context", "Ranking"})
    finally:
        gc.set_debug(0)
        gc.garbage.clear()


def test_loading_a_pack_leaves_frozen_objects_frozen():
    gc.freeze()
    try:
        promote_all()
        assert gc.get_freeze_count() > 0
    finally:
        gc.unfreeze()


@pytest.mark.skipif(sys.version_info >= (3, 14), reason="its collector may have no middle generation")
def test_only_so_many_collections_are_spared(monkeypatch):
    monkeypatch.setattr(CollectorPaused, "_spared", WARM_UP - 2)
    spared = []
    for _ in range(4):
        gc.collect(1)
        for _ in range(gc.get_threshold()[1]):
            gc.collect(0)
        with CollectorPaused():
            pass
        spared.append(gc.get_count()[1] == 0)
    assert spared == [True, True, False, False]
