"""The network: a reader of context, and on top of it a tagger and linker.

Two stacks of LSTMs read the sentence, one each way, and never see each other. So the states on both sides of a word
know nothing of that word, and every word of raw text is an exercise in filling a gap. The `query` that they make,
multiplied by the vector of any word, scores that word in the gap. One more LSTM each way then reads both stacks and
feeds the supertags, the links (biaffine, with distance) and their labels.

A gap may also be empty. The gap head takes a state on the left and a state on the right, with one word or none between
them, and chooses among nothing, each of the commonest words, and another word. That tells a missing or a stray word.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from transducer.ranking.features import DISTANCE_CLASSES, FIRST_COMMON

WORD = 128
READER = 192
GAP = 224
FILL = 192
MERGED = 192
PARSER = 160
LINK = 96


def _lstm(inputs: int, size: int) -> nn.LSTM:
    lstm = nn.LSTM(inputs, size)
    nn.init.constant_(lstm.get_parameter("bias_hh_l0")[size : 2 * size], 1.0)  # remember by default
    return lstm


def _mirror(states: Tensor, lengths: Tensor) -> Tensor:
    """Reverse each sentence of a (time, sentence, size) batch, and leave its padding at the end."""
    steps, count, size = states.shape
    time = torch.arange(steps)[:, None]
    rows = torch.where(time < lengths, lengths - 1 - time, time) * count + torch.arange(count)
    return states.reshape(-1, size).index_select(0, rows.flatten()).view(steps, count, size)


class Reader(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.lower = nn.ModuleList(_lstm(WORD, READER) for _ in range(2))
        self.upper = nn.ModuleList(_lstm(READER, READER) for _ in range(2))
        self.gap = nn.Linear(2 * READER, 2 * GAP)
        self.query = nn.Linear(GAP, WORD)

    def forward(self, vectors: Tensor, lengths: Tensor) -> tuple[Tensor, Tensor]:
        """The states and the queries at each position. A sentence begins and ends with an edge token."""
        words = functional.layer_norm(vectors, (WORD,))
        ahead = self._stack(0, words)
        behind = _mirror(self._stack(1, _mirror(words, lengths)), lengths)
        around = torch.cat([ahead.roll(1, 0), behind.roll(-1, 0)], -1)
        gate, value = self.gap(functional.layer_norm(around, (2 * READER,))).chunk(2, -1)
        queries = self.query(functional.silu(gate) * value)
        return torch.cat([words, ahead, behind], -1), queries

    def _stack(self, direction: int, words: Tensor) -> Tensor:
        lower: Tensor = self.lower[direction](words)[0]
        upper: Tensor = self.upper[direction](lower)[0]
        return lower + upper


class Gaps(nn.Module):
    """Each side is projected once, so that a gap between any two positions costs only a sum and the last layer."""

    def __init__(self, common: int) -> None:
        super().__init__()
        self.left = nn.Linear(READER, 2 * FILL)
        self.right = nn.Linear(READER, 2 * FILL)
        self.fill = nn.Linear(FILL, FIRST_COMMON + common)

    def forward(self, states: Tensor, lefts: Tensor, rights: Tensor) -> Tensor:
        """The scores of what stands between some pairs of positions, which index the flattened `states`."""
        ahead, behind = (functional.layer_norm(it, (READER,)) for it in states.flatten(0, 1)[:, WORD:].chunk(2, -1))
        both = self.left(ahead).index_select(0, lefts) + self.right(behind).index_select(0, rights)
        gate, value = both.chunk(2, -1)
        scores: Tensor = self.fill(functional.silu(gate) * value)
        return scores


class Parser(nn.Module):
    def __init__(self, supertags: int, labels: int) -> None:
        super().__init__()
        self.merge = nn.Linear(2 * WORD + 2 * READER, MERGED)
        self.lstm = nn.ModuleList(_lstm(MERGED, PARSER) for _ in range(2))
        self.roles = nn.Linear(2 * PARSER, 5 * LINK)
        self.supertag = nn.Linear(LINK, supertags)
        self.seek = nn.Linear(LINK, LINK + DISTANCE_CLASSES)
        self.label_distance = nn.Parameter(torch.zeros(DISTANCE_CLASSES, LINK))
        self.label = nn.Linear(LINK, labels)
        nn.init.zeros_(self.seek.weight)

    def forward(self, states: Tensor, queries: Tensor, lengths: Tensor) -> tuple[Tensor, ...]:
        """Supertag scores, then each word as dependent and as governor for links, then likewise for labels."""
        time = torch.arange(len(states))[:, None]
        inside = (time > 0) & (time < lengths - 1)
        inputs = torch.cat([states, functional.layer_norm(queries, (WORD,)) * inside[..., None]], -1)
        merged = self._drop(functional.layer_norm(self.merge(self._drop(inputs, 0.25)), (MERGED,)), 0.15)
        both = [self.lstm[0](merged)[0], _mirror(self.lstm[1](_mirror(merged, lengths))[0], lengths)]
        roles = self.roles(self._drop(torch.cat(both, -1), 0.25)).transpose(0, 1)
        tagged, dependent, governor = functional.leaky_relu(roles[..., : 3 * LINK], 0.1).chunk(3, -1)
        return self.supertag(tagged), self.seek(dependent), governor, *roles[..., 3 * LINK :].chunk(2, -1)

    def labels(self, dependents: Tensor, governors: Tensor, distances: Tensor) -> Tensor:
        scores: Tensor = self.label(functional.relu(dependents + governors + self.label_distance[distances]))
        return scores

    def _drop(self, states: Tensor, share: float) -> Tensor:
        """Dropout with one mask for the whole of a sentence."""
        return states * functional.dropout(torch.ones_like(states[:1]), share, self.training)


class Network(nn.Module):
    def __init__(self, supertags: int, labels: int, common: int) -> None:
        super().__init__()
        self.reader = Reader()
        self.gaps = Gaps(common)
        self.parser = Parser(supertags, labels)
