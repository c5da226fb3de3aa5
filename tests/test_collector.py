import gc
import sys
import weakref
from itertools import repeat

import pytest

from transducer import collector
from transducer.checking.context import Context
from transducer.collector import promote_all
from transducer.parsing.sentence import Node
from transducer.parsing.tree import Tree
from transducer.ranking.ranking import Ranking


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
        assert [it for it in gc.garbage if isinstance(it, Node | Tree | Context | Ranking)] == []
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
def test_a_full_collection_is_only_postponed_so_often_and_young_garbage_never(monkeypatch):
    monkeypatch.setattr(collector, "_POSTPONEMENTS", repeat(True, 1))
    outcomes = []
    for _ in range(2):
        gc.collect()
        for _ in range(gc.get_threshold()[2]):
            gc.collect(1)
        cycle = type("Cycle", (), {})
        garbage = weakref.ref(cycle)
        del cycle
        collector.postpone_full_collection()
        outcomes.append((gc.get_count()[2] == 0, garbage() is None))
    assert outcomes == [(True, True), (False, False)]
