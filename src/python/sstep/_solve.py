"""`solve`, `prepare` and `eigs`."""

import os
import weakref
from collections.abc import Callable
from typing import Any, TypeVar

import jpype
import numpy as np
import scipy.sparse

from . import _arrays
from ._call import Caller, ConvergenceWarning, warn
from ._jvm import java
from ._results import Modes, Result, Solution

Monitor = Callable[[int, Any], bool | None]
_R = TypeVar("_R", bound=Result)


def solve(a: Any, b: Any = None, *, monitor: Monitor | None = None, **options: Any) -> Solution:
    """Solves Ax = b for a symmetric positive definite A.

    `a` is a SciPy sparse matrix, a dense array, a `LinearOperator`, or a name as `sstep solve`
    takes it. `b` is a vector or has columns; the default is ones. The options are those of
    `sstep solve --help`. `preconditioner` may also be a function, an operator or a matrix that
    takes r to M⁻¹r. `monitor(iteration, residual)` ends the solve by returning False.
    """
    caller = Caller(options)
    values = _values("solve", _with(_with(options, "matrix", a), "rhs", b), caller)
    summary = caller.call(_solver().solveOnce(values, _listener(monitor, float, caller)))
    return _reported(Solution(summary, _has_columns(options.get("rhs", b))), caller)


class Solver:
    """A solver that has done its set-up; see `prepare`. Calls from several threads take turns."""

    def __init__(self, a: Any, monitor: Monitor | None, options: dict[str, Any]) -> None:
        self._caller = Caller(options)
        self._monitor = monitor
        values = _values("solve", _with(options, "matrix", a), self._caller)
        self._java = self._caller.call(_solver().prepare(values))
        self._close = weakref.finalize(self, self._java.close)
        self._close.atexit = False  # type: ignore[misc, unused-ignore]

    def solve(self, b: Any = None, *, monitor: Monitor | None = None, **options: Any) -> Solution:
        """Solves for b. The options are `initial`, `seed` and the files to write."""
        self._require_turn()
        if not self._close.alive:
            raise ValueError("the solver is closed")
        values = _values("solve", _with(options, "rhs", b), self._caller)
        listener = _listener(monitor or self._monitor, float, self._caller)
        summary = self._caller.call(self._java.solve(values, listener))
        return _reported(Solution(summary, _has_columns(options.get("rhs", b))), self._caller)

    def close(self) -> None:
        """Ends the solver's threads and frees its memory."""
        self._require_turn()
        self._close()
        self._java = None

    def _require_turn(self) -> None:
        if self._caller.is_calling_back():
            raise RuntimeError("an operator or a monitor cannot call its own solver")

    def __enter__(self) -> "Solver":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def prepare(a: Any, *, monitor: Monitor | None = None, **options: Any) -> Solver:
    """Does the set-up of `solve` once, for any number of right-hand sides."""
    return Solver(a, monitor, options)


def eigs(a: Any, k: int | None = None, *, monitor: Monitor | None = None, **options: Any) -> Modes:
    """Finds eigenpairs of a symmetric A, or of Ax = λMx with `mass=M`.

    The matrices are given as to `solve`; a vector stands for a diagonal mass. The options are
    those of `sstep eigs --help`. `monitor(steps, converged_pairs)` ends the search by returning
    False.
    """
    caller = Caller(options)
    values = _values("eigs", _with(_with(options, "matrix", a), "k", k), caller)
    summary = caller.call(_solver().eigs(values, _listener(monitor, int, caller)))
    return _reported(Modes(summary), caller)


def _solver() -> Any:
    return java("sstep.cli.PythonSolver")


def _with(options: dict[str, Any], keyword: str, value: Any) -> dict[str, Any]:
    if value is None and keyword == "matrix":
        raise ValueError("the matrix is None")
    if value is not None and keyword in options:
        raise ValueError(f"{keyword} is given twice")
    return {keyword: value, **options}


def _has_columns(b: Any) -> bool:
    return np.ndim(b) == 2


def _reported(result: _R, caller: Caller) -> _R:
    if result.outcome not in ("converged", "stopped") and not caller.quiet:
        warn(f"{result.outcome}: {result.explanation}", ConvergenceWarning)
    return result


