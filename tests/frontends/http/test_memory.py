"""What keeps the server's memory from growing. benchmarks/ measures the memory itself."""

import weakref

from transducer.checking.issue import Issue
from transducer.collector import CollectorPaused
from transducer.frontends.http.jobs import Findings, Selection
from transducer.frontends.http.recent import MAX_BYTES, RecentFindings
from transducer.frontends.http.submission import Submission

PLAIN = Selection(frozenset(), frozenset(), picky=False)


def test_findings_are_forgotten_by_their_true_size_least_recently_used_first():
    heavy = Findings([Issue(0, 1, (), "style", "a-rule", "m" * (MAX_BYTES // 3))], [(0, 1)])
    recent = RecentFindings()
    recent.add(PLAIN, "a", heavy)
    recent.add(PLAIN, "b", heavy)
    assert (recent.get(PLAIN, "a"), recent.get(PLAIN._replace(picky=True), "a")) == (heavy, None)
    recent.add(PLAIN, "c", heavy)
    assert [recent.get(PLAIN, prose) for prose in "abc"] == [heavy, None, heavy]


def test_a_text_is_freed_without_the_garbage_collector():
    with CollectorPaused():
        reference = weakref.ref(Submission([("Il pleut.", None)]))
        assert reference() is None
