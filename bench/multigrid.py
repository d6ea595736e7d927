#!/usr/bin/env python3
"""Times amg beside PETSc's GAMG and BoomerAMG, and prints the tables of the manual.

threads     one process with two threads; PETSc has two ranks
ranks       two ranks of one thread each, over shared memory
link-MS     the same over a link with a delay of MS milliseconds, as root
iterations  the iterations and a rank's peak MB on 1, 2, 4 and 8 ranks, in the given order and in a random one
projection  s-step CG over pipelined CG on a cluster, by the cost model
"""

import argparse
import math
import os
import statistics
import tempfile
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse
from first import ROOT, SSTEP, VECTOR_CLASS, run, summaries, touch_memory, write_for_petsc

PROBLEMS = [
    "lognormal3d:grid=64",
    "anisotropic2d:grid=500",
    "mesh2d:grid=500",
    "elasticity3d:grid=28",
]
HMIS = (
    "-pc_type hypre -pc_hypre_boomeramg_coarsen_type HMIS -pc_hypre_boomeramg_interp_type ext+i"
    " -pc_hypre_boomeramg_P_max 4 -pc_hypre_boomeramg_no_CF"
    " -pc_hypre_boomeramg_relax_type_down SOR/Jacobi"
    " -pc_hypre_boomeramg_relax_type_up backward-SOR/Jacobi"
)
RIVALS = {
    "gamg": "-pc_type gamg",
    "hmis": HMIS,
    "aggressive": HMIS + " -pc_hypre_boomeramg_agg_nl 1",
}
MPIRUN = ["mpirun.openmpi", "--allow-run-as-root", "--bind-to", "none", "--oversubscribe"]


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def solve(launcher, matrix, *options):
    command = [SSTEP, "solve", matrix, "--preconditioner", "amg", "--json", "--quiet", *options]
    return summaries(run(*launcher, *command))


def coordinates(problem, folder):
    """A row for each node of an elastic body."""
    return np.asarray(scipy.io.mmread(exported(problem, folder)[-1]))


def petsc_options(problem, folder):
    """Writes the system, with a body's translations and rotations after it."""
    file = folder / "system.petsc"
    write_for_petsc(problem, file)
    if not problem.startswith("elasticity"):
        return ["-f", file, "-pc_gamg_threshold", 0.02]
    nodes = coordinates(problem, folder)
    with open(file, "ab") as out:
        for axis in np.eye(3):
            for mode in (np.tile(axis, (len(nodes), 1)), np.cross(axis, nodes)):
                np.array([VECTOR_CLASS, mode.size], ">i4").tofile(out)
                mode.astype(">f8").tofile(out)
    strength = ["-pc_hypre_boomeramg_strong_threshold", 0.5]
    return ["-f", file, "-matload_block_size", 3, "-near_null", 6, *strength]


def petsc_seconds(launcher, system, rival, repeats):
    command = [ROOT / "target/petsc-cg", *system, *RIVALS[rival].split(), "-ksp_rtol", 1e-8]
    touch_memory()
    solves = summaries(run(*launcher, *command, "-repeats", repeats))
    seconds = statistics.median(each["seconds"] for each in solves)
    return seconds if solves[0]["converged"] else math.inf


