"""What a solve and a search give."""

import json
from typing import Any

import numpy as np

from ._arrays import Array
from ._jvm import java


class Result:
    """Each key of the command's `--json` is an attribute. The `repr` is the command's summary."""

    outcome: str
    converged: bool
    iterations: int
    matvecs: int
    reductions: int
    seconds: float
    explanation: str

    def __init__(self, summary: Any) -> None:
        vars(self).update(json.loads(str(java("sstep.support.Json").compact(summary.json()))))
        self.explanation = str(summary.explanation())
        self._text = str(summary.text())

    def __getattr__(self, name: str) -> Any:
        known = ", ".join(key for key in vars(self) if not key.startswith("_"))
        raise AttributeError(f"the result has no {name!r}; it has {known}")

    def __repr__(self) -> str:
        return self._text


def _columns(summary: Any, n: int) -> Array:
    given = summary.columns()
    columns = np.empty((n, given.size()), order="F")
    for k, column in enumerate(given):
        columns[:, k] = memoryview(column)
    return columns


class Solution(Result):
    """The result of a solve. `x` has the shape of b, and is the best found if it failed."""

    x: Array
    true_residual: float | None

    def __init__(self, summary: Any, as_columns: bool) -> None:
        super().__init__(summary)
        self.converged = self.outcome == "converged"
        x = _columns(summary, self.n)
        self.x = x if as_columns or x.shape[1] > 1 else x[:, 0]


class Modes(Result):
    """The result of a search: `values` ascend, and `vectors` has a column for each."""

    values: Array
    vectors: Array
    residuals: Array

    def __init__(self, summary: Any) -> None:
        super().__init__(summary)
        self.pairs_converged = np.array(self.converged, dtype=bool)
        self.converged = self.outcome == "converged"
        self.values = self.eigenvalues = np.array(vars(self)["eigenvalues"], dtype=float)
        self.residuals = np.array(self.residuals, dtype=float)
        self.vectors = _columns(summary, self.n)
