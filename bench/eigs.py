#!/usr/bin/env python3
"""Prints the tables of docs/eigenvalues.md. Each solve is the first of a new process.

  eigs.py largest FILE.mtx...   the ten largest eigenvalues, beside SLEPc and ARPACK
  eigs.py modes GRID            the ten lowest modes of elasticity3d, beside SciPy's shift-invert
  eigs.py steps MATRIX...       how long the blocks can be, uniform against mixed

Times leave out reading. A rival that is not installed is left out, with a line that says so.
"""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
K, SUBSPACE, TOLERANCE, CORES = 10, 50, 1e-8, 2


class Missing(Exception):
    """A rival is not installed."""


def run(*command, **environment):
    words = [str(word) for word in command]
    done = subprocess.run(words, env=os.environ | environment, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"{' '.join(words)} failed:\n{done.stderr}")
    return done.stdout


def sstep(matrix, *options):
    common = "--json", "--quiet", "--k", K, "--subspace", SUBSPACE, "--threads", CORES
    return json.loads(run(ROOT / "sstep", "eigs", matrix, *common, *options))


def slepc(file):
    driver = ROOT / "target/slepc-eigs"
    if not driver.exists():
        raise Missing("install libslepc-real-dev")
    mpirun = [shutil.which("mpirun.openmpi") or "mpirun", "--use-hwthread-cpus", "--oversubscribe"]
    mpirun += ["--allow-run-as-root"] if os.geteuid() == 0 else []
    options = "-f", file, "-eps_nev", K, "-eps_ncv", SUBSPACE, "-eps_tol", TOLERANCE
    # One thread a rank, and the huge pages that the launcher gives the JVM.
    tuning = {"OPENBLAS_NUM_THREADS": "1", "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
    return json.loads(run(*mpirun, "-n", CORES, driver, *options, **tuning))


def arpack(file, mass=None):
    try:
        from scipy.io import mmread
        from scipy.sparse.linalg import eigsh
    except ImportError:
        raise Missing("install python3-scipy") from None
    if mass is None:
        matrix, options = mmread(file).tocsr(), {"which": "LA"}
    else:
        matrix, options = mmread(file).tocsc(), {"M": mmread(mass).tocsc(), "sigma": 0}
    start = time.perf_counter()
    values, _ = eigsh(matrix, k=K, ncv=SUBSPACE, tol=TOLERANCE, **options)
    return {"seconds": time.perf_counter() - start, "eigenvalues": sorted(values)}


def compare(title, solvers):
    """Each solver's eigenvalues are held against those of the first."""
    print(f"\n{title}\n\n| Solver | Seconds | Products | Reductions | Peak heap, MB | Largest relative difference |")
    print("|---" * 6 + "|")
    first = None
    for name, solve in solvers.items():
        try:
            result = solve()
        except Missing as advice:
            print(f"| {name} | skipped: {advice} | | | | |")
            continue
        values = result["eigenvalues"]
        first = first or values
        gap = max(abs(a / b - 1) for a, b in zip(values, first)) if len(values) == K else float("nan")
        heap = round(result["peak_heap_bytes"] / 1e6) if "peak_heap_bytes" in result else ""
        row = name, f"{result['seconds']:.1f}", result.get("matvecs", ""), result.get("reductions", ""), heap, f"{gap:.0e}"
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def largest(files):
    unchecked = "--tolerance", TOLERANCE, "--check-multiplicity=false"
    for file in files:
        solvers = {
            variant: lambda v=variant: sstep(file, "--variant", v, *unchecked)
            for variant in ("mixed", "uniform", "classical")
        }
        solvers["mixed, with the check"] = lambda: sstep(file, "--tolerance", TOLERANCE)
        solvers["SLEPc"] = lambda: slepc(file)
        solvers["ARPACK"] = lambda: arpack(file)
        compare(file, solvers)


def modes(arguments):
    (grid,) = arguments
    with tempfile.TemporaryDirectory() as folder:
        stiffness, mass = Path(folder, "K.mtx"), Path(folder, "M.mtx")
        nodes = "--coordinates", Path(folder, "nodes.mtx")
        run(ROOT / "sstep", "matrix", "export", f"elasticity3d:grid={grid}", stiffness, *nodes)
        run(ROOT / "sstep", "matrix", "export", f"mass3d:grid={grid}", mass)
        lowest = stiffness, *nodes, "--mass", mass, "--which", "smallest", "--tolerance", TOLERANCE
        solvers = {
            "sstep": lambda: sstep(*lowest),
            "SciPy, shift-invert": lambda: arpack(stiffness, mass),
        }
        compare(f"elasticity3d:grid={grid}", solvers)


def steps(matrices):
    print("| Matrix | Tolerance | Variant | Steps | Blocks | Steps a block | Products |\n" + "|---" * 7 + "|")
    for matrix in matrices:
        for tolerance in ("1e-8", "1e-12"):
            for variant in ("uniform", "mixed"):
                options = "--tolerance", tolerance, "--variant", variant, "--check-multiplicity=false"
                result = sstep(matrix, "--s", 64, *options)
                count, blocks = result["iterations"], result["blocks"]
                row = matrix, tolerance, variant, count, blocks, f"{count / blocks:.1f}", result["matvecs"]
                print("| " + " | ".join(map(str, row)) + " |", flush=True)


if __name__ == "__main__":
    parts = {"largest": largest, "modes": modes, "steps": steps}
    if len(sys.argv) < 3 or sys.argv[1] not in parts:
        sys.exit(__doc__)
    parts[sys.argv[1]](sys.argv[2:])
