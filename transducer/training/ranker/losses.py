"""What the network is asked to get right.

In each gap the word that was meant must beat each of its rivals (a logistic loss, whose optimum is the true log odds)
and a sample of all words (a softmax, kept near to normalised so that scores mean something alone). The gap head
must name each word, and find each space empty. On treebanks the network must also find each word's supertag,
governor and label.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, from_numpy
from torch.nn import functional

from transducer.ranking.features import ANOTHER_WORD, FIRST_COMMON, NOTHING, distance_classes
from transducer.training.ranker.batches import Batch
from transducer.training.ranker.corpus import Array, Corpus
from transducer.training.ranker.network import LINK, WORD, Network
from transducer.training.ranker.optimiser import Embeddings

SAMPLE = 192
LANGUAGE_WEIGHT = 0.2
GAP_WEIGHT = 0.2
EMPTINESS_WEIGHT = 0.3
NORMALISER_WEIGHT = 0.01
SYNTAX_WEIGHT = 0.5


class Loss(NamedTuple):
    total: Tensor
    rows: Tensor  # the features that the batch used
    vectors: Tensor  # their vectors, which receive the gradient


class Losses:
    def __init__(self, corpus: Corpus, network: Network, embeddings: Embeddings) -> None:
        self._corpus, self._network, self._embeddings = corpus, network, embeddings
        known = corpus.fillers >= 0
        shares = np.bincount(corpus.fillers[known], corpus.counts[known], len(known)) ** 0.75
        self._cumulative = np.cumsum(shares / shares.sum())
        self._corrected = (corpus.priors - np.log(np.maximum(shares / shares.sum(), 1e-12) * SAMPLE)).astype(np.float32)
        classes = np.full(len(known) + 1, ANOTHER_WORD)
        classes[corpus.common_words] = FIRST_COMMON + np.arange(len(corpus.common_words))
        self._classes = classes[corpus.fillers]
        self.sums: defaultdict[str, float] = defaultdict(float)

    def measure(self, batch: Batch, syntax: bool, random: np.random.Generator) -> Loss:
        corpus = self._corpus
        gaps = np.flatnonzero(corpus.fillers[batch.meant] >= 0)
        meant = corpus.fillers[batch.meant].ravel()[gaps]
        counts = corpus.rival_starts[meant + 1] - corpus.rival_starts[meant]
        owners = np.arange(len(gaps)).repeat(counts)
        pairs = np.arange(len(owners)) + (corpus.rival_starts[meant] - counts.cumsum() + counts)[owners]
        rivals = corpus.rivals[pairs]
        sample = np.searchsorted(self._cumulative, random.random(SAMPLE) * self._cumulative[-1])
        words, where = np.unique(np.concatenate([meant, rivals, sample]), return_inverse=True)
        rows, used, vectors = self._embed(
            np.concatenate([batch.rows.reshape(batch.meant.size, -1), corpus.rows[words]]),
            np.concatenate([batch.signatures.ravel(), corpus.signatures[words]]),
        )
        inputs, fillers = torch.split(vectors, [batch.meant.size, len(words)])
        right, wrong, sampled = torch.split(
            fillers.index_select(0, from_numpy(where)), [len(meant), len(rivals), SAMPLE]
        )
        lengths = from_numpy(batch.lengths)
        states, queries = self._network.reader(inputs.view(*batch.meant.shape, WORD), lengths)
        asked = queries.flatten(0, 1).index_select(0, from_numpy(gaps)) * WORD**-0.5
        fits = (asked * right).sum(1)

        odds = (asked.index_select(0, from_numpy(owners)) * wrong).sum(1) - fits[from_numpy(owners)]
        odds = odds + from_numpy(corpus.priors[rivals] - corpus.priors[meant][owners])
        total = rivalry = functional.softplus(odds) @ from_numpy(corpus.rival_weights[pairs])

        own = fits + from_numpy(corpus.priors[meant])
        others = (asked @ sampled.T + from_numpy(self._corrected[sample])).masked_fill(
            from_numpy(meant[:, None] == sample), -50.0
        )
        normaliser = torch.logaddexp(own, others.logsumexp(1))
        language = (normaliser - own).sum()
        total = total + LANGUAGE_WEIGHT * language + NORMALISER_WEIGHT * normaliser.square().sum()
        total = total + self._gaps(batch, states)
        if syntax:
            total = total + SYNTAX_WEIGHT * self._syntax(batch, *self._network.parser(states, queries, lengths))
        else:
            self._tally(gaps=len(gaps), rivalry=rivalry.item(), language=language.item())
        self._tally(tokens=int(batch.inside.sum()))
        return Loss(total, rows, used)

    def _gaps(self, batch: Batch, states: Tensor) -> Tensor:
        """Whether a gap is empty counts twice, since missing and stray words rest on that alone."""
        width = batch.meant.shape[1]
        words = np.flatnonzero(batch.inside)
        spaces = np.flatnonzero(np.arange(len(batch.meant))[:, None] < batch.lengths - 1)
        lefts, rights = np.concatenate([words - width, spaces]), np.concatenate([words, spaces]) + width
        answers = np.concatenate([self._classes[batch.meant.ravel()[words]], np.full(len(spaces), NOTHING)])
        logs = self._network.gaps(states, from_numpy(lefts), from_numpy(rights)).log_softmax(1)
        naming = functional.nll_loss(logs, from_numpy(answers), reduction="sum")
        empty = logs[:, NOTHING]
        emptiness = -empty[len(words) :].sum() - torch.log1p(-empty[: len(words)].exp() * (1 - 1e-6)).sum()
        self._tally(naming=naming.item(), emptiness=emptiness.item())
        loss: Tensor = GAP_WEIGHT * naming + EMPTINESS_WEIGHT * emptiness
        return loss

    def _tally(self, **amounts: float) -> None:
        for name, amount in amounts.items():
            self.sums[name] += amount

    def _embed(self, named: Array, signatures: Array) -> tuple[Tensor, Tensor, Tensor]:
        """The features used, their vectors, and the sum of them for each word."""
        distinct, which = np.unique(signatures, return_inverse=True)
        weights = self._corpus.grammar_weights[distinct]
        grammar, sizes = self._corpus.grammar_rows[distinct][weights > 0], (weights > 0).sum(1)
        rows, where = np.unique(np.concatenate([named.ravel(), grammar]), return_inverse=True)
        ids, index = from_numpy(rows).long(), from_numpy(where)
        used = self._embeddings.take(ids)
        grammars = functional.embedding_bag(
            index[named.size :],
            used,
            from_numpy(sizes.cumsum() - sizes),
            mode="sum",
            per_sample_weights=from_numpy(weights[weights > 0]),
        )
        words = functional.embedding_bag(index[: named.size].view(named.shape), used, mode="sum")
        return ids, used, words + grammars.index_select(0, from_numpy(which))

    def _syntax(self, batch: Batch, *outputs: Tensor) -> Tensor:
        supertags, sought, governors, as_dependent, as_governor = (output[:, :-1] for output in outputs)
        corpus, length = self._corpus, len(batch.meant) - 2
        inside, places = from_numpy(batch.inside.T[:, 1:-1]), batch.places.T[batch.inside.T]
        sentence, position = inside.nonzero().T
        distances = from_numpy(distance_classes(length))
        links = sought[:, 1:, :LINK] @ governors.mT + sought[:, 1:, LINK:].gather(
            2, distances.expand(len(sought), -1, -1)
        )
        columns = torch.arange(length + 1)
        barred = (columns > inside.sum(1)[sentence, None]) | (columns == position[:, None] + 1)
        links = links[inside].masked_fill(barred, -1e4)
        governor = from_numpy(corpus.governors[places]).long()
        labels = self._network.parser.labels(
            as_dependent[:, 1:][inside], as_governor[sentence, governor], distances[position, governor]
        )
        label, supertag = (
            from_numpy(corpus.token_labels[places]).long(),
            from_numpy(corpus.token_supertags[places]).long(),
        )
        supertags = supertags[:, 1:][inside]
        attached = links.argmax(1) == governor
        self._tally(
            nodes=len(places),
            attached=int(attached.sum()),
            labelled=int((attached & (labels.argmax(1) == label)).sum()),
            tagged=int((supertags.argmax(1) == supertag).sum()),
        )
        answers = (links, governor), (labels, label), (supertags, supertag)
        return torch.stack([functional.cross_entropy(*answer, reduction="sum") for answer in answers]).sum()
