"""Writes a trained network as the files that transducer.ranking.model reads."""

import io
import json
from collections.abc import Iterator
from typing import Any

import numpy as np
from torch import Tensor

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
    names["common"] = corpus.common_forms.tolist()
    weights = io.BytesIO()
    np.savez(weights, **dict(_quantised(network)))
    files = {
        model.FEATURES: corpus.features.tobytes(),
        model.FILLERS: fillers.forms,
        model.NETWORK: weights.getvalue(),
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


def layers(network: Network) -> dict[str, tuple[Tensor, Tensor]]:
    """The weights and the biases of each layer that the kernel runs, by its name in network.npz."""
    reader, parser, gaps = network.reader, network.parser, network.gaps
    linear = {"gap": reader.gap, "query": reader.query}
    linear |= {"gaps.left": gaps.left, "gaps.right": gaps.right, "gaps.fill": gaps.fill}
    linear |= {"merge": parser.merge, "roles": parser.roles, "supertag": parser.supertag, "seek": parser.seek}
    found: dict[str, tuple[Tensor, Tensor]] = {name: (it.weight, it.bias) for name, it in linear.items()}
    for name, pair in {"lower": reader.lower, "upper": reader.upper, "both": parser.lstm}.items():
        for direction, lstm in enumerate(pair):
            for part, code in ("input", "ih"), ("state", "hh"):
                weights, biases = (lstm.get_parameter(f"{kind}_{code}_l0") for kind in ("weight", "bias"))
                found[f"{name}{direction}.{part}"] = weights, biases
    return found


def in_kernel_order(layer: str, values: Floats) -> Floats:
    """The kernel has the last two gates of an LSTM the other way round from torch, so this also undoes itself."""
    if not layer.endswith((".input", ".state")):
        return values
    entry, forget, third, fourth = np.split(values, 4)
    return np.concatenate([entry, forget, fourth, third])


def _quantised(network: Network) -> Iterator[tuple[str, Any]]:
    for name, parameters in layers(network).items():
        matrix, biases = (in_kernel_order(name, _array(it)) for it in parameters)
        weights, scales = quantise(matrix)
        yield f"{name}.weights", weights
        yield f"{name}.terms", np.stack([scales, biases])


def _array(tensor: Tensor) -> Floats:
    return np.ascontiguousarray(tensor.detach().numpy())
