#!/usr/bin/env python3
"""eigs.py FILE.mtx...: the ten largest eigenvalues, beside SLEPc and ARPACK.

Each solve is the first of a new process, and its time leaves out reading. A rival that is not
installed is left out, with a line that says so.
"""
import json
import os
import shutil
import subprocess
import sys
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


def arpack(file):
    try:
        from scipy.io import mmread
        from scipy.sparse.linalg import eigsh
    except ImportError:
        raise Missing("install python3-scipy") from None
    matrix = mmread(file).tocsr()
    start = time.perf_counter()
    values, _ = eigsh(matrix, k=K, ncv=SUBSPACE, tol=TOLERANCE, which="LA")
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
    for file in files:
        solvers = {
            variant: lambda v=variant: sstep(file, "--variant", v, "--tolerance", TOLERANCE)
            for variant in ("mixed", "uniform", "classical")
        }
        solvers["mixed, no check"] = lambda: sstep(file, "--tolerance", TOLERANCE, "--check-multiplicity=false")
        solvers["SLEPc"] = lambda: slepc(file)
        solvers["ARPACK"] = lambda: arpack(file)
        compare(file, solvers)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    largest(sys.argv[1:])
