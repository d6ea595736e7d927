#!/usr/bin/env python3
"""Times first solves as a user runs them, each in a new process, beside PETSc's CG.

The programs take turns, without a preconditioner. Prints the medians as CSV. A solve's seconds
include its set-up; process_seconds adds the JVM's start and the reading of the matrix.
"""

import argparse
import csv
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
SSTEP = ROOT / "sstep"
MATRIX_CLASS, VECTOR_CLASS = 1211216, 1211214


def run(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{command[0]} failed: {done.stderr or done.stdout}")
    return done.stdout


def touch_memory():
    """A virtual machine may take seconds to get back the pages that it has left unused."""
    np.ones(1 << 28)


def summaries(text):
    """The JSON objects that start a line."""
    decoder = json.JSONDecoder()
    return [decoder.raw_decode(text, found.start())[0] for found in re.finditer(r"(?m)^\{", text)]


def write_for_petsc(matrix, file):
    """PETSc's binary form of the matrix and of b = 1, which it reads far faster than text."""
    exported = file.with_suffix(".npz")
    run(SSTEP, "matrix", "export", matrix, exported)
    with np.load(exported) as rows, open(file, "wb") as out:
        lengths = np.diff(rows["indptr"])
        n = len(lengths)
        for part, kind in [
            ([MATRIX_CLASS, n, n, lengths.sum()], ">i4"),
            (lengths, ">i4"),
            (rows["indices"], ">i4"),
            (rows["data"], ">f8"),
            ([VECTOR_CLASS, n], ">i4"),
            (np.ones(n), ">f8"),
        ]:
            np.asarray(part).astype(kind).tofile(out)
    exported.unlink()


def measure(matrix, system, options):
    """PETSc's seconds, and for each launcher and variant the solves of each process."""
    petsc = []
    ours = {(path, variant): [] for path in options.launcher for variant in ("classical", "mixed")}
    for _ in range(options.rounds):
        result = summaries(run(ROOT / "bench/petsc.sh", options.cores, "-f", system))[0]
        if not result["converged"]:
            sys.exit(f"PETSc did not converge on {matrix}")
        petsc.append(result["seconds"])
        for (path, variant), processes in ours.items():
            method = ["--variant", variant, "--preconditioner", "none", "--threads", options.cores]
            text = run(path, "solve", matrix, *method, "--repeats", options.repeats, "--json")
            processes.append(summaries(text))
    return statistics.median(petsc), ours


def figures(processes, petsc):
    firsts = [solves[0]["seconds"] for solves in processes]
    first = statistics.median(firsts)
    warm = statistics.median(min(solve["seconds"] for solve in solves[1:]) for solves in processes)
    whole = statistics.median(solves[0].get("process_seconds", np.nan) for solves in processes)
    numbers = first, min(firsts), max(firsts), whole, warm, petsc, petsc / first, petsc / warm
    return [f"{number:.3f}" for number in numbers]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("matrices", nargs="+", metavar="MATRIX")
    parser.add_argument("--rounds", type=int, default=5, help="processes for each figure")
    parser.add_argument("--repeats", type=int, default=3, help="solves in each process")
    parser.add_argument("--cores", type=int, default=os.cpu_count(), help="threads, or PETSc's ranks")
    parser.add_argument("--launcher", action="append", help="each sstep to time, if not this one")
    options = parser.parse_args()
    if options.rounds < 1 or options.repeats < 2:
        parser.error("it takes at least one round and two repeats")
    options.launcher = options.launcher or [os.path.join(".", os.path.relpath(SSTEP))]
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(
        "matrix launcher variant first_seconds first_min first_max process_seconds warm_seconds"
        " petsc_seconds first_speedup warm_speedup".split()
    )
    with tempfile.TemporaryDirectory() as folder:
        system = Path(folder, "system.petsc")
        for matrix in options.matrices:
            write_for_petsc(matrix, system)
            petsc, ours = measure(matrix, system, options)
            for key, processes in ours.items():
                table.writerow([matrix, *key, *figures(processes, petsc)])
            sys.stdout.flush()


if __name__ == "__main__":
    main()
