#!/usr/bin/env python3
"""Prints the tables of docs/performance.md on the factorisation and the automatic choice.

  direct.py solve K...        cholesky beside CHOLMOD
  direct.py modes K M...      the twenty lowest modes, beside ARPACK on CHOLMOD
  direct.py auto MATRIX...    first solves with auto, beside each fixed preconditioner

Times include the set-up, and leave out reading. Each is a median of REPEATS (3) runs, in which the
programs take turns. A warm time is the median of the later half of one JVM's runs.
"""

import json
import os
import re
import statistics
import subprocess
import sys
from pathlib import Path

from first import touch_memory

ROOT = Path(__file__).resolve().parent.parent
SSTEP = os.environ.get("SSTEP", ROOT / "sstep")
JAR = os.environ.get("SSTEP_JAR", ROOT / "target/sstep.jar")
RIVAL = ROOT / "target/cholmod-rival"
REPEATS = int(os.environ.get("REPEATS", 3))
MODES, CORES = 20, 2
COMMON = "--json", "--quiet", "--threads", CORES


def run(*command, timeout=None, **environment):
    """The JSON objects that the command prints."""
    words = [str(word) for word in command]
    touch_memory()
    done = subprocess.run(
        words, env=os.environ | environment, capture_output=True, text=True, timeout=timeout
    )
    if done.returncode != 0:
        raise subprocess.CalledProcessError(done.returncode, words, stderr=done.stderr)
    decoder = json.JSONDecoder()
    return [decoder.raw_decode(done.stdout, at.start())[0] for at in re.finditer(r"(?m)^\{", done.stdout)]


def exported(matrix):
    """A Matrix Market file, which both programs read."""
    if Path(matrix).exists():
        return matrix
    file = ROOT / "target/matrices" / (re.sub(r"\W", "-", matrix) + ".mtx")
    if not file.exists():
        file.parent.mkdir(parents=True, exist_ok=True)
        run(SSTEP, "matrix", "export", "--quiet", matrix, file)
    return file


def median(results):
    return statistics.median(result["seconds"] for result in results)


def side_by_side(ours, theirs):
    """Our first result and the rival's, and the seconds: first, warm and the rival's."""
    first, rival = [], {threads: [] for threads in ("1", str(CORES))}
    for _ in range(REPEATS):
        first += run(SSTEP, *ours, *COMMON)
        for threads, results in rival.items():
            # CHOLMOD's own four OpenMP threads would fight the BLAS for two cores.
            results += run(RIVAL, *theirs, OPENBLAS_NUM_THREADS=threads, OMP_THREAD_LIMIT="1")
    count = min(16, max(4, round(10 / median(first))))
    java = "java", "--add-modules=jdk.incubator.vector", "-cp", JAR, ROOT / "bench/Repeated.java"
    warm = run(*java, count, *ours, *COMMON)[count // 2 :]
    return first[0], rival["1"][0], (median(first), median(warm), min(map(median, rival.values())))


def heading(*columns):
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def times(seconds):
    first, warm, rival = seconds
    return *(f"{each:.2f}" for each in seconds), f"{rival / first:.2f}, {rival / warm:.2f}"


def solve(matrices):
    heading("Matrix", "First", "Warm", "CHOLMOD", "Speed-up", "Entries of L, millions", "CHOLMOD's")
    for matrix in matrices:
        file = exported(matrix)
        ours, theirs, seconds = side_by_side(["solve", file, "--preconditioner", "cholesky"], [file])
        entries = ours["factor_entries"], theirs["entries"]
        row(matrix, *times(seconds), *(f"{count / 1e6:.1f}" for count in entries))


def modes(matrices):
    heading("Matrix", "First", "Warm", "ARPACK", "Speed-up", "Verified by", "Largest difference")
    for stiffness, mass in zip(matrices[::2], matrices[1::2]):
        k, m = exported(stiffness), exported(mass)
        command = "eigs", k, "--mass", m, "--which", "smallest", "--k", MODES, "--tolerance", 1e-8
        ours, theirs, seconds = side_by_side(command, [k, m, MODES])
        pairs = zip(ours["eigenvalues"], sorted(theirs["eigenvalues"]), strict=True)
        row(stiffness, *times(seconds), ours["verified_by"], f"{max(abs(a / b - 1) for a, b in pairs):.0e}")


def auto(matrices):
    fixed = "jacobi", "ic", "amg", "cholesky"
    heading("Matrix", "Chosen", "auto", *fixed, "auto over the best")
    ratios = []
    for matrix in matrices:
        results = {name: [] for name in ("auto", *fixed)}
        for _ in range(REPEATS):
            for name in list(results):
                # What takes a second more than twice auto's time is not the best, and may take hours.
                took = [one["process_seconds"] + one["seconds"] + 1 for one in results["auto"]]
                command = SSTEP, "solve", matrix, "--preconditioner", name, *COMMON
                try:
                    results[name] += run(*command, timeout=max(took) if name != "auto" else None)
                except (subprocess.TimeoutExpired, subprocess.CalledProcessError):
                    if name == "auto":
                        raise
                    if not results[name]:
                        del results[name]
        seconds = {name: median(found) for name, found in results.items()}
        ratios.append(seconds["auto"] / min(seconds.get(name, float("inf")) for name in fixed))
        cells = (f"{seconds[name]:.2f}" if name in seconds else "–" for name in ("auto", *fixed))
        row(matrix, results["auto"][0]["preconditioner"], *cells, f"{ratios[-1]:.2f}")
    print(f"\nmedian {statistics.median(ratios):.2f}, worst {max(ratios):.2f}")


if __name__ == "__main__":
    parts = {"solve": solve, "modes": modes, "auto": auto}
    if len(sys.argv) < 3 or sys.argv[1] not in parts:
        sys.exit(__doc__)
    try:
        parts[sys.argv[1]](sys.argv[2:])
    except subprocess.CalledProcessError as failure:
        sys.exit(f"{' '.join(failure.cmd)} failed:\n{failure.stderr}")
