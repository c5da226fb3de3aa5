"""Rule files and their examples, as pytest collects and runs them."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from transducer.errors import GreffeError
from transducer.workbench.bench import Bench, benches, pack_of
from transducer.workbench.testing.examples import Trial, report, run, trials

_BENCHES = pytest.StashKey[list[Bench]]()


class RuleFile(pytest.File):
    def collect(self) -> Iterator["RuleExample"]:
        try:
            bench = _bench(self.path, self.config)
            found = trials(bench)
        except GreffeError as error:
            raise self.CollectError(str(error)) from None
        own = {path for path in {it.example.place.path for it in found} if self.path.samefile(path)}
        numbers: Counter[str] = Counter()
        for trial in found:
            if trial.example.place.path in own:
                name = f"{trial.rule.name}-{trial.example.kind}"
                numbers[name] += 1
                yield RuleExample.from_parent(self, name=f"{name}-{numbers[name]}", trial=trial, bench=bench)


class RuleExample(pytest.Function):
    """One example as a test. It is a `pytest.Function` because other plug-ins assume that every test is."""

    def __init__(self, *, trial: Trial, bench: Bench, **node: Any) -> None:
        super().__init__(callobj=self._run, **node)
        self._trial, self._bench = trial, bench

    def _run(self) -> None:
        try:
            failure = run(self._trial, self._bench)
            account = failure and report(self._trial, failure, self._bench)
        except GreffeError as error:
            account = str(error)
        if account:
            pytest.fail(account, pytrace=False)
        if self._trial.example.known_to_fail:
            pytest.xfail("a known fault")

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self._trial.example.place.line - 1, self.name


def _bench(file: Path, config: pytest.Config) -> Bench:
    """The files that `greffe_rules` lists are loaded together, as by `greffe rules test`; each pack is loaded once."""
    if _BENCHES not in config.stash:
        listed = config.getini("greffe_rules")
        config.stash[_BENCHES] = benches(listed) if listed else []
    known = config.stash[_BENCHES]
    if not any(bench.studies(str(file)) for bench in known):
        pack = pack_of(file)
        known += benches([pack.rules if pack else file])
    return next(bench for bench in known if bench.studies(str(file)))
