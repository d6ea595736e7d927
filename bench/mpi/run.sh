#!/usr/bin/env bash
# Times s-step CG beside our own and PETSc's other CG methods, and eigs beside SLEPc, on two ranks,
# and prints the tables of docs/distributed.md. It wants an idle machine, and about ten minutes.
#
#   run.sh [PART...]    by default all of: shared-memory link-2ms link-20ms local-sizes reading
#                       sharing iterations; loopback-tcp is run only if it is named
#
# Each run replaces its own raw result, target/bench-mpi/PART+MATRIX+SOLVER.json, and the tables
# show all that are there. ONLY=REGEX repeats just the runs whose file names match.
set -euo pipefail
cd "$(dirname "$0")/../.."
out=target/bench-mpi
petsc=target/petsc-cg
slepc=target/slepc-eigs
small=poisson2d:grid=100
large=poisson3d:grid=64
# Its eigenvalues are simple, so that both programs have the same task.
spectrum=anisotropic2d:grid=50,epsilon=0.7

mpirun=$(command -v mpirun.openmpi || command -v mpirun) || mpirun=false
if [[ $("$mpirun" --version 2>&1) != *open-mpi* ]]; then
  echo "bench-mpi needs Open MPI: install openmpi-bin" >&2
  exit 2
fi
launch=("$mpirun" --bind-to none --oversubscribe --mca pml ob1 --mca oob_tcp_if_include lo)
if ((EUID == 0)); then launch+=(--allow-run-as-root); fi
crowded=("${launch[@]}" --mca btl "self,vader" --mca mpi_yield_when_idle 1)

# sstep asks for recursive doubling by itself. PETSc gets it too, also for the nonblocking sum of
# KSPPIPECG, which by default waits for two latencies.
export OMPI_MCA_coll_tuned_use_dynamic_rules=1 OMPI_MCA_coll_tuned_allreduce_algorithm=3
export OMPI_MCA_coll_libnbc_iallreduce_algorithm=4 OPENBLAS_NUM_THREADS=1

# record PART MATRIX SOLVER COMMAND...; the word FILE in the command stands for the matrix's file.
record() {
  local name=$1+$2+$3 matrix=$2 word command=()
  [[ $name =~ ${ONLY-} ]] || return 0
  echo "$1: $3 on $2" >&2
  shift 3
  for word; do
    if [[ $word == FILE ]]; then
      word=target/matrices/${matrix//[:=,]/-}.mtx
      [[ -f $word ]] || ./sstep matrix export --quiet "$matrix" "$word" >/dev/null
    fi
    command+=("$word")
  done
  if ! timeout --foreground 600 "${command[@]}" </dev/null >"$out/result" 2>"$out/log"; then
    cat "$out/log" >&2
    exit 1
  fi
  mv "$out/result" "$out/$name.json"
}

solve=(./sstep solve --json --quiet --threads 1)

# compare NETWORK MATRIX REPEATS OTHER-REPEATS LAUNCHER...; the others wait at every iteration.
compare() {
  local network=$1 matrix=$2 repeats=$3 others=$4 preconditioner variant variants theirs ksp
  shift 4
  # The diagonals are constant, so the default, jacobi, is no preconditioner.
  for preconditioner in jacobi ic; do
    variants=({classical,single-reduction,pipelined}:"$others")
    case $preconditioner in
      jacobi) variants+=({uniform,mixed}:"$repeats") ;;
      ic) variants+=(mixed:"$others") ;;
    esac
    for variant in "${variants[@]}"; do
      record "$network" "$matrix" "$preconditioner,${variant%:*}" "$@" "${solve[@]}" "$matrix" \
        --preconditioner "$preconditioner" --variant "${variant%:*}" --repeats "${variant#*:}"
    done
    [[ -x $petsc ]] || continue
    theirs=(-pc_type none)
    if [[ $preconditioner == ic ]]; then theirs=(-pc_type bjacobi -sub_pc_type icc); fi
    # The natural norm saves KSPCG a reduction. Without a preconditioner it is the residual's.
    for ksp in kspcg:cg:0 kspcg-single:cg:1 ksppipecg:pipecg:0; do
      IFS=: read -ra ksp <<<"$ksp"
      record "$network" "$matrix" "$preconditioner,${ksp[0]}" "$@" "$petsc" -f FILE "${theirs[@]}" \
        -ksp_type "${ksp[1]}" -ksp_cg_single_reduction "${ksp[2]}" -ksp_norm_type natural \
        -repeats "$others"
    done
  done
}

