#!/bin/sh
# scaling.sh [GRID...]: for each Poisson grid and method, the time and peak resident memory of one
# cold `sstep solve`, and the best time of several in one JVM. The rows with 8 unknowns show the
# JVM's own share. Prints CSV.
set -eu

sstep=$(dirname -- "$0")/../sstep
[ -x /usr/bin/time ] || {
  echo 'GNU time is needed as /usr/bin/time (Debian: time)' >&2
  exit 2
}
[ $# -gt 0 ] || set -- 58 80 100 128
"$sstep" --version >/dev/null
peak=$(mktemp)
trap 'rm -f "$peak"' EXIT

# solve REPEATS
solve() {
  /usr/bin/time -o "$peak" -f %M "$sstep" solve "poisson3d:grid=$grid,points=$points" \
    --variant "$variant" --preconditioner none --repeats "$1" --json --quiet 2>/dev/null || {
    echo "the solve failed for grid=$grid, points=$points, $variant" >&2
    exit 1
  }
}

echo 'points,grid,n,variant,iterations,cold_seconds,warm_seconds,warm_ns_per_unknown_and_iteration,peak_mb'
for points in 7 27; do
  for grid in 2 "$@"; do
    for variant in classical mixed; do
      warm=$(solve $((grid < 70 ? 20 : grid < 110 ? 6 : 3)))
      cold=$(solve 1)
      printf '%s\n' "$warm" "$cold" | LC_ALL=C awk -F '[":, ]+' -v kb="$(cat "$peak")" \
        -v key="$points,$grid" -v variant=$variant '{ v[$2] = $3 }
        $2 == "seconds" && (best == "" || $3 + 0 < best) { best = $3 + 0 } END {
          printf "%s,%d,%s,%d,%.3f,%.3f,%.2f,%.0f\n", key, v["n"], variant, v["iterations"],
            v["seconds"], best, 1e9 * best / v["n"] / v["iterations"], kb * 1024 / 1e6 }'
    done
  done
done
