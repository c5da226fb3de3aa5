"""Starts a training from the weights of an exported ranker, of any version that Greffe reads.

Features, labels, supertags and common words are matched by name, so the new corpus may have others. What is new
keeps its random first values.
"""

import json
from collections.abc import Sequence
from pathlib import Path

import marisa_trie
import numpy as np
import torch
from torch import Tensor

from transducer.ranking import model
from transducer.ranking.features import FIRST_COMMON
from transducer.ranking.kernel import Floats
from transducer.training.ranker.corpus import Corpus
from transducer.training.ranker.export import in_kernel_order, layers
from transducer.training.ranker.network import Network
from transducer.training.ranker.optimiser import Embeddings

EXPERIENCE = 0.0004
"""Each use of a feature is taken to have added this much to its squared gradients, which slow Adagrad down."""


@torch.no_grad()
def inherit(folder: Path, network: Network, embeddings: Embeddings, corpus: Corpus) -> None:
    model.Model(folder)  # A damaged model gets its clear error here.
    manifest = json.loads((folder / model.MANIFEST).read_bytes())
    tables = model.Tables(*[np.load(folder / f"{name}.npy") for name in model.Tables._fields])
    with np.load(folder / model.NETWORK) as arrays:
        for name, parameters in layers(network).items():
            if f"{name}.weights" not in arrays:
                continue
            scales, biases = arrays[f"{name}.terms"]
            for parameter, values in zip(
                parameters, (arrays[f"{name}.weights"] * scales[:, None], biases), strict=True
            ):
                if name == "supertag":
                    _copy_rows(parameter, corpus.supertags.tolist(), values, manifest["supertags"])
                elif name == "gaps.fill":
                    _copy_rows(parameter, _outputs(corpus.common_forms.tolist()), values, _outputs(manifest["common"]))
                else:
                    parameter.copy_(torch.from_numpy(in_kernel_order(name, values)))
    parser = network.parser
    parser.label_distance.copy_(torch.from_numpy(tables.label_distance))
    _copy_rows(parser.label.weight, corpus.labels.tolist(), tables.label_weight.T, manifest["labels"])
    _copy_rows(parser.label.bias, corpus.labels.tolist(), tables.label_bias, manifest["labels"])
    old, new = _names((folder / model.FEATURES).read_bytes()), _names(corpus.features.tobytes())
    _copy_rows(embeddings.table, new, tables.table * tables.scales[:, None], old)
    uses = np.bincount(corpus.rows.ravel(), corpus.counts.repeat(corpus.rows.shape[1]), len(embeddings.squares))
    grammar = corpus.grammar_rows[corpus.signatures]
    uses += np.bincount(grammar.ravel(), corpus.counts.repeat(grammar.shape[1]), len(embeddings.squares))
    embeddings.squares += torch.from_numpy(uses * EXPERIENCE).float()


def _outputs(common: list[str]) -> list[str]:
    """A name for each output of the gap head. No word has a space, so the first names are free."""
    return [f" {column}" for column in range(FIRST_COMMON)] + common


def _names(trie: bytes) -> list[str]:
    names = marisa_trie.Trie().frombytes(trie)
    return [names.restore_key(row) for row in range(len(names))]


def _copy_rows(target: Tensor, names: Sequence[str], source: Floats, source_names: Sequence[str]) -> None:
    rows = {name: row for row, name in enumerate(source_names)}
    shared = [row for row, name in enumerate(names) if name in rows]
    target[shared] = torch.from_numpy(source[[rows[names[row]] for row in shared]])