# eigenvalues NETWORK MATRIX LAUNCHER...
eigenvalues() {
  local network=$1 matrix=$2
  shift 2
  record "$network" "$matrix" eigs "$@" ./sstep eigs --json --quiet --threads 1 "$matrix"
  [[ -x $slepc ]] || return 0
  record "$network" "$matrix" slepc "$@" "$slepc" -f FILE -eps_nev 6 -eps_ncv 50 -eps_tol 1e-8
}

on_one_machine() {
  local network=$1
  shift
  set -- "${launch[@]}" "$@" -n 2
  compare "$network" "$small" 60 60 "$@"
  compare "$network" "$large" 4 4 "$@"
  eigenvalues "$network" "$spectrum" "$@"
}

# link MILLISECONDS REPEATS OTHER-REPEATS
link() {
  if ((EUID != 0)) || ! command -v ip wirefilter vde_switch | grep -c . | grep -qx 3; then
    echo "skipped: the delayed link needs root, iproute2, vde-switch and vde-wirefilter" >&2
    return
  fi
  compare "link-$1ms" "$small" "$2" "$3" bench/mpi/delayed-link.sh "$1" openmpi
  eigenvalues "link-$1ms" "$spectrum" bench/mpi/delayed-link.sh "$1" openmpi
}

local_sizes() {
  local size matrix variant
  for size in 32:300 64:120 181:10; do
    matrix=poisson2d:grid=${size%:*}
    for variant in classical:2 pipelined:2 mixed:{2,8,16}; do
      record alone "$matrix" "${variant#*:},${variant%:*}" "${solve[@]}" "$matrix" --rhs random \
        --variant "${variant%:*}" --s "${variant#*:}" --repeats "${size#*:}"
    done
  done
}

# Each rank has one core, for its reader and its compiler too. The solve has nothing to do.
reading() {
  local try ranks
  for try in {1..5}; do
    for ranks in 1 2; do
      record reading mesh2d:grid=1000 "$try,$ranks" "${launch[@]/none/hwthread}" \
        --use-hwthread-cpus -n "$ranks" "${solve[@]}" FILE --variant classical \
        --absolute-tolerance 1e9
    done
  done
}

sharing() {
  local grid partition
  for grid in 388 1000; do
    set -- "${solve[@]}" FILE --rhs a-ones --tolerance 0.01 --solution "$out/x.npy"
    record sharing "mesh2d:grid=$grid" alone "$@"
    for partition in none metis bisection; do
      [[ $grid$partition != 1000none ]] || continue
      record sharing "mesh2d:grid=$grid" "$partition" \
        "${crowded[@]}" -n 4 "$@" --partition "$partition" --exchange each
    done
  done
}

iterations() {
  local matrix preconditioner ranks
  for matrix in poisson3d:grid=40 mesh2d:grid=200 elasticity3d:grid=16; do
    for preconditioner in ic amg; do
      for ranks in 1 2 4 8; do
        record iterations "$matrix" "$preconditioner,$ranks" "${crowded[@]}" -n "$ranks" \
          "${solve[@]}" "$matrix" --variant classical --preconditioner "$preconditioner"
      done
    done
    record iterations "$matrix" jacobi,1 "${solve[@]}" "$matrix" --variant classical
  done
}

mkdir -p "$out" target/matrices
trap 'rm -f "$out"/{x.npy,result,log}' EXIT
# Builds the jar and its archive of classes, which ranks never make.
./sstep solve --quiet poisson2d:grid=2 >/dev/null
make -s -f bench/bench.mk "$petsc" >&2 || echo "skipped: the comparison with PETSc" >&2
make -s -f bench/bench.mk "$slepc" >&2 || echo "skipped: the comparison with SLEPc" >&2
if (($# == 0)); then set -- shared-memory link-2ms link-20ms local-sizes reading sharing iterations; fi
for part in "$@"; do
  case $part in
    shared-memory) on_one_machine "$part" --mca btl self,vader ;;
    loopback-tcp) on_one_machine "$part" --mca btl self,tcp --mca btl_tcp_if_include lo ;;
    link-2ms) link 2 6 1 ;;
    link-20ms) link 20 6 1 ;;
    local-sizes) local_sizes ;;
    reading | sharing | iterations) "$part" ;;
    tables) ;;
    *)
      echo "unknown part '$part'; the top of $0 lists them" >&2
      exit 2
      ;;
  esac
done
"${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp target/sstep.jar src/test/java/sstep/bench/MpiTables.java "$out"
