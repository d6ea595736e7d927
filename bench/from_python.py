"""What the Python package costs: `from_python.py experiments`, `prepared` or `memory`."""

import statistics
import sys
import time
from pathlib import Path

START = time.perf_counter()

import numpy as np  # noqa: E402
import scipy.sparse as sp  # noqa: E402

import sstep  # noqa: E402
from sstep._jvm import java  # noqa: E402


def laplacian(m):
    line = sp.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (m, m))
    return sp.kronsum(line, line).tocsr()


def experiments():
    """Fifty small experiments on matrices in memory, from the import to the last DataFrame."""
    for k in range(50):
        a = laplacian(10) + 0.01 * k * sp.identity(100)
        study = sstep.run(method="cg", matrix=a, s=4, iterations=100, quiet=True)
        assert len(study.history) > 0
        assert len(study.summary) == 3
    print(f"50 experiments: {time.perf_counter() - START:.1f} s, {time.process_time():.1f} CPU s")


def prepared():
    """Python's prepared solver against the Java API's, in turns in one JVM, on 100,489 rows."""
    b = np.random.default_rng(1).standard_normal(317**2)
    for shift in (0, 0.05, 1):
        a = (laplacian(317) + shift * sp.identity(317**2)).tocsr()
        doubles, ints = java("[D"), java("[I")
        matrix = java("sstep.solver.SparseMatrix").fromCsr(
            ints(a.indptr), ints(a.indices), doubles(a.data)
        )
        jacobi = java("sstep.solver.SolveOptions$Preconditioner").JACOBI
        options = java("sstep.solver.SolveOptions").builder().preconditioner(jacobi).build()
        theirs, java_b = java("sstep.solver.Solver").prepare(matrix, options), doubles(b)
        with sstep.prepare(a, preconditioner="jacobi") as ours:
            rounds = [
                (seconds(ours.solve, b), seconds(theirs.solve, java_b))
                for _ in range(20 if shift == 0 else 200)
            ]
            iterations = ours.solve(b).iterations
        theirs.close()
        warm = rounds[len(rounds) // 2 :]
        python, in_java = (1e3 * statistics.median(times) for times in zip(*warm, strict=True))
        print(f"{iterations} iterations: Python {python:.1f} ms, Java {in_java:.1f} ms")


def seconds(solve, b):
    start = time.perf_counter()
    solve(b)
    return time.perf_counter() - start


def memory():
    """The process's resident memory over 1,000 prepared solves on 100,489 rows (Linux)."""
    a = (laplacian(317) + sp.identity(317**2)).tocsr()
    b = np.ones(317**2)
    with sstep.prepare(a, preconditioner="jacobi") as solver:
        for call in range(1, 1001):
            solver.solve(b)
            if call in (10, 100, 250, 500, 750, 1000):
                pages = int(Path("/proc/self/statm").read_text().split()[1])
                print(f"after {call} calls: {pages * 4096 / 1e6:.0f} MB")


{"experiments": experiments, "prepared": prepared, "memory": memory}[sys.argv[1]]()
