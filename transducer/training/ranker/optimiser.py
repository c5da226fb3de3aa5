"""Optimisers that learn the most from few steps.

Matrices follow SOAP (Vyas et al. 2024): Adam in the eigenbases of the gradient's covariances on both sides. A tall
matrix, such as the four gates of an LSTM, is cut into blocks of rows, which keeps the rotations cheap.
"""

from collections.abc import Iterable
from typing import Any

import torch
from torch import Tensor

MOMENTUM = 0.92
MEMORY = 0.99
BLOCK = 240
MEASURE_EVERY = 3
ROTATE_EVERY = 24


class Soap:
    def __init__(self, parameters: Iterable[Tensor], decay: float) -> None:
        self._parameters = list(parameters)
        self._decay = decay
        self.state: list[dict[str, Any]] = [{"steps": 0} for _ in self._parameters]

    @torch.no_grad()
    def step(self, rate: float) -> None:
        """Move the parameters that have a gradient, and clear it."""
        for parameter, state in zip(self._parameters, self.state, strict=True):
            if parameter.grad is None:
                continue
            state["steps"] += 1
            if parameter.dim() == 2:
                update = _rotated_adam(parameter.grad, state)
                parameter.mul_(1 - rate * self._decay)
            else:
                update = _adam(parameter.grad, state)
            parameter.sub_(
                update, alpha=rate * (1 - MEMORY ** state["steps"]) ** 0.5 / (1 - MOMENTUM ** state["steps"])
            )
            parameter.grad = None


def _adam(gradient: Tensor, state: dict[str, Any]) -> Tensor:
    if "mean" not in state:
        state["mean"], state["square"] = torch.zeros_like(gradient), torch.zeros_like(gradient)
    state["mean"].lerp_(gradient, 1 - MOMENTUM)
    state["square"].mul_(MEMORY).addcmul_(gradient, gradient, value=1 - MEMORY)
    update: Tensor = state["mean"] / state["square"].sqrt().add_(1e-6)
    return update


def _rotated_adam(gradient: Tensor, state: dict[str, Any]) -> Tensor:
    rows, columns = gradient.shape
    count = next(n for n in (1, 2, 4, *range(3, rows + 1)) if rows % n == 0 and rows // n <= BLOCK)
    blocks = gradient.view(count, -1, columns)
    steps = state["steps"]
    if steps == 1:
        state["covariances"] = [blocks @ blocks.mT, gradient.T @ gradient]
        state["bases"] = [torch.linalg.eigh(c.double())[1].flip(-1).float() for c in state["covariances"]]
    left, right = state["bases"]
    update: Tensor = left @ _adam(left.mT @ blocks @ right, state) @ right.T
    if steps % MEASURE_EVERY == 0 or steps < ROTATE_EVERY:
        state["covariances"][0].baddbmm_(blocks, blocks.mT, beta=0.97)
        state["covariances"][1].addmm_(gradient.T, gradient, beta=0.97)
    if steps % ROTATE_EVERY == 0 or steps in (3, 6, 12):
        mean = left @ state["mean"] @ right.T
        # One step of power iteration keeps each axis in its place, so that its second moment stays valid.
        left, right = state["bases"] = [
            torch.linalg.qr(covariance @ basis)[0].contiguous()
            for covariance, basis in zip(state["covariances"], state["bases"], strict=True)
        ]
        state["mean"] = left.mT @ mean @ right
    return update.view(rows, columns) * float(steps > 1)  # the first bases fit the first gradient too well


class Embeddings:
    """The table of feature vectors, with Adagrad on the rows that a batch used. The last row stays zero."""

    def __init__(self, spreads: Tensor, size: int) -> None:
        self.table = torch.randn(len(spreads) + 1, size) * torch.cat([spreads, torch.zeros(1)])[:, None]
        self.squares = torch.full((len(self.table),), 0.02)

    def take(self, ids: Tensor) -> Tensor:
        return self.table.index_select(0, ids).requires_grad_()

    def step(self, ids: Tensor, gradient: Tensor, rate: float) -> None:
        self.squares[ids] += gradient.square().mean(1)
        self.table.index_add_(0, ids, gradient * self.squares[ids].rsqrt()[:, None], alpha=-rate)
        self.table[-1] = 0
