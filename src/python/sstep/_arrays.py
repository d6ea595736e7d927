"""NumPy's and SciPy's types as fp64 arrays. Java checks their entries."""

from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

Array = NDArray[np.float64]

_MOST_ENTRIES = 2**31 - 9


def real(values: Any, name: str) -> Array:
    """The values in fp64, which may share their memory."""
    array = np.asarray(values.toarray() if scipy.sparse.issparse(values) else values)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{name} must hold real numbers, not {array.dtype}")
    return np.asarray(array, dtype=np.float64)


def columns(values: Any, name: str) -> Array:
    """A vector, or vectors side by side, with a row of the result for each."""
    array = real(values, name)
    if array.ndim not in (1, 2) or array.size == 0:
        raise ValueError(f"{name} must be a vector or have columns, but has shape {array.shape}")
    return np.ascontiguousarray(np.atleast_2d(array.T))


def square(shape: tuple[int, ...], name: str) -> int:
    """The number of rows."""
    if len(shape) != 2 or shape[0] != shape[1] or shape[0] == 0:
        raise ValueError(f"{name} must be square and not empty, but has shape {shape}")
    return int(shape[0])


def entries(matrix: Any, name: str) -> Any:
    """A matrix in fp64: in compressed rows if it is so already, and otherwise as triplets."""
    if not scipy.sparse.issparse(matrix):
        matrix = real(matrix, name)
    square(matrix.shape, name)
    if getattr(matrix, "format", "") == "csr":
        stored = scipy.sparse.csr_matrix(
            (real(matrix.data, name), matrix.indices, matrix.indptr), matrix.shape
        )
    else:
        # Repeated entries are summed later, in fp64.
        given = scipy.sparse.coo_matrix(matrix)
        stored = scipy.sparse.coo_matrix(
            (real(given.data, name), (given.row, given.col)), given.shape
        )
    if max(stored.nnz, stored.shape[0]) > _MOST_ENTRIES:
        raise ValueError(f"{name} is past the limit of {_MOST_ENTRIES} rows and entries")
    return stored
