"""Writes a trained network as the files that transducer.ranking.model reads."""

import io
import json
from collections.abc import Iterator
from typing import Any

import numpy as np
from torch import Tensor, nn

from transducer.files import write_atomically
from transducer.pack import Pack
from transducer.ranking import model
from transducer.ranking.kernel import LEAST_PEAK, LEVELS, Floats, quantise
from transducer.training.ranker.corpus import Corpus
from transducer.training.ranker.fillers import Fillers, tabulate
from transducer.training.ranker.network import Network


def export(network: Network, table: Tensor, corpus: Corpus, pack: Pack) -> None:
    fillers = tabulate(pack, corpus.features.tobytes())
    names = {"labels": corpus.labels.tolist(), "supertags": corpus.supertags.tolist()}
    layers = io.BytesIO()
    np.savez(layers, **dict(_layers(network)))
    files = {
        model.FEATURES: corpus.features.tobytes(),
        model.FILLERS: fillers.forms,
        model.NETWORK: layers.getvalue(),
        model.MANIFEST: json.dumps({"version": model.VERSION, **names}, indent=0).encode() + b"\n",
    }
    for name, array in _tables(network, _array(table), fillers)._asdict().items():
        np.save(content := io.BytesIO(), array)
        files[f"{name}.npy"] = content.getvalue()
    folder = pack.lexicon / model.FOLDER
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        write_atomically(folder / name, data)


def _tables(network: Network, vectors: Floats, fillers: Fillers) -> model.Tables:
    """The last row of `vectors` is zero, and stays last."""
    signatures = np.einsum("sr,srd->sd", fillers.grammar_weights, vectors[fillers.grammar_rows])
    table = np.concatenate([vectors[:-1], signatures, vectors[-1:]])
    scales = np.abs(table).max(1) / LEVELS
    return model.Tables(
        table=np.rint(table / np.maximum(scales, LEAST_PEAK)[:, None]).astype(np.int8),
        scales=scales,
        filler_rows=np.column_stack([fillers.rows, fillers.signatures.astype(np.int32) + len(vectors) - 1]),
        filler_priors=fillers.priors,
        label_distance=_array(network.parser.label_distance),
        label_weight=_array(network.parser.label.weight.T),
        label_bias=_array(network.parser.label.bias),
    )


def _layers(network: Network) -> Iterator[tuple[str, Any]]:
    reader, parser = network.reader, network.parser
    linear = {"gap": reader.gap, "query": reader.query}
    linear |= {"merge": parser.merge, "roles": parser.roles, "supertag": parser.supertag, "seek": parser.seek}
    layers = {name: (_array(it.weight), _array(it.bias)) for name, it in linear.items()}
    for name, pair in {"lower": reader.lower, "upper": reader.upper, "both": parser.lstm}.items():
        for direction, lstm in enumerate(pair):
            for part, code in ("input", "ih"), ("state", "hh"):
                layers[f"{name}{direction}.{part}"] = _gates(lstm, f"weight_{code}_l0"), _gates(lstm, f"bias_{code}_l0")
    for name, (matrix, biases) in layers.items():
        weights, scales = quantise(matrix)
        yield f"{name}.weights", weights
        yield f"{name}.terms", np.stack([scales, biases])


def _gates(lstm: nn.Module, parameter: str) -> Floats:
    """In the kernel's order."""
    entry, forget, fresh, exit = np.split(_array(lstm.get_parameter(parameter)), 4)
    return np.concatenate([entry, forget, exit, fresh])


def _array(tensor: Tensor) -> Floats:
    return np.ascontiguousarray(tensor.detach().numpy())
