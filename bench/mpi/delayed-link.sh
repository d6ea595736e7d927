#!/usr/bin/env bash
# Runs an MPI program as two ranks in two network namespaces, joined only by a link with a real
# delay. Needs root. The namespaces have no route to anywhere else, and are removed at the end.
#
#   delayed-link.sh MILLISECONDS openmpi|mpich PROGRAM [ARGUMENT...]
set -euo pipefail

if (($# < 3)) || [[ ! $1 =~ ^[0-9]+$ || ! $2 =~ ^(openmpi|mpich)$ ]]; then
  echo "usage: $0 MILLISECONDS openmpi|mpich PROGRAM [ARGUMENT...]" >&2
  exit 2
fi
if ! hash ip vde_switch wirefilter 2>/dev/null; then
  echo "the delayed link needs Debian's iproute2, vde-switch and vde-wirefilter" >&2
  exit 2
fi
delay=$1 mpi=$2
shift 2
here=$(cd "$(dirname "$0")" && pwd)
export SSTEP_LINK=sstep-link-$$
net=192.0.2
folder=$(mktemp -d)

remove() {
  for space in "$SSTEP_LINK"-{1,2,wire}; do
    { ip netns pids "$space" | xargs -r kill -9; ip netns delete "$space"; } 2>/dev/null || true
  done
  rm -rf "$folder"
}
trap remove EXIT
trap 'exit 130' INT TERM

wire() { ip netns exec "$SSTEP_LINK-wire" "$@"; }

# Waits up to five seconds for a command to succeed.
await() {
  for _ in {1..100}; do
    if "$@"; then return; fi
    sleep 0.05
  done
  echo "the delayed link did not come up:" >&2
  cat "$folder/log" >&2
  exit 1
}

attached() { [[ $(wire cat /sys/class/net/tap2/carrier 2>/dev/null) == 1 ]]; }

ip netns add "$SSTEP_LINK-wire"
for host in 1 2; do
  ip netns add "$SSTEP_LINK-$host"
  wire ip tuntap add "tap$host" mode tap
  wire ip link set "tap$host" address "02:00:00:00:00:0$host" up
done
wire vde_switch --daemon --hub --tap tap1 --sock "$folder/hub" </dev/null >"$folder/log" 2>&1
await test -S "$folder/hub/ctl"
# wirefilter stops when its standard input ends.
# shellcheck disable=SC2016 # The inner shell expands these.
wire setsid -f sh -c 'sleep infinity | wirefilter -v "$1:tap://tap2" -d "$2"' sh \
  "$folder/hub" "$delay" </dev/null >>"$folder/log" 2>&1
await attached

for host in 1 2; do
  space=$SSTEP_LINK-$host other=$((3 - host))
  wire ip link set "tap$host" netns "$space"
  ip -n "$space" link set "tap$host" name eth0
  ip -n "$space" address add "$net.$host/24" dev eth0
  ip -n "$space" link set lo up
  ip -n "$space" link set eth0 up
  ip -n "$space" neighbour add "$net.$other" lladdr "02:00:00:00:00:0$other" dev eth0
done

# Waiting ranks give way to the link's two processes, which share the same cores.
case $mpi in
  openmpi)
    launcher=(mpirun.openmpi --allow-run-as-root --bind-to none --host "$net.1,$net.2"
      --mca plm_rsh_agent "$here/enter-host.sh" --mca pml ob1 --mca btl "tcp,self"
      --mca btl_tcp_if_include eth0 --mca oob_tcp_if_include eth0 --mca mpi_yield_when_idle 1)
    ;;
  mpich)
    launcher=(mpirun.mpich -launcher rsh -launcher-exec "$here/enter-host.sh" -iface eth0
      -hosts "$net.1,$net.2" -genv UCX_TLS "tcp,self" -genv UCX_NET_DEVICES eth0)
    ;;
esac
# In the background, so that a signal runs the trap at once.
"$here/enter-host.sh" "$net.1" "$(printf '%q ' "${launcher[@]}" -n 2 "$@")" &
wait $!
