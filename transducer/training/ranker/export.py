"""Writes a trained network as the files that transducer.ranking.model reads."""

import io
import json
import logging
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import marisa_trie
import numpy as np
import onnx
from numpy.typing import NDArray
from onnx import helper, numpy_helper
from onnxruntime.quantization import QuantType, quantize_dynamic
from torch import Tensor, nn

from transducer.files import write_atomically
from transducer.hypotheses.confusions import Confusions
from transducer.morphology.lexicon import Lexicon
from transducer.pack import Pack
from transducer.ranking import model
from transducer.ranking.fillers import tabulate
from transducer.training.ranker.corpus import Corpus
from transducer.training.ranker.network import GAP, LINK, MERGED, READER, WORD, Network

COMMON = 2.5  # Zipf frequency from which the features of a form and of its candidates are stored
END = 2**31


def export(network: Network, table: Tensor, corpus: Corpus, folder: Path) -> None:
    vectors = _array(table)
    scales = np.abs(vectors).max(1) / 127
    weights = io.BytesIO()
    np.savez(
        weights,
        table=np.rint(vectors / np.maximum(scales, 1e-12)[:, None]).astype(np.int8),
        scales=scales,
        label_distance=_array(network.parser.label_distance),
        label_weight=_array(network.parser.label.weight.T),
        label_bias=_array(network.parser.label.bias),
    )
    manifest = {"version": model.VERSION, "labels": corpus.labels.tolist(), "supertags": corpus.supertags.tolist()}
    files = {
        model.FEATURES: corpus.features.tobytes(),
        model.WEIGHTS: weights.getvalue(),
        model.NETWORK: _quantised(_translate(network)),
        model.MANIFEST: json.dumps(manifest, indent=0).encode() + b"\n",
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        write_atomically(folder / name, data)


def export_fillers(corpus: Corpus, pack: Pack, folder: Path) -> None:
    """Write the one file that does not change as the network learns."""
    lexicon = Lexicon(pack)
    confusions, find = Confusions(pack, lexicon), marisa_trie.Trie().frombytes(corpus.features.tobytes()).get
    common = [form for form in lexicon.forms() if form == form.lower() and lexicon.zipf(form) >= COMMON]
    forms = sorted({*common, *(word for form in common for word in confusions.of(form))})
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(folder / model.FILLERS, tabulate(forms, lexicon, lambda names: [find(n, -1) for n in names]))


def _array(tensor: Tensor) -> NDArray[np.float32]:
    return np.ascontiguousarray(tensor.detach().numpy())


class _Graph:
    """Builds an ONNX graph; each method returns the name of its result."""

    def __init__(self) -> None:
        self.nodes: list[onnx.NodeProto] = []
        self.constants: list[onnx.TensorProto] = []

    def apply(self, operator: str, *inputs: str | NDArray[Any], **attributes: Any) -> str:
        names = [value if isinstance(value, str) else self._constant(value) for value in inputs]
        result = f"{operator}{len(self.nodes)}"
        self.nodes.append(helper.make_node(operator, names, [result], **attributes))
        return result

    def _constant(self, value: NDArray[Any]) -> str:
        self.constants.append(numpy_helper.from_array(value, f"constant{len(self.constants)}"))
        return str(self.constants[-1].name)

    def cut(self, value: str, start: int, end: int, axis: int = 0) -> str:
        return self.apply("Slice", value, np.array([start]), np.array([end]), np.array([axis]))

    def reshape(self, value: str, *shape: int) -> str:
        return self.apply("Reshape", value, np.array(shape))

    def normalise(self, value: str, size: int) -> str:
        return self.apply("LayerNormalization", value, np.ones(size, np.float32))

    def linear(self, value: str, layer: nn.Linear) -> str:
        return self.apply("Add", self.apply("MatMul", value, _array(layer.weight.T)), _array(layer.bias))

    def lstm(self, value: str, layer: nn.Module, backwards: bool) -> str:
        def gates(name: str) -> NDArray[np.float32]:
            entry, forget, cell, output = np.split(_array(layer.get_parameter(name)), 4)
            return np.concatenate([entry, output, forget, cell])[None]

        inputs, recurrent = gates("weight_ih_l0"), gates("weight_hh_l0")
        biases = np.concatenate([gates("bias_ih_l0"), gates("bias_hh_l0")], 1)
        size, direction = recurrent.shape[2], "reverse" if backwards else "forward"
        value = self.reshape(value, -1, 1, inputs.shape[2])
        return self.reshape(
            self.apply("LSTM", value, inputs, recurrent, biases, hidden_size=size, direction=direction), -1, size
        )


def _read(graph: _Graph, network: Network) -> tuple[str, str]:
    """Reader.forward for one sentence."""
    reader, words, stacks = network.reader, graph.normalise("words", WORD), []
    for direction in range(2):
        lower = graph.lstm(words, reader.lower[direction], bool(direction))
        stacks.append(graph.apply("Add", lower, graph.lstm(lower, reader.upper[direction], bool(direction))))
    around = graph.apply("Concat", graph.cut(stacks[0], 0, -2), graph.cut(stacks[1], 2, END), axis=1)
    gap = graph.linear(graph.normalise(around, 2 * READER), reader.gap)
    gate = graph.cut(gap, 0, GAP, 1)
    gated = graph.apply("Mul", graph.apply("Mul", gate, graph.apply("Sigmoid", gate)), graph.cut(gap, GAP, END, 1))
    return graph.apply("Concat", words, *stacks, axis=1), graph.linear(gated, reader.query)


def _parse(graph: _Graph, network: Network, states: str, queries: str) -> list[str]:
    """Parser.forward for one sentence."""
    parser = network.parser
    padded = graph.apply("Pad", graph.normalise(queries, WORD), np.array([1, 0, 1, 0]))
    merged = graph.normalise(graph.linear(graph.apply("Concat", states, padded, axis=1), parser.merge), MERGED)
    both = graph.apply("Concat", *(graph.lstm(merged, parser.lstm[way], bool(way)) for way in range(2)), axis=1)
    roles = graph.linear(graph.cut(both, 0, -1), parser.roles)
    parts = [graph.cut(roles, k * LINK, (k + 1) * LINK, 1) for k in range(5)]
    tagged, dependent, governor = (graph.apply("LeakyRelu", part, alpha=0.1) for part in parts[:3])
    sought = graph.linear(graph.cut(dependent, 1, END), parser.seek)
    return [
        graph.apply("Softmax", graph.linear(graph.cut(tagged, 1, END), parser.supertag)),
        graph.apply("Gemm", graph.cut(sought, 0, LINK, 1), governor, transB=1),
        graph.cut(sought, LINK, END, 1),
        graph.cut(parts[3], 1, END),
        parts[4],
    ]


def _translate(network: Network) -> onnx.ModelProto:
    graph = _Graph()
    states, queries = _read(graph, network)
    scaled = graph.apply("Mul", queries, np.array(WORD**-0.5, np.float32))
    outputs = [scaled, *_parse(graph, network, states, queries)]

    def matrix(name: str, shape: Sequence[int | None]) -> onnx.ValueInfoProto:
        return helper.make_tensor_value_info(name, onnx.TensorProto.FLOAT, shape)

    body = helper.make_graph(
        graph.nodes,
        "ranker",
        [matrix("words", [None, WORD])],
        [matrix(o, [None, None]) for o in outputs],
        graph.constants,
    )
    return helper.make_model(body, opset_imports=[helper.make_opsetid("", 17)], ir_version=8)


def _quantised(network: onnx.ModelProto) -> bytes:
    """Weights have seven bits, because products of eight overflow on processors without VNNI."""
    logging.disable(logging.WARNING)
    try:
        with TemporaryDirectory() as folder:
            path = Path(folder) / model.NETWORK
            quantize_dynamic(
                network, path, ["LSTM", "MatMul"], per_channel=True, reduce_range=True, weight_type=QuantType.QInt8
            )
            return path.read_bytes()
    finally:
        logging.disable(logging.NOTSET)
