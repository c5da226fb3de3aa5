"""The training loop. A step takes two batches, each of raw text or of treebanks.

The learning rate is flat, then falls to nothing at the end of the run, which is set in steps or in minutes. All random
draws follow from the seed and the number of the step, so a run that resumes goes on as if it had not stopped.
"""

import time
from collections.abc import Callable
from itertools import islice
from pathlib import Path

import numpy as np
import torch

from transducer.pack import Pack
from transducer.training.ranker.batches import Batches, Noise
from transducer.training.ranker.corpus import Corpus
from transducer.training.ranker.export import export
from transducer.training.ranker.inheritance import inherit
from transducer.training.ranker.losses import Losses
from transducer.training.ranker.network import WORD, Network
from transducer.training.ranker.optimiser import Embeddings, Soap

RATE = 0.002
EMBEDDING_RATE = 0.2
WARM_STEPS = 120
FLAT_SHARE = 0.2
TREEBANK_SHARE = 0.07
TEXT_NOISE = Noise(errors=1.5, forgotten=0.04, unknown=0.025, code=0.05, by_ear=0.15, unaccented=0.03)
TREEBANK_NOISE = Noise(errors=3.0, forgotten=0.3, unknown=0.07, code=0.05, by_ear=0.2, unaccented=0.05)
NO_NOISE = Noise(0, 0, 0, 0)
REPORT_SECONDS = 120
EXPORT_SECONDS = 480


class Trainer:
    def __init__(self, corpus: Corpus, checkpoint: Path, seed: int, parent: Path | None = None) -> None:
        """A new run starts from the exported ranker in `parent`, if there is one."""
        torch.manual_seed(seed)
        self._corpus, self._checkpoint, self._seed = corpus, checkpoint, seed
        self.network = Network(len(corpus.supertags), len(corpus.labels), len(corpus.common_words))
        self.embeddings = Embeddings(torch.from_numpy(corpus.spreads), WORD)
        reading = [*self.network.reader.parameters(), *self.network.gaps.parameters()]
        self._optimisers = [Soap(reading, 0.02), Soap(self.network.parser.parameters(), 0.1)]
        self._losses = Losses(corpus, self.network, self.embeddings)
        self._batches = Batches(corpus)
        self._steps, self._progress, self._drawn = 0, 0.0, [0, 0]
        if checkpoint.exists():
            self._resume()
        elif parent:
            inherit(parent, self.network, self.embeddings, corpus)
        trees, text = np.split(np.arange(len(corpus.passes)), [int(corpus.treebank_size)])
        self._tuning = trees[corpus.passes[trees] == 0]
        self._streams = [
            islice(self._batches.stream(sentences, seed), drawn, None)
            for sentences, drawn in zip((text, trees), self._drawn, strict=True)
        ]

    def run(self, steps: int, minutes: float | None, pack: Pack, say: Callable[[str], None]) -> None:
        """Train until step `steps`, or for `minutes` more if given, and export to the pack now and then."""
        started = reported = exported = time.monotonic()
        first = self._progress
        while self._progress < 1:
            self._step()
            now = time.monotonic()
            self._progress = first + (1 - first) * (now - started) / 60 / minutes if minutes else self._steps / steps
            if now - reported > REPORT_SECONDS or self._progress >= 1:
                say(self._report(now - reported))
                self._save()
                reported = now
                if now - exported > EXPORT_SECONDS:
                    export(self.network, self.embeddings.table, self._corpus, pack)
                    exported = now
        export(self.network, self.embeddings.table, self._corpus, pack)

    def _step(self) -> None:
        self._steps += 1
        random = np.random.default_rng([self._seed, self._steps, 0])
        torch.manual_seed(int(random.integers(2**31)))
        pace = min(self._steps / WARM_STEPS, 1.0, (1.005 - self._progress) / (1 - FLAT_SHARE))
        for syntax in False, sum(self._drawn) * TREEBANK_SHARE > self._drawn[True]:
            self._drawn[syntax] += 1
            batch = self._batches.make(next(self._streams[syntax]), TREEBANK_NOISE if syntax else TEXT_NOISE, random)
            loss = self._losses.measure(batch, syntax, random)
            torch.autograd.backward(loss.total)
            assert loss.vectors.grad is not None
            self.embeddings.step(loss.rows, loss.vectors.grad, EMBEDDING_RATE * pace**0.5)
        for optimiser in self._optimisers:
            optimiser.step(RATE * pace)

    def _report(self, seconds: float) -> str:
        sums = self._losses.sums
        gaps = max(sums["gaps"], 1)
        line = (
            f"{min(self._progress, 1):.0%}, step {self._steps}, {sums['tokens'] / seconds:.0f} tokens/s, "
            f"rivals {sums['rivalry'] / gaps:.4f}, language {sums['language'] / gaps:.3f}, "
            f"emptiness {sums['emptiness'] / max(sums['tokens'], 1):.4f}, "
            f"LAS {sums['labelled'] / max(sums['nodes'], 1):.1%}"
        )
        sums.clear()
        if len(self._tuning):
            self.network.eval()
            random = np.random.default_rng(self._seed)
            with torch.no_grad():
                for sentences in self._batches.group(self._tuning):
                    self._losses.measure(self._batches.make(sentences, NO_NOISE, random), True, random)
            self.network.train()
            shares = [sums[name] / sums["nodes"] for name in ("attached", "labelled", "tagged")]
            line += "; set aside: UAS {:.1%}, LAS {:.1%}, supertags {:.1%}".format(*shares)
            sums.clear()
        return line

    def _save(self) -> None:
        state = {
            "network": self.network.state_dict(),
            "embeddings": (self.embeddings.table, self.embeddings.squares),
            "optimisers": [optimiser.state for optimiser in self._optimisers],
            "position": (self._steps, self._progress, self._drawn),
        }
        unfinished = self._checkpoint.with_suffix(".part")
        torch.save(state, unfinished)
        unfinished.replace(self._checkpoint)

    def _resume(self) -> None:
        state = torch.load(self._checkpoint, weights_only=True)
        self.network.load_state_dict(state["network"])
        self.embeddings.table, self.embeddings.squares = state["embeddings"]
        for optimiser, saved in zip(self._optimisers, state["optimisers"], strict=True):
            optimiser.state = saved
        self._steps, self._progress, self._drawn = state["position"]