def _listener(monitor: Monitor | None, kind: Callable[[Any], Any], caller: Caller) -> Any:
    if monitor is None:
        return java("sstep.control.Listener").NONE

    def step(iteration: int, figure: float) -> bool:
        goes_on = monitor(int(iteration), kind(figure))
        return goes_on is None or bool(goes_on)

    return caller.callback("sstep.control.Listener", "step", step)


def _values(command: str, options: dict[str, Any], caller: Caller) -> Any:
    """Each value as Java's table of options wants it: as text, or an input in memory."""
    values = java("java.util.LinkedHashMap")()
    n = 0  # The matrix comes first.
    for keyword, value in options.items():
        try:
            option = _solver().option(command, keyword)
        except java("sstep.support.InputException") as unknown:
            raise ValueError(str(unknown.getMessage())) from None
        kind = str(option.kind())
        if value is None:
            continue
        if isinstance(value, str | os.PathLike):
            values.put(option, os.fspath(value))
        elif kind == "VECTORS":
            rows = _arrays.columns(value, keyword)
            values.put(option, jpype.JArray(jpype.JDouble, 2)([jpype.JArray.of(x) for x in rows]))
        elif kind == "MATRIX":
            values.put(option, _matrix(value, keyword, caller))
            n = n or int(values.get(option).n() if _is_stored(value) else value.shape[0])
        elif kind == "PRECONDITIONER":
            values.put(option, _inverse(value, n, caller))
        elif kind == "OUTPUT":
            raise ValueError(f"{keyword} names a file to write; the result has the arrays")
        else:
            values.put(option, ",".join(str(item) for item in np.ravel(value).tolist()))
    return values


def _is_stored(matrix: Any) -> bool:
    return not hasattr(matrix, "matvec")


def _matrix(matrix: Any, name: str, caller: Caller) -> Any:
    if not _is_stored(matrix):
        return _operator(matrix.matvec, _arrays.square(matrix.shape, name), name, caller)
    if callable(matrix):
        raise ValueError(f"{name} is a function; give it a size as a scipy LinearOperator")
    if name == "mass" and np.shape(matrix)[1:] in ((), (1,)) and np.ndim(matrix) > 0:
        matrix = scipy.sparse.diags(_arrays.columns(matrix, name)[0])
    stored = _arrays.entries(matrix, name)
    compressed = stored.format == "csr"
    rows, columns = (stored.indptr, stored.indices) if compressed else (stored.row, stored.col)
    return java("sstep.cli.PythonSolver$Entries")(
        stored.shape[0],
        compressed,
        _java_array(jpype.JInt, rows, np.int32),
        _java_array(jpype.JInt, columns, np.int32),
        _java_array(jpype.JDouble, stored.data, np.float64),
    )


def _java_array(element: Any, values: Any, dtype: Any) -> Any:
    array = jpype.JArray(element)(len(values))
    array[:] = np.ascontiguousarray(values, dtype=dtype)
    return array


def _inverse(given: Any, n: int, caller: Caller) -> Any:
    name = "preconditioner"
    if hasattr(given, "shape"):
        apply = getattr(given, "matvec", None) or getattr(given, "solve", None) or given.dot
        return _operator(apply, _arrays.square(given.shape, name), name, caller)
    if not callable(given):
        raise ValueError(f"{name} is a name, a function, an operator or a matrix, not {given!r}")
    if n == 0:
        raise ValueError(f"beside a named matrix, give the {name} as a LinearOperator")
    return _operator(given, n, name, caller)


def _operator(function: Callable[[Any], Any], n: int, name: str, caller: Caller) -> Any:
    def apply(x: Any, y: Any) -> None:
        image = _arrays.real(function(np.array(memoryview(x))), f"the {name}'s result")
        if image.size != n:
            raise ValueError(f"the {name} returned shape {image.shape} for a vector of {n}")
        y[:] = np.ascontiguousarray(image.ravel())

    linear_map = caller.callback("sstep.kernel.LinearMap", "apply", apply)
    return java("sstep.kernel.MatrixFree")(n, linear_map)