def times(part, problem, folder, options):
    """Both read the matrix from a file. PETSc's best then takes turns with new processes of ours."""
    launcher = [*MPIRUN, "-n", 2]
    if part.startswith("link-"):
        launcher = [ROOT / "bench/mpi/delayed-link.sh", part.removeprefix("link-"), "openmpi"]
    system = petsc_options(problem, folder)
    tried = {
        name: petsc_seconds(launcher, system, name, options.petsc_repeats)
        for name in options.rivals.split(",")
    }
    best = min(tried, key=tried.get)
    alone = part == "threads"
    arguments = [*exported(problem, folder), "--threads", 2 if alone else 1]
    theirs, first, warm = [tried[best]], [], []
    for turn in range(options.rounds):
        if turn > 0:
            theirs.append(petsc_seconds(launcher, system, best, options.petsc_repeats))
        touch_memory()
        ours = solve([] if alone else launcher, *arguments, "--repeats", options.repeats)
        first.append(ours[0]["seconds"])
        warm.append(statistics.median(each["seconds"] for each in ours[len(ours) // 2 :]))
    theirs, first, warm = map(statistics.median, (theirs, first, warm))
    seconds = f"{first:.2f}", f"{warm:.2f}", f"{theirs:.2f} ({best})"
    ratios = f"{theirs / first:.2f}, {theirs / warm:.2f}"
    row(f"`{problem}`", ours[0]["iterations"], *seconds, ratios)


def exported(problem, folder):
    """The arguments of solve for the problem in a file."""
    file, nodes = folder / "A.npz", folder / "nodes.mtx"
    body = ["--coordinates", nodes] if problem.startswith("elasticity") else []
    run(SSTEP, "matrix", "export", problem, file, *body)
    return [file, *body]


def shuffled(problem, folder):
    """The arguments of solve for the problem with its nodes in a random order."""
    file = folder / "shuffled.npz"
    matrix = scipy.sparse.load_npz(exported(problem, folder)[0])
    size = 3 if problem.startswith("elasticity") else 1
    order = np.random.default_rng(1).permutation(matrix.shape[0] // size)
    rows = (size * order[:, None] + np.arange(size)).ravel()
    scipy.sparse.save_npz(file, matrix[rows][:, rows], compressed=False)
    if size == 1:
        return [file]
    np.save(folder / "nodes.npy", coordinates(problem, folder)[order])
    return [file, "--coordinates", folder / "nodes.npy"]


def iterations(problem, folder):
    cells = []
    for system in ([problem], shuffled(problem, folder)):
        launchers = ([*MPIRUN, "-n", ranks] for ranks in (1, 2, 4, 8))
        solves = [solve(each, *system, "--threads", 1)[0] for each in launchers]
        cells.append(", ".join(str(each["iterations"]) for each in solves))
        cells.append(", ".join(str(each["peak_heap_bytes"] >> 20) for each in solves))
    row(f"`{problem}`", *cells)


def cycle_exchanges(nonzeros, ranks):
    """With these levels on every rank, continued at their last ratio until one is gathered."""
    ratio = nonzeros[2] / nonzeros[1]
    shared, size = 0, ranks * nonzeros[1]
    while size > max(1 << 16, nonzeros[0] / 8):
        shared, size = shared + 1, size * ratio
    return 2 * shared + math.ceil(math.log2(ranks) / 3)


def predict(solves, pipelined, latency, ranks):
    """The seconds of a solve without its set-up, where every rank computes as this one did."""
    last = solves[-1]
    work = statistics.median(s["seconds"] - s["setup_seconds"] for s in solves[len(solves) // 2 :])
    exchanges = last["matvecs"]
    exchanges += last["preconditioner_applications"] * cycle_exchanges(last["level_nonzeros"], ranks)
    reductions = last["reductions"] * math.log2(ranks)
    return work + latency * (max(exchanges, reductions) if pipelined else exchanges + reductions)


def projection(problem, options):
    def measured(*method):
        return solve([], problem, "--threads", 1, "--repeats", options.repeats, *method)

    classical, pipelined = (measured("--variant", name) for name in ("classical", "pipelined"))
    blocks = [measured("--s", s) for s in (2, 4, 8)]
    for latency in (2e-6, 25e-6):

        def speedup(other, ranks, latency=latency):
            best = min(predict(each, False, latency, ranks) for each in blocks)
            return predict(other, other is pipelined, latency, ranks) / best

        wins = [1 << k for k in range(1, 21) if speedup(pipelined, 1 << k) > 1]
        cells = [
            f"{cycle_exchanges(classical[0]['level_nonzeros'], ranks)}"
            f" | {speedup(classical, ranks):.2f}, {speedup(pipelined, ranks):.2f}"
            for ranks in (64, 4096)
        ]
        start = f"{wins[0]} to {wins[-1]} ranks" if wins else "never"
        row(classical[0]["n"], f"{1e6 * latency:.0f} µs", *cells, start)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("part")
    parser.add_argument("problems", nargs="*", default=PROBLEMS)
    parser.add_argument("--repeats", type=int, default=9, help="the later half are the warm ones")
    parser.add_argument("--rounds", type=int, default=3, help="new processes of each program")
    parser.add_argument("--petsc-repeats", type=int, default=3)
    parser.add_argument("--rivals", default=",".join(RIVALS))
    options = parser.parse_args()
    # One thread a rank, and the huge pages that the launcher gives the JVM.
    os.environ.update(
        OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", GLIBC_TUNABLES="glibc.malloc.hugetlb=1"
    )
    for problem in options.problems:
        with tempfile.TemporaryDirectory() as folder:
            if options.part == "iterations":
                iterations(problem, Path(folder))
            elif options.part == "projection":
                projection(problem, options)
            elif options.part in ("threads", "ranks") or options.part.startswith("link-"):
                times(options.part, problem, Path(folder), options)
            else:
                parser.error(f"unknown part {options.part}")


if __name__ == "__main__":
    main()
